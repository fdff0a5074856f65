/* The memory of libxml2, libxslt and tree-sitter. None of them gets through a failed allocation in
 * good order, so running out ends the process with a message, as it does in an arena. */
#ifndef EOC_SUPPORT_POOL_H
#define EOC_SUPPORT_POOL_H

/* Must precede any use of those libraries, which only one thread at a time may use afterwards. */
void pool_install(void);

#endif

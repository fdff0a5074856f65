/* The one door to the C allocator. Everything an instance takes counts against its limit. */
#ifndef EO_MEMORY_SYSTEM_H
#define EO_MEMORY_SYSTEM_H

#include "eo/instance.h"

/* These give NULL when there is no memory, and a failed resize leaves the block as it was. */
void *eo_system_resize(Eo *eo, void *memory, size_t old_size, size_t new_size);
void *eo_system_pages(Eo *eo, size_t size);

/* Pages may come from elsewhere than other blocks, so each has its own way back. */
void eo_system_free(Eo *eo, void *memory, size_t size);
void eo_system_free_pages(Eo *eo, void *memory, size_t size);

#endif

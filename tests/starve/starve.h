/* Allocation failure at a chosen point. The linker's --wrap sends here each request to the C
 * allocator and, under a stressed collector, each request for an object. */
#ifndef TESTS_STARVE_STARVE_H
#define TESTS_STARVE_STARVE_H

#include <stdbool.h>
#include <stddef.h>

/* Fails the request with this number, counted from 1 and from now, and if `lasts`, all after it.
 * None fails with 0. */
void starve_at(size_t number, bool lasts);

/* How many requests there have been since. */
size_t starve_requests(void);

#endif

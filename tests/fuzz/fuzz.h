/* Each file in targets/ defines the entry of a libFuzzer target. It aborts on a broken promise. */
#ifndef TESTS_FUZZ_FUZZ_H
#define TESTS_FUZZ_FUZZ_H

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

// NOLINTNEXTLINE(readability-identifier-naming)
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Takes the bytes, as a file of this name, through every stage up to C, with their tests if they
 * have any. The variable EOC_LIBRARIES names the lib/eoc of a build. */
void fuzz_compiler(const char *file_name, const uint8_t *data, size_t size);

/* A stream that drops what is written to it. */
FILE *fuzz_nowhere(void);

#endif

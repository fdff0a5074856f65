/* Published XMIR to optimized C. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  fuzz_compiler("app.xmir", data, size);
  return 0;
}

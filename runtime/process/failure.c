/* A failure that nothing caught, in the form of a compiler's diagnostic. */
#include "process/process.h"

static void print_place(FILE *stream, const EoSite *site) {
  fprintf(stream, "%s:%u:%u", site->file, site->line, site->column);
}

void eo_print_failure(Eo *eo, FILE *stream) {
  EoFailure failure = eo_instance(eo)->failure;
  if (failure.depth) {
    print_place(stream, failure.trace[0]);
    fputs(": ", stream);
  }
  EoSpan message = eo_describe(eo, failure.payload);
  fputs("error: ", stream);
  fwrite(message.data, 1, message.size, stream);
  fputc('\n', stream);
  for (size_t i = 1; i < failure.depth; i++) {
    fputs("  needed by ", stream);
    print_place(stream, failure.trace[i]);
    fputc('\n', stream);
  }
  if (failure.cut) fputs("  ...\n", stream);
}

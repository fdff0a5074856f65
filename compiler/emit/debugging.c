#include "emit/debugging.h"

/* The runtime has no debugging information, and a C compiler describes only the types that a file
 * uses. So each file uses all that the printer reads. */
static void declare_types(Output *output) {
  output_declare(output,
                 "__attribute__((used)) static struct { EoObject *object; EoForm *form; "
                 "EoCode *code; EoSite *site; EoBytes *bytes; EoTuple *tuple; EoKind kind; "
                 "EoRoles *roles; } eo_debug_types;");
}

/* An entry of gdb's section is 1, for a file of Python, and a path. Numbers need no escaping. */
static void declare_printer(Output *output, const char *path) {
  Text bytes = {.arena = output->arena};
  for (; *path; path++) text_printf(&bytes, "%d,", (uint8_t)*path);
  output_declare(output,
                 "__asm__(\".pushsection .debug_gdb_scripts,\\\"MS\\\",%%progbits,1\\n"
                 ".byte 1,%s0\\n.popsection\");",
                 text_string(&bytes));
}

/* A breakpoint on the function stops at every line. It returns to the `nop`, within that line. */
static void declare_stop(Output *output) {
  output_declare(output, "__attribute__((unused)) static void eo_line(void) {}");
  output_declare(output, "#define EO_STOP() eo_line(); __asm__ volatile(\"nop\")");
}

void debugging_begin(Output *output, bool has_stops, const char *printer) {
  output->code.is_exact = true;
  output->has_stops = has_stops;
  if (has_stops) declare_stop(output);
  declare_types(output);
  if (printer) declare_printer(output, printer);
}

void debugging_note_instance(Output *output) {
  output_declare(output, "static Eo *volatile eo_debug_instance;");
  write_line(&output->code, "eo_debug_instance = eo;");
}

#include "emit/entry.h"

#include <inttypes.h>

#include "emit/general.h"
#include "eo/abi.h"

static const char *native_form(Output *output, Native native) {
  return output_form(output, ir_native(output->ir, native));
}

void emit_roles(Output *output, bool has_atlas) {
  Writer *code = &output->code;
  write_blank(code);
  write_from(code, (Position){0});
  output_declare(output, "#include <eo/abi.h>");
  output_declare(output,
                 "_Static_assert(EO_ABI == 0x%" PRIx64
                 "U, \"this file was generated for another version of libeo\");",
                 (uint64_t)EO_ABI);
  write_open(code, "static const EoRoles roles =");
  write_line(code, ".abi = EO_ABI,");
  write_line(code, ".number = %s,", native_form(output, NATIVE_NUMBER));
  write_line(code, ".string = %s,", native_form(output, NATIVE_STRING));
  write_line(code, ".bytes = %s,", native_form(output, NATIVE_BYTES));
  write_line(code, ".tuple = %s,", native_form(output, NATIVE_TUPLE));
  write_line(code, ".booleans[false] = %s,", native_form(output, NATIVE_FALSE));
  write_line(code, ".booleans[true] = %s,", native_form(output, NATIVE_TRUE));
  const Formation *bottom = ir_bottom(output->ir);
  if (bottom) write_line(code, ".bottom = %s,", output_form(output, bottom));
  if (has_atlas) write_line(code, ".atlas = &atlas,");
  write_close(code, ";");
}

const char *emit_root(Output *output, const Expr *root, const char *name) {
  general_root(output, root, name);
  return name;
}

void emit_main(Output *output, const char *start) {
  Writer *code = &output->code;
  emit_roles(output, true);
  write_blank(code);
  write_line(code, "int main(int argc, char **argv) { return eo_main(&roles, %s, argc, argv); }",
             start);
}

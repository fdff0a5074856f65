#include "emit/entry.h"

#include <inttypes.h>

#include "eo/abi.h"

static const char *native_form(Output *output, Native native) {
  return output_form(output, ir_native(output->ir, native));
}

void emit_roles(Output *output) {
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
  write_close(code, ";");
}

static const char *entry_object(Output *output, const Attribute *definition) {
  const Formation *formation = definition->formation;
  if (!formation)
    return arena_printf(output->arena, "eo_global(eo, %s)", output_resolver(output, definition));
  return arena_printf(output->arena, "eo_create(eo, %s, EO_PACKAGE, &eo_nowhere, %d, &self)",
                      output_form(output, formation), formation->voids > 0);
}

void emit_main(Output *output, const Module *entry) {
  Writer *code = &output->code;
  emit_roles(output);
  write_blank(code);
  write_comment(code, "`self` is the tuple of the program's arguments.");
  write_open(code, "static EoValue start(EO_PARAMETERS)");
  write_line(code, "return eo_dataize(eo, %s);", entry_object(output, &entry->definition));
  write_close(code, "");
  write_blank(code);
  write_line(code,
             "int main(int argc, char **argv) { return eo_main(&roles, start, argc, argv); }");
}

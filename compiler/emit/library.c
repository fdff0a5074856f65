#include "emit/library.h"

#include "emit/entry.h"
#include "ir/symbol.h"
#include "xmir/names.h"

typedef struct Export {
  const Module *module;
  const char *accessor;
} Export;

typedef VECTOR(Export) Exports;

/* The names for an accessor, from the best to the one that nothing else can have. */
enum { SHORT_NAME, FULL_NAME, SYMBOL, SPELLINGS };

static const char *spell(Arena *arena, const char *library, const Module *module, int spelling) {
  const char *name = module->unit->name;
  if (spelling == SYMBOL)
    return arena_printf(arena, "%s__%s", library, symbol_tail(module->definition.symbol));
  return arena_printf(arena, "%s_%s", library,
                      symbol_word(arena, spelling == SHORT_NAME ? name_short(name) : name));
}

/* Whether C, C++ or POSIX could have a keyword or a type of this name. */
static bool is_reserved(const char *name) {
  static const char *const endings[] = {"_t", "_cast", "_assert", "_local"};
  for (size_t i = 0; i < sizeof endings / sizeof *endings; i++)
    if (strcmp(strrchr(name, '_'), endings[i]) == 0) return true;
  return false;
}

static Exports name_exports(Ir *ir, const char *library) {
  Exports exports = {0};
  Map owners = {.arena = ir->arena}; /* of a spelling: its only export, or else the map itself */
  for (size_t i = 0; i < program_unit_count(ir->program); i++) {
    const Module *module = ir_module(ir, program_unit(ir->program, i)->name);
    VECTOR_PUSH(ir->arena, exports, (Export){module, NULL});
    for (int spelling = SHORT_NAME; spelling < SPELLINGS; spelling++) {
      const char *name = spell(ir->arena, library, module, spelling);
      const void *owner = map_get(&owners, name);
      map_put(&owners, name, !owner || owner == module ? (void *)module : &owners);
    }
  }
  for (Export *export = exports.items; export < exports.items + exports.count; export ++) {
    for (int spelling = SHORT_NAME; !export->accessor; spelling++) {
      const char *name = spell(ir->arena, library, export->module, spelling);
      bool is_free = map_get(&owners, name) == export->module && !is_reserved(name);
      if (is_free || spelling == SYMBOL) export->accessor = name;
    }
  }
  return exports;
}

/* As the object begins in EO: `[x y] > org.example.point`. */
static const char *heading(Arena *arena, const Module *module) {
  const Formation *formation = module->definition.formation;
  if (!formation) return module->unit->name;
  Text text = {.arena = arena};
  text_add(&text, "[");
  for (size_t i = 0; i < formation->voids; i++)
    text_printf(&text, "%s%s", i ? " " : "", formation->attributes.items[i].name->text);
  text_printf(&text, "] > %s", module->unit->name);
  return text_string(&text);
}

static CFile header(Arena *arena, const char *library, Exports exports) {
  Writer file = {.text = {.arena = arena}};
  write_comment(&file, arena_printf(arena, "The EO library %s. " CFILE_MARK, library));
  write_line(&file, "#ifndef EO_GENERATED_%s_H", library);
  write_line(&file, "#define EO_GENERATED_%s_H", library);
  write_line(&file, "\n#include <eo.h>\n\n#ifdef __cplusplus\nextern \"C\" {\n#endif\n");
  write_comment(&file, "For eo_open.");
  write_line(&file, "extern const EoLibrary eo_library_%s;", library);
  for (size_t i = 0; i < exports.count; i++) {
    write_blank(&file);
    write_comment(&file, heading(arena, exports.items[i].module));
    write_line(&file, "EoRef %s(Eo *eo);", exports.items[i].accessor);
  }
  for (size_t i = 0; i < exports.count; i++) {
    const Module *module = exports.items[i].module;
    for (size_t j = 0; j < module->formations.count; j++) {
      const Formation *formation = module->formations.items[j];
      if (!formation->atom || !formation->atom->takes_references) continue;
      write_blank(&file);
      write_comment(&file, arena_printf(arena, "For you to write: the atom %s.", formation->path));
      write_line(&file, "EoRef %s(Eo *eo, EoRef self);", formation->atom->function);
    }
  }
  write_line(&file, "\n#ifdef __cplusplus\n}\n#endif\n\n#endif");
  const char *text = text_string(&file.text);
  return (CFile){
      .name = arena_printf(arena, "%s.h", library), .text = text, .length = strlen(text)};
}

/* Writes the code that resolves a top-level object which is not a formation. */
static const char *write_global(Output *output, const Attribute *definition) {
  Writer *code = &output->code;
  write_open(code, "static EoValue %s_Get(EO_PARAMETERS)", definition->symbol);
  write_line(code, "return eo_global(eo, %s);", output_resolver(output, definition));
  write_close(code, "");
  write_line(code, "static const EoCode %s_Code = {{EO_KIND_THUNK, 0, 1}, %s_Get};",
             definition->symbol, definition->symbol);
  return arena_printf(output->arena, "&%s_Code", definition->symbol);
}

static void write_accessor(Output *output, const char *library, Export export) {
  const Attribute *definition = &export.module->definition;
  write_blank(&output->code);
  const char *descriptor = definition->formation ? output_form(output, definition->formation)
                                                 : write_global(output, definition);
  write_open(&output->code, "EoRef %s(Eo *eo)", export.accessor);
  write_line(&output->code, "return eo_export(eo, &eo_library_%s, %s.layout);", library,
             descriptor);
  write_close(&output->code, "");
}

void emit_library(Output *output, const char *name, CFiles *files) {
  Ir *ir = output->ir;
  Exports exports = name_exports(ir, name);
  emit_roles(output, false);
  write_blank(&output->code);
  write_line(&output->code, "const EoLibrary eo_library_%s = {&roles};", name);
  for (size_t i = 0; i < exports.count; i++) write_accessor(output, name, exports.items[i]);
  VECTOR_PUSH(ir->arena, *files, output_close(output, "_library", "The entries of the library"));
  VECTOR_PUSH(ir->arena, *files, header(ir->arena, name, exports));
}

/* Editions lay a file out in different ways, and a small file is often right in several. Its layout
 * is then the evidence: it is formatted for the edition that changes it least, among those in
 * which it parses and its names resolve. That also keeps a second run from changing anything. */
#include "format/format.h"

#include <stdlib.h>

#include "format/layout.h"
#include "format/meaning.h"
#include "parse/blocks.h"
#include "parse/parse.h"
#include "source/reader.h"

typedef struct Version {
  const Edition *edition;
  size_t rank; /* in the table of editions */
  bool is_lax; /* it would take the layout of any other edition for its own */
  const char *text;
  Difference difference;
} Version;

typedef VECTOR(Version) Versions;

typedef struct Job {
  const LoadOptions *options;
  const Source *source;
  bool has_shebang;
  Arena *arena;
} Job;

static xmlDocPtr parse_quietly(const Job *job, const Source *source, const Edition *edition) {
  return parse_source(source, edition, &(Diagnostics){.arena = job->arena});
}

static void add_version(const Job *job, const Edition *edition, Versions *versions) {
  xmlDocPtr document = parse_quietly(job, job->source, edition);
  if (!document) return;
  xmlFreeDoc(document);
  Diagnostics none = {.arena = job->arena};
  Dialect dialect = dialect_of(edition);
  const char *masked = dialect_has(&dialect, FEATURE_LINE_LITERALS)
                           ? mask_blocks(job->source, job->arena, &none)
                           : job->source->text;
  Style style = style_of(&dialect);
  Page page = lay_out(syntax_parse(job->source, masked, job->arena, &none), &style,
                      job->has_shebang, job->arena);
  VECTOR_PUSH(job->arena, *versions,
              (Version){edition, versions->count, style.free_blanks, text_string(&page.text),
                        page_difference(&page, job->source)});
}

static int compare_versions(const void *left, const void *right) {
  const Version *a = left, *b = right;
  if (a->is_lax != b->is_lax) return a->is_lax ? 1 : -1;
  if (a->difference.size != b->difference.size)
    return a->difference.size < b->difference.size ? -1 : 1;
  return a->rank < b->rank ? -1 : 1;
}

static bool loads_as(const Job *job, const Edition *edition) {
  LoadOptions options = *job->options;
  options.edition = edition;
  Program *program = program_load(&options, &(Diagnostics){.arena = job->arena});
  if (program) program_free(program);
  return program != NULL;
}

/* NULL if the file parses in no edition, or the choice matters and it loads in none. */
static const Version *choose_version(const Job *job) {
  Versions versions = {0};
  for (size_t i = 0; edition_at(i); i++) add_version(job, edition_at(i), &versions);
  if (!versions.count) return NULL;
  qsort(versions.items, versions.count, sizeof(Version), compare_versions);
  bool agree = !strstr(job->source->text, "+edition");
  FOR_EACH(version, versions) agree &= strcmp(version.text, versions.items->text) == 0;
  for (size_t i = 0; i < versions.count; i++)
    if (agree || loads_as(job, versions.items[i].edition)) return &versions.items[i];
  return NULL;
}

/* Reports the syntax errors if there is none. */
static const Version *find_version(const Job *job, Diagnostics *diagnostics) {
  const Edition *edition = job->options->edition;
  const Version *chosen = edition ? NULL : choose_version(job);
  if (chosen) return chosen;
  if (!edition) edition = program_detect_edition(job->options, job->arena);
  Versions versions = {0};
  add_version(job, edition, &versions);
  if (!versions.count) xmlFreeDoc(parse_source(job->source, edition, diagnostics));
  return versions.items;
}

static bool keeps_meaning(const Job *job, const Version *version) {
  if (!version->difference.size) return true;
  Source result = {job->source->path, version->text, strlen(version->text)};
  xmlDocPtr before = parse_quietly(job, job->source, version->edition);
  xmlDocPtr after = parse_quietly(job, &result, version->edition);
  bool is_same = after && have_same_meaning(before, after, job->arena);
  xmlFreeDoc(before);
  xmlFreeDoc(after);
  return is_same;
}

/* With a `#!` line, an empty text would be saved as more than it is in a file without one. */
static bool has_shebang(const Text *saved, Arena *arena) {
  Text empty = source_encode_like(saved, "", arena);
  return empty.length && memchr(empty.data, '#', empty.length);
}

bool format_file(const LoadOptions *options, Formatted *formatted, Diagnostics *diagnostics) {
  Arena *arena = diagnostics->arena;
  const char *path = options->inputs.items[0];
  Text *saved = &formatted->saved;
  *saved = (Text){.arena = arena};
  if (!source_read_bytes(path, saved, diagnostics)) return false;
  const Source *source = source_decode(path, text_string(saved), saved->length, diagnostics);
  if (!source) return false;
  Job job = {options, source, has_shebang(saved, arena), arena};
  const Version *version = find_version(&job, diagnostics);
  if (!version) return false;
  if (!keeps_meaning(&job, version)) {
    report_file(diagnostics, path,
                "formatting would change what this file means, so it stays as it is; this is a "
                "fault of eoc");
    return false;
  }
  formatted->bytes = source_encode_like(saved, version->text, arena);
  formatted->difference = version->difference;
  return true;
}

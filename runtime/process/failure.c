/* A failure that nothing caught, in the form of a compiler's diagnostic.
 *
 * The trace has the places that were waiting for a value. Callers are not among them, since a call
 * is over before its result is needed, so they are taken from the text of the program. */
#include <string.h>

#include "eo/atlas.h"
#include "process/process.h"

enum { MOST_CALLERS = 12 };

typedef struct Report {
  FILE *stream;
  const EoAtlas *atlas;
  const char *traced[MOST_CALLERS]; /* the objects whose callers have been shown */
  size_t count;
} Report;

static EoLandmark landmark_of(const EoSite *site) {
  return (EoLandmark){site->file, site->line, site->column, NULL};
}

static bool is_on_line(const EoLandmark *a, EoLandmark b) {
  return b.file && a->line == b.line && strcmp(a->file, b.file) == 0;
}

/* The name of the object that a place is in, or "". */
static const char *object_at(const EoAtlas *atlas, EoLandmark place) {
  const char *name = "";
  for (const EoLandmark *at = atlas && place.file ? atlas->objects : NULL; at && at->file; at++) {
    bool is_before =
        at->line < place.line || (at->line == place.line && at->column <= place.column);
    if (is_before && strcmp(at->file, place.file) == 0) name = at->text;
  }
  return name;
}

static void print_place(const Report *report, const char *before, EoLandmark place) {
  const char *object = object_at(report->atlas, place);
  fprintf(report->stream, "%s%s:%u:%u%s%s\n", before, place.file, place.line, place.column,
          *object ? " in " : "", object);
}

/* Returns whether the callers of the object are still to be shown, and notes that they are. */
static bool begin_tracing(Report *report, const char *object) {
  for (size_t i = 0; i < report->count; i++)
    if (strcmp(report->traced[i], object) == 0) return false;
  if (!*object || report->count == MOST_CALLERS) return false;
  report->traced[report->count++] = object;
  return true;
}

/* The one call of the object, or the one of several that is on the line which waits; else NULL. */
static const EoLandmark *find_call(const EoAtlas *atlas, const char *object, EoLandmark waiting) {
  const EoLandmark *any = NULL;
  const EoLandmark *near = NULL;
  size_t count = 0;
  size_t near_count = 0;
  for (const EoLandmark *call = atlas->calls; call->file; call++) {
    if (strcmp(call->text, object) != 0) continue;
    any = call;
    count++;
    if (!is_on_line(call, waiting)) continue;
    near = call;
    near_count++;
  }
  if (count == 1) return any;
  return near_count == 1 ? near : NULL;
}

static void print_candidates(const Report *report, const char *object) {
  const char *before = "  called from ";
  for (const EoLandmark *call = report->atlas->calls; call->file; call++) {
    if (strcmp(call->text, object) != 0) continue;
    print_place(report, before, *call);
    before = "    or from ";
  }
}

/* Goes up from a place to the object of the next one in the trace, which may have no file. */
static void print_callers(Report *report, EoLandmark place, EoLandmark waiting) {
  const char *goal = object_at(report->atlas, waiting);
  for (const char *object = object_at(report->atlas, place);
       strcmp(object, goal) != 0 && begin_tracing(report, object);) {
    const EoLandmark *call = find_call(report->atlas, object, waiting);
    if (!call) {
      print_candidates(report, object);
      return;
    }
    if (!is_on_line(call, waiting)) print_place(report, "  called from ", *call);
    object = object_at(report->atlas, *call);
  }
}

/* The search for a name that is missing may lead back to whatever needs it, and so never end. */
static const EoLandmark *find_lost_name(const EoAtlas *atlas, const EoFailure *failure) {
  if (!atlas || failure->outcome != EO_OUTCOME_NO_STACK) return NULL;
  for (const EoLandmark *lost = atlas->lost; lost->file; lost++)
    for (size_t i = 0; i < failure->depth; i++)
      if (is_on_line(lost, landmark_of(failure->trace[i]))) return lost;
  return NULL;
}

static void print_heading(const Report *report, EoLandmark place, EoSpan message) {
  if (place.file) fprintf(report->stream, "%s:%u:%u: ", place.file, place.line, place.column);
  fputs("error: ", report->stream);
  fwrite(message.data, 1, message.size, report->stream);
  fputc('\n', report->stream);
  const char *object = object_at(report->atlas, place);
  if (*object) fprintf(report->stream, "  in %s\n", object);
}

void eo_print_failure(Eo *eo, FILE *stream) {
  EoFailure failure = eo_instance(eo)->failure;
  Report report = {.stream = stream, .atlas = eo->roles->atlas};
  const EoLandmark *lost = find_lost_name(report.atlas, &failure);
  if (lost) {
    print_heading(&report, *lost, (EoSpan){(const uint8_t *)lost->text, strlen(lost->text)});
    print_callers(&report, *lost, (EoLandmark){0});
    return;
  }
  EoLandmark place = failure.depth ? landmark_of(failure.trace[0]) : (EoLandmark){0};
  print_heading(&report, place, eo_describe(eo, failure.payload));
  for (size_t i = 1; i < failure.depth; i++) {
    EoLandmark waiting = landmark_of(failure.trace[i]);
    print_callers(&report, place, waiting);
    print_place(&report, "  needed by ", waiting);
    place = waiting;
  }
  if (failure.cut) fputs("  ...\n", stream);
  print_callers(&report, place, (EoLandmark){0});
}

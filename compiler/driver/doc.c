/* `eoc doc`: the comments of the user's objects and of the library's. */
#include "doc/article.h"
#include "driver/commands.h"
#include "driver/pipeline.h"
#include "source/folder.h"
#include "source/reader.h"
#include "source/suggestion.h"
#include "xmir/names.h"

/* Files and folders. The current folder may be a whole home folder. */
enum { MOST_ENTRIES = 20000 };

/* A file that cannot be read is no reason to say nothing of the others. */
static Topics own_topics(const Invocation *invocation) {
  Diagnostics ignored = {.arena = invocation->arena};
  Strings folders = {0};
  VECTOR_PUSH(invocation->arena, folders, build_sources(invocation));
  FOR_EACH(folder, invocation->search_folders) VECTOR_PUSH(invocation->arena, folders, folder);
  Topics topics = {0};
  FOR_EACH(folder, folders) {
    FOR_EACH(path, folder_sources(folder, MOST_ENTRIES, &ignored)) {
      const Source *source = source_read(path, &ignored);
      topics_of_file(&topics, outline_of(source, invocation->arena), invocation->arena);
    }
  }
  return topics;
}

/* That of the program among the user's objects, if one stands out by its name, or of the first. */
static const Edition *edition_of(const Invocation *invocation, Topics own) {
  if (invocation->edition || !own.count)
    return invocation->edition ? invocation->edition : edition_taught();
  const char *path = own.items->definition->position.source->path;
  FOR_EACH(topic, own) {
    const char *name = name_short(topic.name);
    if (topic.is_top_level && (strcmp(name, "main") == 0 || strcmp(name, "app") == 0))
      path = topic.definition->position.source->path;
  }
  LoadOptions options = build_begin(invocation, PRODUCT_TESTS).load;
  VECTOR_PUSH(invocation->arena, options.inputs, path);
  return program_detect_edition(&options, invocation->arena);
}

static bool describe(const Invocation *invocation, Topics own, const Edition *edition,
                     Suggestion *suggestion, const char *name) {
  Arena *arena = invocation->arena;
  const Installation *installation = &invocation->installation;
  Shelf shelf = {installation->library_sources, edition, {.arena = arena}};
  own.capacity = own.count; /* so that the library is added to a copy */
  topics_of_library(&own, installation->libraries, &shelf, invocation->diagnostics);
  FOR_EACH(topic, own) {
    suggestion_offer_as(suggestion, strchr(name, '.') ? topic.name : name_short(topic.name),
                        topic.name);
  }
  Text text = {.arena = arena};
  bool is_found = article_write(&text, own, name, edition);
  fputs(text_string(&text), stdout);
  return is_found;
}

Status command_doc(const Invocation *invocation) {
  if (invocation->operands.count > 1) return usage_error(invocation, "give one name");
  Diagnostics *diagnostics = invocation->diagnostics;
  const char *name = invocation->operands.count ? invocation->operands.items[0] : "";
  Topics own = own_topics(invocation);
  const Edition *edition = edition_of(invocation, own);
  Suggestion suggestion = {.wanted = name};
  bool is_found = describe(invocation, own, edition, &suggestion, name);
  for (size_t i = 0; !is_found && !invocation->edition && !diagnostics->errors && edition_at(i);
       i++) {
    if (edition_at(i) == edition) continue;
    is_found =
        describe(invocation, (Topics){0}, edition_at(i), &(Suggestion){.wanted = name}, name);
    if (is_found && own.count)
      report(diagnostics, SEVERITY_WARNING, (Position){0},
             "that is in EO %s, but the sources here are in EO %s", edition_at(i)->name,
             edition->name);
  }
  if (!is_found && !diagnostics->errors)
    report_file(diagnostics, NULL, "nothing is called `%s`%s", name,
                suggestion.best
                    ? arena_printf(invocation->arena, "; did you mean `%s`?", suggestion.best)
                    : "; `eoc doc` lists the objects");
  return diagnostics->errors ? STATUS_FAULT : STATUS_OK;
}

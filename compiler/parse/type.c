#include "parse/type.h"

#include "support/text.h"

static Strings types_of(const Syntax *signature, Arena *arena) {
  size_t braces = type_is_list(signature);
  const char *rest = arena_strndup(arena, signature->text + 1 + braces,
                                   (size_t)signature->length - 1 - 2 * braces);
  Strings types = {0};
  for (rest += strspn(rest, " "); *rest; rest += strspn(rest, " ")) {
    size_t length = strcspn(rest, " ");
    VECTOR_PUSH(arena, types, arena_strndup(arena, rest, length));
    rest += length;
  }
  return types;
}

static bool is_rooted(const char *type) { return strncmp(type, "Q.", 2) == 0; }

static bool is_type(const char *type, const char *ending) {
  if (*type >= 'A' && *type <= 'F') return strcmp(type + 1, ending) == 0;
  for (type += is_rooted(type) ? 2 : 0; *type >= 'a' && *type <= 'z'; type++) {
    type += strcspn(type, ".,|':;!?[]{}()");
    if (*type != '.') return strcmp(type, ending) == 0;
  }
  return false;
}

const char *type_fault(const Syntax *signature, Arena *arena) {
  Strings types = types_of(signature, arena);
  if (!types.count) return "expected a type after '/', as in '/Q.number'";
  for (size_t i = 0; i < types.count; i++) {
    if (is_type(types.items[i], type_is_optional(signature) ? "?" : "")) continue;
    if (is_type(types.items[i], "?")) return "a type between braces cannot end with '?'";
    return "a type is a path, as 'Q.number', or a variable from 'A' to 'F'";
  }
  return NULL;
}

const char *type_name_fault(const Syntax *signature) {
  const char *type = signature->text + 1;
  bool is_name = signature->length > 1 && ((*type >= 'a' && *type <= 'z') || *type == 'Q');
  if (is_name || (signature->length == 2 && *type == '?')) return NULL;
  return "expected a name or '?' after '/', as in '/int'";
}

const char *type_spelling(const Syntax *signature, Arena *arena) {
  Strings types = types_of(signature, arena);
  Text text = {.arena = arena};
  for (size_t i = 0; i < types.count; i++) {
    const char *type = types.items[i];
    bool is_bare = *type >= 'a' && !strchr(type, '.');
    text_printf(&text, "%s%s%s", i ? " " : "", is_bare || is_rooted(type) ? "Φ." : "",
                type + (is_rooted(type) ? 2 : 0));
  }
  return text_string(&text);
}

/* Terminated computations: failures that travel as values. One is a copy of the `bottom` formation,
 * which has no decoratee and no attribute that a program can name. So every dispatch and every
 * dataization that meets one is already on its way to fail, and only there does it get noticed. */
#include "actors/actors.h"
#include "data/characters.h"
#include "data/message.h"

/* The attributes of the formation: the message, one to show while that is empty, and ξ. */
enum { BOTTOM_CAUSE, BOTTOM_REASON, BOTTOM_ITSELF };

enum { LONGEST_REASON = 1024 };

static bool is_given(EoValue bottom, size_t slot) {
  return !eo_has_kind(eo_object(bottom)->slots[slot], EO_KIND_SITE);
}

static EoValue terminate(Eo *eo, size_t slot, const char *message) {
  if (!eo->roles->bottom) eo_fail(eo, "%s", message);
  EoValue voids[] = {EO_VALUE(eo->site), EO_VALUE(eo->site)};
  voids[slot] = eo_string_copy(eo, message, __builtin_strlen(message));
  return eo_new(eo, eo->roles->bottom, EO_PACKAGE, eo->site, BOTTOM_ITSELF, voids);
}

/* The library's names for a void that is applied to a message, and may be left empty. */
static bool is_fallback(const char *name) {
  return __builtin_strcmp(name, "fallback") == 0 || __builtin_strncmp(name, "cant-", 5) == 0;
}

/* Any other void may have been forgotten, and then what it is applied to is no message. Such a
 * computation has its ξ from the start, and stays on as the reason of the one that it gives. */
static bool may_be_forgotten(EoValue bottom) {
  return is_given(bottom, BOTTOM_REASON) && is_given(bottom, BOTTOM_ITSELF);
}

EoValue eo_empty_void(Eo *eo, const char *formation, const char *name) {
  char message[LONGEST_REASON];
  bool is_true = __builtin_strcmp(formation, "true.if") == 0;
  if (is_true || __builtin_strcmp(formation, "false.if") == 0)
    eo_message_print(message, sizeof message, "this `if` lacks its branch for a %s condition",
                     is_true ? "true" : "false");
  else
    eo_message_print(message, sizeof message, "the void `%s` of %s has not been filled", name,
                     formation);
  EoValue bottom = terminate(eo, BOTTOM_REASON, message);
  if (!is_fallback(name)) eo_store(eo, bottom, BOTTOM_ITSELF, bottom);
  return bottom;
}

EoValue eo_terminate(Eo *eo, const char *format, ...) {
  char message[LONGEST_REASON];
  va_list arguments;
  va_start(arguments, format);
  eo_message_vprint(message, sizeof message, format, arguments);
  va_end(arguments);
  return terminate(eo, BOTTOM_CAUSE, message);
}

const EoAttribute *eo_bottom_itself(const Eo *eo) {
  return &eo->roles->bottom->attributes[BOTTOM_ITSELF];
}

static void read_cause(Eo *eo, void *context) {
  EoValue *value = context;
  *value = eo_dataize(eo, eo_slot(eo, *value, BOTTOM_CAUSE, &eo_nowhere));
}

static bool is_text(Eo *eo, EoValue data) {
  if (eo_is_number(data) || eo_is_boolean(data)) return false;
  EoSpan bytes = eo_span(eo, data);
  return bytes.size && eo_utf8_measure(bytes).size == bytes.size &&
         !__builtin_memchr(bytes.data, 0, bytes.size);
}

static _Noreturn void raise_forgotten(Eo *eo, EoValue bottom) {
  EoValue empty = eo_object(bottom)->slots[BOTTOM_REASON], cause = bottom;
  EoOutcome outcome = eo_protect(eo, read_cause, &cause);
  if (outcome > EO_OUTCOME_RAISED) eo_rethrow(eo, &eo_instance(eo)->failure);
  if (outcome != EO_OUTCOME_DONE || !is_text(eo, cause)) eo_bottom_raise(eo, empty);
  static const char joint[] = ", and is applied to: ";
  EoValue message = eo_as_bytes(eo, eo_object(empty)->slots[BOTTOM_REASON]);
  message = eo_bytes_append(eo, message, (EoSpan){(const uint8_t *)joint, sizeof joint - 1});
  message = eo_bytes_append(eo, message, eo_span(eo, cause));
  EoValue voids[] = {eo_object(empty)->slots[BOTTOM_CAUSE], message};
  eo_bottom_raise(eo, eo_new(eo, eo->roles->bottom, EO_PACKAGE, eo->site, BOTTOM_ITSELF, voids));
}

_Noreturn void eo_bottom_raise(Eo *eo, EoValue bottom) {
  if (is_given(bottom, BOTTOM_CAUSE) && is_given(bottom, BOTTOM_REASON))
    raise_forgotten(eo, bottom);
  size_t slot = is_given(bottom, BOTTOM_CAUSE) ? BOTTOM_CAUSE : BOTTOM_REASON;
  EoFrame frame;
  eo_enter(eo, &frame);
  /* The void that is left empty knows where the computation was terminated. */
  if (!is_given(bottom, 1 - slot)) eo_blame(eo, eo_pointer(eo_object(bottom)->slots[1 - slot]));
  if (!is_given(bottom, slot)) eo_fail(eo, "the computation was terminated by `T`");
  eo_raise(eo, eo_as_string(eo, eo_dataize(eo, eo_slot(eo, bottom, slot, &eo_nowhere))));
}

EoValue eo_bottom_apply(Eo *eo, EoValue bottom, size_t count, const EoValue *lazy,
                        const EoBinding *bindings) {
  if (count > 1 || (bindings && (bindings->key || bindings->index))) eo_bottom_raise(eo, bottom);
  if (!count || is_given(bottom, BOTTOM_CAUSE)) return bottom;
  EoValue voids[] = {lazy[0], bottom};
  return eo_new(eo, eo->roles->bottom, EO_PACKAGE, eo->site, 1 + may_be_forgotten(bottom), voids);
}

EoValue eo_bottom_behind(Eo *eo, EoValue object) {
  const EoAttribute *cause = &eo->roles->bottom->attributes[BOTTOM_CAUSE];
  const EoSite site = EO_SITE(NULL, 0, 0, cause->key, cause->name);
  const EoAttribute *found = NULL;
  EoValue last = eo_seek(eo, object, &site, &found);
  return eo_is_bottom(eo, last) ? last : 0;
}

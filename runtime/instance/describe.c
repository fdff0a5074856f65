/* The payload of an error as text. It is any object, so showing it may fail too. */
#include <string.h>

#include "actors/actors.h"
#include "data/message.h"

enum { LONGEST_HEX = 64 };

static bool is_text(EoSpan bytes) {
  for (size_t i = 0; i < bytes.size; i++)
    if (bytes.data[i] < ' ' && !(bytes.data[i] && strchr("\t\n\r", bytes.data[i]))) return false;
  return true;
}

static EoValue spell(Eo *eo, EoValue data) {
  char text[LONGEST_HEX * 3 + 4];
  size_t length = 0;
  if (eo_is_number(data)) {
    length = eo_message_print(text, sizeof text, "%.15g", eo_unbox(data));
  } else if (eo_is_boolean(data)) {
    length = eo_message_print(text, sizeof text, "%s", data == EO_TRUE ? "true" : "false");
  } else {
    EoSpan bytes = eo_span(eo, data);
    if (eo_has_kind(data, EO_KIND_STRING) || is_text(bytes)) return data;
    for (size_t i = 0; i < bytes.size && i < LONGEST_HEX; i++)
      length += eo_message_print(text + length, 4, i ? "-%02X" : "%02X", bytes.data[i]);
    if (bytes.size > LONGEST_HEX) length += eo_message_print(text + length, 4, "...");
  }
  return eo_string_copy(eo, text, length);
}

static void describe(Eo *eo, void *context) {
  EoValue *payload = context;
  *payload = spell(eo, eo_dataize(eo, *payload));
}

EoSpan eo_describe(Eo *eo, EoValue payload) {
  EoFailure failure = eo_instance(eo)->failure;
  EoValue text = payload;
  EoOutcome outcome = eo_protect(eo, describe, &text);
  if (outcome == EO_OUTCOME_INTERRUPTED) eo_interrupt(eo); /* it was meant for more than this */
  eo_instance(eo)->failure = failure;
  if (outcome == EO_OUTCOME_DONE) return eo_span(eo, text);
  const char *name = eo_form_of(eo, payload)->name;
  return (EoSpan){(const uint8_t *)name, strlen(name)};
}

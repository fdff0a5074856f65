#include "eo/atoms/uri.h"

#include <string.h>

#include "data/characters.h"
#include "data/decimal.h"
#include "eo/atoms/text.h"

enum { SCHEME, AUTHORITY, USERINFO, HOST, PORT, PATH, QUERY, FRAGMENT, COMPONENTS };

static bool is_among(uint8_t byte, const char *set) { return byte && strchr(set, byte); }

/* Takes all that comes before the first of the `stops` off the text. */
static EoSpan take_until(EoSpan *text, const char *stops) {
  EoSpan taken = {text->data, 0};
  while (taken.size < text->size && !is_among(text->data[taken.size], stops)) taken.size++;
  *text = (EoSpan){text->data + taken.size, text->size - taken.size};
  return taken;
}

static bool skip(EoSpan *text, const char *prefix) {
  size_t size = strlen(prefix);
  if (text->size < size || memcmp(text->data, prefix, size) != 0) return false;
  *text = (EoSpan){text->data + size, text->size - size};
  return true;
}

static bool is_letter(uint8_t byte) { return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z'; }

static EoSpan take_scheme(EoSpan *text) {
  EoSpan rest = *text, scheme = take_until(&rest, ":");
  bool is_valid = scheme.size && is_letter(*scheme.data) && skip(&rest, ":");
  for (const uint8_t *at = scheme.data; is_valid && at < scheme.data + scheme.size; at++)
    is_valid = is_letter(*at) || eo_is_digit(*at) || is_among(*at, "+-.");
  if (!is_valid) return (EoSpan){text->data, 0};
  *text = rest;
  return scheme;
}

static void split_authority(EoSpan *parts) {
  EoSpan rest = parts[AUTHORITY];
  size_t host = rest.size;
  while (host && rest.data[host - 1] != '@') host--;
  parts[USERINFO] = (EoSpan){rest.data, host ? host - 1 : 0};
  parts[HOST] = rest = (EoSpan){rest.data + host, rest.size - host};
  if (skip(&rest, "[")) take_until(&rest, "]"); /* an IPv6 address has colons of its own */
  take_until(&rest, ":");
  parts[HOST].size -= rest.size;
  skip(&rest, ":");
  parts[PORT] = (EoSpan){rest.data, eo_text_is_digits(rest) ? rest.size : 0};
}

EoValue eo_uri_components(Eo *eo, EoSpan text) {
  const EoSpan none = {text.data, 0};
  EoSpan parts[COMPONENTS];
  parts[SCHEME] = take_scheme(&text);
  parts[AUTHORITY] = skip(&text, "//") ? take_until(&text, "/?#") : none;
  parts[PATH] = take_until(&text, "?#");
  parts[QUERY] = skip(&text, "?") ? take_until(&text, "#") : none;
  parts[FRAGMENT] = skip(&text, "#") ? text : none;
  split_authority(parts);
  EoValue strings[COMPONENTS];
  for (size_t i = 0; i < COMPONENTS; i++)
    strings[i] = eo_string_copy(eo, parts[i].data, parts[i].size);
  return eo_tuple_new(eo, COMPONENTS, strings);
}

#include "eo/atoms/uri.h"

#include <string.h>

typedef struct Uri {
  EoSpan scheme, authority, userinfo, host, port, path, query, fragment;
} Uri;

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

/* Takes a component that is there only if the first of the `stops` in the text is `end`. */
static EoSpan take_if_ended(EoSpan *text, const char *stops, const char *end) {
  EoSpan rest = *text, taken = take_until(&rest, stops);
  if (!skip(&rest, end)) return (EoSpan){text->data, 0};
  *text = rest;
  return taken;
}

static void split_authority(Uri *uri) {
  EoSpan rest = uri->authority;
  uri->userinfo = take_if_ended(&rest, "@", "@");
  uri->host = rest;
  if (skip(&rest, "[")) take_until(&rest, "]"); /* an IPv6 address has colons of its own */
  take_until(&rest, ":");
  uri->host.size -= rest.size;
  skip(&rest, ":");
  uri->port = rest;
}

static Uri split(EoSpan text) {
  const EoSpan none = {text.data, 0};
  Uri uri = {.scheme = take_if_ended(&text, ":/?#", ":")};
  uri.authority = skip(&text, "//") ? take_until(&text, "/?#") : none;
  uri.path = take_until(&text, "?#");
  uri.query = skip(&text, "?") ? take_until(&text, "#") : none;
  uri.fragment = skip(&text, "#") ? text : none;
  split_authority(&uri);
  return uri;
}

static EoValue string_of(Eo *eo, EoSpan part) { return eo_string_copy(eo, part.data, part.size); }

EoValue eo_uri_scheme(Eo *eo, EoSpan text) { return string_of(eo, split(text).scheme); }
EoValue eo_uri_authority(Eo *eo, EoSpan text) { return string_of(eo, split(text).authority); }
EoValue eo_uri_userinfo(Eo *eo, EoSpan text) { return string_of(eo, split(text).userinfo); }
EoValue eo_uri_host(Eo *eo, EoSpan text) { return string_of(eo, split(text).host); }
EoValue eo_uri_port(Eo *eo, EoSpan text) { return string_of(eo, split(text).port); }
EoValue eo_uri_path(Eo *eo, EoSpan text) { return string_of(eo, split(text).path); }
EoValue eo_uri_query(Eo *eo, EoSpan text) { return string_of(eo, split(text).query); }
EoValue eo_uri_fragment(Eo *eo, EoSpan text) { return string_of(eo, split(text).fragment); }

/* Linked into a program in place of three actors, with the linker's --wrap, to append what really
 * happens to the file named by FLOW_TRACE, in the words of facts.c. */
#include <stdio.h>
#include <stdlib.h>

#include "eo/actors.h"

EoValue __real_eo_take(Eo *eo, EoValue object, const EoSite *site);
EoValue __wrap_eo_take(Eo *eo, EoValue object, const EoSite *site);
EoValue __real_eo_parent(Eo *eo, EoValue object, const EoSite *site);
EoValue __wrap_eo_parent(Eo *eo, EoValue object, const EoSite *site);
EoValue __real_eo_call(Eo *eo, EoValue object, const EoSite *site, size_t count,
                       const EoValue *lazy);
EoValue __wrap_eo_call(Eo *eo, EoValue object, const EoSite *site, size_t count,
                       const EoValue *lazy);

enum { REMEMBERED = 4093 };

static const EoForm *native_form(const EoRoles *roles, EoValue value) {
  if (eo_is_number(value)) return roles->number;
  if (eo_is_boolean(value)) return roles->booleans[value == EO_TRUE];
  if (eo_has_kind(value, EO_KIND_STRING)) return roles->string;
  if (eo_has_kind(value, EO_KIND_BYTES)) return roles->bytes;
  return eo_has_kind(value, EO_KIND_TUPLE) ? roles->tuple : NULL;
}

static bool has_role(const EoRoles *roles, const EoForm *form) {
  return form == roles->number || form == roles->string || form == roles->bytes ||
         form == roles->tuple;
}

static bool is_full(EoValue copy, const EoForm *form) {
  for (size_t i = 0; i < form->voids; i++)
    if (eo_has_kind(eo_object(copy)->slots[i], EO_KIND_SITE)) return false;
  return true;
}

/* NULL if this has been said lately. */
static FILE *trace_for(const EoSite *site, const EoForm *form, size_t variant) {
  static FILE *trace;
  static uint64_t said[REMEMBERED];
  uint64_t key = ((uintptr_t)site * 31 + variant) * UINT64_C(0x9E3779B97F4A7C15) + (uintptr_t)form;
  const char *path = getenv("FLOW_TRACE");
  if (said[key % REMEMBERED] == key || !path) return NULL;
  said[key % REMEMBERED] = key;
  if (!trace && (trace = fopen(path, "a"))) setvbuf(trace, NULL, _IOLBF, 0);
  return trace;
}

static EoValue traced_holder(Eo *eo, EoValue object, const EoSite *site) {
  EoValue holder = eo_holder(eo, object, site);
  const EoForm *native = native_form(eo->roles, holder);
  const EoForm *form = native ? native : (const EoForm *)eo_object(holder)->layout;
  /* The copies of a role take even their own attributes by name, which does not observe them. */
  bool is_observed = !native && !has_role(eo->roles, form) && is_full(holder, form);
  FILE *trace = trace_for(site, form, native ? 1 : is_observed ? 2 : 3);
  if (trace)
    fprintf(trace, "holders %u:%u %s %s%s\n", site->line, site->column, site->name, form->name,
            native ? "!" : "");
  if (trace && is_observed) fprintf(trace, "observed %s\n", form->name);
  return holder;
}

EoValue __wrap_eo_take(Eo *eo, EoValue object, const EoSite *site) {
  return __real_eo_take(eo, traced_holder(eo, object, site), site);
}

EoValue __wrap_eo_call(Eo *eo, EoValue object, const EoSite *site, size_t count,
                       const EoValue *lazy) {
  return __real_eo_call(eo, traced_holder(eo, object, site), site, count, lazy);
}

EoValue __wrap_eo_parent(Eo *eo, EoValue object, const EoSite *site) {
  EoValue parent = __real_eo_parent(eo, object, site);
  if (parent == EO_PACKAGE || !eo_has_kind(parent, EO_KIND_COPY)) return parent;
  const EoForm *form = (const EoForm *)eo_object(parent)->layout;
  FILE *trace = trace_for(site, form, 0);
  if (trace) fprintf(trace, "parent %s\n", form->name);
  return parent;
}

EoRef eo_atom_outside(Eo *eo, EoRef self);

/* The atom of cases/outside.eo. */
EoRef eo_atom_outside(Eo *eo, EoRef self) { return eo_ref_take(eo, self, "x"); }

/* Following decoratees: the loop behind every dispatch and dataization, and EO's tail call.
 *
 * A copy remembers its decoratee, so the first object of a tail recursion would keep all the
 * others alive. When a chain has grown long and only repeats formations that it has already met,
 * its links point to a shared *trail* instead, which knows where the chain has got to and which
 * formations it skipped. A later walk jumps over the trail unless one of those has the attribute
 * that it seeks; only then is a forgotten decoratee resolved anew. */
#include "actors/actors.h"

enum { KEPT_LINKS = 4096 };
enum { TRAIL_END, TRAIL_FORMS /* EO_TRUE if they are not known */, TRAIL_SLOTS };

static const EoLayout trail_layout = {EO_KIND_TRAIL, 0, TRAIL_SLOTS};

typedef struct Walk {
  size_t links;
  EoValue forms; /* those met in the second half of the kept links and since, as bytes */
  EoValue trail;
  bool resolved;    /* the last link was made by this walk */
  EoValue landmark; /* an earlier object of the chain, */
  uint64_t effects; /* and the count of effects at that time */
} Walk;

static inline const EoForm *form_of_copy(EoValue copy) {
  return (const EoForm *)eo_object(copy)->layout;
}

EoValue eo_run(Eo *eo, EoValue atom) {
  const EoForm *form = form_of_copy(atom);
  EoValue result = eo_object(atom)->slots[form->decoratee_slot];
  if (!eo_has_kind(result, EO_KIND_SITE)) return eo_force(eo, result);
  eo_blame(eo, eo_pointer(result));
  uint64_t effects = eo->effects;
  result = form->atom(eo, atom);
  if (eo->effects == effects || (form->layout.traits & EO_ONCE))
    eo_store(eo, atom, (size_t)form->decoratee_slot, result);
  return result;
}

static EoValue new_trail(Eo *eo, EoValue end, EoValue forms) {
  EoObject *trail = eo_allocate(eo, 2 + TRAIL_SLOTS);
  *trail = (EoObject){&trail_layout, 0};
  trail->slots[TRAIL_END] = end;
  trail->slots[TRAIL_FORMS] = forms;
  return EO_VALUE(trail);
}

/* A shortcut that has no effect leaves a trail which only dataization can cross. */
static EoValue resolve_decoratee(Eo *eo, EoValue copy, const EoForm *form, EoKey key) {
  EoValue end = form->shortcut && !key ? eo_try_pure(eo, form->shortcut, copy, form) : 0;
  return end ? new_trail(eo, end, EO_TRUE) : form->decoratee->resolve(eo, copy);
}

/* One that is not remembered: a formation, or whatever optimized code has found to be cheap. */
static inline EoValue make_decoratee(Eo *eo, EoValue copy, const EoForm *form) {
  const EoAttribute *decoratee = form->decoratee;
  return decoratee->resolve ? decoratee->resolve(eo, copy)
                            : eo_new(eo, decoratee->form, copy, &eo_nowhere, 0, NULL);
}

/* The decoratee of a resolved value, or 0. A trail in its place is the caller's to handle. */
static inline EoValue step(Eo *eo, EoValue object, const EoForm *form, EoKey key) {
  if (eo_is_number(object) || eo_object(object)->layout->kind != EO_KIND_COPY) {
    bool is_last = eo_has_kind(object, EO_KIND_BYTES) || eo_has_kind(object, EO_KIND_TUPLE);
    return is_last ? 0 : eo_as_bytes(eo, object);
  }
  if (form->decoratee_slot < 0) return form->decoratee ? make_decoratee(eo, object, form) : 0;
  size_t slot = (size_t)form->decoratee_slot;
  EoValue next = eo_object(object)->slots[slot];
  if (eo_is_ready(next)) return next;
  if (form->layout.traits & EO_ATOM) return eo_run(eo, object);
  uint16_t kind = eo_object(next)->layout->kind;
  if (kind == EO_KIND_TRAIL) return next;
  if (kind != EO_KIND_SITE || slot < form->voids) return eo_slot_slowly(eo, object, slot, eo->site);
  eo_blame(eo, eo_pointer(next));
  next = resolve_decoratee(eo, object, form, key);
  eo_store(eo, object, slot, next);
  return EO_LIKELY(eo_is_ready(next)) || eo_has_kind(next, EO_KIND_TRAIL)
             ? next
             : eo_adopt(eo, next, object);
}

/* The key is that of no attribute, and keeps the step from taking a shortcut. */
EoValue eo_decoratee(Eo *eo, EoValue copy) {
  const EoForm *form = form_of_copy(copy);
  EoValue next = step(eo, copy, form, 1);
  if (!next || !eo_has_kind(next, EO_KIND_TRAIL)) return next;
  return eo_slot_slowly(eo, copy, (size_t)form->decoratee_slot, eo->site);
}

static const EoForm *form_at(EoSpan forms, size_t offset) {
  const EoForm *form = NULL;
  __builtin_memcpy((void *)&form, forms.data + offset, sizeof(void *));
  return form;
}

static bool may_have_skipped(Eo *eo, EoValue trail, EoKey key) {
  if (eo_object(trail)->slots[TRAIL_FORMS] == EO_TRUE) return true;
  EoSpan forms = eo_span(eo, eo_object(trail)->slots[TRAIL_FORMS]);
  for (size_t at = 0; at < forms.size; at += sizeof(void *))
    if (eo_find(form_at(forms, at), key)) return true;
  return false;
}

static EoValue cross_trail(Eo *eo, EoValue object, EoValue trail, EoKey key) {
  if (!key || !may_have_skipped(eo, trail, key)) return eo_object(trail)->slots[TRAIL_END];
  return eo_slot_slowly(eo, object, (size_t)form_of_copy(object)->decoratee_slot, eo->site);
}

/* Notes the formation, and tells whether the walk had met it before. */
static bool meet(Eo *eo, Walk *walk, const EoForm *form) {
  if (!walk->forms) walk->forms = eo_bytes_copy(eo, "", 0);
  EoSpan forms = eo_span(eo, walk->forms);
  for (size_t at = 0; at < forms.size; at += sizeof(void *))
    if (form_at(forms, at) == form) return true;
  walk->forms = eo_bytes_append(eo, walk->forms, (EoSpan){(const uint8_t *)&form, sizeof(void *)});
  return false;
}

static void extend_trail(Eo *eo, Walk *walk, EoValue object, EoValue next) {
  const EoForm *form = form_of_copy(object);
  bool is_remembered =
      form->decoratee_slot >= 0 && eo_object(object)->slots[form->decoratee_slot] == next;
  if (!meet(eo, walk, form) || !is_remembered || walk->links < KEPT_LINKS) {
    walk->trail = 0;
    return;
  }
  if (walk->trail) eo_store(eo, walk->trail, TRAIL_END, next);
  if (!(form->layout.traits & EO_FRESH) || !walk->resolved) return;
  if (!walk->trail) walk->trail = new_trail(eo, next, walk->forms);
  eo_store(eo, object, (size_t)form->decoratee_slot, walk->trail);
}

/* A chain that comes back to an object through remembered links never ends. */
static void check_cycle(Eo *eo, Walk *walk, EoValue object) {
  if (object == walk->landmark && eo->effects == walk->effects)
    eo_fail(eo, "%s decorates itself", eo_form_of(eo, object)->name);
  if ((walk->links & (walk->links - 1)) != 0) return;
  walk->landmark = object;
  walk->effects = eo->effects;
}

static inline bool arrived(const Eo *eo, EoValue object, EoKey key, const EoAttribute **found) {
  if (!key) return eo_is_data(object);
  *found = eo_find(eo_form_of(eo, object), key);
  return *found != NULL;
}

static __attribute__((noinline)) EoValue walk_far(Eo *eo, EoValue object, EoKey key,
                                                  const EoAttribute **found) {
  for (Walk walk = {.links = KEPT_LINKS / 2}; !arrived(eo, object, key, found); walk.links++) {
    eo_poll(eo);
    check_cycle(eo, &walk, object);
    const EoForm *form = eo_form_of(eo, object);
    bool is_copy = eo_has_kind(object, EO_KIND_COPY);
    walk.resolved = is_copy && form->decoratee_slot >= 0 &&
                    eo_has_kind(eo_object(object)->slots[form->decoratee_slot], EO_KIND_SITE);
    EoValue next = step(eo, object, form, key);
    if (!next) break;
    if (eo_has_kind(next, EO_KIND_TRAIL)) {
      next = cross_trail(eo, object, next, key);
      walk.trail = 0;
    } else if (is_copy) {
      extend_trail(eo, &walk, object, next);
    }
    object = next;
  }
  return object;
}

static _Noreturn EO_COLD void fail_without_data(Eo *eo, EoValue last) {
  if (eo_is_bottom(eo, last)) eo_bottom_raise(eo, last);
  eo_fail(eo, "%s cannot be dataized: it has no data and no decoratee", eo_form_of(eo, last)->name);
}

/* Walks to the holder of `key`, or to data if the key is 0, or else to the end of the chain. */
static inline __attribute__((always_inline)) EoValue walk(Eo *eo, EoValue object, EoKey key,
                                                          const EoAttribute **found) {
  EoFrame frame;
  eo_enter(eo, &frame);
  for (size_t links = 0;; links++) {
    if (EO_UNLIKELY(links == KEPT_LINKS / 2)) {
      object = walk_far(eo, object, key, found);
      break;
    }
    EoValue next = step(eo, object, eo_form_of(eo, object), key);
    if (!next) break;
    object = EO_LIKELY(eo_is_ready(next)) ? next : cross_trail(eo, object, next, key);
    if (arrived(eo, object, key, found)) break;
    eo_poll(eo);
  }
  if (!key && !eo_is_data(object)) fail_without_data(eo, object);
  eo_leave(eo, &frame);
  return object;
}

EoValue eo_seek(Eo *eo, EoValue object, const EoSite *site, const EoAttribute **found) {
  if (arrived(eo, object, site->key, found)) return object;
  eo_blame(eo, site);
  return walk(eo, object, site->key, found);
}

EoValue eo_dataize_slowly(Eo *eo, EoValue object) {
  EoValue next = eo_shortcut(object);
  return eo_is_data(next) ? next : walk(eo, object, 0, NULL);
}

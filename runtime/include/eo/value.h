/* How EO objects look in memory. This header and its neighbours are for generated code and for
 * atoms of the library; C programs use <eo.h>.
 *
 * A value is 64 bits: a number, or a pointer to something that starts with an EoObject's two
 * words. The second word is zero exactly when the thing is not *ready*, that is, when reading it
 * from a slot takes work: a thunk, a slot that is still empty, or an object without a parent. */
#ifndef EO_VALUE_H
#define EO_VALUE_H

#include <eo.h>

#include "eo/ieee.h"

#define EO_LIKELY(condition) __builtin_expect(!!(condition), 1)
#define EO_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define EO_COLD __attribute__((cold))
#define EO_INLINE static inline __attribute__((always_inline))

/* Keeps the C compiler from computing both sides of a test, and choosing without a branch. */
#define EO_SELDOM() __asm__ volatile("")

_Static_assert(sizeof(void *) == 8, "libeo needs 64-bit pointers");

typedef uint64_t EoValue;

/* The name of an attribute: a hash of its text, so that separately compiled files agree. */
typedef uint64_t EoKey;

/* Generated code for one expression, or for one atom; `self` is ξ. */
typedef EoValue (*EoFunction)(Eo *eo, EoValue self);

typedef enum EoKind {
  EO_KIND_BOOLEAN,
  EO_KIND_BYTES,
  EO_KIND_STRING,
  EO_KIND_TUPLE,
  EO_KIND_COPY,    /* a copy of a formation; its layout is an EoForm */
  EO_KIND_THUNK,   /* an expression and, in slot 0, its ξ; its layout is an EoCode */
  EO_KIND_FORCED,  /* a thunk that has been resolved; slot 0 is the result */
  EO_KIND_SITE,    /* an empty slot */
  EO_KIND_TRAIL,   /* stands for a long run of decoratees that were not kept */
  EO_KIND_ITEMS,   /* the elements of tuples */
  EO_KIND_BUFFER,  /* bytes that several EoBytes share */
  EO_KIND_BRANCH,  /* an inner node of a table's trie */
  EO_KIND_RECORD,  /* a key of a table and its value, in slots */
  EO_KIND_JOURNAL, /* the entries that the versions of a table share */
} EoKind;

typedef enum EoTrait {
  EO_STATIC = 1 << 0,     /* not in any heap */
  EO_ORPHAN = 1 << 1,     /* a thunk whose result may lack a parent */
  EO_ATOM = 1 << 2,       /* a C function stands for the decoratee */
  EO_ONCE = 1 << 3,       /* an atom that runs once per copy, even if it has effects */
  EO_FRESH = 1 << 4,      /* the decoratee is an application, so only this copy knows it */
  EO_CALCULATES = 1 << 5, /* an atom whose result is a number, a boolean, a string or bytes */
  EO_CLOSURE = 1 << 6,    /* a thunk whose code is given the thunk itself, with all its slots */
  EO_NEXT_VOID = 1 << 7,  /* an argument by position passes over the voids that are filled */
  EO_VARIADIC = 1 << 8,   /* the last void gathers the remaining arguments into a tuple */
  EO_SHALLOW = 1 << 9,    /* a copy shares the objects in the voids with its original */
  EO_ASCII = 1 << 10,     /* bytes or a string that has been found to be all ASCII */
  EO_SPENT = 1 << 11,     /* a call: a fold may put its result in its place */
  EO_LEFT = 1 << 12,      /* it may be a call, so a fold leaves it as it is */
} EoTrait;

typedef struct EoLayout {
  uint16_t kind;
  uint16_t traits;
  uint32_t slots;
} EoLayout;

/* Whatever a value points to is read as this until its kind is known, though it may have been
 * written as bytes, a tuple or a site. No other type may stand for things of another kind. */
typedef struct __attribute__((may_alias)) EoObject {
  const EoLayout *layout;
  EoValue parent;
  EoValue slots[];
} EoObject;

/* The first two words alone, to define static things that have no slots. */
typedef struct EoHead {
  const EoLayout *layout;
  EoValue parent;
} EoHead;

/* A place in the source, and the attribute named there, if any. A site also serves as an empty
 * slot: the one for the decoratee holds the site of the application until it is resolved. */
typedef struct EoSite {
  EoHead head;
  EoKey key;
  const char *name;
  const char *file; /* NULL in the library, whose faults are blamed on its caller */
  uint32_t line, column;
} EoSite;

typedef struct EoCode {
  EoLayout layout;
  EoFunction run;
} EoCode;

typedef struct EoForm EoForm;

/* A void has only a slot, a formation only a form, and any other attribute a slot and code. */
typedef struct EoAttribute {
  EoKey key;
  const char *name;
  int32_t slot;
  EoFunction resolve;
  const EoForm *form;
} EoAttribute;

/* The descriptor of a formation. Voids come first, in attributes and in slots. */
struct EoForm {
  EoLayout layout;
  uint32_t voids, count;
  int32_t decoratee_slot; /* where φ, or the result of an atom, is kept; else -1 */
  uint32_t link; /* if not 0, the slot before it holds the decoratee whenever it is ready */
  uint32_t mask;
  const EoAttribute *const *table; /* by key & mask, probed linearly; never full */
  const EoAttribute *attributes;
  const EoAttribute *decoratee;
  EoFunction atom;
  /* Optimized code that gives the data of a copy and remembers nothing of the way, or declines with
   * 0. It is good only where it has no effect. */
  EoFunction shortcut;
  const EoForm *family; /* the same for all that optimized code has for one formation, or NULL */
  const char *name;
};

/* Bytes or a string. `data` is never NULL. It points into `owner`, or to static memory, or else the
 * bytes lie in the object itself, in the place of `owner`. */
typedef struct EoBytes {
  const EoLayout *layout;
  const uint8_t *data;
  size_t size;
  const void *owner;
} EoBytes;

/* Tuples that extend one another share their items; the longest may append in place. */
typedef struct EoItems {
  const EoLayout *layout;
  size_t capacity, used;
  size_t scanned; /* the collector has seen this many */
  EoValue values[];
} EoItems;

typedef struct EoTuple {
  const EoLayout *layout;
  EoItems *items;
  size_t length;
} EoTuple;

extern const EoLayout eo_site_layout, eo_static_bytes_layout, eo_static_string_layout;
extern const EoLayout eo_forced_layout, eo_tuple_layout, eo_items_layout;
extern const EoLayout eo_static_tuple_layout, eo_static_items_layout;
extern const EoLayout eo_bytes_layout, eo_string_layout, eo_static_ascii_layout;
extern const EoBytes eo_booleans[2];
extern const EoHead eo_package; /* the parent of top-level objects */
extern const EoSite eo_nowhere;
extern const EoTuple eo_empty_tuple;

#define EO_VALUE(pointer) ((EoValue)(uintptr_t)(pointer))
#define EO_FALSE EO_VALUE(&eo_booleans[0])
#define EO_TRUE EO_VALUE(&eo_booleans[1])
#define EO_EMPTY EO_VALUE(&eo_nowhere)
#define EO_PACKAGE EO_VALUE(&eo_package)
#define EO_SITE(file, line, column, key, name)                                                     \
  { {&eo_site_layout, 0}, key, name, file, line, column }

/* A double is stored with this added to its bits, which leaves pointers as they are. */
#define EO_NUMBER_OFFSET ((EoValue)1 << 49)
#define EO_NAN_BITS UINT64_C(0x7FF8000000000000)

typedef union EoDouble {
  double number;
  uint64_t bits;
} EoDouble;

static inline bool eo_is_number(EoValue value) { return value >= EO_NUMBER_OFFSET; }

/* The only way from a double to a value. Some negative NaNs would wrap around into the pointers, so
 * these lose their sign here, and no bytes that a program supplies ever become an address. */
static inline EoValue eo_box(double number) {
  EoValue value;
  if (EO_UNLIKELY(
          __builtin_add_overflow((EoDouble){.number = number}.bits, EO_NUMBER_OFFSET, &value)))
    value |= UINT64_C(1) << 63;
  if (!eo_is_number(value)) __builtin_unreachable(); /* lets later tests of it fold away */
  return value;
}

static inline double eo_unbox(EoValue value) {
  return (EoDouble){.bits = value - EO_NUMBER_OFFSET}.number;
}

/* A number has one NaN, whichever the processor produced. */
static inline uint64_t eo_number_bits(double number) {
  if (EO_LIKELY(!__builtin_isnan(number))) return (EoDouble){.number = number}.bits;
  EO_SELDOM();
  return EO_NAN_BITS;
}

static inline double eo_number_from_bits(uint64_t bits) { return (EoDouble){.bits = bits}.number; }

static inline EoValue eo_boolean(bool truth) { return truth ? EO_TRUE : EO_FALSE; }
static inline bool eo_is_boolean(EoValue value) { return value == EO_TRUE || value == EO_FALSE; }

static inline void *eo_pointer(EoValue value) {
  return (void *)(uintptr_t)value; // NOLINT(performance-no-int-to-ptr)
}

static inline EoObject *eo_object(EoValue value) { return eo_pointer(value); }

static inline bool eo_is_ready(EoValue value) {
  return EO_LIKELY(eo_is_number(value)) || eo_object(value)->parent != 0;
}

static inline bool eo_has_kind(EoValue value, EoKind kind) {
  return !eo_is_number(value) && eo_object(value)->layout->kind == kind;
}

static inline bool eo_is_copy_of(EoValue value, const EoForm *form) {
  return !eo_is_number(value) && eo_object(value)->layout == (const EoLayout *)form;
}

/* Data is what dataization gives: a number, a boolean, a string or bytes. Each stands for its
 * bytes, and which of the four it is says nothing about the object that was dataized. */
static inline bool eo_is_data(EoValue value) {
  return EO_LIKELY(eo_is_number(value)) || eo_object(value)->layout->kind <= EO_KIND_STRING;
}

#endif

/* libeo: EO objects for C and C++ programs, and C functions as EO atoms.
 *
 * `eoc build --lib area.eo -o libshapes.a` also writes shapes.h, which includes this file and
 * declares `eo_library_shapes` and one function for each top-level object:
 *
 *     Eo *eo = eo_open(&eo_library_shapes);
 *     EoScope scope = eo_scope_open(eo);
 *     EoRef radius = eo_from_number(eo, 2);
 *     double area;
 *     if (eo_to_number(eo, eo_application(eo, shapes_area(eo), 1, &radius), &area) != EO_OK)
 *       fprintf(stderr, "%s\n%s", eo_message(eo), eo_trace(eo));
 *     eo_scope_close(eo, scope);
 *     eo_close(eo);
 *
 * Every function returns to its caller: none exits, aborts, jumps over a frame of yours or installs
 * a signal handler. One that fails returns a status or a null reference. Given a null reference, a
 * function fails in turn and keeps the first failure, so a chain of calls needs one check, at its
 * end. The instance stays usable after any failure. */
#ifndef EO_H
#define EO_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Instances
 *
 * An instance holds all the state of the objects that are made in it. One thread at a time may use
 * it, and it may move to another between calls. Instances share nothing mutable. */

typedef struct Eo Eo;
typedef struct EoLibrary EoLibrary;

/* NULL if there is no memory. The instance also serves any other library of the same edition of EO.
 * If the library was built for another libeo, everything fails with EO_MISMATCH. */
Eo *eo_open(const EoLibrary *library);

/* Releases all that the instance holds, kept references too. Not for an atom to call. */
void eo_close(Eo *eo);

/* A pointer of yours, for your atoms to find. It is NULL at first. */
void eo_set_context(Eo *eo, void *context);
void *eo_context(Eo *eo);

/* The most memory that the instance may take, which it does in steps of 64 KB or more. */
void eo_limit_heap(Eo *eo, size_t bytes);

/* The most stack that one call may take. Without this, it may take what its thread has, up to 1 GB,
 * or 64 KB of a stack that is not the thread's own, such as a coroutine's. The last 40 KB are a
 * reserve for the C library and your atoms. */
void eo_limit_stack(Eo *eo, size_t bytes);

/* Makes the evaluation in progress, or else the next one, fail with EO_INTERRUPTED; EO's `try` does
 * not catch that. This function alone may be called from any thread and from a signal handler. */
void eo_interrupt(Eo *eo);

/* Failures */

typedef enum EoStatus {
  EO_OK,
  EO_ERROR,       /* an error of the EO program */
  EO_NO_STACK,    /* the recursion is too deep */
  EO_NO_MEMORY,   /* the heap has reached its limit, or the system's */
  EO_INTERRUPTED, /* see eo_interrupt */
  EO_MISUSE,      /* a reference that has been released, or a missing argument */
  EO_MISMATCH,    /* a library built for another libeo, or of another edition than the instance */
} EoStatus;

/* These describe the latest failure. The trace has a line `file:line:column` for each place in the
 * EO source, innermost first. The texts are never NULL, and last until the next failure. */
EoStatus eo_status(Eo *eo);
const char *eo_message(Eo *eo);
const char *eo_trace(Eo *eo);

/* Streams */

/* Replaces the instance's standard streams. Each function returns how many bytes it moved, or -1
 * for an error; `read` returns 0 at the end of the input. They must not use the instance. NULL
 * stands for descriptor 0 or 1; C's `stdout` is flushed first, which keeps the two in order. All
 * output has been handed over by the time that C code runs again. */
typedef ptrdiff_t (*EoRead)(void *context, void *buffer, size_t size);
typedef ptrdiff_t (*EoWrite)(void *context, const void *data, size_t size);
EoStatus eo_redirect(Eo *eo, EoRead read, EoWrite write, void *context);

/* References and scopes
 *
 * A reference is a small value that may be copied and stored anywhere. It belongs to one instance
 * and to the scope that was open when it was made, or else lasts as long as the instance. An object
 * lives while a reference or a live object leads to it. */

typedef struct EoRef {
  uint64_t bits; /* zero in a null reference */
} EoRef;

typedef struct EoScope {
  size_t depth;
} EoScope;

static inline bool eo_is_null(EoRef ref) { return ref.bits == 0; }

/* Closing a scope releases the references made since it was opened, in inner scopes too. */
EoScope eo_scope_open(Eo *eo);
void eo_scope_close(Eo *eo, EoScope scope);

/* Closes the scope, and gives a reference to the same object in the scope around it. */
EoRef eo_scope_return(Eo *eo, EoScope scope, EoRef ref);

/* A reference to the same object that no scope releases, only eo_release. */
EoRef eo_keep(Eo *eo, EoRef ref);
void eo_release(Eo *eo, EoRef kept);

/* Making objects. Nothing is evaluated until a request needs it. */

EoRef eo_from_number(Eo *eo, double number);
EoRef eo_from_bool(Eo *eo, bool truth);
EoRef eo_from_string(Eo *eo, const char *utf8);
EoRef eo_from_bytes(Eo *eo, const void *data, size_t size);
EoRef eo_from_tuple(Eo *eo, size_t count, const EoRef *elements);

/* `object.name`. In this file, the name "^" is the parent and "@" is the decoratee. */
EoRef eo_dispatch(Eo *eo, EoRef object, const char *name);

/* `object a b c`: a copy of the object whose first voids are the arguments. */
EoRef eo_application(Eo *eo, EoRef object, size_t count, const EoRef *arguments);

/* The C function of an atom. `self` is the copy that it runs for, and the result stands for that
 * copy's decoratee. It runs in a scope of its own, and may call anything in this file but eo_close.
 * A null result raises the latest failure in EO. It must return: no longjmp, no exception. */
typedef EoRef (*EoAtom)(Eo *eo, EoRef self);

/* `[a b c]`: a formation with these voids, which is an atom unless `atom` is NULL. */
EoRef eo_formation(Eo *eo, size_t count, const char *const *voids, EoAtom atom);

/* Makes an EO error the latest failure, and gives a null reference for an atom to return. */
EoRef eo_failure(Eo *eo, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Requests. These evaluate as much as they need. */

/* An attribute of the object, or of the first of its decoratees that has it. */
EoRef eo_ref_take(Eo *eo, EoRef object, const char *name);

/* Fills a void. Objects are immutable, so this reference moves on to a copy with the void filled,
 * and whatever else holds the object sees no change. */
EoStatus eo_ref_put(Eo *eo, EoRef object, const char *name, EoRef value);

/* A copy that remembers nothing of what the object has evaluated. */
EoRef eo_ref_copy(Eo *eo, EoRef object);

/* The object's data, which may be converted any number of times with no further evaluation. */
EoRef eo_ref_dataize(Eo *eo, EoRef object);

/* Conversions. They leave the result alone if they fail. */

typedef struct EoSpan {
  const uint8_t *data;
  size_t size;
} EoSpan;

/* Each dataizes the object. Strings and bytes belong to the open scope; a string ends in NUL. */
EoStatus eo_to_number(Eo *eo, EoRef object, double *number);
EoStatus eo_to_bool(Eo *eo, EoRef object, bool *truth);
EoStatus eo_to_string(Eo *eo, EoRef object, const char **utf8);
EoStatus eo_to_bytes(Eo *eo, EoRef object, EoSpan *bytes);

/* The length of a tuple, and one of its elements. */
EoStatus eo_to_length(Eo *eo, EoRef tuple, size_t *length);
EoRef eo_to_element(Eo *eo, EoRef tuple, size_t index);

#ifdef __cplusplus
}
#endif

#endif

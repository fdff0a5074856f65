/* The kinds of value at run time, as a set. */
#ifndef EOC_IR_KINDS_H
#define EOC_IR_KINDS_H

typedef enum Kinds {
  KIND_NUMBER = 1 << 0,
  KIND_FALSE = 1 << 1,
  KIND_TRUE = 1 << 2,
  KIND_BYTES = 1 << 3,
  KIND_STRING = 1 << 4,
  KIND_TUPLE = 1 << 5,
  KIND_BOTTOM = 1 << 6, /* a terminated computation */
  KIND_RECORD = 1 << 7, /* any other copy of a formation */
  KIND_EMPTY = 1 << 8,  /* no value, but the mark of a slot that has none */
  KIND_LAZY = 1 << 9,   /* a thunk, which gives one of the other kinds in the set */

  KINDS_BOOLEAN = KIND_FALSE | KIND_TRUE,
  KINDS_DATA = KIND_NUMBER | KINDS_BOOLEAN | KIND_BYTES | KIND_STRING,
  KINDS_OBJECT = KINDS_DATA | KIND_TUPLE | KIND_BOTTOM | KIND_RECORD,
  KINDS_ANY = KINDS_OBJECT | KIND_EMPTY | KIND_LAZY,
} Kinds;

#endif

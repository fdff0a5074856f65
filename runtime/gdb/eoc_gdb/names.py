"""Finds attributes by name, for the command and the function `eo`."""

import re
from typing import Optional

import gdb

from .reading import (
    FORMATION,
    attributes_of,
    element_of,
    is_eo_frame,
    is_marker,
    kind_of,
    layout_of,
    length_of,
    number_of,
    outcome_of,
    parent_of,
    peek,
    slot_of,
    word_of,
)
from .showing import Speller

LONGEST_CHAIN = 10_000  # of decoratees or of parents


def self_of(frame: gdb.Frame) -> Optional[int]:
    if not is_eo_frame(frame) or re.search(r"_S\d+_Run$", frame.name() or ""):
        return None  # an optimized thunk is given itself, and not its object
    try:
        value = frame.read_var("self")
        return None if value.is_optimized_out else word_of(value)
    except (ValueError, gdb.error):
        return None


def require_process() -> None:
    if gdb.selected_thread() is None:
        raise gdb.GdbError("The program is not being run.")


def current_self() -> int:
    require_process()
    value = self_of(gdb.selected_frame())
    if value is None:
        raise gdb.GdbError("This frame has no `self`: it is of the runtime, of C, or optimized.")
    return value


def own_slot(value: int, name: str) -> Optional[int]:
    rows = attributes_of(value) if kind_of(value) == "COPY" else ()
    return next((slot for found, slot, _ in rows if found == name), None)


def stored(copy: int, slot: int, name: str) -> int:
    if slot == FORMATION:
        raise gdb.GdbError(f"`{name}` is a formation: each use makes a new copy of it.")
    if slot < 0:
        raise gdb.GdbError(f"`{name}` has been optimized out.")
    return peek(slot_of(copy, slot))


def take(value: int, name: str) -> int:
    """A dispatch, through the decoratees that the program has resolved already."""
    parent = parent_of(value) if name == "^" else None
    if parent is not None:
        return parent
    holder = value
    for _ in range(LONGEST_CHAIN):
        kind = kind_of(holder)
        if kind == "TUPLE" and name.isdecimal() and int(name) < length_of(holder):
            return peek(element_of(holder, int(name)))
        if kind in ("THUNK", "SITE", "TRAIL"):
            raise gdb.GdbError(f"`{name}` would be sought in an object that is not evaluated yet.")
        if kind != "COPY" or is_marker(holder):
            break
        slot = own_slot(holder, name)
        if slot is not None:
            return stored(holder, slot, name)
        slot = int(layout_of(holder, "EoForm")["decoratee_slot"])
        if slot < 0:
            break
        holder = peek(slot_of(holder, slot))
    raise gdb.GdbError(f"{Speller(is_brief=True).spell(value)} stores no `{name}`.")


def look_up(path: str, start: Optional[int] = None) -> int:
    """As in the source, the first name may be that of an attribute of an enclosing object."""
    names = path.split(".")
    value = peek(current_self() if start is None else start)
    scope: Optional[int] = value
    if names[0] == "$":
        names.pop(0)
    elif start is None:
        for _ in range(LONGEST_CHAIN):
            if scope is None or own_slot(scope, names[0]) is not None:
                break
            scope = parent_of(scope)
        if scope is None and names[0] != "^":
            raise gdb.GdbError(f"No object around this line has `{names[0]}`.")
    value = value if scope is None else scope
    for name in names:
        value = take(value, name)
    return value


class EoCommand(gdb.Command):
    """Show an EO attribute, without evaluating anything.
    Usage: eo [NAME[.NAME]...]

    A name is an attribute, $, ^, @, or the index of an element of a tuple.
    With no name, show the current object."""

    def invoke(self, argument: str, from_tty: bool) -> None:
        gdb.write(Speller().spell(look_up(argument.strip() or "$")) + "\n")


class EoFunction(gdb.Function):
    """Give an EO attribute, without evaluating anything.
    Usage: $eo("NAME[.NAME]..." [, VALUE])

    The names start from VALUE, or else from the current object. A number is given as a double,
    for use in conditions, and anything else as an EoValue."""

    def invoke(self, *arguments: gdb.Value) -> gdb.Value:
        if len(arguments) not in (1, 2):
            raise gdb.GdbError('Usage: $eo("NAME" [, VALUE])')
        start = word_of(arguments[1]) if len(arguments) == 2 else None
        value = look_up(arguments[0].string(), start)
        outcome = outcome_of(value)
        if outcome is not None and kind_of(outcome) == "NUMBER":
            return gdb.Value(number_of(outcome))
        return gdb.Value(value).cast(gdb.lookup_type("EoValue"))

"""Spells EO values as text."""

import os
import re
from typing import Optional

import gdb

from .reading import (
    FORMATION,
    attributes_of,
    bytes_of,
    element_of,
    entries_of,
    is_made_up,
    is_marker,
    is_plumbing,
    is_standard,
    is_terminated,
    kind_of,
    layout_of,
    length_of,
    number_of,
    outcome_of,
    parent_of,
    past_calls,
    peek,
    slot_of,
    text_of,
    word_of,
)

DEEPEST = 4
INNER_ELEMENTS, INNER_BYTES = 10, 60  # of a part, so that it leaves room for the other parts
ESCAPES = {'"': '\\"', "\\": "\\\\", "\n": "\\n", "\t": "\\t", "\r": "\\r"}


def spell_number(number: float) -> str:
    return repr(number).removesuffix(".0")


def spell_character(character: str) -> str:
    if character in ESCAPES:
        return ESCAPES[character]
    if "\udc80" <= character <= "\udcff":
        return f"\\x{ord(character) - 0xDC00:02X}"
    try:
        character.encode(gdb.host_charset())
    except (UnicodeError, LookupError):
        return character.encode("unicode_escape").decode()
    return character if character.isprintable() else f"\\u{ord(character):04X}"


def spell_name(name: str) -> str:
    return "".join(map(spell_character, name))


def spell_thunk(thunk: int) -> str:
    place = gdb.find_pc_line(int(layout_of(thunk, "EoCode")["run"]))
    if place.symtab is None or is_plumbing(place.symtab):
        return "<unevaluated>"
    return f"<unevaluated {os.path.basename(place.symtab.filename)}:{place.line}>"


class Speller:
    """Spells one value. All its parts draw on one budget, which is gdb's `print elements`."""

    def __init__(self, is_brief: bool = False) -> None:
        limit = gdb.parameter("print elements")
        self.budget = limit if isinstance(limit, int) and limit > 0 else 1_000_000
        self.is_brief = is_brief
        if is_brief:
            self.budget = min(self.budget, 40)
        self.path: list[int] = []

    def spell(self, value: int) -> str:
        self.budget -= 1
        try:
            return self.spell_known(peek(value))
        except gdb.error:
            return f"<no EO value at {value:#x}>"

    def spell_known(self, value: int) -> str:
        if kind_of(value) == "COPY" and is_standard(value):
            # `n.minus 1` is a number to whoever wrote it.
            value = outcome_of(value) or past_calls(value)
        kind = kind_of(value)
        if kind == "NUMBER":
            return spell_number(number_of(value))
        if kind == "BOOLEAN":
            return "true" if any(bytes_of(value, 1)[0]) else "false"
        if kind in ("STRING", "BYTES"):
            return self.spell_data(value, kind)
        if kind == "THUNK":
            return spell_thunk(value)
        if kind == "SITE":
            return "<unevaluated>"
        if kind == "TRAIL":
            return "<not kept>"
        if kind not in ("TUPLE", "COPY"):
            return f"<no EO value at {value:#x}>"
        if value in self.path:
            return "<cycle>"
        self.path.append(value)
        try:
            return self.spell_tuple(value) if kind == "TUPLE" else self.spell_copy(value)
        finally:
            self.path.pop()

    def spell_data(self, value: int, kind: str) -> str:
        data, size = bytes_of(value, INNER_BYTES if self.path else self.budget + 1)
        self.budget -= len(data) // 4
        rest = f"... ({size} bytes)" if len(data) < size else ""
        if kind == "BYTES":
            return data.hex("-").upper() + {0: "--", 1: "-"}.get(size, "") + rest
        text = data.decode("utf-8", "ignore" if rest else "surrogateescape")
        return f'"{spell_name(text)}"{rest}'

    def is_spent(self) -> bool:
        return self.budget <= 0 or len(self.path) > (2 if self.is_brief else DEEPEST)

    def spell_table(self, table: int) -> str:
        entries, size = entries_of(table), int(number_of(element_of(table, 1)))
        parts = []
        for key, value in (entries or [])[:INNER_ELEMENTS]:
            if not self.is_spent():
                parts.append(f"{self.spell(key)}: {self.spell(value)}")
        if len(parts) < size:
            parts.append(f"... ({size} entries)")
        return f"{{{', '.join(parts)}}}"

    def spell_tuple(self, value: int) -> str:
        length = length_of(value)
        if length == 1 and element_of(value, 0) == value:
            return self.spell_table(value)
        parts = ["*"]
        for i in range(length):
            if self.is_spent() or (len(self.path) > 1 and i == INNER_ELEMENTS):
                parts.append(f"... ({length} elements)")
                break
            parts.append(self.spell(element_of(value, i)))
        return f"({' '.join(parts)})"

    def spell_copy(self, copy: int) -> str:
        if is_marker(copy):
            return f"{title_of(copy)}[<optimized out>]"
        if is_terminated(copy):
            # Its first slot is the program's message, and its second the runtime's.
            given = [slot_of(copy, i) for i in (0, 1) if kind_of(slot_of(copy, i)) != "SITE"]
            return f"<terminated: {self.spell(given[0])}>" if given else "<terminated>"
        outcome = outcome_of(copy)
        if outcome is None:
            return self.spell_attributes(copy)
        return f"{self.spell_attributes(copy)} -> {self.spell(outcome)}"

    def spell_attributes(self, copy: int) -> str:
        shows_all = len(self.path) == 1 and not self.is_brief and not is_standard(copy)
        parent = parent_of(copy)
        parts = []
        if parent is not None and kind_of(parent) != "COPY" and not self.is_spent():
            parts.append(f"^ = {self.spell(parent)}")
        for name, slot, is_void in attributes_of(copy):
            if is_made_up(name) or not (is_void or shows_all):
                continue
            if self.is_spent():
                parts.append("...")
                break
            parts.append(f"{spell_name(name)} = {self.spell_slot(copy, slot, is_void)}")
        return f"{title_of(copy)}[{', '.join(parts)}]"

    def spell_slot(self, copy: int, slot: int, is_void: bool) -> str:
        if slot < 0:
            self.budget -= 1
            return "<formation>" if slot == FORMATION else "<optimized out>"
        value = slot_of(copy, slot)
        return "?" if is_void and kind_of(value) == "SITE" else self.spell(value)


def title_of(copy: int) -> str:
    """The name of a formation that has none ends in its voids, which are about to be shown."""
    return re.sub(r"\[[^\[]*\]$", "", spell_name(text_of(layout_of(copy, "EoForm")["name"])))


class ValuePrinter:
    def __init__(self, value: gdb.Value) -> None:
        self.value = value

    def to_string(self) -> str:
        return Speller().spell(word_of(self.value))


def find_printer(value: gdb.Value) -> Optional[ValuePrinter]:
    is_eo = value.type.unqualified().name == "EoValue"
    return ValuePrinter(value) if is_eo and not value.is_optimized_out else None

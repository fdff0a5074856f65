"""Reads EO values from the memory of a program."""

import re
import struct
from collections.abc import Iterator
from typing import Optional

import gdb


WORD = 8
NUMBER_OFFSET = 1 << 49  # EO_NUMBER_OFFSET
SPENT = 1 << 11  # EO_SPENT
LONGEST_HOP = 64  # of values that stand for another, at each place in what is shown
TABLE_FIELDS, JOURNAL_HEADER, LINE = 4, 32, struct.Struct("3Q4I")  # see memory/heap.h
DATA = ("NUMBER", "BOOLEAN", "STRING", "BYTES")
FORMATION = -2  # in the place of a slot, where -1 is for one that the optimizer has dropped
SPELLINGS = {"φ": "@", "ρ": "^"}


def view(value: int, name: str) -> gdb.Value:
    return gdb.Value(value).cast(gdb.lookup_type(name).pointer()).dereference()


def word_of(value: gdb.Value) -> int:
    return int(value) % (1 << 64)


def text_of(pointer: gdb.Value) -> str:
    return pointer.string("utf-8", "replace")


def number_of(value: int) -> float:
    return float(struct.unpack("d", struct.pack("Q", value - NUMBER_OFFSET))[0])


def kind_of(value: int) -> str:
    """NUMBER, or the name of an EoKind without its prefix."""
    if value >= NUMBER_OFFSET:
        return "NUMBER"
    kind = int(view(value, "EoObject")["layout"]["kind"])
    names = {field.enumval: field.name for field in gdb.lookup_type("EoKind").fields()}
    return (names.get(kind) or "").removeprefix("EO_KIND_")


def layout_of(value: int, name: str) -> gdb.Value:
    return view(int(view(value, "EoObject")["layout"]), name)


def slot_of(value: int, index: int) -> int:
    return word_of(view(int(view(value, "EoObject")["slots"].address) + index * WORD, "EoValue"))


def bytes_of(value: int, most: int) -> tuple[bytes, int]:
    """The first bytes of data, and how many there are in all."""
    data = view(value, "EoBytes")
    size = int(data["size"])
    count = min(size, most)
    memory = gdb.selected_inferior().read_memory(int(data["data"]), count) if count else b""
    return bytes(memory), size


def length_of(value: int) -> int:
    return int(view(value, "EoTuple")["length"])


def element_of(value: int, index: int) -> int:
    first = int(view(value, "EoTuple")["items"]["values"].address)
    return word_of(view(first + index * WORD, "EoValue"))


def entries_of(table: int) -> Optional[list[tuple[int, int]]]:
    """The keys and values of a map, or None if a trie has changed them; see atoms/table.c."""
    if int(view(table, "EoTuple")["items"]["used"]) > TABLE_FIELDS:
        return None
    count = element_of(table, 3) - NUMBER_OFFSET
    memory = gdb.selected_inferior().read_memory(
        element_of(table, 2) + JOURNAL_HEADER, count * LINE.size
    )
    return [
        (key, value)
        for _, key, value, _, _, later, _ in LINE.iter_unpack(bytes(memory))
        if not 0 < later <= count and (value >= NUMBER_OFFSET or not is_removal(value))
    ]


def is_removal(value: int) -> bool:
    return symbol_at(gdb.Value(value).cast(gdb.lookup_type("void").pointer())) == "eo_removal"


def symbol_at(pointer: gdb.Value) -> str:
    """The name of a function or a constant, which the symbol table has even without -g."""
    return pointer.format_string(symbols=True).partition("<")[2].rstrip(">")


def peek(value: int) -> int:
    """Looks through forced thunks, and through those that the runtime wraps around a value."""
    for _ in range(LONGEST_HOP):
        kind = kind_of(value)
        runner = symbol_at(layout_of(value, "EoCode")["run"]) if kind == "THUNK" else None
        if kind == "FORCED" or runner == "duplicate_lazy":
            value = slot_of(value, 0)
        elif runner == "read_lent":
            pair = slot_of(value, 0)
            value = slot_of(element_of(pair, 0), int(number_of(element_of(pair, 1))))
        else:
            break
    return value


def is_terminated(copy: int) -> bool:
    form = int(view(copy, "EoObject")["layout"])
    return any(
        int(symbol.value()["bottom"]) == form
        for symbol in gdb.lookup_static_symbols("roles")
        if str(symbol.type).endswith("EoRoles")
    )


def is_standard(copy: int) -> bool:
    """The symbols of the standard library have its edition after their prefix."""
    return re.match(r"eo_\d", symbol_at(view(copy, "EoObject")["layout"])) is not None


def is_marker(copy: int) -> bool:
    """Optimized code passes one in the place of a record whose slots are in other variables."""
    return symbol_at(view(copy, "EoObject").address).endswith("_Marker")


def outcome_of(value: int) -> Optional[int]:
    """The data, tuple or terminated computation that a value is known by now to decorate."""
    for _ in range(LONGEST_HOP):
        kind = kind_of(value)
        if kind in DATA or kind == "TUPLE" or (kind == "COPY" and is_terminated(value)):
            return value
        if kind not in ("COPY", "TRAIL") or is_marker(value):
            break
        # The first slot of a trail is the end of the chain that it stands for.
        slot = int(layout_of(value, "EoForm")["decoratee_slot"]) if kind == "COPY" else 0
        if slot < 0:
            break
        value = peek(slot_of(value, slot))
    return None


def past_calls(value: int) -> int:
    """Looks through the calls whose results are known, such as the `with` that gave a map."""
    for _ in range(LONGEST_HOP):
        if kind_of(value) != "COPY" or is_marker(value):
            break
        form = layout_of(value, "EoForm")
        slot = int(form["decoratee_slot"])
        result = peek(slot_of(value, slot)) if slot >= 0 else None
        if result is None or not int(form["layout"]["traits"]) & SPENT or kind_of(result) != "COPY":
            break
        value = result
    return value


def attributes_of(copy: int) -> Iterator[tuple[str, int, bool]]:
    """The name and slot of each attribute, and whether it is a void."""
    form = layout_of(copy, "EoForm")
    voids = int(form["voids"])
    # Most forms of optimized code keep no count, but the C compiler has described their arrays.
    count = max(int(form["count"]), voids)
    if not int(form["count"]) and int(form["attributes"]):
        count = max(count, rows_of_optimized(form))
    for i in range(count):
        row = form["attributes"][i]
        name = text_of(row["name"]).removeprefix("🌵")  # of a private attribute's handle
        slot = FORMATION if int(row["form"]) else int(row["slot"])
        yield SPELLINGS.get(name, name), slot, i < voids


def rows_of_optimized(form: gdb.Value) -> int:
    for symbol in gdb.lookup_static_symbols(symbol_at(form["attributes"])):
        rows = symbol.value()
        if int(rows.address) == int(form["attributes"]):
            return int(rows.type.sizeof // form["attributes"].type.target().sizeof)
    return 0


def is_made_up(name: str) -> bool:
    return "🌵" in name or "!" in name


def is_plumbing(symtab: gdb.Symtab) -> bool:
    return symtab.filename.endswith("<generated>") or "include/eoc/eo/" in symtab.filename


def is_eo_frame(frame: gdb.Frame) -> bool:
    """Generated functions are told by their names, since an EO file may have any."""
    symtab = frame.find_sal().symtab
    if symtab is None or is_plumbing(symtab) or symtab.filename.endswith((".c", ".h")):
        return False
    return (frame.name() or "").startswith("eo_")


def parent_of(value: int) -> Optional[int]:
    parent = word_of(view(value, "EoObject")["parent"]) if kind_of(value) == "COPY" else 0
    return parent if parent not in (0, value) else None

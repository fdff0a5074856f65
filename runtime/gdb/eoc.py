"""Shows EO values and frames in gdb; docs/debugging.md is the manual.

It only reads memory, and never calls into the program. The types that it reads by are those of
runtime/include/eo/value.h, which compiler/emit/debugging.c puts in every file built with -g.
"""

import contextlib
import os
import re
import struct
from collections.abc import Iterator
from typing import Optional

import gdb
from gdb.FrameDecorator import FrameDecorator  # type: ignore[import]  # it has no stub

Place = tuple[str, int]

WORD = 8
NUMBER_OFFSET = 1 << 49  # EO_NUMBER_OFFSET
SPENT = 1 << 11  # EO_SPENT
DEEPEST = 4
INNER_ELEMENTS, INNER_BYTES = 10, 60  # of a part, so that it leaves room for the other parts
LONGEST_HOP = 64  # of values that stand for another, at each place in what is shown
LONGEST_CHAIN = 10_000  # of decoratees or of parents
TABLE_FIELDS, JOURNAL_HEADER, LINE = 4, 32, struct.Struct("3Q4I")  # see memory/heap.h
DATA = ("NUMBER", "BOOLEAN", "STRING", "BYTES")
NEAREST_FRAMES = 200
FORMATION = -2  # in the place of a slot, where -1 is for one that the optimizer has dropped
EACH_LINE = "eo_line"  # the function that every line calls at -O0
SPELLINGS = {"φ": "@", "ρ": "^"}
ESCAPES = {'"': '\\"', "\\": "\\\\", "\n": "\\n", "\t": "\\t", "\r": "\\r"}

# Reading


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


# Showing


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


# Finding attributes by name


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


def parent_of(value: int) -> Optional[int]:
    parent = word_of(view(value, "EoObject")["parent"]) if kind_of(value) == "COPY" else 0
    return parent if parent not in (0, value) else None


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


# Stepping


def whereabouts(frame: Optional[gdb.Frame]) -> Optional[tuple[gdb.Frame, int]]:
    return None if frame is None else (frame, frame.find_sal().line)


class NextLine(gdb.Breakpoint):
    """Stops for any line but the one that is about to make its own call."""

    def __init__(self) -> None:
        super().__init__(EACH_LINE, internal=True)
        self.silent = True
        frame = gdb.newest_frame()
        self.start = whereabouts(frame) if frame.find_sal().pc == int(frame.pc()) else None

    def stop(self) -> bool:
        start, self.start = self.start, None
        return whereabouts(gdb.newest_frame().older()) != start


class StepCommand(gdb.Command):
    """Run to the next EO line that is evaluated, wherever it is.
    Usage: eo-step"""

    def invoke(self, argument: str, from_tty: bool) -> None:
        require_process()
        if gdb.lookup_static_symbol(EACH_LINE) is None:
            raise gdb.GdbError("Only a program built with -g at -O0 can be stepped by EO lines.")
        trap = NextLine()
        try:
            gdb.execute("continue")
        finally:
            trap.delete()
        if gdb.selected_thread() is not None and gdb.newest_frame().name() == EACH_LINE:
            gdb.FinishBreakpoint(internal=True).silent = True
            gdb.execute("continue")
            place = gdb.newest_frame().find_sal()
            gdb.write(f"{Speller(is_brief=True).spell(current_self())} at ")
            gdb.write(f"{place.symtab.filename}:{place.line}\n")
            gdb.execute(f"list {place.line},{place.line}")


# Backtraces


def is_plumbing(symtab: gdb.Symtab) -> bool:
    return symtab.filename.endswith("<generated>") or "include/eoc/eo/" in symtab.filename


def is_eo_frame(frame: gdb.Frame) -> bool:
    """Generated functions are told by their names, since an EO file may have any."""
    symtab = frame.find_sal().symtab
    if symtab is None or is_plumbing(symtab) or symtab.filename.endswith((".c", ".h")):
        return False
    return (frame.name() or "").startswith("eo_")


class EoFrame(FrameDecorator):  # type: ignore[misc]
    """A frame of the general path, named for its object and with the voids of that."""

    def __init__(self, base: FrameDecorator, copy: int) -> None:
        super().__init__(base)
        self.copy = copy

    def function(self) -> str:
        return Speller(is_brief=True).spell(self.copy)

    def frame_args(self) -> None:
        return None


class WaitingFrame(FrameDecorator):  # type: ignore[misc]
    """A frame of the runtime or the library, placed at the EO expression that it works for."""

    def __init__(self, base: FrameDecorator, place: Place) -> None:
        super().__init__(base)
        self.place = place

    def function(self) -> object:
        return super().function() if self.inferior_frame().newer() is None else "<waiting>"

    def filename(self) -> str:
        return self.place[0]

    def line(self) -> int:
        return self.place[1]

    def frame_args(self) -> None:
        return None


def find_instance() -> Optional[gdb.Value]:
    """In a frame nearby, or else where the start of the program has left it."""
    frame: Optional[gdb.Frame] = gdb.newest_frame()
    for _ in range(NEAREST_FRAMES):
        if frame is None:
            break
        with contextlib.suppress(ValueError, RuntimeError):
            instance = frame.read_var("eo")
            if str(instance.type) == "Eo *":
                return view(int(instance), "Eo")
        frame = frame.older()
    symbol = gdb.lookup_static_symbol("eo_debug_instance")
    return symbol.value().dereference() if symbol is not None and int(symbol.value()) else None


class Trace:
    """The runtime's own list of sites. Its links are locals, so each lies in one frame of C."""

    def __init__(self) -> None:
        instance = find_instance()
        self.latest = int(instance["site"]) if instance is not None else 0
        self.link = int(instance["frame"]) if instance is not None else 0

    def place_of(self, frame: gdb.Frame) -> Optional[Place]:
        """Takes the frames in order, from the innermost."""
        sites = [self.latest]
        self.latest = 0
        caller = frame.older()
        end = int(caller.read_register("sp")) if caller is not None else 0
        with contextlib.suppress(gdb.error):
            while 0 < self.link < end:
                link = view(self.link, "EoFrame")
                sites.append(int(link["site"]))
                self.link = int(link["outer"]) if int(link["outer"]) > self.link else 0
            for site in (view(address, "EoSite") for address in sites if address):
                if int(site["file"]):
                    return text_of(site["file"]), int(site["line"])
        return None


def is_users_c(frame: gdb.Frame) -> bool:
    symtab = frame.find_sal().symtab
    is_libc = "/libc." in (gdb.solib_name(int(frame.pc())) or "")
    return symtab is not None and not is_plumbing(symtab) and not is_libc


class EoFrameFilter:
    """Leaves out the frames of the runtime, but for those that tell of an EO line."""

    name = "eo"
    priority = 100
    enabled = True

    def filter(self, frames: Iterator[FrameDecorator]) -> Iterator[FrameDecorator]:
        try:
            gdb.lookup_type("EoRoles")
        except gdb.error:  # not a program of eoc, or not built with -g
            return frames
        return self.select(frames)

    def select(self, frames: Iterator[FrameDecorator]) -> Iterator[FrameDecorator]:
        trace = Trace()
        held: Optional[WaitingFrame] = None  # until it is known not to repeat the next EO frame
        for decorator in frames:
            frame = decorator.inferior_frame()
            place = trace.place_of(frame)
            is_eo = is_eo_frame(frame)
            is_shown = is_eo or is_users_c(frame)
            if held and (is_shown or place):
                if not is_eo or held.place[1] != frame.find_sal().line:
                    yield held
                held = None
            if is_shown:
                copy = self_of(frame)
                yield decorator if copy is None else EoFrame(decorator, copy)
            elif frame.newer() is None:
                yield WaitingFrame(decorator, place) if place else decorator
            elif place:
                held = WaitingFrame(decorator, place)
        if held:
            yield held


filters = vars(gdb)["frame_filters"]
if EoFrameFilter.name not in filters:  # gdb runs the script again for each program that names it
    filters[EoFrameFilter.name] = EoFrameFilter()
    gdb.pretty_printers.append(find_printer)
    EoCommand("eo", gdb.COMMAND_DATA)
    EoFunction("eo")
    StepCommand("eo-step", gdb.COMMAND_RUNNING)
    gdb.execute(f"skip -function {EACH_LINE}", to_string=True)
    gdb.execute("skip -gfile */include/eoc/eo/*.h", to_string=True)

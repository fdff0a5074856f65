"""Backtraces of EO frames alone."""

import contextlib
from collections.abc import Iterator
from typing import Optional

import gdb
from gdb.FrameDecorator import FrameDecorator  # type: ignore[import]  # it has no stub

from .names import self_of
from .reading import is_eo_frame, is_plumbing, text_of, view
from .showing import Speller

Place = tuple[str, int]
NEAREST_FRAMES = 200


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

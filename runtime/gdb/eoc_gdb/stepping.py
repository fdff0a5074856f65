"""The command `eo-step`."""

from typing import Optional

import gdb


from .names import current_self, require_process
from .showing import Speller

EACH_LINE = "eo_line"  # the function that every line calls at -O0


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

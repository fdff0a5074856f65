"""Shows EO values and frames in gdb; docs/debugging.md is the manual.

It only reads memory, and never calls into the program. The types that it reads by are those of
runtime/include/eo/value.h, which compiler/emit/debugging.c puts in every file built with -g.
"""


import gdb

from .backtraces import EoFrameFilter
from .names import EoCommand, EoFunction
from .showing import find_printer
from .stepping import EACH_LINE, StepCommand


def install() -> None:
    filters = vars(gdb)["frame_filters"]
    if EoFrameFilter.name in filters:  # gdb runs the script again for each program that names it
        return
    filters[EoFrameFilter.name] = EoFrameFilter()
    gdb.pretty_printers.append(find_printer)
    EoCommand("eo", gdb.COMMAND_DATA)
    EoFunction("eo")
    StepCommand("eo-step", gdb.COMMAND_RUNNING)
    gdb.execute(f"skip -function {EACH_LINE}", to_string=True)
    gdb.execute("skip -gfile */include/eoc/eo/*.h", to_string=True)

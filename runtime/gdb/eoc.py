"""The script that gdb loads. It installs the package beside it."""

import os
import sys

sys.path.append(os.path.dirname(os.path.realpath(__file__)))
writes_bytecode = not sys.dont_write_bytecode
sys.dont_write_bytecode = True  # nothing is written to eoc's prefix
try:
    import eoc_gdb
finally:
    sys.dont_write_bytecode = not writes_bytecode
eoc_gdb.install()

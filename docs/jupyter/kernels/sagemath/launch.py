"""
Start Sage's Jupyter kernel, also on the modular wheels.

The kernel takes its global names from ``sage.all_cmdline``, which only whole Sage has.
Where that is missing, the names of the installed wheels take its place.
"""

import importlib.util
import runpy
import sys
from types import ModuleType

if importlib.util.find_spec("sage.all_cmdline") is None:
    names = sys.modules["sage.all_cmdline"] = ModuleType("sage.all_cmdline")
    for wheel in ("combinat", "modules", "graphs", "repl"):
        exec(f"from sage.all__sagemath_{wheel} import *", vars(names))

runpy.run_module("sage.repl.ipython_kernel", run_name="__main__")

"""Load Sage. Imported first, because a cold import of a Sage submodule fails on a cycle."""

import importlib
import importlib.util
import os
import sys
from contextlib import suppress
from pathlib import Path

_ADVICE = """sage_flaghom needs SageMath, which this Python cannot import. In the source folder,
either install the package into your Sage, with
    sage -pip install .
or, if that Sage has no -pip,
    "$(sage -c 'import sys; print(sys.executable)')" -m pip install .
or add the modular Sage wheels to this Python, with
    python -m pip install ".[passagemath]"
"""


def _locate_sage() -> None:
    """A system's Sage looks for its files in a virtual environment, and GAP then crashes."""
    with suppress(ImportError):
        folders = Path(getattr(importlib.util.find_spec("sage"), "origin", None) or "").parents
        if Path(sys.prefix) not in folders and Path(sys.base_prefix) in folders:
            os.environ.setdefault("SAGE_LOCAL", sys.base_prefix)


def _load_sage() -> None:
    if "sage.all" in sys.modules:
        return
    _locate_sage()
    for modules in (["sage.all__sagemath_combinat", "sage.all__sagemath_modules"], ["sage.all"]):
        try:
            for module in modules:
                importlib.import_module(module)
            return
        except ModuleNotFoundError as error:
            if error.name not in ("sage", *modules):
                raise
    raise ModuleNotFoundError(_ADVICE, name="sage")


_load_sage()

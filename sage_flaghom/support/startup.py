"""Load Sage. Imported first, because a cold import of a Sage submodule fails on a cycle."""

import importlib
import sys

_ADVICE = (
    "sage_flaghom needs SageMath, which this Python cannot import. Either install the "
    "package into Sage, with 'sage -pip install .' in its source folder, or add the modular "
    "Sage wheels to this Python, with 'python -m pip install \".[passagemath]\"'"
)


def _load_sage() -> None:
    if "sage.all" in sys.modules:
        return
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

"""The names of a Sage prompt, on whole Sage and on passagemath alike."""

# ruff: noqa: F403
import sage_flaghom as _loads_sage  # noqa: F401

try:
    from sage.all import *
except ModuleNotFoundError:
    from sage.all__sagemath_repl import *  # First, as it takes int for Integer.

    # isort: split
    from sage.all__sagemath_combinat import *
    from sage.all__sagemath_graphs import *
    from sage.all__sagemath_modules import *

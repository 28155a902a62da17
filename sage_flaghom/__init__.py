r"""
Complete flagged homogeneous, key, atom and Schubert polynomials for SageMath.

This implements Henry Ehrhard, *Complete Flagged Homogeneous Polynomials* (2023).
The names in ``__all__``, and the methods of what they return, are the public
interface. The modules below this one may move.

EXAMPLES::

    sage: from sage_flaghom import FlaggedPolynomials
    sage: P = FlaggedPolynomials(QQ)
    sage: P.key()(P.h()[0, 2, 1])
    k[0, 2, 1] + k[0, 3]
"""

from .support import startup as _startup  # noqa: F401

# isort: split
from .combinat.bumpless import BumplessPipeDreams
from .combinat.filling_sets import KeyFillings, ReverseSkylineFillings, SemistandardKeyTableaux
from .combinat.kohnert import KohnertDiagrams, h_diagram, key_diagram, lock_diagram, rothe_diagram
from .combinat.matrices import LowerTriangularMatrices
from .combinat.pictures import picture
from .combinat.pieri import PieriChains, horizontal_strips, k_bruhat_covers
from .combinat.pipe_dreams import PipeDreams
from .combinat.rsk import (
    RuleFlaggedRSK,
    flagged_rsk,
    flagged_rsk_inverse,
    flagged_rsk_steps,
    reverse_insertion,
    reverse_rsk,
    reverse_rsk_inverse,
)
from .combinat.snakes import Snakes, weakly_connected_components
from .combinat.tabloids import SpecialSnakeTabloids, special_rim_hook_tabloids
from .combinat.witnesses import flagged_kostka, inverse_flagged_kostka
from .indices.weak_compositions import WeakComposition, WeakCompositions
from .ring.bases.macdonald import nonsymmetric_macdonald
from .ring.flagged_polynomials import FlaggedPolynomials
from .schur_modules import FlaggedSchurModule
from .search.counterexamples import SearchError, find_counterexamples
from .support.settings import clear_caches, kernels_are_compiled
from .support.storage import restore

__all__ = [
    "BumplessPipeDreams",
    "FlaggedPolynomials",
    "FlaggedSchurModule",
    "KeyFillings",
    "KohnertDiagrams",
    "LowerTriangularMatrices",
    "PieriChains",
    "PipeDreams",
    "ReverseSkylineFillings",
    "RuleFlaggedRSK",
    "SearchError",
    "SemistandardKeyTableaux",
    "Snakes",
    "SpecialSnakeTabloids",
    "WeakComposition",
    "WeakCompositions",
    "clear_caches",
    "find_counterexamples",
    "flagged_kostka",
    "flagged_rsk",
    "flagged_rsk_inverse",
    "flagged_rsk_steps",
    "h_diagram",
    "horizontal_strips",
    "inverse_flagged_kostka",
    "k_bruhat_covers",
    "kernels_are_compiled",
    "key_diagram",
    "lock_diagram",
    "nonsymmetric_macdonald",
    "picture",
    "restore",
    "reverse_insertion",
    "reverse_rsk",
    "reverse_rsk_inverse",
    "rothe_diagram",
    "special_rim_hook_tabloids",
    "weakly_connected_components",
]

"""The public names that the ring does not need. The package loads them on first use."""

# ruff: noqa: F401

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
from .geometry.varieties import FlagVariety, Grassmannian
from .ring.bases.macdonald_formula import nonsymmetric_macdonald
from .schur_modules import FlaggedSchurModule
from .search.counterexamples import SearchError, find_counterexamples

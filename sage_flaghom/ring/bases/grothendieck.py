"""Grothendieck polynomials."""

from ...kernels.families import grothendieck
from .parametrised import DeformedBasis
from .schubert import PermutationBasis


class Grothendieck(DeformedBasis, PermutationBasis):
    _noun, _method, _prefix, _symbol = "Grothendieck", "grothendieck", "G", r"\mathfrak{G}"
    _kind = grothendieck.Grothendieck

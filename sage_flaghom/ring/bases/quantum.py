"""Quantum Schubert polynomials."""

from ...kernels.families import quantum
from ...kernels.families.schubert import SCHUBERT
from .parametrised import ParametrisedBasis
from .schubert import PermutationBasis


class QuantumSchubert(ParametrisedBasis, PermutationBasis):
    _noun, _method = "quantum Schubert", "quantum_schubert"
    _prefix, _symbol = "QX", r"\mathfrak{S}^{q}"
    _letter, _kind, _at_zero = "q", quantum.QuantumSchubert, SCHUBERT
    _needs_all_variables = True

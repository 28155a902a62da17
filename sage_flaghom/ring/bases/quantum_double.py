"""Quantum double Schubert polynomials."""

from ...indices import Key
from ...kernels.engine.family import Family
from ...kernels.families import quantum_double
from ..scalars.parameters import Parameters
from .double import double_family
from .parametrised import ParametrisedBasis
from .quantum import quantum_family
from .schubert import PermutationBasis


class QuantumDoubleSchubert(ParametrisedBasis, PermutationBasis):
    _noun, _method = "quantum double Schubert", "quantum_double_schubert"
    _prefix, _symbol = "QDX", r"\mathfrak{S}^{q}"
    _letters, _needs_all_variables = ("y", "q"), True
    _format = 2

    def _chosen_family(self, *sequences: Parameters) -> Family:
        y, q = sequences
        if q.are_all_zero():
            return double_family(y)
        if y.are_all_zero():
            return quantum_family(q)
        return quantum_double.QuantumDoubleSchubert.of(y, q)

    def _default_latex(self, index: Key) -> str:
        return f"{super()._default_latex(index)}(x; {self._parameters.stem()})"

"""Double Schubert polynomials."""

from ...indices import Key
from ...kernels.families import double
from ...kernels.families.schubert import SCHUBERT
from .parametrised import ParametrisedBasis
from .schubert import PermutationBasis


class DoubleSchubert(ParametrisedBasis, PermutationBasis):
    _noun, _method = "double Schubert", "double_schubert"
    _prefix, _symbol = "DX", r"\mathfrak{S}"
    _letter, _kind, _at_zero = "y", double.DoubleSchubert, SCHUBERT

    def _default_latex(self, index: Key) -> str:
        return f"{super()._default_latex(index)}(x; {self._parameters.stem()})"

"""Permutations from their codes."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage_environment import ZZ, Permutation

from sage_flaghom import FlaggedPolynomials


@pytest.mark.parametrize("n", [2, 15, 16, 17, 40])  # Fewer than 16 values are kept in one word.
@given(data=st.data())
def test_a_permutation_is_made_from_the_code_that_sage_gives(n, data):
    X = FlaggedPolynomials(ZZ).schubert()
    line = data.draw(st.permutations(range(1, n + 1)).filter(lambda w: w[-1] != n))
    f = X.from_code(Permutation(line).to_lehmer_code())
    assert list(f.leading_support()) == line
    assert list((f * (2 * X.one())).leading_support()) == line

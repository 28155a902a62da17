"""Rows with exponents, against arithmetic on dictionaries."""

from fractions import Fraction
from math import prod

from hypothesis import given
from hypothesis import strategies as st

from sage_flaghom.kernels.engine.horner import Scheme
from sage_flaghom.kernels.engine.meter import Meter
from sage_flaghom.kernels.engine.rules import finish
from sage_flaghom.kernels.engine.table import Table
from sage_flaghom.kernels.engine.terms import collect, trim

POINT = [Fraction(p) for p in (101, 10007, 1000003, 100000007)]
INTEGERS = st.sampled_from([1, -1, 1, -1, 2, -2, 2**62 - 1, -(2**70)])


def monomial(exponents):
    return prod(x**e for x, e in zip(POINT, exponents))


def rows(width, low, high, most, coefficients=INTEGERS):
    row = st.tuples(*[st.integers(low, high)] * width)
    return st.dictionaries(row, coefficients, max_size=most)


@given(st.lists(rows(6, 0, 2, 60), min_size=1, max_size=3))
def test_a_scheme_gives_the_value_of_each_polynomial(sums):
    layout = Table(6, 2, Meter(10**6))
    scheme = Scheme(layout, 2, 1)
    found = [scheme.read(layout.blank().update(terms.items())) for terms in sums]
    values = finish(scheme.values(monomial))
    for terms, polynomials in zip(sums, found):
        expected = collect(
            (trim(a[:2]), c * monomial([e - 1 for e in a[2:]])) for a, c in terms.items()
        )
        assert expected == {
            a: sign * monomial(lowest) * values[step]
            for a, (sign, lowest, step) in polynomials.items()
        }


def test_a_scheme_makes_a_product_of_binomials_in_one_step_for_each():
    terms = {(): 1}
    for _ in range(8):
        terms = {(*a, e): c * (-1) ** e for a, c in terms.items() for e in (0, 1)}
    table = Table(9, 2, Meter(10**6))
    table.update(((0, *a), c) for a, c in terms.items())
    table.update(((1, *(e + 1 for e in a)), -c) for a, c in terms.items())
    scheme = Scheme(table, 1, 0)
    assert scheme.read(table) == {(): (1, (), 8), (1,): (-1, (1,) * 8, 8)}

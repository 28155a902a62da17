r"""The parameters of double Grothendieck polynomials, and the units `u_j = 1 + \beta y_j`."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, partial, reduce
from itertools import zip_longest
from operator import mul, sub

from sage.arith.functions import lcm
from sage.rings.fraction_field import FractionField_generic
from sage.structure.element import Element
from sage.structure.parent import Parent

from ...kernels.engine.terms import Coefficient, Index, Terms, collect, pad, powers, trim
from ...kernels.families.double_grothendieck.rules import Part
from ...support.inputs import shown
from ...support.rings import is_laurent_ring, is_multivariate
from .base_rings import unit_inverse
from .for_kernels import as_integer, lower_factor
from .missing import Missing
from .parameters import Parameters
from .sizes import term_counter

POLYNOMIALS_CALL = "DG = FlaggedPolynomials(R).double_grothendieck("


def advice(count: int) -> str:
    """Return how to make a ring that has so many parameters."""
    return (
        "Take a field in which no 1 + beta*y_j is zero, or Laurent polynomials:\n"
        f"    R = LaurentPolynomialRing(ZZ, {count if count > 1 else 8}, 't')\n"
        f"    {POLYNOMIALS_CALL}[1 - t for t in R.gens()])"
    )


def _inverse(c: Element) -> Element | None:
    try:
        return unit_inverse(c) if c.is_unit() else None
    except (NotImplementedError, ArithmeticError, TypeError, AttributeError):
        return None


def _lowered(c: Element) -> Coefficient:
    """Sums and products of polynomials take no gcd, unlike those of fractions."""
    if isinstance(c.parent(), FractionField_generic) and c.denominator().is_one():
        c = c.numerator()
    return lower_factor(c)


def _is_number(c: Coefficient) -> bool:
    return type(c) is int or (isinstance(c, Element) and getattr(c, "is_constant", bool)())


def _places(ring: Parent, units: list[Coefficient]) -> list[tuple[int, int]] | None:
    """If the units are distinct Laurent variables or their inverses, return places and signs."""
    if not is_laurent_ring(ring) or not is_multivariate(ring.polynomial_ring()):
        return None
    known = {str(t**sign): (i, sign) for i, t in enumerate(ring.gens()) for sign in (1, -1)}
    places = [known[name] for name in map(str, units) if name in known]
    return places if len(dict(places)) == len(units) else None


class Units:
    """What the kernels' ``Units`` asks for. It refuses parameters that give no basis."""

    as_integer = staticmethod(as_integer)

    def __init__(self, y: Parameters, beta: Parameters) -> None:
        self._y, self._beta, self._key = y, beta.listed()[0], (y, beta)
        self._ring = ring = self._beta.parent()
        reciprocal = _inverse(self._beta)
        self.beta = _lowered(self._beta)
        self._reciprocal = None if reciprocal is None else _lowered(reciprocal)
        self._known: dict[int, tuple[Coefficient, Coefficient, Coefficient]] = {}
        units = [self.unit(j) for j in range(len(y.listed()) or 1)]
        are_numbers = term_counter(ring) is None or all(map(_is_number, units))
        self.can_be_formal = reciprocal is not None and not are_numbers
        self.cost = 1.0 if are_numbers else 15.0 if is_laurent_ring(ring) else 100.0
        self._places = _places(ring, units) if self.can_be_formal else None
        self.are_free = self._places is not None

    def __hash__(self) -> int:
        return hash(self._key)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and self._key == other._key

    def _at(self, j: int) -> tuple[Coefficient, Coefficient, Coefficient]:
        """Return `-y_j`, `u_j` and its inverse."""
        if j not in self._known:
            y = self._y.scalar(j)
            self._known[j] = self._unknown(j) if y is None else self._checked(j, y)
        return self._known[j]

    def _checked(self, j: int, y: Element) -> tuple[Coefficient, Coefficient, Coefficient]:
        unit = 1 + self._beta * y
        if (inverse := _inverse(unit)) is None:
            raise ValueError(
                f"1 + beta*y_{j + 1} = {shown(unit)} is no unit of {self._ring}, so the double "
                f"Grothendieck polynomials are no basis there. {advice(len(self._y.listed()))}"
            )
        return _lowered(-y), _lowered(unit), _lowered(inverse)

    def _unknown(self, j: int) -> tuple[Coefficient, Coefficient, Coefficient]:
        """If beta is a unit, `u_j` is the unknown, and its inverse cancels against it."""
        name, given = self._y.name, len(self._y.listed())
        unknown, inverse = (Missing.parameter(name, j + 1, given, sign) for sign in (1, -1))
        if self._reciprocal is not None:
            return (1 - unknown) * self._reciprocal, unknown, inverse
        return -unknown, 1 + unknown * self.beta, Missing.parameter(name, j + 1, given, -2)

    def __getitem__(self, j: int) -> Coefficient:
        return self._at(j)[0]

    def unit(self, j: int) -> Coefficient:
        return self._at(j)[1]

    def inverse(self, j: int) -> Coefficient:
        return self._at(j)[2]

    def at_fixed_point(self, j: int) -> Coefficient:
        return self[j] * self.inverse(j)

    def cleared(self, terms: Terms) -> tuple[Terms, Coefficient]:
        ring = self._ring
        is_plain = all(isinstance(c, (int, Element)) for c in terms.values())
        if not (isinstance(ring, FractionField_generic) and ring.is_exact() and is_plain):
            return terms, 1
        fractions = {a: ring(c) for a, c in terms.items()}
        try:
            common = lcm([ring.ring().one(), *(c.denominator() for c in fractions.values())])
            numerators = {
                a: c.numerator() * (common // c.denominator()) for a, c in fractions.items()
            }
        except (AttributeError, NotImplementedError, TypeError):
            return terms, 1
        return {a: lower_factor(c) for a, c in numerators.items()}, _lowered(
            unit_inverse(ring(common))
        )

    def reader(self, scale: Coefficient) -> Callable[[list[Part]], Coefficient]:
        return _Reader(self, scale).total


class _Reader:
    """Puts the units into the parts of one result. It keeps the values that parts share."""

    def __init__(self, units: Units, scale: Coefficient) -> None:
        self._scale = () if type(scale) is int and scale == 1 else (scale,)
        self._units, self._ring, self._places = units, units._ring, units._places or []
        self._values: dict[int, tuple[Terms, Coefficient]] = {}
        self._monomials: dict[tuple[int, int, Index], Coefficient] = {}
        self._key = cache(partial(_in_ring_order, self._places, units._ring))

    def total(self, parts: list[Part]) -> Coefficient:
        """Add over one denominator, so that the only gcd is that of the last product."""
        if len(parts) == 1:
            ((scalars, exponent, (sign, lowest, terms)),) = parts
            factor = self._product((*scalars, *self._scale), sign, exponent, lowest)
            return factor * self._value(terms)
        columns = zip_longest(*(part.polynomial.lowest for part in parts), fillvalue=0)
        common, least, total = tuple(map(min, columns)), min(part.exponent for part in parts), 0
        for scalars, exponent, (sign, lowest, terms) in parts:
            rest = trim(list(map(sub, pad(lowest, len(common)), common)))
            factor = self._product(scalars, sign, exponent - least, rest)
            total += factor * self._value(terms)
        return total * self._product(self._scale, 1, least, trim(common))

    def _product(
        self, scalars: tuple[Coefficient, ...], sign: int, exponent: int, exponents: Index
    ) -> Coefficient:
        if (key := (sign, exponent, exponents)) not in self._monomials:
            self._monomials[key] = self._monomial(*key)
        factors = (c for c in scalars if type(c) is not int or c != 1)
        return reduce(mul, factors, self._monomials[key])

    def _monomial(self, sign: int, exponent: int, exponents: Index) -> Coefficient:
        """Return a sign, times a power of beta, times powers of the units."""
        units = self._units
        factor = sign * _power(units.beta if exponent > 0 else units._reciprocal, abs(exponent))
        if exponents and len(exponents) <= len(self._places):
            monomial = self._ring.monomial(*self._key(exponents))
            return monomial if type(factor) is int and factor == 1 else factor * monomial
        for j, e in enumerate(exponents):
            factor *= _power(units.unit(j) if e > 0 else units.inverse(j), abs(e))
        return factor

    def _value(self, terms: Terms) -> Coefficient:
        if id(terms) not in self._values:
            count = max(map(len, terms))
            is_free = 0 < count <= len(self._places)
            value = self._at_variables(terms) if is_free else self._by_variables(terms, count)
            self._values[id(terms)] = terms, value
        return self._values[id(terms)][1]

    def _at_variables(self, terms: Terms) -> Coefficient:
        ring, own = self._ring, dict(zip(map(self._key, terms), terms.values()))
        # Sage makes a long polynomial faster than a Laurent polynomial.
        is_polynomial = len(terms) > 8 and all(sign > 0 for _, sign in self._places)
        return ring(ring.polynomial_ring()(own) if is_polynomial else own)

    def _by_variables(self, terms: Terms, count: int) -> Coefficient:
        """Put in one unit after the other, from the last."""
        terms = {pad(a, count): c for a, c in terms.items()}
        for j in reversed(range(count)):
            factors = powers(self._units.unit(j), max(a[j] for a in terms) + 1)
            terms = collect((a[:j], c * factors[a[j]] if a[j] else c) for a, c in terms.items())
        return terms[()]


def _in_ring_order(places: list[tuple[int, int]], ring: Parent, exponents: Index) -> Index:
    key = [0] * ring.ngens()
    for (place, sign), e in zip(places, exponents):
        key[place] = sign * e
    return tuple(key)


def _power(c: Coefficient, exponent: int) -> Coefficient:
    return powers(c, exponent + 1)[-1]

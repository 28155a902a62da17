"""What the enumerated sets of the package, and their elements, have in common."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import Any

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.categories.infinite_enumerated_sets import InfiniteEnumeratedSets
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.structure.element import Element
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from ..kernels.engine.limits import is_setback
from ..ring.flagged_polynomials import FlaggedPolynomials
from ..support.rings import written_class
from ..support.storage import Reduction, by_constructor, by_method
from .pictures import Drawable


class Item(Drawable, Element):
    """An immutable object, held as plain data. Its parent is no part of its identity."""

    def __init__(self, parent: Any, data: Any) -> None:
        Element.__init__(self, parent)
        self._data = data

    def _identity(self) -> Any:
        """Return what is hashed and compared; the first entry names the kind of object."""
        raise NotImplementedError

    def _plain(self) -> Any:
        """Return the lists that print, and from which the parent makes the object again."""
        raise NotImplementedError

    def _repr_(self) -> str:
        return repr(self._plain())

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Item):
            return self._identity() == other._identity()
        return isinstance(other, list) and self._plain() == other

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __lt__(self, other: object) -> bool:
        if not isinstance(other, Item):
            return NotImplemented
        return self._identity() < other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def __bool__(self) -> bool:
        return True

    def __reduce__(self) -> Reduction:
        return by_method(self.parent(), "__call__", self._plain())


class ItemSet(UniqueRepresentation, Parent):
    """
    A set of items. A subclass normalises its arguments to plain data in ``_normalise``.

    It also defines ``_generate``, which yields the data of each element, and
    ``_read``, which returns the data for a user's input or names the broken rule.
    """

    @staticmethod
    def __classcall__(cls: Any, *arguments: Any, **options: Any) -> Any:
        return super().__classcall__(cls, *cls._normalise(*arguments, **options))

    def __init__(self, *arguments: Any, finite: bool = True) -> None:
        self._arguments = arguments
        category = FiniteEnumeratedSets() if finite else InfiniteEnumeratedSets()
        Parent.__init__(self, category=category)

    def __reduce__(self) -> Reduction:
        return by_constructor(written_class(self).__name__, *self._arguments)

    def _generate(self) -> Iterator[Any]:
        raise NotImplementedError

    def _read(self, value: Any) -> Any:
        raise NotImplementedError

    def _make(self, data: Any) -> Any:
        return self.element_class(self, data)

    def __call__(self, value: Any) -> Any:
        return self._element_constructor_(value)

    def _element_constructor_(self, value: Any) -> Any:
        if isinstance(value, Item) and value.parent() is self:
            return value
        return self._make(self._read(value))

    def __contains__(self, value: Any) -> bool:
        try:
            self(value)
        except (TypeError, ValueError) as error:
            if is_setback(error):
                raise
            return False
        return True

    def __iter__(self) -> Iterator[Any]:
        return map(self._make, self._generate())

    def rank(self, value: object) -> Integer:
        r"""
        Return the position, from 0, of an element in any spelling.

        EXAMPLES::

            sage: from sage_flaghom import SemistandardKeyTableaux
            sage: SemistandardKeyTableaux([0, 2]).rank([(), (2, 1)])
            1
        """
        item = self(value)
        return Integer(next(i for i, other in enumerate(self) if other == item))

    def __bool__(self) -> bool:
        return next(self._generate(), None) is not None

    def _test_elements_are_valid(self, **options: Any) -> None:
        """Check that the generated elements obey the rules that input must obey."""
        tester = self._tester(**options)
        for item in tester.some_elements():
            tester.assertEqual(self(item._plain() if isinstance(item, Item) else item), item)


def described(noun: str, **properties: Any) -> str:
    """Return a name such as "Snakes of shape [1, 2] and size 2"."""
    given = [
        f"{name} {list(value) if isinstance(value, tuple) else value}"
        for name, value in properties.items()
        if value is not None
    ]
    return f"{noun} of {' and '.join(given)}" if given else noun


def monomial_sum(weights: Any, ring: Any) -> Any:
    """Return the sum of `x^a` over ``weights``, by default in the ring over the integers."""
    if ring is None:
        ring = FlaggedPolynomials(ZZ)
    elif not isinstance(ring, FlaggedPolynomials):
        ring = FlaggedPolynomials(ring)
    return ring.monomial().sum_of_terms(Counter(weights).items())

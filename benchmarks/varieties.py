"""Work on flag varieties, each written as a user would type it."""

from __future__ import annotations

import random
from collections.abc import Iterator
from functools import partial
from itertools import combinations
from typing import Any

import contenders as c
from questions import Question, by_partitions, each, number, typed


def _short_pairs(generator: random.Random, n: int) -> Iterator[list[list[int]]]:
    """Yield random pairs whose lengths add up to at most 70% of the dimension."""
    while True:
        pair = [generator.sample(range(1, n + 1), n) for _ in "uv"]
        if sum(a > b for w in pair for a, b in combinations(w, 2)) <= 0.35 * n * (n - 1):
            yield pair


def _with_degrees(result: Any) -> Any:
    for index, value in result.items():
        if hasattr(value, "degree"):
            yield tuple(index), int(value.degree()), int(value(1))
        else:
            yield *index, value


def on_varieties() -> Iterator[Question]:
    generator, read = random.Random(1), partial(each, c.by_permutations)
    for n in (10, 11):
        pairs = _short_pairs(generator, n)
        yield Question(
            f"20 random products in Fl({n})",
            10,
            [([1, 3, 2], [2, 1])],
            [next(pairs) for _ in range(20)],
            typed("[H[u] * H[v] for u, v in w]", read, f"H = FlagVariety({n}).cohomology()"),
            {"lrcalc": typed(f"[lrcalc.schubmult(*p, {n}) for p in w]", read, "import lrcalc")},
        )
    shapes = [7, 6, 4, 3, 2, 1], [6, 5, 4, 2, 2, 1]
    for prefix, arguments, theirs, read in (
        ("H", "", "mult(*w, 9, 10)", by_partitions),
        ("QH", "R, q='q'", "mult_quantum(*w, 9, 10, degrees=True)", _with_degrees),
    ):
        setup = "from sage.rings.integer_ring import ZZ; R = ZZ['q']\n"
        setup += f"H = Grassmannian(9, 19).cohomology({arguments})"
        yield Question(
            f"{prefix}{shapes[0]} * {prefix}{shapes[1]}".replace(", ", ",") + " in Gr(9,19)",
            1.5,
            ([1], [1]),
            shapes,
            typed("H[w[0]] * H[w[1]]", read, setup),
            {"lrcalc": typed(f"lrcalc.{theirs}", read, "import lrcalc")},
        )
    setup = "H = Grassmannian(w, 2 * w).cohomology()"
    whole = "(X.from_code([0] * (w - 1) + [1]) ** (w * w))[X.from_code([w] * w).leading_support()]"
    ours, peers = typed("(H[1] ** (w * w)).integral()", number, setup), {"X": typed(whole, number)}
    yield Question("H[1]^64 in Gr(8,16)", 10, 2, 8, ours, peers)
    square = typed("K[w] ** 2", setup="K = Grassmannian(8, 16).k_theory()")
    yield Question("K[5,4,3,2,1]^2 in Gr(8,16)", None, [1], [5, 4, 3, 2, 1], square, {})

"""Flag varieties by brute force. Each is its n and its ranks; an index is a whole permutation."""

from itertools import combinations, permutations
from math import prod

from .definitions import length


def blocks(n, ranks):
    return list(zip((0, *ranks), (*ranks, n)))


def shortest(w, ranks):
    return tuple(x for i, j in blocks(len(w), ranks) for x in sorted(w[i:j]))


def indices(n, ranks):
    return sorted({shortest(w, ranks) for w in permutations(range(1, n + 1))})


def grassmannian(shape, k, n):
    head = [part + i for i, part in enumerate([0] * (k - len(shape)) + list(shape)[::-1], 1)]
    return (*head, *(x for x in range(1, n + 1) if x not in head))


def restrictions(v, root, beta):
    """
    Return the value of each class at the fixed point v, after Billey, Graham and Willems.

    It sums over the subwords of a reduced word of v; ``root(a, b)`` is the weight of the
    letter that puts b before a.
    """
    line, sums = list(range(1, len(v) + 1)), {tuple(range(1, len(v) + 1)): 1}
    while i := next((i for i in range(1, len(v)) if v.index(line[i]) < v.index(line[i - 1])), 0):
        weight, before = root(line[i - 1], line[i]), dict(sums)
        line[i - 1 : i + 1] = line[i], line[i - 1]
        for w, c in before.items():
            longer = (*w[: i - 1], *sorted(w[i - 1 : i + 1], reverse=True), *w[i + 1 :])
            sums[longer] = sums.get(longer, 0) + c * weight * (beta if longer == w else 1)
    return sums


def tangent_pairs(v, ranks):
    """The pairs of values, one in an earlier block and one in a later."""
    return [(a, b) for i, j in blocks(len(v), ranks) for a in v[i:j] for b in v[j:]]


def chevalley(r, w, ranks, y, q):
    """The divisor of the rank r times w, after Fulton and Woodward, and Mihalcea."""
    n, ends = len(w), (0, *ranks, len(w))
    terms = [(w, sum(y[w[i] - 1] - y[i] for i in range(r)))]
    for i, j in combinations(range(n), 2):
        if i < r <= j:
            u = shortest((*w[:i], w[j], *w[i + 1 : j], w[i], *w[j + 1 :]), ranks)
            crossed = [m for m, rank in enumerate(ranks) if i < rank <= j]
            if length(u) == length(w) + 1:
                terms.append((u, 1))
            if length(u) == length(w) + 1 - sum(ends[m + 2] - ends[m] for m in crossed):
                terms.append((u, prod(q[m] for m in crossed)))
    return terms

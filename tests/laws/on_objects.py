"""Laws of what single sets add, and of the objects in them."""

from collections import Counter
from itertools import combinations

from oracles import definitions
from sage_environment import ZZ

from sage_flaghom import FlaggedPolynomials

from .draws import require
from .on_sets import SOUTHWEST, listed, shape
from .table import law

P = FlaggedPolynomials(ZZ)
TABLEAUX = ["SemistandardKeyTableaux", "ReverseSkylineFillings"]


def closure(start, moves):
    found, stack = {start}, [start]
    while stack:
        fresh = set(moves(stack.pop())) - found
        found |= fresh
        stack += fresh
    return found


def one_of(draw, items):
    require(items, "the set is empty")
    return items[draw.choose("position", range(len(items)))]


def columns(rows):
    return sorted((c, entry) for row in rows for c, entry in enumerate(row))


@law("set", "__iter__", 6, kinds=["KeyFillings", *TABLEAUX, "Snakes", "SpecialSnakeTabloids"])
def a_list_is_that_of_the_definition(draw):
    a = tuple(shape(draw))
    S = draw.let("S", f"{draw.kind}({list(a)})")
    if draw.kind == "Snakes":
        assert sorted(sorted(x) for x in S) == sorted(sorted(x) for x in definitions.snakes(a))
    elif draw.kind == "SpecialSnakeTabloids":
        signs = Counter(map(definitions.tabloid_sign, definitions.tabloids(a)))
        assert Counter(U.sign() for U in S) == signs
    else:
        expected = {
            "KeyFillings": definitions.non_attacking,
            "SemistandardKeyTableaux": definitions.key_tableaux,
            "ReverseSkylineFillings": definitions.reverse_skyline_fillings,
        }[draw.kind](a)
        assert sorted(map(tuple, S)) == sorted(expected)


@law("object", "maj comaj inv coinv weight shape cells to_list", kinds=["KeyFillings"])
def statistics_are_those_of_the_definition(draw):
    a = shape(draw)
    T = draw.let("T", f"KeyFillings({a}).random_element()")
    rows = tuple(map(tuple, T.to_list()))
    assert (T.maj(), T.comaj(), T.inv(), T.coinv()) == definitions.statistics(rows)
    assert T.weight() == definitions.trim(definitions.weight(rows))
    assert T.shape() == definitions.trim(a) and T.cells() == sorted(definitions.diagram(a))


@law("set", "from_tableau", kinds=TABLEAUX)
@law("object", "to_tableau", kinds=TABLEAUX)
def a_tableau_has_the_columns_and_leads_back(draw):
    T = draw.let("T", f"{draw.kind}({shape(draw)}).random_element()")
    assert columns(T.to_tableau()) == columns(T) and T.parent().from_tableau(T.to_tableau()) == T


@law("set", "top from_matrix", kinds=["KohnertDiagrams"])
@law("object", "moves to_matrix is_southwest", kinds=["KohnertDiagrams"])
def kohnert_moves_make_the_list(draw):
    S, items = listed(draw, 400)
    assert closure(S.top(), lambda D: D.moves()) == set(items)
    cells = set(S.top())
    corners = [(c, r) for (c, s), (d, r) in combinations(sorted(cells), 2) if c < d and r < s]
    assert S.top().is_southwest() == cells.issuperset(corners)
    D = draw.let("D", f"KohnertDiagrams(h_diagram({shape(draw)})).random_element()")
    assert D.parent().from_matrix(D.to_matrix()) == D
    assert definitions.trim(map(sum, D.to_matrix().columns())) == D.weight()


@law(
    "set",
    "yamanouchi_diagrams peelable_tableaux",
    kinds=["KohnertDiagrams"],
    may_refuse=SOUTHWEST,
)
def keys_add_up_to_the_kohnert_polynomial(draw):
    S, items = listed(draw, 400)
    keys = P.key()(P.monomial().sum_of_monomials(D.weight() for D in items))
    assert Counter(D.weight() for D in S.yamanouchi_diagrams()) == dict(keys)
    assert all(len(S.peelable_tableaux(a)) == c for a, c in keys)


@law("set", "top bottom", 6, kinds=["PipeDreams"])
@law("object", "ladder_moves chute_moves is_reduced permutation", 6, kinds=["PipeDreams"])
def ladders_and_chutes_make_the_list(draw):
    w = draw.permutation()
    S = draw.let("S", f"PipeDreams({w})")
    assert closure(S.bottom(), lambda D: D.ladder_moves()) == set(S)
    assert closure(S.top(), lambda D: D.chute_moves()) == set(S)
    D = draw.let("D", f"PipeDreams({w}, False).random_element()")
    assert D.is_reduced() == (D.cells() in S)
    assert definitions.code(D.permutation()) == definitions.code(w)


@law("set", "rothe from_alternating_sign_matrix", 6, kinds=["BumplessPipeDreams"])
@law("object", "droops is_reduced to_alternating_sign_matrix", 6, kinds=["BumplessPipeDreams"])
def droops_make_the_list(draw):
    S, items = listed(draw)
    assert closure(S.rothe(), lambda D: D.droops()) == {D for D in items if D.is_reduced()}
    D = one_of(draw, items)
    A = D.to_alternating_sign_matrix(7)
    assert S(D.to_matrix()) == S(A) == S.from_alternating_sign_matrix(A) == D


@law("object", "size height sign complement is_special fillings", kinds=["Snakes"])
def a_snake_has_the_statistics_of_its_cells(draw):
    snake = one_of(draw, listed(draw)[1])
    cells, whole = snake.cells(), definitions.diagram(snake.shape())
    assert snake.size() == len(cells) and snake.height() == max(len({r for _, r in cells}), 1)
    assert snake.sign() == (-1) ** (snake.height() - 1)
    assert set(definitions.diagram(snake.complement())) == set(whole) - set(cells)
    assert snake.is_special() == (not cells or min(whole) in cells)
    assert all(T[cell] == 1 for T in snake.fillings()[:9] for cell in cells)


@law("object", "involution snake is_key_tableau", kinds=["SnakeFillings"])
def the_involution_reverses_the_sign(draw):
    a = [draw.random.randint(1, 2), *shape(draw)]
    T = draw.let("T", f"Snakes({a}, True).random_element().fillings().random_element()")
    require(T.snake().size(), "the snake is empty")
    assert T.is_key_tableau() == (T.to_list() in draw.names["SemistandardKeyTableaux"](a))
    if not T.is_key_tableau():
        U = T.involution()
        assert U.to_list() == T.to_list() and U.involution() == T
        assert U.snake().sign() == -T.snake().sign()


@law("object", "insert bumping_path", kinds=["SemistandardKeyTableaux"])
def an_insertion_adds_one_cell(draw):
    a = [*shape(draw), 0]
    T = draw.let("T", f"SemistandardKeyTableaux({a}).random_element()")
    letter = draw.choose("letter", range(1, len(a) + 1))
    U, path = T.insert(letter), T.bumping_path(letter)
    assert definitions.statistics(tuple(U))[::3] == (0, 0)
    assert set(U.cells()) - set(T.cells()) == {path[-1]}
    assert all(U[cell] == T[cell] for cell in T.cells() if cell not in path)
    assert sorted(e for row in U for e in row) == sorted([letter, *(e for row in T for e in row)])

"""One renderer for all objects: a grid of boxes as text, as TikZ and as SVG."""

from __future__ import annotations

import colorsys
from collections.abc import Iterable
from html import escape
from typing import Any

from sage.combinat.tableau import Tableau
from sage.structure.element import Matrix
from sage.structure.sage_object import SageObject

from ..support.grids import HIGHLIGHT, Grid, as_text
from ..support.inputs import cells_of, shown
from ..support.storage import Reduction, by_constructor

_SIDE = 26  # Of a box, in pixels.
_MOST_BOXES = 20_000


def _rgb(colour: int) -> tuple[int, ...]:
    # Steps of the golden angle keep neighbouring numbers far apart in hue.
    red_green_blue = colorsys.hls_to_rgb((0.33 + 0.382 * colour) % 1, 0.8, 0.7)
    return tuple(round(255 * share) for share in red_green_blue)


def _tikz(grid: Grid) -> str:
    lines = [r"\begin{tikzpicture}[x=1.3em, y=1.3em, baseline=(current bounding box.center)]"]
    for (c, r), label in sorted(grid.labels.items()):
        fill = ""
        if (c, r) in grid.colours:
            fill = "[fill={{rgb,255:red,{};green,{};blue,{}}}]".format(*_rgb(grid.colours[c, r]))
        node = "" if label == "" else f" node[midway] {{${label}$}}"
        lines.append(rf"\draw{fill} ({c - 1},{r - 1}) rectangle ({c},{r}){node};")
    for r, label in enumerate(grid.margin):
        lines.append(rf"\node[left] at (0,{r}.5) {{${label}$}};")
    lines.append(rf"\draw[thick] (0,{max(grid.rows, 1)}) -- (0,0) -- ({grid.columns()},0);")
    return "\n".join([*lines, r"\end{tikzpicture}"])


def _svg_group(grid: Grid, left: int, bottom: int) -> str:
    def text(c: int, r: int, label: Any, colour: str) -> str:
        x, y = left + c * _SIDE + _SIDE // 2, bottom - r * _SIDE + _SIDE // 2 + 5
        size = 15 if len(str(label)) < 3 else 11
        return (
            f'<text x="{x}" y="{y}" font-size="{size}" fill="{colour}">{escape(str(label))}</text>'
        )

    parts = [text(0, r, label, "#666") for r, label in enumerate(grid.margin, 1)]
    for (c, r), label in sorted(grid.labels.items()):
        fill = "rgb({},{},{})".format(*_rgb(grid.colours[c, r])) if (c, r) in grid.colours else None
        parts.append(
            f'<rect x="{left + c * _SIDE}" y="{bottom - r * _SIDE}" width="{_SIDE}" '
            f'height="{_SIDE}" fill="{fill or "#f4f4f4"}" stroke="#222"/>'
        )
        if label != "":
            parts.append(text(c, r, label, "#000"))
    parts.append(
        f'<path d="M{left + _SIDE} {bottom - max(grid.rows, 1) * _SIDE}V{bottom}'
        f'h{grid.columns() * _SIDE}" fill="none" stroke="#222" stroke-width="2"/>'
    )
    return "".join(parts)


def _svg(grids: list[Grid]) -> str:
    line_height = max([1, *(grid.rows for grid in grids)]) * _SIDE + 16
    groups, left, bottom, width = [], 0, line_height - 8, _SIDE
    for grid in grids:
        span = (grid.columns() + 2) * _SIDE
        if left and left + span > 720:
            left, bottom = 0, bottom + line_height
        groups.append(_svg_group(grid, left, bottom))
        left += span
        width = max(width, left)
    height = bottom + 8
    # The white ground keeps the picture legible on a dark page.
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="serif" text-anchor="middle">'
        f'<rect width="{width}" height="{height}" fill="#fff"/>{"".join(groups)}</svg>'
    )


class Drawable:
    """The views of anything that has ``_grids``."""

    def _grids(self) -> list[Grid]:
        raise NotImplementedError

    def _lines(self, unicode: bool) -> list[str]:
        blocks = [as_text(grid, unicode) for grid in self._grids()]
        height = max(map(len, blocks), default=0)
        padded = [
            [line.ljust(max(map(len, block))) for line in [""] * (height - len(block)) + block]
            for block in blocks
        ]
        return ["   ".join(parts).rstrip() for parts in zip(*padded)]

    def pp(self) -> None:
        r"""
        Print a picture, with row 1 at the bottom. A star marks a highlighted cell.

        ``ascii_art``, ``unicode_art`` and ``latex`` give the same picture; the
        LaTeX needs the package ``tikz``. A notebook shows it by itself.

        EXAMPLES::

            sage: from sage_flaghom import SemistandardKeyTableaux
            sage: SemistandardKeyTableaux()([[1], [], [3, 2]]).pp()
              +---+---+
            3 | 3 | 2 |
              +---+---+
            2 |
              +---+
            1 | 1 |
              +---+----
        """
        print("\n".join(self._lines(False)))

    def _ascii_art_(self) -> Any:
        from sage.typeset.ascii_art import AsciiArt

        return AsciiArt(self._lines(False))

    def _unicode_art_(self) -> Any:
        from sage.typeset.unicode_art import UnicodeArt

        return UnicodeArt(self._lines(True))

    def _latex_(self) -> str:
        from sage.misc.latex import latex

        if r"\usepackage{tikz}" not in latex.extra_preamble():
            latex.add_to_preamble(r"\usepackage{tikz}")
        return "\n\\quad\n".join(map(_tikz, self._grids()))

    def _repr_svg_(self) -> str | None:
        grids = self._grids()
        return _svg(grids) if sum(len(grid.labels) for grid in grids) <= _MOST_BOXES else None

    def _rich_repr_(self, display_manager: Any, **options: Any) -> Any:
        # This wins over "%display latex", which would hand TikZ to MathJax.
        output = display_manager.types.OutputImageSvg
        if (
            display_manager.preferences.text == "latex"
            and output in display_manager.supported_output()
            and (svg := self._repr_svg_())
        ):
            return output(svg.encode())
        return None


class Picture(Drawable, SageObject):
    """Some grids, side by side."""

    def __init__(self, grids: Iterable[Grid]) -> None:
        self._all_grids = list(grids)

    def _grids(self) -> list[Grid]:
        return self._all_grids

    def _repr_(self) -> str:
        return "\n".join(self._lines(False))

    def _plain(self) -> list[tuple[Any, ...]]:
        return [(dict(g.labels), g.rows, list(g.margin), dict(g.colours)) for g in self._all_grids]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Picture) and self._plain() == other._plain()

    def __hash__(self) -> int:
        return hash(self._repr_())

    def __reduce__(self) -> Reduction:
        return by_constructor("picture", *self._plain())


def _grids_of(item: Any) -> list[Grid]:
    if hasattr(item, "_grids"):
        return item._grids()
    if isinstance(item, (Matrix, Tableau)):
        rows = item.rows()[::-1] if isinstance(item, Matrix) else item
        labels = {(c, r): str(e) for r, row in enumerate(rows, 1) for c, e in enumerate(row, 1)}
        return [Grid(labels, len(rows))]
    if type(item) is tuple and len(item) == 4 and isinstance(item[0], dict):  # As it is saved.
        return [Grid(*item)]
    raise TypeError(f"{shown(item)} has no picture; to draw a list, unpack it with *")


def picture(*objects: Any, highlight: Any = ()) -> Picture:
    r"""
    Return one picture of some objects, side by side.

    It shows by itself in a notebook, and has ``pp()``, ``ascii_art``,
    ``unicode_art`` and ``latex``.

    INPUT:

    - ``objects`` -- fillings, snakes, tabloids, diagrams, chains, weak
      compositions, matrices, or tableaux, which are drawn in the French way
    - ``highlight`` -- cells ``(column, row)`` to mark in each

    EXAMPLES::

        sage: from sage_flaghom import SemistandardKeyTableaux, picture
        sage: S = SemistandardKeyTableaux()([[1], [2, 1]])
        sage: picture(S.insert(2), highlight=S.bumping_path(2))
          +---+---+
        2 | 2 | 2*|
          +---+---+
        1 | 1 | 1*|
          +---+---+
    """
    marks = dict.fromkeys(cells_of(highlight), HIGHLIGHT)
    grids = [grid for item in objects for grid in _grids_of(item)]
    return Picture(grid._replace(colours={**grid.colours, **marks}) for grid in grids)

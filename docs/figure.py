"""Draw the picture of the README."""

from pathlib import Path

import sage_flaghom as sf

w = [2, 1, 5, 4, 3]
figure = sf.picture(
    sf.ReverseSkylineFillings(weight=[1, 2, 1, 2, 1]).unrank(20),
    sf.SpecialSnakeTabloids([2, 4, 0, 3, 4]).unrank(9),
    sf.PipeDreams(w).unrank(7),
    sf.BumplessPipeDreams(w).unrank(5),
)

if __name__ == "__main__":
    (Path(__file__).parent / "static" / "objects.svg").write_text(figure._repr_svg_() + "\n")

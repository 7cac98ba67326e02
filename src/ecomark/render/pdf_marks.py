"""Drawings as PDF operators. Glyphs are real text, so they can be searched and copied."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from ecomark.render import fonts
from ecomark.render.drawing import Drawing, Glyph, Path, Rule


class Painted(NamedTuple):
    """`operators` expect the mathematics font to be selected, at size 1."""

    operators: bytes
    # The text of each glyph that they use.
    glyphs: dict[int, str]


@lru_cache(maxsize=1024)
def painted(drawing: Drawing) -> Painted:
    glyphs = [mark for mark in drawing.marks if isinstance(mark, Glyph)]
    paths = [_path(mark) for mark in drawing.marks if isinstance(mark, Path)]
    rules = [
        f"{mark.x:.2f} {mark.y:.2f} {mark.width:.2f} {mark.height:.2f} re f"
        for mark in drawing.marks
        if isinstance(mark, Rule)
    ]
    parts = ["1 J 1 j", *paths] if paths else []
    parts += ["0 g", *rules, "BT", *_text(glyphs), "ET"]
    return Painted("\n".join(parts).encode(), {glyph.id: glyph.text for glyph in glyphs})


def _text(glyphs: Sequence[Glyph]) -> Iterator[str]:
    for (size, turned, _), group in groupby(glyphs, _baseline):
        run = list(group)
        shape = f"0 {size:.3f} {-size:.3f} 0" if turned else f"{size:.3f} 0 0 {size:.3f}"
        yield f"{shape} {run[0].x:.2f} {run[0].y:.2f} Tm [<{_kerned(run)}>] TJ"


def _baseline(glyph: Glyph) -> tuple[float, bool, float]:
    return glyph.size, glyph.turned, glyph.x if glyph.turned else glyph.y


def _kerned(run: Sequence[Glyph]) -> str:
    text = ""
    pen = None
    for glyph in run:
        place = round((glyph.y if glyph.turned else glyph.x) / glyph.size * fonts.UNITS_PER_EM)
        if pen is not None and pen != place:
            text += f">{pen - place}<"
        text += f"{glyph.id:04x}"
        pen = place + fonts.advance(glyph.id)
    return text


def _path(path: Path) -> str:
    state = ""
    if path.fill is not None:
        state += f"{path.fill:g} g "
    if path.stroke is not None:
        dashes = " ".join(f"{length:g}" for length in path.dashes)
        state += f"{path.stroke:g} G {path.width:g} w [{dashes}] 0 d "
    end = " l h" if path.closed else " l"
    lines = " ".join(
        f"{line[0][0]:.2f} {line[0][1]:.2f} m "
        + " l ".join([f"{x:.2f} {y:.2f}" for x, y in line[1:]])
        + end
        for line in path.lines
    )
    paint = "S" if path.fill is None else "f" if path.stroke is None else "B"
    return f"{state}{lines} {paint}"

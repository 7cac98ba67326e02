"""Drawings as PDF operators. Glyphs are real text, so they can be searched and copied."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple
from weakref import WeakKeyDictionary

from ecomark.render import fonts
from ecomark.render.drawing import Drawing, Glyph, Path, Rule


class Painted(NamedTuple):
    """`operators` call each font by the name of its face."""

    operators: bytes
    # The text of each glyph that they use.
    glyphs: dict[fonts.Face, dict[int, str]]


# Words and formulas recur from sheet to sheet, whereas a figure is forgotten with its page.
_PAINTED: WeakKeyDictionary[Drawing, Painted] = WeakKeyDictionary()


def painted(drawing: Drawing) -> Painted:
    found = _PAINTED.get(drawing)
    return found or _PAINTED.setdefault(drawing, _paint(drawing))


def _paint(drawing: Drawing) -> Painted:
    glyphs = [mark for mark in drawing.marks if isinstance(mark, Glyph)]
    paths = [_path(mark) for mark in drawing.marks if isinstance(mark, Path)]
    rules = [
        f"{mark.x:.2f} {mark.y:.2f} {mark.width:.2f} {mark.height:.2f} re f"
        for mark in drawing.marks
        if isinstance(mark, Rule)
    ]
    parts = ["q 1 J 1 j", *paths, "Q"] if paths else []
    parts += [*rules, "BT", *_text(glyphs), "ET"]
    used: dict[fonts.Face, dict[int, str]] = {}
    for glyph in glyphs:
        used.setdefault(glyph.face, {})[glyph.id] = glyph.text
    return Painted(" ".join(parts).encode(), used)


def _text(glyphs: Sequence[Glyph]) -> Iterator[str]:
    for (face, size, turned, _), group in groupby(glyphs, _baseline):
        run = list(group)
        shape = "0 1 -1 0" if turned else "1 0 0 1"
        yield f"/{face} {size:.4g} Tf {shape} {run[0].x:.2f} {run[0].y:.2f} Tm[<{_kerned(run)}>]TJ"


def _baseline(glyph: Glyph) -> tuple[fonts.Face, float, bool, float]:
    return glyph.face, glyph.size, glyph.turned, glyph.x if glyph.turned else glyph.y


def _kerned(run: Sequence[Glyph]) -> str:
    text = ""
    pen = None
    for glyph in run:
        place = round((glyph.y if glyph.turned else glyph.x) / glyph.size * fonts.UNITS_PER_EM)
        if pen is not None and pen != place:
            text += f">{pen - place}<"
        text += f"{glyph.id:04x}"
        pen = place + fonts.advance(glyph.id, glyph.face)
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

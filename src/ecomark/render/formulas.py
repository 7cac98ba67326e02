"""Formulas as drawings that fit the page."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

from ecomark.render import prose
from ecomark.render.drawing import EM, Drawing
from ecomark.render.tex import boxes, breaking
from ecomark.render.tex.boxes import Box
from ecomark.render.tex.layout import set_row
from ecomark.render.tex.parser import parse
from ecomark.render.tex.spelling import spell
from ecomark.render.tex.tree import DISPLAY, TEXT, TexError
from ecosolve.working import Step

# The narrowest column that holds formulas: a final answer's box, inside a part.
LINE = 38.5 * EM
# What fits on the shorter paper.
_TALLEST = 58 * EM
# An inline formula longer than this may be broken, so as not to leave a line half empty.
_LONGEST_PIECE = 13 * EM
_SMALLEST_SCALE = 0.7
_CACHED = 4096


@lru_cache(maxsize=_CACHED)
def inline(source: str, large: bool = False) -> tuple[Drawing, ...]:
    """Pieces to set side by side. `large` gives fractions their full size. Raises `TexError`."""
    items = parse(source)
    first, *rest = breaking.inline_pieces(items, DISPLAY if large else TEXT, _LONGEST_PIECE)
    return (_fitted(first, spell(items)), *(_fitted(piece, "") for piece in rest))


@lru_cache(maxsize=_CACHED)
def display(source: str) -> Drawing:
    """Raises `TexError`."""
    items = parse(source)
    return _fitted(breaking.displayed(items, LINE), spell(items))


@lru_cache(maxsize=_CACHED)
def label(text: str) -> Box:
    """One unbroken line of words and formulas, for a figure."""
    return boxes.beside(_label_part(span) for span in prose.spans(text))


def typeset_faults(steps: Iterable[Step]) -> list[str]:
    """A sentence for each formula that cannot be typeset, or is too wide to read on the page."""
    faults = (fault for text in prose.wording(steps) for fault in _faults(text))
    return list(dict.fromkeys(faults))


def _faults(text: str) -> Iterator[str]:
    for span in prose.spans(text):
        if span.kind == "stray":
            yield f"A dollar sign has no partner in '{text}'. Write \\$ for a dollar."
        elif span.is_formula:
            try:
                if _width(span) * _SMALLEST_SCALE > LINE:
                    yield f"${span.text}$ is too wide for the page. Divide it into shorter ones."
            except TexError as error:
                yield f"${span.text}$ cannot be typeset: {error}."


def _width(span: prose.Span) -> float:
    items = parse(span.text)
    if span.kind == "display":
        return breaking.displayed(items, LINE).width
    return max(piece.width for piece in breaking.inline_pieces(items, TEXT, _LONGEST_PIECE))


def _fitted(box: Box, alt: str) -> Drawing:
    excess = max(1.0, box.width / LINE, (box.height + box.depth) / _TALLEST)
    return boxes.drawn(box, alt, scale=1 / excess)


def _label_part(span: prose.Span) -> Box:
    if not span.is_formula:
        return boxes.words(span.text)
    try:
        return set_row(parse(span.text), TEXT)
    except TexError:
        return boxes.words(span.text)

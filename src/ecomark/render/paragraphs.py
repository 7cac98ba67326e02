"""Paragraphs broken into lines, with their words and formulas placed.

The PDF engine is many times slower at this, above all for a line that holds formulas.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

from ecomark.render import fonts
from ecomark.render.drawing import EM, Drawing, Glyph
from ecomark.render.prose import Span

_WORD = re.compile(r"[^ \t\n]+[ \t\n]*|[ \t\n]+")
# These match the stylesheet, which serves the paragraphs that are not set here.
_CODE_SIZE, _LABEL_WIDTH, _HEADING_ASIDE = 0.86 * EM, 2 * EM, 0.87 * EM
# How far above the baseline the middle of a line is.
_MIDDLE = 0.262 * EM
_SPACE = 0.25 * EM
# How far a space may shrink or stretch, as a share of its width, to justify a line.
_SHRINK, _STRETCH = 0.2, 1.3
_CLEARANCE = 0.1 * EM
# A paragraph set here is never divided between pages, nor a word between lines.
_MOST_CHARACTERS, _LONGEST_WORD = 900, 40
Alignment = Literal["left", "center", "justify"]


class Paragraph(NamedTuple):
    items: tuple[Span | Drawing, ...]
    # Set in the left margin and at the far right, on the first line.
    label: str = ""
    aside: str = ""


class Column(NamedTuple):
    """The room for a paragraph, and its style. `margin` is further room for the aside."""

    width: float
    margin: float
    line_height: float
    align: Alignment
    bold: bool


class Placed(NamedTuple):
    drawing: Drawing
    x: float
    # Of the baseline, upwards from the top of the paragraph.
    y: float
    scale: float = 1.0


class Setting(NamedTuple):
    height: float
    placed: tuple[Placed, ...]


class _Piece(NamedTuple):
    drawing: Drawing
    space_after: float


@lru_cache(maxsize=2048)
def _can_set(span: Span) -> bool:
    """Whether the text needs neither another font nor a script's rules of joining."""
    words = [span.text] if span.kind == "code" else span.text.split()
    return all(len(word) <= _LONGEST_WORD for word in words) and all(
        fonts.is_simple(char, face)
        for char in set(span.text) - {"\n", "\t"}
        for face in {_face(span, bold=False), _face(span, bold=True)}
    )


def is_plain(paragraph: Paragraph) -> bool:
    texts = [item for item in paragraph.items if isinstance(item, Span)]
    return sum(len(span.text) for span in texts) <= _MOST_CHARACTERS and all(map(_can_set, texts))


@lru_cache(maxsize=2048)
def set_paragraph(paragraph: Paragraph, column: Column) -> Setting:
    lines = _lines(_chunks(paragraph, column.bold), column)
    placed: list[Placed] = []
    y = 0.0
    for line in lines:
        above, below = _extent(line, column.line_height)
        y -= above
        words = _placed(line, y, column, is_last=line is lines[-1])
        placed += _with_margins(words, paragraph, column, y) if line is lines[0] else words
        y -= below
    return Setting(-y, tuple(placed))


def _chunks(paragraph: Paragraph, bold: bool) -> list[list[_Piece]]:
    """Runs of pieces that must stay on one line, such as a formula and the comma after it."""
    chunks: list[list[_Piece]] = [[]]
    after_formula = False
    for item in paragraph.items:
        is_formula = isinstance(item, Drawing)
        if is_formula and after_formula:
            chunks.append([])
        for piece in (_Piece(item, 0.0),) if isinstance(item, Drawing) else _words(item, bold):
            chunks[-1].append(piece)
            if piece.space_after:
                chunks.append([])
        after_formula = is_formula
    return [chunk for chunk in chunks if chunk]


@lru_cache(maxsize=2048)
def _words(span: Span, bold: bool) -> tuple[_Piece, ...]:
    if span.kind == "code":
        return (_Piece(_word(span.text, "mono", _CODE_SIZE), 0.0),)
    return tuple(_spaced(word, _face(span, bold)) for word in _WORD.findall(span.text))


def _face(span: Span, bold: bool) -> fonts.Face:
    return "bold" if bold and span.face == "regular" else span.face


@lru_cache(maxsize=8192)
def _spaced(text: str, face: fonts.Face) -> _Piece:
    word = text.rstrip(" \t\n")
    return _Piece(_word(word, face, EM, spaced=word != text), _SPACE * (word != text))


@lru_cache(maxsize=512)
def _word(text: str, face: fonts.Face, size: float, spaced: bool = False) -> Drawing:
    """With `spaced` a space is drawn beyond the word's width, for those who copy the text."""
    glyphs = []
    x = 0.0
    for char, (index, advance) in zip(text, fonts.shaped(text, face), strict=True):
        glyphs.append(Glyph(index, x, 0.0, size, char, face=face))
        x += advance * size
    if spaced:
        glyphs.append(Glyph(fonts.shaped(" ", face)[0][0], x, 0.0, size, " ", face=face))
    return Drawing(x, 0.0, 0.0, glyphs)


def _lines(chunks: Sequence[list[_Piece]], column: Column) -> list[list[_Piece]]:
    tight = 1 - _SHRINK if column.align == "justify" else 1.0
    lines: list[list[_Piece]] = [[]]
    used = 0.0
    for chunk in chunks:
        width = sum(piece.drawing.width for piece in chunk)
        if lines[-1] and used + width > column.width:
            lines.append([])
            used = 0.0
        lines[-1] += chunk
        used += width + tight * chunk[-1].space_after
    return lines


def _extent(line: Sequence[_Piece], line_height: float) -> tuple[float, float]:
    height = max((piece.drawing.height for piece in line), default=0.0) + _CLEARANCE
    depth = max((piece.drawing.depth for piece in line), default=0.0) + _CLEARANCE
    return max(height, line_height / 2 + _MIDDLE), max(depth, line_height / 2 - _MIDDLE)


def _placed(line: Sequence[_Piece], y: float, column: Column, is_last: bool) -> list[Placed]:
    ink = sum(piece.drawing.width for piece in line)
    spaces = sum(piece.space_after for piece in line[:-1])
    needed = (column.width - ink) / spaces - 1 if spaces else 0.0
    fills = column.align == "justify" and not is_last and needed <= _STRETCH
    spacing = 1 + max(needed if fills else min(needed, 0.0), -_SHRINK)
    width = ink + spacing * spaces
    # What cannot be broken is made smaller, so that nothing runs off the page.
    scale = column.width / width if width > column.width + 0.01 else 1.0
    x = (column.width - scale * width) / 2 if column.align == "center" else 0.0
    placed = []
    for piece in line:
        placed.append(Placed(piece.drawing, x, y, scale))
        x += scale * (piece.drawing.width + spacing * piece.space_after)
    return placed


def _with_margins(
    line: Sequence[Placed], paragraph: Paragraph, column: Column, y: float
) -> Iterator[Placed]:
    if paragraph.label:
        label = _word(paragraph.label, "bold" if column.bold else "regular", EM, spaced=True)
        yield Placed(label, -_LABEL_WIDTH, y)
    yield from line
    if paragraph.aside:
        aside = _word(f" {paragraph.aside}", "regular", _HEADING_ASIDE if column.bold else EM)
        yield Placed(aside, column.width + column.margin - aside.width, y)

"""The bundled fonts, and the measurements that typesetting needs from them."""

import base64
import io
import unicodedata
from functools import cache
from itertools import zip_longest
from pathlib import Path
from typing import Any, Literal, NamedTuple

from fontTools.pens.svgPathPen import SVGPathPen
from fontTools.ttLib import TTFont

from ecomark.resources import data_folder

# The regular face holds the mathematics too.
Face = Literal["regular", "bold", "italic", "mono"]
FACES: tuple[Face, ...] = ("regular", "bold", "italic", "mono")
UNITS_PER_EM = 1000


class Metrics(NamedTuple):
    """One glyph's measurements, as fractions of the font size."""

    id: int
    advance: float
    top: float
    bottom: float
    italic: float
    # Where along the glyph an accent is centred.
    accent: float


class Piece(NamedTuple):
    """Part of a bracket or root sign that is too tall for one glyph."""

    glyph: Metrics
    length: float
    repeats: bool


def font_file(face: Face) -> Path:
    return data_folder("templates") / "fonts" / f"{face}.ttf"


def family(face: Face) -> str:
    return "Ecomark Mono" if face == "mono" else "Ecomark"


@cache
def web_font(face: Face) -> str:
    """The face's everyday letters as a data URL, for pages that must stand alone."""
    data = font_file(face).with_suffix(".woff").read_bytes()
    return "data:font/woff;base64," + base64.b64encode(data).decode()


def has_glyph(char: str) -> bool:
    return ord(char) in _character_map()


@cache
def is_simple(char: str, face: Face) -> bool:
    """Whether the face has the character, and it can be set by merely following the last one."""
    return ord(char) in _character_map(face) and unicodedata.category(char)[0] not in "MC"


def shaped(text: str, face: Face) -> list[tuple[int, float]]:
    """Each character's glyph and its kerned advance, as a fraction of the font size."""
    font, kerning = _font(face), _kerning(face)
    names = [_character_map(face)[ord(char)] for char in text]
    return [
        (font.getGlyphID(a), (font["hmtx"][a][0] + kerning.get((a, b), 0)) / UNITS_PER_EM)
        for a, b in zip_longest(names, names[1:])
    ]


@cache
def metrics(char: str, script: bool = False) -> Metrics:
    """The character's glyph, or with `script` the sturdier one drawn for small sizes."""
    name = _character_map().get(ord(char), ".notdef")
    small = f"{name}.ssty"
    return _named(small if script and small in _font().getReverseGlyphMap() else name)


@cache
def taller(char: str) -> tuple[Metrics, ...]:
    """The character at each of its ready-made heights, shortest first."""
    variants = getattr(_construction(char), "MathGlyphVariantRecord", ())
    return tuple(_named(variant.VariantGlyph) for variant in variants) or (metrics(char),)


@cache
def pieces(char: str) -> tuple[Piece, ...]:
    """What the character is built from at any height, from the bottom up."""
    assembly = getattr(_construction(char), "GlyphAssembly", None)
    return tuple(
        Piece(_named(part.glyph), part.FullAdvance / UNITS_PER_EM, bool(part.PartFlags))
        for part in getattr(assembly, "PartRecords", ())
    )


@cache
def wider(char: str) -> tuple[Metrics, ...]:
    """The accent at each of its ready-made widths, narrowest first."""
    table = _font()["MATH"].table.MathVariants
    found = _covered(char, table.HorizGlyphCoverage, table.HorizGlyphConstruction)
    variants = getattr(found, "MathGlyphVariantRecord", ())
    return tuple(_named(variant.VariantGlyph) for variant in variants) or (metrics(char),)


@cache
def advance(index: int, face: Face) -> int:
    """A glyph's width in font units."""
    return int(_font(face)["hmtx"][_font(face).getGlyphName(index)][0])


@cache
def outline(index: int) -> str:
    """A glyph as SVG path data, in font units with y upwards."""
    pen = SVGPathPen(_glyph_set(), ntos=lambda number: f"{number:g}")
    _glyph_set()[_font().getGlyphName(index)].draw(pen)
    return str(pen.getCommands())


@cache
def _font(face: Face = "regular") -> Any:
    return TTFont(io.BytesIO(font_file(face).read_bytes()), lazy=True)


@cache
def _kerning(face: Face) -> dict[tuple[str, str | None], int]:
    return dict(_font(face)["kern"].kernTables[0].kernTable)


@cache
def _glyph_set() -> Any:
    return _font().getGlyphSet()


@cache
def _character_map(face: Face = "regular") -> dict[int, str]:
    return dict(_font(face).getBestCmap())


@cache
def _corrections() -> tuple[dict[str, Any], dict[str, Any]]:
    info = _font()["MATH"].table.MathGlyphInfo
    italics, accents = info.MathItalicsCorrectionInfo, info.MathTopAccentAttachment
    return (
        dict(zip(italics.Coverage.glyphs, italics.ItalicsCorrection, strict=True)),
        dict(zip(accents.TopAccentCoverage.glyphs, accents.TopAccentAttachment, strict=True)),
    )


def _named(name: str) -> Metrics:
    italics, accents = _corrections()
    shape = _font()["glyf"][name]
    left, right, top, bottom = (getattr(shape, end, 0) for end in ("xMin", "xMax", "yMax", "yMin"))
    italic = italics[name].Value if name in italics else 0
    accent = accents[name].Value if name in accents else (left + right) / 2
    lengths = (_font()["hmtx"][name][0], top, bottom, italic, accent)
    return Metrics(_font().getGlyphID(name), *(length / UNITS_PER_EM for length in lengths))


def _construction(char: str) -> Any:
    table = _font()["MATH"].table.MathVariants
    return _covered(char, table.VertGlyphCoverage, table.VertGlyphConstruction)


def _covered(char: str, coverage: Any, records: Any) -> Any:
    name = _character_map().get(ord(char))
    return records[coverage.glyphs.index(name)] if name in coverage.glyphs else None

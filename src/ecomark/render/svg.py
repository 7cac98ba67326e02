"""Drawings as SVG inside an HTML page."""

from collections.abc import Iterable

from markupsafe import Markup, escape

from ecomark.render import fonts
from ecomark.render.drawing import EM, Drawing, Glyph, Mark, Path, Rule
from ecomark.render.paragraphs import Paragraph


class SvgPictures:
    """Puts drawings into a page, with each glyph's outline written once."""

    def __init__(self) -> None:
        self._glyphs: set[int] = set()

    def picture(self, drawing: Drawing) -> Markup:
        self._glyphs.update(mark.id for mark in drawing.marks if isinstance(mark, Glyph))
        return _element(drawing)

    def paragraph(self, paragraph: Paragraph) -> None:
        """A browser sets its own text."""

    def definitions(self) -> Markup:
        """The outlines used so far. The page must hold these too."""
        if not self._glyphs:
            return Markup()
        paths = "".join(
            f'<path id="g{id}" d="{fonts.outline(id)}"/>' for id in sorted(self._glyphs)
        )
        hidden = 'aria-hidden="true" width="0" height="0" style="position:absolute"'
        return Markup(f"<svg {hidden}><defs>{paths}</defs></svg>")


def _element(drawing: Drawing) -> Markup:
    width, height = max(drawing.width, 0.01), max(drawing.height + drawing.depth, 0.01)
    name = f'role="img" aria-label="{escape(drawing.alt)}"' if drawing.alt else 'aria-hidden="true"'
    style = (
        f"width:{width / EM:.3f}em;vertical-align:{-drawing.depth / EM:.3f}em;"
        "max-width:100%;overflow:visible"
    )
    return Markup(
        f'<svg {name} viewBox="0 {-drawing.height:.2f} {width:.2f} {height:.2f}" style="{style}">'
        '<g transform="scale(1 -1)" fill="currentColor" stroke-linecap="round" '
        f'stroke-linejoin="round">{"".join(map(_mark, drawing.marks))}</g></svg>'
    )


def _mark(mark: Mark) -> str:
    if isinstance(mark, Glyph):
        size = f"{mark.size / fonts.UNITS_PER_EM:.4g}"
        shape = f"0 {size} -{size} 0" if mark.turned else f"{size} 0 0 {size}"
        return f'<use href="#g{mark.id}" transform="matrix({shape} {mark.x:.2f} {mark.y:.2f})"/>'
    if isinstance(mark, Rule):
        x, y, width, height = (f"{length:.2f}" for length in mark)
        return f'<path d="M{x} {y}h{width}v{height}H{x}z"/>'
    return _path(mark)


def _path(path: Path) -> str:
    end = "z" if path.closed else ""
    data = "".join("M" + " ".join(f"{x:.2f} {y:.2f}" for x, y in line) + end for line in path.lines)
    dashes = f' stroke-dasharray="{_numbers(path.dashes)}"' if path.dashes else ""
    paint = f'fill="{_grey(path.fill)}" stroke="{_grey(path.stroke)}" stroke-width="{path.width:g}"'
    return f'<path d="{data}" {paint}{dashes}/>'


def _numbers(values: Iterable[float]) -> str:
    return " ".join(f"{value:g}" for value in values)


def _grey(level: float | None) -> str:
    return "none" if level is None else "#" + f"{round(level * 255):02x}" * 3

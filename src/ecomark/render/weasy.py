"""Pages laid out by WeasyPrint. Everything that leans on its internals is here.

WeasyPrint sees each formula or figure as an empty image of the right size, which we paint
ourselves in the font that it already embeds for the text. Parsing SVG would cost ten times more.
"""

import io
import logging
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

from markupsafe import Markup
from weasyprint import CSS, HTML
from weasyprint.text.ffi import ffi, gobject, pango
from weasyprint.text.fonts import FontConfiguration, get_font_description
from weasyprint.urls import URLFetcher

from ecomark.render import fields, fonts
from ecomark.render.documents import Paper
from ecomark.render.drawing import EM, Drawing
from ecomark.render.pdf_marks import painted
from ecomark.resources import data_folder

# How far below the baseline a drawing may hang before its line needs more room.
_DESCENT = 0.42 * EM
_POINTS_PER_PIXEL = 0.75

for _name in ("weasyprint", "fontTools"):
    logging.getLogger(_name).addHandler(logging.NullHandler())
    logging.getLogger(_name).propagate = False


class PdfPictures:
    """Puts drawings into one document, and then writes it."""

    def __init__(self) -> None:
        self._images: dict[str, _Image] = {}
        self._font: Any = None

    def picture(self, drawing: Drawing) -> Markup:
        address = f"drawing:{len(self._images)}"
        # Images without a style of their own share one computed style, which is much quicker.
        drop = round(drawing.depth) if drawing.depth > _DESCENT else 0
        self._images[address] = _Image(drawing, drop, self)
        style = f' style="vertical-align:{-drop / EM}em"' if drop else ""
        return Markup(f'<img src="{address}"{style}>')

    def font(self, stream: Any, style: Any) -> Any:
        """The document's copy of the mathematics font."""
        if self._font is None:
            font_map = _font_configuration().font_map
            context = ffi.gc(pango.pango_font_map_create_context(font_map), gobject.g_object_unref)
            loaded = pango.pango_font_map_load_font(font_map, context, get_font_description(style))
            self._font, _ = stream.add_font(loaded)
        return self._font

    def write(self, html: str, paper: Paper, form: fields.Form | None = None) -> bytes:
        document = HTML(string=html, url_fetcher=URLFetcher(allowed_protocols=())).render(
            font_config=_font_configuration(), stylesheets=_stylesheets(paper), cache=self._images
        )

        def finish(_: Any, pdf: Any) -> None:
            if form:
                fields.add_form(pdf, form, _anchors(document.pages))

        output = io.BytesIO()
        document.write_pdf(output, finisher=finish)
        return output.getvalue()


class _Image:
    """A drawing, in the shape of one of WeasyPrint's images."""

    def __init__(self, drawing: Drawing, drop: float, pictures: PdfPictures) -> None:
        self._drawing = drawing
        self._pictures = pictures
        self._width = max(drawing.width, 0.1)
        self._top = max(drawing.height, 0.1)
        self._height = self._top + drop

    def get_intrinsic_size(self, _: Any, font_size: float) -> tuple[float, float, float]:
        scale = font_size / EM
        return self._width * scale, self._height * scale, self._width / self._height

    def draw(self, stream: Any, width: float, _: float, style: Any) -> None:
        operators, glyphs = painted(self._drawing)
        font = self._pictures.font(stream, style)
        for glyph in glyphs.keys() - font.to_unicode.keys():
            font.to_unicode[glyph] = glyphs[glyph]
            font.widths[glyph] = fonts.advance(glyph)
        scale = width / self._width
        start = f"{scale:.4f} 0 0 {-scale:.4f} 0 {self._top * scale:.3f} cm /{font.hash} 1 Tf\n"
        stream.stream.append(start.encode() + operators)


def _anchors(pages: Sequence[Any]) -> Mapping[str, fields.Place]:
    """Where each element with an id came to rest, in points from the foot of its page."""
    return {
        name: fields.Place(
            number,
            *(_POINTS_PER_PIXEL * n for n in (left, page.height - low, right, page.height - high)),
        )
        for number, page in enumerate(pages)
        for name, (left, high, right, low) in page.anchors.items()
    }


@cache
def _font_configuration() -> Any:
    configuration = FontConfiguration()
    faces: dict[fonts.Face, int] = {"regular": 400, "bold": 700}
    rules = "".join(
        f"@font-face {{font-family: Ecomark; font-weight: {weight};"
        f' src: url("{fonts.font_file(face).as_uri()}")}}'
        for face, weight in faces.items()
    )
    CSS(string=rules, font_config=configuration)
    return configuration


@cache
def _stylesheets(paper: Paper) -> list[Any]:
    names = ("page.css", "print.css", f"{paper}.css")
    text = "".join((data_folder("templates") / name).read_text("utf-8") for name in names)
    return [CSS(string=text, font_config=_font_configuration())]

"""Pages laid out by WeasyPrint. Everything that leans on its internals is here.

WeasyPrint stacks the blocks, breaks the pages and sets any text that needs other fonts. It sees
formulas, figures and plain paragraphs as empty images, which we paint ourselves in the fonts that
it embeds. Giving it SVG and running text instead would take ten times as long.
"""

import gc
import logging
import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cache
from typing import Any
from xml.etree import ElementTree

from cssselect2 import ElementWrapper
from markupsafe import Markup
from weasyprint import CSS, HTML
from weasyprint.html import HTML_HANDLERS, make_replaced_box
from weasyprint.layout import block
from weasyprint.text.ffi import ffi, fontconfig, gobject, pango, pangoft2
from weasyprint.text.fonts import FontConfiguration, get_hb_object_data, get_pango_font_hb_face
from weasyprint.urls import URLFetcher

from ecomark.errors import EcomarkError
from ecomark.render import fields, fonts, paragraphs
from ecomark.render.documents import Paper
from ecomark.render.drawing import EM, Drawing
from ecomark.render.paragraphs import Alignment, Column, Paragraph, Placed, Setting
from ecomark.render.pdf_marks import painted
from ecomark.resources import data_folder

_POINTS_PER_PIXEL = 0.75
_ALIGNMENTS: dict[str, Alignment] = {"center": "center", "justify": "justify"}


class PdfPictures:
    """Puts drawings and paragraphs into one document, and then writes it."""

    def __init__(self) -> None:
        self._images: dict[str, _Picture | _Text] = {}
        self._painter = _Painter()

    def picture(self, drawing: Drawing) -> Markup:
        address = self._added(_Picture(drawing, self._painter))
        drop = f' style="vertical-align:{-drawing.depth / EM:.2f}em"' if drawing.depth else ""
        return Markup(f'<img src="{address}"{drop}/>')

    def paragraph(self, paragraph: Paragraph) -> str | None:
        if not paragraphs.is_plain(paragraph):
            return None
        return self._added(_Text(paragraph, self._painter))

    def _added(self, image: "_Picture | _Text") -> str:
        address = f"drawing:{len(self._images)}"
        self._images[address] = image
        return address

    def write(self, html: str, paper: Paper, form: fields.Form | None = None) -> bytes:
        def finish(document: Any, pdf: Any) -> None:
            self._painter.name_fonts(pdf)
            if form:
                fields.add_form(pdf, form, _anchors(document.pages))

        with _collector_paused():
            source = _Html(html)
            options = {"stylesheets": _stylesheets(paper), "cache": self._images}
            return bytes(
                source.write_pdf(font_config=_font_configuration(), finisher=finish, **options)
            )


class _Html(HTML):  # type: ignore[misc]
    """A page that may fetch nothing. It must be well-formed XML, which is far quicker to read."""

    def __init__(self, html: str) -> None:
        super().__init__(string="", url_fetcher=URLFetcher(allowed_protocols=()))
        self.etree_element = ElementTree.fromstring(html)
        self.wrapper_element = ElementWrapper.from_html_root(self.etree_element)

    def _ua_stylesheets(self, forms: bool = False) -> list[Any]:
        """None, since matching the standard one's hundreds of rules is slow."""
        return []


class _Painter:
    """Paints in one document's copies of the fonts."""

    def __init__(self) -> None:
        self._fonts: dict[fonts.Face, Any] = {}
        self._seen: set[Drawing] = set()

    def paint(self, stream: Any, placed: Sequence[Placed], style: Any) -> None:
        stream.set_color(style["color"])
        unit = style["font_size"] / EM
        operators = [b"%.4f 0 0 %.4f 0 0 cm" % (unit, -unit)]
        for drawing, x, y, scale in placed:
            if drawing not in self._seen:
                self._embed(stream, drawing)
            marks = painted(drawing).operators
            operators.append(b"q %.4g 0 0 %.4g %.2f %.2f cm %b Q" % (scale, scale, x, y, marks))
        stream.stream.append(b"\n".join(operators))

    def _embed(self, stream: Any, drawing: Drawing) -> None:
        self._seen.add(drawing)
        for face, glyphs in painted(drawing).glyphs.items():
            if face not in self._fonts:
                self._fonts[face], _ = stream.add_font(_pango_font(face))
            font = self._fonts[face]
            for glyph in glyphs:
                if glyph not in font.to_unicode:
                    font.to_unicode[glyph] = glyphs[glyph]
                    font.widths[glyph] = fonts.advance(glyph, face)

    def name_fonts(self, pdf: Any) -> None:
        """Make each font known by its face's name, which is what `painted` calls it."""
        for item in pdf.objects:
            if isinstance(item, dict):
                item.update(
                    {
                        face: item[font.hash]
                        for face, font in self._fonts.items()
                        if font.hash in item
                    }
                )


class _Picture:
    """A drawing, in the shape of one of WeasyPrint's images."""

    def __init__(self, drawing: Drawing, painter: _Painter) -> None:
        self._drawing = drawing
        self._painter = painter

    def get_intrinsic_size(self, _: Any, font_size: float) -> tuple[float, float, float]:
        width = max(self._drawing.width, 0.1)
        height = max(self._drawing.height + self._drawing.depth, 0.1)
        return width * font_size / EM, height * font_size / EM, width / height

    def draw(self, stream: Any, width: float, _: float, style: Any) -> None:
        scale = width / self.get_intrinsic_size(None, style["font_size"])[0]
        placed = Placed(self._drawing, 0.0, -self._drawing.height * scale, scale)
        self._painter.paint(stream, [placed], style)


class _Text:
    """A paragraph, as an image whose height is known once its width is."""

    def __init__(self, paragraph: Paragraph, painter: _Painter) -> None:
        self._paragraph = paragraph
        self._painter = painter
        self._setting = Setting(0.0, ())

    def fit(self, box: Any, room: float) -> None:
        style = box.style
        unit = style["font_size"] / EM
        box.width = 0
        box.width = room - box.margin_width()
        line_height = style["line_height"] * EM
        align = _ALIGNMENTS.get(style["text_align_all"], "left")
        bold = style["font_weight"] > 500
        column = Column(box.width / unit, box.padding_right / unit, line_height, align, bold)
        self._setting = paragraphs.set_paragraph(self._paragraph, column)
        box.height = self._setting.height * unit

    def get_intrinsic_size(self, *_: Any) -> tuple[float, float, float]:
        return 1.0, 1.0, 1.0

    def draw(self, stream: Any, _width: float, _height: float, style: Any) -> None:
        self._painter.paint(stream, self._setting.placed, style)


def _text_box(element: Any, box: Any, get_image: Any, _: Any) -> list[Any]:
    address = element.get("data-ecomark")
    return [make_replaced_box(element, box, get_image(url=address)) if address else box]


def _block_layout(context: Any, box: Any, container: Any) -> Any:
    if not isinstance(box.replacement, _Text):
        return _image_layout(context, box, container)
    box = box.copy()
    box.replacement.fit(box, container.width)
    return box, None, {"break": "any", "page": None}, [], False


# Neither hook changes what WeasyPrint does with anybody else's documents.
HTML_HANDLERS.update(p=_text_box, h2=_text_box)
_image_layout, block.block_replaced_box_layout = block.block_replaced_box_layout, _block_layout

for _name in ("weasyprint", "fontTools"):
    logging.getLogger(_name).addHandler(logging.NullHandler())
    logging.getLogger(_name).propagate = False


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Layout makes so many objects that it is quicker to collect them once, afterwards."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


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
    # A @font-face rule would leave a copy of each font in the temporary folder after every run.
    configuration = FontConfiguration()
    for face in fonts.FACES:
        fontconfig.FcConfigAppFontAddFile(configuration._config, os.fsencode(fonts.font_file(face)))
    pangoft2.pango_fc_font_map_config_changed(ffi.cast("PangoFcFontMap *", configuration.font_map))
    return configuration


@cache
def _pango_font(face: fonts.Face) -> Any:
    font_map = _font_configuration().font_map
    context = ffi.gc(pango.pango_font_map_create_context(font_map), gobject.g_object_unref)
    description = ffi.gc(pango.pango_font_description_new(), pango.pango_font_description_free)
    pango.pango_font_description_set_family(description, fonts.family(face).encode())
    pango.pango_font_description_set_weight(description, 700 if face == "bold" else 400)
    slant = pango.PANGO_STYLE_ITALIC if face == "italic" else pango.PANGO_STYLE_NORMAL
    pango.pango_font_description_set_style(description, slant)
    pango.pango_font_description_set_absolute_size(description, 16 * 1024)
    font = pango.pango_font_map_load_font(font_map, context, description)
    # We paint glyphs by number, so a substitute font would turn every page to nonsense.
    if get_hb_object_data(get_pango_font_hb_face(font)) != fonts.font_file(face).read_bytes():
        raise EcomarkError(
            f"Pango would not load the font {fonts.font_file(face)}. Remove any installed font"
            f" called {fonts.family(face)} and reinstall ecomark, or use --format html."
        )
    return font


@cache
def _stylesheets(paper: Paper) -> list[Any]:
    names = ("print.css", "page.css", f"{paper}.css")
    text = "".join((data_folder("templates") / name).read_text("utf-8") for name in names)
    return [CSS(string=text, font_config=_font_configuration())]

"""Steps as the HTML of a Moodle question: LaTeX for its MathJax, and figures as attached files."""

import base64
from collections.abc import Iterable, Sequence
from html import escape
from xml.etree.ElementTree import Element, SubElement

from ecomark.render import prose
from ecomark.render.drawing import EM, Drawing
from ecomark.render.plots.figures import draw_figure, draw_gallery
from ecomark.render.svg import SvgPictures
from ecosolve.figure import Gallery
from ecosolve.working import Step, Table

_AROUND = {"inline": (r"\(", r"\)"), "display": (r"\[", r"\]")}


class MoodleText:
    """One of a question's fields, such as `questiontext`."""

    def __init__(self, tag: str) -> None:
        self._tag = tag
        self._html: list[str] = []
        self._files: list[str] = []

    def add(self, steps: Iterable[Step], label: str = "") -> None:
        """`label` goes in bold before the first step."""
        html = "\n".join(map(self._step, steps))
        if label:
            rest = html.removeprefix("<p>") if html.startswith("<p>") else f"</p>{html}"
            html = f"<p><b>{escape(label)}</b> {rest}"
        self._html.append(html)

    def add_html(self, html: str) -> None:
        self._html.append(html)

    def element(self) -> Element:
        field = Element(self._tag, format="html")
        SubElement(field, "text").text = "\n".join(filter(None, self._html))
        for number, svg in enumerate(self._files, 1):
            file = SubElement(field, "file", name=_file_name(number), path="/", encoding="base64")
            file.text = base64.b64encode(svg.encode()).decode()
        return field

    def _step(self, step: Step) -> str:
        if isinstance(step, str):
            return "\n".join(f"<p>{line(text)}</p>" for text in prose.paragraphs(step))
        if isinstance(step, Table):
            head = _row(step.header, "th") if any(step.header) else ""
            body = "".join(_row(cells, "td") for cells in step.rows)
            return f'<table class="table" style="width:auto">{head}{body}</table>'
        if isinstance(step, Gallery):
            return "".join(map(self._attached, draw_gallery(step)))
        return self._attached(draw_figure(step)) + self._step(step.caption)

    def _attached(self, drawing: Drawing) -> str:
        pictures = SvgPictures()
        picture = str(pictures.picture(drawing)).removeprefix("<svg").removesuffix("</svg>")
        namespace = 'xmlns="http://www.w3.org/2000/svg"'
        self._files.append(f"<svg {namespace}{picture}{pictures.definitions()}</svg>")
        source = f"@@PLUGINFILE@@/{_file_name(len(self._files))}"
        style = f"width:{drawing.width / EM:.1f}em;max-width:100%"
        return f'<p><img src="{source}" alt="{escape(drawing.alt)}" style="{style}"></p>'


def line(text: str) -> str:
    return "".join(map(_span, prose.with_stops_displayed(text)))


def _span(span: prose.Span) -> str:
    before, after = _AROUND.get(span.kind, ("", ""))
    html = before + escape(span.text, quote=False) + after
    return f"<{span.tag}>{html}</{span.tag}>" if span.tag else html


def _row(cells: Sequence[str], tag: str) -> str:
    return "<tr>" + "".join(f"<{tag}>{line(cell)}</{tag}>" for cell in cells) + "</tr>"


def _file_name(number: int) -> str:
    return f"figure-{number}.svg"

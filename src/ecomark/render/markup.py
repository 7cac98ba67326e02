"""Steps as HTML. All text is escaped."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from typing import Literal, Protocol

from markupsafe import Markup, escape

from ecomark.render import formulas, prose
from ecomark.render.drawing import Drawing
from ecomark.render.paragraphs import Paragraph
from ecomark.render.plots.figures import draw_figure, draw_gallery
from ecomark.render.prose import Span
from ecomark.render.tables import column_groups
from ecomark.render.tex.tree import TexError
from ecomark.render.text import plain
from ecosolve.figure import Figure, Gallery
from ecosolve.working import Step, Table

_OPENING_QUOTE = re.compile(r"""(?:^|(?<=[\s(\[]))['"](?=\w\w)|(?<=[\s(\[])['"]""")
# A formula and the punctuation after it, which no line may end between.
_PUNCTUATED = re.compile(r"(?:<img [^>]*>|<svg (?:(?!</svg>).)*</svg>)[.,;:?!)]+")
_Items = tuple[Span | Drawing, ...]


class Pictures(Protocol):
    def picture(self, drawing: Drawing) -> Markup: ...

    def paragraph(self, paragraph: Paragraph) -> str | None:
        """The address of the paragraph as a picture, or None if it must be given as text."""


class Writer:
    """Writes the text of one document."""

    def __init__(self, pictures: Pictures) -> None:
        self._pictures = pictures

    def steps(self, steps: Iterable[Step], large: bool = False) -> Markup:
        """`large` gives fractions in running text their full size."""
        return Markup("".join(self._step(step, large) for step in steps))

    def ask(self, steps: Sequence[Step], label: str, aside: str) -> Markup:
        """Steps with a label in the margin of their first line, and an aside at its end."""
        blocks = _blocks(steps[0], False) if steps and isinstance(steps[0], str) else ()
        rest = steps[1:] if blocks else steps
        if not blocks or blocks[0][0] == "display":
            blocks = (("", ()), *blocks)
        html = [self._element(Paragraph(blocks[0][1], label, aside), "ask")]
        html += [self._element(Paragraph(items), style) for style, items in blocks[1:]]
        return Markup("".join(html)) + self.steps(rest)

    def paragraph(self, text: str, style: str = "", label: str = "", aside: str = "") -> Markup:
        """One paragraph of the given class, with nothing displayed."""
        return Markup(self._element(Paragraph(_running(text), label, aside), style))

    def heading(self, text: str, label: str, aside: str = "") -> Markup:
        name = f' data-name="{escape(label)} {escape(plain(text))}"'
        return Markup(self._element(Paragraph(_running(text), label, aside), "", "h2", name))

    def line(self, text: str) -> Markup:
        """Text and formulas, to go inside an element."""
        return Markup(self._inline(_running(text)))

    def _step(self, step: Step, large: bool) -> str:
        if isinstance(step, str):
            blocks = _blocks(step, large)
            return "".join(self._element(Paragraph(items), style) for style, items in blocks)
        if isinstance(step, Table):
            return "".join(self._table(step, columns) for columns in column_groups(step))
        if isinstance(step, Gallery):
            rows = "".join(
                f"<div>{self._pictures.picture(row)}</div>" for row in draw_gallery(step)
            )
            return f"<figure>{rows}</figure>"
        return self._figure(step)

    def _element(
        self, paragraph: Paragraph, style: str, tag: Literal["p", "h2"] = "p", attributes: str = ""
    ) -> str:
        attributes += f' class="{style}"' if style else ""
        if address := self._pictures.paragraph(paragraph):
            return f'<{tag}{attributes} data-ecomark="{address}"></{tag}>'
        margins = (("label", paragraph.label), ("aside", paragraph.aside))
        floats = "".join(
            f'<span class="{to}">{escape(text)}</span>' for to, text in margins if text
        )
        return f"<{tag}{attributes}>{floats}{self._inline(paragraph.items) or '&#160;'}</{tag}>"

    def _inline(self, items: _Items) -> str:
        html = "".join(
            self._pictures.picture(item) if isinstance(item, Drawing) else _span_html(item)
            for item in items
        )
        return _PUNCTUATED.sub(r'<span style="white-space:nowrap">\g<0></span>', html)

    def _figure(self, figure: Figure) -> str:
        caption = self.paragraph(figure.caption, "caption") if figure.caption else ""
        return f"<figure>{self._pictures.picture(draw_figure(figure))}{caption}</figure>"

    def _table(self, table: Table, columns: Sequence[tuple[int, float]]) -> str:
        def row(cells: Sequence[str], tag: str) -> str:
            texts = (self.paragraph(cells[at]) if at < len(cells) else "" for at, _ in columns)
            return "<tr>" + "".join(f"<{tag}>{text}</{tag}>" for text in texts) + "</tr>"

        widths = "".join(f'<col style="width:{width:.1f}em"/>' for _, width in columns)
        head = f"<thead>{row(table.header, 'th')}</thead>" if any(table.header) else ""
        body = "".join(row(cells, "td") for cells in table.rows)
        total = sum(width for _, width in columns)
        return f'<table style="width:{total:.1f}em">{widths}{head}<tbody>{body}</tbody></table>'


@lru_cache(maxsize=2048)
def _blocks(text: str, large: bool) -> tuple[tuple[str, _Items], ...]:
    """Each run of text and each displayed formula, with its class."""
    blocks = []
    for paragraph in prose.paragraphs(text):
        spans = prose.with_stops_displayed(paragraph)
        for is_display, group in groupby(spans, lambda span: span.kind == "display"):
            if is_display:
                blocks += [("display", _displayed(span.text)) for span in group]
            elif items := tuple(_typeset(prose.trimmed(list(group)), large)):
                blocks.append(("lead" if _leads_on(items) else "", items))
    return tuple(blocks)


def _leads_on(items: _Items) -> bool:
    """Whether the text introduces what follows, and so must not end a page."""
    return isinstance(items[-1], Span) and items[-1].text.endswith(":")


@lru_cache(maxsize=2048)
def _running(text: str) -> _Items:
    return tuple(_typeset(prose.trimmed(list(prose.spans(text))), large=False))


def _typeset(spans: Iterable[Span], large: bool) -> Iterator[Span | Drawing]:
    for span in spans:
        if span.kind == "code":
            yield span
        elif span.kind in ("text", "stray"):
            yield span._replace(text=_curled(span.text))
        else:
            try:
                yield from formulas.inline(span.text, large)
            except TexError:
                yield _as_typed(span.text)


def _displayed(source: str) -> _Items:
    try:
        return (formulas.display(source),)
    except TexError:
        return (_as_typed(source),)


def _as_typed(source: str) -> Span:
    """A formula that cannot be typeset is shown as its author wrote it, never dropped."""
    return Span("code", " ".join(source.split()), "mono")


def _curled(text: str) -> str:
    opened = _OPENING_QUOTE.sub(lambda quote: "‘" if quote[0] == "'" else "“", text)
    return opened.replace("'", "’").replace('"', "”")


def _span_html(span: Span) -> str:
    html = str(escape(span.text))
    return f"<{span.tag}>{html}</{span.tag}>" if span.tag else html

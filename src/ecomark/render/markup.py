"""Steps as HTML. All text is escaped."""

import re
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import Protocol

from markupsafe import Markup, escape

from ecomark.render import formulas, prose
from ecomark.render.drawing import Drawing
from ecomark.render.plots.figures import draw_figure, draw_gallery
from ecomark.render.svg import SvgPictures
from ecomark.render.tables import column_groups
from ecomark.render.tex.tree import TexError
from ecosolve.figure import Figure, Gallery
from ecosolve.working import Step, Table

_OPENING_QUOTE = re.compile(r"""(?:^|(?<=[\s(\[]))['"](?=\w)""")


class Pictures(Protocol):
    def picture(self, drawing: Drawing) -> Markup: ...


def steps_html(steps: Iterable[Step]) -> Markup:
    """A fragment that needs no other file, font or stylesheet."""
    pictures = SvgPictures()
    body = Writer(pictures).steps(steps)
    return pictures.definitions() + body


class Writer:
    """Writes the text of one document."""

    def __init__(self, pictures: Pictures) -> None:
        self._picture = pictures.picture

    def steps(self, steps: Iterable[Step], large: bool = False) -> Markup:
        return Markup("".join(self._step(step, large) for step in steps))

    def line(self, text: str, large: bool = False) -> Markup:
        """Text and formulas that run on, with nothing displayed."""
        return Markup(self._run(list(prose.spans(text)), large))

    def _step(self, step: Step, large: bool) -> str:
        if isinstance(step, str):
            return "".join(self._paragraph(text, large) for text in prose.paragraphs(step))
        if isinstance(step, Table):
            return "".join(self._table(step, columns) for columns in column_groups(step))
        if isinstance(step, Gallery):
            return "".join(f"<figure>{self._picture(row)}</figure>" for row in draw_gallery(step))
        return self._figure(step)

    def _paragraph(self, text: str, large: bool) -> str:
        blocks = []
        spans = prose.with_stops_displayed(text)
        for is_display, group in groupby(spans, lambda span: span.kind == "display"):
            if is_display:
                blocks += [f'<p class="display">{self._display(span.text)}</p>' for span in group]
            elif run := self._run(list(group), large).strip():
                blocks.append(f"<p>{run}</p>")
        return "".join(blocks)

    def _run(self, spans: Sequence[prose.Span], large: bool) -> str:
        parts = []
        for bold, group in groupby(spans, lambda span: span.bold):
            html = "".join(self._span(span, large) for span in group)
            parts.append(f"<b>{html}</b>" if bold else html)
        return "".join(parts)

    def _span(self, span: prose.Span, large: bool) -> str:
        if span.kind in ("text", "stray"):
            return str(escape(_curled(span.text)))
        try:
            return "".join(self._picture(piece) for piece in formulas.inline(span.text, large))
        except TexError:
            return _as_typed(span.text)

    def _display(self, source: str) -> str:
        try:
            return str(self._picture(formulas.display(source)))
        except TexError:
            return _as_typed(source)

    def _figure(self, figure: Figure) -> str:
        caption = f"<figcaption>{self.line(figure.caption)}</figcaption>" if figure.caption else ""
        return f"<figure>{self._picture(draw_figure(figure))}{caption}</figure>"

    def _table(self, table: Table, columns: Sequence[tuple[int, float]]) -> str:
        def row(cells: Sequence[str], tag: str) -> str:
            texts = (self.line(cells[at]) if at < len(cells) else "" for at, _ in columns)
            return "<tr>" + "".join(f"<{tag}>{text}</{tag}>" for text in texts) + "</tr>"

        widths = "".join(f'<col style="width:{width:.1f}em">' for _, width in columns)
        head = f"<thead>{row(table.header, 'th')}</thead>" if any(table.header) else ""
        body = "".join(row(cells, "td") for cells in table.rows)
        total = sum(width for _, width in columns)
        return f'<table style="width:{total:.1f}em">{widths}{head}<tbody>{body}</tbody></table>'


def _curled(text: str) -> str:
    opened = _OPENING_QUOTE.sub(lambda quote: "‘" if quote[0] == "'" else "“", text)
    return opened.replace("'", "’").replace('"', "”")


def _as_typed(source: str) -> str:
    """A formula that cannot be typeset is shown as its author wrote it, never dropped."""
    return f"<code>{escape(source)}</code>"

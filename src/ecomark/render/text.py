"""Steps as Unicode text for the terminal."""

from collections.abc import Iterable
from dataclasses import replace
from string import ascii_uppercase

from ecomark.render import prose
from ecomark.render.tex.parser import parse
from ecomark.render.tex.spelling import spell, spell_lines
from ecomark.render.tex.tree import TexError
from ecomark.terminal import printable
from ecosolve.figure import Figure, Gallery
from ecosolve.working import Step, Table

_INDENT = "    "


def plain(paragraph: str) -> str:
    """The paragraph on one line, with its formulas spelt out."""
    text = "".join(
        f" {_spelt(span)} " if span.kind == "display" else _spelt(span)
        for span in prose.spans(paragraph)
    )
    return printable(" ".join(text.split()))


def steps_text(steps: Iterable[Step], plots: bool = False) -> str:
    """Paragraphs parted by blank lines, with displayed formulas and tables indented.

    A gallery is always plotted. A figure is given by its caption, and plotted too if it has
    none or `plots` is set, as it should be for the steps that pose a question.
    """
    return printable("\n\n".join(filter(None, (_step(step, plots) for step in steps))))


def _step(step: Step, plots: bool) -> str:
    if isinstance(step, str):
        return _paragraph(step)
    if isinstance(step, Table):
        return _table(step)
    if isinstance(step, Gallery):
        lettered = zip(ascii_uppercase, step.figures, strict=False)
        # A caption could give the answer away.
        return "\n\n".join(
            f"{letter}\n{_figure(replace(figure, caption=''), True)}" for letter, figure in lettered
        )
    return _figure(step, plots)


def _spelt(span: prose.Span) -> str:
    if not span.is_formula:
        return span.text
    try:
        return spell(parse(span.text)).strip()
    except TexError:
        return span.text


def _paragraph(text: str) -> str:
    lines: list[str] = []
    run = ""
    for span in prose.with_stops_displayed(text):
        if span.kind == "display":
            lines += [" ".join(run.split()), *(_INDENT + line for line in _displayed(span.text))]
            run = ""
        else:
            run += _spelt(span)
    return "\n".join(filter(None, [*lines, " ".join(run.split())]))


def _displayed(source: str) -> list[str]:
    try:
        return spell_lines(parse(source))
    except TexError:
        return [source]


def _table(table: Table) -> str:
    rows = [[plain(cell) for cell in row] for row in (table.header, *table.rows)]
    count = max(len(row) for row in rows)
    widths = [max(len(row[at]) for row in rows if at < len(row)) for at in range(count)]
    rows[:1] = [rows[0], ["─" * width for width in widths]] if any(rows[0]) else []
    lines = ("   ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
    return "\n".join(_INDENT + line for line in lines)


def _figure(figure: Figure, plotted: bool) -> str:
    from ecomark.render.plots.braille import plot

    caption = [f"[Figure: {plain(figure.caption)}]"] if figure.caption else []
    lines = plot(figure, plain) if plotted or not caption else []
    return "\n".join([*(_INDENT + line for line in lines), *caption])

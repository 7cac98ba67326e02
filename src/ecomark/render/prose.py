"""A paragraph divided into its text and its formulas."""

import re
from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from ecomark.render.fonts import Face
from ecosolve.figure import Figure, Gallery, Label
from ecosolve.working import Step, Table

_SPAN = re.compile(
    r"""\\\$
    | \$\$ (?P<display> (?:\\.|[^\\])+? ) \$\$
    | \$ (?P<inline> (?:\\text\{[^{}]*\}|\\.|[^\\$])+ ) \$
    | \\\[ (?P<bracketed> .+? ) \\\]
    | \\\( (?P<rounded> .+? ) \\\)
    | \*\* (?P<bold> [^*\s] .*? ) \*\*(?!\*)
    | (?<![\w*$)]) \* (?P<italic> [^\W\d] [^*$]*? ) (?<!\s) \* (?![\w*])
    | ` (?P<code> [^`\n]+ ) `
    | (?P<stray> \$ )""",
    re.VERBOSE | re.DOTALL,
)


class Span(NamedTuple):
    # A "stray" is a dollar sign with no partner, which is shown as it is.
    kind: Literal["text", "inline", "display", "code", "stray"]
    text: str
    face: Face = "regular"

    @property
    def tag(self) -> str:
        """The HTML element that gives the face, if it needs one."""
        return {"bold": "b", "italic": "i", "mono": "code"}.get(self.face, "")

    @property
    def is_formula(self) -> bool:
        return self.kind in ("inline", "display")


def spans(paragraph: str, face: Face = "regular") -> Iterator[Span]:
    done = 0
    for found in _SPAN.finditer(paragraph):
        if found.start() > done:
            yield Span("text", paragraph[done : found.start()], face)
        done = found.end()
        if found["bold"]:
            yield from spans(found["bold"], "bold")
        elif found["italic"]:
            yield Span("text", found["italic"], "italic")
        elif source := found["display"] or found["bracketed"]:
            yield Span("display", source)
        elif found["code"]:
            yield Span("code", found["code"], "mono")
        elif source := found["inline"] or found["rounded"]:
            yield Span("inline", source, face)
        else:
            yield Span("stray" if found["stray"] else "text", "$", face)
    if done < len(paragraph):
        yield Span("text", paragraph[done:], face)


def with_stops_displayed(paragraph: str) -> list[Span]:
    """The spans, with punctuation that follows a displayed formula moved into it."""
    found = list(spans(paragraph))
    for at in range(1, len(found)):
        formula, after = found[at - 1], found[at]
        rest = after.text.lstrip()
        if formula.kind == "display" and after.kind == "text" and rest.startswith((".", ",", ";")):
            found[at - 1] = formula._replace(text=formula.text + rest[0])
            found[at] = after._replace(text=rest[1:])
    return found


def trimmed(run: list[Span]) -> list[Span]:
    """The spans without white space at either end."""
    if run and run[0].kind == "text":
        run[0] = run[0]._replace(text=run[0].text.lstrip())
    if run and run[-1].kind == "text":
        run[-1] = run[-1]._replace(text=run[-1].text.rstrip())
    return [span for span in run if span.text]


def paragraphs(text: str) -> list[str]:
    return [part.strip() for part in re.split(r"\n\s*\n", text) if part.strip()]


def wording(steps: Iterable[Step]) -> Iterator[str]:
    """Every piece of text in the steps, those in tables and figures included."""
    for step in steps:
        if isinstance(step, str):
            yield step
        elif isinstance(step, Table):
            yield from (cell for row in (step.header, *step.rows) for cell in row)
        elif isinstance(step, Gallery):
            yield from wording(step.figures)
        else:
            yield from _figure_wording(step)


def _figure_wording(figure: Figure) -> Iterator[str]:
    yield figure.caption
    for axis in filter(None, (figure.x, figure.y)):
        yield axis.label
        yield from (text for _, text in axis.ticks or ())
    for item in figure.items:
        yield item.text if isinstance(item, Label) else getattr(item, "label", "")
        yield getattr(item, "legend", "")

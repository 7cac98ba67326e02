"""What an analysis found, and its three forms: text, JSON and a page."""

import math
import re
import textwrap
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

import sympy as sp

from ecomark.answers.errors import BadKey
from ecomark.answers.symbolic import write
from ecomark.errors import EcomarkError
from ecosolve.budget import OverBudget, within
from ecosolve.errors import SolverError
from ecosolve.figure import Figure, Gallery
from ecosolve.models import Model, symbol
from ecosolve.notation import decimal_style, listed, tex
from ecosolve.working import Step

T = TypeVar("T")
Section = tuple[str, Sequence[Step]]
# The solvers limit each of their own steps. This is for whatever slips between them.
_SECONDS = 60
_WITHIN_FORMULA = re.compile(r" [=≈<>≤≥+−×→] |\([^()]{1,30}\)")
_GLUE = "\N{NO-BREAK SPACE}"


@dataclass(frozen=True)
class Report:
    """`data` is the JSON. `notes` say what is missing from it or was assumed."""

    title: str
    data: Mapping[str, Any]
    sections: Callable[[], Iterable[Section]]
    notes: Sequence[str] = ()
    # The parameters without a value.
    unset: Sequence[sp.Symbol] = ()


def in_style_of(typed: Iterable[str]) -> AbstractContextManager[None]:
    """A model typed in decimals is answered in decimals."""
    return decimal_style(any(re.search(r"\.\d", text) for text in typed))


def as_json(report: Report) -> dict[str, Any]:
    notes = list(report.notes)
    if report.unset:
        names = listed([name.name for name in report.unset])
        notes.append(f'Numbers that depend on {names} are null. See "exact", or use --set.')
    return {**report.data, "notes": notes}


def guarded(work: Callable[[], T]) -> T:
    """The result of work by the solvers, or else a message for the person who asked."""
    try:
        return within(_SECONDS, work)
    except (OverBudget, RecursionError, OverflowError):
        raise EcomarkError(
            "This model is too much for the solvers as it stands. "
            "Give more of its parameters values with --set, of ordinary size."
        ) from None
    except SolverError as error:
        text = str(error).rstrip(".")
        raise EcomarkError(f"{text[0].upper()}{text[1:]}.") from None


def as_text(report: Report, width: int) -> str:
    """The working without its figures, with paragraphs wrapped."""
    from ecomark.render.text import plain, steps_text

    blocks = []
    for title, steps in guarded(lambda: list(report.sections())):
        if text := steps_text(step for step in steps if not isinstance(step, Figure | Gallery)):
            heading = plain(title)
            lines = (_wrapped(line, width) for line in text.split("\n"))
            blocks.append("\n".join([heading, "═" * len(heading), *lines]))
    return "\n\n".join(blocks)


def _wrapped(line: str, width: int) -> str:
    # Indented lines are formulas and tables.
    if line.startswith(" "):
        return line
    # A formula is kept on one line.
    glued = _WITHIN_FORMULA.sub(lambda found: found[0].replace(" ", _GLUE), line)
    lines = textwrap.fill(glued, width, break_long_words=False, break_on_hyphens=False)
    return lines.replace(_GLUE, " ")


def write_page(report: Report, path: Path) -> None:
    from ecomark.course.storage import write_atomically
    from ecomark.render.pages import render_analysis

    sections = guarded(lambda: list(report.sections()))
    is_pdf = path.suffix.lower() == ".pdf"
    write_atomically(path, render_analysis(report.title, sections, "pdf" if is_pdf else "html"))


def model_section(
    model: Model, values: Mapping[str, sp.Expr], varied: sp.Symbol | None = None
) -> Section:
    """The equations as they were read, so that a misreading shows at once."""
    steps = [f"$${equation}$$" for equation in model.equations_tex()]
    if values:
        given = [f"${tex(symbol(name))} = {tex(value)}$" for name, value in values.items()]
        steps.append(f"Here {listed(given)}.")
    if unset := [f"${tex(name)}$" for name in model.parameters if name != varied]:
        steps.append(f"{listed(unset)} {'is' if len(unset) == 1 else 'are'} taken to be positive.")
    return "The model", steps


def number(value: sp.Expr | float | None) -> float | None:
    """A float for JSON: None for what is symbolic, infinite or not real."""
    if value is None or (isinstance(value, sp.Basic) and value.free_symbols):
        return None
    try:
        result = complex(value)
    except (TypeError, OverflowError):
        return None
    real = abs(result.imag) <= 1e-12 * abs(result.real)
    return result.real + 0.0 if real and math.isfinite(result.real) else None


def numbers(values: Iterable[sp.Expr | float] | None) -> list[float | None] | None:
    """A list of floats, or None unless all of them are numbers."""
    found = None if values is None else [number(value) for value in values]
    return None if found is None or None in found else found


def complex_numbers(values: Iterable[sp.Expr | complex] | None) -> list[dict[str, float]] | None:
    found = list(values or ())
    if not found or any(isinstance(value, sp.Basic) and value.free_symbols for value in found):
        return None
    parts = [(number(z.real), number(z.imag)) for z in map(complex, found)]
    pairs = [{"re": re, "im": im} for re, im in parts if re is not None and im is not None]
    return pairs if len(pairs) == len(found) else None


def exact(value: sp.Basic | None) -> str | None:
    """The value as it could be typed, or None if it is known only numerically."""
    return None if value is None or value.has(sp.Float) else written(value)


def written(value: sp.Basic) -> str:
    try:
        return write(value)
    except BadKey:  # The grammar lacks some functions, such as Lambert's W.
        named = value.xreplace({sp.E: sp.Symbol("exp(1)")})
        return str(named).replace("**", "^").replace("log(", "ln(")


def exacts(values: Iterable[sp.Expr] | None) -> list[str | None] | None:
    found = None if values is None else [exact(value) for value in values]
    return None if found is None or None in found else found


def quantities(named: Mapping[str, sp.Expr | None]) -> dict[str, Any]:
    """Each value as a float, with the exact forms beside them under "exact"."""
    floats = {name: number(value) for name, value in named.items()}
    return {**floats, "exact": {name: exact(value) for name, value in named.items()}}

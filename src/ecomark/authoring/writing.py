"""Writing out a variant's questions and worked solutions."""

import re
from dataclasses import replace
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any

import sympy as sp

from ecomark.authoring.equations import read_expression
from ecomark.authoring.kinds import Choice, Diagram, Equation, Set
from ecomark.authoring.names import canonical
from ecomark.authoring.part import Part
from ecomark.authoring.posed import PosedPart, SolvedPart
from ecomark.authoring.scope import is_scalar
from ecomark.authoring.wording import Latex, fill, names_in
from ecosolve.figure import Gallery
from ecosolve.models import symbol
from ecosolve.notation import listed, rounded, tex, with_decimal
from ecosolve.working import Step

if TYPE_CHECKING:
    from ecomark.authoring.variant import Variant

_REGULAR_PLURAL = re.compile(r"^([a-z]+(?:[^eius]|[nr]e))s\b")


def words(variant: "Variant", text: str, part: Part | None = None) -> tuple[Step, ...]:
    """Wording filled with the values that a part sees, or that the whole exercise does."""
    workings = variant.workings
    scope = workings.scope(part)

    def lookup(name: str) -> Any:
        name = part.local(name) if part else name
        return workings.answer(name) if part and name == part.name else scope[name]

    def filled(formula: str, **more: Any) -> Latex:
        values = {**scope.formula_values, **{canonical(k): sp.S.One * v for k, v in more.items()}}
        known = {*values, *variant.exercise.draw, *variant.exercise.declared_symbols()}
        return Latex(read_expression(formula, known).latex(values, tex))

    extra: dict[str, Any] = {
        "filled": filled,
        "working_of": scope.worked,
        "as_asked": workings.answer,
    }
    if "drawn" in names_in(text):
        plain = {name.replace("_", ""): value for name, value in variant.parameters.items()}
        extra["drawn"] = SimpleNamespace(**{**plain, **variant.parameters})
    if part and "working" in names_in(text):
        extra["working"] = workings.solved(part.name)
    return fill(text, lookup, extra)


def sentence(variant: "Variant", text: str, part: Part) -> str:
    return " ".join(step for step in words(variant, text, part) if isinstance(step, str))


def pose(variant: "Variant", part: Part) -> PosedPart:
    ask = words(variant, part.ask, part)
    if part.answer is None:
        return PosedPart(part.name, part.marks, ask, "in words here, or a sketch on paper", None)
    if isinstance(part.answer, Diagram):
        ask += (diagrams(variant, part),)
    symbols = listed([f"${tex(symbol(name))}$" for name in variant.workings.symbols(part)])
    form = part.answer.form or part.answer.describe(
        variant.workings.answer(part.name), f" in {symbols}" if symbols else ""
    )
    return PosedPart(part.name, part.marks, ask, form, variant.keys()[part.name])


def diagrams(variant: "Variant", part: Part) -> Gallery:
    assert isinstance(part.answer, Diagram)
    scope = variant.workings.scope(part)
    figures = [scope.call(part.answer.draw, part, option=name) for name in variant.options(part)]
    # A caption would give the answer away.
    return Gallery([replace(figure, caption="") for figure in figures])


def solve(variant: "Variant", part: Part) -> SolvedPart:
    steps = words(variant, part.why, part)
    if "working" not in names_in(part.why):
        steps += variant.workings.solved(part.name).steps
    if part.figure:
        steps += (variant.workings.scope(part).call(part.figure, part),)
    rubric = tuple(sentence(variant, line, part) for line in part.rubric)
    return SolvedPart(part.name, steps, _final_answer(variant, part), rubric)


def _final_answer(variant: "Variant", part: Part) -> str:
    answer, value = part.answer, variant.workings.answer(part.name)
    if answer is None:
        return ""
    if isinstance(answer, Diagram):
        return f"Diagram {variant.keys()[part.name].expected}"
    if isinstance(answer, Choice):
        return str(value)
    label = f"{answer.label} = " if answer.label and not isinstance(answer, Equation) else ""
    members = value if isinstance(answer, Set) else [value]
    shown = listed([f"${label}{_with_decimals(member)}$" for member in members]) or "none"
    unit = _REGULAR_PLURAL.sub(r"\1", answer.unit) if value == 1 else answer.unit
    return f"{shown} {unit}".strip()


def _with_decimals(value: Any) -> str:
    if is_scalar(value):
        # A simple fraction is clearer alone.
        return tex(value) if value.is_Rational and abs(value.p) < 10 else with_decimal(value)
    if isinstance(value, sp.Tuple) and not value.free_symbols:
        if all(x.is_Rational or x.is_Float for item in value for x in item.as_real_imag()):
            return tex(value)
        return rf"{tex(value)} \approx \left(" + r",\, ".join(map(rounded, value)) + r"\right)"
    return tex(value)

"""Solving a part again from a student's own earlier answers."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from typing import Any

import sympy as sp
from sympy.polys.polyerrors import BasePolynomialError

from ecomark.answers import judge
from ecomark.answers.verdict import Key, Verdict
from ecomark.authoring.kinds import Number
from ecomark.authoring.part import Part
from ecomark.authoring.ranges import exact
from ecomark.authoring.triviality import is_scattered, is_trivial, is_unusable
from ecomark.authoring.variant import Variant
from ecomark.authoring.workings import Workings
from ecosolve.budget import OverBudget
from ecosolve.errors import SolverError

# How code that works on the true values fails on a value that makes no sense for it.
NO_SENSE = (SolverError, ArithmeticError, LookupError, TypeError, ValueError, BasePolynomialError)
_DECIMAL = re.compile(r"(?<![\d.])\d*\.(\d+)(?![\d.])")
_SAID = "This follows from your own earlier answer, so the earlier slip is not counted again."
_SAID_PLAINLY = "This follows from your own earlier answer."


def follow_through(variant: Variant, part: Part, responses: Mapping[str, str]) -> Verdict | None:
    """The verdict against the answer that the student's own working leads to, if there is one."""
    own = _own_answers(variant, part, responses)
    if not own or is_scattered(responses.values()):
        return None
    keys, response = variant.keys(), responses[part.name]
    wrong = [name for name in own if judge(keys[name], responses[name]).status != "correct"]
    # An earlier answer may differ without a slip: it was rounded, or is one of many right ones.
    said = _SAID if any(not keys[name].others_accepted for name in wrong) else _SAID_PLAINLY
    verdicts, values = [], []
    for given in _readings(own, {name: responses[name] for name in wrong}):
        if found := _carry(variant, part, given):
            verdict = judge(found[1], response)
            if verdict.status == "correct" or _is_accepted(variant, part, given, response):
                return Verdict("follow-through", 1.0, verdict.read_as, said)
            verdicts.append(replace(verdict, feedback=f"{said} {verdict.feedback}".strip()))
            values.append(found[0])
    if isinstance(part.answer, Number) and _is_between(variant.read(part, response), values):
        return Verdict("follow-through", 1.0, verdicts[0].read_as, said)
    return max(verdicts, key=lambda v: (v.credit, v.status == "review"), default=None)


def carried_key(variant: Variant, part: Part, responses: Mapping[str, str]) -> Key | None:
    found = _carry(variant, part, _own_answers(variant, part, responses))
    return found[1] if found else None


def _own_answers(variant: Variant, part: Part, responses: Mapping[str, str]) -> dict[str, Any]:
    """The student's values for what the part builds on, unless all are the true ones.

    A step left blank may have been done on paper, so it is passed over to the steps before it.
    """
    exercise, own = variant.exercise, {}
    for name in exercise.builds_on(part):
        earlier, text = exercise.parts[name], responses.get(name, "")
        value = variant.read(earlier, text) if text.strip() else None
        if value is None:
            own.update(_own_answers(variant, earlier, responses))
        else:
            own[name] = value
    same = all(value == variant.workings.answer(name) for name, value in own.items())
    return {} if same else own


def _carry(variant: Variant, part: Part, given: Mapping[str, Any]) -> tuple[Any, Key] | None:
    true = variant.workings.answer
    changed = [(value, true(name)) for name, value in given.items() if value != true(name)]
    if any(is_unusable(own, right) for own, right in changed):
        return None
    try:
        value = Workings(variant.exercise, variant.parameters, given).answer(part.name)
        if is_trivial(value, true(part.name), changed):
            return None
        return value, variant.key_for(part, value)
    except OverBudget:
        raise
    except NO_SENSE:
        return None


def _is_accepted(variant: Variant, part: Part, given: Mapping[str, Any], response: str) -> bool:
    """For a part with many right answers: whether this is one, by the student's own working."""
    if not part.accept or (value := variant.read(part, response)) is None:
        return False
    scope = Workings(variant.exercise, variant.parameters, given).scope(part)
    try:
        return bool(scope.call(part.accept, part, **{part.name: value}))
    except NO_SENSE:
        return False


def _readings(own: Mapping[str, Any], wrong: Mapping[str, str]) -> Iterator[Mapping[str, Any]]:
    """The answers as typed, then what a rounded decimal in a wrong one may have stood for.

    A student who writes 0.333 may well go on with 1/3, or with all of a calculator's digits.
    """
    yield own
    slack = {
        Fraction(found[0]): Fraction(1, 2 * 10 ** len(found[1]))
        for text in wrong.values()
        for found in _DECIMAL.finditer(text)
        if len(found[0].replace(".", "").lstrip("0")) >= 3
    }
    simple = {
        typed: meant
        for typed, half in slack.items()
        if 0 < abs((meant := typed.limit_denominator(30)) - typed) <= half
    }
    higher = {typed: typed + half for typed, half in slack.items()}
    lower = {typed: typed - half for typed, half in slack.items()}
    for swap in filter(None, (simple, higher, lower)):
        both = {exact(s * old): exact(s * new) for old, new in swap.items() for s in (1, -1)}
        yield {name: _swapped(v, both) if name in wrong else v for name, v in own.items()}


def _swapped(value: Any, numbers: Mapping[sp.Rational, sp.Rational]) -> Any:
    if isinstance(value, tuple):
        return tuple(_swapped(item, numbers) for item in value)
    return value.xreplace(numbers) if isinstance(value, sp.Basic) else value


def _is_between(value: Any, carried: list[Any]) -> bool:
    if value is None or len(carried) < 2 or not all(v.is_real for v in (value, *carried)):
        return False
    low, high = float(min(carried)), float(max(carried))
    # A wide spread means that the step is ill-conditioned, and would let any answer through.
    return low <= float(value) <= high and high - low <= 0.05 * abs(high + low) / 2

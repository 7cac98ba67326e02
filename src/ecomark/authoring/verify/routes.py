"""Comparing a reference answer with the part's independent numerical route."""

import warnings
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import sympy as sp

from ecomark.authoring.kinds import Choice, Condition, Direction, Equation, Expression, Set
from ecomark.authoring.names import Function
from ecomark.authoring.part import Part
from ecomark.authoring.scope import Scope, substituted
from ecomark.authoring.variant import Variant, running
from ecomark.authoring.verify.nearby import nearby_wrong
from ecomark.authoring.verify.samples import Sample, around_boundaries, samples
from ecosolve.models import symbol

# Ten times finer than the three figures to which answers are marked.
_RELATIVE = 5e-5
_ABSOLUTE = 1e-7
_DISAGREES = "the reference disagrees with its check"


def route_faults(variant: Variant, part: Part) -> list[tuple[str, str]]:
    if not part.check:
        return [("it has no `check`", ". Give a numerical route, or the reason why none exists.")]
    if isinstance(part.check, str):
        return []
    with running(variant.exercise, part), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        find = _judged if part.judges(part.check) else _compared
        return list(find(variant, part, part.check))


def _judged(variant: Variant, part: Part, check: Function) -> Iterator[tuple[str, str]]:
    scope, reference = variant.workings.scope(part), variant.workings.answer(part.name)

    def passes(value: Any) -> bool:
        return bool(scope.call(check, part, **{part.name: value}))

    if not passes(reference):
        yield _DISAGREES, f", which refuses {reference}"
    wrong = nearby_wrong(variant, part)
    if wrong and all(map(passes, wrong)):
        yield "its check cannot fail", f": it accepts {wrong[0]} as well as {reference}"


def _compared(variant: Variant, part: Part, check: Function) -> Iterator[tuple[str, str]]:
    answer, reference = part.answer, variant.workings.answer(part.name)
    names = variant.workings.symbols(part)
    # An equation's check gives the values of its last symbol, for given values of the others.
    sampled = names[:-1] if isinstance(answer, Equation) else names
    points = samples(variant, sampled, 4 if sampled else 1)
    if isinstance(answer, Condition):
        points = around_boundaries(variant, sampled, reference)
    pairs = [(_at(reference, point), _checked(variant, part, check, point)) for point in points]
    if isinstance(answer, Expression) and answer.up_to:
        pairs = _without_constants(pairs, scale=answer.up_to != "constant")
    for point, (ours, theirs) in zip(points, pairs, strict=True):
        if not _agree(part, ours, theirs, names):
            where = ", ".join(f"{name} = {float(value):g}" for name, value in point.items())
            yield _DISAGREES, f": {ours} against {theirs}{' at ' if where else ''}{where}"
            return


def _checked(variant: Variant, part: Part, check: Function, point: Sample) -> Any:
    numbers = {**variant.workings.scope(part).numbers, **point}
    return Scope(variant.exercise, numbers, variant.workings.answer).call(check, part)


def _at(value: Any, point: Mapping[str, Any]) -> Any:
    values = {symbol(name): number for name, number in point.items()}
    return substituted(value.lhs - value.rhs if isinstance(value, sp.Eq) else value, values)


def _without_constants(pairs: list[tuple[Any, Any]], scale: bool) -> list[tuple[Any, Any]]:
    values = np.array(pairs, dtype=float)
    values -= values[0]
    if scale:
        values /= values[np.argmax(abs(values[:, 0]))]
    return [(ours, theirs) for ours, theirs in values]


def _agree(part: Part, ours: Any, theirs: Any, names: tuple[str, ...]) -> bool:
    answer = part.answer
    if isinstance(answer, Choice):
        return bool(ours == theirs)
    if isinstance(answer, Condition):
        return bool(ours) == bool(theirs)
    if isinstance(answer, Equation):
        roots = np.atleast_1d(np.array(theirs, dtype=complex))
        return len(roots) > 0 and all(_solves(ours, symbol(names[-1]), root) for root in roots)
    if isinstance(answer, Set):
        mine, other = ([_numbers(member) for member in members] for members in (ours, theirs))
        size = max((abs(member).max() for member in mine), default=0)
        return all(
            any(_close(member, match, size) for match in second)
            for first, second in ((mine, other), (other, mine))
            for member in first
        )
    mine_all, other_all = _numbers(ours), _numbers(theirs)
    if isinstance(answer, Direction) and mine_all.shape == other_all.shape:
        largest = np.argmax(abs(mine_all))
        other_all = other_all * mine_all[largest] / other_all[largest]
    return _close(mine_all, other_all, abs(mine_all).max())


def _solves(residual: sp.Expr, unknown: sp.Symbol, root: complex) -> bool:
    """Whether the residual is far smaller at `root` than a little way from it."""

    def size(value: complex) -> float:
        return abs(complex(residual.xreplace({unknown: sp.S.One * complex(value)})))

    return size(root) < 0.01 * size(root + 0.01 * (abs(root) or 1))


def _numbers(value: Any) -> Any:
    listed = list(value) if isinstance(value, sp.Tuple | sp.MatrixBase) else value
    return np.array(listed, dtype=complex).ravel()


def _close(ours: Any, theirs: Any, size: float) -> bool:
    if ours.shape != theirs.shape:
        return False
    # Only an exact zero needs an absolute tolerance, which would hide a fault in a tiny number.
    floor = np.where(ours == 0, _ABSOLUTE * max(size if np.isfinite(size) else 1, 1), 0)
    return bool(np.all((ours == theirs) | (abs(ours - theirs) <= _RELATIVE * abs(theirs) + floor)))

"""Values at which to try an answer that still holds symbols."""

from collections.abc import Mapping, Sequence
from typing import Any

import sympy as sp

from ecomark.authoring.names import split
from ecomark.authoring.ranges import Dice, exact
from ecomark.authoring.variant import Variant
from ecosolve.models import symbol

Sample = Mapping[str, sp.Rational]
_USUAL = (0.2, 2)
_MARGIN = sp.Rational(1, 200)


def samples(variant: Variant, names: Sequence[str], count: int) -> list[Sample]:
    dice = Dice(repr(variant.stored()))
    ends = {name: _ends(variant, name) for name in names}
    whole = split(variant.exercise.integers)

    def value(name: str) -> sp.Rational:
        low, high = ends[name]
        number = low + (high - low) * sp.Rational(20 + int(960 * dice.uniform()), 997)
        return sp.ceiling(number) if name in whole else number

    return [{name: value(name) for name in names} for _ in range(count)]


def around_boundaries(variant: Variant, names: Sequence[str], condition: Any) -> list[Sample]:
    """A few points anywhere, and pairs just either side of where the condition changes."""

    def holds(point: Sample) -> bool:
        return bool(condition.xreplace({symbol(name): value for name, value in point.items()}))

    points = sorted(samples(variant, names, 24), key=lambda point: [*point.values()])
    truths = [holds(point) for point in points]
    chosen = points[::8]
    changes = [i for i in range(len(points) - 1) if truths[i] != truths[i + 1]]
    for i in changes[:3]:
        near, far = points[i], points[i + 1]
        chosen += [near, far]
        if set(names) & set(split(variant.exercise.integers)):
            continue
        for _ in range(14):
            middle = {name: (near[name] + far[name]) / 2 for name in names}
            near, far = (middle, far) if holds(middle) == truths[i] else (near, middle)
        chosen += [_towards(near, points[i]), _towards(far, points[i + 1])]
    return chosen


def _towards(point: Sample, target: Sample) -> Sample:
    """The point moved a small share of its own size, so that a slow simulation can still decide."""
    gap = max(abs(target[name] - value) / (abs(value) or 1) for name, value in point.items())
    share = min(_MARGIN / gap, 1) if gap else 0
    return {name: value + share * (target[name] - value) for name, value in point.items()}


def _ends(variant: Variant, name: str) -> tuple[Any, Any]:
    ends = variant.exercise.sample.get(name)
    if ends is None:
        drawn = variant.parameters.get(name)
        ends = (drawn / 2, drawn * 3 / 2) if drawn else _USUAL
    low, high = exact(variant.workings.scope().call(ends) if callable(ends) else ends)
    return _rational(low), _rational(high)


def _rational(value: Any) -> sp.Rational:
    return value if value.is_Rational else exact(round(float(value), 9))

"""Parameter ranges as an assignment file gives them."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import sympy as sp

from ecomark.authoring.errors import ExerciseError
from ecomark.authoring.ranges import Range, exact
from ecomark.errors import suggestion

_FORMS = (
    "Write a number, [lowest, highest], { min = 0.2, max = 1.2, step = 0.1 }"
    ' or { values = [1, 2, "5/2"] }.'
)
_KEYS = ("min", "max", "step", "values")
_NUMBER = re.compile(r"[+-]?(\d{1,30}/0*[1-9]\d{0,30}|\d{0,30}\.?\d{1,30}(e[+-]?\d{1,2})?)")
_FEWEST_STEPS = 4
_MOST_STEPS = 10**9


@dataclass(frozen=True)
class Setting:
    range: Range
    # Set when only the ends were given, so that any value between them will do.
    ends: tuple[sp.Rational, sp.Rational] | None = None

    def allows(self, value: Any) -> bool:
        if self.ends:
            return bool(self.ends[0] <= value <= self.ends[1])
        if self.range.unit is None:
            return value in self.range.values
        count = value / self.range.unit
        return bool(count.is_Integer) and int(count) in self.range.values


def read_setting(name: str, given: Any) -> Setting:
    if isinstance(given, Mapping):
        return _from_table(name, given)
    if isinstance(given, list) and len(given) == 2:
        return _stepped(name, _number(name, given[0]), _number(name, given[1]), None)
    return _listed(name, given if isinstance(given, list) else [given])


def _from_table(name: str, table: Mapping[str, Any]) -> Setting:
    for key in table:
        if key not in _KEYS:
            raise ExerciseError(
                f"the range of {name} has an unknown key '{key}'.{suggestion(key, _KEYS)} {_FORMS}"
            )
    if set(table) == {"values"} and isinstance(table["values"], list):
        return _listed(name, table["values"])
    if "values" in table or not {"min", "max"} <= set(table):
        raise ExerciseError(f"the range of {name} is incomplete. {_FORMS}")
    step = _number(name, table["step"]) if "step" in table else None
    return _stepped(name, _number(name, table["min"]), _number(name, table["max"]), step)


def _listed(name: str, given: list[Any]) -> Setting:
    if not given:
        raise ExerciseError(f"the range of {name} is empty. {_FORMS}")
    values = [exact(_number(name, value)) for value in given]
    return Setting(Range(values, decimal=any(isinstance(value, float) for value in given)))


def _stepped(name: str, low: Fraction, high: Fraction, step: Fraction | None) -> Setting:
    if low > high:
        raise ExerciseError(f"the range of {name} runs backwards. Put the lower end first.")
    if step is not None and step <= 0:
        raise ExerciseError(f"the step of {name} must be above zero.")
    ends = None if step else (exact(low), exact(high))
    step = step or _round_step(low, high)
    if (high - low) / step > _MOST_STEPS:
        raise ExerciseError(f"the range of {name} has too many values. Use a larger step.")
    unit = Fraction(1, math.lcm(low.denominator, step.denominator))
    counts = range(int(low / unit), int(high / unit) + 1, int(step / unit))
    return Setting(Range(counts, exact(unit), decimal=unit < 1 and 10**4 % unit**-1 == 0), ends)


def _round_step(low: Fraction, high: Fraction) -> Fraction:
    """The coarsest power of ten that reaches both ends and leaves a few values between."""
    for power in range(12, -13, -1):
        step = Fraction(10) ** power
        if low % step == 0 and high % step == 0:
            whole = step == 1  # Whole ends mean whole values, as for a count.
            if low == high or (high - low) / step >= (2 if whole else _FEWEST_STEPS):
                return step
    return Fraction(1, math.lcm(low.denominator, high.denominator))


def _number(name: str, given: Any) -> Fraction:
    if _NUMBER.fullmatch(str(given).strip()):
        return Fraction(str(given))
    raise ExerciseError(f"{given!r} in the range of {name} is not a number. {_FORMS}")

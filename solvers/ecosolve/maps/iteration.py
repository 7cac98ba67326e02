"""Following an orbit step by step, exactly or in floats."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from typing import TypeAlias

import sympy as sp

from ecosolve.algebra import numeric
from ecosolve.algebra.factors import DIGITS
from ecosolve.algebra.signs import value_at
from ecosolve.errors import SolverError
from ecosolve.maps.rule import brief, equals, exact, is_long, require_numbers
from ecosolve.models import Map
from ecosolve.notation import listed, rounded, tex
from ecosolve.working import Step, Table, Worked

State = tuple[float, ...]
Value: TypeAlias = sp.Expr | float
Start: TypeAlias = Value | Sequence[Value]
_MOST_WRITTEN = 4
_MOST_STEPS = 1000
# Exact iterates double in length at each step; past this many characters they become decimals.
_LONGEST = 300


def as_point(model: Map, start: Start) -> tuple[sp.Expr, ...]:
    values = tuple(start) if isinstance(start, Sequence | sp.Tuple) else (start,)
    if len(values) != len(model.variables):
        raise SolverError(f"a start needs {len(model.variables)} values, not {len(values)}")
    return tuple(map(exact, values))


def as_value(point: Sequence[Value]) -> sp.Expr | sp.Tuple:
    """A number in one variable, and a `Tuple` in more."""
    whole = sp.Tuple(*(value or 0 for value in point))
    return whole[0] if len(whole) == 1 else whole


def as_floats(value: sp.Expr | sp.Tuple) -> State:
    return tuple(map(float, value if isinstance(value, sp.Tuple) else [value]))


def start_tex(model: Map, point: Sequence[Value]) -> str:
    pairs = zip(model.variables, point, strict=True)
    return listed([f"${{{tex(name)}}}_0 = {rounded(value)}$" for name, value in pairs])


@lru_cache(maxsize=1024)
def stepper(model: Map) -> Callable[..., State]:
    require_numbers(model, "following an orbit")
    return numeric(model.rules, model.variables)


def orbit(model: Map, start: Start, steps: int) -> list[State]:
    """The start and its iterates in floats, for as long as they are finite."""
    step = stepper(model)
    states = [tuple(map(float, as_point(model, start)))]
    while len(states) <= steps and all(map(math.isfinite, after := step(*states[-1]))):
        states.append(after)
    return states


def exact_step(model: Map, point: Sequence[sp.Expr]) -> tuple[sp.Expr, ...] | None:
    """The next state, or None where the map is undefined."""
    values = dict(zip(model.variables, point, strict=True))
    after = tuple(value_at(rule, values, model.positive) for rule in model.rules)
    return None if None in after else after


def exact_orbit(model: Map, start: Start) -> Iterator[tuple[sp.Expr, ...]]:
    """The start and its iterates, for as long as they are defined and fit in a float."""
    point = as_point(model, start)
    while True:
        yield point
        after = exact_step(model, point)
        if after is None or any(v.is_number and not abs(v.evalf(3)) < 1e300 for v in after):
            return
        point = tuple(map(_manageable, after))


def _manageable(value: sp.Expr) -> sp.Expr:
    long = sp.count_ops(value) > 12 or len(str(value)) > _LONGEST
    return value.evalf(DIGITS) if long and value.is_number else value


def iterates(model: Map, start: Start, steps: int) -> Worked[tuple[sp.Expr | sp.Tuple, ...]]:
    """The values after 1, 2, ... `steps` steps. They are exact until they grow long."""
    if not 1 <= steps <= (most := _MOST_WRITTEN if model.parameters else _MOST_STEPS):
        raise SolverError(f"the number of steps must be from 1 to {most}")
    points = [point for _, point in zip(range(steps + 1), exact_orbit(model, start), strict=False)]
    if len(points) <= steps:
        raise SolverError(f"the map is undefined or too large at step {len(points)}")
    values = tuple(map(as_value, points))

    def explain() -> Iterator[Step]:
        names = [tex(name) for name in model.variables]
        yield "Put each value into the right-hand side to get the next."
        if len(names) == 1 and steps <= _MOST_WRITTEN:
            for time, value in enumerate(values[1:], 1):
                before = values[time - 1]
                given = f"{{{names[0]}}}_{time - 1}" if is_long(before) else brief(before)
                yield rf"$${{{names[0]}}}_{time} = f\left({given}\right) {equals(value)}$$"
        else:
            rows = [[str(t), *(f"${brief(v)}$" for v in point)] for t, point in enumerate(points)]
            yield Table(["$t$", *(f"${name}$" for name in names)], rows)

    return Worked(values[1:], explain)

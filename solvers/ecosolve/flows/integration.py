"""Solutions followed numerically, by a method light enough to run for every figure."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import TypeAlias

import sympy as sp

from ecosolve.algebra.numerics import vector_field
from ecosolve.errors import SolverError
from ecosolve.models import Flow

Vector = Sequence[float]
Field = Callable[[Vector], Vector]
Start: TypeAlias = sp.Expr | float | Sequence[sp.Expr | float]

_MOST_STEPS = 200_000
_MOST_RETRIES = 40
# A solution this many times its starting size is blowing up.
_BLOW_UP = 1e100


@dataclass(frozen=True)
class Trajectory:
    """The point reached at each time."""

    times: tuple[float, ...]
    points: tuple[tuple[float, ...], ...]


def field_of(flow: Flow) -> Field:
    if flow.parameters:
        raise SolverError(f"this needs values for {', '.join(map(str, flow.parameters))}")
    return vector_field(flow.rules, flow.variables)


def as_vector(flow: Flow, start: Start) -> tuple[float, ...]:
    values = start if isinstance(start, Sequence | sp.Tuple) else [start]
    if len(values) != len(flow.variables):
        raise SolverError(f"a start needs {len(flow.variables)} values, not {len(values)}")
    return tuple(map(float, values))


def trajectory(flow: Flow, start: Start, duration: float, tolerance: float = 1e-7) -> Trajectory:
    """The solution from `start`, with a relative error of about `tolerance` in each step.

    It ends early if it blows up or reaches a point where the equations are undefined.
    """
    point = as_vector(flow, start)
    if not 0 < duration < math.inf:
        raise SolverError("the duration must be a positive number")
    floor = 1e-9 * (max(map(abs, point)) or 1)
    stepper = Stepper(field_of(flow), [floor] * len(point), tolerance)
    path = list(islice(stepper.follow(point, float(duration)), _MOST_STEPS))
    if len(path) == _MOST_STEPS:
        raise SolverError("the solution changes too fast to follow for so long; try a shorter time")
    return Trajectory(tuple(time for time, _ in path), tuple(tuple(at) for _, at in path))


@dataclass(frozen=True)
class Stepper:
    """The Bogacki-Shampine method, whose steps adapt to keep each error within `tolerance`.

    Errors are relative to a variable's size plus its entry in `floors`.
    """

    field: Field
    floors: Vector
    tolerance: float

    def follow(
        self,
        point: Vector,
        duration: float = math.inf,
        longest: Callable[[Vector], float] = lambda rate: math.inf,
    ) -> Iterator[tuple[float, Vector]]:
        """Times and points from the start on. `longest` caps a step, given the rates."""
        time, rate = 0.0, self.field(point)
        speed = self._relative(rate, point)
        step = min(0.01 / speed if speed else math.inf, duration / 10)
        limit = _BLOW_UP * (max(map(abs, point)) or 1)
        yield time, point
        while time < duration and max(map(abs, point)) < limit:
            for _ in range(_MOST_RETRIES):
                step = min(step, duration - time, longest(rate))
                after, new_rate, error = self._step(point, rate, step)
                if error <= 1:
                    break
                step *= max(0.2, 0.8 / error ** (1 / 3))
            else:
                return
            if not time < time + step < math.inf:
                return
            time, point, rate = time + step, after, new_rate
            yield time, point
            step *= 0.9 / max(error, 0.01) ** (1 / 3)

    def _step(self, point: Vector, first: Vector, step: float) -> tuple[Vector, Vector, float]:
        """The next point, the rates there, and the error as a share of what is allowed."""
        second = self.field([x + step * k / 2 for x, k in zip(point, first, strict=True)])
        third = self.field([x + step * k * 0.75 for x, k in zip(point, second, strict=True)])
        slopes = zip(point, first, second, third, strict=True)
        after = [x + step * (2 * a + 3 * b + 4 * c) / 9 for x, a, b, c in slopes]
        last = self.field(after)
        stages = zip(first, second, third, last, strict=True)
        errors = [step * (6 * b + 8 * c - 5 * a - 9 * d) / 72 for a, b, c, d in stages]
        error = self._relative(errors, after) / self.tolerance
        return after, last, math.inf if math.isnan(error) else error

    def _relative(self, changes: Vector, point: Vector) -> float:
        sizes = zip(changes, point, self.floors, strict=True)
        return math.hypot(*[change / (abs(x) + floor) for change, x, floor in sizes])

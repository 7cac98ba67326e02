"""Shared parts for a map of one variable, which they ask for as `model`."""

from dataclasses import replace
from typing import Any

import sympy as sp

from ecomark.answers.symbolic.growth import may_explode
from ecomark.authoring import numerics
from ecomark.authoring.kinds import Choice, Condition, Diagram, Number, Set
from ecomark.authoring.part import shared
from ecomark.authoring.parts.line import NEGATIVE
from ecosolve import maps
from ecosolve.algebra import holds_when
from ecosolve.errors import SolverError
from ecosolve.models import Map
from ecosolve.working import Worked

BEHAVIOURS = (
    "monotone approach",
    "oscillating approach",
    "monotone escape",
    "oscillating escape",
)


def largest(model: Map) -> float:
    """The largest fixed point, found numerically. For checks."""
    return float(numerics.states(model)[-1])


def observed(model: Map, point: Any) -> str:
    """What one step does to a small displacement from a fixed point. For checks."""
    before = 1e-6 * (float(point) or 1)
    after = numerics.evolve(model, float(point) + before, 1) - float(point)
    turn = "monotone" if after > 0 else "oscillating"
    return f"{turn} {'approach' if abs(after) < before else 'escape'}"


def period_two(model: Map) -> list[float]:
    """The points that return after two steps but not after one, found numerically. For checks."""
    f, fixed = numerics.rule(model), largest(model)
    returning = numerics.roots(lambda x: (f(f(x)) - x) / (f(x) - x), fixed / 997, 2.01 * fixed)
    return [x for x in returning if abs(f(x) - x) > 1e-4 * fixed]


def slope_of_two_steps(model: Map) -> float:
    """The multiplier of the two-cycle, by finite differences. For checks."""
    f = numerics.rule(model)
    return float(numerics.slope(lambda x: f(f(x)), period_two(model)[0]))


@shared(
    Set(),
    marks=2,
    ask="Find all the fixed points that are not negative.",
    hint="At a fixed point the next value equals the present one; it need not be zero.",
    slips={
        NEGATIVE: lambda fixed_points: any(x.is_negative for x in fixed_points),
        "Zero is a fixed point too: dividing by the population loses it.": lambda model: [
            x for x in maps.fixed_points(model).value if x != 0
        ],
    },
    check=lambda model: numerics.states(model),
)
def fixed_points(model: Map) -> Worked[tuple[sp.Expr, ...]]:
    return maps.fixed_points(model)


@shared(
    Number(),
    marks=2,
    ask="Find the positive fixed point.",
    hint="At a fixed point the next value equals the present one. Divide by the population.",
    check=lambda model: largest(model),
)
def fixed_point(model: Map) -> Worked[sp.Expr]:
    return maps.fixed_points(model).map(lambda points: points[-1])


def _largest_of(fixed_points: tuple[sp.Expr, ...]) -> sp.Expr:
    if not fixed_points or not fixed_points[-1].is_positive:
        raise SolverError("no fixed point is positive")
    return fixed_points[-1]


# For after `fixed_points`.
largest_of = replace(fixed_point, solve=_largest_of)


@shared(
    Number(),
    marks=2,
    ask="Find the multiplier of that fixed point: the slope of the map there.",
    hint="Differentiate the right-hand side, then put in the fixed point.",
    check=lambda model, fixed_point: numerics.slope(numerics.rule(model), fixed_point),
)
def multiplier(
    model: Map, fixed_point: sp.Expr, derivative: sp.Expr | None = None
) -> Worked[sp.Expr]:
    slope = maps.multiplier(model, fixed_point, derivative)
    # A wild fixed point can leave r^(10^12), which later parts would work out exactly.
    if may_explode(slope.value):
        raise SolverError("the multiplier is too large to work with")
    return slope


@shared(
    Choice(*BEHAVIOURS),
    marks=1,
    ask="How do populations that start near that fixed point behave?",
    hint="The size of the multiplier decides stability, and its sign decides oscillation.",
    slips={
        "A negative slope means stability for a flow; a map needs it between -1 and 1.": (
            lambda behaviour, multiplier: multiplier < -1 and "approach" in behaviour
        ),
        "A positive slope means instability for a flow; a map is stable up to slope 1.": (
            lambda behaviour, multiplier: 0 < multiplier < 1 and "escape" in behaviour
        ),
    },
    check=lambda model, fixed_point: observed(model, fixed_point),
)
def behaviour(multiplier: sp.Expr) -> Worked[str]:
    return maps.behaviour(multiplier)


# The same question, answered by choosing among four cobwebs.
picture = replace(
    behaviour,
    name="picture",
    answer=Diagram(BEHAVIOURS, lambda option: maps.close_up(option)),
    ask="Which sketch shows a cobweb close to that fixed point? Each starts at the cross.",
    slips={
        "That cobweb closes in, which needs a slope between -1 and 1.": (
            lambda picture, multiplier: abs(multiplier) > 1 and "approach" in picture
        ),
        "That cobweb moves away, but a slope between -1 and 1 draws orbits in.": (
            lambda picture, multiplier: abs(multiplier) < 1 and "escape" in picture
        ),
    },
)


def _invertible_by_hand(formula: sp.Expr) -> bool:
    """Whether it is algebraic, or a rational function of just one logarithm or exponential."""
    kernels = {term for term in formula.atoms(sp.Function) if term.free_symbols}
    if not kernels:
        return bool(formula.is_algebraic_expr())
    alone = sp.Dummy()
    rest = formula.xreplace({kernels.pop(): alone})
    return not kernels and rest.free_symbols == {alone} and bool(rest.is_rational_function())


@shared(
    Condition(),
    marks=2,
    ask="For which values of the parameter is that fixed point positive and stable?",
    hint="A fixed point of a map is stable when its multiplier lies between $-1$ and $1$.",
    slips={
        "That is the rule for a flow; a map needs its multiplier between -1 and 1.": (
            lambda multiplier: holds_when(multiplier < 0, multiplier.free_symbols)
        )
    },
    check=lambda model: largest(model) > 0 and "approach" in observed(model, largest(model)),
)
def stable_range(multiplier: sp.Expr) -> Worked[Any]:
    if not _invertible_by_hand(multiplier):
        raise SolverError("the ends of the range have no formula")
    return maps.stable_when(multiplier)

"""Following one fixed point as a parameter rises: where it loses stability, and how."""

from collections.abc import Iterator, Sequence

import sympy as sp

from ecosolve.algebra import real_roots, sign
from ecosolve.errors import SolverError
from ecosolve.maps.rule import brief, equals, single_rule, slope_of
from ecosolve.models import Map
from ecosolve.notation import listed, tex
from ecosolve.working import Step, Worked

_SIGNS_OF = {
    "fold": "two fixed points meet and vanish",
    "transcritical": "two fixed points cross and exchange stability",
    "pitchfork": "one fixed point goes on, and a new pair branches off it",
    "period-doubling": "the point goes on, and a two-cycle branches off it",
}


def stable_branch(
    model: Map, points: Sequence[sp.Expr], parameter: sp.Symbol, value: sp.Expr = sp.S.Zero
) -> Worked[sp.Expr]:
    """The one of these formulas that gives a stable fixed point at a value of the parameter."""
    x, _ = single_rule(model)
    places = {point: point.xreplace({parameter: value}) for point in points}
    slopes = {
        point: slope_of(model).xreplace({parameter: value, x: place})
        for point, place in places.items()
        if place.is_real
    }
    stable = [point for point, slope in slopes.items() if sign(1 - slope**2) == 1]
    if len(stable) != 1:
        raise SolverError(f"{len(stable)} of the fixed points are stable at {parameter} = {value}")

    def explain() -> Iterator[Step]:
        each = [f"${brief(slope)}$ at ${brief(places[point])}$" for point, slope in slopes.items()]
        yield (
            f"The slope is $f'({tex(x)}) = {tex(slope_of(model))}$. When ${tex(parameter)} = "
            f"{tex(value)}$ this is {listed(each)}, so the stable point is ${tex(stable[0])}$."
        )

    return Worked(stable[0], explain)


def stability_lost(multiplier: sp.Expr, parameter: sp.Symbol) -> Worked[sp.Expr]:
    """The least positive value of the parameter at which the multiplier is 1 or -1."""
    reached = [
        (root, end)
        for end in (1, -1)
        for root in real_roots(multiplier - end, parameter).values
        if sign(root) == 1
    ]
    if not reached:
        raise SolverError(f"the multiplier is not 1 or -1 at any positive {parameter}")
    value, end = min(reached)

    def explain() -> Iterator[Step]:
        yield (
            "Stability lasts while the multiplier is between $-1$ and $1$. As "
            f"${tex(parameter)}$ rises it reaches ${end}$ first: $${tex(multiplier)} = {end} "
            f"\\quad\\text{{when}}\\quad {tex(parameter)} {equals(value)}$$"
        )

    return Worked(value, explain)


def bifurcation_kind(
    model: Map, point: sp.Expr, parameter: sp.Symbol, value: sp.Expr
) -> Worked[str]:
    """Fold, transcritical, pitchfork or period-doubling, from the derivatives at the point."""
    x, rule = single_rule(model)
    place = point.xreplace({parameter: value})

    def there(formula: sp.Expr, *by: sp.Symbol) -> sp.Expr:
        for variable in by:
            formula = formula.diff(variable)
        return sp.expand(formula.xreplace({x: place, parameter: value}))

    slope = there(rule, x)
    if there(rule - x) != 0 or slope not in (1, -1):
        raise SolverError(f"{place} is not a fixed point of slope 1 or -1 at {parameter} = {value}")
    bend, twist, cubic = there(rule, x, x), there(rule, x, parameter), there(rule, x, x, x)
    if slope == -1:
        kind, generic = "period-doubling", 3 * bend**2 + 2 * cubic != 0
    elif there(rule, parameter) != 0:
        kind, generic = "fold", bend != 0
    elif bend != 0:
        crossing = twist**2 - bend * there(rule, parameter, parameter)
        kind, generic = "transcritical", sign(crossing) == 1
    else:
        kind, generic = "pitchfork", twist * cubic != 0
    if not generic:
        raise SolverError(f"the bifurcation at {parameter} = {value} is degenerate")

    def explain() -> Iterator[Step]:
        yield (
            f"At ${tex(parameter)} {equals(value)}$ the point is ${tex(x)}^* {equals(place)}$ and "
            f"its multiplier is ${slope}$. Comparing the two sides of this value, "
            f"{_SIGNS_OF[kind]}: a **{kind}** bifurcation."
        )

    return Worked(kind, explain)

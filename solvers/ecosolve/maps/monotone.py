"""Where the orbits of a map go, when its shape alone decides it."""

from collections.abc import Iterator, Sequence

import sympy as sp

from ecosolve.algebra import sign
from ecosolve.errors import SolverError
from ecosolve.maps.rule import brief, equals, exact, image, require_numbers
from ecosolve.models import Map
from ecosolve.notation import tex, with_decimal
from ecosolve.working import Step, Worked


def monotone_limit(
    model: Map, start: sp.Expr | float, points: Sequence[sp.Expr]
) -> Worked[sp.Expr]:
    """The limit of an orbit, for a map known to be increasing and to have these fixed points."""
    require_numbers(model, "following an orbit")
    first = exact(start)
    if (second := image(model, first)) is None:
        raise SolverError(f"the map is undefined at {first}")
    if second == first:
        return Worked(first, lambda: ["The start is a fixed point, so the orbit stays there."])
    rises = bool(second > first)
    ahead = [point for point in points if bool(point > first) == rises]
    value = min(ahead, default=sp.oo) if rises else max(ahead, default=-sp.oo)

    def explain() -> Iterator[Step]:
        way, side = ("rises", "above") if rises else ("falls", "below")
        end = f"to the next one {side}, ${tex(value)}$" if ahead else "without bound"
        yield (
            f"As $f({tex(first)}) {equals(second)}$, the orbit {way} at first. The map is "
            f"increasing, so the orbit can neither turn nor jump a fixed point: it {way} {end}."
        )

    return Worked(value, explain)


def humped_limit(
    start: sp.Expr | float, threshold: sp.Expr, stable: sp.Expr, crash: sp.Expr
) -> Worked[sp.Expr]:
    """The limit of an orbit, for a map whose one hump is above `threshold` as far as `crash`.

    The threshold is a fixed point, and `stable` must be known to attract the whole of that range.
    """
    first = exact(start)
    sides = sign(first - threshold), sign(crash - first)
    low, high = brief(threshold), with_decimal(crash)
    if None in sides:
        raise SolverError("the threshold and the crash point must be real numbers")
    if 0 in sides:
        value, fate = threshold, "on the edge of the range, so it rests at the threshold"
    elif sides == (1, 1):
        value, fate = stable, "inside the range"
    else:
        value, fate = sp.S.Zero, "outside the range"
    reason = (
        f"Populations between ${low}$ and ${high}$ stay in that range and are drawn to the stable "
        f"point ${brief(stable)}$. Any other is below the threshold after one step, and dies out. "
        f"Here ${brief(first)}$ is {fate}."
    )
    return Worked(value, lambda: [reason])

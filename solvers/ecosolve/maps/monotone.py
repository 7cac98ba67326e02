"""Where the orbits of an increasing map go."""

from collections.abc import Iterator, Sequence

import sympy as sp

from ecosolve.errors import SolverError
from ecosolve.maps.rule import equals, exact, image, require_numbers
from ecosolve.models import Map
from ecosolve.notation import tex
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

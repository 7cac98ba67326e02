"""Plane flows that look the same in every direction from the origin, in polar coordinates."""

import math
from collections.abc import Iterator

import sympy as sp

from ecosolve.errors import SolverError
from ecosolve.figure import Axis, Curve, Figure, Item, Marker
from ecosolve.flows.integration import field_of
from ecosolve.flows.orbits import Tracer
from ecosolve.flows.window import Window
from ecosolve.models import Flow
from ecosolve.notation import bracketed, tex
from ecosolve.working import Step, Worked

_ROOM = 1.7


def radial_rate(flow: Flow, radius: sp.Symbol) -> Worked[sp.Expr]:
    """dR/dt, where R is the distance from the origin. It must not depend on the angle."""
    (x, y), (f, g) = _plane(flow), flow.rules
    combined = sp.expand(x * f + y * g)
    polar = _in_radius(combined, flow, radius)
    rate = sp.expand(polar / radius)

    def explain() -> Iterator[Step]:
        r, (dx, dy) = tex(radius), map(flow.left_tex, range(2))
        yield (
            f"Differentiate ${r}^2 = {tex(x)}^2 + {tex(y)}^2$ and put in the two equations:"
            rf" $${r} \frac{{d{r}}}{{dt}} = {tex(x)} {dx} + {tex(y)} {dy}"
            f" = {_in_squares(polar, flow, radius)} = {tex(polar)}.$$ Now divide by ${r}$."
        )

    return Worked(rate, explain)


def angular_rate(flow: Flow, radius: sp.Symbol) -> Worked[sp.Expr]:
    """dθ/dt, with θ measured anticlockwise. It must not depend on the angle."""
    (x, y), (f, g) = _plane(flow), flow.rules
    polar = _in_radius(sp.expand(x * g - y * f), flow, radius)
    rate = sp.expand(polar / radius**2)

    def explain() -> Iterator[Step]:
        dx, dy = map(flow.left_tex, range(2))
        yield (
            rf"Differentiating $\tan\theta = {tex(y)}/{tex(x)}$ gives"
            rf" $${tex(radius)}^2 \frac{{d\theta}}{{dt}} = {tex(x)} {dy} - {tex(y)} {dx}"
            rf" = {_in_squares(polar, flow, radius)},$$ so $d\theta/dt = {tex(rate)}$."
        )

    return Worked(rate, explain)


def ring_portrait(flow: Flow, radius: float) -> Figure:
    """A circular limit cycle about the origin, and orbits on each side. The axes have no scale."""
    names, field, edge = _plane(flow), field_of(flow), _ROOM * radius
    repels = field([radius / 2, 0.0])[0] < 0
    tracer = Tracer(field, Window((-edge, -edge), (edge, edge)), [])
    items: list[Item] = [Marker(0, 0, "cross")]
    for start in (radius / 8, 0.0), (edge, edge), (-edge, -edge):
        # Traced towards the cycle, so that rounding errors die away.
        xs, ys = zip(*tracer.orbit(start, backwards=repels), strict=True)
        items.append(Curve(xs, ys, weight="thin", arrows=3))
    turn = math.copysign(math.tau / 72, field([radius, 0.0])[1])
    circle = [(radius * math.cos(k * turn), radius * math.sin(k * turn)) for k in range(73)]
    items.append(Curve([x for x, _ in circle], [y for _, y in circle], weight="bold", arrows=2))
    across, up = (Axis(f"${tex(name)}$", -edge, edge, ()) for name in names)
    return Figure(across, up, items, "The limit cycle, and orbits on each side.", square=True)


def _plane(flow: Flow) -> tuple[sp.Symbol, ...]:
    if len(flow.variables) != 2:
        raise SolverError("polar coordinates need a model with two variables")
    return flow.variables


def _in_radius(expr: sp.Expr, flow: Flow, radius: sp.Symbol) -> sp.Expr:
    x, y = flow.variables
    if sp.cancel(x * expr.diff(y) - y * expr.diff(x)) != 0:
        raise SolverError("in polar coordinates the rates depend on the angle, not only the radius")
    return sp.expand(expr.xreplace({x: radius, y: sp.S.Zero}))


def _in_squares(expr: sp.Expr, flow: Flow, radius: sp.Symbol) -> str:
    """LaTeX for a formula in the radius, with x² + y² for its square."""
    x, y = flow.variables
    stand_in = sp.Symbol("Xi")
    return tex(expr.subs(radius**2, stand_in)).replace(tex(stand_in), bracketed(x**2 + y**2))

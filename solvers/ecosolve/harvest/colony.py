"""A colony that raises only workers until a switching time, and only queens after it."""

from collections.abc import Iterator

import sympy as sp

from ecosolve.algebra import numeric
from ecosolve.calculus import integral, solution
from ecosolve.calculus.forms import multiplied_out
from ecosolve.figure import Axis, Curve, Figure, Marker
from ecosolve.models import symbol
from ecosolve.notation import bracketed, tex
from ecosolve.working import Step, Worked

_POINTS = 120


def queens_raised(
    start: sp.Expr,
    birth: sp.Expr,
    death: sp.Expr,
    rearing: sp.Expr,
    switch: sp.Symbol,
    season: sp.Expr,
) -> Worked[sp.Expr]:
    """The queens at the season's end, from `start` workers. The three rates are for one worker."""
    W, t, u = symbol("W"), symbol("t"), symbol("u")
    peak = solution((birth - death) * W, W, t, start).value.xreplace({t: switch})
    survival = solution(-death * W, W, u, sp.S.One).value
    service = integral(survival, u, sp.S.Zero, season - switch).value
    value = multiplied_out(rearing * peak * service) if death else rearing * peak * service

    def explain() -> Iterator[Step]:
        s, left = tex(switch), tex(season - switch)
        yield (
            f"Before the switch $dW/dt = {tex((birth - death) * W)}$, so the workers grow "
            f"exponentially to $W({s}) = {tex(peak)}$."
        )
        if not death:
            yield (
                f"Their number then stays the same, so queens are raised at the constant rate "
                f"${tex(rearing * peak)}$ for the time ${left}$ that is left: "
                f"$$q({s}) = {tex(value)}.$$"
            )
            return
        yield (
            f"After it $dW/dt = {tex(-death * W)}$, so a time $u$ later a share ${tex(survival)}$ "
            f"of them are alive. Add up the queens that they raise: $$q({s}) = "
            rf"{tex(rearing * peak)} \int_0^{{{left}}} {bracketed(survival)} \, du "
            f"= {tex(value)}.$$"
        )

    return Worked(value, explain)


def switch_figure(queens: sp.Expr, switch: sp.Symbol, season: sp.Expr, best: sp.Expr) -> Figure:
    """Queens against the switching time, with the best time marked."""
    times = [float(season) * step / _POINTS for step in range(_POINTS + 1)]
    count = numeric(queens, switch)
    most = count(float(best))
    return Figure(
        Axis(f"switching time ${tex(switch)}$", 0.0, times[-1]),
        Axis("queens $q$", 0.0, 1.2 * most),
        [Curve(times, list(map(count, times)), weight="bold"), Marker(float(best), most, "cross")],
        "Too early a switch leaves few workers, and too late a switch leaves them no time.",
    )

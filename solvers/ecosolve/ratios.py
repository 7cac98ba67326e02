"""Populations whose make-up settles while their size grows or shrinks: sexes, or castes.

Their rates are homogeneous: doubling every class doubles every rate.
"""

from collections.abc import Iterator, Mapping

import sympy as sp

from ecosolve.algebra import real_roots, sign, tidy
from ecosolve.calculus.forms import multiplied_out
from ecosolve.errors import SolverError
from ecosolve.figure import Axis, Curve, Figure
from ecosolve.flows import trajectory
from ecosolve.models import Flow
from ecosolve.notation import bracketed, tex, with_decimal
from ecosolve.working import Step, Worked

Ratio = tuple[sp.Symbol, sp.Symbol]
_FIGURE_POINTS = 60


def per_capita(flow: Flow, variable: sp.Symbol, ratio: Ratio, s: sp.Symbol) -> sp.Expr:
    """A class's rate of growth for each member, in terms of s = top/bottom alone."""
    top, bottom = ratio
    size = sp.Dummy(positive=True)
    rate = flow.rules[flow.variables.index(variable)] / variable
    terms = sp.Add.make_args(multiplied_out(rate.xreplace({top: s * size, bottom: size})))
    value = sp.Add(*(sp.factor_terms(term) for term in terms))
    if value.has(size, *flow.variables):
        raise SolverError(f"The growth rate of {variable} does not depend on {s} alone.")
    return value


def ratio_rate(flow: Flow, ratio: Ratio, s: sp.Symbol) -> Worked[sp.Expr]:
    """ds/dt in terms of s = top/bottom."""
    above, below = (per_capita(flow, variable, ratio, s) for variable in ratio)
    value = multiplied_out(s * (above - below))
    if value.is_rational_function(s):
        value = sp.factor(value)

    def explain() -> Iterator[Step]:
        top, bottom, name = *map(tex, ratio), tex(s)
        yield (
            f"Divide each equation by its own variable, and put ${top} = {name}{bottom}$: "
            rf"$${_relative(top)} = {tex(above)}, \qquad {_relative(bottom)} = {tex(below)}.$$"
        )
        yield (
            rf"Since $\ln {name} = \ln {top} - \ln {bottom}$, the difference of these is "
            f"${_relative(name)}$. So "
            rf"$$\frac{{d{name}}}{{dt}} = {tex(value)}.$$"
        )

    return Worked(value, explain)


def settled_ratio(rate: sp.Expr, s: sp.Symbol) -> Worked[sp.Expr]:
    """The one positive steady state of ds/dt = rate, which must attract every positive start."""
    found = [root for root in real_roots(rate, s).values if root.is_positive]
    if len(found) != 1:
        raise SolverError(f"The equation for {s} has not exactly one positive steady state.")
    [value] = found
    if (sign(rate.xreplace({s: value / 2})), sign(rate.xreplace({s: value * 2}))) != (1, -1):
        raise SolverError(f"The positive steady state of {s} does not attract.")

    def explain() -> Iterator[Step]:
        name = tex(s)
        if not rate.is_rational_function(s):
            u = sp.Symbol("u", positive=True)
            in_root = sp.factor(rate.xreplace({s: u**2}))
            yield (
                rf"Put $u = \sqrt{{{name}}}$, which is positive. The rate is then "
                f"$${tex(in_root)},$$ which vanishes at $u = {tex(sp.sqrt(value))}$."
            )
        yield (
            rf"The only positive value with $d{name}/dt = 0$ is ${name} = {with_decimal(value)}$. "
            f"The rate is positive below it and negative above it, so ${name}$ tends to it from "
            "every positive start."
        )

    return Worked(value, explain)


def growth_at(flow: Flow, variable: sp.Symbol, ratio: Ratio, value: sp.Expr) -> Worked[sp.Expr]:
    """A class's rate of growth for each member, once top/bottom has settled at `value`."""
    s = sp.Dummy(positive=True)
    rate = per_capita(flow, variable, ratio, s)
    growth = tidy(rate.xreplace({s: value}))

    def explain() -> Iterator[Step]:
        top, bottom, name = *map(tex, ratio), tex(variable)
        own, births = rate.as_independent(s, as_Add=True)
        rest = tidy(births.xreplace({s: value}))
        terms = f"{tex(own)} {'-' if sign(rest) == -1 else '+'} {bracketed(abs(rest))}"
        yield (
            f"Put ${top}/{bottom} = {tex(value)}$ into the equation for ${name}$: "
            f"$${_relative(name)} = {terms} = {with_decimal(growth)}.$$ "
            f"As their ratio is fixed, ${top}$ and ${bottom}$ both change at this rate."
        )

    return Worked(growth, explain)


def balancing(flow: Flow, ratio: Ratio, s: sp.Symbol, parameter: sp.Symbol) -> Worked[sp.Expr]:
    """The value of a parameter in the top class's equation at which neither class changes."""
    above, below = (per_capita(flow, variable, ratio, s) for variable in ratio)
    positive = flow.positive | {s}
    [level] = real_roots(below, s, positive).values
    [value] = real_roots(tidy(above.xreplace({s: level}), positive), parameter, positive).values
    value = tidy(value, positive)

    def explain() -> Iterator[Step]:
        top, bottom = map(tex, ratio)
        yield (
            f"${bottom}$ is constant when ${tex(below)} = 0$, that is when "
            f"$${tex(s)} = {tex(level)}.$$ ${top}$ is constant when ${tex(above)} = 0$. At that "
            f"value of ${tex(s)}$ this needs $${tex(parameter)} = {tex(value)}.$$"
        )

    return Worked(value, explain)


def ratio_figure(
    flow: Flow, ratio: Ratio, limit: sp.Expr, starts: list[Mapping[sp.Symbol, sp.Expr]], end: float
) -> Figure:
    """The ratio against time, from each start. A class that a start leaves out begins at 1."""
    top, bottom = (flow.variables.index(variable) for variable in ratio)
    curves = []
    for start in starts:
        state, values = [float(start.get(name, 1)) for name in flow.variables], []
        for _ in range(_FIGURE_POINTS + 1):
            values.append(state[top] / state[bottom])
            state = list(trajectory(flow, state, end / _FIGURE_POINTS, 1e-4).points[-1])
        curves.append(Curve([end * i / _FIGURE_POINTS for i in range(len(values))], values))
    name = "$" + "/".join(map(tex, ratio)) + "$"
    level = Curve([0, end], [float(limit)] * 2, "dashed", "thin", f"the limit, ${tex(limit)}$")
    height = 1.1 * max(float(limit), *(max(curve.y) for curve in curves))
    caption = f"The ratio {name} forgets its starting value."
    return Figure(Axis("$t$", 0, end), Axis(name, 0, height), [level, *curves], caption)


def _relative(name: str) -> str:
    return rf"\frac{{1}}{{{name}}} \frac{{d{name}}}{{dt}}"

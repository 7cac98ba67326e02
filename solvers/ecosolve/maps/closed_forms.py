"""Maps that can be solved exactly: linear ones, and those whose reciprocal is linear."""

from collections.abc import Iterator

import sympy as sp

from ecosolve.algebra import sign, tidy
from ecosolve.errors import SolverError
from ecosolve.maps.rule import exact, single_rule
from ecosolve.models import Map
from ecosolve.notation import bracketed, tex, with_decimal
from ecosolve.working import Step, Worked


def linear_solution(model: Map, start: sp.Expr | float, t: sp.Symbol) -> Worked[sp.Expr]:
    """The value after `t` steps of x -> a x + b, where a is positive."""
    x, rule = single_rule(model)
    first, factor = exact(start), tidy(rule.diff(x))
    if factor.has(x) or sign(factor, model.positive) != 1:
        raise SolverError(f"the map must be a {x} + b, with a positive")
    added, name = tidy(rule - factor * x), f"{{{tex(x)}}}"
    if factor == 1:
        line = first + added * t
        return Worked(line, lambda: [f"Each step adds ${tex(added)}$, giving ${tex(line)}$."])
    level = tidy(added / (1 - factor))
    value = level + (first - level) * factor**t

    def explain() -> Iterator[Step]:
        what = f"${name}$"
        if level != 0:
            what = "the distance from it"
            yield f"This linear map has the fixed point ${name}^* = {tex(level)}$."
        yield (
            f"Each step multiplies {what} by ${tex(factor)}$, and ${name}_0 = {tex(first)}$, so "
            f"$${name}_{tex(t)} = {tex(value)}$$"
        )

    return Worked(value, explain)


def reciprocal_map(model: Map, u: sp.Symbol) -> Worked[sp.Expr]:
    """The next value of u = 1/x, in terms of the present one."""
    x, rule = single_rule(model)
    inverted = sp.expand(sp.cancel(1 / rule))
    value = sp.expand(inverted.xreplace({x: 1 / u}))

    def explain() -> Iterator[Step]:
        yield (
            f"Turn the map upside down and split the fraction: $$\\frac{{1}}{{f({tex(x)})}} = "
            f"{tex(inverted)}$$ Writing ${tex(u)}$ for $1/{tex(x)}$, the next value of ${tex(u)}$ "
            f"is ${tex(value)}$."
        )

    return Worked(value, explain)


def from_reciprocal(reciprocal: Map, start: sp.Expr | float, t: sp.Symbol) -> Worked[sp.Expr]:
    """x after `t` steps from `start`, given the linear map that u = 1/x obeys."""
    if exact(start) == 0:
        raise SolverError("a start of zero has no reciprocal")
    solved = linear_solution(reciprocal, 1 / exact(start), t)
    level, fading = solved.value.as_independent(t, as_Add=True)
    value = 1 / solved.value if level == 0 else (1 / level) / (1 + fading / level)
    return Worked(value, lambda: [*solved.steps, f"Its reciprocal is $${tex(value)}$$"])


def continuous_rate(factor: sp.Expr | float) -> Worked[sp.Expr]:
    """The rate of exponential growth that multiplies by `factor` in each unit of time."""
    each = exact(factor)
    if not each.is_positive:
        raise SolverError(f"no exponential growth multiplies by {each}")
    return Worked(
        sp.log(each),
        lambda: [
            "Growth at the rate $r$ multiplies a population by $e^{rt}$ in a time $t$, and so by "
            f"$e^r$ in one step. The two models agree when $e^r = {tex(each)}$: take logarithms."
        ],
    )


def time_to_scale(factor: sp.Expr | float, ratio: sp.Expr | float) -> Worked[sp.Expr]:
    """The time, not rounded to whole steps, in which a `factor` each step amounts to `ratio`."""
    each, whole = exact(factor), exact(ratio)
    if not (each.is_positive and whole.is_positive and ((each - 1) * (whole - 1)).is_positive):
        raise SolverError(f"a factor of {each} at each step never amounts to {whole}")
    value = sp.log(whole) / sp.log(each)

    def explain() -> Iterator[Step]:
        base = bracketed(each) if r"\frac" not in tex(each) else rf"\left({tex(each)}\right)"
        yield (
            f"Take logarithms of ${base}^T = {tex(whole)}$: $$T = \\frac{{\\ln {tex(whole)}}}"
            f"{{\\ln {tex(each)}}} \\approx {with_decimal(value.evalf())}$$"
        )

    return Worked(value, explain)

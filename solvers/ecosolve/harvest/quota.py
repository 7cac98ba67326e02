"""The maximum sustainable yield, and harvesting a fixed quota."""

from collections.abc import Iterator

import sympy as sp

from ecosolve.calculus import NoMaximum
from ecosolve.calculus.equations import roots_between, solving_steps, stated
from ecosolve.calculus.forms import sign_of
from ecosolve.errors import SolverError
from ecosolve.harvest.law import (
    Harvest,
    amount,
    greatest,
    harvest_at,
    stock_symbol,
    surplus,
    surplus_tex,
)
from ecosolve.harvest.states import stability, stability_steps
from ecosolve.models import Map, Model
from ecosolve.notation import tex
from ecosolve.working import Step, Worked


def maximum_yield(model: Model, catchability: sp.Expr = sp.S.One) -> Worked[Harvest]:
    """The maximum sustainable yield (MSY), with its stock and effort."""
    name = tex(stock_symbol(model))
    catchability = amount(catchability, "catchability", zero=False)
    try:
        top = greatest(surplus(model), model, "g")
    except NoMaximum as error:
        raise NoMaximum(
            "There is no maximum sustainable yield: the surplus has no greatest value, since "
            "crowding never turns it down. Add a density-dependent term, such as (1 - N/K)."
        ) from error
    if sign_of(top.value.value) in (0, -1):
        raise NoMaximum(
            "There is no sustainable yield: the population has no surplus at any stock. "
            "Check the parameters' values, and leave the catch out of the equation."
        )
    if top.value.at == 0:
        raise NoMaximum(
            "No stock gives a maximum sustainable yield: the surplus is greatest as the stock "
            "falls to zero, which would take unlimited effort."
        )
    value = harvest_at(model, top.value.at, top.value.value, catchability)

    def explain() -> Iterator[Step]:
        taken = "surplus of each step" if isinstance(model, Map) else "growth"
        yield (
            f"A stock ${name}$ stays steady if the catch equals the {taken}, "
            f"$$g({name}) = {surplus_tex(model)}.$$ The best stock makes this greatest."
        )
        yield from top.steps
        divisor = tex(catchability * stock_symbol(model))
        effort = stated(rf"E = \frac{{g}}{{{divisor}}}", value.effort)
        yield (
            f"So the **maximum sustainable yield** is ${stated('Y', value.catch)}$, from a stock "
            f"${stated(name, value.stock)}$. It takes the effort ${effort}$."
        )

    return Worked(value, explain)


def states_under_quota(model: Model, quota: sp.Expr) -> Worked[tuple[sp.Expr, ...]]:
    """The positive steady states when a fixed catch is taken, ascending."""
    stock, quota = stock_symbol(model), amount(quota, "quota")
    balance = surplus(model) - quota
    states = roots_between(balance, stock, sp.S.Zero, sp.oo)

    def explain() -> Iterator[Step]:
        equation = f"{surplus_tex(model)} = {tex(quota)}"
        yield f"At a steady state the population just replaces the quota: $${equation}.$$"
        yield from solving_steps(balance, stock, states)
        yield from stability_steps(model, quota, states)
        falls = sign_of(balance.xreplace({stock: states[0] / 2 if states else 1})) == -1
        if falls and states:
            yield (
                f"Below ${stated(stock, states[0])}$ the quota is more than the stock replaces, so "
                "a stock that falls below this **threshold** collapses."
            )
        elif falls:
            yield "The quota is more than any stock replaces, so the population collapses."

    return Worked(states, explain)


def collapse_threshold(model: Model, quota: sp.Expr) -> Worked[sp.Expr]:
    """The stock below which a quota drives the population to zero."""
    states = states_under_quota(model, quota)
    if not states.value:
        raise SolverError("This quota leaves no steady state, so there is no threshold.")
    lowest = states.value[0]
    if any(sign_of(state - lowest) is None for state in states.value):
        raise SolverError("Which state is the threshold depends on the parameters. Give values.")
    if stability(model, quota, lowest) == "stable":
        raise SolverError("Even the smallest stock can bear this quota, so there is no threshold.")

    def explain() -> Iterator[Step]:
        yield from states.steps
        # With numbers, the states' own working has named the threshold already.
        if lowest.free_symbols:
            yield "Below the smallest state the quota exceeds the growth, so that is the threshold."

    return Worked(lowest, explain)


def critical_quota(model: Model) -> Worked[sp.Expr]:
    """The largest quota that leaves a steady state, which is the MSY."""
    best = maximum_yield(model)

    def explain() -> Iterator[Step]:
        where = stated(stock_symbol(model), best.value.stock)
        yield (
            "A quota leaves a steady state only if some stock can replace it, so the largest is "
            f"the maximum sustainable yield, ${stated('Q_c', best.value.catch)}$. There the stable "
            f"state and the threshold meet at ${where}$, which is only **semi-stable**: after any "
            "fall in the stock the quota is too large, and the population collapses."
        )

    return Worked(best.value.catch, explain)

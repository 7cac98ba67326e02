"""Harvesting for profit: a price for each unit caught, and a cost for each unit of effort.

A unit caught from a stock N costs c/(qN). In discrete time that cost rises through each season, as
the stock is fished down to its escapement.
"""

from collections.abc import Iterator

import sympy as sp

from ecosolve.calculus import NoMaximum, maximise
from ecosolve.calculus.derivatives import neat_derivative, value_at
from ecosolve.calculus.equations import solving_steps, stated
from ecosolve.calculus.forms import neat, sign_of
from ecosolve.calculus.peaks import summit
from ecosolve.errors import SolverError
from ecosolve.harvest.law import (
    Harvest,
    amount,
    capacity,
    harvest_at,
    per_head,
    stock_symbol,
    surplus,
    surplus_tex,
)
from ecosolve.models import Map, Model
from ecosolve.notation import bracketed, tex
from ecosolve.working import Step, Worked

_BREAK_EVEN = r"\frac{c}{pq}"
_NO_BALANCE = (
    "No stock satisfies this: money grows faster than the population at every size. It pays to "
    "take all that is worth catching at once, and the population **dies out**."
)


def open_access_stock(
    price: sp.Expr, cost: sp.Expr, catchability: sp.Expr = sp.S.One
) -> Worked[sp.Expr]:
    """The stock at which fishing just breaks even, whatever the growth law."""
    price, cost = amount(price, "price", zero=False), amount(cost, "cost")
    catchability = amount(catchability, "catchability", zero=False)
    value = cost / (price * catchability)

    def explain() -> Iterator[Step]:
        yield (
            "With open access, effort grows until there is no profit left. With price $p$, "
            "catchability $q$ and cost $c$, each unit of effort earns $pq$ times the stock and "
            f"costs $c$. These balance at the stock $${stated(_BREAK_EVEN, value)}.$$"
        )

    return Worked(value, explain)


def open_access(
    model: Model, price: sp.Expr, cost: sp.Expr, catchability: sp.Expr = sp.S.One
) -> Worked[Harvest]:
    """The steady state of an unregulated fishery."""
    level = open_access_stock(price, cost, catchability)
    _require_profitable(model, level.value)
    catch = value_at(surplus(model), stock_symbol(model), level.value) if level.value else sp.S.Zero
    if sign_of(catch) in (0, -1):
        return _extinction([*level.steps, "So small a stock cannot replace itself, and dies out."])
    value = harvest_at(model, level.value, catch, sp.S.One * catchability)
    return Worked(value, lambda: [*level.steps, _outcome(value)])


def profit(catch: sp.Expr, effort: sp.Expr, price: sp.Expr, cost: sp.Expr) -> Worked[sp.Expr]:
    """Revenue less cost, for a yield that may be a formula in the effort."""
    value = neat(price * catch - cost * effort)

    def explain() -> Iterator[Step]:
        revenue = rf"{tex(price)} \times {bracketed(catch)}"
        sums = rf"{revenue} - {tex(cost)} \times {bracketed(effort)}"
        yield f"Profit is revenue less cost: $$P = {stated(sums, value)}.$$"

    return Worked(value, explain)


def most_profitable(
    model: Model, price: sp.Expr, cost: sp.Expr, catchability: sp.Expr = sp.S.One
) -> Worked[Harvest]:
    """The steady harvest with the greatest profit: the maximum economic yield."""
    stock = stock_symbol(model)
    floor = open_access_stock(price, cost, catchability).value
    _require_profitable(model, floor)
    rent = price * surplus(model) - sp.S.One * cost / catchability * _fishing_rate(model)
    try:
        top = maximise(rent, stock, floor, name="P")
    except NoMaximum:
        top = maximise(rent, stock, floor, capacity(model) or sp.oo, name="P")
    if top.value.at == floor:
        raise SolverError("No steady harvest makes a profit at this price and cost.")
    value = _holding(model, top.value.at, catchability)

    def explain() -> Iterator[Step]:
        name = tex(stock)
        if isinstance(model, Map):
            outlay = rf"\frac{{c}}{{q}} \ln \frac{{{name} + g}}{{{name}}}"
            how = f"Each unit costs more as the stock is fished down from ${name} + g$, in all"
        else:
            outlay, how = rf"\frac{{c \, g}}{{q {name}}}", "The effort that takes it costs"
        yield (
            f"Holding the stock at ${name}$ gives the catch $g({name}) = {surplus_tex(model)}$. "
            f"{how} ${outlay}$. So the steady profit is $$P({name}) = {tex(rent)}.$$"
        )
        yield from top.steps
        yield _outcome(value)

    return Worked(value, explain)


def discounted_optimum(
    model: Model,
    discount: sp.Expr,
    price: sp.Expr = sp.S.One,
    cost: sp.Expr = sp.S.Zero,
    catchability: sp.Expr = sp.S.One,
) -> Worked[Harvest]:
    """The steady harvest that maximises present value. A stock of 0 means that extinction pays.

    For a map, the discount is the interest rate for one step.
    """
    stock, discount = stock_symbol(model), amount(discount, "discount rate")
    floor = open_access_stock(price, cost, catchability).value
    _require_profitable(model, floor)
    # Steady profit, less the interest on what the stock would fetch. The golden rule is the
    # condition for this to be stationary, and its height ranks the rule's solutions.
    interest = discount * (stock - floor * sp.log(stock))
    worth = surplus(model) - floor * _fishing_rate(model) - interest
    try:
        top = summit(worth, stock, floor, sp.oo, ends=False)
    except NoMaximum:
        if summit(worth, stock, floor, sp.oo).at != floor:
            raise
        return _extinction([_golden_rule(model, discount, floor), _NO_BALANCE])
    value = _holding(model, top.at, catchability)

    def explain() -> Iterator[Step]:
        yield _golden_rule(model, discount, floor)
        yield from solving_steps(worth.diff(stock), stock, top.stationary or (top.at,))
        if len(top.stationary) > 1:
            yield f"Of these, ${stated(stock, top.at)}$ gives the greatest present value."
        yield _outcome(value)
        if sign_of(value.catch) != 1 or not top.sure:
            yield "This holds for parameter values that make the stock and the catch positive."

    if sign_of(value.catch) == -1:
        raise SolverError("No steady harvest makes a profit at this price and cost.")
    return Worked(value, explain)


def _golden_rule(model: Model, discount: sp.Expr, floor: sp.Expr) -> str:
    stock = stock_symbol(model)
    name, slope = tex(stock), neat_derivative(surplus(model), stock)
    opening = (
        rf"With the discount rate $\delta$, the stock is an asset that yields the surplus "
        f"$g({name}) = {surplus_tex(model)}$."
    )
    if floor == 0:
        return (
            f"{opening} Keeping one more unit pays until it earns no more than money does, so "
            rf"$g'({name}) = \delta$: $${tex(slope)} = {tex(discount)}.$$"
        )
    if isinstance(model, Map):
        margins = (1 - floor / model.rules[0]) / (1 - floor / stock)
        return (
            f"{opening} One more unit left now becomes $1 + g'$ units next season, caught from "
            rf"the larger stock ${name} + g$. At the optimum this just repays the wait: "
            rf"$$(1 + g') \frac{{pq - c/({name} + g)}}{{pq - c/{name}}} = 1 + \delta.$$ Here this "
            rf"is $${tex(neat((1 + slope) * margins))} = {tex(1 + discount)}.$$"
        )
    saving = neat(floor * per_head(model) / (stock - floor))
    return (
        f"{opening} Keeping one more unit adds to the surplus and makes the catch cheaper. At the "
        rf"optimum these two returns add up to $\delta$: $$g'({name}) + \frac{{c \, g({name})}}"
        rf"{{{name} (pq{name} - c)}} = \delta.$$ Here this is "
        f"$${tex(slope)} + {bracketed(saving)} = {tex(discount)}.$$"
    )


def _fishing_rate(model: Model) -> sp.Expr:
    """The death rate from fishing that holds each stock steady. The cost is proportional to it."""
    return sp.log(1 + per_head(model)) if isinstance(model, Map) else per_head(model)


def _require_profitable(model: Model, floor: sp.Expr) -> None:
    ceiling = capacity(model) if surplus(model).free_symbols <= {stock_symbol(model)} else None
    if ceiling is not None and sign_of(floor - ceiling) in (0, 1):
        raise SolverError(
            f"Fishing never pays: it breaks even at a stock of {float(floor):.6g}, and the "
            f"unfished stock is only {float(ceiling):.6g}."
        )


def _holding(model: Model, stock: sp.Expr, catchability: sp.Expr) -> Harvest:
    catch = value_at(surplus(model), stock_symbol(model), stock)
    return harvest_at(model, stock, catch, sp.S.One * catchability)


def _extinction(steps: list[Step]) -> Worked[Harvest]:
    return Worked(Harvest(sp.S.Zero, sp.S.Zero, sp.S.Zero), lambda: steps)


def _outcome(harvest: Harvest) -> str:
    return (
        f"This stock sustains the catch ${stated('Y', harvest.catch)}$, which takes the effort "
        f"${stated('E', harvest.effort)}$."
    )

"""Shared parts for a stock fished with effort `E`. They ask for the unfished law as `model`."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import sympy as sp

from ecomark.authoring import numerics
from ecomark.authoring.kinds import Expression, Number
from ecomark.authoring.part import shared
from ecosolve import harvest
from ecosolve.models import Map, Model, symbol
from ecosolve.notation import tex, with_decimal
from ecosolve.working import Worked


def gain(model: Model) -> Callable[[Any], Any]:
    """What a stock adds in unit time, as a function of floats. For checks."""
    rule = numerics.rule(model)
    return (lambda stock: rule(stock) - stock) if isinstance(model, Map) else rule


@lru_cache(maxsize=64)
def capacity(model: Model) -> float:
    """The unfished stock. For checks."""
    return float(numerics.states(model)[-1])


def fished(model: Model, effort: Any) -> float:
    """The largest stock whose gain equals the catch of an effort. For checks."""
    surplus = gain(model)
    return max(numerics.roots(lambda x: surplus(x) - float(effort) * x, 0, capacity(model)))


def thinned(model: Model, effort: Any) -> float:
    """As `fished`, but much quicker, where the gain per head falls with the stock. For checks."""
    surplus, top = gain(model), capacity(model)
    return numerics.root(lambda x: surplus(x) / x - float(effort), 1e-12 * top, 2 * top)


def greatest_effort(model: Model) -> float:
    """The greatest gain per head, which no larger effort can be balanced by. For checks."""
    surplus, top = gain(model), capacity(model)
    return numerics.maximum(lambda x: surplus(x) / x, 1e-9 * top, top)


def best_stock(model: Model) -> float:
    """The stock with the greatest gain. For checks."""
    return numerics.argmax(gain(model), 0, capacity(model))


@shared(
    Expression("E", label="N^*"),
    marks=2,
    ask="Find the positive steady state in terms of $E$, for efforts that leave one.",
    hint="Growth must balance the catch. The stock is not zero, so divide by it.",
    check=lambda model, E: fished(model, E),
)
def stock(model: Model, E: sp.Symbol) -> Worked[sp.Expr]:
    return harvest.stock_under_effort(model, E)


@shared(
    Expression("E", label="Y(E)"),
    marks=1,
    ask="Find the sustained yield $Y(E)$, the catch in unit time at that steady state.",
    hint="The catch is the effort times the stock.",
    check=lambda model, E: E * fished(model, E),
)
def catch(stock: sp.Expr, E: sp.Symbol) -> Worked[sp.Expr]:
    return harvest.sustained_yield(stock, E)


@shared(
    Number(label="E"),
    marks=2,
    ask="Which effort gives the greatest sustained yield?",
    hint="Differentiate the yield with respect to $E$.",
    slips={
        "This is the best stock, not the effort that keeps it there.": lambda model: (
            harvest.maximum_yield(model).value.stock
        )
    },
    check=lambda model: gain(model)(best_stock(model)) / best_stock(model),
)
def best_effort(catch: sp.Expr, E: sp.Symbol) -> Worked[sp.Expr]:
    return harvest.best_effort(catch, E).map(lambda top: top.at)


@shared(
    Number(label=r"\text{MSY}"),
    marks=1,
    ask="Find the maximum sustainable yield.",
    hint="A catch can be kept up if the stock's growth replaces it. Where is growth greatest?",
    slips={
        "This is the stock at the maximum; the yield is effort times stock.": lambda model: (
            harvest.maximum_yield(model).value.stock
        )
    },
    figure=lambda model: harvest.yield_figure(model),
    check=lambda model: gain(model)(best_stock(model)),
)
def msy(
    model: Model, catch: sp.Expr | None = None, best_effort: sp.Expr | None = None
) -> Worked[sp.Expr]:
    if catch is None or best_effort is None:
        return harvest.maximum_yield(model).map(lambda best: best.catch)
    top = catch.subs(symbol("E"), best_effort)
    equation = f"Y({tex(best_effort)}) = {with_decimal(top)}"
    return Worked(top, lambda: [f"Put the best effort into the yield: $${equation}.$$"])


@shared(
    Number(label="E_c"),
    marks=2,
    ask="Find the critical effort $E_c$, above which there is no positive steady state.",
    hint="The positive steady states solve a quadratic. When do its two roots meet?",
    slips={
        "This is the stock at which the two states meet, not the effort.": lambda model: (
            harvest.critical_effort(model).value.stock
        )
    },
    check=lambda model: greatest_effort(model),
)
def fold_effort(stock: sp.Expr, E: sp.Symbol) -> Worked[sp.Expr]:
    return harvest.meeting_point(stock, E)


@shared(
    Number(label=r"\text{MSY}"),
    marks=1,
    ask="Find the maximum sustainable yield.",
    hint="The yield is what the best stock adds in unit time.",
    check=lambda model: gain(model)(best_stock(model)),
)
def yield_at_best(
    model: Model, best_stock: sp.Expr, surplus: sp.Expr | None = None
) -> Worked[sp.Expr]:
    surplus = harvest.surplus(model) if surplus is None else surplus
    top = surplus.xreplace({model.variables[0]: best_stock})
    equation = rf"g\left({tex(best_stock)}\right) = {with_decimal(top)}"
    return Worked(top, lambda: [f"The yield is what the best stock adds: $${equation}.$$"])

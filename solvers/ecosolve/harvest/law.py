"""What harvesting needs of a growth law, in continuous or discrete time.

The surplus is the catch that leaves the stock unchanged: f(N) for dN/dt = f(N), and f(N) - N for
N -> f(N). A map is harvested after it has grown, so its stock is the escapement.
"""

from dataclasses import dataclass

import sympy as sp

from ecosolve.calculus import Extremum, NoMaximum, maximise
from ecosolve.calculus.equations import roots_between
from ecosolve.calculus.forms import neat, sign_of
from ecosolve.errors import SolverError
from ecosolve.models import Map, Model
from ecosolve.notation import tex
from ecosolve.working import Worked


@dataclass(frozen=True)
class Harvest:
    """A steady harvest: the stock kept, the catch taken, and the effort that takes it."""

    stock: sp.Expr
    catch: sp.Expr
    effort: sp.Expr


def stock_symbol(model: Model) -> sp.Symbol:
    if len(model.variables) != 1:
        raise SolverError("Harvesting takes the growth law of one population. Give one equation.")
    return model.variables[0]


def surplus(model: Model) -> sp.Expr:
    """The catch that each stock can sustain."""
    stock = stock_symbol(model)
    return model.rules[0] - stock if isinstance(model, Map) else model.rules[0]


def surplus_tex(model: Model) -> str:
    """The surplus, with the growth law as its author wrote it."""
    if isinstance(model, Map):
        # As written, a map's variable carries the time, which a steady state does not.
        return f"{tex(model.rules[0])} - {tex(stock_symbol(model))}"
    return model.rule_tex()


def per_head(model: Model) -> sp.Expr:
    """The surplus divided by the stock."""
    stock = stock_symbol(model)
    if isinstance(model, Map):
        return _divided(model.rules[0], stock) - 1
    return _divided(model.rules[0], stock)


def _divided(rule: sp.Expr, stock: sp.Symbol) -> sp.Expr:
    return sp.Add(*(term / stock for term in sp.Add.make_args(rule)))


def harvest_at(model: Model, stock: sp.Expr, catch: sp.Expr, catchability: sp.Expr) -> Harvest:
    return Harvest(stock, catch, neat(catch / (catchability * stock)))


def capacity(model: Model) -> sp.Expr | None:
    """The largest steady state without harvesting, if there is a positive one."""
    stock, growth = stock_symbol(model), surplus(model)
    states = roots_between(growth, stock, sp.S.Zero, sp.oo) if growth.has(stock) else ()
    return states[-1] if states else None


def greatest(expr: sp.Expr, model: Model, name: str) -> Worked[Extremum]:
    """The maximum of a function of the stock.

    A law may rise again beyond its last steady state, where no harvested stock would be found.
    """
    stock = stock_symbol(model)
    try:
        return maximise(expr, stock, name=name)
    except NoMaximum:
        if (ceiling := capacity(model)) is None:
            raise
        return maximise(expr, stock, sp.S.Zero, ceiling, name)


def amount(value: sp.Expr | int, name: str, zero: bool = True) -> sp.Expr:
    """An effort, quota, price or rate, checked for its sign."""
    value = sp.S.One * value
    if not isinstance(value, sp.Expr) or sign_of(value) == -1 or (value == 0 and not zero):
        raise SolverError(f"The {name} must {'not be negative' if zero else 'be positive'}.")
    return value

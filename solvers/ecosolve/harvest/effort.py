"""Harvesting with constant effort E, which catches q E N. q is the catchability."""

from collections.abc import Iterator
from dataclasses import dataclass

import sympy as sp

from ecosolve.calculus import Extremum, NoMaximum, maximise
from ecosolve.calculus.equations import roots_between, solving_steps, stated
from ecosolve.calculus.forms import neat, sign_of
from ecosolve.calculus.limits import limit_value
from ecosolve.errors import SolverError
from ecosolve.harvest.law import amount, greatest, per_head, stock_symbol, surplus_tex
from ecosolve.harvest.states import linearisation, stability, stability_steps
from ecosolve.models import Map, Model
from ecosolve.notation import bracketed, tex, with_decimal
from ecosolve.working import Step, Worked


@dataclass(frozen=True)
class Collapse:
    """The effort beyond which no stock survives, and the stock just before.

    A positive stock means that the collapse is sudden.
    """

    effort: sp.Expr
    stock: sp.Expr


def states_under_effort(
    model: Model, effort: sp.Expr, catchability: sp.Expr = sp.S.One, *, judge: bool = True
) -> Worked[tuple[sp.Expr, ...]]:
    """The positive steady states, ascending. The effort may be a symbol.

    Without `judge` the working leaves out their stability.
    """
    stock, rate = stock_symbol(model), _rate(effort, catchability)
    balance = per_head(model) - rate
    states = roots_between(balance, stock, sp.S.Zero, sp.oo)

    def explain() -> Iterator[Step]:
        yield (
            f"At a steady state the catch equals the {_growth(model)}: "
            f"$${surplus_tex(model)} = {tex(rate * stock)}.$$ For a positive stock, divide by "
            f"${tex(stock)}$: $${tex(per_head(model))} = {tex(rate)}.$$"
        )
        yield from solving_steps(balance, stock, states)
        if judge and (len(states) > 1 or not balance.free_symbols - {stock}):
            yield from stability_steps(model, rate * stock, states)

    return Worked(states, explain)


def stock_under_effort(
    model: Model, effort: sp.Expr, catchability: sp.Expr = sp.S.One
) -> Worked[sp.Expr]:
    """The steady state that a large stock falls to: the upper one, or 0 if there is none."""
    stock = stock_symbol(model)
    found = states_under_effort(model, effort, catchability)
    balance = per_head(model) - _rate(effort, catchability)
    slope = balance.diff(stock)
    upper = [state for state in found.value if sign_of(slope.xreplace({stock: state})) != 1]
    if not upper and (found.value or sign_of(balance.xreplace({stock: 1})) != -1):
        raise SolverError("With this effort a large stock grows without bound.")
    value = upper[-1] if upper else sp.S.Zero

    def explain() -> Iterator[Step]:
        yield from found.steps
        if not upper:
            yield "The catch exceeds the growth at every stock, so the population dies out."
        elif len(found.value) > 1:
            yield f"The upper state, ${stated(f'{tex(stock)}^*', value)}$, is the one fished."

    return Worked(value, explain)


def sustained_yield(
    stock: sp.Expr, effort: sp.Expr, catchability: sp.Expr = sp.S.One
) -> Worked[sp.Expr]:
    """The catch at a steady stock, which may be a formula in the effort."""
    rate = _rate(effort, catchability)
    value = neat(rate * stock)

    def explain() -> Iterator[Step]:
        product = rf"{bracketed(rate)} \times {bracketed(stock)}"
        # Multiplying a formula by a letter is no step of its own.
        line = stated("Y", value) if rate.free_symbols else f"Y = {stated(product, value)}"
        yield (
            f"The sustained yield is the catch at the steady state, ${tex(rate)}$ times the stock: "
            f"$${line}.$$"
        )

    return Worked(value, explain)


def best_effort(catch: sp.Expr, effort: sp.Symbol, name: str = "Y") -> Worked[Extremum]:
    """The effort at which a yield or a profit is greatest, and that greatest value.

    The working finds the effort alone.
    """
    best = maximise(catch, effort, name=name, show_value=False)
    if best.value.at == 0:
        raise NoMaximum("No positive effort does better than none at all.")
    return best


def critical_effort(model: Model, catchability: sp.Expr = sp.S.One) -> Worked[Collapse]:
    """The greatest effort that leaves a positive steady state. It may be infinite."""
    stock, head = stock_symbol(model), per_head(model)
    catchability = amount(catchability, "catchability", zero=False)
    name = tex(stock)
    opening = (
        f"A positive steady state needs the {_growth(model)} per head, "
        f"$h({name}) = {tex(head)}$, to equal ${tex(catchability * sp.Symbol('E'))}$."
    )
    if _unbounded_when_rare(head, stock):
        ending = rf"As ${name} \to 0$, $h$ grows without bound, so no effort wipes out the stock."
        return Worked(Collapse(sp.oo, sp.S.Zero), lambda: [f"{opening} {ending}"])
    top = greatest(head, model, "h")
    if sign_of(top.value.value) in (0, -1):
        raise SolverError("The population declines even without harvesting.")
    value = Collapse(neat(top.value.value / catchability), top.value.at)

    def explain() -> Iterator[Step]:
        threshold = f"${stated('E_c', value.effort)}$"
        if value.stock == 0:
            yield (
                rf"{opening} It is greatest as ${name} \to 0$, where it tends to "
                f"${tex(top.value.value)}$. So the stock falls steadily to zero as the effort "
                f"rises to {threshold}, and any more effort wipes it out."
            )
            return
        yield f"{opening} So the maximum of $h$ sets the greatest effort that can be sustained."
        yield from top.steps
        yield (
            f"At {threshold} the two positive states meet at ${stated(name, value.stock)}$. Any "
            "more effort and the stock collapses from there to zero, without warning."
        )

    return Worked(value, explain)


def recovery_time(
    model: Model, effort: sp.Expr, catchability: sp.Expr = sp.S.One, stock: sp.Expr | None = None
) -> Worked[sp.Expr]:
    """The time in which a small disturbance shrinks by a factor e.

    `stock` is the steady state, if it is known already.
    """
    state = stock_under_effort(model, effort, catchability).value if stock is None else stock
    catch = _rate(effort, catchability) * stock_symbol(model)
    slope = linearisation(model, catch, sp.S.One * state)
    discrete = isinstance(model, Map)
    neutral = sign_of(slope**2 - 1 if discrete else slope) == 0
    if neutral or stability(model, catch, sp.S.One * state) == "unstable":
        raise SolverError("The steady state is not linearly stable, so it has no recovery time.")
    value = neat(-1 / sp.log(abs(slope)) if discrete else -1 / slope)

    def explain() -> Iterator[Step]:
        if slope == 0:
            yield "The slope at the steady state is $0$, so a small disturbance is gone in a step."
            return
        law = r"\lambda^t" if discrete else r"e^{\lambda t}"
        formula = r"-\frac{1}{\ln |\lambda|}" if discrete else r"-\frac{1}{\lambda}"
        where = stated(f"{tex(stock_symbol(model))}^*", state)
        yield (
            f"Near ${where}$ a disturbance changes like ${law}$, where $\\lambda$ is the slope of "
            f"the right-hand side, harvest included: $\\lambda = {with_decimal(slope)}$. It "
            f"shrinks by a factor $e$ in the time $$T = {stated(formula, value)}.$$"
        )

    return Worked(value, explain)


def _unbounded_when_rare(head: sp.Expr, stock: sp.Symbol) -> bool:
    try:
        return bool(limit_value(head, stock, sp.S.Zero) == sp.oo)
    except SolverError:
        return False


def _rate(effort: sp.Expr, catchability: sp.Expr) -> sp.Expr:
    return amount(effort, "effort") * amount(catchability, "catchability", zero=False)


def _growth(model: Model) -> str:
    return "surplus" if isinstance(model, Map) else "growth"

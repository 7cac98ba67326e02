"""Stability in one variable from a table of signs, which needs no derivative."""

from collections.abc import Iterable, Iterator
from itertools import count, islice, pairwise

import sympy as sp

from ecosolve.errors import SolverError
from ecosolve.flows.line import stability_from_sides
from ecosolve.flows.results import Stability
from ecosolve.flows.stretches import only_rule
from ecosolve.models import Flow
from ecosolve.notation import listed, rounded, tex
from ecosolve.working import Step, Table, Worked


def directions(flow: Flow, states: Iterable[sp.Expr]) -> Worked[dict[sp.Expr, int]]:
    """The sign of the rate above each state that is not negative, and above zero.

    The states are taken on trust, so the signs follow from them.
    """
    x, rule = only_rule(flow)
    edges = {sp.S.Zero, *(sp.S.One * state for state in states)}
    if flow.parameters or not all(edge.is_number and edge.is_real for edge in edges):
        raise SolverError("a table of signs needs real numbers for the parameters and the states")
    gaps = list(pairwise([*sorted(edge for edge in edges if edge >= 0), sp.oo]))
    trials = [_trial(rule, x, low, high) for low, high in gaps]
    rates = [rule.xreplace({x: trial}) for trial in trials]
    if not all(rate.is_real and rate != 0 for rate in rates):
        raise SolverError("the rate is zero or undefined between the states given")

    def row(low: sp.Expr, high: sp.Expr, trial: sp.Expr, rate: sp.Expr) -> list[str]:
        where = (
            f"{tex(low)} < {tex(x)} < {tex(high)}" if high != sp.oo else f"{tex(x)} > {tex(low)}"
        )
        motion = "rises" if rate > 0 else "falls"
        return [f"${where}$", f"${tex(trial)}$", f"${rounded(rate, 3)}$", motion]

    def explain() -> Iterator[Step]:
        yield "The rate keeps its sign between steady states, so try one value in each range."
        yield Table(
            ["range", f"trial ${tex(x)}$", "rate", f"${tex(x)}$"],
            [row(*gap, trial, rate) for gap, trial, rate in zip(gaps, trials, rates, strict=True)],
        )

    signs = {low: 1 if rate > 0 else -1 for (low, _), rate in zip(gaps, rates, strict=True)}
    return Worked(signs, explain)


def verdicts_by_signs(flow: Flow, states: Iterable[sp.Expr]) -> Worked[dict[sp.Expr, Stability]]:
    """The stability of each state that is not negative. Zero is approached only from above."""
    given = [sp.S.One * state for state in states]
    table = directions(flow, given)
    below = [None, *table.value.values()]
    verdicts = {
        state: stability_from_sides(before, after)
        for before, (state, after) in zip(below, table.value.items(), strict=False)
        if state in given
    }

    def explain() -> Iterator[Step]:
        yield from table.steps
        found = listed([f"${tex(state)}$ is **{verdict}**" for state, verdict in verdicts.items()])
        yield f"A state is stable if every solution near it moves towards it. So {found}."

    return Worked(verdicts, explain)


def _trial(rule: sp.Expr, x: sp.Symbol, low: sp.Expr, high: sp.Expr) -> sp.Expr:
    """The simplest value in the range, passing over a steady state that was left out."""
    values = list(islice(_simple_values(low, high), 3))
    return next((value for value in values if rule.xreplace({x: value}) != 0), values[0])


def _simple_values(low: sp.Expr, high: sp.Expr) -> Iterator[sp.Expr]:
    """A whole number if there is one, and then ever longer decimals."""
    steps = (sp.Rational(1, share * 10**power) for power in count() for share in (1, 2))
    return (trial for step in steps if (trial := (sp.floor(low / step) + 1) * step) < high)

"""The units of a flow's parameters, which follow from its equations."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

import sympy as sp

from ecosolve.errors import SolverError
from ecosolve.models import Flow, symbol
from ecosolve.monomials import power_of, solve_products
from ecosolve.notation import tex
from ecosolve.working import Step, Table, Worked

# Why two things have the same units, and the ratio of those units.
Demand = tuple[str, sp.Expr]


@lru_cache(maxsize=256)
def units(flow: Flow) -> Worked[dict[sp.Symbol, tuple[sp.Expr, ...]]]:
    """For each parameter, the powers of the variables' units and then of time that make its own."""
    time = symbol("t")
    bases = (*flow.variables, time)
    parameters = [name for name in flow.parameters if name != time]
    demands: list[Demand] = []
    for x, rule in zip(flow.variables, flow.rules, strict=True):
        for term in sp.Add.make_args(rule):
            reason = f"${tex(_unsigned(term))}$ has the units of $d{tex(x)}/dt$"
            demands.append((reason, _units_of(term, demands) * time / x))
    try:
        found = solve_products([ratio for _, ratio in demands], parameters)
    except SolverError as error:
        raise SolverError(f"the parameters' units cannot be found: {error}") from None
    powers = {
        name: tuple(value.as_coeff_exponent(base)[1] for base in bases)
        for name, value in found.items()
    }

    def explain() -> Iterator[Step]:
        yield (
            "Only quantities with the same units can be added or equated. That settles one"
            " parameter after another:"
        )
        known, rows = set(bases), []
        for name, each in powers.items():
            known.add(name)
            reasons = [
                (ratio.free_symbols - known, why) for why, ratio in demands if ratio.has(name)
            ]
            reason = min(reasons, key=lambda pair: len(pair[0]))[1]
            rows.append([reason, f"$[{tex(name)}] = {_bracketed(bases, each)}$"])
        yield Table(["since", "it follows that"], rows)

    return Worked(powers, explain)


def _units_of(expr: sp.Expr, demands: list[Demand]) -> sp.Expr:
    """With each symbol standing for its own units. What they must satisfy joins `demands`."""
    if expr.is_number or expr.is_Symbol:
        return expr if expr.is_Symbol else sp.S.One
    if expr.is_Pow and expr.exp.is_number:
        return power_of(_units_of(expr.base, demands), expr.exp)
    pieces = [_units_of(piece, demands) for piece in expr.args]
    if expr.is_Mul:
        return sp.Mul(*pieces)
    if expr.is_Add:
        demands += [
            (f"the terms of ${tex(expr)}$ have the same units", piece / pieces[0])
            for piece in pieces
        ]
        return pieces[0]
    for argument, piece in zip(expr.args, pieces, strict=True):
        demands.append((f"${tex(_unsigned(argument))}$ in ${tex(expr)}$ is a pure number", piece))
    return sp.S.One


def _unsigned(term: sp.Expr) -> sp.Expr:
    number, rest = term.as_coeff_Mul()
    return rest if number == -1 else term


def _bracketed(bases: Sequence[sp.Symbol], powers: Sequence[sp.Expr]) -> str:
    factors = [
        f"[{tex(base)}]" + (f"^{{{power}}}" if power != 1 else "")
        for base, power in zip(bases, powers, strict=True)
        if power
    ]
    return r"\,".join(factors) or "1"

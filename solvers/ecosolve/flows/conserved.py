"""Quantities that stay constant along the orbits of a plane flow."""

from collections.abc import Iterator

import sympy as sp

from ecosolve.errors import SolverError
from ecosolve.flows.elimination import split_product
from ecosolve.models import Flow
from ecosolve.notation import bracketed, tex
from ecosolve.working import Step, Worked

# Populations of several sizes, and not round, so as to miss the nullclines.
_PROBES = ((37, 53), (131, 71), (293, 419), (1103, 197), (89, 1511), (5309, 3701))


def conserved_quantity(flow: Flow) -> Worked[sp.Expr]:
    """F(x) + G(y), constant on each orbit of positive populations, by separating dy/dx."""
    if len(flow.variables) != 2:
        raise SolverError("a conserved quantity is found only for a model with two variables")
    x, y = flow.variables
    (f_x, f_y), (g_x, g_y) = (_separated(rule, x, y) for rule in flow.rules)
    along_x, along_y = sp.expand(g_x / f_x), sp.expand(f_y / g_y)
    first, second = _antiderivative(along_x, x), _antiderivative(along_y, y)

    def explain() -> Iterator[Step]:
        yield (
            "Divide one equation by the other to remove the time:"
            rf" $$\frac{{d{tex(y)}}}{{d{tex(x)}}}"
            rf" = \frac{{{flow.rule_tex(1)}}}{{{flow.rule_tex(0)}}}.$$ The variables separate:"
            rf" $$\int {bracketed(along_y)} d{tex(y)} = \int {bracketed(along_x)} d{tex(x)}.$$"
            f" So ${tex(second)}$ and ${tex(first)}$ differ by a constant on each orbit."
        )

    return Worked(first - second, explain)


def is_conserved(flow: Flow, quantity: sp.Expr) -> bool:
    """Whether a formula varies over the positive quadrant, but not along orbits."""
    pairs = zip(flow.variables, flow.rules, strict=True)
    changes = [quantity.diff(name) * rule for name, rule in pairs]
    for probe in _PROBES:
        point = {x: sp.Float(n, 40) / 101 for x, n in zip(flow.variables, probe, strict=True)}
        first, second = (sp.N(change.xreplace(point), 30) for change in changes)
        if not (first.is_finite and second.is_finite and abs(first + second) < 1e-12 * abs(first)):
            return False
    return True


def _separated(rule: sp.Expr, x: sp.Symbol, y: sp.Symbol) -> tuple[sp.Expr, sp.Expr]:
    """The rule as a formula in x times a formula in y."""
    pieces = split_product(rule)
    if rule == 0 or any(piece.has(x) and piece.has(y) for piece in pieces):
        raise SolverError("the variables do not separate, so no conserved quantity was found")
    return sp.Mul(*(p for p in pieces if not p.has(y))), sp.Mul(*(p for p in pieces if p.has(y)))


def _antiderivative(expr: sp.Expr, x: sp.Symbol) -> sp.Expr:
    total = sp.S.Zero
    for term in sp.Add.make_args(expr):
        factor, power = term.as_coeff_exponent(x)
        if factor.has(x):
            total += sp.integrate(term, x)
        else:
            total += factor * (sp.log(x) if power == -1 else x ** (power + 1) / (power + 1))
    if total.has(sp.Integral):
        raise SolverError("the separated equation has no simple integral")
    return total

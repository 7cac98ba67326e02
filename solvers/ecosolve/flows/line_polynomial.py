"""The polynomial whose roots are the steady states of one rational equation."""

from collections.abc import Iterator

import sympy as sp

from ecosolve.algebra import real_roots
from ecosolve.errors import SolverError
from ecosolve.flows.stretches import only_rule
from ecosolve.models import Flow
from ecosolve.notation import bracketed, listed, tex, with_decimal
from ecosolve.working import Step, Worked


def state_polynomial(flow: Flow) -> Worked[tuple[sp.Expr, ...]]:
    """The coefficients after the leading 1, from the highest power down, for non-zero states."""
    x, rule = only_rule(flow)
    if not rule.is_rational_function(x):
        raise SolverError(f"the rate is not a ratio of polynomials in {x}")
    shares = [term / x for term in sp.Add.make_args(rule)]
    # The denominators as they are written, so that they cancel on sight.
    bottom = sp.Mul(*{sp.denom(share).as_independent(x, as_Add=False)[1] for share in shares})
    cleared = sp.Add(*(share * bottom for share in shares))
    top, left_below = sp.fraction(sp.cancel(cleared))
    if (bottom * left_below).xreplace({x: 0}) == 0 or not top.has(x):
        raise SolverError(f"the rate must vanish at {x} = 0, and for some other value of {x}")
    leading, *others = sp.Poly(top, x).all_coeffs()
    coefficients = tuple(sp.expand(other / leading) for other in others)

    def explain() -> Iterator[Step]:
        yield (
            rf"Set the rate to zero and divide by ${tex(x)} \neq 0$:"
            f" $${tex(sp.Add(*shares))} = 0.$$ Clear the fraction: $${tex(cleared)} = 0.$$"
        )
        yield (
            "Multiply out, and divide by the coefficient of the highest power:"
            f" $${_by_powers(coefficients, x)} = 0.$$"
        )

    return Worked(coefficients, explain)


def states_from(coefficients: tuple[sp.Expr, ...], x: sp.Symbol) -> Worked[tuple[sp.Expr, ...]]:
    """Zero, and the positive roots of the polynomial with these numbers after a leading 1."""
    polynomial = sp.Add(*(size * x**power for power, size in enumerate([1, *coefficients][::-1])))
    if polynomial.free_symbols != {x}:
        raise SolverError("the roots depend on the parameters; give them values")
    roots = real_roots(polynomial, x).values

    def explain() -> Iterator[Step]:
        text = f"With these numbers, $${_by_powers(coefficients, x)} = 0.$$"
        if len(roots) == len(coefficients) and all(root.is_Rational for root in roots):
            factors = "".join(bracketed(x - root) for root in roots)
            text += f" This factorises: $${factors} = 0.$$"
        elif len(coefficients) == 2:
            text += f" Its discriminant is ${tex(coefficients[0] ** 2 - 4 * coefficients[1])}$."
        elif len(coefficients) == 3 and len(roots) == 1 and roots[0].is_Rational:
            _, p, q = sp.Poly(sp.quo(polynomial, x - roots[0], x), x).all_coeffs()
            text += (
                rf" This factorises: $${bracketed(x - roots[0])}\left({_by_powers((p, q), x)}"
                rf"\right) = 0.$$ The quadratic has discriminant ${tex(p**2 - 4 * q)}$."
            )
        yield text
        found = listed(
            [f"${tex(root) if root.is_Rational else with_decimal(root)}$" for root in roots]
        )
        dropped = " A negative root is not a population." * any(root < 0 for root in roots)
        named = "The real roots are" if len(roots) > 1 else "The only real root is"
        yield (
            (f"{named} {found}.{dropped}" if roots else "There are no real roots.")
            + f" The factor ${tex(x)}$ that was divided out gives the steady state ${tex(x)} = 0$."
        )

    return Worked((sp.S.Zero, *(root for root in roots if root > 0)), explain)


def _by_powers(coefficients: tuple[sp.Expr, ...], x: sp.Symbol) -> str:
    text = tex(x ** len(coefficients))
    for power, size in reversed(list(enumerate(coefficients[::-1]))):
        negative = tex(size).startswith("-")
        shown = bracketed(-size if negative else size)
        if power:
            shown = f"{'' if shown == '1' else shown} {tex(x**power)}"
        text += f" {'-' if negative else '+'} {shown}" if size != 0 else ""
    return text

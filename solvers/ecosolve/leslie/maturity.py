"""A life with a juvenile phase of any length, then breeding every year until death."""

from collections.abc import Iterator

import sympy as sp

from ecosolve.errors import SolverError
from ecosolve.leslie.matrices import LAMBDA, Rate, non_negative, probability
from ecosolve.leslie.wording import product
from ecosolve.notation import bracketed, tex
from ecosolve.working import Step, Worked


def maturity_equation(age: Rate, births: Rate, juvenile: Rate, adult: Rate) -> Worked[sp.Eq]:
    """The equation for the growth rate when breeding starts at `age`, which may be a symbol.

    `juvenile` is the yearly survival from birth to that age, and `adult` the survival afterwards.
    """
    m, b = non_negative(age, "the age at maturity"), non_negative(births, "the birth rate")
    young, old = probability(juvenile, "juvenile survival"), probability(adult, "adult survival")
    if m == 0:
        raise SolverError("the age at maturity must be above zero")
    recruits = b * young**m
    equation = sp.Eq(LAMBDA**m - old * LAMBDA ** (m - 1), recruits, evaluate=False)

    def explain() -> Iterator[Step]:
        base = tex(young) if young.is_Symbol else rf"\left({tex(young)}\right)"
        reached = f"{base}^{{{tex(m)}}}"
        factor = "" if b == 1 else f"{bracketed(b)} " if b.free_symbols else rf"{tex(b)} \times "
        yield (
            f"A newborn reaches age ${tex(m)}$ with probability ${reached}$. In steady growth the "
            r"births at each age $k$, weighted by survival and divided by $\lambda^k$, add up to 1 "
            "(the Euler-Lotka equation)."
        )
        first = rf"\frac{{{factor}{reached}}}{{{tex(LAMBDA**m)}}}"
        if old == 0:
            yield f"She breeds only once, so there is one term: $${first} = 1$$"
            return
        yield (
            f"Each further year multiplies the term by $x = {product([old])} / \\lambda$, so "
            rf"$${first} \left(1 + x + x^2 + \cdots\right) = 1$$ The series adds up to "
            r"$1/(1 - x)$, and clearing the fractions gives "
            f"$${tex(LAMBDA**m)} - {'' if old == 1 else bracketed(old)} {tex(LAMBDA ** (m - 1))}"
            f" = {factor}{reached}$$"
        )

    return Worked(equation, explain)

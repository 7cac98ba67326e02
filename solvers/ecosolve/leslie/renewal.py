"""Growth seen one lifetime at a time: survivorship, the Euler-Lotka equation and R0."""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from operator import mul

import sympy as sp

from ecosolve.errors import SolverError
from ecosolve.leslie.matrices import LAMBDA, Rate, non_negative, probability
from ecosolve.leslie.wording import MOST_WRITTEN, brief, equals, product
from ecosolve.notation import listed, tex
from ecosolve.working import Step, Worked


def survivorship(survivals: Sequence[Rate], first: Rate = 1) -> Worked[sp.Tuple]:
    """The chances l_1, l_2... of reaching each class, where l_1 is `first`.

    To count from birth, as with a life table's b_k, give the survival of newborns as `first`.
    """
    chances = [probability(p, f"survival {k}") for k, p in enumerate([first, *survivals])]
    reached = tuple(accumulate(chances, mul))

    def explain() -> Iterator[Step]:
        terms = [f"$l_{{1}} = {brief(reached[0])}$"]
        for k in range(1, min(len(reached), MOST_WRITTEN)):
            factors = f"= {product([reached[k - 1], chances[k]])} " * (reached[k - 1] != 1)
            terms.append(f"$l_{{{k + 1}}} {factors}{equals(reached[k])}$")
        yield (
            "The chance $l_k$ of reaching class $k$ is the product of the survivals before it: "
            f"{listed(terms + ['so on'] * (len(reached) > MOST_WRITTEN))}."
        )

    return Worked(sp.Tuple(*reached), explain)


def _schedule(births: Sequence[Rate], reached: Sequence[Rate]) -> list[tuple[sp.Expr, sp.Expr]]:
    if len(births) != len(reached):
        raise SolverError(f"there are {len(births)} birth rates but {len(reached)} survivorships")
    return [
        (non_negative(young, f"birth rate {k}"), non_negative(chance, f"survivorship {k}"))
        for k, (young, chance) in enumerate(zip(births, reached, strict=True), 1)
    ]


def lifetime_offspring(births: Sequence[Rate], reached: Sequence[Rate]) -> Worked[sp.Expr]:
    """R0 from a life table: the sum of b_k l_k."""
    schedule = _schedule(births, reached)
    total = sp.Add(*(young * chance for young, chance in schedule))

    def explain() -> Iterator[Step]:
        terms = [product(pair) for pair in schedule if pair[0] != 0]
        written = f"= {' + '.join(terms)} " * (0 < len(terms) <= MOST_WRITTEN)
        yield (
            "$R_0$ is the expected number of offspring in a lifetime: the births at each age, "
            f"weighted by the chance of reaching it. $$R_0 {written}{equals(total)}$$"
        )

    return Worked(total, explain)


def life_table_equation(births: Sequence[Rate], reached: Sequence[Rate]) -> Worked[sp.Eq]:
    """The Euler-Lotka equation of a life table: the sum of b_k l_k / lambda^k is 1."""
    weights = [young * chance for young, chance in _schedule(births, reached)]
    return renewal_equation([(w, LAMBDA**k) for k, w in enumerate(weights, 1)])


def renewal_equation(terms: Sequence[tuple[sp.Expr, sp.Expr]]) -> Worked[sp.Eq]:
    """The equation whose left side sums these (offspring, discount) fractions."""
    terms = [(top, bottom) for top, bottom in terms if top != 0]
    if not terms:
        raise SolverError("no newborn lives to breed, so there is no Euler-Lotka equation")
    equation = sp.Eq(sp.Add(*(top / bottom for top, bottom in terms)), 1, evaluate=False)

    def explain() -> Iterator[Step]:
        written = [rf"\frac{{{brief(top)}}}{{{tex(bottom)}}}" for top, bottom in terms]
        if len(written) > MOST_WRITTEN:
            written = [*written[:3], r"\cdots", written[-1]]
        yield (
            r"In steady growth, those born $k$ steps ago were fewer by a factor $\lambda^k$ than "
            "those born now. Every newborn has a parent among their survivors, so the shares born "
            f"to each class add up to 1. This is the Euler-Lotka equation: $${' + '.join(written)}"
            " = 1$$"
        )
        if any(bottom.has(sp.Add) for _, bottom in terms):
            yield (
                r"A class that keeps a fraction $p$ of its members gives $\lambda - p$ in place of "
                r"$\lambda$, from summing a geometric series over the time spent in it."
            )

    return Worked(equation, explain)

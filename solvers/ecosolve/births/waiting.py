"""The wait for an event whose rate depends on time."""

from collections.abc import Iterator

import sympy as sp

from ecosolve import calculus
from ecosolve.calculus.forms import multiplied_out, one_exponential, sign_of
from ecosolve.calculus.limits import limit_value
from ecosolve.errors import SolverError
from ecosolve.notation import bracketed, tex, with_decimal
from ecosolve.working import Step, Worked


def survival(rate: sp.Expr, t: sp.Symbol) -> Worked[sp.Expr]:
    """The probability that the event has not happened by time t."""
    total = calculus.integral(rate, t, 0, t, rf"-\ln P({tex(t)})")
    value = sp.exp(-total.value)

    def explain() -> Iterator[Step]:
        yield (
            rf"Separate the variables in $dP/d{tex(t)} = {tex(-rate)} \, P$, with "
            "$P(0) = 1$."
        )
        yield from total.steps
        yield f"So $P({tex(t)}) = {tex(value)}$."

    return Worked(value, explain)


def time_at_chance(chance: sp.Expr, t: sp.Symbol, level: sp.Expr) -> Worked[sp.Expr]:
    """When a falling probability reaches `level`. At one half, this is the median wait."""
    size, shape = chance.as_independent(t, as_Add=False)
    if isinstance(shape, sp.exp):
        left, right = -shape.exp, sp.log(size / level)
    elif shape.is_Pow and shape.exp.is_negative:
        left, right = shape.base, (size / level) ** (-1 / shape.exp)
    else:
        return calculus.solve_for(sp.Eq(chance, level), t)
    value = calculus.solve_for(sp.Eq(left, right), t).value

    def explain() -> Iterator[Step]:
        yield (
            rf"$${tex(chance)} = {tex(level)} \quad \text{{gives}} \quad "
            f"{tex(left)} = {tex(right)},$$ so ${tex(t)} = {with_decimal(value)}$."
        )

    return Worked(value, explain)


def mean_wait(chance: sp.Expr, t: sp.Symbol) -> Worked[sp.Expr]:
    """The mean wait, which is the area under the probability of still waiting."""
    return _area(chance, t)


def expected_events(rate: sp.Expr, alive: sp.Expr, t: sp.Symbol) -> Worked[sp.Expr]:
    """The mean number of events in a life, for one who is `alive` at t with that probability."""
    return _area(one_exponential(rate * alive), t)


def _area(curve: sp.Expr, t: sp.Symbol) -> Worked[sp.Expr]:
    if limit_value(curve, t, sp.oo, -1) in (sp.oo, -sp.oo):
        raise SolverError(f"The integrand grows without limit in {t}, so there is no mean.")
    return calculus.integral(curve, t)


def chance_of_never(rate: sp.Expr, t: sp.Symbol) -> Worked[sp.Expr]:
    """The probability that the event never happens: zero unless the rate's integral is finite."""
    total = calculus.integral(rate, t)
    value = sp.exp(-total.value)
    return Worked(value, lambda: [*total.steps, f"So the probability is ${with_decimal(value)}$."])


def wait_within_cycle(rate: sp.Expr, missed: sp.Expr, closed: sp.Expr) -> Worked[sp.Expr]:
    """The area under P over one season of constant `rate` and the `closed` time that follows.

    `missed` is the probability that the season passes without the event.
    """
    in_season, after = (1 - missed) / rate, closed * missed

    def explain() -> Iterator[Step]:
        yield (
            f"In season $P' = {tex(-rate)} P$ and $P$ falls from $1$ to ${tex(missed)}$, so the "
            f"area under it is the fall divided by ${tex(rate)}$. Out of season $P$ stays at "
            f"${tex(missed)}$ for a time ${tex(closed)}$. The two areas add up to "
            f"$${tex(in_season)} + {tex(after)}.$$"
        )

    return Worked(in_season + after, explain)


def repeated_wait(first: sp.Expr, missed: sp.Expr) -> Worked[sp.Expr]:
    """The mean wait when the area under P is `first` in one cycle, and cycles are all alike."""
    if sign_of(1 - missed) in (0, -1):
        raise SolverError("The probability of missing a whole cycle must be less than 1.")
    shares = [_over_complement(term, missed) for term in sp.Add.make_args(first)]
    value = sp.Add(*shares)

    def explain() -> Iterator[Step]:
        yield (
            f"Each cycle repeats the one before with $P$ multiplied by ${tex(missed)}$, so the "
            "areas form a geometric series. Its sum is "
            rf"$$\frac{{1}}{{{tex(1 - missed)}}} {bracketed(first)} = {with_decimal(value)}.$$"
        )

    return Worked(value, explain)


def _over_complement(term: sp.Expr, missed: sp.Expr) -> sp.Expr:
    """term/(1 - q), with c q/(1 - q) written as c/(1/q - 1)."""
    if missed in sp.Mul.make_args(term):
        return term / missed / multiplied_out(1 / missed - 1)
    return term / (1 - missed)

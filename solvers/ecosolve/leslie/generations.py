"""A matrix seen one generation at a time: the Euler-Lotka equation, R0 and generation time."""

import math
from collections.abc import Iterator

import sympy as sp
from sympy.polys.matrices import DomainMatrix

from ecosolve.budget import within
from ecosolve.errors import SolverError
from ecosolve.leslie import perron
from ecosolve.leslie.births import fecundity_matrix, split
from ecosolve.leslie.life_cycle import life_cycle
from ecosolve.leslie.matrices import (
    LAMBDA,
    MatrixLike,
    float_rows,
    projection_matrix,
    require_numbers,
)
from ecosolve.leslie.perturbation import elasticities
from ecosolve.leslie.renewal import lifetime_offspring, renewal_equation, survivorship
from ecosolve.leslie.spectrum import MOST_EXACT, growth_rate
from ecosolve.leslie.vectors import rate_or_default
from ecosolve.leslie.wording import MOST_WRITTEN, classes, equals, equals_vector, product
from ecosolve.notation import rounded, tex
from ecosolve.working import Step, Worked

_SECONDS = 5


def _is_chain(fecundity: sp.ImmutableMatrix, survival: sp.ImmutableMatrix) -> bool:
    """Whether all are born into class 1, and then only stay put or move up by one."""
    return all(i == 0 for i, _ in fecundity.todok()) and all(
        i - j in (0, 1) for i, j in survival.todok()
    )


def euler_lotka(matrix: MatrixLike) -> Worked[sp.Eq]:
    """The Euler-Lotka equation in `LAMBDA`, for classes that are passed through in order."""
    fecundity, survival = split(projection_matrix(matrix), None)
    if not _is_chain(fecundity, survival):
        raise SolverError(
            "the Euler-Lotka equation needs all to be born into class 1 and to pass through the "
            "classes in order"
        )
    terms, reached, discount = [], sp.S.One, sp.S.One
    for k in range(survival.rows):
        reached *= survival[k, k - 1] if k else 1
        discount *= LAMBDA - survival[k, k]
        terms.append((fecundity[0, k] * reached, discount))
    return renewal_equation(terms)


def net_reproductive_rate(
    matrix: MatrixLike, births: "MatrixLike | None" = None
) -> Worked[sp.Expr]:
    """R0, the growth from one generation to the next: the dominant eigenvalue of F (I - T)^-1.

    The `births` F are those of `fecundity_matrix` unless given, and T is the rest of the matrix.
    """
    matrix = projection_matrix(matrix)
    fecundity, survival = split(matrix, births)
    newborn = sorted({i for i, _ in fecundity.todok()})
    times = _time_spent(fecundity, survival, newborn)
    if not newborn:
        value = sp.S.Zero
    elif len(newborn) > MOST_EXACT:
        require_numbers(matrix, f"R0 with more than {MOST_EXACT} kinds of newborn")
        value = _next_generation_radius(fecundity[newborn, :], times)
    else:
        offspring = sp.ImmutableMatrix(fecundity[newborn, :] * times)
        value = offspring[0, 0] if len(newborn) == 1 else growth_rate(offspring).value
        inexact = offspring.has(sp.Float) and value != 0
        value = _tidied(value) if value.free_symbols else value.evalf() if inexact else value

    def explain() -> Iterator[Step]:
        onward = [survival[k + 1, k] for k in range(matrix.rows - 1)]
        by_age = _is_chain(fecundity, survival) and not any(survival.diagonal())
        if by_age and all(not p.is_number or p <= 1 for p in onward) and _is_ordinary(onward):
            reached = survivorship(onward)
            yield from reached.steps
            yield from lifetime_offspring(fecundity.row(0), reached.value).steps
        else:
            yield from fecundity_matrix(matrix).steps if births is None else ()
            yield from _explain_generation(fecundity, newborn, times, value)
        if value.is_number:
            yield _meaning(float(value))

    return Worked(value, explain)


def _next_generation_radius(births: sp.ImmutableMatrix, times: sp.Matrix) -> sp.Expr:
    """In floating point: SymPy takes most of a minute over a product of this size."""
    import numpy as np

    offspring = np.array(float_rows(births)) @ np.array(float_rows(sp.ImmutableMatrix(times)))
    return sp.Float(float(np.abs(np.linalg.eigvals(offspring)).max()))


def _tidied(value: sp.Expr) -> sp.Expr:
    """Factorised, with the 1 - p of a geometric series where SymPy would write p - 1."""
    top, bottom = sp.fraction(sp.factor(value))
    for factor in sp.Mul.make_args(bottom):
        if factor.is_Add and factor.as_coeff_Add()[0] < 0:
            top, bottom = -top, bottom / factor * -factor
    return top / bottom


def _is_ordinary(survivals: list[sp.Expr]) -> bool:
    """Whether the chance of reaching the last class is large enough to set out in a life table."""
    return bool(sp.Mul(*(p for p in survivals if p.is_number and p != 0)) > 1e-90)


def _time_spent(
    fecundity: sp.ImmutableMatrix, survival: sp.ImmutableMatrix, newborn: list[int]
) -> sp.Matrix:
    """The steps that each kind of newborn (a column) spends in each class that may yet breed."""
    cycle = life_cycle(survival)
    fertile = cycle.upstream(sorted({j for _, j in fecundity.todok()}))
    live = [k for k in cycle.downstream(newborn) if k in fertile]
    times = sp.zeros(survival.rows, len(newborn))
    if not live:
        return times
    kept = survival.extract(live, live)
    starts = sp.Matrix([[int(k == born) for born in newborn] for k in live])
    for row, k in zip(_solve_lifetimes(kept, starts).tolist(), live, strict=True):
        times[k, :] = [row]
    return times


def _solve_lifetimes(survival: sp.ImmutableMatrix, starts: sp.Matrix) -> sp.Matrix:
    if not survival.free_symbols:
        table = perron.factorise(float_rows(survival), 1 - 1e-13)
        if table is None:
            raise SolverError(
                "R0 is not finite: on the entries read as survival, some breeders never die"
            )
        if survival.rows > MOST_EXACT:
            table = perron.factorise(float_rows(survival), 1.0) or table
            columns = [[float(x) for x in column] for column in starts.T.tolist()]
            return sp.Matrix([perron.solve(table, column) for column in columns]).T

    def solve() -> sp.Matrix:
        system = DomainMatrix.from_Matrix((sp.eye(survival.rows) - survival).row_join(starts))
        reduced, pivots = system.to_field().rref()
        if pivots != tuple(range(survival.rows)):
            raise SolverError("R0 is not finite: some breeders never die")
        return reduced.to_Matrix()[:, survival.rows :]

    return within(_SECONDS, solve) if survival.free_symbols else solve()


def _explain_generation(
    fecundity: sp.ImmutableMatrix, newborn: list[int], times: sp.Matrix, value: sp.Expr
) -> Iterator[Step]:
    yield (
        "Write $L = F + T$, births plus survival. The expected time spent in each class is given "
        r"by $I + T + T^2 + \cdots = (I - T)^{-1}$, so the next-generation matrix $F(I - T)^{-1}$ "
        "counts the offspring of a lifetime, and $R_0$ is its dominant eigenvalue."
    )
    breeders = sorted({j for _, j in fecundity.todok()})
    if len(newborn) == 1 and len(breeders) <= MOST_WRITTEN:
        spent = [times[j, 0] for j in breeders]
        amount = equals(spent[0]) if len(spent) == 1 else equals_vector(spent)
        terms = " + ".join(product([fecundity[newborn[0], j], times[j, 0]]) for j in breeders)
        yield (
            f"The expected number of steps spent in {classes(breeders)} is $\\tau {amount}$, so "
            f"$$R_0 = {terms} {equals(value)}$$"
        )
        return
    if 1 < len(newborn) <= MOST_WRITTEN:
        block = fecundity[newborn, :] * times
        shown = tex(block if block.free_symbols else block.evalf())
        yield f"For those born into {classes(newborn)} it is $${shown}$$"
    yield f"This gives $R_0 {equals(value)}$."


def _meaning(offspring: float) -> str:
    if math.isclose(offspring, 1, rel_tol=1e-12):
        return "Each individual exactly replaces itself, so the population holds steady."
    if offspring > 1:
        return "As $R_0 > 1$, each generation is larger than the last."
    return "As $R_0 < 1$, each generation is smaller than the last."


def generation_time(matrix: MatrixLike, births: "MatrixLike | None" = None) -> Worked[sp.Expr]:
    """The number of steps in which the population is multiplied by R0: ln R0 / ln lambda."""
    matrix = projection_matrix(matrix)
    require_numbers(matrix, "the generation time")
    rate = rate_or_default(matrix, None)
    offspring = net_reproductive_rate(matrix, births).value
    steady = abs(float(rate) - 1) < 1e-7
    if offspring == 0 or (float(offspring) - 1) * (float(rate) - 1) < -1e-12:
        raise SolverError("there is no generation time, as births do not set the growth rate")
    if steady:
        shares = elasticities(matrix).value
        fecundity = split(matrix, births)[0].todok()
        share = sp.Add(*(shares[place] * f / matrix[place] for place, f in fecundity.items()))
        if share.is_zero:
            raise SolverError("there is no generation time, as births do not set the growth rate")
        time = 1 / share
    else:
        time = sp.Float(float(sp.log(offspring)) / float(sp.log(rate)))

    def explain() -> Iterator[Step]:
        lead = "The generation time $T_g$ is the time in which the population changes by $R_0$."
        if steady:
            yield (
                rf"{lead} At $\lambda_0 = 1$ this is taken as a limit, which is the mean age of "
                f"parents: $T_g {equals(time)}$ steps."
            )
        else:
            yield (
                rf"{lead} From $\lambda_0^{{T_g}} = R_0$, $$T_g = \frac{{\ln R_0}}{{\ln \lambda_0}}"
                rf" \approx {rounded(time)} \text{{ steps}}$$"
            )

    return Worked(time, explain)

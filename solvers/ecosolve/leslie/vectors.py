"""The dominant eigenvectors: the stable distribution and the reproductive values."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

import sympy as sp

from ecosolve.errors import SolverError
from ecosolve.leslie import perron
from ecosolve.leslie.life_cycle import life_cycle, structure
from ecosolve.leslie.matrices import (
    LAMBDA,
    MatrixLike,
    Rate,
    exact,
    float_rows,
    projection_matrix,
    require_numbers,
)
from ecosolve.leslie.spectrum import MOST_EXACT, coefficients, growth_rate
from ecosolve.leslie.wording import MOST_WRITTEN, brief, classes, equals, equals_vector, is_short
from ecosolve.notation import bracketed, listed, rounded, tex
from ecosolve.working import Step, Table, Worked

Vector = tuple[sp.Expr, ...]


def divided(values: Sequence[sp.Expr], divisor: sp.Expr) -> Vector:
    """Each value over the divisor, with no surd left in a denominator."""
    if divisor == 0:
        raise SolverError("with this growth rate the equations have no solution of the right kind")
    if divisor.free_symbols or any(value.free_symbols for value in values):
        return tuple(sp.factor(value / divisor) for value in values)
    inverse = sp.radsimp(1 / divisor) if divisor.is_Add and divisor.is_algebraic else 1 / divisor
    return tuple(sp.expand(value * inverse) for value in values)


def rate_or_default(matrix: sp.ImmutableMatrix, given: "Rate | None") -> sp.Expr:
    if given is None:
        rate = growth_rate(matrix).value
        if rate == 0:
            raise SolverError("the growth rate is zero: the population dies out within a few steps")
        return rate
    rate = given if isinstance(given, sp.Expr) else exact(given)
    if rate.is_number and not rate.is_positive:
        raise SolverError("the growth rate must be a positive real number")
    return rate


@lru_cache(maxsize=256)
def _eigenvector(matrix: sp.ImmutableMatrix, rate: sp.Expr, name: str) -> Vector:
    """A right eigenvector, at any scale. If the rate is no eigenvalue, all rows but one hold."""
    if rate.has(sp.Max):
        require_numbers(matrix, f"as either part of the life cycle may grow faster, the {name}")
    if matrix.free_symbols or rate.free_symbols:
        return _adjugate_column(matrix, rate)
    cycle = life_cycle(matrix)
    true_rate = max(cycle.rates.values())
    if abs(float(rate) - true_rate) > 1e-12 * true_rate:
        return _adjugate_column(matrix, rate)
    # A leading group that feeds another is outgrown by it.
    final = [
        group
        for group in cycle.leading
        if not any(g != group and g[0] in cycle.distances[group[0]] for g in cycle.leading)
    ]
    if len(final) > 1:
        raise SolverError(
            f"the {name} is not unique: {listed([classes(group) for group in final[:3]])} "
            "grow at the same rate without mixing; analyse each part by itself"
        )
    surds = rate.atoms(sp.Pow)
    simple = not rate.has(sp.Float) and all(power.exp == sp.S.Half for power in surds)
    if simple and matrix.rows <= MOST_EXACT and len(cycle.leading) == 1:
        return _adjugate_column(matrix, rate)
    support = cycle.downstream(final[0])
    values = perron.eigenvector(perron.submatrix(float_rows(matrix), support), true_rate)
    found = dict(zip(support, map(sp.Float, values), strict=True))
    return tuple(found.get(k, sp.S.Zero) for k in range(matrix.rows))


def _adjugate_column(matrix: sp.ImmutableMatrix, rate: sp.Expr) -> Vector:
    """Column k of adj(rate I - L) satisfies every row but row k, and needs no division."""
    rows = matrix.tolist()
    for k in range(matrix.rows):
        term = column = [sp.S.Zero] * matrix.rows
        for coefficient in coefficients(matrix)[:-1]:
            term = [sp.Add(*(a * x for a, x in zip(row, term, strict=True) if a)) for row in rows]
            term[k] += coefficient
            column = [sp.expand(rate * x + y) for x, y in zip(column, term, strict=True)]
        if any(value != 0 for value in column):
            return tuple(column)
    raise SolverError("this growth rate has more than one eigenvector")


def _first_non_zero(vector: Sequence[sp.Expr]) -> int:
    return next(k for k, value in enumerate(vector) if not value.is_zero)


def _relative(vector: Vector) -> Vector:
    first = _first_non_zero(vector)
    scaled = divided(vector, vector[first])
    return (*scaled[:first], sp.S.One, *scaled[first + 1 :])


def stable_distribution(matrix: MatrixLike, rate: "Rate | None" = None) -> Worked[sp.Tuple]:
    """The long-run proportions in the classes, which sum to 1.

    A `rate` is used in place of the true growth rate, in every row but the first.
    """
    matrix = projection_matrix(matrix)
    growth = rate_or_default(matrix, rate)
    vector = _eigenvector(matrix, growth, "stable distribution")
    shares = divided(vector, sp.Add(*vector))

    def explain() -> Iterator[Step]:
        yield (
            r"The stable distribution is the eigenvector $w$ with $Lw = \lambda_0 w$: "
            "a population in these proportions keeps them."
        )
        if matrix.rows > MOST_WRITTEN:
            yield _table("Proportion $w_k$", shares)
        else:
            relative = _relative(vector)
            yield from _explain_rows(matrix, growth, relative, "w", "row")
            yield (
                f"The entries add up to ${brief(sp.expand(sp.Add(*relative)))}$, and dividing by "
                f"this gives proportions: $$w {equals_vector(shares)}$$"
            )
        if (period := structure(matrix).value.period) > 1:
            yield (
                f"As the matrix has period {period}, other populations do not approach these "
                "proportions, but cycle about them."
            )

    return Worked(sp.Tuple(*shares), explain)


def stable_ratio(matrix: MatrixLike, rate: "Rate | None" = None) -> Worked[sp.Tuple]:
    """The stable distribution, as the number in each class for each member of the last."""
    matrix = projection_matrix(matrix)
    growth = rate_or_default(matrix, rate)
    relative = _relative(_eigenvector(matrix, growth, "stable distribution"))
    ratio = divided(relative, relative[-1])

    def explain() -> Iterator[Step]:
        yield r"The stable distribution is the eigenvector $w$ with $Lw = \lambda_0 w$."
        yield from _explain_rows(matrix, growth, relative, "w", "row")
        if relative[-1] != 1:
            yield f"Dividing by the last entry gives $w {equals_vector(ratio)}$."

    return Worked(sp.Tuple(*ratio), explain)


def reproductive_values(matrix: MatrixLike, rate: "Rate | None" = None) -> Worked[sp.Tuple]:
    """Each class's worth to the future population. The first that is not zero is 1.

    A `rate` is used in place of the true growth rate, in every column but the first.
    """
    matrix = projection_matrix(matrix)
    growth = rate_or_default(matrix, rate)
    values = _relative(_eigenvector(matrix.T, growth, "reproductive value"))

    def explain() -> Iterator[Step]:
        yield (
            r"The reproductive values form the left eigenvector $v$, with $vL = \lambda_0 v$: "
            "an individual is worth what it leaves at the next census, discounted by the growth."
        )
        if matrix.rows > MOST_WRITTEN:
            yield _table("Reproductive value $v_k$", values)
        else:
            yield from _explain_rows(matrix.T, growth, values, "v", "column")
            yield f"$$v {equals_vector(values)}$$"
        if barren := [k for k, value in enumerate(values) if value.is_zero]:
            yield f"The value is zero for {classes(barren)}, which cannot add to long-run growth."

    return Worked(sp.Tuple(*values), explain)


def _table(heading: str, values: Vector) -> Table:
    """Long vectors are folded into several pairs of columns."""
    cells = [
        [str(k), f"${rounded(value) if value.is_number else tex(value)}$"]
        for k, value in enumerate(values, 1)
    ]
    folds = min(4, 1 + (len(cells) - 1) // 12)
    height = -(-len(cells) // folds)
    cells += [["", ""]] * (folds * height - len(cells))
    name = heading if folds == 1 else heading[heading.index("$") :]
    rows = [[text for cell in cells[k::height] for text in cell] for k in range(height)]
    return Table(["Class", name] * folds, rows)


def _explain_rows(
    matrix: sp.ImmutableMatrix, rate: sp.Expr, vector: Vector, letter: str, line: str
) -> Iterator[Step]:
    """Take the equations in an order in which each has one new unknown, if there is one."""
    first = _first_non_zero(vector)
    names = [f"{letter}_{{{k + 1}}}" for k in range(matrix.rows)]
    uses = [{j for j, a in enumerate(row) if a != 0} | {i} for i, row in enumerate(matrix.tolist())]
    known, waiting = {first}, [k for k in range(matrix.rows) if k != first]
    yield f"Its scale is free, so take ${names[first]} = 1$."
    while (k := next((k for k in waiting if uses[k] - known == {k}), None)) is not None:
        equation = _equation(matrix, rate, names, k)
        result = f"{names[k]} {equals(vector[k])}"
        yield f"{line.capitalize()} {k + 1} reads ${equation}$, so ${result}$."
        known.add(k)
        waiting.remove(k)
    if waiting:
        equations = listed([f"${_equation(matrix, rate, names, k)}$" for k in waiting])
        results = listed([f"${names[k]} {equals(vector[k])}$" for k in waiting])
        yield f"Solving {equations} together gives {results}."


def _equation(matrix: sp.ImmutableMatrix, rate: sp.Expr, names: Sequence[str], k: int) -> str:
    def term(factor: sp.Expr, name: str) -> str:
        shown = bracketed(factor) if is_short(factor) or factor.free_symbols else brief(factor)
        return name if factor == 1 else rf"{shown}\, {name}"

    left = " + ".join(term(a, name) for a, name in zip(matrix.row(k), names, strict=True) if a != 0)
    growth = rf"{tex(LAMBDA)}_0 {names[k]}" if rate.is_Add else term(rate, names[k])
    return f"{left or 0} = {growth}"


def stable_ages(matrix: MatrixLike, ages: int, rate: "Rate | None" = None) -> Worked[sp.Tuple]:
    """The stable proportions at the first so many ages, when the last class has no maximum age."""
    matrix = projection_matrix(matrix)
    last = matrix.rows - 1
    arrows = life_cycle(matrix).arrows
    if not last or any(set(arrows[k]) - {0, min(k + 1, last)} for k in range(last + 1)):
        raise SolverError("proportions by age need a Leslie matrix of two or more classes")
    growth = rate_or_default(matrix, rate)
    pooled = stable_distribution(matrix, rate)
    (ratio,) = divided([matrix[last, last]], growth)
    older = [pooled.value[last] * (1 - ratio) * ratio**k for k in range(ages - last)]
    shares = [*pooled.value[:last], *map(sp.expand, older)][:ages]

    def explain() -> Iterator[Step]:
        yield from pooled.steps
        yield (
            f"The last class pools all ages from {last + 1} up. Each of these has "
            rf"${brief(matrix[last, last])} / \lambda_0 {equals(ratio)}$ times as many as the one "
            "before, a geometric series that adds up to the class's share. "
            f"The proportions at ages 1 to {ages} are $${equals_vector(shares).split(' ', 1)[1]}$$"
        )

    return Worked(sp.Tuple(*shares), explain)

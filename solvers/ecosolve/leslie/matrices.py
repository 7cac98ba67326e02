"""Building and checking projection matrices, and projecting a population with them."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from numbers import Rational, Real
from typing import Any, Literal, TypeAlias

import sympy as sp

from ecosolve.errors import SolverError
from ecosolve.leslie.wording import MOST_WRITTEN, brief, equals, product
from ecosolve.models import symbol
from ecosolve.notation import listed, tex
from ecosolve.working import Step, Table, Worked

LAMBDA = symbol("lambda")
MOST_CLASSES = 200
# Rates outside this range would overflow floating point within a few products.
_LARGEST_RATE = 1e100

Rate: TypeAlias = "sp.Expr | Fraction | float"
MatrixLike: TypeAlias = "sp.MatrixBase | Sequence[Sequence[Rate]]"
Rows: TypeAlias = tuple[tuple[float, ...], ...]


def exact(value: Any, place: str = "a value") -> sp.Expr:
    """A number or formula in SymPy's terms, with each decimal read as the fraction it spells."""
    if isinstance(value, sp.Expr):
        return value.xreplace({f: sp.Rational(str(f)) for f in value.atoms(sp.Float)})
    if isinstance(value, Rational):
        return sp.Rational(int(value.numerator), int(value.denominator))
    if isinstance(value, Real) and abs(float(value)) < float("inf"):
        return sp.Rational(*Fraction(repr(float(value))).as_integer_ratio())
    raise SolverError(f"{place} is {value!r}, which is not a finite number or a formula")


def non_negative(value: Any, place: str) -> sp.Expr:
    number = value if isinstance(value, sp.Rational) else exact(value, place)
    if not number.is_number:
        if number.has(LAMBDA):
            raise SolverError(f"{place} uses lambda, which names the growth rate; rename it")
        return number
    if not (number.is_Rational or number.is_real):
        raise SolverError(f"{place} is {number}, which is not a finite real number")
    size = approximate(number)
    if size < 0:
        raise SolverError(
            f"{place} is negative ({size:g}), but births, survival and numbers of individuals "
            "are all zero or more; check its sign"
        )
    if number != 0 and not 1 / _LARGEST_RATE < size < _LARGEST_RATE:
        raise SolverError(f"{place} must be zero or between 1e-100 and 1e100; check its exponent")
    return number


def approximate(number: sp.Expr) -> float:
    """As `float`, but quick for the ten thousand fractions of a large matrix."""
    quick = number.is_Rational and number.p.bit_length() < 1000
    return float(number.p / number.q if quick else number)


def projection_matrix(rows: MatrixLike) -> sp.ImmutableMatrix:
    """The rows as an exact matrix, once they are known to be square and non-negative."""
    if isinstance(rows, sp.MatrixBase):
        return _checked_matrix(sp.ImmutableMatrix(rows))
    return _checked_rows(rows)


@lru_cache(maxsize=256)
def _checked_matrix(matrix: sp.ImmutableMatrix) -> sp.ImmutableMatrix:
    return _checked_rows(matrix.tolist())


def _checked_rows(rows: Sequence[Sequence[Rate]]) -> sp.ImmutableMatrix:
    size = len(rows)
    if not 0 < size <= MOST_CLASSES:
        raise SolverError(f"the matrix has {size} rows; give one a class, 1 to {MOST_CLASSES}")
    for number, row in enumerate(rows, 1):
        length = len(row) if hasattr(row, "__len__") else 1
        if length != size or not hasattr(row, "__len__"):
            raise SolverError(
                f"the matrix is not square: it has {size} row{'s' * (size > 1)}, but row {number} "
                f"has {length} {'entry' if length == 1 else 'entries'}; give each class one row "
                "and one column, as in [[0, 2], [0.3, 0.7]]"
            )
    # SymPy reads a flat list several times faster than a list of rows.
    entries = [
        non_negative(a, f"the entry in row {i}, column {j}")
        for i, row in enumerate(rows, 1)
        for j, a in enumerate(row, 1)
    ]
    return sp.ImmutableMatrix(size, size, entries)


def require_numbers(value: sp.Basic, purpose: str) -> None:
    if names := sorted(str(name) for name in value.free_symbols - {LAMBDA}):
        raise SolverError(f"{purpose} needs a value for {listed(names)}")


@lru_cache(maxsize=256)
def float_rows(matrix: sp.ImmutableMatrix) -> Rows:
    return tuple(tuple(map(approximate, row)) for row in matrix.tolist())


def leslie_matrix(
    fecundities: Sequence[Rate], survivals: Sequence[Rate]
) -> Worked[sp.ImmutableMatrix]:
    """Fecundities along the top, survivals below the diagonal.

    With as many survivals as classes, the last class has no maximum age and keeps its survivors.
    """
    size = len(fecundities)
    if not size or len(survivals) not in (size - 1, size):
        raise SolverError(
            f"there are {size} fecundities and {len(survivals)} survivals; give one survival "
            "fewer, or as many if the last class has no maximum age"
        )
    rows = [[sp.S.Zero] * size for _ in range(size)]
    rows[0] = [non_negative(f, f"fecundity {k}") for k, f in enumerate(fecundities, 1)]
    for k, survival in enumerate(survivals):
        rows[min(k + 1, size - 1)][k] += probability(survival, f"survival {k + 1}")
    matrix = projection_matrix(rows)

    def explain() -> Iterator[Step]:
        staying = " Survivors of the last class stay in it, which fills the bottom right corner."
        yield (
            "Column $k$ says what one member of class $k$ leaves at the next census. Its offspring "
            "join class 1, so fecundities form the top row. If it survives it joins class $k + 1$, "
            f"so survivals lie just below the diagonal.{staying * (len(survivals) == size)}"
            f"$$L = {tex(matrix)}$$"
        )

    return Worked(matrix, explain)


def probability(value: Rate, place: str) -> sp.Expr:
    number = non_negative(value, place)
    if number.is_number and number > 1:
        raise SolverError(f"{place} is {float(number):g}, but a probability is at most 1")
    return number


def life_table_matrix(
    births: Sequence[Rate], survivals: Sequence[Rate], census: Literal["before", "after"] = "before"
) -> Worked[sp.ImmutableMatrix]:
    """The matrix for `births` b_1, b_2... at each age and `survivals` p_0, p_1... from each age.

    A census just before breeding counts ages 1, 2... and has f_k = p_0 b_k. One just after counts
    ages 0, 1... and has f_k = p_(k-1) b_k. One extra survival means that there is no maximum age.
    """
    size = len(births)
    if not size or len(survivals) not in (size, size + 1):
        raise SolverError(
            f"there are {size} birth rates and {len(survivals)} survivals; give the survival of "
            "newborns and then one for each age but the last"
        )
    b = [non_negative(value, f"birth rate {k}") for k, value in enumerate(births, 1)]
    p = [probability(value, f"survival from age {k}") for k, value in enumerate(survivals)]
    if census == "before":
        pairs, onward = [(p[0], young) for young in b], p[1:]
        reason = (
            "The census is just before breeding, so newborns are counted only if they survive "
            "their first year. The fecundities are therefore $f_k = p_0 b_k$:"
        )
    else:
        open_ended = len(p) > size
        pairs = list(zip(p, [*b, b[-1]], strict=False))
        onward = p if open_ended else p[:-1]
        reason = (
            "The census is just after breeding, so a parent must survive the year before it "
            "breeds. The fecundities are therefore $f_k = p_{k-1} b_k$:"
        )
    built = leslie_matrix([chance * young for chance, young in pairs], onward)

    def explain() -> Iterator[Step]:
        sums = [
            f"$f_{{{k}}} = {product(pair)} = {brief(pair[0] * pair[1])}$"
            if pair[1]
            else f"$f_{{{k}}} = 0$"
            for k, pair in enumerate(pairs, 1)
        ]
        yield f"{reason} {listed(sums)}."
        yield from built.steps

    return Worked(built.value, explain)


def population(matrix: sp.ImmutableMatrix, start: Sequence[Rate]) -> tuple[sp.Expr, ...]:
    numbers = tuple(non_negative(n, f"the number in class {k}") for k, n in enumerate(start, 1))
    if len(numbers) != matrix.rows:
        raise SolverError(f"there are {matrix.rows} classes but {len(numbers)} starting numbers")
    return numbers


def project(
    matrix: MatrixLike, start: Sequence[Rate], steps: int = 1, time: int = 0
) -> Worked[sp.Tuple]:
    """The population `steps` censuses after `start`, which is the population at `time`."""
    matrix = projection_matrix(matrix)
    if steps < 0:
        raise SolverError("a population can only be projected forwards")
    rows = matrix.tolist()
    history = [population(matrix, start)]
    for _ in range(steps):
        history.append(tuple(_dot(row, history[-1]) for row in rows))

    def explain() -> Iterator[Step]:
        yield "Multiplying by the matrix moves the population on by one census."
        if steps > 3 or matrix.rows > MOST_WRITTEN:
            yield Table(
                ["Class", f"$t = {time}$", f"$t = {time + steps}$"],
                [
                    [str(k), f"${brief(first)}$", f"${brief(last)}$"]
                    for k, (first, last) in enumerate(zip(history[0], history[-1], strict=True), 1)
                ],
            )
        else:
            for t in range(steps):
                before, after = (tex(sp.Matrix(numbers)) for numbers in history[t : t + 2])
                yield f"$$n_{{{time + t + 1}}} = {tex(matrix)} {before} = {after}$$"
        yield f"The total is then $N_{{{time + steps}}} {equals(sp.Add(*history[-1]))}$."

    return Worked(sp.Tuple(*history[-1]), explain)


def _dot(row: Sequence[sp.Expr], column: Sequence[sp.Expr]) -> sp.Expr:
    total = sp.Add(*(a * n for a, n in zip(row, column, strict=True) if a))
    return total if total.is_Rational else total.expand()

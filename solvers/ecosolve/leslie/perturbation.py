"""How the growth rate answers to a change in each entry of the matrix."""

from collections.abc import Iterator, Sequence
from itertools import product as pairs

import sympy as sp

from ecosolve.errors import SolverError
from ecosolve.leslie.life_cycle import life_cycle
from ecosolve.leslie.matrices import MatrixLike, Rate, exact, projection_matrix
from ecosolve.leslie.vectors import (
    divided,
    rate_or_default,
    reproductive_values,
    stable_distribution,
)
from ecosolve.leslie.wording import MOST_WRITTEN, brief, equals, is_short, product
from ecosolve.notation import listed, rounded, tex
from ecosolve.working import Step, Table, Worked

_MOST_LISTED = 12


def sensitivities(
    matrix: MatrixLike,
    distribution: Sequence[Rate] | None = None,
    values: Sequence[Rate] | None = None,
) -> Worked[sp.ImmutableMatrix]:
    """The derivative of the growth rate with respect to every entry, zero entries included.

    A `distribution` or reproductive `values`, at any scale, are used in place of the true ones.
    """
    matrix = projection_matrix(matrix)
    w = _given(distribution, matrix) or stable_distribution(matrix).value
    v = _given(values, matrix) or reproductive_values(matrix).value
    overlap = sp.expand(sp.Add(*(a * b for a, b in zip(v, w, strict=True))))
    if overlap.is_zero or (not matrix.free_symbols and len(life_cycle(matrix).leading) > 1):
        raise SolverError("the growth rate is a repeated eigenvalue, so it has no derivatives")
    scaled = divided(v, overlap)
    found = sp.ImmutableMatrix(*matrix.shape, [_times(a, b) for a in scaled for b in w])

    def explain() -> Iterator[Step]:
        yield (
            "Entry $a_{ij}$ turns members of class $j$ into members of class $i$, so its effect "
            "is the abundance of the one times the value of the other: "
            r"$$s_{ij} = \frac{\partial \lambda_0}{\partial a_{ij}} = \frac{v_i w_j}{v \cdot w}$$"
        )
        terms = " + ".join(product(pair) for pair in zip(v, w, strict=True))
        short = matrix.rows <= 4 and not any(value.is_Add for value in (*v, *w))
        yield rf"Here $v \cdot w {f'= {terms} ' * short}{equals(overlap)}$."
        yield from _show("S", "Sensitivity", found, matrix)

    return Worked(found, explain)


def _given(vector: Sequence[Rate] | None, matrix: sp.ImmutableMatrix) -> tuple[sp.Expr, ...]:
    if vector is not None and len(vector) != matrix.rows:
        raise SolverError(f"a vector needs {matrix.rows} entries, one for each class")
    return (
        () if vector is None else tuple(x if isinstance(x, sp.Expr) else exact(x) for x in vector)
    )


def _times(a: sp.Expr, b: sp.Expr) -> sp.Expr:
    if a.is_Number and b.is_Number:
        return a * b
    return sp.expand(a * b) if a.is_number and b.is_number else sp.factor(a * b)


def elasticities(
    matrix: MatrixLike, sensitivity: "sp.MatrixBase | None" = None, rate: "Rate | None" = None
) -> Worked[sp.ImmutableMatrix]:
    """The proportional change in the growth rate for a proportional change in each entry.

    A `sensitivity` matrix or growth `rate` is used in place of the true one.
    """
    matrix = projection_matrix(matrix)
    slopes = sensitivities(matrix).value if sensitivity is None else sensitivity
    if slopes.shape != matrix.shape:
        raise SolverError("the sensitivities must have the same shape as the matrix")
    (inverse,) = divided([sp.S.One], rate_or_default(matrix, rate))
    entries = zip(matrix.flat(), slopes.flat(), strict=True)
    found = sp.ImmutableMatrix(
        *matrix.shape, [_times(a * inverse, s) if a else sp.S.Zero for a, s in entries]
    )

    def explain() -> Iterator[Step]:
        yield (
            "Fecundities and survivals are on different scales, so compare proportional changes: "
            r"$$e_{ij} = \frac{a_{ij}}{\lambda_0}\, s_{ij}$$"
        )
        yield from _show("E", "Elasticity", found, matrix)
        if not found.free_symbols and abs(complex(sum(found.flat())) - 1) < 1e-9:
            yield "As a check, the elasticities add up to 1."

    return Worked(found, explain)


def most_influential(effects: sp.MatrixBase) -> Worked[tuple[tuple[int, int], ...]]:
    """The (row, column) of the greatest elasticity, counted from 0, and of any that tie with it."""
    if not all(entry.is_number and entry.is_real for entry in effects.flat()):
        raise SolverError("only real numbers can be ranked; give each parameter a value")
    sizes = {p: float(effects[p]) for p in pairs(range(effects.rows), range(effects.cols))}
    greatest = max(sizes.values())
    places = tuple(p for p, size in sizes.items() if greatest - size <= 1e-9 * abs(greatest))

    def explain() -> Iterator[Step]:
        names = listed([f"$a_{{{i + 1},{j + 1}}}$" for i, j in places[:MOST_WRITTEN]])
        others = " and others" * (len(places) > MOST_WRITTEN)
        yield (
            f"The greatest elasticity, ${rounded(greatest, 3)}$, belongs to {names}{others}. "
            rf"A rise of $1\%$ in {'that rate' if len(places) == 1 else 'any one of these'} raises "
            rf"$\lambda_0$ by about ${rounded(greatest, 2)}\%$, so protection does most good there."
        )

    return Worked(places, explain)


def _show(
    letter: str, heading: str, found: sp.ImmutableMatrix, matrix: sp.ImmutableMatrix
) -> Iterator[Step]:
    if found.free_symbols or (
        matrix.rows <= MOST_WRITTEN and all(is_short(x) and x.is_Rational for x in found.flat())
    ):
        yield f"$${letter} = {tex(found)}$$"
    elif matrix.rows <= MOST_WRITTEN:
        yield rf"$${letter} \approx {tex(found.evalf())}$$"
    else:
        places = [p for p in pairs(range(matrix.rows), repeat=2) if matrix[p] != 0]
        places = sorted(places, key=lambda place: -float(found[place]))[:_MOST_LISTED]
        yield f"Among the entries that are not zero, the {len(places)} with most effect are:"
        yield Table(
            ["From class", "To class", "Entry", heading],
            [
                [str(j + 1), str(i + 1), f"${brief(matrix[i, j])}$", f"${rounded(found[i, j])}$"]
                for i, j in places
            ],
        )

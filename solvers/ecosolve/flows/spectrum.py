"""Characteristic polynomials, eigenvalues and eigenvectors."""

from collections.abc import Iterator, Sequence, Set
from functools import cache, lru_cache
from itertools import combinations
from typing import TypeAlias

import mpmath
import sympy as sp

from ecosolve.algebra import sign, tidy
from ecosolve.algebra.factors import DIGITS, exactly, factors
from ecosolve.algebra.roots import square_root
from ecosolve.algebra.signs import value_at
from ecosolve.errors import SolverError
from ecosolve.flows.phrases import equals
from ecosolve.flows.reasoning import attempt, unwieldy
from ecosolve.notation import bracketed, listed, tex
from ecosolve.working import Step, Worked

Matrix: TypeAlias = sp.ImmutableMatrix
Positive = frozenset[sp.Symbol]
_LAMBDA = sp.Dummy("lambda", real=True)
_MOST_ROWS = 6
_NO_FORMULA = "the eigenvalues have no simple formula; give the parameters values"


def square(matrix: sp.MatrixBase) -> Matrix:
    """The matrix in hashable form, checked."""
    if not matrix.is_square or not 0 < matrix.rows <= _MOST_ROWS:
        raise SolverError(f"this needs a square matrix of at most {_MOST_ROWS} rows")
    if any(value_at(entry, {}) is None or entry.has(sp.I) for entry in matrix):
        raise SolverError("every entry of the matrix must be real and finite")
    return sp.ImmutableMatrix(matrix)


@lru_cache(maxsize=4096)
def coefficients(matrix: Matrix) -> tuple[sp.Expr, ...]:
    """The a_i of λ^n + a_1 λ^(n-1) + ... + a_n."""
    names, formulas = _general_coefficients(matrix.rows)
    return tuple(computed(formula, names, list(matrix)) for formula in formulas)


def computed(formula: sp.Expr, names: Sequence[sp.Symbol], values: Sequence[sp.Expr]) -> sp.Expr:
    """A polynomial's tidy value, which is exactly zero where rounded terms cancel."""
    value = value_at(formula, dict(zip(names, values, strict=True)))
    if value is None or value.is_Number or unwieldy(value):
        return value
    return attempt(lambda: tidy(value), value)


@cache
def _general_coefficients(n: int) -> tuple[list[sp.Symbol], list[sp.Expr]]:
    names = [sp.Symbol(f"entry{index}") for index in range(n * n)]
    general = sp.Matrix(n, n, names)
    minors = [
        [
            general.extract(rows, rows).det("laplace")
            for rows in map(list, combinations(range(n), k))
        ]
        for k in range(1, n + 1)
    ]
    return names, [sp.expand((-1) ** k * sp.Add(*some)) for k, some in enumerate(minors, 1)]


def blocks(matrix: Matrix) -> list[Matrix]:
    """The diagonal blocks of the matrix in block-triangular form, which share its eigenvalues."""
    parts = sorted(sorted(part) for part in matrix.strongly_connected_components())
    return [matrix.extract(part, part) for part in parts]


def polynomial_tex(terms: Sequence[sp.Expr]) -> str:
    """LaTeX for λ^n + a_1 λ^(n-1) + ... + a_n, in that order."""
    text = ""
    for power, term in zip(range(len(terms), -1, -1), [sp.S.One, *terms], strict=True):
        if term != 0:
            negative = term.could_extract_minus_sign() and not term.is_Add
            amount = -term if negative else term
            unknown = {0: "", 1: r"\lambda"}.get(power, rf"\lambda^{{{power}}}")
            factor = "" if amount == 1 and power else bracketed(amount)
            text += f" {'-' if negative else '+'} {factor} {unknown}"
    return " ".join(text.split()).removeprefix("+ ")


def eigenvalues(
    matrix: sp.MatrixBase, positive: Set[sp.Symbol] = frozenset()
) -> Worked[tuple[sp.Expr, ...]]:
    """Every eigenvalue, repeated as often as it occurs; numbers by decreasing real part."""
    checked = square(matrix)
    if any(block.rows > 2 and unwieldy(sp.Tuple(*block)) for block in blocks(checked)):
        raise SolverError(_NO_FORMULA)
    values = _eigenvalues(checked, frozenset(positive))
    return Worked(values, lambda: _explain_eigenvalues(checked, values))


@lru_cache(maxsize=4096)
def _eigenvalues(matrix: Matrix, positive: Positive) -> tuple[sp.Expr, ...]:
    values = [root for block in blocks(matrix) for root in _roots(coefficients(block), positive)]
    if not matrix.free_symbols:
        values.sort(key=lambda value: (-complex(value).real, -complex(value).imag))
    return tuple(values)


def _roots(terms: Sequence[sp.Expr], positive: Positive) -> list[sp.Expr]:
    if terms and terms[-1] == 0:
        return [*_roots(terms[:-1], positive), sp.S.Zero]
    if len(terms) < 3:
        return _quadratic_roots(terms[0], terms[1], positive) if terms[1:] else [-a for a in terms]
    polynomial = sp.Poly([1, *terms], _LAMBDA).as_expr()
    if polynomial.has(sp.Float) and polynomial.free_symbols == {_LAMBDA}:
        return _rounded_roots(terms)
    roots = []
    whole: tuple[tuple[sp.Expr, int], ...] = ((polynomial, 1),)
    for base, power in attempt(lambda: factors(polynomial)[1], whole):
        if base.has(_LAMBDA):
            lead, *rest = sp.Poly(base, _LAMBDA).all_coeffs()
            rest = [tidy(term / lead) for term in rest]
            roots += (_roots(rest, positive) if len(rest) < 3 else _rounded_roots(rest)) * power
    return roots


def discriminant(b: sp.Expr, c: sp.Expr) -> sp.Expr:
    """Of λ² + bλ + c."""
    first, second = sp.symbols("b c")
    return computed(first**2 - 4 * second, (first, second), (b, c))


def _quadratic_roots(b: sp.Expr, c: sp.Expr, positive: Positive) -> list[sp.Expr]:
    under = discriminant(b, c)
    if under.is_number and not under.is_Rational and not under.has(sp.Float):
        unit = sp.I if sign(under) == -1 else 1
        root = unit * sp.sqrtdenest(sp.sqrt(unit**2 * under))
    elif sign(under, positive) == -1:
        root = sp.I * tidy(square_root(-under), positive)
    else:
        root = square_root(under)
    pair = [-b / 2 + side * root / 2 for side in (1, -1)]
    return pair if root.has(sp.I) or root.is_number else [tidy(value, positive) for value in pair]


def _rounded_roots(terms: Sequence[sp.Expr]) -> list[sp.Expr]:
    if sp.Tuple(*terms).free_symbols:
        raise SolverError(_NO_FORMULA)
    with mpmath.workdps(2 * DIGITS):
        numbers = [mpmath.mpf(exactly(term).evalf(2 * DIGITS)) for term in terms]
        companion = mpmath.matrix([[-a for a in numbers], *mpmath.eye(len(terms)).tolist()[:-1]])
        roots = mpmath.eig(companion, right=False)
        parts = [(root.real, root.imag, abs(root) * 10 ** (8 - DIGITS)) for root in roots]
    return [_unless_noise(x, noise) + sp.I * _unless_noise(y, noise) for x, y, noise in parts]


def _unless_noise(value: mpmath.mpf, noise: mpmath.mpf) -> sp.Expr:
    return sp.Float(value, DIGITS) if abs(value) > noise else sp.S.Zero


def eigenvalues_tex(values: Sequence[sp.Expr]) -> str:
    """The eigenvalues as a phrase, with each conjugate pair written once."""
    phrases = []
    for value in dict.fromkeys(values):
        real, imaginary = value.coeff(sp.I, 0), value.coeff(sp.I)
        times = {1: "", 2: " (twice)"}.get(values.count(value), " (repeated)")
        if imaginary == 0:
            phrases.append("$" + equals(r"\lambda", value) + f"${times}")
        elif not imaginary.could_extract_minus_sign():
            relation = r"\approx" if value.has(sp.Float) else "="
            centre = "" if real == 0 else tex(real)
            width = "" if imaginary == 1 else bracketed(imaginary) + r"\,"
            phrases.append(rf"$\lambda {relation} {centre} \pm {width} i${times}")
    return listed(phrases)


def _explain_eigenvalues(matrix: Matrix, values: Sequence[sp.Expr]) -> Iterator[Step]:
    found = eigenvalues_tex(values)
    if matrix.is_upper or matrix.is_lower:
        shape = "diagonal" if matrix.is_diagonal() else "triangular"
        yield f"The matrix is {shape}, so its eigenvalues are its diagonal entries: {found}."
        return
    if matrix.rows == 2:
        trace, determinant = -coefficients(matrix)[0], coefficients(matrix)[1]
        yield (
            f"The trace is ${equals('T', trace)}$ and the determinant is"
            f" ${equals('D', determinant)}$, so the characteristic equation"
            r" $\lambda^2 - T\lambda + D = 0$ is"
            f" $${polynomial_tex(coefficients(matrix))} = 0.$$ Its roots are {found}."
        )
        return
    parts = [polynomial_tex(coefficients(block)) for block in blocks(matrix)]
    product = "".join(rf"\left({part}\right)" for part in parts) if parts[1:] else parts[0]
    yield f"The characteristic equation is $${product} = 0.$$ Its roots are {found}."


def eigenvectors(matrix: sp.MatrixBase, value: sp.Expr) -> Worked[tuple[tuple[sp.Expr, ...], ...]]:
    """Independent eigenvectors for one eigenvalue, in whole numbers where possible."""
    checked = square(matrix)
    shifted = (checked - value * sp.eye(checked.rows)).applyfunc(tidy)
    scale = max(abs(sp.N(entry)) for entry in checked) if shifted.has(sp.Float) else 0

    def is_zero(entry: sp.Expr) -> bool:
        if entry.is_number:
            return bool(abs(sp.N(entry, DIGITS)) <= max(1e-12 * scale, 1e-100))
        return sign(entry) == 0

    basis: list[Matrix] = attempt(lambda: shifted.nullspace(simplify=tidy, iszerofunc=is_zero), [])
    if not basis:
        raise SolverError(f"no eigenvector was found for {value}; is it an eigenvalue?")
    vectors = tuple(_scaled([tidy(entry) for entry in vector]) for vector in basis)
    return Worked(vectors, lambda: _explain_eigenvectors(shifted, value, vectors))


def _scaled(vector: list[sp.Expr]) -> tuple[sp.Expr, ...]:
    first = next(entry for entry in vector if entry != 0)
    if all(entry.is_Rational for entry in vector):
        scale = sp.sign(first) / sp.gcd_list(vector)
        return tuple(entry * scale for entry in vector)
    return tuple(tidy(entry / first) for entry in vector)


def _explain_eigenvectors(
    shifted: Matrix, value: sp.Expr, vectors: Sequence[tuple[sp.Expr, ...]]
) -> Iterator[Step]:
    unknown = sp.Matrix([sp.Symbol(f"v_{index + 1}") for index in range(shifted.rows)])
    lead = rf"For $\lambda = {tex(value)}$, subtract $\lambda$ from the diagonal and solve"
    equation = f"$${tex(shifted)} {tex(unknown)} = 0.$$"
    if len(vectors) == shifted.rows:
        yield f"{lead} {equation} This always holds, so every direction is an eigenvector."
        return
    rows = [row for row in shifted * unknown if row != 0]
    reason = f"Both rows say ${tex(rows[0])} = 0$, so" if len(rows) == shifted.rows == 2 else "So"
    found = listed([f"${tex(vector)}$" for vector in vectors])
    yield f"{lead} {equation} {reason} we may take {found}, or any non-zero multiple."

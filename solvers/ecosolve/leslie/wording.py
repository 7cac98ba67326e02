"""Numbers, vectors and class names as they appear in the working."""

from collections.abc import Iterable, Sequence

import sympy as sp

from ecosolve.notation import bracketed, listed, rounded, tex, with_decimal

# Beyond this many classes a formula with a term for each no longer fits on a line.
MOST_WRITTEN = 6
_LONGEST_EXACT = 9999


def is_short(value: sp.Expr) -> bool:
    """Whether the exact form is easier to read than a decimal."""
    return not value.has(sp.Float) and all(
        max(abs(number.p), number.q) <= _LONGEST_EXACT or 10**4 % number.q == 0
        for number in value.atoms(sp.Rational)
    )


def brief(value: sp.Expr) -> str:
    """The exact form if it is short, otherwise a decimal."""
    return tex(value) if is_short(value) or not value.is_number else rounded(value)


def equals(value: sp.Expr) -> str:
    """The end of an equation, with a sign that admits to any rounding."""
    if is_short(value) or not value.is_number:
        return f"= {with_decimal(value)}"
    return rf"\approx {rounded(value)}"


def equals_vector(values: Sequence[sp.Expr]) -> str:
    if not all(value.is_number for value in values):
        return f"= {tex(tuple(values))}"
    decimals = rf"\approx {tex(tuple(float(value) for value in values))}"
    if not all(is_short(value) for value in values):
        return decimals
    exact = f"= {tex(tuple(values))}"
    return exact if all(value.is_Rational for value in values) else f"{exact} {decimals}"


def product(factors: Iterable[sp.Expr]) -> str:
    """Factors set out unmultiplied, to show where each came from."""
    return r" \times ".join(
        bracketed(factor) if is_short(factor) else brief(factor) for factor in factors
    )


def classes(indices: Sequence[int]) -> str:
    """Words such as "classes 1 and 3" or "classes 4 to 9", counting from one."""
    names = [str(index + 1) for index in indices]
    if len(names) > 3 and indices[-1] - indices[0] == len(names) - 1:
        return f"classes {names[0]} to {names[-1]}"
    return f"class {names[0]}" if len(names) == 1 else f"classes {listed(names)}"

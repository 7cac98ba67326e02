"""Fragments of working that several steps share."""

from collections.abc import Sequence

import sympy as sp

from ecosolve.flows.results import Point
from ecosolve.notation import bracketed, tex, with_decimal

_RELATIONS = {1: "> 0", -1: "< 0", 0: "", None: ""}


def equals(name: str | sp.Symbol, value: sp.Expr, *, decimal: bool = True) -> str:
    """LaTeX for "name = value", honest about rounding."""
    relation = r"\approx" if value.has(sp.Float) else "="
    return f"{tex(name)} {relation} {with_decimal(value) if decimal else tex(value)}"


def signed(name: str, value: sp.Expr, side: int | None) -> str:
    """LaTeX for "name = value < 0"."""
    return f"{equals(name, value)} {_RELATIONS[side]}".strip()


def state_tex(variables: Sequence[sp.Symbol], point: Point) -> str:
    """A state in a sentence: N = 3 in one variable, (1, 2) in several."""
    return equals(variables[0], point[0]) if len(point) == 1 else tex(point)


def product_tex(pieces: Sequence[sp.Expr]) -> str:
    """Factors side by side: numbers, then plain symbols, then brackets, over any denominator."""
    if len(pieces) == 1:
        return tex(pieces[0])
    plain = sp.Mul(*(p for p in pieces if not p.has(sp.Add, sp.Function)))
    rest = [piece for piece in pieces if piece.has(sp.Add, sp.Function)]
    below = [1 / piece for piece in rest if piece.is_Pow and piece.exp.is_negative]
    if below:
        return tex(sp.Mul(plain, *rest, evaluate=False) if plain != 1 else sp.Mul(*rest))
    front = {"1": "", "-1": "-"}.get(tex(plain), tex(plain)) if rest else tex(plain)
    return " ".join([front, *map(bracketed, rest)]).strip()


def displayed(formulas: Sequence[str], width: int = 150) -> list[str]:
    """Formulas on one line if they are short, and otherwise on a line each."""
    if sum(map(len, formulas)) <= width:
        return ["$$" + r", \qquad ".join(formulas) + "$$"]
    return [f"$${formula}$$" for formula in formulas]

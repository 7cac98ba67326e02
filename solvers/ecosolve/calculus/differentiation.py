"""The working of a derivative: multiplying out, or the pieces of a rule."""

from collections.abc import Iterator
from dataclasses import dataclass

import sympy as sp

from ecosolve.calculus.forms import KINKS
from ecosolve.notation import bracketed, tex
from ecosolve.working import Step


@dataclass(frozen=True)
class _Rule:
    """A rule's name, its pieces in words, and LaTeX for what it makes of them."""

    name: str
    pieces: str
    assembled: str


def differentiation_steps(expr: sp.Expr, x: sp.Symbol, name: str, slope: sp.Expr) -> Iterator[Step]:
    """How `expr`, which is called `name`, leads to its derivative `slope`."""
    function, derived = f"{name}({tex(x)})", f"{name}'({tex(x)})"
    if expr.is_polynomial(x):
        opened = sp.expand(expr)
        if any(part.is_Add and part.has(x) for part in _factors_of_terms(expr)):
            yield (
                f"Multiply out: $${function} = {tex(opened)}.$$ Differentiate each term: "
                f"$${_chain(derived, tex(opened.diff(x)), tex(slope))}.$$"
            )
            return
    elif not expr.is_Add and (rule := _rule(expr, x)):
        yield (
            f"Differentiate ${function} = {tex(expr)}$ by the {rule.name} rule, with "
            f"{rule.pieces}: $${_chain(derived, rule.assembled, tex(slope))}.$$"
        )
        return
    elif expr.is_Add and (hard := [(t, found) for t in expr.args if (found := _rule(t, x))]):
        yield f"Differentiate ${function} = {tex(expr)}$ term by term."
        for term, found in hard:
            yield (
                f"For ${tex(term)}$ use the {found.name} rule, with {found.pieces}. Its derivative "
                f"is $${found.assembled}.$$"
            )
        yield f"Together, $${derived} = {tex(slope)}.$$"
        return
    yield f"Differentiate ${function} = {tex(expr)}$: $${derived} = {tex(slope)}.$$"


def _factors_of_terms(expr: sp.Expr) -> Iterator[sp.Expr]:
    for term in sp.Add.make_args(expr):
        yield from (factor.as_base_exp()[0] for factor in sp.Mul.make_args(term))


def _rule(term: sp.Expr, x: sp.Symbol) -> _Rule | None:
    """The rule that a term needs, if it needs one."""
    if term.has(*KINKS):
        return None
    size, shape = term.as_independent(x, as_Add=False)
    factors = sp.Mul.make_args(shape)
    below = [f for f in factors if f.is_Pow and f.exp.is_negative and f.exp.is_number]
    u, v = _letters(term)
    if below and len(below) < len(factors):
        bottom = sp.Mul(*(1 / factor for factor in below))
        top = size * sp.Mul(*(factor for factor in factors if factor not in below))
        numerator = f"{_times(top.diff(x), bottom)} - {_times(top, bottom.diff(x))}"
        assembled = rf"\frac{{{numerator}}}{{{tex(bottom**2)}}}"
        return _Rule("quotient", _pieces({u: top, v: bottom}, x), assembled)
    if len(factors) > 1:
        *rest, last = sorted(factors, key=sp.count_ops)
        first = size * sp.Mul(*rest)
        assembled = f"{_times(first.diff(x), last)} + {_times(first, last.diff(x))}"
        return _Rule("product", _pieces({u: first, v: last}, x), assembled)
    inside = [part for part in shape.args if part.has(x)]
    if len(inside) != 1 or inside[0] == x or shape.is_Add:
        return None
    inner = sp.Symbol(u)
    outer = size * shape.func(*(inner if part.has(x) else part for part in shape.args))
    assembled = _times(outer.diff(inner).xreplace({inner: inside[0]}), inside[0].diff(x))
    return _Rule("chain", _pieces({u: inside[0]}, x), assembled)


def _letters(expr: sp.Expr) -> tuple[str, str]:
    """Two letters for the pieces, which the formula does not use."""
    taken = {symbol.name for symbol in expr.free_symbols}
    pairs = (("u", "v"), ("g", "h"), ("A", "B"))
    return next((pair for pair in pairs if not taken & set(pair)), ("U", "V"))


def _pieces(pieces: dict[str, sp.Expr], x: sp.Symbol) -> str:
    named = " and ".join(f"${letter} = {tex(piece)}$" for letter, piece in pieces.items())
    slopes = " and ".join(f"${letter}' = {tex(piece.diff(x))}$" for letter, piece in pieces.items())
    return f"{named}, so that {slopes}"


def _times(left: sp.Expr, right: sp.Expr) -> str:
    return r" \times ".join(bracketed(factor) for factor in (left, right) if factor != 1) or "1"


def _chain(*forms: str) -> str:
    """An equation through these forms, without repeats."""
    return " = ".join(dict.fromkeys(forms))

"""Solving one equation for one unknown within a range, with the working."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

import sympy as sp

from ecosolve.algebra import Roots, numeric, real_roots, tidy
from ecosolve.algebra.factors import factors
from ecosolve.algebra.search import search_roots
from ecosolve.calculus.forms import coefficients, has_high_roots, neat, sign_of
from ecosolve.errors import SolverError
from ecosolve.notation import in_powers, listed, tex, with_decimal
from ecosolve.working import Step, Worked

# In decades: how much one numerical search covers, and how far from 1 roots are looked for.
_STRETCH = 23
_FURTHEST = 100


def solve_all(
    equation: sp.Eq | sp.Expr, x: sp.Symbol, low: sp.Expr = sp.S.Zero, high: sp.Expr = sp.oo
) -> Worked[tuple[sp.Expr, ...]]:
    """The solutions strictly between `low` and `high`, ascending. An expression is set to zero."""
    if not isinstance(equation, sp.Eq | sp.Expr) or not equation.has(x):
        raise SolverError(f"The equation does not involve {x}.")
    left, right = equation.args if isinstance(equation, sp.Eq) else (equation, sp.S.Zero)
    values = roots_between(left - right, x, sp.S.One * low, sp.S.One * high)
    _require_whole_range(left - right, x, sp.Tuple(low, high))

    def explain() -> Iterator[Step]:
        yield f"Solve $${tex(left)} = {tex(right)}.$$"
        yield from solving_steps(left - right, x, values)

    return Worked(values, explain)


def solve_for(
    equation: sp.Eq | sp.Expr, x: sp.Symbol, low: sp.Expr = sp.S.Zero, high: sp.Expr = sp.oo
) -> Worked[sp.Expr]:
    """The one solution between `low` and `high`. None, or several, is an error."""
    solved = solve_all(equation, x, low, high)
    if len(solved.value) != 1:
        count = "several solutions" if solved.value else "no solution"
        raise SolverError(f"The equation has {count} for {x} between {low} and {high}.")
    return Worked(solved.value[0], lambda: solved.steps)


def _require_whole_range(expr: sp.Expr, x: sp.Symbol, ends: sp.Tuple) -> None:
    """A wave is searched for only a few periods, and a longer range would lose solutions."""
    if not any(wave.has(x) for wave in expr.atoms(sp.sin, sp.cos, sp.tan)) or ends.free_symbols:
        return
    if (region := _near_one(expr, x).region) and not region[0] <= min(ends) <= max(ends) <= region[
        1
    ]:
        raise SolverError(f"The equation oscillates. Give a range of {x} within two periods of 0.")


@lru_cache(maxsize=1024)
def roots_between(expr: sp.Expr, x: sp.Symbol, low: sp.Expr, high: sp.Expr) -> tuple[sp.Expr, ...]:
    """Real roots, less those known to lie outside the open range."""
    return tuple(
        root
        for root in _roots(expr, x)
        if (low == -sp.oo or sign_of(root - low) in (1, None))
        and (high == sp.oo or sign_of(high - root) in (1, None))
    )


@lru_cache(maxsize=1024)
def _roots(expr: sp.Expr, x: sp.Symbol) -> Sequence[sp.Expr]:
    try:
        found = _near_one(expr, x)
    except SolverError:
        if (root := _by_lambert(expr, x)) is None:
            raise
        return [root]
    if found.region is None or expr.has(sp.sin, sp.cos):
        return [neat(value) for value in found.values]
    roots = list(found.values)
    for scale in _other_scales(expr, x):
        scaled = [scale * v for v in _near_one(expr.xreplace({x: scale * x}), x).values]
        roots += [v for v in scaled if all(abs(v - old) > 1e-9 * abs(v) for old in roots)]
    return sorted(roots, key=float)


def _other_scales(expr: sp.Expr, x: sp.Symbol) -> list[sp.Expr]:
    """Units in which to search again, for roots too large or too small for the first search."""
    height = numeric(expr, x)
    heights = {power: height(10.0**power) for power in range(-_FURTHEST, _FURTHEST + 1)}
    signs = [(power, value > 0) for power, value in heights.items() if abs(value) > 0]
    changes = [power for (power, before), (_, after) in pairwise(signs) if before != after]
    stretches = {round((power + 0.5) / _STRETCH) for power in changes}
    if any(number and not 1e-8 < abs(number) < 1e8 for number in expr.atoms(sp.Number)):
        stretches |= {-1, 1}
    return [sp.Integer(10) ** (_STRETCH * stretch) for stretch in sorted(stretches - {0})]


def _near_one(expr: sp.Expr, x: sp.Symbol) -> Roots:
    if expr.free_symbols == {x} and has_high_roots(expr):
        values, region = search_roots(expr, x)
        return Roots(tuple(sorted(values, key=float)), region)
    return real_roots(expr, x, expr.free_symbols)


def _by_lambert(expr: sp.Expr, x: sp.Symbol) -> sp.Expr | None:
    """The root of (a + b x) exp(k x + m) + d by Lambert's W, where it is the only one."""
    terms = coefficients(expr, x)
    waves = [power for power in expr.atoms(sp.exp) if power.has(x)]
    if len(waves) != 1 or (k := waves[0].exp.diff(x)).has(x):
        return None
    a, b, d = (terms.pop(shape, sp.S.Zero) for shape in (waves[0], x * waves[0], sp.S.One))
    if terms or b == 0:
        return None
    level = -d * k / b * sp.exp(sp.expand(k * a / b - waves[0].exp.xreplace({x: 0})))
    names = expr.free_symbols
    return tidy(sp.LambertW(tidy(level, names)) / k - a / b, names) if sign_of(level) == 1 else None


def solving_steps(expr: sp.Expr, x: sp.Symbol, values: Sequence[sp.Expr]) -> Iterator[Step]:
    """How `expr` = 0 is solved, ending in the solutions that are kept."""
    answers = listed([f"${stated(x, value)}$" for value in values], "or")
    if not values:
        yield "There is no solution in the range that matters."
    elif any(value.has(sp.Float) for value in values):
        yield f"This has no simple formula, so it is solved numerically: {answers}."
    elif any(value.has(sp.LambertW) for value in values):
        yield f"With Lambert's function, for which $W(z) e^{{W(z)}} = z$, {answers}."
    else:
        method = _method(expr, x)
        dropped = len(_roots(expr, x)) > len(values)
        ending = "In the range that matters," if dropped else "So" if method else "This gives"
        yield f"{method} {ending} {answers}.".strip()


def stated(name: sp.Expr | str, value: sp.Expr) -> str:
    """LaTeX for "name = value", with "approximately" for a value found numerically."""
    relation = r"\approx" if value.is_Float else "="
    return f"{tex(name)} {relation} {with_decimal(value)}"


def _method(expr: sp.Expr, x: sp.Symbol) -> str:
    """The line between the equation and its solutions, where a reader would want one."""
    bases = [base for base, power in factors(expr)[1] if power > 0 and base.has(x)]
    bases = [base for base in bases if not isinstance(base, sp.exp)]
    reduced = sp.Mul(*bases)
    if reduced.is_polynomial(x):
        if len(bases) > 1:
            return f"Factorise: $${tex(reduced)} = 0.$$"
        if sp.degree(reduced, x) == 2:
            return f"Apply the quadratic formula to $${in_powers(reduced, x)} = 0.$$"
        return ""
    terms = coefficients(reduced, x)
    constant = terms.pop(sp.S.One, sp.S.Zero)
    if len(terms) == 2 and constant == 0:
        first, second = terms
        terms, constant = {sp.powsimp(first / second): terms[first]}, terms[second]
    if len(terms) != 1:
        return ""
    [(kernel, size)] = terms.items()
    if isinstance(kernel, sp.exp) or kernel.is_Pow:
        power = kernel.as_base_exp()[1]
        root = "take the root" if power.is_Integer else f"raise it to the power ${tex(1 / power)}$"
        undo = "take logarithms" if power.has(x) else root
    else:
        undo = "take exponentials" if isinstance(kernel, sp.log) else ""
    level = tidy(-constant / size, expr.free_symbols)
    return f"Rearrange to ${tex(kernel)} = {tex(level)}${undo and f', and {undo}'}."

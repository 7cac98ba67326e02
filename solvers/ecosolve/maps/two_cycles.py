"""Cycles of period two, exactly, for rational maps."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

import sympy as sp

from ecosolve.algebra import holds_when, real_roots, sign, tidy
from ecosolve.algebra.factors import factors
from ecosolve.errors import SolverError
from ecosolve.maps.equilibria import polynomial_tex
from ecosolve.maps.multipliers import classify, conditional_stability, stability
from ecosolve.maps.results import Cycle, Stability
from ecosolve.maps.rule import brief, equals, exact, image, single_rule, slope_of
from ecosolve.maps.slopes import multiplier
from ecosolve.models import Map, symbol
from ecosolve.notation import bracketed, tex
from ecosolve.working import Step, Worked

_HIGHEST_DEGREE = 6


class Involution(SolverError):
    """Every orbit has period two, so the cycles cannot be listed."""


def second_iterate(model: Map) -> Map:
    """The map applied twice."""
    x, rule = single_rule(model)
    return replace(model, rules=(rule.xreplace({x: rule}),), written=())


@lru_cache(maxsize=1024)
def _cycle_factors(model: Map) -> tuple[sp.Expr, ...]:
    x, rule = single_rule(model)
    degree = sum(abs(n) * sp.degree(b, x) for b, n in factors(rule)[1] if b.is_polynomial(x))
    if not rule.is_rational_function(x) or degree > 2 * _HIGHEST_DEGREE:
        raise SolverError("two-cycles have a formula only for rational maps of low degree")
    number, twice = factors(second_iterate(model).rules[0] - x)
    if number == 0:
        raise Involution("the map undoes itself, so every orbit repeats after two steps")
    once = [base for base, _ in factors(rule - x)[1]]
    return tuple(b for b, n in twice if n > 0 and b.has(x) and b not in once and -b not in once)


def two_cycle_polynomial(model: Map) -> Worked[sp.Expr]:
    """The polynomial whose roots have period two: f(f(x)) - x, without the fixed points."""
    x, rule = single_rule(model)
    polynomial = sp.Poly(sp.Mul(*_cycle_factors(model)), x)
    polynomial = -polynomial if polynomial.LC().could_extract_minus_sign() else polynomial

    def explain() -> Iterator[Step]:
        name = tex(x)
        yield (
            f"A point of period two returns after two steps, so $f(f({name})) = {name}$. Every "
            f"fixed point does this too, so $f({name}) - {name}$ is a factor of "
            f"$f(f({name})) - {name}$."
        )
        if rule.is_polynomial(x) and sp.degree(rule, x) == 2:
            yield _division(model)
        if polynomial.degree() < 1:
            yield "Nothing is left once it is divided out, so there is no two-cycle."
        elif polynomial.degree() <= _HIGHEST_DEGREE:
            yield f"Dividing it out leaves $${polynomial_tex(polynomial)} = 0$$"
        else:
            yield f"Dividing it out leaves a polynomial of degree {polynomial.degree()}."

    return Worked(polynomial.as_expr(), explain)


def _division(model: Map) -> str:
    """For a quadratic map, a way to the other factor that needs no long division."""
    x, rule = single_rule(model)
    y = symbol("z" if "y" in {name.name for name in rule.free_symbols} else "y")
    square, linear, _ = sp.Poly(rule, x).all_coeffs()
    chord, name = linear + sp.Mul(square, x + y, evaluate=False), tex(x)
    return (
        f"To find the other factor, note that $$f({tex(y)}) - f({name}) = ({tex(y)} - {name})"
        f"{bracketed(chord)}$$ Put ${tex(y)} = f({name})$ and add $f({name}) - {name}$ to both "
        "sides: the other factor is one more than the last bracket."
    )


def cycle_multiplier(model: Map, points: "tuple[sp.Expr | float, ...]") -> Worked[sp.Expr]:
    """The product of the slopes at the points of a cycle."""
    where = [exact(point) for point in points]
    slopes = [multiplier(model, point).value for point in where]
    value = tidy(sp.expand(sp.Mul(*slopes)), model.positive)

    def explain() -> Iterator[Step]:
        terms = r" \times ".join(
            bracketed(s) if brief(s) == tex(s) else rf"\left({brief(s)}\right)" for s in slopes
        )
        yield (
            "By the chain rule, the multiplier of the cycle is the product of the slopes at its "
            f"points: $${terms} {equals(value)}$$"
        )

    return Worked(value, explain)


def multiplier_of_roots(model: Map, quadratic: sp.Expr) -> Worked[sp.Expr]:
    """The multiplier of a quadratic map's two-cycle, from the quadratic that its points solve."""
    x, _ = single_rule(model)
    slope, top = slope_of(model), sp.numer(sp.together(quadratic))
    if not all(e.is_polynomial(x) and sp.degree(e, x) == n for e, n in ((slope, 1), (top, 2))):
        raise SolverError("both the map and the equation of its cycle must be quadratic")
    (a, b, c), (steep, level) = sp.Poly(top, x).all_coeffs(), sp.Poly(slope, x).all_coeffs()
    total, both = tidy(-b / a), tidy(c / a)
    value = sp.expand(sp.cancel(level**2 + level * steep * total + steep**2 * both))

    def explain() -> Iterator[Step]:
        first, second = (symbol(f"{x.name}_{index}") for index in (1, 2))
        slopes = "".join(bracketed(level + steep * point) for point in (first, second))
        yield (
            "By the chain rule, the multiplier of the cycle is the product of the slopes at its "
            f"points ${tex(first)}$ and ${tex(second)}$: $${slopes}$$"
        )
        yield (
            "Multiplied out, this holds only their sum and product, which the quadratic's "
            f"coefficients give: $${tex(first + second)} = {tex(total)}, \\qquad "
            f"{tex(first * second)} = {tex(both)}$$ Putting these in leaves ${tex(value)}$."
        )

    return Worked(value, explain)


def two_cycles(model: Map, negative: bool = False) -> Worked[tuple[Cycle, ...]]:
    """Every two-cycle of a rational map. Those with a negative point are left out by default."""
    x, _ = single_rule(model)
    found = [
        _cycle(model, pair, negative)
        for factor in _cycle_factors(model)
        for pair in _pairs(model, factor)
    ]
    found = [cycle for cycle in found if cycle.value.exists_when != sp.false]

    def explain() -> Iterator[Step]:
        polynomial = two_cycle_polynomial(model)
        yield from polynomial.steps
        if not found and polynomial.value.has(x):
            roots = "real roots" if negative else "roots that make a cycle of possible populations"
            yield f"This has no {roots}, so there is no two-cycle."
        for cycle in found:
            yield from cycle.steps

    return Worked(tuple(cycle.value for cycle in found), explain)


def _pairs(model: Map, factor: sp.Expr) -> list[tuple[sp.Expr, sp.Expr]]:
    x, _ = single_rule(model)
    if model.parameters and sp.degree(factor, x) == 2 and _swaps_roots(model, factor):
        roots = real_roots(factor, x, model.positive).values
        return [(roots[0], roots[1])] if len(roots) == 2 else []
    if model.parameters:
        raise SolverError("the two-cycles have no simple formula; give each parameter a value")
    roots = real_roots(factor, x).values
    images = [(root, after) for root in roots if (after := image(model, root)) is not None]
    return [(root, tidy(after)) for root, after in images if sign(after - root) == 1]


def _swaps_roots(model: Map, quadratic: sp.Expr) -> bool:
    x, rule = single_rule(model)
    a, b, _ = sp.Poly(quadratic, x).all_coeffs()
    return bool(sp.rem(sp.numer(sp.together(rule + x + b / a)), quadratic, x) == 0)


def _cycle(model: Map, pair: tuple[sp.Expr, sp.Expr], negative: bool) -> Worked[Cycle]:
    x, _ = single_rule(model)
    low, high = pair
    product = cycle_multiplier(model, pair)
    if model.parameters:
        distinct = sp.Gt(tidy(sp.expand((high - low) ** 2)), 0, evaluate=False)
        signs = (sp.Gt(tidy(sp.expand(v)), 0, evaluate=False) for v in (low + high, low * high))
        exists = holds_when(distinct if negative else sp.And(distinct, *signs), model.positive)
        reason, condition = conditional_stability(product.value, model.positive, exists)
    else:
        exists = sp.true if negative or sign(low) != -1 else sp.false
        reason, condition = _verdict(model, low, product.value), None

    def explain() -> Iterator[Step]:
        name = tex(x)
        yield f"The map swaps the roots ${name}_1 {equals(low)}$ and ${name}_2 {equals(high)}$."
        if exists != sp.true:
            yield f"They form a cycle when ${tex(exists)}$."
        if model.parameters and slope_of(model).is_polynomial(x):
            yield _by_symmetry(model, pair, product.value)
        else:
            yield from product.steps
        yield from reason.steps

    return Worked(Cycle(pair, product.value, reason.value, exists, condition), explain)


def _verdict(model: Map, point: sp.Expr, product: sp.Expr) -> Worked[Stability]:
    linear = classify(product)
    if linear.value != "undecided":
        return linear
    verdict = stability(second_iterate(model), point, negative=True).value.stability
    return Worked(verdict, lambda: [*linear.steps, f"Higher derivatives show it is **{verdict}**."])


def _by_symmetry(model: Map, pair: tuple[sp.Expr, sp.Expr], product: sp.Expr) -> str:
    name = tex(model.variables[0])
    total, both = (tex(tidy(sp.expand(v))) for v in (pair[0] + pair[1], pair[0] * pair[1]))
    return (
        f"By the chain rule the multiplier of the cycle is $f'({name}_1) f'({name}_2)$. The "
        f"quadratic's coefficients give ${name}_1 + {name}_2 = {total}$ and "
        f"${name}_1 {name}_2 = {both}$, so multiplying out gives "
        f"$$f'({name}_1) f'({name}_2) = {tex(product)}$$"
    )

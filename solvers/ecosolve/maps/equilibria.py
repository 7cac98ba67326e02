"""The fixed points of a map of one variable."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

import sympy as sp
from sympy.logic.boolalg import Boolean

from ecosolve.algebra import holds_when, sign
from ecosolve.algebra.factors import factors
from ecosolve.algebra.roots import ascending, known_roots
from ecosolve.algebra.signs import domain, value_at
from ecosolve.errors import SolverError
from ecosolve.maps.rule import (
    CORNERS,
    branches,
    equals,
    exact,
    reduced,
    require_numbers,
    single_rule,
    untimed,
)
from ecosolve.models import Map
from ecosolve.notation import listed, rounded, tex
from ecosolve.working import Step, Worked


class Continuum(SolverError):
    """The fixed points fill an interval, so they cannot be listed."""


@dataclass(frozen=True)
class Crossings:
    """Each real fixed point, with what must hold for it to lie on its piece of the rule."""

    points: dict[sp.Expr, Boolean]
    region: tuple[float, float] | None
    # Factors of f(x) - x whose roots have no formula in the parameters.
    unsolved: tuple[sp.Expr, ...]


@lru_cache(maxsize=1024)
def crossings(model: Map) -> Crossings:
    x, rule = single_rule(model)
    found: dict[sp.Expr, Boolean] = {}
    region = None
    unsolved: tuple[sp.Expr, ...] = ()
    for piece, where in branches(rule):
        if factors(piece - x)[0] == 0:
            if (span := holds_when(where, model.positive)) == sp.false:
                continue
            place = "" if span == sp.true else f" with {span}"
            raise Continuum(f"every {x}{place} is a fixed point, so none attracts its neighbours")
        roots = known_roots(piece - x, x, model.positive)
        region, unsolved = region or roots.region, unsolved + roots.unsolved
        for root in roots.values:
            on_piece = holds_when(_at(where, x, root), model.positive)
            if on_piece != sp.false:
                found[root] = found.get(root, sp.false) | on_piece
    points = {root: found[root] for root in ascending(found, model.positive)}
    return Crossings(points, region, unsolved)


def _at(condition: Boolean, x: sp.Symbol, point: sp.Expr) -> Boolean:
    def put(relation: sp.Rel) -> Boolean:
        difference = value_at(relation.lhs - relation.rhs, {x: point})
        return sp.false if difference is None else relation.func(difference, 0, evaluate=False)

    return condition.xreplace({relation: put(relation) for relation in condition.atoms(sp.Rel)})


def existence(model: Map, point: sp.Expr, negative: bool = False) -> Boolean:
    """When the point is real and, unless it is zero or `negative` is allowed, positive."""
    if point.is_number and not model.parameters:
        return sp.true if negative or sign(point) != -1 else sp.false
    on_piece = crossings(model).points.get(point, sp.true) if _has_pieces(model) else sp.true
    needs = sp.And(*domain(point)) if negative or point == 0 else sp.Gt(point, 0, evaluate=False)
    return reduced(needs & on_piece, model.positive)


def _has_pieces(model: Map) -> bool:
    return bool(model.rules[0].has(*CORNERS))


def piece_through(model: Map, point: sp.Expr) -> Map | None:
    """The smooth map that agrees with this one near a point, or None at a corner."""
    if not _has_pieces(model):
        return model
    x, rule = single_rule(model)
    pieces = [
        (piece, holds_when(_at(at, x, point), model.positive)) for piece, at in branches(rule)
    ]
    # A symbolic point lies on the piece that it was solved from, and may touch others.
    live = [piece for piece, holds in pieces if holds != sp.false]
    fixing = [piece for piece in live if sign(piece.xreplace({x: point}) - point) == 0]
    live = fixing or live
    return replace(model, rules=(live[0],), written=()) if len(set(live)) == 1 else None


def exists_when(model: Map, point: sp.Expr | float) -> Worked[Boolean]:
    """The condition on the parameters for a fixed point to be real and positive."""
    value = exact(point)
    condition = existence(model, value)
    return Worked(condition, lambda: [_explain_existence(model, value, condition)])


def _explain_existence(model: Map, point: sp.Expr, condition: Boolean) -> str:
    name = f"${tex(model.variables[0])}^* = {tex(point)}$"
    if condition in (sp.true, sp.false):
        return f"{name} is {'always' if condition else 'never'} a possible population."
    needs = "real and positive" if list(domain(point)) else "positive"
    return f"{name} is {needs}, and so a possible population, when ${tex(condition)}$."


def fixed_points(
    model: Map, negative: bool = False, partial: bool = False
) -> Worked[tuple[sp.Expr, ...]]:
    """The solutions of f(x) = x, ascending. Negative ones are left out unless asked for.

    Raises `SolverError` if some have no formula in the parameters, unless `partial` is set.
    """
    x, rule = single_rule(model)
    found = crossings(model)
    if found.unsolved and not partial:
        require_numbers(model, "with no formula for the fixed points, finding them")
    kept = tuple(p for p in found.points if existence(model, p, negative) != sp.false)

    def explain() -> Iterator[Step]:
        name = tex(x)
        yield (
            "A fixed point is a value that the map leaves unchanged, where the graph of $f$ "
            f"meets the diagonal: $${name} = {untimed(model)[0]}$$"
        )
        if _has_pieces(model):
            yield "Solve this on each smooth piece, and keep the solutions that lie on their piece."
        else:
            yield from _explain_solving(x, rule)
        if found.region:
            low, high = found.region
            yield (
                "There is no formula for the solutions, so they come from a numerical search of "
                rf"${rounded(low if negative else 0, 3)} \leq {name} \leq {rounded(high, 3)}$."
            )
        if found.unsolved:
            rest = listed([f"${tex(factor)} = 0$" for factor in found.unsolved], "or")
            yield f"Where {rest}, the fixed points have no simple formula in the parameters."
        else:
            yield _conclusion(name, kept, len(found.points) - len(kept))
        for point in kept:
            if (condition := existence(model, point)) != sp.true and not negative:
                yield _explain_existence(model, point, condition)

    return Worked(kept, explain)


def _explain_solving(x: sp.Symbol, rule: sp.Expr) -> Iterator[Step]:
    name = tex(x)
    parts = [base for base, power in factors(rule - x)[1] if power > 0 and base.has(x)]
    others = [base for base in parts if base != x]
    per_head = rule / x if not rule.is_Add else sp.Add(*(term / x for term in rule.args))
    if x in parts and others and not (sp.fraction(per_head)[1] / x).is_polynomial(x):
        yield (
            f"One solution is ${name} = 0$. For any other, divide by ${name}$: "
            f"$${tex(per_head)} = 1$$"
        )
    elif x in parts and others:
        yield f"One solution is ${name} = 0$."
    if not others:
        return
    if all(base.is_polynomial(x) for base in others):
        yield from _explain_polynomial(x, others)
    elif len(others) == 1:
        yield from _explain_inversion(x, others[0])


def _explain_polynomial(x: sp.Symbol, parts: list[sp.Expr]) -> Iterator[Step]:
    polynomial = sp.Poly(sp.Mul(*parts), x)
    if polynomial.degree() < 2:
        return
    polynomial = -polynomial if polynomial.LC().could_extract_minus_sign() else polynomial
    yield f"Rearranging gives $${polynomial_tex(polynomial)} = 0$$"
    if len(parts) > 1:
        brackets = "".join(rf"\left({tex(part)}\right)" for part in parts)
        yield f"This factorises as ${brackets} = 0$."
    for part in parts:
        if (quadratic := sp.Poly(part, x)).degree() == 2 and quadratic.length() == 3:
            discriminant = quadratic.discriminant()
            verdict = (
                "which is negative, so it has no real roots"
                if sign(discriminant) == -1
                else "and the quadratic formula gives its roots"
            )
            yield f"The quadratic has discriminant ${tex(discriminant)}$, {verdict}."


def polynomial_tex(polynomial: sp.Poly) -> str:
    """In descending powers of its variable, whatever other symbols there are."""
    text = ""
    for (power,), coefficient in polynomial.terms():
        size = sp.factor(coefficient)
        negative = size.could_extract_minus_sign()
        size = -size if negative else size
        factor = "" if size == 1 and power else tex(size)
        factor = rf"\left({factor}\right)" if size.is_Add and (power or negative) else factor
        text += f" {'-' if negative else '+'} {factor} {tex(polynomial.gen**power) * bool(power)}"
    return " ".join(text.split()).removeprefix("+ ")


def _explain_inversion(x: sp.Symbol, factor: sp.Expr) -> Iterator[Step]:
    """Where x is inside one exponential or power, isolate that and undo it."""
    rest, term = factor.as_independent(x, as_Add=True)
    weight, kernel = term.as_independent(x, as_Add=False)
    if rest == 0 or not (isinstance(kernel, sp.exp) or kernel.is_Pow):
        return
    level, (base, power) = -rest / weight, kernel.as_base_exp()
    if base == sp.E:
        yield f"Taking logarithms gives ${tex(power)} = {tex(sp.expand_log(sp.log(level)))}$."
    elif not power.has(x):
        yield f"So ${tex(kernel)} = {tex(level)}$; raise this to the power ${tex(1 / power)}$."


def _conclusion(name: str, kept: tuple[sp.Expr, ...], dropped: int) -> str:
    values = listed([f"${name}^* {equals(point)}$" for point in kept])
    text = f"The {'fixed points are' if len(kept) > 1 else 'only fixed point is'} {values}."
    text = text if kept else "There is no fixed point."
    return f"{text} A negative solution is not a population." if dropped else text

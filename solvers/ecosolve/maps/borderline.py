"""Stability where the multiplier cannot tell: at modulus 1, at a corner, or on an edge."""

from collections.abc import Iterator, Sequence
from math import factorial

import sympy as sp

from ecosolve.algebra import sign, tidy
from ecosolve.algebra.signs import value_at
from ecosolve.maps.results import Stability
from ecosolve.maps.rule import brief, image, single_rule
from ecosolve.models import Map
from ecosolve.notation import tex
from ecosolve.working import Step, Worked

# Whether nearby orbits are drawn in from (below, above); None where the rule is not defined.
Sides = tuple[bool | None, bool | None]
_HIGHEST_ORDER = 7
_NUDGE = sp.Rational(1, 10**6)


def from_sides(sides: Sides) -> Stability:
    known = [side for side in sides if side is not None]
    if not known:
        return "undecided"
    return "stable" if all(known) else "semi-stable" if any(known) else "unstable"


def by_higher_terms(model: Map, point: sp.Expr, multiplier: int) -> Worked[Sides] | None:
    """The first term after the linear one decides, in f, or in f(f) if the multiplier is -1."""
    x, rule = single_rule(model)
    terms = [sp.S.Zero, sp.Integer(multiplier)]
    rule = rule.diff(x)
    for order in range(2, _HIGHEST_ORDER + 1):
        rule = rule.diff(x)
        value = value_at(rule, {x: point}, model.positive)
        if value is None:
            return None
        terms.append(tidy(value / factorial(order), model.positive))
        leading = terms[-1] if multiplier == 1 else tidy(_composed(terms), model.positive)
        if (side := sign(leading, model.positive)) is None:
            return None
        if side and not (leading.is_Float and abs(leading * point ** (order - 1)) < 1e-20):
            break
    else:
        return None
    sides = ((side < 0) == bool(order % 2), side < 0)

    def explain() -> Iterator[Step]:
        if multiplier == -1:
            yield "Orbits swap sides at each step, so look at every second step."
        after = "u_{t+1}" if multiplier == 1 else "u_{t+2}"
        size = "" if leading**2 == 1 else brief(side * leading)
        size = rf"\left({size}\right)" if (side * leading).is_Add else size
        yield (
            f"With $u = {tex(x)} - {tex(x)}^*$, Taylor's theorem to the first term that does not "
            rf"vanish gives $${after} \approx u_t {'+' if side > 0 else '-'} {size}\, u_t^{order}$$"
        )
        yield _meaning(sides)

    return Worked(sides, explain)


def _composed(terms: Sequence[sp.Expr]) -> sp.Expr:
    """The coefficient of u^n in p(p(u)), where p has these coefficients up to that of u^n."""
    last = len(terms) - 1
    power, total = list(terms), sp.S.Zero
    for coefficient in terms[1:]:
        total += coefficient * power[last]
        power = [sp.Add(*(power[j] * terms[k - j] for j in range(k))) for k in range(last + 1)]
    return total


def by_nudging(model: Map, point: sp.Expr) -> Worked[Sides]:
    """Follow a small step to each side, in high precision."""
    centre = point.evalf(50)
    nudge = _NUDGE * (abs(centre) or _NUDGE**2)
    below, above = (_stretch(model, centre, side * nudge, 1) for side in (-1, 1))
    if below is not None and above is not None and below < 0 and above < 0:
        below, above = (_stretch(model, centre, side * nudge, 2) for side in (-1, 1))
    # An orbit that is thrown to the other side shares that side's fate.
    fates = [
        other if own is not None and own < 0 else own
        for own, other in ((below, above), (above, below))
    ]
    if any(ratio is not None and abs(ratio - 1) < 1e-22 for ratio in fates):
        return Worked((None, None), lambda: ["Nearby orbits neither approach it nor move away."])
    sides = (_shrinks(fates[0]), _shrinks(fates[1]))
    return Worked(sides, lambda: [f"Follow a small displacement to each side. {_meaning(sides)}"])


def _shrinks(ratio: sp.Expr | None) -> bool | None:
    return None if ratio is None else bool(ratio < 1)


def _stretch(model: Map, centre: sp.Expr, nudge: sp.Expr, steps: int) -> sp.Expr | None:
    value = sp.Float(centre + nudge, 50)
    for _ in range(steps):
        value = image(model, value) if value is not None else None
    return None if value is None else ((value - centre) / nudge).evalf(40)


def _meaning(sides: Sides) -> str:
    verdict = from_sides(sides)
    if verdict == "semi-stable":
        drawn, pushed = ("below", "above") if sides[0] else ("above", "below")
        return (
            f"Orbits approach from {drawn} but move away when {pushed} it, so the point is "
            "**semi-stable**."
        )
    if verdict == "undecided":
        return "The rule is not defined near the point, so its stability is **undecided**."
    return f"Displacements {'shrink' if verdict == 'stable' else 'grow'}, so it is **{verdict}**."

"""The multiplier of a fixed point, and what it says about the orbits nearby."""

from collections.abc import Iterator, Set

import sympy as sp
from sympy.logic.boolalg import Boolean

from ecosolve.algebra import sign
from ecosolve.budget import within
from ecosolve.errors import SolverError
from ecosolve.maps.borderline import Sides, by_higher_terms, by_nudging, from_sides
from ecosolve.maps.equilibria import existence, piece_through
from ecosolve.maps.results import FixedPoint, Stability
from ecosolve.maps.rule import brief, equals, exact, reduced
from ecosolve.maps.slopes import multiplier, slope_at
from ecosolve.models import Map
from ecosolve.notation import tex
from ecosolve.working import Step, Worked

_SECONDS = 2


def _against_unit(value: sp.Expr, positive: Set[sp.Symbol]) -> tuple[int | None, int | None]:
    """The signs of m - 1 and m + 1."""
    if value.is_Float:
        above, below = (0 if abs(value - end) < 1e-14 else sign(value - end) for end in (1, -1))
        return above, below
    return sign(value - 1, positive), sign(value + 1, positive)


def classify(value: sp.Expr | float) -> Worked[Stability]:
    """What a multiplier alone says: "stable", "unstable", or at modulus 1 "undecided"."""
    m = _real_number(value)
    above, below = _against_unit(m, frozenset())
    verdict: Stability = (
        "undecided" if 0 in (above, below) else "stable" if above != below else "unstable"
    )
    modulus = rf"\left|{brief(m)}\right|"
    reasons = {
        "stable": f"As ${modulus} < 1$, small displacements shrink: it is **stable**.",
        "unstable": f"As ${modulus} > 1$, small displacements grow: it is **unstable**.",
        "undecided": "The multiplier has modulus 1, so linearisation cannot decide.",
    }
    return Worked(verdict, lambda: [reasons[verdict]])


def _real_number(value: sp.Expr | float) -> sp.Expr:
    number = exact(value)
    if not number.is_number or sign(number) is None:
        raise SolverError("the multiplier must be a real number; give each parameter a value")
    return number


def behaviour(value: sp.Expr | float) -> Worked[str]:
    """From a multiplier: "monotone" or "oscillating", then "approach" or "escape"."""
    m = _real_number(value)
    verdict = classify(m)
    if verdict.value == "undecided":
        raise SolverError("a multiplier of modulus 1 does not say whether orbits approach")
    words = _kind(m, verdict.value, frozenset())
    return Worked(words, lambda: [*verdict.steps, _explain_kind(m, words)])


def _kind(m: sp.Expr, verdict: Stability, positive: Set[sp.Symbol]) -> str:
    side = sign(m, positive)
    if side is None or verdict not in ("stable", "unstable"):
        return verdict
    way = "oscillating" if side < 0 else "monotone"
    return f"{way} {'approach' if verdict == 'stable' else 'escape'}"


def _explain_kind(m: sp.Expr, words: str) -> str:
    if m == 0:
        return f"A multiplier of zero makes it superstable, with a very fast **{words}**."
    if words.startswith("monotone"):
        return f"The multiplier is positive, so orbits keep to one side: **{words}**."
    return f"The multiplier is negative, so orbits change sides at each step: **{words}**."


def stable_when(
    value: sp.Expr, positive: Set[sp.Symbol] | None = None, given: Boolean = sp.true
) -> Worked[Boolean]:
    """Where -1 < multiplier < 1 and `given` holds. Symbols are positive unless said otherwise."""
    m = exact(value)
    known = frozenset(m.free_symbols | given.free_symbols if positive is None else positive)
    inside = sp.Lt(m, 1, evaluate=False) & sp.Gt(m, -1, evaluate=False)
    # Two points meet where a square root vanishes, and the multiplier is then exactly 1.
    roots = [power for power in m.atoms(sp.Pow) if power.exp == sp.S.Half and power.free_symbols]
    apart = [sp.Gt(root.base, 0) for root in roots if sign(m.xreplace({root: 0}) - 1) == 0]
    condition = reduced(sp.And(inside, given, *apart), known)

    def explain() -> Iterator[Step]:
        yield f"Stability needs the multiplier to have modulus below 1: $$-1 < {tex(m)} < 1$$"
        if condition in (sp.true, sp.false):
            yield f"This {'always' if condition else 'never'} holds."
        else:
            where = "" if given == sp.true else f"Given that ${tex(given)}$ for it to exist, "
            further = set(sp.And.make_args(condition)) - set(sp.And.make_args(given))
            shown = sp.And(*further) if further else condition
            yield f"{where}{'this' if where else 'This'} holds when ${tex(shown)}$."

    return Worked(condition, explain)


def stability_range(model: Map, point: sp.Expr | float) -> Worked[Boolean]:
    """The condition on the parameters for a fixed point to exist and be stable."""
    slope = multiplier(model, point)
    found = stable_when(slope.value, model.positive, existence(model, exact(point)))
    return Worked(found.value, lambda: [*slope.steps, *found.steps])


def stability(model: Map, point: sp.Expr | float, negative: bool = False) -> Worked[FixedPoint]:
    """All about one fixed point. At a multiplier of 1 or -1, higher derivatives decide."""
    where = exact(point)
    exists = existence(model, where, negative or sign(where, model.positive) == -1)
    m = slope_at(model, where, None)
    if m is None:
        sides = attracting_sides(model, where)
        verdict = from_sides(sides.value)
        lead = f"The map has no slope at ${tex(model.variables[0])}^* {equals(where)}$."
        return Worked(FixedPoint(where, (), verdict, verdict, exists), lambda: [lead, *sides.steps])
    condition = None
    if 0 in _against_unit(m, model.positive):
        reason = _borderline(model, where)
    elif m.is_number:
        reason = classify(m)
    else:
        reason, condition = conditional_stability(m, model.positive, exists)
    kind = _kind(m, reason.value, model.positive)

    def explain() -> Iterator[Step]:
        yield from multiplier(model, where).steps
        yield from reason.steps
        if kind != reason.value:
            yield _explain_kind(m, kind)

    return Worked(FixedPoint(where, (m,), reason.value, kind, exists, condition), explain)


def conditional_stability(
    m: sp.Expr, positive: Set[sp.Symbol], exists: Boolean
) -> tuple[Worked[Stability], Boolean]:
    """The verdict, if it is the same wherever the point exists, and the condition for stability."""
    condition = stable_when(m, positive, exists)
    verdict: Stability = "undecided"
    if condition.value == sp.false:
        verdict = "unstable"
    elif condition.value == exists or reduced(condition.value, positive, exists) == sp.true:
        verdict = "stable"
    ending = [] if verdict == "undecided" else [f"So it is **{verdict}** wherever it exists."]
    return Worked(verdict, lambda: [*condition.steps, *ending]), condition.value


def _borderline(model: Map, point: sp.Expr) -> Worked[Stability]:
    sides = attracting_sides(model, point)
    lead = "This has modulus 1, so linearisation cannot decide."

    def explain() -> Iterator[Step]:
        yield lead
        yield from sides.steps
        if point == 0 and from_sides(sides.value) == "semi-stable":
            fate = "die out" if sides.value[1] else "grow"
            yield f"Only the upper side is a population, so small populations {fate}."

    return Worked(from_sides(sides.value), explain)


def attracting_sides(model: Map, point: sp.Expr) -> Worked[Sides]:
    """Whether a borderline fixed point draws orbits in from below, and from above."""
    m, smooth = slope_at(model, point, None), piece_through(model, point)
    if m is not None and smooth is not None and 0 in (ends := _against_unit(m, model.positive)):
        try:
            unit = 1 if ends[0] == 0 else -1
            found = within(_SECONDS, lambda: by_higher_terms(smooth, point, unit))
        except SolverError:
            found = None
        if found:
            return found
    if model.parameters:
        return Worked((None, None), lambda: ["Its stability is **undecided** without numbers."])
    return by_nudging(model, point)

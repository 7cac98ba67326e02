"""Fixed points of maps of several variables, and their stability."""

from collections.abc import Iterator, Sequence

import sympy as sp
from sympy.logic.boolalg import Boolean

from ecosolve import flows
from ecosolve.algebra import sign, tidy
from ecosolve.algebra.factors import DIGITS
from ecosolve.errors import SolverError
from ecosolve.flows.reasoning import Assumptions
from ecosolve.flows.spectrum import blocks, coefficients, polynomial_tex
from ecosolve.maps.results import FixedPoint, Stability
from ecosolve.maps.rule import brief, equals, untimed
from ecosolve.models import Flow, Map
from ecosolve.notation import listed, rounded, tex
from ecosolve.working import Step, Worked


def jacobian(model: Map) -> Worked[sp.ImmutableMatrix]:
    """The matrix whose row i holds the partial derivatives of rule i."""
    return flows.jacobian(Flow(model.variables, model.rules, model.signed, untimed(model)))


def fixed_states(model: Map, negative: bool = False) -> Worked[flows.SteadyStates]:
    """The states that the map leaves unchanged. Those with no formula are left `unsolved`."""
    changes = tuple(rule - x for x, rule in zip(model.variables, model.rules, strict=True))
    flow = Flow(model.variables, changes, model.signed)
    found = flows.steady_states(flow, non_negative=not negative, partial=True).value

    def explain() -> Iterator[Step]:
        yield "At a fixed point each variable is left unchanged:"
        for x, rule in zip(model.variables, untimed(model), strict=True):
            yield f"$${tex(x)} = {rule}$$"
        if found.region:
            low, high = map(rounded, found.region)
            yield f"There is no formula, so a numerical search ran from ${low}$ to ${high}$."
        kinds = "solutions" if negative else "solutions that can be populations"
        yield f"These are the {kinds}." if found.states else f"There are no {kinds}."
        for state in found:
            place = f"${tex(model.variables)} {equals(sp.Tuple(*state.point))}$"
            free = listed([f"${tex(name)}$" for name in state.free])
            when = "" if state.exists_when == sp.true else f", when ${tex(state.exists_when)}$"
            yield f"{place}{f', for any {free}' if free else ''}{when}."

    return Worked(found, explain)


def linear_stability(model: Map, state: flows.State) -> Worked[FixedPoint]:
    """What the Jacobian says about one fixed point."""
    point = sp.Tuple(*state.point)
    lead = f"Take the fixed point ${brief(point)}$."
    try:
        matrix = flows.evaluate(jacobian(model).value, model.variables, state.point, model.positive)
    except SolverError:
        found = FixedPoint(point, (), "undecided", "singular", state.exists_when)
        return Worked(found, lambda: [f"{lead} The Jacobian is undefined there: **undecided**."])
    if state.free:
        found = FixedPoint(point, (), "undecided", "line of fixed points", state.exists_when)
        return Worked(found, lambda: [f"{lead} Its neighbours are fixed too, so none attracts."])
    if matrix.value.free_symbols:
        verdict = _in_symbols(point, matrix.value, Assumptions(model.positive, state.exists_when))
    else:
        verdict = _in_numbers(point, matrix.value, state.exists_when)
    return Worked(verdict.value, lambda: [*matrix.steps, *verdict.steps])


def _in_numbers(point: sp.Tuple, matrix: sp.ImmutableMatrix, exists: Boolean) -> Worked[FixedPoint]:
    spectrum = flows.eigenvalues(matrix)
    values = tuple(sorted(spectrum.value, key=lambda value: -abs(complex(value))))
    excess = [abs(value.evalf(DIGITS)) - 1 for value in values]
    sides = [0 if abs(amount) < 1e-20 else sign(amount) for amount in excess]
    verdict: Stability = "unstable" if 1 in sides else "undecided" if 0 in sides else "stable"
    kind = _kind(values, sides, verdict)
    reason = {
        "stable": "All are below 1, so small displacements shrink: it is **stable**",
        "unstable": "One above 1 is enough for displacements to grow: it is **unstable**",
        "undecided": "The greatest is 1, so linearisation leaves its stability **undecided**",
    }[verdict]

    def explain() -> Iterator[Step]:
        yield from spectrum.steps
        shape = kind.split()[-1]
        moduli = listed([f"${rounded(amount + 1)}$" for amount in excess])
        yield f"Their moduli are {moduli}. {reason}{'' if 0 in sides else f', a {shape}'}."

    return Worked(FixedPoint(point, values, verdict, kind, exists), explain)


def _kind(values: Sequence[sp.Expr], sides: Sequence[int | None], verdict: Stability) -> str:
    if 0 in sides:
        return "non-hyperbolic"
    if len(set(sides)) > 1:
        return "saddle"
    return f"{verdict} {'spiral' if any(value.has(sp.I) for value in values) else 'node'}"


def _in_symbols(
    point: sp.Tuple, matrix: sp.ImmutableMatrix, known: Assumptions
) -> Worked[FixedPoint]:
    parts = [coefficients(block) for block in blocks(matrix)]
    margins = [[tidy(margin, known.positive) for margin in _jury(terms)] for terms in parts]
    needs = [margin for some in margins for margin in some]
    condition = known.all_positive(needs)
    verdict: Stability = "stable" if condition == sp.true else "undecided"
    if condition == sp.false and not any(sign(margin) == 0 for margin in needs):
        verdict = "unstable"
    if failing := [margin for margin in needs if verdict != "stable" and known.sign(margin) == -1]:
        verdict, condition = "unstable", sp.false
    values = tuple(-terms[0] for terms in parts) if all(len(t) == 1 for t in parts) else ()

    def explain() -> Iterator[Step]:
        yield "It is stable when every eigenvalue has modulus below 1."
        for terms, some in zip(parts, margins, strict=True):
            if len(terms) == 1 and terms[0].is_number:
                yield f"One eigenvalue is ${tex(-terms[0])}$."
            elif len(terms) == 1:
                yield f"One eigenvalue is ${tex(-terms[0])}$, which must lie between $-1$ and $1$."
            else:
                yield f"For the roots of $${polynomial_tex(terms)} = 0$$ the Jury conditions are"
                yield from (f"$${tex(margin)} > 0$$" for margin in some)
        if failing:
            yield f"This needs ${tex(failing[0])} > 0$, which always fails: it is **unstable**."
        elif verdict != "undecided":
            yield f"So it is **{verdict}** wherever it exists."
        elif condition == sp.false:
            yield "One eigenvalue always has modulus 1, so its stability is **undecided**."
        else:
            yield f"Where it exists, it is stable when $${tex(condition)}$$"

    when = condition if condition == sp.false else condition & known.given
    return Worked(FixedPoint(point, values, verdict, verdict, known.given, when), explain)


def _jury(terms: Sequence[sp.Expr]) -> list[sp.Expr]:
    """What is positive just when the roots of λ^n + a_1 λ^(n-1) + ... lie in the unit circle."""
    at_one = 1 + sp.Add(*terms)
    at_minus_one = 1 + sp.Add(*((-1) ** k * term for k, term in enumerate(terms, 1)))
    if len(terms) < 3:
        return [at_one, at_minus_one, *(1 - term for term in terms[1:])]
    if len(terms) > 3:
        raise SolverError("a map of more than three variables needs a value for each parameter")
    a, b, c = terms
    return [at_one, at_minus_one, 1 - c**2 - (b - a * c), 1 - c**2 + (b - a * c)]

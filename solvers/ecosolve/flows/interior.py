"""The steady state at which every population is present, found directly."""

from collections.abc import Iterator, Sequence

import sympy as sp

from ecosolve.algebra import tidy
from ecosolve.errors import SolverError
from ecosolve.flows.elimination import Case, Move, split_product, vanishing_factors
from ecosolve.flows.phrases import displayed, equals, product_tex
from ecosolve.flows.results import Point
from ecosolve.flows.states import solved_case, steady_states
from ecosolve.models import Flow
from ecosolve.notation import listed, tex
from ecosolve.working import Step, Worked

_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth")


def interior_state(flow: Flow) -> Worked[Point]:
    """The one steady state with no population zero. Raises `SolverError` if none, or several."""
    points = steady_states(flow).value.interior
    if len(points) != 1:
        raise SolverError("there is not exactly one steady state with every population present")
    return Worked(points[0], lambda: _explain(flow, points[0]))


def _explain(flow: Flow, point: Point) -> Iterator[Step]:
    kept = [_may_vanish(rule, flow) for rule in flow.rules]
    equations = displayed([f"{product_tex(pieces)} = 0" for pieces in kept])
    yield " ".join([_opening(flow), *equations])
    case = solved_case(Case(tuple(sp.Mul(*pieces) for pieces in kept)), flow)
    moves = [move for move in case.moves if move.variable and _leads_to(point, move, flow)]
    if moves:
        yield " ".join(_sentence(move, case, point, flow) for move in moves)
    found = listed([f"${_equals(name, x)}$" for name, x in zip(flow.variables, point, strict=True)])
    if not moves:
        yield f"Solving these together gives {found}."
    elif any(x.has(*flow.variables) for move in moves for x in move.values):
        yield f"Substituting back, {found}."


def _equals(name: sp.Symbol, value: sp.Expr) -> str:
    return equals(name, value, decimal=not value.is_Rational)


def _may_vanish(rule: sp.Expr, flow: Flow) -> list[sp.Expr]:
    """The rule's factors, but for constants and the populations themselves."""
    pieces = split_product(rule)
    needed = [p for p in pieces if set(vanishing_factors(p, flow.variables)) - set(flow.variables)]
    return needed or list(pieces)


def _opening(flow: Flow) -> str:
    pairs = zip(flow.variables, flow.rules, strict=True)
    own = [name in vanishing_factors(rule, flow.variables) for name, rule in pairs]
    lead = "Set the rates of change to zero."
    if all(own):
        return f"{lead} No population is zero, so divide each equation by its own population:"
    if not any(own):
        return lead.replace(".", ":")
    names = listed([f"${tex(x)}$" for x, has in zip(flow.variables, own, strict=True) if has])
    return f"{lead} No population is zero, so we may cancel {names}:"


def _fits(name: sp.Symbol, value: sp.Expr, point: Point, flow: Flow) -> bool:
    state = dict(zip(flow.variables, point, strict=True))
    gap = value.xreplace(state) - state[name]
    if gap.is_number and state[name].is_number:
        return bool(gap.is_finite and abs(sp.N(gap)) <= 1e-9 * abs(sp.N(state[name])))
    return bool(tidy(gap, flow.positive) == 0)


def _leads_to(point: Point, move: Move, flow: Flow) -> bool:
    """Whether the move is on the way to this point, and not to one that is discarded."""
    return all(_fits(name, value, point, flow) for name, value in move.known.items()) and any(
        _fits(move.variable, value, point, flow) for value in move.values
    )


def _sentence(move: Move, case: Case, point: Point, flow: Flow) -> str:
    values = listed([f"${_equals(move.variable, value)}$" for value in move.values], "or")
    if move.equation in case.equations:
        text = f"The {_ORDINALS[case.equations.index(move.equation)]} gives {values}."
    else:
        lead = "Putting this into the other" if len(point) == 2 else "Substituting"
        text = f"{lead} {_simplified(move, flow.variables)}, so {values}."
    if len(move.values) > 1:
        (right, *_) = (value for value in move.values if _fits(move.variable, value, point, flow))
        text += f" Only ${tex(move.variable)} = {tex(right)}$ makes every population positive."
    return text


def _simplified(move: Move, variables: Sequence[sp.Symbol]) -> str:
    """What the equation has become, as the rest of a sentence."""
    verb, equation = "gives", move.equation
    if equation.is_rational_function(*variables) and not equation.is_polynomial(*variables):
        verb = "and clearing fractions gives"
        equation = sp.Mul(*vanishing_factors(equation, variables))
    if equation.is_polynomial(*variables):
        equation = sp.collect(sp.expand(equation), move.variable)
    return f"{verb} ${tex(equation)} = 0$"

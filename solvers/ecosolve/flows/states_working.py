"""The working for steady states: factorise, take each case, discard what is not feasible."""

from collections.abc import Iterator, Sequence

import sympy as sp

from ecosolve.algebra import tidy
from ecosolve.algebra.factors import factors
from ecosolve.flows.checks import is_singular, satisfies
from ecosolve.flows.elimination import Case, Move, alternatives, split_product, vanishing_factors
from ecosolve.flows.phrases import displayed, equals, product_tex, state_tex
from ecosolve.flows.reasoning import Assumptions, attempt
from ecosolve.flows.results import Point, State, SteadyStates
from ecosolve.models import Flow
from ecosolve.notation import listed, rounded, tex
from ecosolve.working import Step

_ORDINALS = ("first", "second", "third")


def explain_states(
    flow: Flow, solved: Sequence[Case], found: SteadyStates, non_negative: bool
) -> Iterator[Step]:
    yield from _opening(flow, solved)
    if len(flow.variables) == 1:
        yield " ".join(_single_case(flow, case, len(solved)) for case in solved)
    else:
        yield from (_joint_case(flow, case) for case in solved)
    yield from _discarded(flow, solved, found, non_negative)
    if found.region:
        low, high = map(rounded, found.region)
        yield f"The numerical search ran from ${low}$ to ${high}$; it cannot rule out other states."
    yield _conclusion(flow, found, non_negative)
    yield from filter(None, (_remark(flow, state, non_negative) for state in found))


def _opening(flow: Flow, solved: Sequence[Case]) -> Iterator[Step]:
    count = len(flow.variables)
    rates = {1: f"${flow.left_tex()} = 0$", 2: "both rates of change are zero"}
    factorises = len(solved) > 1
    shown = [product_tex(split_product(rule)) for rule in flow.rules]
    equations = [
        f"{text} = 0" for text in (shown if factorises else map(flow.rule_tex, range(count)))
    ]
    lead = f"At a steady state {rates.get(count, 'every rate of change is zero')}"
    lead += ". In factors," if factorises else ":"
    yield " ".join([lead, *displayed(equations)])
    if not solved:
        yield "This can never hold."
    elif factorises and count == 1:
        yield "A product is zero only when one of its factors is."
    elif factorises and count <= len(_ORDINALS):
        needs = [
            f"the {ordinal} needs "
            + listed([f"${tex(piece)} = 0$" for piece in alternatives(rule, flow.variables)], "or")
            for ordinal, rule in zip(_ORDINALS, flow.rules, strict=False)
        ]
        yield f"A product is zero only when a factor is, so {'; '.join(needs)}. Take each case."


def _single_case(flow: Flow, case: Case, count: int) -> str:
    (equation,), (x,) = case.equations, flow.variables
    if equation == x:
        return f"The factor ${tex(x)}$ gives ${tex(x)} = 0$."
    subject = f"The equation ${tex(equation)} = 0$" if count > 1 else "This"
    if not case.solved:
        return f"{subject} has no simple formula for its roots until the parameters have values."
    if not case.moves:
        return f"{subject} {'holds' if case.points else 'was searched'} for every ${tex(x)}$."
    return f"{subject} {_outcome(flow, case.moves[0], case)}."


def _joint_case(flow: Flow, case: Case) -> str:
    heading = "Case " + listed([f"${tex(equation)} = 0$" for equation in case.equations])
    points = listed([f"${tex(point)}$" for point in case.points])
    if not case.solved:
        known = (
            f" These hold at {points}, but any other solutions have" if points else " These have"
        )
        return f"{heading}.{known} no simple formula."
    if case.region and not case.moves:
        return f"{heading}. A numerical search finds {points or 'no solution'}."
    moves = [move for move in case.moves if move.equation not in flow.variables or move.known]
    moves = [m for m in moves if m.equation not in case.equations or not m.equation.is_Symbol]
    sentences = [_sentence(flow, move, case) for move in moves]
    result = f"This gives {points}." if points else "There is no steady state here."
    return " ".join([f"{heading}.", *sentences, result])


def _sentence(flow: Flow, move: Move, case: Case) -> str:
    if move.equation in case.equations:
        opening = "Here"
    elif move.known:
        name, value = list(move.known.items())[-1]
        opening = f"With ${equals(name, value, decimal=False)}$,"
    else:
        opening = "Eliminating variables,"
    equation = move.equation if move.equation in case.equations else _neater(move.equation)
    if move.variable is None:
        return f"{opening} we would need ${tex(equation)} = 0$, which {_fails(equation)}."
    if equation == move.variable:
        return f"{opening} the factor ${tex(equation)}$ gives ${tex(equation)} = 0$."
    return f"{opening} ${tex(equation)} = 0$ {_outcome(flow, move, case, equation)}."


def _neater(equation: sp.Expr) -> sp.Expr:
    return tidy(equation) if equation.is_polynomial() else equation


def _fails(equation: sp.Expr) -> str:
    return "is impossible" if equation.is_number else "does not hold in general"


def _outcome(flow: Flow, move: Move, case: Case, shown: sp.Expr | None = None) -> str:
    """What an equation leads to, as the rest of a sentence that begins with it."""
    x = move.variable
    if x is None:
        return "has no solution"
    values = listed([f"${equals(x, value)}$" for value in move.values], "or")
    pieces = vanishing_factors(move.equation, flow.variables)
    cleared = sp.Mul(*pieces)
    if not cleared.is_polynomial(x) or (degree := sp.degree(cleared, x)) < 2:
        rounding = ", solved numerically," if case.region and cleared.free_symbols == {x} else ""
        return f"{rounding} gives {values}".strip() if values else "has no real solution"
    powers = dict(factors(move.equation)[1])
    form = product_tex([sp.collect(piece, x) ** powers.get(piece, 1) for piece in pieces])
    lead = "" if form == tex(shown or move.equation) else f"rearranges to ${form} = 0$, which "
    if not values:
        return f"{lead}has no real roots"
    if any(value.has(sp.Float) for value in move.values):
        return f"{lead}has the roots {values.replace(' or ', ' and ')} (found numerically)"
    by_formula = degree == 2 and len(pieces) == 1 and cleared.coeff(x) != 0
    return f"{lead}{'by the quadratic formula ' if by_formula else ''}gives {values}"


def _discarded(
    flow: Flow, solved: Sequence[Case], found: SteadyStates, non_negative: bool
) -> Iterator[Step]:
    kept = {state.point for state in found}
    reasons: dict[str, list[str]] = {}
    for point in dict.fromkeys(point for case in solved for point in case.points):
        if point not in kept and (reason := _objection(flow, point, non_negative)):
            reasons.setdefault(reason, []).append(f"${state_tex(flow.variables, point)}$")
    yield from (f"{reason} {listed(names)}." for reason, names in reasons.items())


def _objection(flow: Flow, point: Point, non_negative: bool) -> str:
    known = Assumptions(flow.positive)
    if non_negative and any(known.sign(value) == -1 for value in point):
        return "A population cannot be negative, so discard"
    if attempt(lambda: is_singular(flow, point), False):
        return "The equations are undefined, and the rates need not tend to zero, at"
    return "" if satisfies(flow, point) else "Putting values back into the equations rules out"


def _conclusion(flow: Flow, found: SteadyStates, non_negative: bool) -> str:
    if not found.states:
        kind = "non-negative steady states" if non_negative else "steady states"
        return (
            f"No {kind} were found." if found.region or found.unsolved else f"There are no {kind}."
        )
    if len(flow.variables) == 1:
        name = f"{{{tex(flow.variables[0])}}}^*"
        names = [equals(name, state.point[0]) for state in found]
    else:
        names = [tex(state.point) for state in found]
        names[0] = f"{tex(flow.variables)} = {names[0]}"
    one = len(found) == 1 and not found.states[0].free
    lead = "The only steady state is" if one else "The steady states are"
    if found.unsolved:
        lead = "The steady states include"
    return f"{lead} {listed([f'${name}$' for name in names])}."


def _remark(flow: Flow, state: State, non_negative: bool) -> str:
    name = f"${state_tex(flow.variables, state.point)}$"
    remarks = []
    if state.free:
        free = listed([f"${tex(variable)}$" for variable in state.free])
        remarks.append(f"{name} is a whole family of steady states, one for each value of {free}.")
    if state.exists_when is not sp.true:
        quality = "feasible" if non_negative else "real"
        remarks.append(f"The state {name} is {quality} when ${tex(state.exists_when)}$.")
    if state.singular:
        remarks.append(
            f"The equations are undefined at {name} itself. It counts as a steady state only in"
            " the limit: the rates tend to zero as it is approached."
        )
    return " ".join(remarks)

"""The stability of any steady state, whatever its kind and however many variables there are."""

import sympy as sp

from ecosolve.errors import SolverError
from ecosolve.flows.classification import tests_across
from ecosolve.flows.classify import classify
from ecosolve.flows.line import stability
from ecosolve.flows.linearisation import is_linear, jacobian_at
from ecosolve.flows.reasoning import Assumptions
from ecosolve.flows.results import Classification, State
from ecosolve.models import Flow
from ecosolve.notation import tex
from ecosolve.working import Worked


def classify_state(flow: Flow, state: State) -> Worked[Classification]:
    """The type and stability of a state, wherever it exists."""
    if len(flow.variables) == 1 and not state.free:
        return stability(flow, state.point[0], given=state.exists_when, derive=False)
    try:
        there = None if state.singular else jacobian_at(flow, state.point)
    except SolverError:
        there = None
    if there is None:
        text = "The Jacobian is undefined here, so linearisation cannot decide the stability."
        return Worked(Classification.definite("singular", "undecided"), lambda: [text])
    if state.free:
        return there.then(lambda matrix: _family(flow, state, matrix))
    given, linear = state.exists_when, is_linear(flow)
    return there.then(lambda matrix: classify(matrix, flow.positive, given=given, linear=linear))


def _family(flow: Flow, state: State, matrix: sp.ImmutableMatrix) -> Worked[Classification]:
    """No member of a family is asymptotically stable, but the family may attract or repel."""
    known = Assumptions(flow.positive, state.exists_when)
    tests = tests_across(matrix, len(state.free))
    repels = known.all_positive(tests, strictly=False) is sp.false
    attracts = sp.false if repels or not tests else known.all_positive(tests)
    text = "A disturbance along the family neither grows nor decays, so an eigenvalue is zero."
    if repels:
        text += " Another has positive real part, so these states are **unstable**."
    elif attracts is not sp.false:
        where = "" if attracts is sp.true else f" where ${tex(attracts)}$"
        text += f" The others have negative real part{where}, and draw solutions on to the family."
    verdict = Classification.definite("non-isolated", "unstable" if repels else "undecided")
    return Worked(verdict, lambda: [text])

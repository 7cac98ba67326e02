"""Shared parts for a system of differential equations, which they ask for as `model`."""

from dataclasses import replace

import sympy as sp

from ecomark.authoring import numerics
from ecomark.authoring.kinds import Choice, Matrix, Point, Set
from ecomark.authoring.part import shared
from ecomark.authoring.parts.line import NEGATIVE, probed
from ecosolve import flows
from ecosolve.errors import SolverError
from ecosolve.models import Flow
from ecosolve.working import Worked

TYPES = ("stable node", "stable spiral", "unstable node", "unstable spiral", "saddle", "centre")
TRANSPOSED = "This is the transpose: each row holds the derivatives of one equation."
_SWAPPED = "The coordinates are the wrong way round."


def _only(points: tuple[tuple[sp.Expr, ...], ...]) -> tuple[sp.Expr, ...]:
    if len(points) != 1:
        raise SolverError("there is not exactly one steady state with every population present")
    return points[0]


@shared(
    Set(points=True),
    marks=3,
    ask="Find all the steady states {{ variables }} at which no population is negative.",
    hint="Factorise each equation, then take one factor from each in every possible way.",
    slips={NEGATIVE: lambda steady_states: any(x.is_negative for p in steady_states for x in p)},
    check=lambda model: numerics.states(model),
)
def steady_states(model: Flow) -> Worked[list[tuple[sp.Expr, ...]]]:
    return flows.steady_states(model).map(lambda states: [state.point for state in states])


@shared(
    Point(),
    marks=2,
    ask="Find the steady state {{ variables }} at which every population is present.",
    hint="Divide each equation by its own population, and solve what is left together.",
    slips={_SWAPPED: lambda model: _only(flows.steady_states(model).value.interior)[::-1]},
    check=lambda model: next(point for point in numerics.states(model) if all(point)),
)
def interior(model: Flow) -> Worked[tuple[sp.Expr, ...]]:
    return flows.steady_states(model).map(lambda states: _only(states.interior))


def _among(steady_states: tuple[sp.Tuple, ...]) -> sp.Tuple:
    present = [point for point in steady_states if all(x.is_positive for x in point)]
    if not present:
        raise SolverError("no steady state has every population present")
    return present[-1]


# For after `steady_states`: the one of them with every population present, and the largest first.
interior_among = replace(
    interior,
    solve=_among,
    why="Of the steady states, take {{ interior }}.",
    slips={},
    check=lambda model: [point for point in numerics.states(model) if all(point)][-1],
)


@shared(
    Matrix("variables", label="J"),
    marks=2,
    ask="Find the Jacobian matrix at a general point {{ variables }}.",
    hint="Row 1 holds the partial derivatives of the first right-hand side.",
    slips={TRANSPOSED: lambda model: flows.jacobian(model).value.T},
    check=lambda model, variables: numerics.jacobian(model, variables),
)
def jacobian(model: Flow) -> Worked[sp.ImmutableMatrix]:
    return flows.jacobian(model)


@shared(
    Matrix(label="J"),
    marks=1,
    ask="Evaluate the Jacobian at that steady state.",
    hint="Put the coordinates into each entry.",
    slips={TRANSPOSED: lambda model, interior: flows.jacobian_at(model, interior).value.T},
    check=lambda model, interior: numerics.jacobian(model, interior),
)
def linearisation(
    model: Flow, jacobian: sp.ImmutableMatrix, interior: sp.Tuple
) -> Worked[sp.ImmutableMatrix]:
    return flows.evaluate(jacobian, model.variables, interior, model.positive)


@shared(
    Choice(*TYPES),
    marks=2,
    ask="Classify that steady state.",
    hint=r"Find the trace $\tau$, the determinant $\Delta$, and the sign of $\tau^2 - 4\Delta$.",
    check=lambda linearisation: numerics.classify(linearisation),
)
def classification(linearisation: sp.ImmutableMatrix) -> Worked[str]:
    return flows.classify(linearisation).map(lambda found: found.type)


@shared(
    Choice(*TYPES),
    marks=2,
    ask="Classify the steady state {{ point }}.",
    hint="Evaluate the Jacobian there. A triangular matrix has its eigenvalues on its diagonal.",
    check=lambda model, point: numerics.classify(numerics.jacobian(model, point)),
)
def type_at(model: Flow, jacobian: sp.ImmutableMatrix, point: sp.Tuple) -> Worked[str]:
    there = flows.evaluate(jacobian, model.variables, point, model.positive)
    return there.then(flows.classify).map(lambda found: found.type)


@shared(
    Set(label=r"\lambda"),
    marks=2,
    ask="Find the eigenvalues of the Jacobian there, real or complex.",
    hint=r"Solve $\det(J - \lambda I) = 0$.",
    slips={
        "These have the wrong signs: a factor (λ + a) gives the root -a.": lambda linearisation: [
            -value for value in flows.eigenvalues(linearisation).value
        ]
    },
    check=lambda linearisation: numerics.eigenvalues(linearisation),
)
def eigenvalues(linearisation: sp.ImmutableMatrix) -> Worked[tuple[sp.Expr, ...]]:
    return flows.eigenvalues(linearisation)


@shared(
    Choice("stable", "unstable"),
    marks=2,
    ask="Is that steady state stable?",
    hint="It is stable if every eigenvalue of the Jacobian has a negative real part.",
    check=lambda model, interior: numerics.stability(model, interior),
)
def stability(linearisation: sp.ImmutableMatrix) -> Worked[str]:
    return flows.classify(linearisation).map(lambda found: found.stability)


@shared(
    Set(points=True),
    marks=3,
    ask="Which steady states with no negative population are stable? (There may be none.)",
    hint="Evaluate the Jacobian at each state in turn.",
    check=lambda model: probed(model),
)
def stable_states(
    model: Flow, steady_states: tuple[sp.Tuple, ...], jacobian: sp.ImmutableMatrix
) -> Worked[list[sp.Tuple]]:
    found = {
        point: flows.evaluate(jacobian, model.variables, point).then(flows.classify)
        for point in steady_states
    }
    stable = [point for point, worked in found.items() if worked.value.stability == "stable"]
    return Worked(stable, lambda: [step for worked in found.values() for step in worked.steps])

"""Shared parts for a system of differential equations, which they ask for as `model`."""

from dataclasses import replace
from typing import Any

import sympy as sp

from ecomark.authoring import numerics
from ecomark.authoring.kinds import Choice, Expression, Matrix, Point, Set
from ecomark.authoring.part import shared
from ecomark.authoring.parts.line import NEGATIVE, probed
from ecosolve import flows
from ecosolve.errors import SolverError
from ecosolve.models import Flow
from ecosolve.working import Worked

TYPES = ("stable node", "stable spiral", "unstable node", "unstable spiral", "saddle", "centre")
TRANSPOSED = "This is the transpose: each row holds the derivatives of one equation."
_SWAPPED = "The coordinates are the wrong way round."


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
    slips={_SWAPPED: lambda model: flows.interior_state(model).value[::-1]},
    check=lambda model: next(point for point in numerics.states(model) if all(point)),
)
def interior(model: Flow) -> Worked[tuple[sp.Expr, ...]]:
    return flows.interior_state(model)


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
    hint="Find the trace $T$, the determinant $D$, and the sign of $T^2 - 4D$.",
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


def _numerical_invariants(matrix: Any) -> tuple[float, float]:
    first, second = numerics.eigenvalues(matrix)
    return (first + second).real, (first * second).real


@shared(
    Point(label="(T, D)"),
    marks=2,
    ask="Find the trace $T$ and the determinant $D$ of the Jacobian there, as $(T, D)$.",
    hint="The trace is the sum of the diagonal entries.",
    slips={
        "The determinant is the product of the diagonal minus the product of the other two.": (
            lambda linearisation: (linearisation.trace(), linearisation.per())
        )
    },
    check=lambda linearisation: _numerical_invariants(linearisation),
)
def invariants(linearisation: sp.ImmutableMatrix) -> Worked[tuple[sp.Expr, sp.Expr]]:
    return flows.trace_and_determinant(linearisation)


@shared(
    Expression(label="D"),
    marks=2,
    ask="Find the determinant of the Jacobian at that steady state.",
    hint="Each bracket is zero at the state, which simplifies the diagonal entries.",
    check=lambda model, interior: _numerical_invariants(numerics.jacobian(model, interior))[1],
)
def determinant(
    model: Flow, interior: sp.Tuple, jacobian: sp.ImmutableMatrix | None = None
) -> Worked[sp.Expr]:
    general = flows.jacobian(model).value if jacobian is None else jacobian
    there = flows.evaluate(general, model.variables, interior, model.positive)
    return there.then(flows.trace_and_determinant).map(lambda pair: pair[1])

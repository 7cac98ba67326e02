"""Shared parts for prey and their predators, in that order, which they ask for as `model`."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

import sympy as sp
from sympy.logic.boolalg import Boolean

from ecomark.authoring import numerics
from ecomark.authoring.equations import read_model
from ecomark.authoring.kinds import Condition, Expression, Matrix, Point, Set
from ecomark.authoring.part import shared
from ecomark.authoring.parts.plane import TRANSPOSED
from ecosolve import flows
from ecosolve.algebra import holds_when, tidy
from ecosolve.figure import Figure
from ecosolve.flows import predation
from ecosolve.models import Flow, Model, symbol
from ecosolve.notation import tex
from ecosolve.working import Step, Worked

# Prey and predators, both plural.
PAIRS = (
    ("hares", "lynx"),
    ("voles", "weasels"),
    ("lemmings", "stoats"),
    ("aphids", "ladybirds"),
    ("roach", "pike"),
    ("sand eels", "puffins"),
)
SETTLE, CYCLE, STARVE, COLLAPSE = "both settle", "both cycle", "predators starve", "both die out"
# For each long-term behaviour: a prey equation that shows it, a start and a duration.
_EXAMPLES = {
    SETTLE: ("N (1 - N/3) - 3 N P/(8 + N)", (2.5, 1.0), 36),
    CYCLE: ("N (1 - N/3.4) - N P/(1 + N)", (2.1, 1.2), 45),
    STARVE: ("N (1 - 4N/3) - N P/(1 + N)", (0.3, 0.6), 25),
    COLLAPSE: ("N (2N - 1)(1 - N/3)/2 - N P", (1.2, 0.45), 22),
}
FATES = tuple(_EXAMPLES)
SWAPPED = "The coordinates are the wrong way round."
_HUGE = 1e6


def with_values(model: Flow, **values: sp.Expr) -> Flow:
    """The model with numbers for the parameters named."""
    return model.subs(_by_symbol(values))


def put(formula: Any, **values: sp.Expr) -> Any:
    """An earlier answer with numbers for the symbols named."""
    return formula.xreplace(_by_symbol(values))


def _by_symbol(values: dict[str, sp.Expr]) -> dict[sp.Symbol, sp.Expr]:
    return {symbol(name): value for name, value in values.items()}


def from_scratch(model: Flow, point: Sequence[sp.Expr]) -> Worked[sp.ImmutableMatrix]:
    """The Jacobian at a point, with working that starts from the differentiation."""
    return flows.jacobian(model).then(lambda _: flows.jacobian_at(model, point))


@cache
def fate_sketch(option: str) -> Figure:
    """Both populations against time, without scales, for one of `FATES`."""
    prey, start, duration = _EXAMPLES[option]
    model = read_model((f"dN/dt = {prey}", "dP/dt = P (N - 1)"))
    assert isinstance(model, Flow)
    figure = flows.time_series(model, [start], duration)
    assert figure.y is not None
    return replace(figure, x=replace(figure.x, ticks=()), y=replace(figure.y, ticks=()))


def located(model: Model) -> tuple[float, float]:
    """The state off the axes by bisection, for checks. The predators must not be crowded."""
    rates = numerics.rule(model)
    prey = numerics.root(lambda n: rates(n, 1)[1], 1 / _HUGE, _HUGE)
    return prey, numerics.root(lambda p: rates(prey, p)[0], -_HUGE, _HUGE)


def measured(model: Model) -> Any:
    """The Jacobian at that state by finite differences, for checks."""
    return numerics.jacobian(model, located(model))


def traceless(model: Model, name: str, low: sp.Expr, high: sp.Expr) -> float:
    """The value of a parameter at which that Jacobian's trace changes sign, for checks."""
    return numerics.root(lambda x: measured(numerics.at(model, **{name: x})).trace(), low, high)


def settles(model: Model) -> bool:
    """Whether that state is positive and stable, for checks."""
    point = located(model)
    return point[1] > 0 and numerics.stability(model, point) == "stable"


@shared(
    Expression("mu", label="N^*"),
    marks=2,
    ask=r"""For a general death rate $\mu$, find the density of prey $N^*$ at the steady state with
        both species present, assuming that it exists.""",
    hint="The predators' equation alone decides it: their births must balance their deaths.",
    check=lambda model: located(model)[0],
)
def prey_level(model: Flow) -> Worked[sp.Expr]:
    return predation.prey_level(model)


@shared(
    Point(),
    marks=2,
    ask=r"With $\mu = {{ mu }}$, find that steady state {{ variables }}.",
    hint="Put $N^*$ into the prey's equation.",
    check=lambda model: located(model),
)
def state(model: Flow, prey_level: sp.Expr) -> Worked[tuple[sp.Expr, sp.Expr]]:
    return predation.state_with(model, prey_level)


@shared(
    Set(label=r"\lambda"),
    marks=2,
    ask="Find the eigenvalues of the Jacobian matrix at the steady state $(1, 0)$.",
    hint="The matrix is triangular there.",
    check=lambda model: numerics.eigenvalues(numerics.jacobian(model, (1, 0))),
)
def boundary(model: Flow) -> Worked[tuple[sp.Expr, ...]]:
    return from_scratch(model, (sp.S.One, sp.S.Zero)).then(flows.eigenvalues)


@shared(
    Point(),
    marks=3,
    ask="Find the steady state {{ variables }} at which both species can be present.",
    hint="The predators' equation gives the prey's density. Put that into the prey's equation.",
    slips={SWAPPED: lambda model: predation.coexistence(model).value[::-1]},
    check=lambda model: located(model),
)
def interior(model: Flow) -> Worked[tuple[sp.Expr, sp.Expr]]:
    return predation.coexistence(model)


@shared(
    Condition(),
    marks=1,
    ask="When are both populations positive at that steady state?",
    hint="Look at the sign of each factor in the predators' coordinate.",
    check=lambda model: located(model)[1] > 0,
)
def feasible(model: Flow, interior: sp.Tuple) -> Worked[Boolean]:
    condition = holds_when(sp.And(*(size > 0 for size in interior)), model.positive)

    def explain() -> Iterator[Step]:
        yield (
            "The prey's density is always positive. For the predators we need "
            f"$${tex(interior[1])} > 0,$$ that is, ${tex(condition)}$."
        )

    return Worked(condition, explain)


@shared(
    Matrix(label="J"),
    marks=3,
    ask="Find the Jacobian matrix at that steady state.",
    hint="Differentiate first, with the quotient rule, and then put the coordinates in.",
    slips={TRANSPOSED: lambda model, interior: flows.jacobian_at(model, interior).value.T},
    check=lambda model, interior: numerics.jacobian(model, interior),
)
def linearisation(model: Flow, interior: sp.Tuple) -> Worked[sp.ImmutableMatrix]:
    return from_scratch(model, interior)


@shared(
    Expression(label="T"),
    marks=3,
    ask="Find the trace of the Jacobian matrix at that steady state.",
    hint="One diagonal entry is the predators' growth rate per head, which is zero there.",
    slips={
        "This is the determinant. The trace is the sum of the diagonal entries.": (
            lambda model, interior: determinant(model, interior)
        )
    },
    check=lambda model: measured(model).trace(),
)
def trace(model: Flow, interior: sp.Tuple) -> Worked[sp.Expr]:
    def diagonal_sum(matrix: sp.ImmutableMatrix) -> Worked[sp.Expr]:
        total = tidy(matrix.trace(), model.positive)
        return Worked(total, lambda: ["The trace $T$ is the sum of the diagonal entries."])

    return from_scratch(model, interior).then(diagonal_sum)


def determinant(model: Flow, interior: sp.Tuple) -> sp.Expr:
    """The determinant of the Jacobian at the state, for an exercise to `let`."""
    return predation.determinant(flows.jacobian_at(model, interior).value)


@shared(
    Condition(),
    marks=2,
    ask="When is that steady state both positive and stable?",
    why="""Stability needs a positive determinant and a negative trace. The determinant,
        $$D = {{ determinant }},$$ is positive wherever the state is, that is for
        {{ feasible }}.""",
    hint="Check the sign of the determinant, then ask when the trace is negative.",
    slips={
        "The trace must be negative, not positive.": lambda model, trace, feasible: holds_when(
            sp.And(trace > 0, feasible), model.positive
        )
    },
    check=lambda model: settles(model),
)
def stable_range(model: Flow, trace: sp.Expr, feasible: Boolean) -> Worked[Boolean]:
    condition = holds_when(sp.And(trace < 0, feasible), model.positive)

    def explain() -> Iterator[Step]:
        damped = holds_when(trace < 0, model.positive, feasible)
        when = "throughout" if damped is sp.true else f"only when ${tex(damped)}$"
        yield f"In that range the trace, ${tex(trace)}$, is negative {when}."

    return Worked(condition, explain)

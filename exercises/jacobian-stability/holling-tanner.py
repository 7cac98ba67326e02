"""The Holling-Tanner model: predators whose capacity is the density of their prey."""

import sympy as sp

from ecomark.authoring import Condition, Exercise, Expression, Flow, fractions, numerics, pick
from ecomark.authoring.parts import plane, predators
from ecosolve import calculus, flows
from ecosolve.algebra import holds_when
from ecosolve.flows import predation

SMALL = [sp.Rational(1, n) for n in (1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20)]
GROWTH_RATES = {"node": (2, 3, 4, 5, 6), "spiral": (*SMALL[:5], 2), "unstable": SMALL[3:]}


def is_clearly(case, level, a, b, c):
    feedback = level * (1 - b - 2 * level) / (level + b)
    ratio = (feedback - c) ** 2 / (4 * c * (1 - level - feedback))
    stable = {"node": ratio > 1.1, "spiral": ratio < 0.9}
    clear = feedback > c and ratio < 0.9 if case == "unstable" else feedback < c and stable[case]
    return clear and feedback != 0 and a.q <= 10 and feedback.q <= 20


def measured_level(model):
    return numerics.root(lambda u: numerics.rule(model)(u, u)[0], 1e-9, 1)


exercise = Exercise(
    title="Predators limited by their prey",
    difficulty=3,
    model=Flow("du/dt = u (1 - u) - a u v/(u + b)", "dv/dt = c v (1 - v/u)"),
    cases=("node", "spiral", "unstable"),
    draw={
        "species": pick(*predators.PAIRS),
        "level": lambda case: fractions(
            0, 0.45 if case == "unstable" else 0.7, (3, 4, 5, 6, 8, 10)
        ),
        "b": pick(*SMALL),
        "a": lambda level, b: (1 - level) * (level + b) / level,
        "c": lambda case: pick(*GROWTH_RATES[case]),
    },
    require={"the numbers are simple, and clearly of the case chosen": is_clearly},
    sample={"c": (0.005, 1)},
    intro="""In scaled units, the densities of {{ species[0] }}, $u(t) > 0$, and of the
        {{ species[1] }} that eat them, $v(t)$, obey {{ lettered }} Here $a = {{ a }}$ is the
        greatest rate of feeding, and $c = {{ c }}$ is the predators' growth rate.""",
    closing="""Sated {{ species[1] }} can let a rise in the {{ species[0] }} feed on itself. Where
        crowding does not outweigh this, the predators must breed fast enough to catch up.""",
)

exercise.add(predators.boundary)


@exercise.part(
    Expression("a", label="u^*"),
    marks=3,
    ask="For a general $a > 0$, find $u^*$ at the steady state with both species present.",
    why="""With $v > 0$, the second equation gives $v = u$. Put this into the first, divide by $u$
        and clear the fraction: $$u^2 + \\left({{ a + b - 1 }}\\right) u - {{ b }} = 0.$$ The roots'
        product is negative, so only the larger is positive.""",
    hint="The second equation gives $v$ in terms of $u$. The first then becomes a quadratic.",
    check=measured_level,
)
def prey_level(model, u, v):
    return sp.together(calculus.solve_for(predation.per_head(model, 0).subs(v, u), u).value)


exercise.add(
    predators.linearisation,
    symbols="c",
    solve=lambda model, interior: flows.jacobian_at(model, interior),
    ask="From now on $a = {{ a }}$. For a general $c > 0$, find the Jacobian at that steady state.",
    why="Here $u = v = {{ prey_level }}$. With $c$ as a letter, $$J = {{ general }}.$$",
)
exercise.let(
    lettered=lambda b: exercise.model.bind({"b": b}, ("a", "c"), ()),
    interior=lambda prey_level: (prey_level, prey_level),
    general=lambda model: flows.jacobian(model),
    invariants=lambda linearisation: flows.trace_and_determinant(linearisation),
)


@exercise.part(
    Condition("c"),
    marks=2,
    ask="For which $c > 0$ is that steady state stable? (If for all of them, write $c > 0$.)",
    why="""The determinant, $D = {{ invariants[1] }}$, is positive. So the state is stable when the
        trace, $T = {{ invariants[0] }}$, is negative.""",
    hint="Stability needs a negative trace and a positive determinant.",
    check=lambda model: numerics.stability(model, (measured_level(model),) * 2) == "stable",
)
def stable_range(invariants, c):
    condition = holds_when(sp.And(invariants[0] < 0, invariants[1] > 0), {c})
    return c > 0 if condition is sp.true else condition


exercise.add(
    plane.classification,
    ask="Classify that steady state when $c = {{ c }}$.",
    figure=lambda model: flows.phase_portrait(model),
)

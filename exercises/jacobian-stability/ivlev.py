"""An Ivlev response: how well predators must hunt in order to persist."""

import math

from ecomark.authoring import Exercise, Flow, Point, Set, fractions, integers, numerics, pick
from ecomark.authoring.parts import plane, predators
from ecomark.authoring.parts.predators import put, with_values
from ecosolve import flows


def is_clearly(case, alpha, delta, skill):
    ratio = float(skill) / math.log(alpha / (alpha - delta))
    return 1.25 < ratio < 6 if case == "coexist" else ratio < 0.8


exercise = Exercise(
    title="How well must a predator hunt?",
    difficulty=2,
    model=Flow(
        "du/dt = u (1 - u) - u v (1 - e^(-beta u))", "dv/dt = v (alpha (1 - e^(-beta u)) - delta)"
    ),
    cases=("coexist", "starve"),
    # The last two parts have beta = `skill`.
    draw={
        "species": pick(*predators.PAIRS),
        "alpha": integers(2, 12),
        "delta": lambda alpha: integers(1, alpha - 1),
        "skill": fractions(0, 4.1, (1, 2, 4)),
    },
    require={"the predators are clearly good enough, or clearly not": is_clearly},
    sample={"beta": (0.05, 4)},
    intro=r"""In scaled units, the densities of {{ species[0] }}, $u(t)$, and of the
        {{ species[1] }} that eat them, $v(t)$, obey {{ model }} The constant $\beta > 0$ measures
        how well the predators hunt.""",
    closing="""The {{ species[1] }} persist only if they can live on the {{ species[0] }} at full
        capacity. The better they hunt beyond that, the scarcer they keep their prey.""",
)

exercise.add(predators.interior, symbols="beta", marks=4)
exercise.add(
    predators.feasible,
    symbols="beta",
    ask=r"For which $\beta$ are both populations positive there?",
)
exercise.add(
    plane.jacobian,
    symbols="beta",
    marks=3,
    solve=lambda model: flows.jacobian(model).value.expand(),
    why=r"""Each row holds the derivatives of one right-hand side, by $u$ and then by $v$. Use the
        product rule, and that $1 - e^{-\beta u}$ has the derivative $\beta e^{-\beta u}$.""",
)


@exercise.part(
    Set(label=r"\lambda"),
    marks=2,
    ask=r"From now on $\beta = {{ skill }}$. Find the eigenvalues of the Jacobian at $(1, 0)$.",
    hint="The matrix is triangular there.",
    check=lambda model, skill: numerics.eigenvalues(
        numerics.jacobian(numerics.at(model, beta=skill), (1, 0))
    ),
)
def boundary(jacobian, variables, skill):
    return flows.evaluate(put(jacobian, beta=skill), variables, (1, 0)).then(flows.eigenvalues)


@exercise.part(
    Point(),
    marks=2,
    ask="Both species are present at first, and they settle to a steady state $(u, v)$. Find it.",
    why=r"""{% if case == "starve" %}Both eigenvalues at $(1, 0)$ are negative, so it is a stable
        node. Coexistence needs {{ feasible }}, which fails, and the origin is a saddle. So the
        predators die out.{% else %}One eigenvalue at $(1, 0)$ is positive, so it is a saddle, as
        the origin is. That leaves the state with both species, with $\beta = {{ skill }}$. It is
        indeed stable: there $J_{11} = -u - \beta u v e^{-\beta u} < 0$, $J_{22} = 0$ and
        $J_{12} J_{21} < 0$, so the trace is negative and the determinant positive.{% endif %}""",
    hint="Can a few predators invade the state $(1, 0)$?",
    figure=lambda model, skill: flows.phase_portrait(with_values(model, beta=skill)),
    check=lambda model, skill: numerics.settle(numerics.at(model, beta=skill), (0.5, 0.5)),
)
def limit(boundary, interior, skill):
    return put(interior, beta=skill) if max(boundary) > 0 else (1, 0)

"""Lotka-Volterra mutualism, which settles if it is weak and runs away if it is strong."""

import sympy as sp

from ecomark.authoring import Condition, Diagram, Exercise, Flow, Number, fractions, numerics, pick
from ecomark.authoring.parts import plane, plane_checks, plane_sketches
from ecosolve import flows
from ecosolve.algebra import holds_when

PAIRS = pick(("ants", "aphids"), ("fig trees", "fig wasps"), ("anemones", "clownfish"))

exercise = Exercise(
    title="Mutualism without limits",
    difficulty=2,
    model=Flow("du/dt = u (1 - u + a v)", "dv/dt = rho v (1 - v + b u)"),
    cases=("settles", "runs away"),
    draw={
        "species": PAIRS,
        "b": fractions(0, 4.1, (1, 2, 3)),
        "rho": fractions(0, 4.1, (1, 2)),
        "product": lambda case: pick(0.25, 0.5, 0.75) if case == "settles" else pick(1.5, 2, 3),
        "benefit": lambda product, b: product / b,
    },
    require={"the benefit is a simple fraction": lambda benefit: benefit.q <= 8},
    sample={"a": lambda b: (0.1 / b, 0.8 / b)},
    decimals=False,
    intro="""The scaled densities of {{ species[0] }} and {{ species[1] }} are $u(t)$ and $v(t)$.
        Each species helps the other, and $a > 0$ measures the benefit to the first: {{ model }}""",
    closing="""Weak mutualists both settle above the densities that they would reach alone. If the
        product of the two benefits reaches $1$, help outweighs crowding and growth has no bound:
        a realistic model must let the benefits saturate.""",
)
exercise.let(chosen=lambda model, a, benefit: model.subs({a: benefit}))
exercise.add(
    plane.interior,
    symbols="a",
    ask="Find the steady state $(u, v)$ at which both species are present, when there is one.",
)


@exercise.part(
    Condition("a"),
    marks=1,
    ask="For which $a > 0$ is there such a state?",
    why="Both coordinates must be positive, and each has the sign of $1 - {{ b }} a$.",
    hint="When are both coordinates positive?",
    check=lambda model: any(all(point) for point in numerics.states(model, 1e5)),
)
def exists(interior, a):
    return holds_when(sp.And(*(x > 0 for x in interior)), {a})


exercise.add(plane.jacobian, symbols="a")
exercise.add(
    plane.determinant,
    ask="Find its determinant at the steady state where both species are present.",
    symbols="a",
    why="""{{ working }} Wherever the state exists, $T < 0$ and $D > 0$, so it is stable.""",
)


@exercise.part(
    Number(form="a number, or infinity"),
    marks=1,
    ask="""Take $a = {{ benefit }}$, with both species present at the start. What is the limit of
        $u(t)$ as time goes on? Write infinity if it grows without bound.""",
    why="""{% if case == "settles" %}This $a$ satisfies {{ exists }}, so the orbit ends at the
        stable state. Put $a = {{ benefit }}$ into its first coordinate, {{ interior[0] }}.
        {% else %}This $a$ does not satisfy {{ exists }}, so the sloping nullclines do not cross in
        the quadrant. Orbits enter the wedge between them, where both species increase for
        ever.{% endif %}""",
    hint="Does the state with both species exist for this $a$?",
    check=lambda chosen: plane_checks.fate(chosen, (0.5, 0.5))[0],
)
def limit(interior, exists, a, benefit):
    return interior[0].subs(a, benefit) if exists.subs(a, benefit) else sp.oo


@exercise.part(
    Diagram(tuple(plane_sketches.PAIRS), plane_sketches.pair),
    marks=1,
    ask="Which sketch shows the behaviour for $a = {{ benefit }}$? Crosses mark steady states.",
    why="""Each species can invade the other, so orbits leave $(1, 0)$ and $(0, 1)$. They
        {% if case == "settles" %}end at a node that lies beyond both, where $u > 1$ and $v > 1$.
        {% else %}run off to infinity, as there is no state to stop them.{% endif %}""",
    hint="Compare where the orbits end with the densities that the species reach alone.",
    figure=lambda chosen: flows.phase_portrait(chosen),
    check=lambda chosen: "settles" if plane_checks.fate(chosen, (2, 1))[1] < 1e3 else "runs away",
)
def portrait(limit):
    return "runs away" if limit == sp.oo else "settles"

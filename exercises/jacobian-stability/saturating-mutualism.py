"""Mutualism that eases crowding, and so can never lead to unbounded growth."""

import sympy as sp

from ecomark.authoring import Choice, Exercise, Flow, Set, fractions, integers, numerics, pick
from ecomark.authoring.parts import plane
from ecosolve import flows

KINDS = {(1, 1): "mutualism", (-1, -1): "competition", (1, -1): "predation", (-1, 1): "predation"}
SHARES = fractions(0.2, 0.8, (2, 3, 4, 5))


def kind_of(slopes):
    return KINDS[sp.sign(slopes[0, 1]), sp.sign(slopes[1, 0])]


exercise = Exercise(
    title="Neighbours that change each other's crowding",
    difficulty=3,
    model=Flow(
        "dx/dt = x (1 - x - r1 x/(1 + theta2 y))", "dy/dt = rho y (1 - y - r2 y/(1 + theta1 x))"
    ),
    # The state at which both are present is drawn first.
    draw={
        "species": pick(("cordgrass", "mussels"), ("clover", "ryegrass"), ("seagrass", "clams")),
        "first": SHARES,
        "second": SHARES,
        "theta1": lambda first: pick(*(n * first.q for n in (1, 2, 3) if n * first.q <= 9)),
        "theta2": lambda second: pick(*(n * second.q for n in (1, 2, 3) if n * second.q <= 9)),
        "r1": lambda first, second, theta2: (1 / first - 1) * (1 + theta2 * second),
        "r2": lambda first, second, theta1: (1 / second - 1) * (1 + theta1 * first),
        "rho": integers(1, 4),
    },
    require={"the constants are small whole numbers": lambda r1, r2: {r1, r2} <= set(range(1, 10))},
    intro="""On one patch of ground, {{ species[0] }} and {{ species[1] }} have scaled densities
        $x(t)$ and $y(t)$, where {{ model }}""",
    closing="""Each species does better with its partner than alone. But a partner can do no more
        than remove the extra crowding, so neither density settles above $1$, however strong the
        mutualism.""",
)
exercise.let(
    point=lambda boundary: max(boundary, key=lambda state: state[0]),
    alone=lambda jacobian, variables, point: flows.evaluate(jacobian, variables, point),
    linearisation=lambda jacobian, x, y, interior: flows.evaluate(jacobian, (x, y), interior),
)
exercise.add(plane.jacobian, marks=3)


@exercise.part(
    Choice("competition", "mutualism", "predation"),
    marks=1,
    ask="What kind of interaction is this?",
    why="""The effect of $y$ on $x$ is {{ jacobian[0, 1] }}, and that of $x$ on $y$ is
        {{ jacobian[1, 0] }}. Both are positive, so each species helps the other.""",
    hint="Look at the signs of the entries off the diagonal of the Jacobian.",
    usually_same="the model is one of mutualism, which its minus signs disguise",
    check=lambda model: kind_of(numerics.jacobian(model, (0.4, 0.7))),
)
def interaction(jacobian, x, y):
    return kind_of(jacobian.subs({x: 1, y: 1}))


@exercise.part(
    Set(points=True),
    marks=2,
    ask="Find the steady states $(x, y)$ at which exactly one species is present.",
    why="""With $y = 0$ and $x > 0$, the first equation needs $1 - x - {{ r1 }} x = 0$. With $x = 0$
        and $y > 0$, the second needs $1 - y - {{ r2 }} y = 0$.""",
    hint="Put $y = 0$ in the first equation, and then $x = 0$ in the second.",
    slips={"The last term does not vanish when the partner is absent.": lambda: [(1, 0), (0, 1)]},
    check=lambda model: [point for point in numerics.states(model) if point.count(0) == 1],
)
def boundary(model):
    return [point for point in flows.steady_states(model).value.points if point.count(0) == 1]


exercise.add(
    plane.eigenvalues,
    using={"linearisation": "alone"},
    ask="Find the eigenvalues of the Jacobian at the state where only $x$ is present.",
    why="""{{ working_of("alone") }} {{ working }} So this is a saddle, which the missing species
        can invade. The same is true on the other axis.""",
)
exercise.add(plane.interior, marks=3)
exercise.add(
    plane.invariants,
    why="""{{ working_of("linearisation") }} {{ working }} As $T < 0 < D$, it is stable.""",
    figure=lambda model: flows.phase_portrait(model),
)
exercise.by_hand(
    "bounded",
    marks=2,
    ask="Explain why neither species can grow without bound, however large the other is.",
    rubric=[
        "The last term in each bracket is never positive, so $dx/dt$ is at most $x(1 - x)$.",
        "So $x$ falls whenever it exceeds $1$, and likewise $y$.",
    ],
    why="Compare each species with a logistic population whose capacity is $1$.",
)

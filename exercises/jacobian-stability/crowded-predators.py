"""Predators and prey, each limited by its own crowding."""

from ecomark.authoring import Condition, Exercise, Flow, integers, numerics, pick
from ecomark.authoring.parts import plane
from ecosolve import flows
from ecosolve.algebra import holds_when

exercise = Exercise(
    title="Crowded predators and their prey",
    difficulty=2,
    model=Flow("dx/dt = x (a - b x - c y)", "dy/dt = y (-d + e x - f y)"),
    cases=("stable node", "stable spiral"),
    # The state at which both are present is drawn first.
    draw={
        "prey": integers(1, 5),
        "predators": integers(1, 4),
        "b": integers(1, 4),
        "c": integers(1, 3),
        "e": integers(1, 4),
        "f": pick(0, 1, 2, 3),
        "a": lambda b, c, prey, predators: b * prey + c * predators,
        "d": lambda e, f, prey, predators: e * prey - f * predators,
    },
    require={
        "predators die without prey": lambda d: d > 0,
        "the state is clearly of the type chosen": lambda case, b, c, e, f, prey, predators: (
            ((b * prey - f * predators) ** 2 - 4 * c * e * prey * predators)
            * (1 if case == "stable node" else -1)
            > 1
        ),
    },
    sample={"d": lambda a, b, e: (0, 2 * a * e / b)},
    intro="""Voles, of density $x(t)$, are hunted by weasels, of density $y(t)$. The voles compete
        for grass{% if f %}, and the weasels for territory{% endif %}: {{ model }}""",
    closing="""Crowding damps the cycles that predators and prey would otherwise keep up. Whenever
        the voles alone can feed a weasel, the two settle down together.""",
)

exercise.add(plane.interior)
exercise.add(plane.jacobian)
exercise.add(plane.linearisation)
exercise.add(plane.classification, figure=lambda model: flows.phase_portrait(model))
exercise.let(invasion=lambda model, a, b: flows.jacobian_at(model, (a / b, 0)).value[1, 1])


@exercise.part(
    Condition("d"),
    marks=2,
    ask="""Replace the weasels' death rate, {{ drawn.d }}, by a general $d > 0$. For which $d$ can a
        few weasels invade when the voles are at their own steady state?""",
    why="""Alone, the voles settle at $x = {{ a / b }}$. The Jacobian there is triangular, and its
        second eigenvalue is the weasels' growth rate when rare, {{ invasion }}. They invade when
        this is positive. The state is then a saddle; otherwise it is a stable node.""",
    hint="Find the weasels' growth rate per head when $y$ is tiny and the voles are at capacity.",
    check=lambda model, a, b: numerics.jacobian(model, (a / b, 0))[1, 1] > 0,
)
def invades(invasion, d):
    return holds_when(invasion > 0, {d})

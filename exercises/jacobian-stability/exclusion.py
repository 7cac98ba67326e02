"""Competition in which one species has no limit of its own, so that the two never coexist."""

from ecomark.authoring import Choice, Exercise, Flow, Point, fractions, pick
from ecomark.authoring.parts import plane, plane_checks
from ecosolve import flows

STARTS = ((0.05, 0.1), (0.15, 0.02), (1.1, 0.1), (1.1, 0.4), (1.1, 0.7), (1.1, 1))
RIVALS = pick(("native crayfish", "signal crayfish"), ("red squirrels", "grey squirrels"))


def simulated(model):
    ends = [plane_checks.fate(model, start) for start in ((1, 0.001), (0.01, 9))]
    return ("never", "sometimes", "always")[sum(u < 1e-6 for u, _ in ends)]


exercise = Exercise(
    title="Competitive exclusion",
    difficulty=2,
    model=Flow("du/dt = u (1 - u - a v)", "dv/dt = rho v (1 - b u)"),
    cases=("resists", "yields"),
    draw={
        "species": RIVALS,
        "a": fractions(0, 3.1, (1, 2, 3)),
        "b": lambda case: (
            fractions(1, 5.1, (1, 2)) if case == "resists" else fractions(0, 1, (3, 4, 5))
        ),
        "rho": fractions(0, 4.1, (1, 2)),
    },
    require={"no eigenvalue is repeated": lambda b, rho: rho * (b - 1) != 1},
    sample={"b": (1.2, 4)},
    intro="""The scaled density of {{ species[0] }} is $u(t)$, and that of invading
        {{ species[1] }} is $v(t)$. The two compete, but only the natives are limited by their own
        crowding: {{ model }}""",
    closing="""Whatever the parameters, the two cannot settle down together: this is competitive
        exclusion. {% if case == "resists" %}Here the {{ species[0] }} repel a small invasion, but
        not a large one.{% else %}Here even a few {{ species[1] }} take over.{% endif %}""",
)
exercise.let(point=(1, 0), invasion=lambda jacobian, u, v: jacobian[1, 1].subs({u: 1, v: 0}))
exercise.add(plane.steady_states)
exercise.add(plane.jacobian)
exercise.add(plane.type_at)


@exercise.part(
    Choice("always", "sometimes", "never"),
    marks=1,
    ask="""Consider all the starts at which both species are present. Do the {{ species[0] }}
        die out always, sometimes or never?""",
    why="""With $u$ small and $v$ large, $v$ rises and $u$ falls for ever, so some starts are fatal.
        {% if case == "resists" %}But $(1, 0)$ is stable, so starts near it lead to the loss of the
        invaders instead.{% else %}In fact all are: $u$ cannot stay above $1$, and then $v$ grows at
        a rate per head of at least {{ invasion }}, until it drives $u$ to zero.{% endif %}""",
    hint="Is there a stable state with $u > 0$? What happens when $v$ is very large?",
    check=simulated,
)
def lost(type_at):
    return "sometimes" if type_at.startswith("stable") else "always"


exercise.add(
    plane.interior,
    answer=Point("b"),
    ask="""Now write the second equation as $dv/dt = {{ rho }} v (1 - b u)$, with a general $b > 1$.
        Find the steady state $(u, v)$ at which both species are present.""",
)
exercise.add(
    plane.determinant,
    symbols="b",
    solve=lambda model, interior: plane.determinant.solve(model, interior),
    ask="Find the determinant of the Jacobian at that state, in terms of $b$.",
    why="""{{ working }} As $b > 1$ the determinant is negative, so the eigenvalues are real and of
        opposite signs. Wherever this state exists, it is a saddle.""",
)
exercise.by_hand(
    "sketch",
    marks=3,
    ask="Sketch the phase plane for $b = {{ b }}$, with the nullclines and some orbits.",
    rubric=[
        "The nullclines are the axes, the line $u + {{ a }} v = 1$ and the line $u = {{ 1 / b }}$.",
        "Every steady state is marked, and the arrows cross the nullclines the right way.",
        """{% if case == "resists" %}The saddle's separatrix parts the orbits that go to $(1, 0)$
        from those on which{% else %}On every orbit{% endif %} $u$ dies out and $v$ grows.""",
    ],
    figure=lambda model, a, b: flows.phase_portrait(
        model, [(u * max(1, 1 / b), v / a) for u, v in STARTS]
    ),
)

"""A food chain of three levels, whose weights are found link by link."""

from ecomark.authoring import Exercise, Flow, Number, integers, numerics
from ecomark.authoring.parts import lyapunov as parts
from ecomark.authoring.parts import plane
from ecosolve import calculus, flows

exercise = Exercise(
    title="A Lyapunov function for a food chain",
    difficulty=3,
    model=Flow(
        "dx/dt = x (r - a11 x - a12 y)",
        "dy/dt = y (-m + a21 x - a22 y - a23 z)",
        "dz/dt = z (-n + a32 y - a33 z)",
    ),
    # The steady state comes first, and the constant terms are built from it.
    draw={
        **{name: integers(1, 2) for name in ("a11", "a22", "a33")},
        **{name: integers(1, 4) for name in ("a12", "a21", "a23", "a32")},
        "plants": integers(3, 6),
        "grazers": integers(2, 3),
        "hunters": integers(1, 2),
        "r": lambda a11, a12, plants, grazers: a11 * plants + a12 * grazers,
        "m": lambda a21, a22, a23, plants, grazers, hunters: (
            a21 * plants - a22 * grazers - a23 * hunters
        ),
        "n": lambda a32, a33, grazers, hunters: a32 * grazers - a33 * hunters,
    },
    require={
        "each consumer starves without food": lambda m, n: min(m, n) > 0,
        "neighbouring weights differ": lambda a12, a21, a23, a32: a12 != a21 and a23 != a32,
    },
    intro="""In a lake, algae $x(t)$ are eaten by water fleas $y(t)$, which are eaten by fish
        $z(t)$. In suitable units, {{ model }}""",
    closing="""Since $V$ falls along every solution, the chain settles at {{ interior }} from every
        start with all three present. The same choice of weights works for a chain of any length,
        but each further level needs more growth at the bottom.""",
)

exercise.add(plane.interior, marks=3)
exercise.add(parts.rate_of_three)
exercise.add(
    parts.weights,
    marks=3,
    figure=lambda model, interior: flows.time_series(model, [[x / 3 for x in interior]]),
)


def invasion_rate(model, supply):
    enriched = numerics.at(model, r=supply)
    algae, fleas, _ = numerics.settle(enriched, (1, 1, 0))
    return numerics.rule(enriched)(algae, fleas, 1e-12)[2] / 1e-12


@exercise.part(
    Number(label="r"),
    marks=2,
    keep="r",
    ask="""The lake grows poorer, and the constant {{ drawn.r }} in the first equation falls to $r$.
        Find the value of $r$ at which the steady density of fish reaches zero.""",
    why="""Solving as in the first part, with $r$ in place of {{ drawn.r }}, gives
        $$z^* = {{ general[2] }}.$$ The fish are lost when this falls to zero.""",
    hint="Find $z^*$ in terms of $r$.",
    check=lambda model, m: numerics.root(lambda supply: invasion_rate(model, supply), 0.01, 40),
)
def poorest(general, r):
    return calculus.solve_for(general[2], r).value


exercise.let(general=lambda model: flows.steady_states(model).value.interior[0])

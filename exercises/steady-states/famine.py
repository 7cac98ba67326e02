"""A fold: a rise in the death rate can do harm that restoring it does not undo."""

from sympy import Pow, S

from ecomark.authoring import Exercise, Expression, Flow, Number, integers, numerics, pick
from ecomark.authoring.parts import line
from ecosolve import calculus, flows

exercise = Exercise(
    title="A famine and its aftermath",
    difficulty=2,
    model=Flow("dN/dt = N (r N / (K + N^2) - d)"),
    cases=("recovers", "lost"),
    # The positive steady states are drawn first, with a whole number as their geometric mean.
    draw={
        "states": pick(
            *((a * m, b * m) for a, b in ((1, 4), (1, 9), (4, 9)) for m in (2, 4, 5, 10))
        ),
        "d": pick(0.1, 0.2, 0.25, 0.4, 0.5),
        "r": lambda states, d: d * sum(states),
        "K": lambda states: states[0] * states[1],
        "left": lambda case, states: (
            integers(1, states[0] - 1) if case == "lost" else integers(states[0] + 1, states[1] - 1)
        ),
    },
    sample={"d": lambda d: (d / 2, d)},
    intro="""Antelope breed poorly both when sparse and when crowded. With time in years, a herd's
        density $N(t)$ obeys {{ model }} where $d = {{ d }}$ is the death rate.""",
    closing="""A famine need not kill the last antelope to destroy the herd. It need only last until
        the density is below the threshold of {{ states[0] }}.""",
)

exercise.add(line.steady_states, marks=3)
exercise.add(line.stable_states)


@exercise.part(
    Expression("d", label="N_+"),
    marks=2,
    ask="For a general death rate $d$, find the larger positive steady state, where it exists.",
    hint="Clear the fraction, and use the quadratic formula.",
    check=lambda model: numerics.states(model)[-1],
)
def upper_state(model):
    return flows.steady_states(model).map(lambda states: states.points[-1][0])


@exercise.part(
    Number(label="d"),
    marks=2,
    keep="d",
    ask="A famine raises $d$. Find the greatest $d$ at which there is a positive steady state.",
    why="The two positive states meet, and then vanish, when the square root in $N_+$ is zero.",
    hint="The positive steady states solve a quadratic. When do its two roots meet?",
    check=lambda r, K: numerics.maximum(lambda n: r * n / (K + n**2), 0, K),
)
def critical_rate(upper_state, d):
    (radicand,) = {x.base for x in upper_state.atoms(Pow) if abs(x.exp) == S.Half and x.has(d)}
    return calculus.solve_for(radicand, d)


exercise.add(
    line.limit_after_stability,
    using={"start": "left"},
    ask="""The famine ends when $N = {{ left }}$, and the death rate returns to {{ d }}. What does
        $N(t)$ tend to afterwards?""",
)

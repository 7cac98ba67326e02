"""Reading a polynomial's phase line, with or without a double root."""

from dataclasses import replace
from itertools import pairwise
from math import prod

from ecomark.authoring import Choice, Diagram, Exercise, Flow, integers, numerics, pick
from ecomark.authoring.parts import line
from ecosolve import flows, models
from ecosolve.figure import Marker
from ecosolve.flows.line import stability_from_sides
from ecosolve.flows.line_signs import directions, verdicts_by_signs

RULES = {
    "simple": Flow("dN/dt = k N (c - N) (N^2 - s N + p)"),
    "double": Flow("dN/dt = k N (N - c)^2 (s N - p - N^2)"),
}


def arrows(signs):
    return ", ".join("right" if sign > 0 else "left" for sign in signs)


def patterns(model, c):
    """The true arrows; those with the root c repeated once more; and the reverse of each."""
    true = directions(model, line.steady_states_of(model)).value
    other = [-sign if state < c else sign for state, sign in true.items()]
    return [arrows(way * x for x in signs) for signs in (true.values(), other) for way in (1, -1)]


def signs_of(option):
    return [1 if way == "right" else -1 for way in option.split(", ")]


def verdicts(option, states):
    sides = pairwise([None, *signs_of(option)])
    return {state: stability_from_sides(*pair) for state, pair in zip(states, sides, strict=True)}


def strip(option, N):
    """The states are evenly spaced and unnamed, so that they are not given away."""
    signs = signs_of(option)
    factors = [(N - i) ** (2 if signs[i] == signs[i - 1] else 1) for i in range(1, len(signs))]
    drawn = flows.phase_strip(models.Flow.of({N: signs[-1] * N * prod(factors)}))
    items = [replace(item, legend="") if isinstance(item, Marker) else item for item in drawn.items]
    return replace(drawn, x=replace(drawn.x, ticks=[(0, "$0$")]), items=items)


exercise = Exercise(
    title="Reading a phase line",
    difficulty=1,
    model=lambda case: RULES[case],
    cases=tuple(RULES),
    draw={
        "k": pick(0.01, 0.02, 0.05, 0.1),
        "a": pick(-3, -2, -1, 1, 2, 3, 4, 5),
        "b": lambda a: integers(abs(a) + 1, 9),
        "c": integers(1, 8),
        "s": lambda a, b: a + b,
        "p": lambda a, b: a * b,
        "start": lambda b, c: pick(*(n + 0.5 for n in range(max(b, c) + 1))),
    },
    require={"the roots differ": lambda a, b, c: c not in (a, b)},
    sample={"N0": (0, 11)},
    intro="""Mussels shelter one another from waves, but compete for food. A model of the density
        $N(t)$ of a bed, in hundreds per square metre, is {{ model }}""",
    closing="""The signs of the rate alone give the fate of every bed.{% if case == "double" %} One
        that rests at the semi-stable state is not safe there: the least push to the wrong side
        sends it to another state.{% endif %}""",
)

exercise.add(line.steady_states)
exercise.add(
    line.stable_by_signs,
    name="stable_states",
    ask="""Which steady states are stable, so that every population that starts nearby tends to
        them?""",
)


@exercise.part(
    Choice("stable", "unstable", "semi-stable"),
    marks=1,
    ask="Classify the steady state $N = {{ c }}$. A semi-stable state attracts from one side only.",
    why="""{% if case == "double" %}The factor $(N - {{ c }})^2$ is positive on both sides of
        {{ c }}, so the rate does not change sign there. Its derivative is zero, and linearisation
        cannot decide.{% else %}The factor ${{ c }} - N$ makes the rate change sign at {{ c }}.
        {% endif %} From the table of signs, the state is **{{ kind }}**.""",
    hint="Does the rate change sign there?",
    check=lambda model, c: numerics.stability(model, c),
)
def kind(model, steady_states, stable_states, c):
    verdict = verdicts_by_signs(model, [*steady_states, c]).value[c]
    return "stable" if c in stable_states else "unstable" if verdict == "stable" else verdict


@exercise.part(
    Diagram(patterns, strip),
    marks=1,
    ask="""Which is the phase line? It is not to scale. A circle is a steady state, filled on each
        side from which it attracts.""",
    why="By the table of signs, the arrows from $N = 0$ upwards point {{ picture }}.",
    hint="An arrow points right where the rate is positive.",
    check=lambda model: arrows(numerics.rule(model)(x + 0.1) for x in numerics.states(model)),
)
def picture(model, c, steady_states, stable_states, kind):
    read = {option: verdicts(option, steady_states) for option in patterns(model, c)}
    fits = [x for x in read if stable_states == tuple(n for n in read[x] if read[x][n] == "stable")]
    return max(fits, key=lambda option: read[option].get(c) == kind)


exercise.add(
    line.limit_after_stability, ask="A bed starts at $N = {{ start }}$. What does $N(t)$ tend to?"
)
exercise.add(line.basin)

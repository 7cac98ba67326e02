"""Logistic growth: its steady states, its point of inflexion and its solution."""

from dataclasses import replace

from ecomark.authoring import Diagram, Exercise, Flow, Number, Point, numerics, pick, tenths
from ecomark.authoring.parts import line
from ecosolve import calculus, flows, models

# For each shape of curve: starts and later sizes, as percentages of the capacity.
SHAPES = {
    "S-shaped": ((5, 10, 20, 25), (60, 75, 80, 90)),
    "rising ever more slowly": ((60, 75, 80), (90, 95)),
    "falling": ((150, 200, 250, 400), (110, 120, 125)),
}


def curve(option, N):
    """Drawn without scales, which would give the capacity away."""
    start = {"S-shaped": 0.03, "rising ever more slowly": 0.55, "falling": 1.7}.get(option, 0.1)
    rule = N * (1 - N) if option in SHAPES else 2 * N / 5
    drawn = flows.time_series(models.Flow.of({N: rule}), [start], 7)
    axes = {"x": replace(drawn.x, ticks=[]), "y": replace(drawn.y, high=1.8, ticks=[(0, "$0$")])}
    return replace(drawn, items=drawn.items[-1:], **axes)


def simulated_shape(model, start):
    rates = [numerics.rule(model)(numerics.evolve(model, start, time)) for time in (0, 0.01)]
    if rates[0] < 0:
        return "falling"
    return "S-shaped" if rates[1] > rates[0] else "rising ever more slowly"


exercise = Exercise(
    title="Logistic growth",
    difficulty=1,
    model=Flow("dN/dt = r N - N^2 / c"),
    cases=tuple(SHAPES),
    draw={
        "r": tenths(1, 9),
        "c": pick(1000, 2000, 4000, 5000, 10000),
        "start": lambda case, r, c: pick(*(r * c * share / 100 for share in SHAPES[case][0])),
        "target": lambda case, r, c: pick(*(r * c * share / 100 for share in SHAPES[case][1])),
    },
    sample={"t": (0, 6)},
    intro="""A reserve is stocked with {{ start }} red deer. Their number $N(t)$, with time in
        years, obeys {{ model }} Call the right-hand side $f(N)$.""",
    closing="""Every herd tends to the carrying capacity of {{ r * c }}. Its history is S-shaped
        only if it starts below half of that.""",
)

exercise.add(line.steady_states, marks=1)


@exercise.part(
    Point(),
    marks=2,
    ask="Find $f'(N)$ at each steady state, giving its value at the smaller state first.",
    why="""{{ working }} A positive slope makes a state unstable, and a negative one makes it
        stable.""",
    hint="Differentiate $f$, then put in each steady state.",
    check=lambda model: [numerics.slope(numerics.rule(model), x) for x in numerics.states(model)],
)
def slopes(model, steady_states):
    return flows.line.slopes(model, steady_states)


@exercise.part(
    Number(label="N", unit="deer"),
    marks=1,
    ask="At what herd size $N$ is the rate of increase $dN/dt$ greatest?",
    why="{{ working }} A solution that passes through this size has its point of inflexion there.",
    hint="Find the top of the graph of $f$.",
    slips={
        "This is the greatest rate. Give the size at which it occurs.": lambda r, c: r**2 * c / 4
    },
    check=lambda model, c: numerics.argmax(numerics.rule(model), 0, c),
)
def inflexion(model, N):
    return calculus.maximise(model.rules[0], N).map(lambda top: top.at)


@exercise.part(
    Diagram((*SHAPES, "exponential"), curve),
    marks=1,
    ask="Which graph has the shape of this herd's $N(t)$?",
    why="""A herd below {{ inflexion }} speeds up before it slows down; one between that and
        {{ steady_states[-1] }} only slows down; and a larger one falls. From {{ start }} the curve
        is {{ shape }}.""",
    hint="Compare the starting size with the capacity and with the size of fastest growth.",
    check=simulated_shape,
)
def shape(steady_states, inflexion, start):
    if start > steady_states[-1]:
        return "falling"
    return "S-shaped" if start < inflexion else "rising ever more slowly"


exercise.add(line.solution)
exercise.add(line.time_to_reach, ask="After how many years are there {{ target }} deer?")

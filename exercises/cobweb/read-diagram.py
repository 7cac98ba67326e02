"""Reading iterates, fixed points and stability from a graph alone."""

from ecomark.authoring import Exercise, Number, integers, numerics, pick
from ecomark.authoring.parts import cobweb, graphs
from ecosolve import maps

EDGE = 15
# The graph's (run, rise) on each side of the largest fixed point.
STEPS = {
    "monotone approach": ((2, 1), (3, 1), (3, 2)),
    "oscillating approach": ((2, -1), (3, -1), (3, -2)),
    "oscillating escape": ((1, -2), (1, -3), (2, -3)),
    "monotone escape": ((2, 1), (2, -1), (1, -2)),
}


def through(point, step):
    return [(point + side * step[0], point + side * step[1]) for side in (-1, 1)]


def readable_starts(graph):
    """Starts whose next three values are at grid points, and all different."""
    heights = {x: graph(x) for x in range(EDGE + 1)}
    paths = [[x, y := heights[x], z := heights.get(y), heights.get(z)] for x in heights]
    return pick(*(path[0] for path in paths if len(heights.keys() & path) == 4))


exercise = Exercise(
    title="Reading a cobweb diagram",
    difficulty=1,
    cases=cobweb.BEHAVIOURS,
    draw={
        "species": pick("voles", "grouse", "pond snails", "bark beetles"),
        "climb": pick((1, 2), (1, 3), (2, 3)),
        "low": lambda climb: integers(climb[1] + 1, 5),
        "step": lambda case: pick(*STEPS[case]),
        "cliff": integers(10, EDGE - 1),
        "high": lambda low, climb, step, cliff: (
            integers(low + climb[0] + step[0] + 1, cliff - step[0] - 1)
        ),
        "last": lambda low: integers(0, low - 1),
        "corners": lambda low, climb, high, step, cliff, last: (
            (0, 0), *through(low, climb), *through(high, step), (cliff, low), (EDGE, last)
        ),
        "start": lambda corners: readable_starts(maps.Graph(corners)),
    },
    require={
        "the hump clears the threshold": lambda low, high, step: high - abs(step[1]) > low,
        "the hump is on the grid": lambda high, step: high + abs(step[1]) <= EDGE,
    },
    intro="""The graph gives next year's density of {{ species }}, $N_{t+1} = f(N_t)$.
        Straight pieces join the dots, which are grid points. The dashed line is $N_{t+1} = N_t$.
        {{ graph.figure() }}""",
    closing="""The graph alone tells the story: too few {{ species }} die out, and so do too many,
        because they crash to below the threshold of {{ low }}.""",
)  # fmt: skip
exercise.let(
    graph=lambda corners: maps.Graph(corners),
    which=lambda case: 0 if case == "monotone escape" else -1,
    fixed_point=lambda fixed_points, which: [x for x in fixed_points if x > 0][which],
)

exercise.add(graphs.iterates)
exercise.add(graphs.fixed_points)
exercise.add(
    graphs.multiplier,
    ask="""Find the slope of the graph at the {{ "smallest" if which == 0 else "largest" }} positive
        fixed point.""",
)
exercise.add(
    cobweb.picture, check=lambda corners, fixed_point: graphs.observed(corners, fixed_point)
)
exercise.add(graphs.stable_points)


@exercise.part(
    Number(label="N_0"),
    marks=1,
    ask="""A very large population crashes. Find the value of $N_0$ beyond which $N_1$ is below the
        smallest positive fixed point?""",
    why="""Follow the level $N_{t+1} = {{ low }}$ to the right: the graph falls through it at
        {{ crash }}. After such a crash the graph is below the diagonal, and numbers dwindle.""",
    hint="Draw a horizontal line through that fixed point.",
    check=lambda corners, low, high: numerics.root(
        lambda x: graphs.height(corners, x) - low, high, EDGE
    ),
)
def crash(graph, fixed_points):
    return graph.reaching(min(x for x in fixed_points if x > 0))[-1]


exercise.by_hand(
    "sketch",
    marks=2,
    ask="On the graph, draw the cobweb from $N_0 = {{ start }}$ for at least five steps.",
    rubric=["Goes vertically to the graph, then across to the diagonal.", "Shows the direction."],
    why="Go up to the graph to find the next value, and across to the diagonal to start from it.",
    figure=lambda graph, start: graph.figure(start, 6),
)

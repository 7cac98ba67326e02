"""Logistic growth with a constant catch: a threshold, and a fold at the MSY."""

from ecomark.authoring import Diagram, Exercise, Expression, Flow, Number, Set, multiples, numerics
from ecomark.authoring.parts import line
from ecosolve import harvest

# For each picture: a quota that gives it, as a share of the greatest growth.
SHARES = {"two states": 0.8, "one state": 1, "no state": 1.4, "no threshold": 0}
# The range of the raised quota, in hundredths of rK.
RISES = {"two states": (22, 24), "one state": (25, 25), "no state": (26, 30)}

exercise = Exercise(
    title="Fishing to a quota",
    difficulty=2,
    model=Flow("dN/dt = r N (1 - N/K) - Q"),
    cases=tuple(RISES),
    draw={
        "r": multiples(0.2, 1, 6),
        "K": multiples(500, 1, 8),
        "lower": lambda K: multiples(K / 10, 1, 3),
        "Q": lambda r, K, lower: r * lower * (K - lower) / K,
        "start": lambda K, lower: multiples(lower / 10, 5, 20),
        "rise": lambda case: multiples(0.01, *RISES[case]),
        "raised": lambda rise, r, K: rise * r * K,
    },
    require={"the start is not steady": lambda start, lower: start != lower},
    sample={"Q": lambda Q: (Q / 2, Q)},
    intro="""A fleet lands a fixed quota of $Q = {{ Q }}$ tonnes of cod a year, for as long as any
        are left. With time in years, the stock of $N(t)$ tonnes obeys {{ model }}""",
    closing="""A quota takes no account of the stock, so it bites hardest when fish are scarce. At
        {{ largest }} tonnes a year the state is only semi-stable, and one bad year is fatal.""",
)
exercise.let(growth=Flow("dN/dt = r N (1 - N/K)"))
exercise.let(roots=lambda growth, Q: harvest.states_under_quota(growth, Q))


@exercise.part(
    Set(label="N^*"),
    marks=2,
    ask="Find the positive steady states.",
    hint="Set the rate of change to zero, and solve the quadratic.",
    slips={"These are the steady states without fishing.": lambda K: [0, K]},
    check=lambda model: numerics.states(model),
)
def steady_states(growth, Q):
    return harvest.states_under_quota(growth, Q)


exercise.add(
    line.limit,
    answer=Number(unit="tonnes", form="a number, 0 for extinction"),
    ask="Disease cuts the stock to {{ start }} tonnes, and fishing goes on. What does $N$ tend to?",
    figure=lambda growth, Q: harvest.growth_figure(growth, quota=Q),
    check=lambda model, start, lower: numerics.settle(model, start) if start > lower else 0,
)


@exercise.part(
    Expression("Q", label="N_-"),
    marks=2,
    ask="For a general quota $Q$, find the threshold: the stock below which the fishery collapses.",
    hint="Use the quadratic formula. Which root is unstable?",
    slips={"The threshold is the smaller root.": lambda roots: roots[-1]},
    check=lambda model: line.probed(model, "unstable")[0],
)
def threshold(growth, Q):
    return harvest.collapse_threshold(growth, Q)


@exercise.part(
    Number(label="Q_c", unit="tonnes a year"),
    marks=2,
    keep="Q",
    ask="Find the largest quota that leaves a steady state.",
    hint="When do the two roots of the quadratic meet?",
    slips={"This is the stock at which the states meet, not the quota.": lambda K: K / 2},
    figure=lambda growth: harvest.quota_figure(growth),
    check=lambda growth, K: numerics.maximum(numerics.rule(growth), 0, K),
)
def largest(threshold, Q):
    return harvest.meeting_point(threshold, Q)


@exercise.part(
    Diagram(tuple(SHARES), lambda growth, option: harvest.quota_paths(growth, SHARES[option])),
    marks=1,
    ask="The quota is raised to {{ raised }} tonnes a year. Which sketch shows the solutions now?",
    why="""{% if picture == "two states" %}The quota is still below $Q_c = {{ largest }}$, so large
        stocks settle at a stable state, and those below a threshold collapse.
        {% elif picture == "one state" %}The quota is exactly $Q_c$, so there is one steady state,
        and $dN/dt < 0$ on both sides of it. It is **semi-stable**: stocks above it fall towards it,
        and all those below collapse.{% else %}The quota is above $Q_c = {{ largest }}$, so
        $dN/dt < 0$ at every size, and every stock collapses.{% endif %}""",
    hint="Compare the new quota with the largest. How many steady states are left?",
    check=lambda growth, raised, K: ("no state", "one state", "two states")[
        len(numerics.roots(lambda n: numerics.rule(growth)(n) - float(raised), 0, 1.1 * K))
    ],
)
def picture(largest, raised):
    return "two states" if raised < largest else "one state" if raised == largest else "no state"

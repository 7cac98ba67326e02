"""Beverton-Holt recruitment, managed by leaving a fixed number to breed."""

from ecomark.authoring import Exercise, Expression, Map, Number, multiples, numerics, pick
from ecomark.authoring.parts import harvest as parts
from ecosolve import calculus, harvest

exercise = Exercise(
    title="Leaving enough to spawn",
    difficulty=2,
    model=Map("N -> R N / (1 + (R - 1) N / K)"),
    draw={
        "root": pick(1.5, 2, 2.5, 3, 4, 5),
        "R": lambda root: root**2,
        "best": multiples(100, 1, 12),
        "K": lambda root, best: (root + 1) * best,
        "survivors": lambda best: multiples(10, best / 100, best / 10 - 1),
        "run": lambda R, K, survivors: R * survivors / (1 + (R - 1) * survivors / K),
    },
    require={
        "the next run is whole and can be fished": lambda run, best: run.q == 1 and run > best
    },
    decimals=True,
    sample={"R": (1.5, 25), "N": lambda K: (0, K)},
    intro=r"""Sockeye salmon spawn once and die. If $N$ fish escape the nets and spawn, the number
        that return in the next generation is $$F(N) = \frac{RN}{1 + (R - 1)N/K},$$ where
        $R = {{ R }}$ and $K = {{ K }}$. The managers let the same number $N$, the escapement,
        spawn in every generation, and the rest of the run is caught.""",
    closing="""A fixed escapement passes every bad year on to the catch and none to the spawners,
        so unlike a quota it cannot drive the stock to collapse.""",
)


@exercise.part(
    Expression("N", label="g(N)"),
    marks=1,
    ask="Find the steady catch $g(N)$ in each generation, in terms of the escapement $N$.",
    why="""Of the $F(N)$ fish that return, $N$ must be left to spawn. The rest are caught:
        $$g(N) = F(N) - N = {{ filled("R N / (1 + (R - 1) N / K) - N") }}.$$""",
    hint="The catch is the run less the escapement.",
    slips={"This is the whole run; some must be left to spawn.": lambda model: model.rules[0]},
    check=lambda model, N: numerics.evolve(model, N, 1) - N,
)
def catch(model):
    return harvest.surplus(model)


@exercise.part(
    Number(label="N^*", unit="fish"),
    marks=3,
    ask="Which escapement gives the greatest steady catch?",
    hint="Differentiate the catch, by the quotient rule.",
    slips={"K/2 is best for logistic growth, but this curve is lopsided.": lambda K: K / 2},
    figure=lambda model: harvest.growth_figure(model),
    check=lambda model: parts.best_stock(model),
)
def best_stock(catch, N):
    return calculus.maximise(catch, N, name="g", show_value=False).map(lambda top: top.at)


exercise.add(parts.yield_at_best, name="msy")


@exercise.part(
    Number(unit="fish"),
    marks=2,
    ask="""The managers adopt this escapement. In one generation a landslide lets only
        {{ survivors }} fish spawn. How many are caught in the next?""",
    why="""The next run is $F({{ survivors }}) = {{ run }}$. The nets take only what is above the
        escapement: ${{ run }} - {{ best_stock }} = {{ reduced_catch }}$.""",
    hint="Find the next run. How many of them must be left to spawn?",
    slips={
        "The full escapement must be left, not just as many as spawned.": lambda run, survivors: (
            run - survivors
        )
    },
    check=lambda model, survivors: numerics.evolve(model, survivors, 1) - parts.best_stock(model),
)
def reduced_catch(model, N, survivors, best_stock):
    return max(0, model.rules[0].subs(N, survivors) - best_stock)


@exercise.part(
    Expression("R", label="N^*"),
    marks=2,
    ask="Other rivers have the same $K$ but other values of $R > 1$. Find the best escapement.",
    hint="Solve $F'(N) = 1$, keeping $R$ as a letter.",
    check=lambda model: parts.best_stock(model),
)
def general(model, N):
    best = calculus.maximise(harvest.surplus(model), N, name="g", show_value=False)
    return best.map(lambda top: top.at)

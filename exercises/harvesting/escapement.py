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
        "best": multiples(100, 1, 20),
        "K": lambda root, best: (root + 1) * best,
        "survivors": lambda best: multiples(10, best / 100, best / 10 - 1),
        "run": lambda R, K, survivors: R * survivors / (1 + (R - 1) * survivors / K),
    },
    require={"the run is whole and can be fished": lambda run, best: run.q == 1 and run > best},
    decimals=True,
    sample={"R": (1.5, 25), "N": lambda K: (0, K)},
    intro=r"""Sockeye salmon spawn once and die. If $N$ fish escape the nets and spawn, the number
        that return in the next generation is
        $$F(N) = \frac{ {{ R }} N}{1 + {{ R - 1 }} N/{{ K }}}.$$ The managers let the same number
        $N$, the escapement, spawn in every generation, and the rest of the run is caught.""",
    closing="Less than half the unfished stock need be left, as crowded spawners add little.",
)


@exercise.part(
    Expression("N", label="g(N)"),
    marks=1,
    ask="Find the steady catch $g(N)$ in each generation, written out in full in terms of $N$.",
    why="""Of the $F(N)$ fish that return, $N$ must be left to spawn. The rest are caught:
        $$g(N) = F(N) - N = {{ filled("R N / (1 + (R - 1) N / K) - N") }}.$$""",
    hint="The catch is the run less the escapement.",
    slips={"This is the whole run; some must be left to spawn.": lambda model: model.rules[0]},
    check=lambda model, N: numerics.evolve(model, N, 1) - N,
)
def surplus(model):
    return harvest.surplus(model)


@exercise.part(
    Number(label="N^*", unit="fish"),
    marks=3,
    ask="Which escapement gives the greatest steady catch?",
    why=r"""By the quotient rule, $$g'(N) = {{ filled("R / (1 + (R - 1) N / K)^2 - 1") }}.$$ This
        falls as $N$ rises, so the catch is greatest where it is zero:
        $${{ filled("1 + (R - 1) N / K") }} = \sqrt{{{ R }}} = {{ root }}.$$""",
    hint="Differentiate the catch, by the quotient rule.",
    slips={"Half the unfished stock is best only for logistic growth.": lambda K: K / 2},
    figure=lambda model: harvest.growth_figure(model),
    check=lambda model: parts.best_stock(model),
)
def best_stock(surplus, N):
    return calculus.maximise(surplus, N).value.at


exercise.add(parts.yield_at_best, name="msy")


@exercise.part(
    Number(unit="fish"),
    marks=2,
    ask="""The managers adopt this escapement. In one generation a landslide lets only
        {{ survivors }} fish spawn. How many are caught in the next?""",
    why="""The next run is $F({{ survivors }}) = {{ run }}$. The nets take only what is above the
        escapement: ${{ run }} - {{ best_stock }} = {{ reduced_catch }}$.""",
    hint="Find the next run. How many of them must be left to spawn?",
    slips={"The full escapement must be left.": lambda run, survivors: run - survivors},
    check=lambda model, survivors: numerics.evolve(model, survivors, 1) - parts.best_stock(model),
)
def reduced_catch(model, N, survivors, best_stock):
    return max(0, model.rules[0].subs(N, survivors) - best_stock)


@exercise.part(
    Expression("R", label="N^*"),
    marks=2,
    ask=r"""In other rivers $$F(N) = \frac{RN}{1 + (R - 1)N/{{ K }}},$$ where $R > 1$. Find the
        best escapement.""",
    why=r"""As before, $g'(N) = 0$ when $${{ filled("1 + (R - 1) N / K") }} = \sqrt{R}.$$ Since
        $R - 1 = (\sqrt{R} - 1)(\sqrt{R} + 1)$, the solution can be written
        $N = {{ K }}/(\sqrt{R} + 1)$. The more fertile the stock, the fewer need be left.""",
    hint="Solve $F'(N) = 1$.",
    check=lambda model: parts.best_stock(model),
)
def general(model, N):
    return calculus.maximise(harvest.surplus(model), N).value.at


exercise.by_hand(
    "policy",
    marks=2,
    ask="Why is a fixed escapement safer than a fixed quota equal to the same steady catch?",
    rubric=["After one poor run the quota causes collapse.", "An escapement cuts the catch."],
    why="""Only {{ best_stock }} spawners can replace a quota of {{ msy }}. With fewer, each run is
        smaller than the last. A fixed escapement cuts the catch instead, to nothing if need be.""",
)

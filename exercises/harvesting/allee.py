"""A strong Allee effect under constant effort: the yield curve folds back."""

from ecomark.authoring import Exercise, Flow, Number, multiples, numerics, pick
from ecomark.authoring.parts import harvest as parts
from ecosolve import calculus, flows, harvest

exercise = Exercise(
    title="Harvesting a stock with an Allee effect",
    difficulty=3,
    model=Flow("dN/dt = r N (1 - N/K) (N/A - 1)"),
    cases=("recovers", "collapses"),
    draw={
        # For these pairs A^2 - AK + K^2 is a square, so the best stock is rational.
        "shape": pick((3, 8), (5, 21), (8, 15)),
        "unit": pick(10, 20, 50, 100),
        "strength": pick(0.005, 0.01, 0.02),
        "A": lambda shape, unit: shape[0] * unit,
        "K": lambda shape, unit: shape[1] * unit,
        "r": lambda shape, strength: strength * shape[0] * shape[1],
        "lower": lambda A, K, unit: multiples(unit, A / unit + 1, (A + K) / (2 * unit) - 1),
        "effort": lambda r, A, K, lower: r * (1 - lower / K) * (lower / A - 1),
        "gap": lambda case: multiples(0.1, *((2, 8) if case == "recovers" else (-8, -2))),
        "start": lambda lower, gap, unit: lower + gap * unit,
    },
    decimals=True,
    sample={"E": lambda effort: (0, effort)},
    intro="""Abalone spawn into the water, so they breed only where they lie close together. Divers
        work a bed of $N(t)$ tonnes with a constant effort $E$. With time in years,
        {{ fishery }}""",
    closing="""The best catch takes the effort {{ (msy / best_stock) | rounded(3) }}, and the bed
        collapses at {{ fold_effort | rounded(3) }}. Catches give no warning of how near that is,
        and once the bed is below {{ A }} tonnes even a ban cannot save it.""",
)
exercise.let(fishery=Flow("dN/dt = r N (1 - N/K) (N/A - 1) - E N"))

exercise.add(
    parts.stock, marks=3, ask="Find the larger positive steady state in terms of $E$, if it exists."
)
exercise.add(parts.fold_effort)


@exercise.part(
    Number(label="N", unit="tonnes"),
    marks=2,
    ask="At what steady stock is the sustained yield, $EN$, greatest?",
    why="At a steady state the yield equals the growth, $$g(N) = {{ expand(model.rules[0]) }}.$$",
    hint="At a steady state the yield equals the growth. Maximise that over $N$, not over $E$.",
    slips={"Here growth per head is greatest; maximise the total.": lambda A, K: (A + K) / 2},
    check=lambda model: parts.best_stock(model),
)
def best_stock(model, N):
    return calculus.maximise(model.rules[0], N, name="g", show_value=False).map(lambda top: top.at)


exercise.add(parts.yield_at_best, name="msy")


@exercise.part(
    Number(unit="tonnes", form="a number, 0 for extinction"),
    marks=2,
    ask="""A storm leaves {{ start }} tonnes, and the divers carry on with $E = {{ effort }}$. What
        does the stock tend to?""",
    why="With this effort the positive steady states are {{ balanced | listed }}.",
    hint="Fishing raises the threshold. Find both positive steady states at this effort.",
    slips={"This is where an unfished bed would settle.": lambda K: K},
    figure=lambda model, effort: harvest.growth_figure(model, effort),
    check=lambda fishery, effort, start: numerics.settle(numerics.at(fishery, E=effort), start),
)
def limit(fishery, stock, balanced, E, effort, start):
    states = (0 * start, balanced[0], stock.subs(E, effort))
    return flows.fate(fishery.subs({E: effort}), start, states=states)


exercise.let(balanced=lambda model, effort: harvest.states_under_effort(model, effort))
exercise.by_hand(
    "sketch",
    marks=3,
    ask="""Sketch the yield against the effort, for both positive steady states. Why is it dangerous
        to seek the best catch by raising the effort until the catch falls?""",
    rubric=[
        "A stable branch rises from the origin to the maximum, and turns back at $E_c$.",
        "An unstable branch returns from there to the origin.",
        "The maximum is close to $E_c$, beyond which the stock collapses and may not return.",
    ],
    why="""Each state gives a branch $Y = EN^*$, and they join at $E_c = {{ fold_effort }}$. The
        catch has hardly begun to fall when the branch ends and the stock collapses.""",
    figure=lambda model: harvest.yield_figure(model),
)

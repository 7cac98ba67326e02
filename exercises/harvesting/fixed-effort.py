"""Logistic growth with a catch proportional to effort."""

from ecomark.authoring import Exercise, Flow, Number, multiples, numerics, tenths
from ecomark.authoring.parts import harvest as parts
from ecosolve import harvest

exercise = Exercise(
    title="Fishing with constant effort",
    difficulty=1,
    model=Flow("dN/dt = r N (1 - N/K)"),
    draw={
        "r": tenths(4, 16),
        "scale": multiples(500, 1, 8),
        "K": lambda r, scale: r * scale,
        "effort": lambda r: tenths(1, 10 * r - 1),
    },
    sample={"E": lambda r: (0, r)},
    intro="""A stock of $N(t)$ tonnes of herring is fished with a constant effort $E$. With time in
        years, {{ fishery }}""",
    closing=r"""The best catch comes from a stock held at half its unfished size. More effort than
        {{ best_effort }} lands less fish, and leaves a stock that is slower to recover from a bad
        year; at $E = {{ r }}$ it collapses.""",
)
exercise.let(fishery=Flow("dN/dt = r N (1 - N/K) - E N"))

exercise.add(parts.stock)
exercise.add(parts.catch)
exercise.add(parts.best_effort)
exercise.add(parts.msy)


@exercise.part(
    Number(label="T", unit="years"),
    marks=2,
    ask="""The fleet uses $E = {{ effort }}$. Find the recovery time: the time in which a small
        disturbance from the steady state shrinks by a factor $e$.""",
    hint="Linearise about the steady state: a disturbance decays as $e^{f'(N^*)t}$.",
    slips={
        "This is the rate of recovery; the time is its reciprocal.": lambda r, effort: r - effort
    },
    check=lambda model, effort: (
        1 / (effort - numerics.slope(numerics.rule(model), parts.fished(model, effort)))
    ),
)
def recovery(model, stock, E, effort):
    return harvest.recovery_time(model, effort, stock=stock.subs(E, effort))

"""Gompertz growth, harvested by effort and then by quota."""

from ecomark.authoring import Choice, Exercise, Flow, multiples, numerics, tenths
from ecomark.authoring.parts import harvest as parts
from ecosolve import harvest

exercise = Exercise(
    title="Harvesting a Gompertz stock",
    difficulty=2,
    model=Flow("dN/dt = alpha N ln(K/N)"),
    cases=("safe", "too large"),
    draw={
        "alpha": tenths(2, 12),
        "K": multiples(500, 2, 12),
        "share": lambda case: multiples(0.1, *((2, 3) if case == "safe" else (4, 5))),
        "quota": lambda share, alpha, K: share * alpha * K,
    },
    sample={"E": lambda alpha: (0, 2 * alpha)},
    intro="""A bed of $N(t)$ tonnes of scallops is dredged with a constant effort $E$. With time in
        years, {{ fishery }}""",
    closing="""No constant effort, however great, wipes this stock out, because its growth per head
        rises without limit as it thins. A quota has no such safety: any above
        {{ msy | rounded(3) }} tonnes a year destroys it.""",
)
exercise.let(fishery=Flow("dN/dt = alpha N ln(K/N) - E N"))

exercise.add(parts.stock)
exercise.add(parts.catch)
exercise.add(parts.best_effort)
exercise.add(parts.msy)


@exercise.part(
    Choice("persists", "collapses"),
    marks=2,
    ask=r"""Instead of a constant effort, a fixed quota of {{ quota }} tonnes a year is taken,
        starting from the unfished stock. What becomes of the stock? (Take $e \approx 2.718$.)""",
    why="""At no size does the stock grow by more than the maximum sustainable yield,
        {{ msy | rounded }} tonnes a year. {% if outcome == "persists" %}The quota is less, so
        there are two sizes at which growth balances it, and the stock falls only as far as the
        upper one.{% else %}The quota is more, so $dN/dt < 0$ at every size, and the stock reaches
        zero in a finite time.{% endif %}""",
    hint="Compare the quota with the greatest growth that the stock can make.",
    figure=lambda model, quota: harvest.growth_figure(model, quota=quota),
    check=lambda model, quota, K: (
        "persists" if numerics.maximum(numerics.rule(model), 1, K) > quota else "collapses"
    ),
)
def outcome(msy, quota):
    return "persists" if quota < msy else "collapses"

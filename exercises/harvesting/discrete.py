"""A map with poor breeding when rare, harvested in proportion to its size."""

from ecomark.authoring import Exercise, Map, Number, Set, numerics, pick, tenths
from ecomark.authoring.parts import harvest as parts
from ecosolve import calculus, harvest, maps

exercise = Exercise(
    title="A yearly cull",
    difficulty=2,
    model=Map("N -> b N^2 / (c + N^2)"),
    cases=("persists", "dies out"),
    # The positive fixed points are drawn first, with a whole number as their geometric mean.
    draw={
        "states": pick((0.5, 2), *((m, 4 * m) for m in range(1, 6)), (1, 9), (2, 18), (3, 27)),
        "effort": tenths(1, 9),
        "b": lambda states, effort: (1 + effort) * sum(states),
        "c": lambda states: states[0] * states[1],
        "share": lambda case: pick(1.2, 1.4, 1.6, 2) if case == "persists" else pick(0.6, 0.8),
        "start": lambda share, states: share * states[0],
    },
    sample={"E": lambda effort: (0, effort)},
    intro="""A colony of seals, of density $N_t$, breeds poorly when it is sparse. It is hunted each
        year with effort $E$, so that {{ hunted }} A value below zero means that the colony is
        wiped out. At present $E = {{ effort }}$.""",
    closing="""As the effort nears {{ fold_effort | rounded(3) }} the colony still has a density
        of {{ sqrt(c) }}, and looks healthy. A little more hunting destroys it.""",
)
exercise.let(
    hunted=Map("N -> b N^2 / (c + N^2) - E N"),
    present=lambda hunted, E, effort: hunted.subs({E: effort}),
)


@exercise.part(
    Set(label="N^*"),
    marks=2,
    ask="Find the positive fixed points at the present effort.",
    hint="Put $N_{t+1} = N_t = N$, divide by $N$ and clear the fraction.",
    slips={"Zero is a fixed point, but it is not positive.": lambda states: [0, *states]},
    check=lambda present: numerics.states(present)[1:],
)
def fixed_points(model, effort):
    return harvest.states_under_effort(model, effort, judge=False)


@exercise.part(
    Number(label="f'(N^*)"),
    marks=2,
    ask="Call the whole right-hand side $f(N_t)$. Find the multiplier $f'$ at the larger of them.",
    hint="Use the quotient rule, and remember the term for hunting.",
    slips={
        "The hunting term has a derivative too.": lambda model, N, states: (
            model.rules[0].diff(N).subs(N, states[1])
        )
    },
    check=lambda present: numerics.slope(numerics.rule(present), numerics.states(present)[-1]),
)
def multiplier(present, fixed_points, N):
    return calculus.derivative(present.rules[0], N, at=fixed_points[-1])


def iterated(present, start):
    size, step = float(start), numerics.rule(present)
    for _ in range(300):
        size = max(0.0, float(step(size)))
    return size


@exercise.part(
    Number(form="a number, 0 for extinction"),
    marks=1,
    ask="A virus cuts the density to {{ start }}, and hunting goes on. What does $N_t$ tend to?",
    why="""Below the smaller fixed point, {{ fixed_points[0] }}, $f(N) < N$; between the two,
        $f(N) > N$. {% if limit == 0 %}The colony starts below this threshold, so it shrinks every
        year until it is gone.{% else %}The colony starts between them, so it grows. The larger
        attracts it, since $|{{ multiplier }}| < 1$.{% endif %}""",
    hint="Sketch a cobweb. On which side of the smaller fixed point is the start?",
    figure=lambda present, start: maps.cobweb(present, start),
    check=iterated,
)
def limit(fixed_points, start):
    return fixed_points[-1] if start > fixed_points[0] else 0


exercise.add(
    parts.stock,
    ask="For a general effort $E$, find the larger positive fixed point, where it exists.",
)
exercise.add(parts.fold_effort, ask="Find the effort $E_c$ above which no fixed point is positive.")

"""Logistic growth with a strong Allee effect."""

from ecomark.authoring import Exercise, Flow, multiples, pick, tenths
from ecomark.authoring.parts import line
from ecosolve import flows

exercise = Exercise(
    title="Too few to breed: the Allee effect",
    difficulty=1,
    model=Flow("dN/dt = r N (1 - N/K) (N/A - 1)"),
    cases=("below", "between", "above"),
    draw={
        "r": tenths(1, 9),
        "A": pick(20, 25, 40, 50, 100),
        "K": lambda A: pick(*(A * times for times in (2, 4, 5, 8, 10))),
        "start": lambda case, A, K: multiples(
            A / 5, *{"below": (1, 4), "between": (6, 5 * K / A - 1)}.get(case, (5 * K / A + 1, 70))
        ),
    },
    sample={"N": lambda K: (0, K), "N0": lambda K: (0, 2 * K)},
    intro="""Puffins in a small colony have trouble finding mates and fending off gulls. The number
        of pairs $N(t)$, with time in years, obeys {{ model }}""",
    closing="""The unstable state at {{ A }} pairs is a threshold. A colony pushed below it is lost
        even though the habitat could support {{ K }}.""",
)

exercise.add(line.steady_states)
exercise.add(line.derivative)
exercise.add(line.stable_states)
exercise.add(
    line.limit_after_stability,
    ask="The colony starts with {{ start }} pairs. What does $N(t)$ tend to?",
)
exercise.add(
    line.basin,
    name="survivors",
    slips={
        "A colony above its capacity shrinks, but only as far as the capacity.": lambda N0, A, K: (
            (N0 > A) & (N0 <= K)
        )
    },
)
exercise.by_hand(
    "sketch",
    marks=3,
    ask="Sketch $N$ against $t$ for starting sizes that show every kind of behaviour.",
    rubric=[
        "The three steady states are drawn as level lines.",
        "Curves that start below {{ A }} fall to zero.",
        "Curves that start above {{ A }} approach {{ K }} from either side, and never cross it.",
    ],
    figure=lambda model, A, K: flows.time_series(model, [A * 4 / 5, A * 6 / 5, K * 5 / 4]),
)

"""A Leslie matrix of two to four classes, built from its eigenvalues."""

from itertools import accumulate
from math import lcm
from operator import mul

from sympy import Rational

from ecomark.authoring import Exercise, fractions, pick
from ecomark.authoring.parts import leslie as parts
from ecosolve import leslie

GROWTH_RATES = [Rational(n, 2) for n in (1, 1, 2, 3, 4)]


def fecundities(case, rate, b, c, survivals):
    """Those that make the polynomial (λ - rate)(λ + b), or (λ - rate)(λ² + bλ + c)."""
    if case == "two":
        return rate - b, rate * b / survivals[0]
    third = rate * c / (survivals[0] * survivals[1])
    return (rate - b, (rate * b - c) / survivals[0], third, 0)[: len(survivals) + 1]


def simple_proportions(rate, survivals):
    sizes = list(accumulate([p / rate for p in survivals], mul, initial=1))
    return lcm(*((size / sum(sizes)).q for size in sizes)) <= 30


exercise = Exercise(
    title="The long run of an age-structured population",
    difficulty=2,
    cases=("two", "three", "four"),
    draw={
        "rate": pick(*GROWTH_RATES),
        "b": lambda rate: fractions(0, rate + 0.01, (2, 4, 6)),
        "c": lambda rate, b: fractions(0, rate * b + 0.01, (4, 8, 16)),
        **{f"p{age}": fractions(0, 1, (3, 4, 5)) for age in (1, 2, 3)},
        "survivals": lambda case, p1, p2, p3: {"two": [p1], "three": [p1, p2]}.get(
            case, [p1, p2, p3]
        ),
        "births": fecundities,
    },
    require={
        "no other eigenvalue is as large": lambda case, rate, b, c: (
            b < rate or (case != "two" and c < rate * b)
        ),
        "the proportions are simple": simple_proportions,
        "the fecundities are simple": lambda births: all(f.q < 9 and f < 13 for f in births),
    },
    model=lambda births, survivals: leslie.leslie_matrix(births, survivals),
    intro=r"""The females of a small mammal are counted each spring in {{ case }} age classes.
        {% if case == "four" %}The oldest no longer breed.{% endif %} The counts obey
        $\mathbf{n}_{t+1} = L\mathbf{n}_t$, with the Leslie matrix $$L = {{ model }}.$$""",
    closing=r"""Whatever the mix of ages at the start, provided that some females will breed, it
        settles to these proportions, and each class {% if growth_rate == 1 %}then stays the same
        size{% else %}is then multiplied by {{ growth_rate }} a year{% endif %}.""",
)

exercise.add(parts.characteristic)
exercise.add(
    parts.eigenvalues,
    ask=r"""Find all the eigenvalues, real or complex.
        {% if case != "two" %}One of them is $\frac12$, $1$, $\frac32$ or $2$.{% endif %}""",
)
exercise.add(parts.growth_rate)
exercise.add(parts.stable_distribution)
exercise.add(parts.fate)

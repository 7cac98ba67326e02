"""From a life table to R0 and the growth rate, by the Euler-Lotka equation."""

from sympy import Eq

from ecomark.authoring import Exercise, Number, Point, multiples, numerics, pick
from ecomark.authoring.parts import leslie as parts
from ecosolve import calculus, leslie

exercise = Exercise(
    title="A life table and the Euler–Lotka equation",
    difficulty=2,
    cases=("growing", "declining"),
    draw={
        "rate": lambda case: pick(1.2, 1.5, 2) if case == "growing" else pick(0.5, 0.6, 0.8),
        "p0": pick(0.2, 0.25, 0.4, 0.5),
        "p1": pick(0.4, 0.5, 0.6, 0.8),
        "p2": pick(0.25, 0.4, 0.5, 0.75),
        "b1": pick(0, 0.5, 1),
        "b2": multiples(0.5, 1, 6),
        "b3": lambda rate, p0, p1, p2, b1, b2: (
            (rate**3 - b1 * p0 * rate**2 - b2 * p0 * p1 * rate) / (p0 * p1 * p2)
        ),
    },
    require={
        "the last fecundity is simple": lambda b3: 0 < b3 <= 30 and (10 * b3).is_Integer,
        "the young do not replace themselves": lambda p0, p1, b1, b2: p0 * (b1 + p1 * b2) < 1,
    },
    model=lambda births, p0, p1, p2: leslie.life_table_matrix(births, (p0, p1, p2)),
    intro=r"""A female lizard survives from birth to age 1 with probability {{ p0 }}, from age 1
        to 2 with probability {{ p1 }}, and from 2 to 3 with probability {{ p2 }}. None reaches 4.
        At ages 1, 2 and 3 she has on average $b_1 = {{ b1 }}$, $b_2 = {{ b2 }}$ and
        $b_3 = {{ b3 }}$ daughters.""",
    closing=r"""The population is {{ case }}. $R_0$ measures that by the generation and
        $\lambda_0$ by the year, so the two always lie on the same side of 1.""",
)
exercise.let(births=lambda b1, b2, b3: (b1, b2, b3))


@exercise.part(
    Point(label="(l_1, l_2, l_3)"),
    marks=1,
    ask="Find the probabilities $(l_1, l_2, l_3)$ that a newborn lives to ages 1, 2 and 3.",
    hint="To reach an age she must survive every year before it.",
    slips={"These are yearly survivals; multiply them up.": lambda p0, p1, p2: (p0, p1, p2)},
    check=lambda model, p0: [p0 * (model**age)[age, 0] for age in range(3)],
)
def reached(p0, p1, p2):
    return leslie.survivorship((p1, p2), first=p0)


exercise.add(parts.lifetime_offspring)
exercise.add(parts.euler_lotka)


@exercise.part(
    Number(label=r"\lambda_0"),
    marks=2,
    ask=r"Find the yearly growth factor $\lambda_0$. It is a multiple of $0.1$.",
    why=r"""The sum falls as $\lambda$ rises, so there is one positive root, and $R_0$, the sum at
        $\lambda = 1$, shows on which side of 1 to look.""",
    hint="$R_0$ tells you whether to try values above 1 or below.",
    figure=lambda euler_lotka, growth_rate: leslie.euler_lotka_figure(euler_lotka, growth_rate),
    check=lambda model: parts.spectral_radius(model),
)
def growth_rate(euler_lotka, lambda_):
    return calculus.solve_for(euler_lotka, lambda_)


@exercise.part(
    Number(label="b_3"),
    marks=2,
    keep="b3",
    ask="With all else unchanged, what value of $b_3$ would hold the population steady?",
    why="The population is steady when each female just replaces herself: $R_0 = 1$.",
    hint=r"Put $\lambda = 1$ in the Euler–Lotka equation, leaving $b_3$ unknown.",
    check=lambda model, b3: numerics.root(
        lambda b: parts.spectral_radius(model.subs(b3, b)) - 1, 0, 200
    ),
)
def replacement(births, reached, b3):
    return calculus.solve_for(Eq(leslie.lifetime_offspring(births, reached).value, 1), b3)

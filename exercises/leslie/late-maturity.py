"""Breeding starts at age m and goes on with no maximum age."""

from sympy import Eq, Rational

from ecomark.authoring import Equation, Exercise, Expression, Point, fractions, pick
from ecomark.authoring.parts import leslie as parts
from ecomark.authoring.parts import life_tables as tables
from ecosolve import calculus, leslie

RATES = [Rational(n, 4) for n in (2, 3, 4, 5, 6)]


exercise = Exercise(
    title="Late maturity and no maximum age",
    difficulty=3,
    cases=("two", "three"),
    draw={
        "m": lambda case: 2 if case == "two" else 3,
        "rate": pick(*RATES),
        "pJ": fractions(0.15, 0.85, (2, 3, 4, 5, 6, 8, 10)),
        "pA": lambda rate: fractions(0.15, min(rate, 0.95), (2, 3, 4, 5, 6, 8, 10)),
        "b": lambda m, rate, pJ, pA: rate ** (m - 1) * (rate - pA) / pJ**m,
    },
    require={
        "the survivals differ": lambda pJ, pA: pJ != pA,
        "the fecundity is simple": lambda b: b.q <= 9 and b.p <= 50,
        "the proportions are simple": lambda ages: all(share.q <= 100 for share in ages),
    },
    integers="m",
    sample={"m": (1, 5)},
    intro="""A female turtle survives each year from birth to age $m$ with probability {{ pJ }},
        and each later year with probability {{ pA }}, however old she is. At age $m$, and every
        year after that, she has $b$ daughters.""",
    closing=r"""Each year by which maturity is put off multiplies the fecundity needed by
        {{ 1 / pJ }}, so a species that matures late depends on the survival of its young.""",
)
exercise.let(matrix=lambda m, b, pJ, pA: tables.maturity_matrix(m, b, pJ, pA))


@exercise.part(
    Equation("m b lambda"),
    marks=3,
    ask=r"""Find the equation for the yearly growth factor $\lambda$, for general $m$ and $b$, with
        any infinite series summed.""",
    hint="Write the Euler–Lotka equation. From age $m$ on, its terms form a geometric series.",
    slips={
        "A newborn must survive m years to breed, not m - 1.": lambda m, b, pJ, pA: (
            leslie.maturity_equation(m, b / pJ, pJ, pA)
        )
    },
    check=lambda matrix: parts.spectral_radius(matrix),
)
def characteristic(m, b, pJ, pA):
    return leslie.maturity_equation(m, b, pJ, pA)


exercise.add(
    parts.eigenvalues,
    using={"model": "matrix"},
    ask=r"""In one population $m = {{ m }}$ and $b = {{ b }}$. Find all the roots, real or complex.
        {% if m > 2 %}One is a multiple of $\frac14$.{% endif %}""",
    why="With these values the equation is $${{ characteristic }}.$$",
)
exercise.add(parts.growth_rate, using={"model": "matrix"}, ask="Find its long-run growth factor.")


@exercise.part(
    Point(),
    marks=3,
    ask="""It is counted just before breeding, when the youngest are aged 1. In the long run, what
        proportions of all the females are aged {{ range(1, m + 2) | listed }}?""",
    why="""Take a class for each age below {{ m }}, and one for all adults. The projection matrix is
        $$L = {{ matrix }}.$$""",
    hint=r"Each age has $p/\lambda_0$ times as many as the one before. Sum over all ages to scale.",
    slips={
        "These add up to 1, but some females are older still.": lambda ages: sum(ages) == 1,
    },
    figure=lambda matrix: leslie.distribution_figure(
        leslie.stable_ages(matrix, 8).value, caption="The stable proportions at ages 1 to 8."
    ),
    check=lambda m, b, pJ, pA: tables.counted_ages(int(m), b, pJ, pA),
)
def ages(matrix, m, growth_rate):
    return leslie.stable_ages(matrix, int(m) + 1, growth_rate)


@exercise.part(
    Expression("m", label="b"),
    marks=2,
    keep="b",
    ask="For a general $m$, what value of $b$ holds a population steady?",
    why=r"A steady population has $\lambda = 1$.",
    hint=r"Put $\lambda = 1$ in your first answer.",
    check=lambda m, pJ, pA: 1 / parts.cohort_offspring(tables.maturity_matrix(m, 1, pJ, pA)),
)
def replacement(characteristic, lambda_, b):
    return calculus.solve_for(Eq(*(side.subs(lambda_, 1) for side in characteristic.args)), b)

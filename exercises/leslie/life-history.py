"""The best fecundity when breeding costs survival, and the best age at which to breed once."""

from sympy import log

from ecomark.authoring import Equation, Exercise, Expression, Number, multiples, numerics, pick
from ecomark.authoring.parts import leslie as parts
from ecosolve import leslie


def growth(b, p, s, K):
    return parts.spectral_radius([[0, p[0] * b], [p[1], s - b**2 / K]])


def cohort_growth(m, q, a, k):
    """The factor that, over m years, matches what one seed leaves."""
    return numerics.root(lambda x: m * log(x / q) - k * log(m / a), 1e-6, 10)


def fittest(p, s, K):
    return numerics.argmax(lambda b: growth(b, p, s, K), 0, (s * K) ** 0.5)


exercise = Exercise(
    title="The evolution of a life history",
    difficulty=3,
    draw={
        "rate": pick(0.8, 0.9, 1, 1.1, 1.2, 1.5),
        "p0": pick(0.1, 0.2, 0.25, 0.3, 0.4, 0.5),
        "p1": pick(0.4, 0.5, 0.6, 0.75, 0.8),
        "s": lambda rate: multiples(0.05, 10 * rate + 2, min(19, 20 * rate - 1)),
        "K": lambda rate, p0, p1, s: 4 * rate**2 * (rate - s) / (p0 * p1) ** 2,
        "q": pick(0.6, 0.7, 0.8, 0.9),
        "k": pick(2, 3, 4),
        "a": pick(1, 2, 3),
    },
    require={"the cost of breeding is simple": lambda K: K.is_Integer and K <= 500},
    sample={"b": lambda s, K: (0.1, 0.9 * (s * K) ** 0.5), "m": (2, 8)},
    intro=r"""Selection favours the life history with the greatest yearly growth factor $\lambda$.
        A female fish survives from birth to age 1 with probability {{ p0 }}, and from 1 to 2 with
        probability {{ p1 }}. At age 2, and every year after that, she has $b$ daughters. Breeding
        is costly: from age 2 on, her yearly survival is $$g(b) = {{ s }} - \frac{b^2}{ {{ K }} }.$$""",
    closing="""Neither species does best by having as many offspring as it can. The fish gives up
        some to live longer, and the plant gives up some to breed sooner.""",
)
exercise.let(adult=lambda s, K, b: s - b**2 / K, p=lambda p0, p1: (p0, p1))
exercise.let(seeds=lambda m, a, k: (m / a) ** k)


@exercise.part(
    Equation("b lambda"),
    marks=2,
    ask=r"Find the equation that links $\lambda$ and $b$, with any infinite series summed.",
    why="Count yearlings (class 1) and adults (class 2) just before they breed.",
    hint="Write the Euler–Lotka equation, or use a matrix for yearlings and adults.",
    slips={
        "A newborn must survive two years to breed, not one.": lambda b, p1, adult: (
            leslie.characteristic_polynomial([[0, b], [p1, adult]])
        )
    },
    check=lambda b, p, s, K: growth(b, p, s, K),
)
def equation(b, p, adult):
    return leslie.life_table_matrix((0, b), (*p, adult)).then(leslie.characteristic_polynomial)


exercise.let(polynomial=lambda equation: (equation.lhs - equation.rhs).as_numer_denom()[0])


@exercise.part(
    Number(label=r"b\lambda"),
    marks=2,
    ask=r"By implicit differentiation, find the value of the product $b\lambda$ at the best $b$.",
    hint=r"Differentiate with respect to $b$, then put $d\lambda/db = 0$.",
    check=lambda p, s, K: fittest(p, s, K) * growth(fittest(p, s, K), p, s, K),
)
def product(equation, b, lambda_):
    return leslie.best_response(equation, b).map(lambda best: best * lambda_)


@exercise.part(
    Number(label=r"\lambda"),
    marks=2,
    ask=r"Hence find the greatest growth factor. It is a multiple of $0.1$.",
    why=r"Put $b = {{ product }}/\lambda$ into the first equation.",
    hint=r"Eliminate $b$ to leave a cubic in $\lambda$, and try values near 1.",
    check=lambda p, s, K: growth(fittest(p, s, K), p, s, K),
)
def best_rate(polynomial, product, b, lambda_):
    cubic = polynomial.subs(b, product / lambda_).together().as_numer_denom()[0]
    return leslie.greatest_root(cubic)


@exercise.part(
    Number(label="b"),
    marks=1,
    ask="Find the best fecundity $b$.",
    why=r"From the last two parts, $b = {{ product }} / {{ best_rate }}$.",
    hint=r"You know both $b\lambda$ and $\lambda$.",
    check=fittest,
)
def best_births(product, best_rate):
    return product / best_rate


@exercise.part(
    Expression("m", label=r"\lambda"),
    marks=1,
    ask=r"""A plant flowers once, at age $m$, and dies. It survives each year until then with
        probability {{ q }}, and leaves ${{ seeds }}$ seedlings of age 0. Find its $\lambda$.""",
    why=r"""In $m$ years one seedling is replaced by ${{ q }}^m \times {{ seeds }}$ others. That is
        $\lambda^m$, so take the $m$th root.""",
    hint=r"In one generation the population is multiplied by $\lambda^m$.",
    check=lambda m, q, a, k: cohort_growth(m, q, a, k),
)
def plant_rate(q, seeds, m):
    return q * seeds ** (1 / m)


@exercise.part(
    Number(label="m", unit="years"),
    marks=2,
    ask="Treating $m$ as continuous, find the plant's best age at flowering.",
    hint=r"Maximise $\ln\lambda$.",
    check=lambda q, a, k: numerics.argmax(lambda m: cohort_growth(m, q, a, k), 1, 20),
)
def best_age(plant_rate, m):
    return leslie.best_age(plant_rate, m)


exercise.by_hand(
    "maximum",
    marks=2,
    ask=r"Explain why the fish's stationary value of $\lambda$ is a maximum.",
    rubric=[r"Differentiates twice, using $d\lambda/db = 0$.", "Takes the sign from $g'' < 0$."],
    why=r"""Differentiate $\lambda^2 - g(b)\lambda = {{ p0 * p1 }} b$ twice and put $\lambda' = 0$.
        This leaves $(2\lambda - g)\lambda'' = g''\lambda$. Now $\lambda > g$, and
        $g'' = {{ -2 / K }} < 0$, so $\lambda'' < 0$.""",
)

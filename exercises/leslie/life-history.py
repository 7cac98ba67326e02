"""The best fecundity when breeding costs survival, and the best age at which to breed once."""

from ecomark.authoring import Equation, Exercise, Number, multiples, pick
from ecomark.authoring.parts import life_history as history
from ecosolve import leslie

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
        "a": pick(1, 2, 3, 4, 5),
    },
    require={"the cost of breeding is simple": lambda K: K.is_Integer and K <= 500},
    sample={"b": lambda s, K: (0.1, 0.9 * (s * K) ** 0.5), "m": (2, 8)},
    intro=r"""Selection favours the life history with the greatest yearly growth factor $\lambda$.
        A female fish survives her first year with probability {{ p0 }} and her second with
        probability {{ p1 }}. At age 2, and every year after that, she has $b$ daughters. Breeding
        is costly: from age 2 on, her yearly survival is
        $$g(b) = {{ s }} - \frac{b^2}{ {{ K }} }.$$""",
    closing="""Neither species does best by having as many offspring as it can. The fish gives up
        some to live longer, and the plant gives up some to breed sooner.""",
)
exercise.let(adult=lambda s, K, b: s - b**2 / K, p=lambda p0, p1: (p0, p1))
exercise.let(seeds=lambda m, a, k: (m / a) ** k)


@exercise.part(
    Equation("b lambda"),
    marks=2,
    ask=r"""Find the equation that links $\lambda$ and $b$, with $g(b)$ written out and any infinite
        series summed.""",
    why="Count yearlings (class 1) and adults (class 2) just before they breed.",
    hint="Write the Euler–Lotka equation, or use a matrix for yearlings and adults.",
    slips={
        "A newborn must survive two years to breed, not one.": lambda b, p1, adult: (
            leslie.characteristic_polynomial([[0, b], [p1, adult]])
        )
    },
    check=history.growth,
)
def equation(b, p, adult):
    return leslie.life_table_matrix((0, b), (*p, adult)).then(leslie.characteristic_polynomial)


@exercise.part(
    Number(label=r"b\lambda"),
    marks=2,
    ask=r"By implicit differentiation, find the value of the product $b\lambda$ at the best $b$.",
    hint=r"Differentiate with respect to $b$, then put $d\lambda/db = 0$.",
    check=lambda p, s, K: history.fittest(p, s, K) * history.fastest(p, s, K),
)
def product(equation, b, lambda_):
    return leslie.best_response(equation, b).map(lambda best: best * lambda_)


@exercise.part(
    Number(label=r"\lambda"),
    marks=2,
    ask=r"Hence find the greatest growth factor. It is a multiple of $0.1$.",
    why=r"Put $b = {{ product }}/\lambda$ into the first equation.",
    hint=r"Eliminate $b$ to leave a cubic in $\lambda$, and try values near 1.",
    check=history.fastest,
)
def best_rate(equation, product, b, lambda_):
    return leslie.greatest_root(equation.subs(b, product / lambda_))


@exercise.part(
    Number(label="b"),
    marks=1,
    ask="Find the best fecundity $b$.",
    why=r"From the last two parts, $b = {{ product }} / {{ best_rate }}$.",
    hint=r"You know both $b\lambda$ and $\lambda$.",
    check=history.fittest,
)
def best_births(product, best_rate):
    return product / best_rate


exercise.add(history.plant_rate)
exercise.add(history.best_age)
exercise.by_hand(
    "maximum",
    marks=2,
    ask=r"Explain why the fish's stationary value of $\lambda$ is a maximum.",
    rubric=[r"Differentiates twice, using $d\lambda/db = 0$.", "Takes the sign from $g'' < 0$."],
    why=r"""Differentiate $\lambda^2 - g(b)\lambda = {{ p0 * p1 }} b$ twice and put $\lambda' = 0$.
        This leaves $(2\lambda - g)\lambda'' = g''\lambda$. Now $\lambda > g$, and
        $g'' = {{ -2 / K }} < 0$, so $\lambda'' < 0$.""",
)

"""The pure birth process: its first probabilities, its mean, and a birth rate that fades."""

from sympy import exp

from ecomark.authoring import Exercise, Expression, Number, integers, numerics, pick, tenths
from ecomark.authoring.parts.timed import forcing
from ecomark.authoring.parts.timed_checks import birth_chances
from ecosolve import Flow, births, calculus, symbols

t, M = symbols("t M")

exercise = Exercise(
    title="A pure birth process",
    difficulty=2,
    draw={
        "cell": pick("yeast", "algal", "bacterial"),
        "b": tenths(1, 15),
        "n": pick(1, 1, 2, 3),
        "c": pick(0.5, 1, 2, 3, 4),
        "colony": integers(5, 20),
    },
    sample={"t": lambda b: (0, 1.5 / b), "lambda": (1, 3)},
    intro=r"""Each {{ cell }} cell in a dish divides at random at the rate $b = {{ b }}$ per hour,
        and none dies. The probability $p_k(t)$ that there are $k$ cells at time $t$ satisfies
        $$\frac{dp_k}{dt} = b \left((k - 1) p_{k-1} - k p_k\right).$$ At $t = 0$ there
        {{ "is one cell" if n == 1 else "are exactly " ~ n ~ " cells" }}.""",
    closing="""The mean obeys the deterministic law of growth, though any one dish may lag far
        behind it. If the birth rate has a finite integral, the mean levels off with no deaths.""",
)
exercise.let(
    p=lambda n: symbols(f"p_{n} p_{n + 1}"), fading=lambda c, lambda_: c * t * exp(-lambda_ * t)
)


@exercise.part(
    Expression("t"),
    marks=1,
    ask="Find ${{ p[0] }}(t)$.",
    why="No cell dies, so $p_{{{ n - 1 }}} = 0$ and ${{ p[0] }}' = {{ -n * b * p[0] }}$.",
    hint="There can never be fewer cells than at the start, so one term of the equation vanishes.",
    check=lambda b, n, t: birth_chances(b, n, t, 9)[n],
)
def unchanged(b, n, p):
    return calculus.solution(-b * n * p[0], p[0], t, 1).value


@exercise.part(
    Expression("t"),
    marks=3,
    ask="Find ${{ p[1] }}(t)$.",
    why="Put $k = {{ n + 1 }}$, and use the last answer for ${{ p[0] }}$.",
    hint="Put your last answer into the next equation, and use an integrating factor.",
    check=lambda b, n, t: birth_chances(b, n, t, 9)[n + 1],
)
def one_more(b, n, p, unchanged):
    return calculus.solution(b * (n * forcing(unchanged) - (n + 1) * p[1]), p[1], t, 0)


@exercise.part(
    Number(label="t", unit="hours"),
    marks=2,
    ask="At what time is the dish most likely to hold exactly {{ n + 1 }} cells?",
    hint="Set the derivative of your last answer to zero.",
    figure=lambda p, unchanged, one_more, likeliest: births.time_courses(
        {f"${p[0]}$": unchanged, f"${p[1]}$": one_more}, t, 5 * likeliest, "probability"
    ),
    check=lambda b, n: numerics.argmax(lambda time: birth_chances(b, n, time, 9)[n + 1], 0, 2 / b),
)
def likeliest(one_more, p):
    return calculus.maximise(one_more, t, name=str(p[1]), show_value=False).map(lambda top: top.at)


@exercise.part(
    Expression("t", label="M(t)"),
    marks=2,
    ask=r"Find the mean $M(t) = \sum_k k p_k$, by forming a differential equation for it.",
    why=r"""Multiply the equation for $p_k$ by $k$ and add. Shifting the index in the first sum,
        $$M' = b \sum_k \left((k + 1) k - k^2\right) p_k = b M, \qquad M(0) = {{ n }}.$$""",
    hint="Multiply the equation by $k$, sum over $k$, and shift the index in the first sum.",
    check=lambda b, n, t: sum(k * chance for k, chance in enumerate(birth_chances(b, n, t))),
)
def mean(b, n):
    return calculus.solution(b * M, M, t, n).value


@exercise.part(
    Expression("lambda"),
    marks=2,
    ask=r"""A second dish starts with {{ colony }} cells. Its food runs out, so that the rate is
        $b(t) = {{ fading }}$ with $\lambda > 0$. What does its mean number of cells tend to?""",
    why=r"""The same sum gives $M' = b(t) M$, so $M$ tends to ${{ colony }} e^B$, where $B$ is the
        integral of the rate over all time.""",
    hint="The equation for the mean still holds, with $b(t)$ in place of $b$.",
    slips={"The number of cells never falls, even when births stop.": lambda: 0},
    check=lambda fading, colony: numerics.evolve(Flow.of({M: fading * M}), colony, 40),
)
def final_mean(fading, colony):
    return calculus.integral(fading, t, name="B").map(lambda total: colony * exp(total))

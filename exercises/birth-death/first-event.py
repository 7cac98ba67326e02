"""The wait for a first event, when its rate rises, falls or fades away."""

from sympy import Rational, exp

from ecomark.authoring import Exercise, Expression, Number, integers, numerics, pick, tenths
from ecomark.authoring.parts.births import still_waiting, while_waiting
from ecosolve import births, calculus, symbols

t, c = symbols("t c")
HALF = Rational(1, 2)

exercise = Exercise(
    title="Waiting for the first event",
    difficulty=2,
    cases=("rising", "falling"),
    draw={
        "seed": pick("poppy seed", "fairy shrimp egg", "fern spore"),
        "a": lambda case: (
            pick(0.02, 0.04, 0.08, 0.1, 0.18, 0.2, 0.32, 0.4, 0.5, 0.72, 2)
            if case == "rising"
            else integers(2, 4)
        ),
        "delay": lambda case: 0 if case == "rising" else integers(2, 10),
        "q0": tenths(2, 20),
    },
    sample={"lambda": (0.4, 2)},
    intro=r"""A dormant {{ seed }} is wetted at $t = 0$, with time in weeks. If it is still dormant
        at time $t$, it wakes in the next short interval $\delta t$ with probability
        $p(t) \, \delta t$, where $$p(t) = {{ rate }}.$$""",
    closing="""Waking is certain only if the integral of the rate grows without limit. A rate that
        fades fast enough leaves part of the population dormant for ever.""",
)
exercise.let(
    rate=lambda case, a, delay: a * t if case == "rising" else a / (t + delay),
    fading=lambda q0, lambda_: q0 * exp(-lambda_ * t),
)


@exercise.part(
    Expression("t", label="P(t)"),
    marks=2,
    ask="Find the probability $P(t)$ that it is still dormant at time $t$.",
    why=r"""To be dormant at $t + \delta t$ it must be dormant at $t$ and then not wake:
        $P(t + \delta t) = P(t) (1 - p(t) \, \delta t)$. In the limit, $P' = -p(t) P$.""",
    hint="Show that $P' = -p(t) P$, and separate the variables.",
    slips={
        "The rate changes, so integrate it: do not multiply it by t.": lambda rate: exp(-rate * t),
        "This is the chance that it has woken.": lambda rate: 1 - births.survival(rate, t).value,
    },
    check=lambda rate, t: still_waiting(rate, t),
)
def dormant(rate):
    return births.survival(rate, t)


@exercise.part(
    Number(unit="weeks"),
    marks=1,
    ask="Many are wetted together. By what time have half of them woken?",
    hint="Solve $P(t) = 1/2$.",
    check=lambda rate: numerics.root(lambda time: still_waiting(rate, time) - 0.5, 0.01, 12),
)
def median(dormant):
    return births.time_at_chance(dormant, t, HALF)


@exercise.part(
    Number(unit="weeks"),
    marks=2,
    ask=r"""Find the mean time to waking.{% if case == "rising" %} You may use
        $\int_0^\infty e^{-x^2} \, dx = \sqrt{\pi}/2$.{% endif %}""",
    why=r"""The time of waking has density $-P'(t)$. Integrating $-t P'(t)$ by parts shows that its
        mean is $\int_0^\infty P \, dt$.""",
    hint="The mean wait is the area under the graph of $P$.",
    slips={
        "This is the median, which differs from the mean.": lambda rate: (
            births.time_at_chance(births.survival(rate, t).value, t, HALF).value
        )
    },
    figure=lambda dormant, mean: births.time_courses(
        {"": dormant}, t, 3 * mean, "$P$", caption="The mean wait is the area under the curve."
    ),
    check=lambda rate: while_waiting(rate),
)
def mean(dormant):
    return births.mean_wait(dormant, t)


@exercise.part(
    Number(label="c", unit="per week"),
    marks=1,
    ask="What constant rate $p(t) = c$ would give the same mean time to waking?",
    why=r"""At a constant rate $P = e^{-ct}$, and the area under it is $1/c$. So $c$ is the
        reciprocal of {{ mean }}.""",
    hint="Find the mean wait for a constant rate $c$ first.",
    check=lambda rate: 1 / while_waiting(rate),
)
def constant_rate(mean):
    return calculus.solve_for(births.mean_wait(exp(-c * t), t).value - mean, c).value


@exercise.part(
    Expression("lambda"),
    marks=2,
    ask=r"""Where the ground dries out, the rate is instead $p(t) = {{ fading }}$, with
        $\lambda > 0$. Find the probability that the {{ seed }} never wakes.""",
    why=r"This is the limit of $P(t)$, which is $\exp\left(-\int_0^\infty p \, dt\right)$.",
    hint=r"Find $P(t)$ for this rate, and let $t \to \infty$.",
    check=lambda fading: still_waiting(fading, 100),
)
def never(fading):
    return births.chance_of_never(fading, t)

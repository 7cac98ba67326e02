"""The wait for a first event, when its rate rises, falls or fades away."""

from sympy import Rational, exp

from ecomark.authoring import Exercise, Expression, Number, integers, numerics, pick, tenths
from ecomark.authoring.parts import timed
from ecomark.authoring.parts.timed_checks import still_waiting, while_waiting
from ecosolve import births, calculus, symbols

t, c = symbols("t c")
SLOPES = pick(0.02, 0.04, 0.08, 0.1, 0.18, 0.2, 0.32, 0.4, 0.5, 0.72, 2)

exercise = Exercise(
    title="Waiting for the first event",
    difficulty=2,
    cases=("rising", "falling"),
    draw={
        "seed": pick("poppy seed", "fairy shrimp egg", "fern spore"),
        "a": lambda case: SLOPES if case == "rising" else integers(2, 4),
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
exercise.add(
    timed.waiting,
    ask="Find the probability $P(t)$ that it is still dormant at time $t$.",
    why=r"""To be dormant at $t + \delta t$ it must be dormant at $t$ and then not wake:
        $P(t + \delta t) = P(t) (1 - p(t) \, \delta t)$. In the limit, $P' = -p(t) P$.""",
    slips={timed.NOT_INTEGRATED: lambda rate: exp(-rate * t)},
)


@exercise.part(
    Number(unit="weeks"),
    marks=1,
    ask="Many are wetted together. By what time have half of them woken?",
    hint="Solve $P(t) = 1/2$.",
    check=lambda rate: numerics.root(lambda time: still_waiting(rate, time) - 0.5, 0.01, 12),
)
def median(waiting):
    return births.time_at_chance(waiting, t, Rational(1, 2))


exercise.add(
    timed.mean_wait,
    ask=r"""Find the mean time to waking, in weeks.{% if case == "rising" %} You may use
        $\int_0^\infty e^{-x^2} \, dx = \sqrt{\pi}/2$.{% endif %}""",
    figure=lambda waiting, mean_wait: births.time_courses(
        {"": waiting}, t, 3 * mean_wait, "$P$", caption="The mean is the area under the curve."
    ),
)


@exercise.part(
    Number(label="c", unit="per week"),
    marks=1,
    ask="What constant rate $p(t) = c$ would give the same mean time to waking?",
    why=r"""At a constant rate $P = e^{-ct}$, and the area under it is $1/c$. So $c$ is the
        reciprocal of {{ mean_wait }}.""",
    hint="Find the mean wait for a constant rate $c$ first.",
    check=lambda rate: 1 / while_waiting(rate),
)
def constant_rate(mean_wait):
    return calculus.solve_for(births.mean_wait(exp(-c * t), t).value - mean_wait, c).value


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

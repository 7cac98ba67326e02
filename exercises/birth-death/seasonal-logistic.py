"""Logistic growth at a rate that changes sign with the seasons."""

from sympy import cos, pi, sin

from ecomark.authoring import Diagram, Exercise, Expression, Number, multiples, numerics, pick
from ecomark.authoring.parts import timed
from ecomark.authoring.parts.timed_checks import accumulated, course, direction
from ecosolve import Flow, algebra, births, calculus, symbols
from ecosolve.births import logistic_from_gain

t, N = symbols("t N")
TRENDS = {"fills": 1, "dies out": -1, "cycles": 0, "overshoots": 2}
FATES = {trend: name for name, trend in TRENDS.items()}


def graph(option, side, gain, drift, K, N0, T):
    size = logistic_from_gain(gain + TRENDS[option] * abs(drift) * t, K, N0).value
    capacity = 1 + side * sin(2 * pi * t / T) / 4 if option == "overshoots" else 1
    return births.outline(size * capacity, t, T, 6, K)


exercise = Exercise(
    title="Logistic growth through the seasons",
    difficulty=2,
    decimals=True,
    model=lambda rate, K: Flow.of({N: rate * N * (1 - N / K)}),
    cases=("fills", "dies out"),
    draw={
        "animal": pick("pond snails", "house mice", "copepods"),
        "T": pick(1, 12),
        "A": lambda T: multiples(1, 3, 9) if T == 1 else multiples(0.1, 3, 8),
        "side": pick(1, -1),
        "K": multiples(100, 3, 20),
        "N0": lambda K: pick(*(K / n for n in (2, 3, 4, 5) if K % n == 0)),
        "drift": lambda case, T: TRENDS[case] * 3 / (5 * T),
    },
    sample={"t": lambda T: (0, 2 * T)},
    intro=r"""A population of $N(t)$ {{ animal }} grows in summer and shrinks in winter. With time
        in {{ "years" if T == 1 else "months" }}, $$\frac{dN}{dt} = \rho(t) N \left(1 -
        \frac{N}{{{ K }}}\right), \qquad \rho(t) = {{ side * A }} {{ wave }},$$
        and $N(0) = {{ N0 }}$.""",
    closing=r"""When $\rho$ averages zero, each winter exactly undoes the summer and the population
        never forgets where it began. The least bias in that average decides its fate.""",
)
exercise.let(
    wave=lambda T: cos(2 * pi * t / T),
    rate=lambda side, A, wave: side * A * wave,
    changed=lambda rate, drift, K: Flow.of({N: (rate + drift) * N * (1 - N / K)}),
)


@exercise.part(
    Expression("t", label="Q(t)"),
    marks=1,
    ask=r"Find $Q(t) = \int_0^t \rho(s) \, ds$.",
    hint="Remember to divide by the coefficient of $t$ inside the cosine.",
    slips={"Divide by the frequency.": lambda side, A, T: side * A * sin(2 * pi * t / T)},
    check=lambda rate, t: accumulated(rate, t),
)
def gain(rate):
    return calculus.integral(rate, t, 0, t, "Q(t)")


exercise.add(timed.population, marks=3, solve=lambda gain, K, N0: logistic_from_gain(gain, K, N0))


@exercise.part(
    Number(label="t"),
    marks=1,
    ask="At what time $t > 0$ does the population first reach its greatest value?",
    why=r"$N$ stays between 0 and {{ K }}, so it rises exactly while $\rho > 0$.",
    hint=r"The population peaks when $\rho$ turns negative, not when $\rho$ peaks.",
    check=lambda model, N0, T: numerics.argmax(course(model, N0, T), 0, T),
)
def peak(rate, T):
    return births.turning_time(rate, t, T)


exercise.add(timed.greatest)
exercise.add(timed.least)


@exercise.part(
    Diagram(list(TRENDS), graph),
    marks=1,
    ask=r"A change of climate makes the rate $\rho(t) + {{ drift }}$. Which graph shows $N(t)$?",
    why=r"""$Q(t)$ gains the term ${{ drift * t }}$, which outgrows the wave. The formula for $N$ in
        terms of $Q$ still holds, so $N$ tends to {{ K if drift > 0 else 0 }}.""",
    hint="What does $Q(t)$ do in the long run now?",
    check=lambda changed, T, N0: FATES[direction(changed, T, N0)],
)
def new_climate(rate, drift, T):
    return FATES[algebra.sign(births.mean_rate(rate + drift, t, T).value)]

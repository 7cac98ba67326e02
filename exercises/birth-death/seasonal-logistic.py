"""Logistic growth at a rate that changes sign with the seasons."""

from sympy import Rational, cos, pi, sin

from ecomark.authoring import Diagram, Exercise, Expression, Number, multiples, numerics, pick
from ecomark.authoring.parts.births import accumulated, course, extremes
from ecosolve import Flow, births, calculus, symbols

t, N = symbols("t N")
TRENDS = {"fills": 1, "dies out": -1, "cycles": 0}


def graph(option, gain, drift, K, N0, T):
    # The last option is what a seasonal capacity would do.
    curve = births.logistic_from_gain(gain + TRENDS.get(option, 1) * abs(drift) * t, K, N0).value
    curve *= 1 if option in TRENDS else 1 + gain / (4 * abs(gain.subs(t, T / 4)))
    return births.time_courses({"": curve}, t, 6 * T, "$N$", levels=[K], period=T)


def simulated(rate, drift, K, N0, T):
    share = numerics.evolve(Flow.of({N: (rate + drift) * N * (1 - N / K)}), N0, 20 * T) / K
    return "fills" if share > 0.99 else "dies out" if share < 0.01 else "cycles"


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
        "N0": lambda K: pick(*(K * Rational(1, n) for n in (2, 3, 4, 5))),
        "drift": lambda case, T: TRENDS[case] * Rational(3, 5) / T,
    },
    require={"the first population is whole": lambda N0: N0.is_Integer},
    sample={"t": lambda T: (0, 2 * T)},
    intro=r"""A population of $N(t)$ {{ animal }} grows in summer and shrinks in winter. With time
        in {{ "years" if T == 1 else "months" }}, $$\frac{dN}{dt} = \rho(t) N \left(1 -
        \frac{N}{{{ K }}}\right), \qquad \rho(t) = {{ rate }},$$ and $N(0) = {{ N0 }}$.""",
    closing=r"""When $\rho$ averages zero, each winter exactly undoes the summer and the population
        never forgets where it began. The least bias in that average decides its fate.""",
)
exercise.let(
    rate=lambda side, A, T: side * A * cos(2 * pi * t / T),
    trough=lambda rate, T: births.turning_time(rate, t, T, peak=False),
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


@exercise.part(
    Expression("t", label="N(t)"),
    marks=3,
    ask="Find $N(t)$.",
    hint="Separate the variables. The result is the usual logistic curve with $Q(t)$ for $rt$.",
    slips={
        "The rate changes, so integrate it: do not multiply it by t.": lambda rate, K, N0: (
            births.logistic_from_gain(rate * t, K, N0).value
        )
    },
    check=lambda model, N0, t: numerics.evolve(model, N0, t),
)
def population(gain, K, N0):
    return births.logistic_from_gain(gain, K, N0)


@exercise.part(
    Number(label="t"),
    marks=1,
    ask="At what time $t > 0$ does the population first reach its greatest value?",
    why=r"$N$ stays between 0 and {{ K }}, so it rises exactly while $\rho > 0$.",
    hint=r"The population peaks when $\rho$ turns negative, not when $\rho$ peaks.",
    slips={"The population is least at this time.": lambda trough: trough},
    check=lambda model, N0, T: numerics.argmax(course(model, N0, T), 0, T),
)
def peak(rate, T):
    return births.turning_time(rate, t, T)


@exercise.part(
    Number(label=r"N_{\max}"),
    marks=1,
    ask="Find the greatest value of $N$.",
    why="Put $t = {{ peak }}$, when $Q = {{ gain.subs(t, peak) | approx }}$, into $N(t)$.",
    hint="Put that time into your formula for $N(t)$.",
    slips={"The population never reaches its capacity.": lambda K: K},
    check=lambda model, N0, T: extremes(model, N0, T)[1],
)
def greatest(population, peak):
    return population.subs(t, peak)


@exercise.part(
    Number(label=r"N_{\min}"),
    marks=1,
    ask="Find the least value of $N$.",
    why="""{{ working_of("trough") }} Then $Q = {{ gain.subs(t, trough) }}$.""",
    hint="$N$ is least when $Q$ is.",
    figure=lambda population, K, T: births.time_courses(
        {"": population}, t, 2 * T, "$N$", levels=[K], caption="The dotted line is the capacity."
    ),
    check=lambda model, N0, T: extremes(model, N0, T)[0],
)
def least(population, trough):
    return population.subs(t, trough)


@exercise.part(
    Diagram([*TRENDS, "crosses the capacity"], graph),
    marks=1,
    ask=r"""A change of climate makes the rate ${{ rate + drift }}$. Which graph now shows $N(t)$?
        The dotted line is $N = {{ K }}$.""",
    why=r"""$Q(t)$ gains the term ${{ drift * t }}$, and so tends to
        ${{ "" if drift > 0 else "-" }}\infty$. The formula for $N$ in terms of $Q$ still holds, so
        $N$ tends to {{ K if drift > 0 else 0 }}, with swings that shrink. It cannot cross the
        steady state $N = {{ K }}$.""",
    hint="What does $Q(t)$ do in the long run now?",
    check=simulated,
)
def new_climate(rate, drift, T):
    trend = births.mean_rate(rate + drift, t, T).value
    return "fills" if trend > 0 else "dies out" if trend < 0 else "cycles"

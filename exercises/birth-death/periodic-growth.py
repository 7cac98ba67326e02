"""A periodic growth rate: its mean alone decides between explosion, collapse and a cycle."""

from sympy import cos, exp, pi, sin

from ecomark.authoring import Condition, Diagram, Exercise, Expression, multiples, numerics, pick
from ecomark.authoring.parts.births import accumulated
from ecosolve import Flow, algebra, births, calculus, symbols

t, N = symbols("t N")
FATES = {"explosion": 1, "cycle": 0, "collapse": -1}
STARTS = {"rises": 1, "falls": -1}
# For each period: the story, the peak birth rates, and the sizes of the mean growth rate.
SETTINGS = {
    1: ("voles", "year", multiples(1, 4, 9), (0.2, 0.25, 0.3, 0.4)),
    12: ("water fleas", "month", multiples(0.1, 4, 8), (0.02, 0.03, 0.04)),
    24: ("algal cells", "hour", multiples(0.04, 5, 9), (0.01, 0.02)),
}


def behaviour(trend, opening):
    fate = next(name for name in FATES if FATES[name] == trend)
    return f"{fate}, {'rises' if opening > 0 else 'falls'}"


def graph(option, B, T, N0, size):
    fate, start = option.split(", ")
    wave = STARTS[start] * B * T / (4 * pi) * sin(2 * pi * t / T)
    curve = N0 * exp(FATES[fate] * size * t + wave)
    return births.time_courses({"": curve}, t, 3 * T, "$N$", levels=[N0], period=T)


def simulated(model, T):
    early, late = (numerics.evolve(model, 1, time) - 1 for time in (T / 50, T))
    return behaviour((late > 1e-6) - (late < -1e-6), early)


exercise = Exercise(
    title="Growth that follows a cycle",
    difficulty=2,
    decimals=True,
    model=lambda rate: Flow.of({N: rate * N}),
    cases=tuple(FATES),
    draw={
        "T": pick(*SETTINGS),
        "wave": pick("sin", "cos"),
        "B": lambda T: SETTINGS[T][2],
        "size": lambda T: pick(*SETTINGS[T][3]),
        "d": lambda case, B, size: B / 2 - FATES[case] * size,
        "N0": multiples(100, 1, 9),
        "s": lambda T: pick(T / 4, 3 * T / 4),
    },
    integers="k",
    sample={"t": lambda T: (0, 2 * T), "k": (0, 5)},
    intro=r"""A population of $N(t)$ {{ story[0] }} has a birth rate that varies with period
        $T = {{ T }}$, where time is in {{ story[1] }}s: $$\frac{dN}{dt} = r(t) N, \qquad r(t) =
        B {{ shape }} - {{ d }}.$$ At the start $N(0) = {{ N0 }}$.""",
    closing="""The swings within each period have no lasting effect: only the mean rate matters. A
        true cycle needs that mean to be exactly zero, which nothing in this model maintains.""",
)
exercise.let(
    story=lambda T: SETTINGS[T][:2],
    shape=lambda wave, T: {"sin": sin, "cos": cos}[wave](pi * t / T) ** 2,
    rate=lambda B, shape, d: B * shape - d,
    opening=lambda rate: rate.subs(t, 0),
)


@exercise.part(
    Expression("B", label="R"),
    marks=2,
    ask="Find the mean $R$ of the growth rate $r(t)$ over one period.",
    hint="Use a double-angle formula. A cosine averages to zero over its period.",
    slips={"The square of a sine or cosine does not average to zero.": lambda d: -d},
    check=lambda rate, T: accumulated(rate, T) / T,
)
def mean_rate(rate, T):
    return births.mean_rate(rate, t, T)


@exercise.part(
    Condition("B"),
    marks=1,
    ask="For which $B > 0$ does the population grow without limit?",
    why="Each period multiplies $N$ by $e^{RT}$, so it grows without limit when ${{ mean_rate }} > 0$.",
    hint="By what factor does the population change over one whole period?",
    check=lambda model, T: numerics.evolve(model, 1, T) > 1,
)
def explodes(mean_rate, B):
    return algebra.holds_when(mean_rate > 0, {B})


@exercise.part(
    Expression("t", label="N(t)"),
    marks=2,
    ask="From now on $B = {{ B }}$. Find $N(t)$.",
    hint="Separate the variables, and use the double-angle formula again.",
    slips={"Integrate the rate: do not multiply it by t.": lambda N0, rate: N0 * exp(rate * t)},
    check=lambda model, N0, t: numerics.evolve(model, N0, t),
)
def population(rate, N0):
    return calculus.solution(rate * N, N, t, N0)


@exercise.part(
    Expression("k"),
    marks=2,
    ask="""A census is taken at each time $t = {{ k * T + s }}$, for $k = 0, 1, 2$ and so on. Find
        the population at census $k$, in a form with no sine or cosine.""",
    hint="Show that $N(kT + s) = e^{kRT} N(s)$.",
    check=lambda model, N0, T, k, s: numerics.evolve(model, N0, k * T + s),
)
def census(population, mean_rate, T, k, s):
    return births.after_periods(population, t, mean_rate, T, k, s)


@exercise.part(
    Diagram([f"{fate}, {start}" for fate in FATES for start in STARTS], graph),
    marks=1,
    ask="Which graph shows $N(t)$? The dotted line marks $N(0)$.",
    why="""The mean rate is $R = {{ mean_rate }}$, so after each period $N$ is
        {{ "higher than" if mean_rate > 0 else "lower than" if mean_rate < 0 else "the same as" }}
        before. Since $r(0) = {{ opening }}$, it {{ "rises" if opening > 0 else "falls" }} at first.""",
    hint="The sign of $R$ gives the trend, and the sign of $r(0)$ gives the first move.",
    check=simulated,
)
def which_graph(mean_rate, opening):
    return behaviour(algebra.sign(mean_rate), opening)

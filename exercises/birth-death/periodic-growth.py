"""A periodic growth rate: its mean alone decides between explosion, collapse and a cycle."""

from sympy import cos, exp, pi, sin

from ecomark.authoring import Condition, Diagram, Exercise, Expression, multiples, numerics, pick
from ecomark.authoring.parts import timed
from ecomark.authoring.parts.timed_checks import accumulated, direction
from ecosolve import Flow, algebra, births, symbols

t, N = symbols("t N")
FATES = {"explosion": 1, "cycle": 0, "collapse": -1}
# Each graph is named by the signs of its trend and of its first move.
GRAPHS = {f"{trend} {start}": (trend, start) for trend in (1, 0, -1) for start in (1, -1)}
PEAKS = {1: multiples(1, 4, 9), 12: multiples(0.1, 4, 8), 24: multiples(0.04, 5, 9)}
MEANS = {1: pick(0.2, 0.25, 0.3, 0.4), 12: pick(0.02, 0.03, 0.04), 24: pick(0.01, 0.02)}


def graph(option, B, T, N0, size):
    trend, start = GRAPHS[option]
    gain = trend * size * t + start * B * T / (4 * pi) * sin(2 * pi * t / T)
    return births.outline(N0 * exp(gain), t, T, 3, N0)


exercise = Exercise(
    title="Growth that follows a cycle",
    difficulty=2,
    decimals=True,
    model=lambda rate: Flow.of({N: rate * N}),
    cases=tuple(FATES),
    draw={
        "story": pick((1, "voles", "years"), (12, "mites", "months"), (24, "diatoms", "hours")),
        "T": lambda story: story[0],
        "wave": pick("sin", "cos"),
        "B": lambda T: PEAKS[T],
        "size": lambda T: MEANS[T],
        "d": lambda case, B, size: B / 2 - FATES[case] * size,
        "N0": multiples(100, 1, 9),
        "s": lambda T: pick(T / 4, 3 * T / 4),
    },
    integers="k",
    sample={"t": lambda T: (0, 2 * T), "k": (0, 5)},
    intro=r"""A population of $N(t)$ {{ story[1] }} has a birth rate that varies with period
        $T = {{ T }}$, where time is in {{ story[2] }}: $$\frac{dN}{dt} = r(t) N, \qquad r(t) =
        B {{ shape }} - {{ d }}, \qquad N(0) = {{ N0 }}.$$""",
    closing="""The swings within each period have no lasting effect: only the mean rate matters. A
        true cycle needs that mean to be exactly zero, which nothing in this model maintains.""",
)
exercise.let(shape=lambda wave, T: {"sin": sin, "cos": cos}[wave](pi * t / T) ** 2)
exercise.let(rate=lambda B, shape, d: B * shape - d, r0=lambda rate: rate.subs(t, 0))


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
    why="Each period multiplies $N$ by $e^{RT}$, so we need ${{ mean_rate }} > 0$.",
    hint="By what factor does the population change over one whole period?",
    check=lambda model, T: numerics.evolve(model, 1, T) > 1,
)
def explodes(mean_rate, B):
    return algebra.holds_when(mean_rate > 0, {B})


exercise.add(timed.population, ask="From now on $B = {{ B }}$. Find $N(t)$.")


@exercise.part(
    Expression("k"),
    marks=2,
    ask="""Use your formula for $N(t)$ to find the population at the census times
        $t = {{ k * T + s }}$, where $k$ is whole.""",
    hint="Put that time into $N(t)$. The wave has the same value at every census.",
    check=lambda model, N0, T, k, s: numerics.evolve(model, N0, k * T + s),
)
def census(population, T, k, s):
    return births.after_periods(population, t, T, k, s)


@exercise.part(
    Diagram(list(GRAPHS), graph),
    marks=1,
    ask="Which graph shows $N(t)$? The dotted line marks $N(0)$.",
    why="""Each period multiplies $N$ by {{ exp(mean_rate * T) | approx }}. Since $r(0) = {{ r0 }}$,
        it {{ "rises" if r0 > 0 else "falls" }} at first.""",
    hint="The sign of $R$ gives the trend, and the sign of $r(0)$ gives the first move.",
    check=lambda model, T: f"{direction(model, T)} {direction(model, T / 50)}",
)
def which_graph(mean_rate, r0):
    return f"{algebra.sign(mean_rate)} {algebra.sign(r0)}"

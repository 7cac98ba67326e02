"""Logistic growth towards a carrying capacity that moves: every start leads to one cycle."""

from sympy import cos, exp, pi, sin

from ecomark.authoring import Exercise, Expression, Number, fractions, multiples, numerics, pick
from ecomark.authoring.parts.births import accumulated, extremes
from ecosolve import Flow, births, calculus, symbols

t, N, u = symbols("t N u")

exercise = Exercise(
    title="A carrying capacity that moves",
    difficulty=3,
    model=lambda rho, K: Flow.of({N: rho * N * (1 - N / K)}),
    draw={
        "animal": pick("rotifers", "aphids", "brine shrimps"),
        "rates": pick((1, 1), (2, 1), (1, 2), (3, 1), (2, 2), (3, 4), (4, 3)),
        "rho": lambda rates: rates[0],
        "omega": lambda rates: rates[1],
        "wave": pick("cos", "sin"),
        "swing": fractions(0.2, 0.8, (2, 3, 4, 5)),
        "K0": multiples(10, 2, 12),
        "N0": lambda K0: pick(K0 / 10, K0 / 5, K0 / 2),
    },
    sample={"u": lambda K0: (2 / K0, 9 / K0)},
    intro=r"""The food of $N(t)$ thousand {{ animal }} comes and goes with period $T = {{ T }}$, in
        scaled time: $$\frac{dN}{dt} = {{ rho }} N \left(1 - \frac{N}{K(t)}\right), \qquad K(t) =
        {{ K }}.$$""",
    closing="""Whatever its start, the population is drawn to one cycle. It follows the capacity
        late and with smaller swings, and the slower it grows the less closely it follows.""",
)
exercise.let(
    T=lambda omega: 2 * pi / omega,
    K=lambda K0, swing, wave, omega: K0 / (1 + swing * {"cos": cos, "sin": sin}[wave](omega * t)),
    lasting=lambda population: births.lasting_part(1 / population, t),
)


@exercise.part(
    Expression("u t", label="du/dt"),
    marks=2,
    ask="Let $u = 1/N$. Find $du/dt$ in terms of $u$ and $t$.",
    hint="By the chain rule, $u' = -N'/N^2$.",
    slips={"The derivative of 1/N has a minus sign.": lambda rho, K: rho * u - rho / K},
    check=lambda model, u, t: -(u**2) * model.rules[0].subs({N: 1 / u, symbols("t")[0]: t}),
)
def reciprocal(model):
    return calculus.linearised(model.rules[0], N, u, t)


@exercise.part(
    Expression("t", label="G(t)"),
    marks=2,
    ask=r"Find $G(t) = \int_0^t \frac{{{ rho * exp(rho * s) }}}{K(s)} \, ds$.",
    keep="s",
    hint="Integrate the product of the exponential and the wave by parts twice.",
    check=lambda weight, t: accumulated(weight, t),
)
def exposure(weight):
    return calculus.integral(weight, t, 0, t)


exercise.let(weight=lambda rho, K: rho * exp(rho * t) / K)


@exercise.part(
    Expression("t", label="N(t)"),
    marks=2,
    ask="Hence find $N(t)$ when $N(0) = {{ N0 }}$.",
    hint="Solve the equation for $u$ by an integrating factor. $G$ is the integral that you need.",
    check=lambda model, N0, t: numerics.evolve(model, N0, t),
)
def population(exposure, rho, N0):
    return births.logistic_from_exposure(exposure, rho, t, N0)


@exercise.part(
    Number(label="N(0)"),
    marks=2,
    ask="For which other, positive, value of $N(0)$ is the solution periodic?",
    hint="Write the solution for a general $N(0)$, and ask that $N(T) = N(0)$.",
    slips={"The population lags behind its capacity, so it is not K(0).": lambda K: K.subs(t, 0)},
    check=lambda model, N0, T: numerics.evolve(model, N0, 8 * T),
)
def cycle_start(exposure, rho, T):
    return births.cycle_start(exposure, rho, t, T)


@exercise.part(
    Number(label=r"N_{\max}"),
    marks=2,
    ask="Find the greatest value of $N$ on this periodic solution.",
    why="""Once the exponential has died away, every solution has $$u = {{ lasting }}.$$
        {{ working }} $N$ is greatest when $u$ is least, and is the reciprocal of that value.""",
    hint=r"$1/N$ is a constant plus $a \cos + b \sin$, a wave of amplitude $\sqrt{a^2 + b^2}$.",
    slips={
        "This is the greatest capacity, which N never reaches.": lambda K0, swing: K0 / (1 - swing)
    },
    check=lambda model, N0, T: extremes(model, N0, T, 7)[1],
)
def greatest(lasting):
    return births.wave_range(lasting, t).map(lambda ends: 1 / ends[0])


exercise.by_hand(
    "sketch",
    marks=3,
    ask="Sketch $K(t)$ and the solution with $N(0) = {{ N0 }}$ on the same axes, over three periods.",
    why="$N$ rises while it is below $K$ and falls while it is above, so it turns where they cross.",
    rubric=[
        "$N$ rises from {{ N0 }} and settles into a cycle with the same period as $K$.",
        "The cycle has smaller swings than $K$, and peaks later.",
        "$N$ turns exactly where it crosses $K$.",
    ],
    figure=lambda population, K, T: births.time_courses(
        {"$N$": population, "$K$": K}, t, 3 * T, "thousands"
    ),
)

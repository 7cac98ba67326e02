"""Logistic growth towards a carrying capacity that moves: every start leads to one cycle."""

from sympy import cos, exp, pi, sin, together

from ecomark.authoring import Exercise, Expression, Number, fractions, multiples, numerics, pick
from ecomark.authoring.parts import timed
from ecomark.authoring.parts.timed_checks import accumulated, extremes
from ecosolve import Flow, births, calculus, symbols

t, N, u = symbols("t N u")

exercise = Exercise(
    title="A carrying capacity that moves",
    difficulty=3,
    model=lambda rho, K: Flow.of({N: rho * N * (1 - N / K)}),
    draw={
        "animal": pick("rotifers", "aphids", "brine shrimps"),
        "rho": pick(1, 2, 3, 4),
        "omega": lambda rho: pick(*{1: (1, 2), 2: (1, 2), 3: (1, 4), 4: (2, 3)}[rho]),
        "wave": pick("cos", "sin"),
        "swing": fractions(0.2, 0.8, (2, 3, 4, 5)),
        "K0": multiples(10, 2, 12),
        "N0": lambda K0: pick(K0 / 10, K0 / 5, K0 / 2),
    },
    sample={"u": lambda K0: (2 / K0, 9 / K0)},
    intro=r"""The food of some {{ animal }} comes and goes with period $T = {{ T }}$. In scaled
        units their density $N(t)$ obeys
        $$\frac{dN}{dt} = {{ rho }} N (1 - N/K(t)), \qquad K(t) = {{ K }}.$$""",
    closing="""Whatever its start, the population is drawn to one cycle. It follows the capacity
        late and with smaller swings, and the slower it grows the less closely it follows.""",
)
exercise.let(shape=lambda wave, omega: {"cos": cos, "sin": sin}[wave](omega * t))
exercise.let(K=lambda K0, swing, shape: K0 * swing.q / (swing.q + swing.p * shape))
exercise.let(T=lambda omega: 2 * pi / omega, weight=lambda rho, K: rho * exp(rho * t) / K)
exercise.let(lasting=lambda population: births.lasting_part(1 / population, t))


@exercise.part(
    Expression("u t", label="du/dt"),
    marks=2,
    ask="Let $u = 1/N$. Find $du/dt$ in terms of $u$ and $t$.",
    hint="By the chain rule, $u' = -N'/N^2$.",
    slips={"The derivative of 1/N has a minus sign.": lambda rho, K: rho * u - rho / K},
    check=lambda model, u, t: -(u**2) * numerics.rule(numerics.at(model, t=t))(1 / u),
)
def reciprocal(model):
    return calculus.linearised(model.rules[0], N, u, t)


@exercise.part(
    Expression("t", label="G(t)"),
    marks=2,
    ask=r"Find $G(t) = \int_0^t \frac{{{ rho }} e^{{{ rho }} s}}{K(s)} \, ds$.",
    hint="Integrate the product of the exponential and the wave by parts twice.",
    check=lambda weight, t: accumulated(weight, t),
)
def exposure(weight):
    return calculus.integral(weight, t, 0, t)


exercise.add(
    timed.population,
    ask="Hence find $N(t)$ when $N(0) = {{ N0 }}$.",
    hint="Solve the equation for $u$ by an integrating factor. $G$ is the integral that you need.",
    solve=lambda exposure, rho, N0: births.logistic_from_exposure(exposure, rho, t, N0),
)


@exercise.part(
    Number(label="N(0)"),
    marks=2,
    ask="What positive value would $N(0)$ need for the solution to be periodic?",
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
    slips={"N never reaches the greatest capacity.": lambda K0, swing: K0 / (1 - swing)},
    check=lambda model, N0, T: extremes(model, N0, T, 7)[1],
)
def greatest(lasting):
    return births.wave_range(lasting, t).map(lambda ends: 1 / together(ends[0]))


exercise.by_hand(
    "sketch",
    marks=2,
    ask="Sketch $K(t)$, and $N(t)$ from $N(0) = {{ N0 }}$, on the same axes over three periods.",
    rubric=["$N$ settles to a smaller, later cycle than $K$.", "$N$ turns where it crosses $K$."],
    figure=lambda population, K, T: births.time_courses({"N": population, "K": K}, t, 3 * T, ""),
)

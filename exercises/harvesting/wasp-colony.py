"""When a colony should stop raising workers and start raising queens."""

import math

import sympy as sp

from ecomark.authoring import Exercise, Expression, Flow, Number, multiples, numerics, pick
from ecosolve import calculus, harvest

exercise = Exercise(
    title="Workers or queens?",
    difficulty=3,
    model=Flow("dW/dt = r W"),
    draw={
        "r": pick(0.2, 0.25, 0.4, 0.5),
        "T": lambda r: multiples(1, max(12, 4 / r), min(26, 8 / r)),
        "W0": pick(2, 4, 5, 10),
        "c": pick(0.1, 0.2, 0.3, 0.5),
        # Large enough that the first best time is no rounding of the second.
        "d": lambda r: multiples(0.05, 7 * r, 12 * r),
    },
    sample={"s": lambda T: (0, T)},
    intro=r"""A wasp colony starts a season of {{ T }} weeks with {{ W0 }} workers. Until the time
        $t = s$ it raises only workers, whose number obeys {{ model }} From then on it raises only
        queens, which start from none and obey $dQ/dt = {{ c }} W$. Only queens survive the winter.
        At first, suppose that no worker dies during the season.""",
    closing="""The colony does best to invest in workers for most of the season, and to cash them in
        near its end. If workers die, it should switch sooner: the gain from one more is less.""",
)


def simulated(r, d, c, W0, T, s):
    """The queens, by quadrature: workers are born until the switch, and die throughout."""
    r, d, c, s = map(float, (r, d, c, s))
    return numerics.integral(lambda t: c * int(W0) * math.exp(r * min(t, s) - d * t), s, T)


@exercise.part(
    Expression("s", label="q(s)"),
    marks=2,
    ask="Find the number of queens at the end of the season, $q(s)$, in terms of $s$.",
    hint="Find the workers at the switch. Their number then stays the same.",
    check=lambda r, c, W0, T, s: simulated(r, 0, c, W0, T, s),
)
def queens(r, c, W0, T, s):
    return harvest.queens_raised(W0, r, 0, c, s, T)


@exercise.part(
    Number(label="s", unit="weeks"),
    marks=2,
    ask="Which switching time $s$ gives the most queens?",
    hint="Differentiate by the product rule.",
    slips={"This is the time left after the switch.": lambda r: 1 / r},
    check=lambda r, c, W0, T: numerics.argmax(lambda s: simulated(r, 0, c, W0, T, s), 0, T),
)
def switch(queens, s, T):
    return calculus.maximise(queens, s, 0, T, "q", show_value=False).map(lambda top: top.at)


@exercise.part(
    Number(unit="queens"),
    marks=1,
    ask="How many queens does the model then give? Treat their number as continuous.",
    why="Put the best time into $q$: $$q({{ switch }}) = {{ most | approx }}.$$",
    hint="Put the best time into your formula.",
    figure=lambda queens, s, T, switch: harvest.switch_figure(queens, s, T, switch),
    check=lambda r, c, W0, T: numerics.maximum(lambda s: simulated(r, 0, c, W0, T, s), 0, T),
)
def most(queens, switch, s):
    return queens.subs(s, switch)


@exercise.part(
    Expression("s", label="q(s)"),
    marks=3,
    ask="""Now let workers also die, at the rate {{ d }} per head per week, both before and after
        the switch. Each living worker raises young as fast as before, and queens do not die. Find
        $q(s)$ again.""",
    hint="Workers now grow more slowly before the switch, and decay after it. Integrate them.",
    check=simulated,
)
def mortal_queens(r, d, c, W0, T, s):
    return harvest.queens_raised(W0, r, d, c, s, T)


@exercise.part(
    Number(label="s", unit="weeks"),
    marks=2,
    ask="Find the best switching time when workers die.",
    hint="Differentiate, divide by one of the exponentials, and take logarithms.",
    slips={"Deaths after the switch matter too.": lambda T, r, d: T - 1 / (r - d)},
    check=lambda r, d, c, W0, T: numerics.argmax(lambda s: simulated(r, d, c, W0, T, s), 0, T),
)
def mortal_switch(mortal_queens, s, T):
    best = calculus.maximise(mortal_queens, s, 0, T, "q", show_value=False)
    return best.map(lambda top: sp.expand(top.at))

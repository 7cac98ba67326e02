"""Births in proportion to the product of the sexes: a threshold, and blow-up above it."""

from operator import sub

from ecomark.authoring import Choice, Exercise, Expression, Flow, Number, multiples, numerics, pick
from ecosolve import calculus, flows

exercise = Exercise(
    title="Mating by chance encounter",
    difficulty=2,
    model=Flow("dF/dt = -mu F + b F M", "dM/dt = -mu M + b F M"),
    cases=("dies out", "grows without bound"),
    draw={
        "mu": pick(0.1, 0.2, 0.4, 0.5, 0.8, 1, 2),
        "level": pick(20, 40, 50, 100, 200),
        "b": lambda mu, level: mu / level,
        "F0": lambda level: multiples(level / 10, 3, 12),
        "M0": lambda level, F0: multiples(level / 10, 1, 10 * F0 / level - 1),
        "crowd": lambda level: pick(*(level * k / 2 for k in (3, 4, 6, 8, 10))),
        "start": lambda case, level: pick(
            *(level * k / 10 for k in ((5, 7, 9) if case == "dies out" else (11, 12, 14)))
        ),
    },
    sample={"t": (0, 0.5), "N0": lambda level: (level / 2, 3 * level / 2)},
    intro=r"""Moths meet by chance, so births are proportional to the product of the numbers of
        females $F(t)$ and males $M(t)$. With time in weeks, {{ model }}""",
    closing="""Below {{ level }} of each sex, mates are too hard to find. Above it the model reaches
        infinity in a finite time, since it lets each female breed ever faster as males multiply.
        It can be trusted only for sparse populations.""",
)
exercise.let(even=Flow("dN/dt = -mu N + b N^2"))


@exercise.part(
    Expression("t", label="D(t)"),
    marks=2,
    ask="At first $F = {{ F0 }}$ and $M = {{ M0 }}$. Find $D(t) = F(t) - M(t)$.",
    why="Subtract the equations. The births cancel, leaving $dD/dt = {{ -mu * D }}$.",
    hint="Subtract one equation from the other.",
    keep="D",
    check=lambda model, F0, M0, t: sub(*numerics.evolve(model, (F0, M0), t)),
)
def difference(model, F, M, D, t, F0, M0):
    rate = (model.rules[0] - model.rules[1]).subs(F, M + D).expand()
    return calculus.solution(rate, D, t, F0 - M0)


@exercise.part(
    Number(label="N^*"),
    marks=1,
    ask="From now on the sexes are equal, with $F = M = N$. Find the positive steady state of $N$.",
    why="With $F = M = N$, both equations become {{ even }}",
    hint="Both equations become the same equation for $N$.",
    slips={"This is upside down: divide the death rate by b.": lambda level: 1 / level},
    check=lambda model, level: numerics.states(model, 9 * level)[-1][0],
)
def threshold(even):
    return calculus.solve_for(even.rules[0], *even.variables)


@exercise.part(
    Choice("dies out", "settles at a positive level", "grows without bound"),
    marks=1,
    ask="What becomes of a population that starts with $N = {{ start }}$?",
    why="""Births outweigh deaths just when $N > {{ threshold }}$, so that steady state is an
        unstable threshold. The start is {{ "below" if start < threshold else "above" }} it.""",
    hint="Find the sign of $dN/dt$ on each side of the steady state.",
    figure=lambda even: flows.phase_line(even),
    check=lambda model, start: (
        "dies out"
        if numerics.evolve(model, (start, start), 0.1)[0] < start
        else "grows without bound"
    ),
)
def fate(threshold, start):
    return "dies out" if start < threshold else "grows without bound"


@exercise.part(
    Expression("N0 t", label="N(t)"),
    marks=3,
    ask="Solve for $N(t)$, with $N(0) = N_0$.",
    hint="The substitution $u = 1/N$ makes the equation linear.",
    check=lambda model, N0, t: numerics.evolve(model, (N0, N0), t)[0],
)
def size(even, t, N0):
    return calculus.solution(even.rules[0], *even.variables, t, N0)


@exercise.part(
    Number(label="t", unit="weeks"),
    marks=2,
    ask="If $N_0 = {{ crowd }}$, at what time does $N$ become infinite?",
    why="$N$ is infinite when $1/N$ is zero.",
    hint="Find when the denominator of your solution is zero.",
    check=lambda model, crowd: numerics.integral(
        lambda n: 1 / numerics.rule(model)(n, n)[0], crowd, float("inf")
    ),
)
def blow_up(size, t, N0, crowd):
    return calculus.solve_for((1 / size.subs(N0, crowd)).expand(), t)

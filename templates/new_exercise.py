"""An exercise to make your own. `ecomark show FILE --solution` reads it; `verify` tests it."""

from ecomark.authoring import Choice, Exercise, Expression, Flow, Number, multiples, numerics
from ecosolve import solve_for

exercise = Exercise(
    title="Butterflies in a patchy meadow",
    difficulty=1,
    # `h` is not drawn, so it stays a symbol.
    model=Flow("dp/dt = c p (h - p) - m p"),
    # Draw the answer that you want, here `edge`, and build the parameters from it.
    draw={
        "c": multiples(0.2, 2, 10),
        "edge": multiples(0.05, 3, 14),
        "m": lambda c, edge: c * edge,
        "left": multiples(0.05, 2, 16),
    },
    require={"the outcome is clear-cut": lambda left, edge: abs(left - edge) > 0.07},
    sample={"h": lambda edge: (edge, 1)},
    intro="""Butterflies occupy a fraction $p(t)$ of the patches in a meadow, and a fraction $h$ of
        the patches is fit to live in. Colonisation and local extinction give {{ model }}""",
    closing="The butterflies are lost before their habitat is: they need empty patches to move to.",
)


@exercise.part(
    Expression("h", label="p^*"),
    marks=2,
    ask="Find the non-zero steady state in terms of $h$.",
    why="At a steady state $dp/dt = 0$. Since $p$ is not zero we may divide by it.",
    hint="Take out the factor $p$.",
    check=lambda model: numerics.settle(model, 0.5),
)
def occupied(model, p):
    return solve_for((model.rules[0] / p).expand(), p)


@exercise.part(
    Number(label="h"),
    marks=2,
    ask="Below what fraction $h$ of habitat do the butterflies die out?",
    why="They persist only while $p^* > 0$, so find where $p^*$ reaches zero.",
    hint="When is your steady state positive?",
    slips={"That is the fraction destroyed, not the fraction left.": lambda edge: 1 - edge},
    check=lambda model: numerics.root(lambda h: numerics.rule(numerics.at(model, h=h))(1e-9), 0, 1),
)
def least_habitat(occupied, h):  # Naming an earlier part is what gives follow-through marks.
    return solve_for(occupied, h)


@exercise.part(
    Choice("persists", "dies out"),
    marks=1,
    ask="Ploughing leaves $h = {{ left }}$. What becomes of the population?",
    why="Compare $h = {{ left }}$ with the least that is needed, {{ least_habitat }}.",
    hint="Compare with your answer to the part before.",
    check=lambda model, left: (
        "persists" if numerics.settle(numerics.at(model, h=left), 0.05) > 1e-6 else "dies out"
    ),
)
def fate(least_habitat, left):
    return "persists" if left > least_habitat else "dies out"

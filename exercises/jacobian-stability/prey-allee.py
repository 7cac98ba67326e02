"""Predators on prey with an Allee effect, which they can drive to extinction."""

import sympy as sp

from ecomark.authoring import Exercise, Flow, Set, fractions, pick
from ecomark.authoring.parts import line, predators
from ecomark.authoring.parts.predators import put, with_values
from ecosolve import flows
from ecosolve.flows import predation

# For each case, the range of alpha, given the prey's threshold.
RANGES = {
    "below the threshold": lambda gamma: (0, gamma),
    "unstable": lambda gamma: (gamma, (1 + gamma) / 2),
    "stable": lambda gamma: ((1 + gamma) / 2, 1),
    "predators starve": lambda gamma: (1, 1.6),
}
ORIGIN = "The origin is stable: scarce prey decline even without predators."


def portrait(hunted, gamma):
    hump = (1 - gamma) ** 2 / (4 * gamma)
    starts = [(0.9 * gamma, hump / 2), *((1.1, share * hump) for share in (0.05, 0.4, 1.1))]
    return flows.phase_portrait(hunted, starts)


exercise = Exercise(
    title="Hunting prey that need company",
    difficulty=3,
    model=Flow("dx/dt = x ((g x - 1)(1 - x) - y)", "dy/dt = beta (x - alpha) y"),
    cases=tuple(RANGES),
    # The prey's threshold is gamma. The last part has alpha = `need`.
    draw={
        "species": pick(("musk oxen", "wolves"), ("abalone", "sea otters"), ("terns", "mink")),
        "g": pick(2, 3, 4, 5, 6, 8, 10, sp.Rational(3, 2), sp.Rational(5, 2)),
        "gamma": lambda g: 1 / g,
        "beta": fractions(0, 5.1, (1, 2)),
        "need": lambda case, gamma: fractions(*RANGES[case](gamma), (2, 3, 4, 5, 10)),
    },
    sample={"alpha": (0.02, 1.3)},
    intro=r"""Scattered {{ species[0] }} breed poorly. In scaled units their density $x(t)$, and the
        density $y(t)$ of the {{ species[1] }} that eat them, obey {{ model }} The constant
        $\alpha > 0$ is the density of prey that the predators need.""",
    closing="""Extinction of both species is always stable. Efficient {{ species[1] }} can push the
        {{ species[0] }} below their threshold of {{ gamma }}, and then starve in their turn.""",
)

exercise.add(predators.interior, symbols="alpha", marks=2)
exercise.add(
    predators.feasible,
    symbols="alpha",
    ask=r"For which $\alpha$ are both populations positive there?",
)
exercise.add(predators.trace, symbols="alpha")
exercise.let(determinant=predators.determinant)
exercise.add(
    predators.stable_range,
    symbols="alpha",
    ask=r"For which $\alpha$ is that steady state both positive and stable?",
)
exercise.let(
    hunted=lambda model, need: with_values(model, alpha=need),
    on_axis=lambda hunted: predation.stable_without_predators(hunted),
)


@exercise.part(
    Set(points=True),
    marks=3,
    ask=r"""Take $\alpha = {{ need }}$. List all the stable steady states $(x, y)$ at which no
        population is negative.""",
    why=r"""{{ working_of("on_axis") }} The state with both species is positive and stable only for
        {{ stable_range }}, which {{ "holds" if case == "stable" else "fails" }} here.""",
    hint="Do not forget the three states without predators. The Jacobian is triangular at each.",
    slips={ORIGIN: lambda stable_states: (0, 0) not in stable_states},
    check=lambda hunted: line.probed(hunted),
)
def stable_states(on_axis, interior, stable_range, need):
    return [*on_axis, *([put(interior, alpha=need)] if put(stable_range, alpha=need) else [])]


exercise.by_hand(
    "sketch",
    marks=3,
    ask=r"""Sketch the phase plane for $\alpha = {{ need }}$, with the nullclines and steady states.
        What happens if the prey are very scarce at first?""",
    rubric=[
        "Nullclines: a parabola with zeros {{ gamma }} and $1$, and the line $x = {{ need }}$.",
        "The steady states are marked, and the arrows agree with their stability.",
        "From below $x = {{ gamma }}$ both species die out.",
    ],
    why="Below $x = {{ gamma }}$ the prey decline whatever $y$ is, so both species die out.",
    figure=portrait,
)

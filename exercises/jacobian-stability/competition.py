"""Lotka-Volterra competition, in all four of its outcomes."""

from ecomark.authoring import Choice, Equation, Exercise, Flow, fractions, numerics, pick
from ecomark.authoring.parts import plane
from ecomark.authoring.parts.plane_checks import OUTCOMES, contest
from ecosolve import flows

WEAK, STRONG = fractions(0, 1, (3, 4, 5)), fractions(1, 3.1, (2, 3))

exercise = Exercise(
    title="Two species in competition",
    difficulty=2,
    model=Flow("du/dt = u (1 - u - a12 v)", "dv/dt = rho v (1 - v - a21 u)"),
    cases=tuple(OUTCOMES),
    draw={
        "a12": lambda case: WEAK if OUTCOMES[case][0] else STRONG,
        "a21": lambda case: WEAK if OUTCOMES[case][1] else STRONG,
        "rho": fractions(0, 4, (1, 2)),
        "point": pick((1, 0), (0, 1)),
    },
    require={
        "the nullclines are not parallel": lambda a12, a21: a12 * a21 != 1,
        "no eigenvalue is repeated": lambda a12, a21, rho: rho * (a21 - 1) != 1 and a12 - 1 != rho,
    },
    intro="""Two species of barnacle compete for space on a rock. Species 1 has density $u$ and
        species 2 has density $v$, each as a fraction of what it would reach alone: {{ model }}""",
    closing="""A species can invade when its rival harms it less than the rival harms itself. The
        outcome depends on those two comparisons alone, and not on which species grows faster.""",
)


@exercise.part(
    Equation("u v"),
    marks=1,
    ask="Find the equation of the line, other than an axis, on which $dv/dt = 0$.",
    hint="Set the bracket in the second equation to zero.",
    check=lambda model, u: numerics.root(lambda v: numerics.rule(model)(u, v)[1] / v, -9, 2),
)
def nullcline(model, u, v):
    return flows.nullclines(model).map(lambda found: next(b for b in found[1] if b.has(u)))


exercise.add(plane.steady_states)
exercise.add(plane.jacobian)
exercise.add(plane.type_at)


@exercise.part(
    Choice(*OUTCOMES),
    marks=2,
    ask="Both species are present at the start. What is the outcome?",
    why="""A rare species invades if its own diagonal entry of the Jacobian is positive. At $(0, 1)$
        species 1 grows at the rate {{ invasion[0] }}, and at $(1, 0)$ species 2 grows at the rate
        {{ invasion[1] }}. {% if case == "coexistence" %}Each can invade the other, so neither is
        lost, and they settle at the interior state.{% elif case == "depends on the start" %}Neither
        can invade. The interior state is a saddle, whose separatrix divides the starts: those
        below it go to $(1, 0)$, and those above to $(0, 1)$.{% else %}Only one can invade and
        there is no interior state, so {{ case }} from every start.{% endif %}""",
    hint="Can each species increase when it is rare and the other is at its capacity?",
    figure=lambda model: flows.phase_portrait(model),
    check=contest,
)
def outcome(invasion):
    pattern = tuple(bool(rate > 0) for rate in invasion)
    return next(name for name in OUTCOMES if OUTCOMES[name] == pattern)


exercise.let(
    invasion=lambda jacobian, u, v: (
        jacobian[0, 0].subs({u: 0, v: 1}),
        jacobian[1, 1].subs({u: 1, v: 0}),
    )
)

"""A centre of the linearisation that is really a spiral, and the cycle born from it."""

import sympy as sp

from ecomark.authoring import Choice, Diagram, Exercise, Expression, Flow, Number, numerics, pick
from ecomark.authoring.parts import plane, plane_sketches
from ecosolve import calculus, flows

ORIGINS = {-1: "stable spiral", 1: "unstable spiral", 0: "centre"}

exercise = Exercise(
    title="When linearisation cannot decide",
    difficulty=3,
    model=Flow("dx/dt = mu x - w y - k x (x^2 + y^2)", "dy/dt = w x + mu y - k y (x^2 + y^2)"),
    cases=("attracting", "repelling"),
    draw={
        "species": pick(("algae", "rotifers"), ("lemmings", "stoats"), ("moths", "wasps")),
        "w": pick(*(w for w in range(-6, 7) if w)),
        "k": lambda case: pick(*(k if case == "attracting" else -k for k in (1, 2, 3, 4, 8, 9))),
        "size": pick(*(sp.Rational(p, q) for p, q in ((1, 3), (1, 2), (2, 3), (3, 2), (2, 1)))),
        "setting": lambda k, size: k * size**2,
    },
    signed="mu w k",
    sample={"mu": (-1, 1)},
    intro=r"""The numbers of {{ species[0] }} and {{ species[1] }} differ from their steady values
        by $x(t)$ and $y(t)$, in suitable units. The constant $\mu$, of either sign, measures the
        richness of the habitat: {{ model }}""",
    closing=r"""At $\mu = 0$ the linearised system has a centre, and the cubic terms decide. As
        $\mu$ rises through zero the origin loses stability in a Hopf bifurcation.
        {% if case == "attracting" %}Small, steady cycles then appear.{% else %}Before that, the
        unstable cycle marks the largest shock from which the community recovers.{% endif %}""",
)
exercise.let(
    linearisation=lambda model: flows.jacobian_at(model, (0, 0)).value,
    rates=lambda model, setting: numerics.rule(numerics.at(model, mu=setting)),
    critical=lambda radial, mu: radial.subs(mu, 0),
    turning=lambda model, R: flows.angular_rate(model, R),
)
exercise.add(
    plane.eigenvalues,
    symbols="mu",
    ask=r"Find the eigenvalues of the Jacobian at the origin, in terms of $\mu$.",
    why="The cubic terms have no slope at the origin, so there $$J = {{ linearisation }}$$",
)


@exercise.part(
    Expression("R mu", label="dR/dt"),
    marks=3,
    ask=r"Let $R = \sqrt{x^2 + y^2}$. Find $dR/dt$ in terms of $R$ and $\mu$.",
    hint="Differentiate $R^2 = x^2 + y^2$.",
    slips={"This is R dR/dt: divide by R.": lambda model, R: R * flows.radial_rate(model, R).value},
    check=lambda model, R: numerics.rule(model)(0.6 * R, 0.8 * R) @ (0.6, 0.8),
)
def radial(model, R):
    return flows.radial_rate(model, R)


@exercise.part(
    Choice(*ORIGINS.values()),
    marks=1,
    ask=r"Take $\mu = 0$. Classify the origin of the full, non-linear system.",
    why="""The eigenvalues are purely imaginary, so linearisation cannot decide. But
        $dR/dt = {{ critical }}$ is {{ "negative" if k > 0 else "positive" }} for every $R > 0$, so
        the origin is {{ "a stable" if k > 0 else "an unstable" }} spiral and not a centre.""",
    hint="Use the sign of $dR/dt$, not the eigenvalues.",
    slips={"That is true only of the linearised system.": lambda: "centre"},
    check=lambda model: ORIGINS[sp.sign(numerics.rule(numerics.at(model, mu=0))(0.1, 0)[0])],
)
def origin(critical, R):
    return ORIGINS[sp.sign(critical.subs(R, sp.Rational(1, 1000)))]


@exercise.part(
    Number(label="R"),
    marks=1,
    ask=r"Now take $\mu = {{ setting }}$. Find the radius of the limit cycle.",
    why="On a circular orbit $R$ does not change, so $dR/dt = 0$.",
    hint="Find the positive steady state of the equation for $R$.",
    slips={"This is the square of the radius.": lambda size: size**2},
    check=lambda rates: numerics.root(lambda x: rates(x, 0)[0], 0.01, 9),
)
def radius(radial, R, mu, setting):
    return calculus.solve_for(radial.subs(mu, setting), R)


@exercise.part(
    Diagram(tuple(plane_sketches.CYCLES), plane_sketches.cycle),
    marks=2,
    ask=r"Which sketch shows the behaviour for $\mu = {{ setting }}$? The cycle is in bold.",
    why="""{{ working_of("turning") }} Orbits therefore turn {{ portrait.split()[1] }}. Inside the
        cycle $dR/dt$ is {{ "positive, and outside it is negative" if k > 0 else "negative, and
        outside it is positive" }}, so the cycle is {{ case }}.""",
    hint="Find the sign of $dR/dt$ inside the cycle, and of $dy/dt$ on the positive $x$-axis.",
    check=lambda rates, size: plane_sketches.cycle_name(*rates(size / 2, 0)),
)
def portrait(radial, radius, turning, R, mu, setting):
    return plane_sketches.cycle_name(radial.subs({mu: setting, R: radius / 2}), turning)

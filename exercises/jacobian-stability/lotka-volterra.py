"""The Lotka-Volterra cycles: their period, their conserved quantity and their averages."""

import sympy as sp

from ecomark.authoring import Exercise, Expression, Flow, Number, Point, pick, tenths
from ecomark.authoring.parts import plane, plane_checks
from ecosolve import flows

exercise = Exercise(
    title="Predator and prey in endless cycles",
    difficulty=2,
    model=Flow("dN/dt = N (a - b P)", "dP/dt = P (c N - d)"),
    draw={
        "species": pick(("sardines", "sharks"), ("hares", "lynx"), ("herring", "cod")),
        "a": tenths(2, 18),
        "d": lambda a: pick(*(n / 10 for n in range(1, 19) if sp.sqrt(10 * a * n).is_Integer)),
        "b": lambda a: pick(*(a / n for n in (2, 3, 4, 5, 6, 8, 10) if (100 * a / n).is_Integer)),
        "c": lambda d: pick(*(d / n for n in (10, 20, 25, 30, 40, 50) if (100 * d / n).is_Integer)),
    },
    sample={"h": lambda a: (0, a / 2), "N": (2, 60), "P": (2, 20)},
    intro="""The {{ species[0] }} of a region, of density $N(t)$, are hunted by {{ species[1] }}, of
        density $P(t)$. With time in years, {{ model }}""",
    closing="""Harvesting both species raises the average number of {{ species[0] }} and lowers that
        of {{ species[1] }}. This is Volterra's principle, and it is why a pesticide that also kills
        a pest's enemies can make the pest commoner.""",
)
exercise.let(
    linearisation=lambda model, interior: flows.jacobian_at(model, interior),
    general=lambda model: flows.jacobian(model).value,
    frequency=lambda eigenvalues: max(abs(sp.im(value)) for value in eigenvalues),
    harvested=Flow("dN/dt = N (a - h - b P)", "dP/dt = P (c N - d - h)"),
)
exercise.add(plane.interior, marks=1)
exercise.add(
    plane.eigenvalues,
    marks=3,
    why="""The Jacobian at a general point is $$J = {{ general }}$$
        {{ working_of("linearisation") }} {{ working }}""",
)


@exercise.part(
    Number(unit="years"),
    marks=1,
    ask="Find the period, in years, of small oscillations about that state.",
    why=r"""Eigenvalues $\pm i\omega$ give solutions in $\cos \omega t$ and $\sin \omega t$, which
        repeat after $2\pi/\omega$. Here $\omega = {{ frequency }}$.""",
    hint="The imaginary part of an eigenvalue is an angular frequency.",
    slips={"A full cycle is 2π radians, so the period is 2π/ω.": lambda frequency: 1 / frequency},
    check=lambda model: plane_checks.cycle(model, 1.002)[0],
)
def period(frequency):
    return 2 * sp.pi / frequency


@exercise.part(
    Expression("N P", up_to="scale and constant", label="H"),
    marks=3,
    ask="Find a function $H(N, P)$, not itself a constant, that is constant along every orbit.",
    why="""{{ working }} Their difference will do for $H$, as will any multiple. Its level curves
        are closed loops, so the state is a true centre: linearisation alone cannot show that.""",
    hint="Find $dP/dN$ and separate the variables.",
    accept=lambda model, conserved: flows.is_conserved(model, conserved),
    figure=lambda model: flows.phase_portrait(model),
    check=lambda model, N, P: plane_checks.separated(model, N, P),
)
def conserved(model):
    return flows.conserved_quantity(model)


@exercise.part(
    Point("h", label=r"(\bar N, \bar P)"),
    marks=2,
    ask=r"""Both species are now harvested at the rate $h$ per head, where $0 < h < {{ a }}$. Find
        the time averages $(\bar N, \bar P)$ of $N$ and $P$ over one cycle, in terms of $h$.""",
    why=r"""Now {{ harvested }} Each bracket is the rate of change of $\ln N$ or $\ln P$, which
        returns to its value after a cycle. So each bracket averages zero:
        $${{ a }} - h - {{ b }} \bar P = 0, \qquad {{ c }} \bar N - {{ d }} - h = 0.$$ Whatever the
        size of the cycle, the averages are the coordinates of the new steady state.""",
    hint=r"Integrate $d(\ln N)/dt$ and $d(\ln P)/dt$ over one period.",
    slips={"These are the averages without harvesting.": lambda interior: interior},
    check=lambda harvested: plane_checks.cycle(harvested, 1.5)[1],
)
def averages(harvested):
    return flows.interior_state(harvested).value


exercise.by_hand(
    "sketch",
    marks=2,
    ask="Without harvesting, sketch $N$ and $P$ against time on the same axes.",
    rubric=[
        "Both oscillate with the same period, and the swings neither grow nor fade.",
        "Each peak of $P$ follows a peak of $N$, by about a quarter of a cycle.",
    ],
    figure=lambda model: flows.time_series(model),
)

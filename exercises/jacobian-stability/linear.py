"""A linear system in the plane, of every type."""

from ecomark.authoring import Choice, Diagram, Direction, Exercise, Flow, integers, numerics, pick
from ecomark.authoring.parts import plane, plane_types
from ecosolve import flows

SPECIES = pick(("aphids", "lacewings"), ("limpets", "whelks"), ("diatoms", "copepods"))

exercise = Exercise(
    title="Small disturbances of a community",
    difficulty=1,
    model=Flow("dx/dt = a x + b y", "dy/dt = c x + d y"),
    cases=plane_types.FAMILIES,
    draw={
        "species": SPECIES,
        # The trace and determinant are drawn first, for pleasant eigenvalues.
        "target": lambda case: pick(*plane_types.pleasant_invariants(case)),
        "a": integers(-6, 6),
        "d": lambda target, a: target[0] - a,
        "b": lambda target, a, d: plane_types.divisors(a * d - target[1]),
        "c": lambda target, a, b, d: (a * d - target[1]) / b if b else 0,
    },
    require={
        "the entries are small": lambda b, c, d: max(abs(b), abs(c), abs(d)) <= 7,
        "the species interact, except at a star": lambda a, b, d: b != 0 or a == d,
        "the portrait is not squashed": lambda a, b, c, d: plane_types.is_clear(a, b, c, d),
    },
    signed="a b c d",
    intro="""A community of {{ species[0] }} and {{ species[1] }} is disturbed from a steady state.
        While their departures from it, $x(t)$ and $y(t)$, are small, they obey {{ model }} Write
        this as $X' = MX$, where $X$ is the column $(x, y)$.""",
    closing="""{% if case == "centre" %}In this linear model a disturbance neither grows nor fades:
        the numbers cycle.{% elif case == "saddle" %}Only a disturbance along one line dies away.
        Any other grows, so the community would not be found at this state.{% else %}Every small
        disturbance {{ "dies away" if target[0] < 0 else "grows" }}{% if case == "spiral" %},
        with the numbers swinging above and below their steady values{% endif %}.{% endif %}""",
)
exercise.let(linearisation=lambda model: flows.jacobian(model).value)
exercise.add(plane.invariants, ask="Find the trace $T$ and determinant $D$ of $M$, as $(T, D)$.")
exercise.add(
    plane.eigenvalues,
    ask="Find the eigenvalues of $M$, real or complex.",
    hint=r"Solve $\lambda^2 - T\lambda + D = 0$.",
    solve=lambda invariants: flows.characteristic_roots(*invariants),
)


@exercise.part(
    Direction(),
    marks=2,
    ask="""Find an eigenvector for the eigenvalue with the greatest real part (counting $-1$ as
        greater than $-2$). If they are complex, take the one with positive imaginary part.""",
    hint=r"Either row of $(M - \lambda I)v = 0$ fixes the ratio of the two entries.",
    accept=lambda linearisation, eigenvector: plane_types.leads(linearisation, eigenvector),
    check=lambda linearisation: plane_types.leading_vector(linearisation),
)
def eigenvector(linearisation, eigenvalues):
    return flows.eigenvectors(linearisation, eigenvalues[-1]).map(lambda vectors: vectors[0])


@exercise.part(
    Choice(*plane.TYPES, *plane_types.BORDERLINE),
    marks=1,
    ask="Classify the origin as exactly as you can.",
    hint="Are the eigenvalues real? What are their signs? If equal, count the eigenvectors.",
    check=lambda linearisation: numerics.classify(linearisation),
)
def kind(linearisation, eigenvalues):
    return flows.type_from_eigenvalues(eigenvalues, diagonal=linearisation.is_diagonal())


@exercise.part(
    Diagram(
        lambda linearisation: tuple(plane_types.rivals(linearisation)),
        lambda linearisation, option: plane_types.portrait(linearisation, option),
    ),
    marks=1,
    ask="Which is the phase portrait? In each, $x$ increases to the right and $y$ upwards.",
    why="""Look for the {{ kind }}. To check the arrows, take the point $(1, 0)$: the velocity there
        is the first column of $M$, $({{ a }}, {{ c }})$.{% if case == "saddle" %} Orbits leave
        along the eigenvector {{ eigenvector }}.{% endif %}""",
    hint="The type settles the shape. The velocity at $(1, 0)$ settles the arrows.",
    check=lambda model: numerics.classify(numerics.jacobian(model, (0, 0))),
)
def portrait(kind):
    return kind

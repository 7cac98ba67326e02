"""A Lyapunov function shows that a crowded predator and its prey settle from every start."""

from ecomark.authoring import Condition, Exercise, Flow, integers, pick
from ecomark.authoring.parts import lyapunov as parts
from ecomark.authoring.parts import plane
from ecosolve import lyapunov

# (e, f, b, d) with ef and ef + bd both square, so that the range of weights has rational ends.
COEFFICIENTS = [
    (e, f, b, d)
    for e, f in ((1, 1), (2, 2), (1, 4), (4, 1), (3, 3))
    for b in range(1, 9)
    for d in range(1, 7)
    if b != d and e * f + b * d in (4, 9, 16, 25)
]

exercise = Exercise(
    title="A Lyapunov function for predator and prey",
    difficulty=2,
    model=Flow("dN/dt = N (a - e N - b P)", "dP/dt = P (-c + d N - f P)"),
    draw={
        "coefficients": pick(*COEFFICIENTS),
        "e": lambda coefficients: coefficients[0],
        "f": lambda coefficients: coefficients[1],
        "b": lambda coefficients: coefficients[2],
        "d": lambda coefficients: coefficients[3],
        "prey": integers(2, 6),
        "predators": integers(1, 3),
        "a": lambda e, b, prey, predators: e * prey + b * predators,
        "c": lambda d, f, prey, predators: d * prey - f * predators,
    },
    require={"the predators starve without prey": lambda c: c > 0},
    sample={"gamma_2": (0.01, 20)},
    intro="""Ladybirds $P(t)$ feed on aphids $N(t)$, and each species is crowded by its own kind. In
        suitable units, {{ model }}""",
    closing="""$V$ is least at {{ interior }}, grows without bound towards the axes and infinity,
        and falls along every solution. So the two species settle there from every start with both
        present. Linearisation could show this only for starts nearby.""",
)

exercise.add(plane.interior)
exercise.add(parts.rate)
exercise.add(
    parts.weights,
    figure=lambda model, interior, weights: lyapunov.contour_figure(model, interior, weights),
    slips={"These are the wrong way round.": lambda b, d: (b, d)},
)


@exercise.part(
    Condition("gamma_2"),
    marks=3,
    ask=r"""Now fix $\gamma_1 = 1$. Find all the $\gamma_2$ for which $dV/dt < 0$ everywhere except
        at the steady state.""",
    hint="A quadratic form keeps one sign when its discriminant is negative.",
    check=lambda model, interior, gamma_2: parts.always_falls(model, interior, (1, gamma_2)),
)
def all_weights(rate, X, Y):
    return lyapunov.definite_in_plane(parts.with_weights(rate, [1]), (X, Y))


exercise.by_hand(
    "conclusion",
    marks=2,
    ask="State the properties of $V$ itself that are needed, and what you can then conclude.",
    rubric=[
        "$V$ is zero at the steady state, positive elsewhere, and unbounded at the edges (1 mark).",
        "The state attracts every start with both species present (1 mark).",
    ],
    why=r"""Each $h(u)$ has $h'(u) = 1 - u^*/u$, so it is least, and zero, at $u^*$, and it tends to
        infinity as $u \to 0$ and as $u \to \infty$. The level curves of $V$ are therefore closed,
        and fill the quadrant. Solutions cross them inwards, and so tend to the steady state.""",
)

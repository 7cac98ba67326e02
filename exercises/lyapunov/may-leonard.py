"""Three species in cyclic competition: they coexist, or take ever longer turns."""

import sympy as sp

from ecomark.authoring import Choice, Condition, Exercise, Flow, Matrix, Set, numerics, tenths
from ecomark.authoring.parts import lyapunov as parts
from ecomark.authoring.parts import plane
from ecosolve import flows, lyapunov

SETTLES, LEAVES = "approach it", "leave it"

exercise = Exercise(
    title="Three species in a cycle of competition",
    difficulty=3,
    model=Flow(
        "dx/dt = x (1 - x - alpha y - beta z)",
        "dy/dt = y (1 - beta x - y - alpha z)",
        "dz/dt = z (1 - alpha x - beta y - z)",
    ),
    cases=(SETTLES, LEAVES),
    draw={"alpha": tenths(1, 22), "beta": tenths(1, 22)},
    require={
        "each species beats one rival and loses to the other": lambda alpha, beta: (
            (alpha - 1) * (beta - 1) < 0
        ),
        "the case holds": lambda case, alpha, beta: (
            alpha + beta < 2 if case == SETTLES else alpha + beta > 2
        ),
        "some beta gives coexistence": lambda alpha: alpha < 2,
    },
    sample={"beta": (0, 2.5)},
    intro=r"""Three strains of a bacterium compete, and each beats one rival and loses to the other:
        {{ model }} Write the growth rates per head as $1 + (A\mathbf{x})_i$, where
        $\mathbf{x} = (x, y, z)$ and $A$ is a constant matrix.""",
    closing="""{% if alpha + beta < 2 %}No two of these strains can coexist, yet all three do: each
        is held back by the one that beats it.{% else %}The strains take turns to dominate, and each
        turn is longer than the last. The rare ones sink so low that in a real culture two would be
        lost.{% endif %}""",
)

exercise.add(
    plane.interior,
    solve=lambda model: flows.steady_states(model).value.interior[0],
    why="""Turning $x$ into $y$, $y$ into $z$ and $z$ into $x$ leaves the equations unchanged, so
        try $x = y = z$. Each bracket is then ${{ 1 - (1 + alpha + beta) * x }}$, which vanishes at
        $x = {{ interior[0] }}$. The brackets are independent and linear, so there is no other.""",
    hint="The equations are symmetrical. Try $x = y = z$.",
)


def simulated_form(model, interior):
    matrix = numerics.jacobian(model, interior) / float(interior[0])
    return matrix + matrix.T


@exercise.part(
    Matrix(label="S"),
    marks=2,
    ask=r"""Let $V = \sum_i \gamma_i \left(x_i - x_i^* - x_i^* \ln(x_i/x_i^*)\right)$ and
        $\mathbf{X} = \mathbf{x} - \mathbf{x}^*$. Then $2\,dV/dt = \mathbf{X}^T S \mathbf{X}$, where
        $S = DA + A^T D$ and $D$ has the weights on its diagonal. Find $S$ if every weight is 1.""",
    why="Read $A$ from the brackets, and add its transpose: $$A = {{ A }}.$$",
    hint="Row 1 of $A$ holds the coefficients in the first bracket, with their signs.",
    slips={"This is A itself: add its transpose.": lambda A: A},
    check=simulated_form,
)
def form(A):
    return A + A.T


@exercise.part(
    Set(label=r"\lambda"),
    marks=2,
    ask="Find the eigenvalues of $S$.",
    why="""The rows of $S$ have equal sums, so $(1, 1, 1)$ is an eigenvector, with that sum
        {{ form[0, 0] + 2 * form[0, 1] }} as its eigenvalue. Any vector whose entries add to zero is
        multiplied by the diagonal entry less the other one, {{ form[0, 0] - form[0, 1] }}. That
        gives the other two.""",
    hint="Try the vector $(1, 1, 1)$, and then vectors whose entries add to zero.",
    check=lambda model, interior: numerics.eigenvalues(simulated_form(model, interior)),
)
def spectrum(form):
    return flows.eigenvalues(form).value


@exercise.part(
    Choice(SETTLES, "follow closed orbits", LEAVES),
    marks=1,
    ask="What do typical solutions that start near that steady state do in the long run?",
    why=r"""{% if alpha + beta < 2 %}Every eigenvalue of $S$ is negative, so $V$ falls along all
        solutions and the state attracts every positive start.{% else %}$S$ has a positive
        eigenvalue, so $V$ proves nothing. But $A$ commutes with its transpose, so the real parts
        of its eigenvalues are half the eigenvalues of $S$. Two are positive, and the Jacobian is
        $x^* A$, so the state is unstable.{% endif %}""",
    hint="The Jacobian is $x^* A$, and its eigenvalues' real parts have the signs of those of $S$.",
    figure=lambda model: flows.time_series(model, [(0.5, 0.3, 0.1)], 150),
    check=lambda model, interior: (
        SETTLES if numerics.stability(model, interior) == "stable" else LEAVES
    ),
)
def fate(spectrum):
    return SETTLES if max(map(sp.re, spectrum)) < 0 else LEAVES


@exercise.part(
    Condition("beta"),
    marks=2,
    ask=r"""Replace {{ drawn.beta }} by a general $\beta > 0$ in all three equations. For which
        $\beta$ is $S$ negative definite?""",
    why=r"""As before, the eigenvalues are {{ -2 - 2 * alpha - 2 * beta }} and, twice,
        {{ alpha + beta - 2 }}. The first is always negative, so only the second matters.""",
    hint=r"Find the eigenvalues again, with $\beta$ in place of the number.",
    check=lambda model, alpha, beta: parts.always_falls(
        model, [1 / (1 + alpha + beta)] * 3, (1, 1, 1)
    ),
)
def definite(A):
    return lyapunov.negative_definite(A + A.T)


exercise.let(A=lambda model: lyapunov.interactions(model))

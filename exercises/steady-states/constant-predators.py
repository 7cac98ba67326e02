"""Logistic prey under a fixed number of predators that become sated."""

import sympy as sp

from ecomark.authoring import Condition, Exercise, Flow, Point, numerics, pick, tenths
from ecomark.authoring.parts import line
from ecosolve import flows
from ecosolve.algebra import holds_when
from ecosolve.flows.line_polynomial import state_polynomial


def predation(case, beta):
    """Where there are positive states, the larger is a whole number of tenths."""
    if case == "none":
        return tenths(sp.ceiling(5 * (1 + beta) ** 2 / 2 + sp.S.Half), 12)
    sizes = [sp.Rational(n, 10) for n in range(1, 10)]
    low, high = (1 - beta, 1) if case == "one" else ((1 - beta) / 2, 1 - beta)
    return pick(*((1 - u) * (beta + u) for u in sizes if low < u < high))


exercise = Exercise(
    title="Prey under constant predation",
    difficulty=2,
    model=Flow("du/dt = u (1 - u) - alpha u / (beta + u)"),
    cases=("one", "two", "none"),
    draw={
        "beta": lambda case: tenths(*{"one": (2, 9), "two": (1, 7), "none": (1, 9)}[case]),
        "alpha": predation,
        "start": pick(0.02, 0.05, 0.15, 0.25, 0.45, 0.75, 1.2),
    },
    sample={"alpha": (0.05, 1)},
    intro=r"""Foxes live mainly on other food, so their number is fixed, but they also take hares.
        The density $u(t)$ of hares, as a fraction of the carrying capacity, obeys $$\frac{du}{dt} =
        u (1 - u) - \frac{\alpha u}{\beta + u},$$ with $\alpha, \beta > 0$.""",
    closing=r"""Sated foxes take a larger share of a sparse population than of a dense one. So for
        middling $\alpha$ there is a threshold: many hares persist where a few would be wiped
        out.""",
)


@exercise.part(
    Point("alpha", label="(p, q)"),
    marks=2,
    ask=r"""Non-zero steady states solve $u^2 + p u + q = 0$. Find $(p, q)$ when $\beta =
        {{ beta }}$, in terms of $\alpha$.""",
    hint="Divide by $u$, and multiply by the denominator.",
    slips={"Make the coefficient of u^2 be +1.": lambda alpha, beta: (1 - beta, beta - alpha)},
    check=lambda model, beta: line.fitted_monic(
        lambda u: numerics.rule(model)(u) * (beta + u) / u, 2
    ),
)
def quadratic(model):
    return state_polynomial(model)


exercise.add(
    line.states_from_polynomial,
    name="steady_states",
    using={"polynomial": "quadratic"},
    ask=r"""Take $\alpha = {{ alpha }}$ and $\beta = {{ beta }}$. Find all the steady states that
        are not negative.""",
)
exercise.add(line.stable_by_signs, name="stable_states", ask="Which of these states are stable?")
exercise.add(
    line.limit_after_stability,
    ask="With these values, what does $u(t)$ tend to if $u(0) = {{ start }}$?",
)


@exercise.part(
    Condition("alpha"),
    marks=3,
    ask=r"""Keep $\beta = {{ beta }}$. For which $\alpha$ are there two different positive steady
        states?""",
    why=r"""The roots of $u^2 + p u + q$ have sum $-p = {{ -quadratic[0] }}$ and product $q =
        {{ quadratic[1] }}$. Both are positive if the sum and the product are, and they are real and
        different if $p^2 - 4 q = {{ quadratic[0]**2 - 4 * quadratic[1] }} > 0$. Together these give
        ${{ bistable }}$. For smaller $\alpha$ there is one positive state, and for larger there is
        none.""",
    hint="Consider the discriminant, and the sum and product of the roots.",
    slips={
        "Real roots are not enough: both must be positive.": lambda alpha, beta: (
            alpha < (1 + beta) ** 2 / 4
        )
    },
    check=lambda model: len(numerics.states(model, 1)) == 3,
)
def bistable(quadratic, alpha):
    p, q = quadratic
    return holds_when((p < 0) & (q > 0) & (p**2 > 4 * q), {alpha})


exercise.by_hand(
    "sketch",
    marks=2,
    ask=r"For $\alpha = {{ alpha }}$, sketch $u(t)$ from starts that show every behaviour.",
    rubric=["Steady states are level lines.", "Each curve tends to a stable one, crossing none."],
    figure=lambda model: flows.time_series(model),
)

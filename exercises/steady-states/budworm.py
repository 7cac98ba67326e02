"""The spruce budworm: a refuge, an outbreak, and the folds at which they vanish."""

import sympy as sp

from ecomark.authoring import Exercise, Flow, Point, numerics, pick
from ecomark.authoring.parts import line
from ecosolve import bifurcations
from ecosolve.flows.line_polynomial import state_polynomial

# Twelve times the positive states. Their sum and their product must both be q.
FORESTS = [(4, 48, 156), (4, 60, 96), (6, 30, 144), (6, 36, 84), (8, 24, 96)]
FORESTS += [(12, 15, 108), (12, 16, 84), (12, 18, 60), (12, 20, 48), (12, 24, 36)]
# The state and q, in forests where the other two roots are complex.
LONE = [(0.5, q) for q in (2.5, 4, 4.5, 5.5, 6, 8)] + [(3, 4), (3, 4.5), (3, 5), (4, 5), (7, 8)]


def tangency(u):
    """The line r (1 - u/q) that touches u/(1 + u^2), from a numerical slope."""
    slope = numerics.slope(lambda x: x / (1 + x**2), u)
    intercept = u / (1 + u**2) - slope * u
    return intercept, -intercept / slope


exercise = Exercise(
    title="Outbreaks of the spruce budworm",
    difficulty=3,
    model=Flow("du/dt = r u (1 - u/q) - u^2 / (1 + u^2)"),
    cases=("refuge", "outbreak", "one state"),
    draw={
        "states": pick(*(tuple(sp.Rational(n, 12) for n in forest) for forest in FORESTS)),
        "lone": pick(*LONE),
        "q": lambda case, states, lone: lone[1] if case == "one state" else sum(states),
        "known": lambda case, states, lone: lone[0] if case == "one state" else pick(*states),
        "r": lambda known, q: known / ((1 + known**2) * (1 - known / q)),
        "start": pick(*(n / 2 for n in range(1, 14))),
        "meeting": pick(*(sp.Rational(n, 6) for n in (8, 9, 12, 15, 18, 24, 30))),
    },
    decimals=False,
    require={
        "the start is no steady state": lambda start, known, states: start not in (known, *states),
        "the start suits the case": lambda case, start, states: (
            case != ("outbreak" if start < states[1] else "refuge")
        ),
    },
    sample={"u": (1.2, 5)},
    intro=r"""Budworms eat the foliage of a spruce forest, and birds eat the budworms. In scaled
        units their density obeys $$\frac{du}{dt} = r u \left(1 - \frac{u}{q}\right) - \frac{u^2}{1
        + u^2}.$$""",
    closing="""{% if case == "one state" %}This forest has only {{ "a refuge" if known < 1 else
        "an outbreak" }}, but others have both.{% endif %} Birds hold the budworm at a
        low state, its refuge, but cannot control a high one, an outbreak. Where both exist,
        restoring $r$ and $q$ does not end an outbreak that a fold has set off.""",
)


@exercise.part(
    Point("r", label="(a, b, c)"),
    marks=2,
    ask="""Non-zero steady states solve $u^3 + a u^2 + b u + c = 0$. Find $(a, b, c)$ when $q =
        {{ q }}$, in terms of $r$.""",
    hint="Divide by $u$, and multiply by the denominator.",
    check=lambda model: line.fitted_monic(lambda u: numerics.rule(model)(u) * (1 + u**2) / u, 3),
)
def cubic(model):
    return state_polynomial(model)


exercise.add(
    line.states_from_polynomial,
    name="steady_states",
    using={"polynomial": "cubic"},
    why="The cubic has the factor $u - {{ known }}$, and dividing by it leaves a quadratic.",
    ask="""When $r = {{ r }}$ and $q = {{ q }}$, one steady state is $u = {{ known }}$. List all the
        steady states that are not negative.""",
)
exercise.add(line.stable_by_signs, name="stable_states", ask="Which of these states are stable?")
exercise.add(
    line.limit_after_stability,
    ask="Spraying leaves $u = {{ start }}$. What does $u(t)$ then tend to?",
)


@exercise.part(
    Point("u", label="(r, q)"),
    marks=3,
    keep="r q",
    ask="""As $r$ and $q$ vary, two positive steady states can meet at a fold. Find $(r, q)$ in
        terms of the density $u$ at which they meet.""",
    hint="The line $r (1 - u/q)$ must touch the curve $u/(1 + u^2)$: match values and slopes.",
    usually_same="The curve of folds is the same for every forest.",
    check=tangency,
)
def fold_curve(model, r, q):
    return bifurcations.fold_curve(model, r, q)


@exercise.part(
    Point(label="(r, q)"),
    marks=1,
    ask="Find $(r, q)$ for the forest in which two steady states meet at $u = {{ meeting }}$.",
    why="""Put $u = {{ meeting }}$ in both formulas. The cubic's roots add up to $q$, so the
        remaining state is $u = {{ fold[1] - 2 * meeting }}$. {% if fold[1] > 3 * meeting %}It is
        the outbreak: this fold destroys the refuge.{% else %}It is the refuge: this fold ends an
        outbreak.{% endif %}""",
    hint="Put the density into your formulas.",
    check=lambda meeting: tangency(meeting),
)
def fold(fold_curve, u, meeting):
    return fold_curve.subs(u, meeting)

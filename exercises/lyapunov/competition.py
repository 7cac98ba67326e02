"""A Lyapunov function for two competitors, and when no weights can make one."""

import math

from ecomark.authoring import Choice, Condition, Exercise, Flow, integers, numerics
from ecomark.authoring.parts import lyapunov as parts
from ecomark.authoring.parts import plane
from ecosolve import flows, lyapunov

FALLS, MIXED = "always negative", "takes both signs"

exercise = Exercise(
    title="A Lyapunov function for two competitors",
    difficulty=3,
    model=Flow("dx/dt = x (a - e x - b y)", "dy/dt = y (c - d x - f y)"),
    cases=(FALLS, MIXED),
    draw={
        **{name: integers(1, 5) for name in "ebdf"},
        "first": integers(1, 4),
        "second": integers(1, 4),
        "a": lambda e, b, first, second: e * first + b * second,
        "c": lambda d, f, first, second: d * first + f * second,
    },
    require={
        "the case holds clearly": lambda case, e, f, b, d: (
            e * f > b * d if case == FALLS else e * f < b * d
        ),
        "the weights differ": lambda b, d: b != d,
    },
    sample={"b": lambda e, f, d: (e * f / d / 3, 2 * e * f / d)},
    intro="""Two species of flour beetle, with densities $x(t)$ and $y(t)$, compete in one jar. In
        suitable units, {{ model }}""",
    closing="""{% if case == "always negative" %}Taken together, the species crowd themselves more
        than each other, so $V$ falls everywhere. They coexist at {{ interior }} from every start
        with both present.{% else %}The species harm each other more than themselves, so no weights
        work. That alone proves nothing, but here {{ interior }} is a saddle: the start decides
        which species is lost.{% endif %}""",
)

exercise.add(plane.interior)
exercise.add(parts.rate)


@exercise.part(
    Choice(FALLS, "always positive", MIXED),
    marks=2,
    ask=r"""Take $\gamma_1 = {{ d }}$ and $\gamma_2 = {{ b }}$. Away from the steady state, what is
        the sign of $dV/dt$?""",
    hint="A quadratic form keeps one sign when its discriminant is negative.",
    figure=lambda model, case, interior, b, d: (
        lyapunov.contour_figure(model, interior, (d, b))
        if case == FALLS
        else flows.phase_portrait(model)
    ),
    check=lambda model, interior, b, d: (
        FALLS if parts.always_falls(model, interior, (d, b)) else MIXED
    ),
)
def sign(rate, X, Y, b, d):
    definite = lyapunov.definite_in_plane(parts.with_weights(rate, (d, b)), (X, Y))
    return definite.map(lambda holds: FALLS if holds else MIXED)


def some_weights_work(e, f, b, d):
    def greatest(power):
        weight = math.exp(power)
        matrix = [[-2 * e, -b - weight * d], [-b - weight * d, -2 * weight * f]]
        return max(value.real for value in numerics.eigenvalues(matrix))

    return numerics.maximum(lambda power: -greatest(power), -5, 5) > 0


@exercise.part(
    Condition("b"),
    marks=3,
    ask=r"""Replace the coefficient {{ drawn.b }} of $y$ in the first equation by a general $b > 0$,
        and adjust the constant {{ a }} so that the steady state stays where it is. With
        $\gamma_1 = {{ d }}$ and $\gamma_2 = b$, for which $b$ is $dV/dt < 0$ everywhere else?""",
    hint="Repeat the last two parts with $b$ in place of the number.",
    slips={"The inequality is reversed.": lambda b, d, e, f: b > e * f / d},
    check=some_weights_work,
)
def weak_enough(model, X, Y, b, d):
    return lyapunov.definite_in_plane(lyapunov.rate_of_change(model, (d, b), (X, Y)).value, (X, Y))

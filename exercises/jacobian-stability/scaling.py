"""Making a two-species model dimensionless. The form asked for fixes the scales."""

from ecomark.authoring import Choice, Exercise, Point, numerics, pick
from ecomark.authoring.parts import scaling
from ecosolve.flows.effects import effects

# By the signs of the effect of Y on X, and of X on Y.
KINDS = {(-1, -1): "competition", (1, 1): "mutualism", (-1, 1): "predator and prey"}
# For each kind, its models. Each is followed by the forms that it can be given.
MODELS = {
    "competition": (
        ("r X (1 - (X + a Y)/K); s Y (1 - (Y + b X)/L)",
         "u (1 - u - alpha v); gamma v (1 - v - beta u)",
         "gamma u (1 - u - alpha v); v (1 - v - beta u)"),
        ("r X (1 - X/K) - a X Y; s Y (1 - Y/L) - b X Y",
         "u (1 - u - alpha v); gamma v (1 - v - beta u)",
         "u (1 - alpha u - v); v (gamma - beta v - u)"),
    ),
    "mutualism": (
        ("r X (1 - X/K) + a X Y; s Y (1 - Y/L) + b X Y",
         "u (1 - u + alpha v); gamma v (1 - v + beta u)",
         "u (gamma - alpha u + v); v (1 - beta v + u)"),
        ("r X (1 - X/(K + a Y)); s Y (1 - Y/(L + b X))",
         "u (1 - u/(1 + alpha v)); gamma v (1 - v/(1 + beta u))"),
    ),
    "predator and prey": (
        ("r X (1 - X/K) - a X Y/(L + X); Y (b X/(L + X) - s)",
         "u (1 - u) - u v/(alpha + u); v (beta u/(alpha + u) - gamma)",
         "alpha u (1 - u/beta) - u v/(1 + u); v (gamma u/(1 + u) - 1)"),
        ("r X (1 - X/K) - a X Y/(L + X); s Y (1 - b Y/X)",
         "u (1 - u) - alpha u v/(beta + u); gamma v (1 - v/u)"),
    ),
}  # fmt: skip


def equations(sides, names):
    return [f"d{name}/dt = {side}" for name, side in zip(names, sides.split(";"), strict=True)]


def probed(model, numbers):
    jacobian = numerics.jacobian(scaling.with_numbers(model, numbers), (3, 2))
    return KINDS[tuple(1 if entry > 0 else -1 for entry in (jacobian[0, 1], jacobian[1, 0]))]


exercise = Exercise(
    title="Removing the units from two species",
    difficulty=2,
    model=lambda family: scaling.flow(equations(family[0], "XY")),
    cases=tuple(MODELS),
    draw={
        "family": lambda case: pick(*MODELS[case]),
        "wanted": lambda family: pick(*family[1:]),
        "asked": pick("a", "b"),
        "sizes": scaling.one_of_each((20, 50, 100), (5, 10), (2, 5)),
        "pure": scaling.one_of_each(
            (4, 5, 10), (1, 2), (0.5, 1, 2), (0.5, 2, 4), (1, 2, 4), (1, 2)
        ),
        "numbers": lambda family, sizes, pure: scaling.in_units(
            equations(family[0], "XY"), sizes, pure
        ),
        "reading": scaling.one_of_each((0.2, 0.4, 0.5, 0.8), (0.3, 0.6, 1.5), (3, 6, 12)),
    },
    decimals=True,
    intro="""Two species of mite live on the plants of a greenhouse. Their densities $X(t)$ and
        $Y(t)$ need not be measured in the same units. With six positive parameters, {{ model }}""",
    closing="""Each of the three scales removes one parameter. The behaviour of the
        model depends only on the three groups that remain.""",
)
exercise.let(
    form=lambda wanted: scaling.dimensionless(equations(wanted, "uv")), measured=scaling.stated
)


@exercise.part(
    Choice(*KINDS.values()),
    marks=1,
    ask="What kind of interaction is this?",
    hint="Does more of one species raise or lower the other's rate of growth?",
    check=probed,
)
def interaction(model):
    return effects(model).map(KINDS.get)


exercise.add(scaling.units)
exercise.add(
    scaling.scales,
    answer=Point("r s K L a b", label="(X_c, Y_c, t_c)"),
    ask=r"""Put $u = X/X_c$, $v = Y/Y_c$ and $\tau = t/t_c$. Find the scales $(X_c, Y_c, t_c)$ for
        which the equations become {{ form }} for some constants $\alpha$, $\beta$ and $\gamma$.""",
)
exercise.add(scaling.groups, marks=3, answer=Point("r s K L a b", label=r"(\alpha, \beta, \gamma)"))
exercise.add(scaling.group_values)
exercise.add(
    scaling.unscaled,
    answer=Point(label="(X, Y, t)"),
    ask=r"With those values, what are $(X, Y, t)$ when $(u, v, \tau) = {{ reading }}$?",
)

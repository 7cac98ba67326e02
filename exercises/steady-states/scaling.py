"""Making a one-species model dimensionless. The form asked for fixes the scales."""

from ecomark.authoring import Exercise, Point, pick
from ecomark.authoring.parts import scaling
from ecosolve.monomials import solve_products

# For each story: the model, then the forms that it can be given.
MODELS = {
    "are eaten by birds that ignore them while they are rare": (
        "r N (1 - N/K) - B N^2 / (A^2 + N^2)",
        "alpha u (1 - u/beta) - u^2 / (1 + u^2)",
        "u (1 - u) - alpha u^2 / (beta^2 + u^2)",
        "alpha u (1 - u) - u^2 / (beta^2 + u^2)",
    ),
    "are eaten by spiders that become sated": (
        "r N (1 - N/K) - B (1 - exp(-N/A))",
        "u (1 - u) - alpha (1 - exp(-beta u))",
        "alpha u (1 - beta u) - (1 - exp(-u))",
        "u (1 - alpha u) - beta (1 - exp(-u))",
    ),
    "find mates with difficulty when they are sparse": (
        "r N (N / (A + N) - N/K) - B N",
        "u (u / (alpha + u) - u) - beta u",
        "alpha u (u / (1 + u) - beta u) - u",
        "alpha u (u / (beta + u) - u) - u",
    ),
    "compete for leaves and are hunted by shrews": (
        "r N - A N^2 - B N / (K + N)",
        "u (1 - u) - alpha u / (beta + u)",
        "alpha u - u^2 - beta u / (1 + u)",
        "alpha u - beta u^2 - u / (1 + u)",
    ),
}

exercise = Exercise(
    title="Removing the units",
    difficulty=2,
    model=lambda case: scaling.flow([f"dN/dt = {MODELS[case][0]}"]),
    cases=tuple(MODELS),
    draw={
        "wanted": lambda case: pick(*MODELS[case][1:]),
        "asked": pick("A", "B"),
        "sizes": scaling.one_of_each((10, 20, 50, 100), (2, 5, 10)),
        "pure": scaling.one_of_each((1, 2), (1, 2, 4, 5), (4, 5, 8, 10), (2, 4, 5)),
        "numbers": lambda case, sizes, pure: scaling.in_units(
            [f"dN/dt = {MODELS[case][0]}"], sizes, pure
        ),
        "richer": pick(2, 4, 5),
        "faster": pick(0.5, 1.5, 3),
    },
    decimals=True,
    intro="""The moths of a wood {{ case }}. Their density $N(t)$ obeys {{ model }} where all four
        parameters are positive.""",
    closing="""Four parameters have become two. Woods with the same two groups have the same
        dynamics, and differ only in the scales of density and time.""",
)
exercise.let(
    form=lambda wanted: scaling.dimensionless([f"du/dt = {wanted}"]), measured=scaling.stated
)

exercise.add(scaling.units)
exercise.add(
    scaling.scales,
    answer=Point("r K A B", label="(N_c, t_c)"),
    ask=r"""Put $u = N/N_c$ and $\tau = t/t_c$. Find the scales $(N_c, t_c)$ for which the equation
        becomes {{ form }} for some constants $\alpha$ and $\beta$.""",
)
exercise.add(scaling.groups, answer=Point("r K A B", label=r"(\alpha, \beta)"))
exercise.add(scaling.group_values)


@exercise.part(
    Point(label="(A, B)"),
    marks=2,
    ask=r"""A second wood has $r = {{ faster * numbers[3] }}$ and $K = {{ richer * numbers[2] }}$,
        but the same $\alpha$ and $\beta$. Find $(A, B)$ there.""",
    why="""With the new $r$ and $K$, the groups must keep their values: ${{ there[0] }} =
        {{ group_values[0] }}$ and ${{ there[1] }} = {{ group_values[1] }}$. Solve for $A$ and
        $B$.""",
    hint="Set each group, with the new $r$ and $K$ in it, equal to its old value.",
    check=lambda model, numbers, richer, faster, twin: scaling.same_flow(
        scaling.with_numbers(model, numbers),
        scaling.with_numbers(model, (*twin, richer * numbers[2], faster * numbers[3])),
        (1 / richer, faster),
    ),
)
def twin(there, group_values, A, B):
    found = solve_products(
        [new / old for new, old in zip(there, group_values, strict=True)], (A, B)
    )
    return found[A], found[B]


exercise.let(
    there=lambda groups, numbers, richer, faster, r, K: groups.subs(
        {K: richer * numbers[2], r: faster * numbers[3]}
    )
)

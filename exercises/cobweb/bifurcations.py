"""Following a stable fixed point until it bifurcates, in each of the four ways."""

from ecomark.authoring import Exercise, Map, Number, numerics, pick, tenths
from ecomark.authoring.parts import map_family
from ecosolve import bifurcations, maps

# For each kind: the map, and R in terms of how far the multiplier is from 1 or -1 at mu = 0.
FAMILIES = {
    "fold": (Map("x -> R x - x^2/s - mu"), lambda margin: 1 + margin),
    "transcritical": (Map("x -> R x - x^2/s - mu x"), lambda margin: 1 + margin),
    "pitchfork": (Map("x -> R x - x^3/s + mu x"), lambda margin: 1 - margin),
    "period-doubling": (Map("x -> R x - x^2/s + mu x"), lambda margin: 3 - margin),
}

exercise = Exercise(
    title="How a fixed point loses stability",
    difficulty=2,
    cases=tuple(FAMILIES),
    draw={
        "margin": tenths(3, 9),
        "left": lambda margin: tenths(1, min(10 * margin - 1, 4)),
        "R": lambda case, margin: FAMILIES[case][1](margin),
        "s": lambda case: (
            pick(100, 400, 900, 2500) if case == "pitchfork" else pick(*range(200, 1001, 200))
        ),
        # The value of mu that leaves the multiplier `left` short of 1 or -1.
        "tried": lambda case, margin, left, s: (
            s * (margin**2 - left**2) / 4 if case == "fold" else margin - left
        ),
        "top": lambda case, margin, s: (
            s * margin**2 / 3 if case == "fold" else (20 * margin + 7) / 20
        ),
    },
    model=lambda case: FAMILIES[case][0],
    sample={
        "mu": lambda case, tried, margin: (margin + 0.1, 2) if case == "pitchfork" else (0, tried)
    },
    intro=r"""{% if case == "pitchfork" %}Terns prefer the larger of two colonies, with a strength
        $\mu \geq 0$. In year $t$ the eastern has $x_t$ more nests than the western, where
        {% else %}A herd of deer is managed with intensity $\mu \geq 0$. In year $t$ it has $x_t$
        animals, where{% endif %} {{ model }}""",
    closing="""Recovery from a disturbance grows ever slower as a bifurcation nears. That is a
        warning which can be seen in the field before the change itself.""",
)

exercise.add(map_family.fixed_points)
exercise.add(map_family.multiplier)
exercise.add(map_family.critical)
exercise.add(map_family.kind)
exercise.let(slope=lambda multiplier, mu, tried: multiplier.subs(mu, tried))


@exercise.part(
    Number(label="T", unit="years"),
    marks=2,
    ask=r"""When $\mu = {{ tried }}$, in what time $T$ does a small disturbance from that fixed
        point halve in size? Do not round to whole years.""",
    why="""The multiplier is then {{ slope }}, so each year multiplies the size of a small
        disturbance by {{ abs(slope) }}.""",
    hint="Each year multiplies a small disturbance by the multiplier.",
    check=lambda model, tried: numerics.root(
        lambda time: abs(map_family.followed(model, tried)) ** time - 0.5, 0, 99
    ),
)
def halving(slope):
    return maps.time_to_scale(abs(slope), 0.5)


exercise.by_hand(
    "sketch",
    marks=3,
    ask=r"Sketch the bifurcation diagram, from $\mu = 0$ to a little beyond the bifurcation.",
    rubric=[
        "Every branch of fixed points, and any cycle, is in the right place.",
        "Stable and unstable branches are told apart.",
        r"The bifurcation is marked at $\mu = {{ critical }}$.",
    ],
    why="Plot each fixed point against the parameter: solid where stable, dashed where not.",
    figure=lambda model, mu, top: bifurcations.bifurcation_diagram(
        bifurcations.bifurcations(model, mu, 0, top, all_states=True).value
    ),
)

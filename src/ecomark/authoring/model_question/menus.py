"""The shared parts that a model question may ask for, reworded to stand in any company."""

from dataclasses import replace

from ecomark.authoring.kinds import Expression
from ecomark.authoring.model_question import soundness, summaries
from ecomark.authoring.model_question.menu import Item, Menu
from ecomark.authoring.parts import cobweb, harvest, leslie, line, plane
from ecosolve import flows, maps
from ecosolve.models import Model

_STATES = ("steady-states", "equilibria", "fixed-points")
_SLOPE = ("derivative", "jacobian")
_COEXISTENCE = """the steady state at which every population is present{% if several_interior %}
    (of several, take the one with the largest {{ variables[0] }}){% endif %}"""
_POSITIVE = "the {% if several_positive %}largest {% endif %}positive fixed point"
_FISHED = """Suppose that a constant effort $E$ removes $E{{ variables[0] }}$
    {{ "at each step (subtract it from the right-hand side)" if discrete else "in unit time" }}."""

_EFFORTS = {"E": lambda model: (0, _best_effort(model))}


def _best_effort(model: Model) -> float:
    stock = harvest.best_stock(model)
    return float(harvest.gain(model)(stock) / stock)


_HARVESTING = (
    Item(
        replace(
            harvest.stock,
            answer=Expression("E"),
            ask=f"{_FISHED} Find the largest steady state in terms of $E$, while it is positive.",
        ),
        ("stock",),
    ),
    Item(
        replace(harvest.catch, ask=f"{_FISHED} Find the sustained yield $Y(E)$."),
        ("yield",),
    ),
    Item(
        replace(harvest.best_effort, ask=f"{_FISHED} {harvest.best_effort.ask}"), ("best-effort",)
    ),
    Item(harvest.msy, ("msy",)),
)

LINE = Menu(
    subject="one differential equation",
    title="A population model",
    intro="The model is {{ model }}",
    closing="{{ summary }}",
    items=(
        Item(line.steady_states, _STATES, soundness.ISOLATED),
        Item(line.derivative, _SLOPE),
        Item(
            replace(
                line.stable_states,
                ask="Which non-negative steady states are stable? (There may be none.)",
            ),
            ("stability", "stable-states"),
            soundness.HYPERBOLIC,
        ),
        Item(line.limit, ("limit",), soundness.CLEAR_START, draws=("start",)),
        *_HARVESTING,
    ),
    usual=("steady-states", "derivative", "stability"),
    values={"summary": summaries.of_flow, "discrete": False},
    sample=_EFFORTS,
)

_SYSTEM = (
    Item(plane.steady_states, _STATES, soundness.ISOLATED),
    Item(replace(plane.interior_among, ask=f"Find {_COEXISTENCE}."), ("interior",)),
    Item(plane.jacobian, ("jacobian",)),
    Item(
        replace(plane.linearisation, ask=f"Find the Jacobian at {_COEXISTENCE}."),
        ("linearisation", "linearization"),
    ),
    Item(
        replace(plane.eigenvalues, ask=f"Find the eigenvalues of the Jacobian at {_COEXISTENCE}."),
        ("eigenvalues",),
    ),
)
_STABLE_STATES = Item(plane.stable_states, ("stable-states",), soundness.HYPERBOLIC)

PLANE = Menu(
    subject="two differential equations",
    title="Two interacting populations",
    intro="The model is {{ model }}",
    closing="{{ summary }}",
    items=(
        *_SYSTEM,
        Item(
            replace(
                plane.classification,
                ask=f"Use linearisation to classify {_COEXISTENCE}.",
                figure=lambda model: flows.phase_portrait(model),
            ),
            ("stability", "classification"),
            soundness.CLEAR_TYPE,
        ),
        _STABLE_STATES,
    ),
    usual=("steady-states", "jacobian", "stability"),
    values={"summary": summaries.of_flow, "several_interior": soundness.several_interior},
)

SPACE = replace(
    PLANE,
    subject="three differential equations",
    title="Three interacting populations",
    items=(
        *_SYSTEM,
        Item(
            replace(
                plane.stability,
                ask=f"Find the stability of {_COEXISTENCE}.",
                figure=summaries.approach_figure,
            ),
            ("stability",),
            soundness.CLEAR_STABILITY,
        ),
        _STABLE_STATES,
    ),
)

COBWEB = Menu(
    subject="a map",
    title="A population in discrete time",
    intro="The model is {{ model }}",
    closing="{{ summary }}",
    items=(
        Item(cobweb.fixed_points, ("fixed-points", *_STATES[:2])),
        Item(cobweb.largest_of),
        Item(line.derivative, _SLOPE),
        Item(
            replace(cobweb.multiplier, ask=f"Find the multiplier (the slope) at {_POSITIVE}."),
            ("multiplier",),
        ),
        Item(
            replace(
                cobweb.behaviour,
                ask=f"How do populations that start near {_POSITIVE} behave?",
                figure=lambda model, fixed_point: maps.cobweb(model, fixed_point * 4 / 5),
            ),
            ("stability", "behaviour"),
            soundness.CLEAR_MULTIPLIER,
        ),
        *_HARVESTING,
    ),
    usual=("fixed-points", "multiplier", "stability"),
    values={
        "summary": summaries.of_map,
        "several_positive": soundness.several_positive,
        "discrete": True,
    },
    sample=_EFFORTS,
)

MATRIX = Menu(
    subject="a projection matrix",
    title="A structured population",
    intro=r"The numbers in the classes obey $\mathbf{n}_{t+1} = L\mathbf{n}_t$, where"
    " $$L = {{ model }}.$$",
    closing="{{ summary }}",
    items=(
        Item(leslie.characteristic, ("characteristic-equation",)),
        Item(leslie.eigenvalues, ("eigenvalues",)),
        Item(
            leslie.growth_rate,
            ("growth-rate",),
            soundness.PRIMITIVE,
        ),
        Item(leslie.stable_distribution, ("stable-distribution",)),
        Item(leslie.reproductive_values, ("reproductive-values",)),
        Item(leslie.fate, ("fate", "stability"), soundness.CLEAR_GROWTH),
    ),
    usual=("characteristic-equation", "growth-rate", "stable-distribution"),
    values={"summary": summaries.of_matrix},
)

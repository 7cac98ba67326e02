import pytest
import sympy as sp

from ecomark.authoring.errors import ExerciseError
from ecomark.authoring.marking import mark_question
from ecomark.authoring.model_question import menus, model_exercise
from ecomark.authoring.variant import Variant
from ecomark.authoring.verify import faults_in
from ecomark.render.formulas import typeset_faults
from ecosolve.figure import Figure

PREDATORS = {
    "model": ["dx/dt = x (a - x - b y)", "dy/dt = y (c x - d)"],
    "ranges": {"a": [3, 9], "b": [1, 3], "c": [1, 3], "d": [1, 6]},
    "conditions": ["a c > d"],
    "ask": ["steady-states", "jacobian", "stability"],
}
GROWTH = {"model": "dN/dt = r N (1 - (N/K)^2)", "ranges": {"r": [0.5, 1.5], "K": [100, 900]}}
MODELS = [
    (menus.LINE, GROWTH),
    (menus.PLANE, PREDATORS),
    (
        menus.SPACE,
        {
            "model": ["x' = x (a - x - y)", "y' = y (x - 1 - z)", "z' = z (y - m)"],
            "ranges": {"a": [5, 9], "m": [1, 3]},
        },
    ),
    (menus.COBWEB, {"model": "x -> R x / (1 + x/K)", "ranges": {"R": [2, 9], "K": [10, 50]}}),
    (
        menus.MATRIX,
        {"model": "[[0, f, 5], [p, 0, 0], [0, 1/2, 0]]", "ranges": {"f": [1, 4], "p": [0.2, 0.8]}},
    ),
]


def draw(table, seed="1"):
    return Variant.draw(model_exercise(table), seed)


def selections():
    for menu, table in MODELS:
        offered = [item for item in menu.items if item.words]
        for asked in (offered, *([item] for item in offered)):
            ranges = table["ranges"] | {name: [10, 50] for item in asked for name in item.draws}
            words = [item.words[0] for item in asked]
            label = f"{menu.subject}: {words[0] if len(words) == 1 else 'all'}"
            yield pytest.param(table | {"ask": words, "ranges": ranges}, id=label)


@pytest.mark.parametrize("table", list(selections()))
def test_each_part_stands_alone_and_with_all_the_others(table):
    variant = draw(table)
    assert len(variant.keys()) == len(table["ask"])
    assert faults_in(variant, typeset_faults) == []


def test_the_answers_are_the_textbook_ones():
    variant = draw(PREDATORS | {"ranges": {"a": 6, "b": 2, "c": 1, "d": 2}})
    assert variant.workings.answer("steady_states") == ((0, 0), (2, 2), (6, 0))
    assert variant.keys()["classification"].expected == "stable spiral"
    assert any(isinstance(step, Figure) for step in variant.solve().parts[-1].steps)


def test_a_wrong_jacobian_is_followed_through():
    variant = draw(PREDATORS | {"ranges": {"a": 6, "b": 2, "c": 1, "d": 2}})
    typed = {
        "steady_states": "(0,0), (6,0), (2,2)",
        "jacobian": "[[6 - 2x - 2y, 2x], [y, x - 2]]",
        "classification": "saddle",
    }
    verdicts = mark_question(variant.keys(), typed, lambda: variant)
    assert [verdict.credit == 1 for verdict in verdicts.values()] == [True, False, True]
    assert verdicts["classification"].status == "follow-through"


def test_every_draw_meets_the_conditions_and_is_not_degenerate():
    for seed in range(25):
        a, _, c, d = (draw(PREDATORS, str(seed)).parameters[name] for name in "abcd")
        assert a * c > d and (d / c) ** 2 != 4 * d * (a - d / c)


def test_a_centre_that_is_there_by_design_is_set():
    table = PREDATORS | {"model": ["dx/dt = x (a - b y)", "dy/dt = y (c x - d)"]}
    assert draw(table).keys()["classification"].expected == "centre"


def test_names_may_be_greek_reserved_or_long():
    table = {
        "model": "dN/dt = λ - death N - a12 N",
        "ranges": {"λ": 6, "death": 2, "a12": 1},
        "conditions": "lambda > death",
        "ask": ["steady-states"],
    }
    assert draw(table).workings.answer("steady_states") == (sp.Integer(2),)


def test_the_story_is_not_run_as_a_template():
    assert "{{ 6 * 7 }}" in draw(GROWTH | {"story": "Say {{ 6 * 7 }}."}).pose().intro[0]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"conditions": ["a > 20"]}, "requirement that a > 20.*Widen"),
        ({"conditions": ["a c < d"]}, "no steady state has every population present"),
        ({"conditions": ["a + c"]}, "not a condition"),
        ({"conditions": ["q > 1"]}, "uses q, which has no range"),
        ({"ask": ["jacobean"]}, "Did you mean 'jacobian'"),
        ({"ask": ["msy"]}, "cannot be asked about two differential equations"),
        ({"ranges": {"a": 1}}, "no range for b, c, d"),
        ({"ranges": PREDATORS["ranges"] | {"K": 1}}, "has K, which the question does not use"),
        ({"ranges": PREDATORS["ranges"] | {"x": 1}}, "x is a variable"),
        ({"model": "x (a - x)"}, "Cannot tell which variable"),
        ({"model": "dx/dt = x (a - "}, "Cannot read"),
        ({"model": "[[a, b, c], [d, 0, 0]]"}, "must be square"),
        ({"model": 3}, "must be text"),
    ],
)
def test_a_fault_says_what_to_change(change, message):
    with pytest.raises(ExerciseError, match=message):
        draw(PREDATORS | change)

import json
from collections import Counter

import pytest
import sympy as sp

from ecomark.authoring.errors import ExerciseError
from ecomark.authoring.ranges import Dice
from ecomark.authoring.settings import read_setting
from ecomark.authoring.stored import from_json, to_json
from ecomark.authoring.variant import Variant
from ecosolve.models import symbol


def test_a_seed_gives_the_same_draw_in_every_release(fishery):
    assert Variant.draw(fishery(), "a seed").stored() == {"r": "3/5", "K": "200", "used": "1/2"}


def test_a_variant_comes_back_whole_from_json(fishery):
    drawn = Variant.draw(fishery(), "1")
    restored = Variant.restore(fishery(), json.loads(json.dumps(drawn.stored())))
    assert restored.pose() == drawn.pose()


@pytest.mark.parametrize(
    "value",
    [
        sp.Rational(-7, 3),
        "3/4",
        True,
        (sp.Integer(1), ("a", sp.S.Half)),
        sp.ImmutableMatrix([[0, 2], [sp.S.Half, 0]]),
        sp.sqrt(2) * symbol("N_0") + symbol("e"),
    ],
)
def test_every_kind_of_parameter_is_stored_as_plain_data(value):
    assert from_json(json.loads(json.dumps(to_json(value)))) == value


def test_a_case_with_few_usable_draws_is_as_common_as_the_others(fishery):
    rare = 'cases=("rare", "easy"), require={"x": lambda case, K: case == "easy" or K == 200, '
    exercise = fishery(("require={", rare))
    cases = Counter(Variant.draw(exercise, str(seed)).parameters["case"] for seed in range(60))
    assert 20 <= cases["rare"] <= 40


def test_ranges_with_no_usable_draw_say_why(fishery):
    exercise = fishery().with_ranges({"r": 0.4, "used": 0.2})
    with pytest.raises(ExerciseError, match=r"the effort is not the best.*Widen"):
        Variant.draw(exercise, "1")


def test_an_unknown_parameter_offers_the_closest(fishery):
    with pytest.raises(ExerciseError, match="Did you mean 'used'"):
        fishery().with_ranges({"use": 1})


def test_a_built_parameter_is_still_built_within_its_range(fishery):
    exercise = fishery(('"K": multiples(100, 2, 20)', '"K": lambda r: 1000 * r'))
    for seed in range(10):
        drawn = Variant.draw(exercise.with_ranges({"K": [450, 750]}), str(seed)).parameters
        assert drawn["K"] == 1000 * drawn["r"] and drawn["K"] in (500, 600, 700)


@pytest.mark.parametrize(
    ("given", "values"),
    [
        (0.1, ["1/10"]),
        ([0.2, 0.6], ["1/5", "3/10", "2/5", "1/2", "3/5"]),
        ([2, 4], [2, 3, 4]),
        ([100, 500], [100, 200, 300, 400, 500]),
        ([1, "1/3", 2.5], [1, "1/3", "5/2"]),
        ({"values": [1, 9]}, [1, 9]),
        ({"min": 0.25, "max": 1.3, "step": 0.5}, ["1/4", "3/4", "5/4"]),
    ],
)
def test_ranges_as_lecturers_write_them(given, values):
    dice, setting = Dice("1"), read_setting("r", given)
    assert {str(setting.range.draw(dice)) for _ in range(100)} == set(map(str, values))


@pytest.mark.parametrize(
    "given",
    [
        [],
        [3, 1],
        "big",
        True,
        {"min": 1},
        {"min": 1, "max": 2, "step": 0},
        {"mni": 1},
        "1e999999999",
    ],
)
def test_a_bad_range_names_its_parameter(given):
    with pytest.raises(ExerciseError, match="of rate"):
        read_setting("rate", given)


def test_a_fault_in_an_exercise_names_its_part_and_line(fishery):
    exercise = fishery(("(E * stock).expand()", "stock.nothing"))
    with pytest.raises(ExerciseError, match=r"own/fishery.*line 27: AttributeError"):
        Variant.draw(exercise, "1")


def test_a_misspelt_name_offers_the_closest(fishery):
    with pytest.raises(ExerciseError, match="Did you mean 'stock'"):
        Variant.draw(fishery(("catch(stock, E)", "catch(stok, E)")), "1")


def test_a_symbol_of_the_answer_stays_free_in_that_part_alone(fishery):
    more = """
@exercise.part(Expression("K"), marks=1, ask="{{ model }}")
def general(model, N, E):
    return model.rules[0].subs({N: 1, E: 0})

@exercise.part(Number(), marks=1, ask="And with $K = {{ K }}$?")
def particular(general):
    return general
"""
    variant = Variant.restore(fishery(more=more), {"r": "1", "K": "4", "used": "1"})
    assert variant.workings.answer("general") == 1 - 1 / symbol("K")
    assert variant.keys()["particular"].expected == "3/4"

from fractions import Fraction

import numpy as np
import pytest
import sympy as sp

from ecomark.answers import BadKey, Key, check, judge
from ecomark.answers.symbolic import read_formula, value_of, write


@pytest.mark.parametrize(
    ("expected", "response", "said"),
    [
        ("2*x + 1", "2x + * 1", "\n  2x + * 1\n       ^"),
        ("2*x + 1", "3(x + 1", "never closed.\n  3(x + 1\n   ^"),
        ("r*K", "r*q", "q is not a symbol of this question, which uses K and r"),
        ("r*K", "rk", "did you mean K rather than k"),
        ("2*i", "2I", "did you mean i rather than I"),
        ("x - 1", "1 - x", "Check the sign"),
        ("x - 1", "3x - 3", "constant factor"),
        ("x - 1", "x + 4", "added constant"),
        ("x - 1", "x > 1", "not an equation or inequality"),
        ("{1, 2}", "1, 5", "One member is missing. 5 does not belong"),
        ("(1, 2)", "(1, 2, 3)", "2 entries are wanted"),
        ("(1, 2)", "(2, 1)", "wrong order"),
        ("[[1, 2], [3, 4]]", "[1 3; 2 4]", "Rows and columns are swapped"),
        ("[[1, 2], [3, 4]]", "[1 2; -3 4]", "row 2, column 1 is wrong. Check the sign"),
        ("x > 1", "x < 1", "wrong way"),
        ("x > 1", "x >= 1", "whether each is included"),
        ("K/(2*r)", "K/2r", "right if it means K/(2*r)"),
    ],
)
def test_feedback_names_the_slip(expected, response, said):
    assert said in check(expected, response).feedback


def test_a_broken_key_asks_for_review():
    assert judge(Key("number", "(1 +"), "1").status == "review"


@pytest.mark.parametrize(
    ("rule", "right", "wrong"),
    [({"figures": 5}, "3.1416", "3.1418"), ({"tolerance": "0.1"}, "3.2", "3.3")],
)
def test_a_part_may_set_its_own_accuracy(rule, right, wrong):
    key = Key("number", "pi", **rule)
    assert [judge(key, text).status for text in (right, wrong)] == ["correct", "incorrect"]


def test_whole_symbols_are_compared_at_whole_values():
    assert judge(Key("condition", "n >= 3", integers=("n",)), "n > 2").status == "correct"
    assert judge(Key("condition", "n >= 3"), "n > 2").status == "incorrect"


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (3, "3"),
        (Fraction(-1, 2), "-1/2"),
        (np.float64(0.25), "0.25"),
        (np.int64(2), "2"),
        ({2, 1}, "{1, 2}"),
    ],
)
def test_plain_values_are_written(value, text):
    assert write(value) == text


def test_text_is_never_given_to_sympy():
    with pytest.raises(BadKey):
        read_formula("a + 1").value({"a": "2 + 2"})


def test_an_answer_is_worked_on_only_if_it_is_usable():
    key = Key("expression", "2*x")
    assert value_of(key, "3x") == 3 * sp.Symbol("x", real=True)
    assert [value_of(key, text) for text in ("3q", "(x + 1)^9999", "1/0", "(")] == [None] * 4

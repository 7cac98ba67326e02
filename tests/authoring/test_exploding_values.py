import pytest

from ecomark.answers import Key
from ecomark.answers.symbolic import ReadError, read_formula, value_of

KEY = Key("expression", "N", symbols=("N", "t", "b"))


@pytest.mark.parametrize("text", ["9^9^9^9", "(2x)^(10^12)", "exp(10^12 ln 3)", "(10^9)!"])
def test_an_authors_formula_too_large_to_work_out_is_refused(text):
    with pytest.raises(ReadError, match="too large"):
        read_formula(text).value({})


@pytest.mark.parametrize("text", ["2^(N^9)", "N^N^N", "exp(N^9 ln 2)", "(N^3)!", "e^e^e^N"])
def test_an_answer_that_could_explode_is_not_carried_forward(text):
    assert value_of(KEY, text) is None


@pytest.mark.parametrize("text", ["N 3^(-t)", "N^(1/b)", "exp(-t^2/2)", "N exp(-2 e^(-t))", "N^12"])
def test_the_powers_of_real_models_are_carried_forward(text):
    assert value_of(KEY, text) == read_formula(text).value({})

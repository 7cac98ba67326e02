import pytest
import sympy as sp

from ecomark.authoring.equations import read_model
from ecomark.authoring.errors import ExerciseError
from ecomark.authoring.wording import fill
from ecosolve.models import Flow, Map, symbols
from ecosolve.working import Table

VALUES = {"one": sp.S.One, "minus": sp.Integer(-3), "half": sp.S.Half, "word": "fish"}
N, r, K, e, x, y, theta = symbols("N r K e x y theta")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("${{ one }}N$", "$N$"),
        ("${{ one }} - N$", "$1 - N$"),
        ("$x + {{ minus }}$", "$x -3$"),
        ("$x - {{ minus }}$", r"$x - \left(-3\right)$"),
        ("${{ minus }}^2$", r"$\left(-3\right)^2$"),
        ("${{ half }}^2$", r"$\left(\frac{1}{2}\right)^2$"),
        (r"$\sqrt{{{ half }}}$", r"$\sqrt{ \frac{1}{2}}$"),
        ("It is {{ minus }} {{ word }}.", "It is $-3$ fish."),
        (r"\$5 buys {{ one }} fish", r"\$5 buys $1$ fish"),
    ],
)
def test_values_suit_their_neighbours(text, expected):
    assert fill(text, VALUES.__getitem__, {}) == (expected,)


def test_a_table_stands_between_paragraphs():
    table = Table(["a"], [["1"]])
    assert fill("Before: {{ t }} After.", {"t": table}.__getitem__, {}) == (
        "Before:",
        table,
        "After.",
    )


@pytest.mark.parametrize(
    ("kind", "equation"),
    [
        (Flow, "dN/dt = r N (1 - N/K)"),
        (Flow, "N' = rN(1-N/K)"),
        (Flow, "N'(t) = r N(t) (1 - N(t)/K)"),
        (Flow, r"\frac{dN}{dt} = rN\left(1 - \frac{N}{K}\right)"),
        (Map, "N -> r N (1 - N/K)"),
        (Map, "N ↦ rN(1 − N/K)"),
        (Map, "N_{t+1} = r N_t (1 - N_t/K)"),
        (Map, "N(t+1) = r N(t)(1 - N(t)/K)"),
        (Map, "N[n+1] = r*N[n]*(1 - N[n]/K)"),
    ],
)
def test_models_as_lecturers_type_them(kind, equation):
    model = read_model([equation])
    assert type(model) is kind and model.variables == (N,)
    assert sp.expand(model.rules[0] - r * N * (1 - N / K)) == 0


def test_e_is_a_parameter_unless_raised_to_a_power():
    assert read_model(["x' = e x y", "y' = y e^(-x)"]).rules == (e * x * y, y * sp.exp(-x))


def test_a_greek_variable_has_one_name():
    assert read_model(["dθ/dt = r theta - θ^2"]).rules == (r * theta - theta**2,)


@pytest.mark.parametrize(
    ("equations", "cause"),
    [
        (["r N"], "which variable"),
        (["x' = x", "y -> y"], "mix continuous and discrete"),
        (["x' = x", "x' = 1"], "two equations"),
        (["x' = (x"], "Cannot read"),
        (["x' = x > 1"], "one formula"),
    ],
)
def test_a_bad_model_says_why(equations, cause):
    with pytest.raises(ExerciseError, match=cause):
        read_model(equations)

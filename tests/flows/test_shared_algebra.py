import math
import random

import numpy as np
import pytest
import sympy as sp
from tests.bifurcations.typed_models import formula

from ecosolve.algebra import holds_when, numeric, real_roots, sign, tidy
from ecosolve.errors import SolverError
from ecosolve.models import symbol

x = symbol("x")


def parameters(expr):
    return expr.free_symbols - {x}


@pytest.mark.parametrize(
    ("text", "roots"),
    [
        ("x^2 - 2", "-sqrt(2), sqrt(2)"),
        ("(x^2 - 1)/(x - 1)", "-1,"),
        ("sqrt(x + 2) - x", "2,"),
        ("x*log(K/x)", "K,"),
        ("exp(2*x) - 5*exp(x) + 6", "log(2), log(3)"),
        ("x^2 - 2*x - c", "1 - sqrt(c + 1), 1 + sqrt(c + 1)"),
        ("3*x^(-3/4) - 1 - E", "(3/(1 + E))^(4/3),"),
    ],
)
def test_exact_roots(text, roots):
    expr = formula(text)
    found = real_roots(expr, x, parameters(expr))
    assert found.exact
    values = dict.fromkeys(parameters(expr), 0.7)
    expected = [float(root.subs(values)) for root in formula(roots)]
    assert [float(root.subs(values)) for root in found.values] == pytest.approx(expected)


@pytest.mark.parametrize("seed", range(10))
def test_roots_of_polynomials_agree_with_numpy(seed):
    generator = random.Random(seed)
    terms = [1, *(generator.randint(-20, 20) for _ in range(6))]
    expected = sorted(root.real for root in np.roots(terms) if root.imag == 0)
    found = real_roots(sp.Poly(terms, x).as_expr(), x).values
    assert list(map(float, found)) == pytest.approx(expected)


def test_rounding_noise_is_not_taken_for_roots():
    assert real_roots(formula("100*(1 - exp(-3*x/100))/x").diff(x), x).values == ()


def test_an_equation_without_a_formula_asks_for_values():
    with pytest.raises(SolverError, match="give values for a"):
        real_roots(formula("exp(x) - a*x"), x)


@pytest.mark.parametrize(
    ("text", "side"),
    [
        ("a - sqrt(a^2 + b)", -1),
        ("1 - exp(-a)", 1),
        ("a^2 - a*b + b^2", 1),
        ("(a + b)^2 - a^2 - 2*a*b - b^2", 0),
        ("a - b", None),
    ],
)
def test_signs(text, side):
    assert sign(formula(text), parameters(formula(text))) == side


@pytest.mark.parametrize(
    ("text", "reduced"),
    [
        ("Abs(2 - r) < 1", "(r > 1) & (r < 3)"),
        ("(a*e - b*d)/(c*e + b*f) > 0", "a*e > b*d"),
        ("r^(1/b) > 1", "r > 1"),
        ("1 - sqrt(1 - 4*c) < 1", "c < 1/4"),
        ("sqrt(a - b) > 0", "a > b"),
    ],
)
def test_conditions(text, reduced):
    condition = formula(text)
    assert holds_when(condition, condition.free_symbols) == formula(reduced)


def test_tidying_cancels():
    assert tidy(formula("(a^2 - b^2)/(a + b)")) == formula("a - b")


def test_a_formula_is_nan_where_it_is_undefined():
    function = numeric(formula("log(x)/(x - 2)"), x)
    assert math.isnan(function(2))
    assert np.isnan(function(np.array([-1.0, 2.0, 3.0]))).tolist() == [True, True, False]

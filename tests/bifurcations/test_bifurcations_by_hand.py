"""The exact single steps, against textbook formulas."""

import pytest
import sympy as sp
from tests.bifurcations.typed_models import formula, model

from ecosolve.bifurcations import doubling_point, fold_curve, folds, hopf_point
from ecosolve.errors import SolverError
from ecosolve.models import symbol, symbols

POSITIVE = frozenset(symbols("A K a b g m r s"))


def assert_same(found, text):
    expected = formula(text)
    names = sorted(found.free_symbols | expected.free_symbols, key=str)
    values = {name: sp.Rational(i + 2, 11) for i, name in enumerate(names)}
    assert not found.has(sp.Float)
    assert abs((found - expected).xreplace(values).evalf(30)) < 1e-25


@pytest.mark.parametrize(
    ("text", "name", "value", "state"),
    [
        ("N' = N*(r*N/(K + N^2) - d)", "d", "r/(2*sqrt(K))", "sqrt(K)"),
        ("u' = u*(1 - u) - a*u/(b + u)", "a", "(1 + b)^2/4", "(1 - b)/2"),
        ("N' = r*N*(1 - N/K)*(N/A - 1) - E*N", "E", "r*(K - A)^2/(4*K*A)", "(K + A)/2"),
        ("N' = a*N*log(K/N) - Q", "Q", "a*K/exp(1)", "K/exp(1)"),
        ("N -> a*N^2/(1 + b*N^3)", "b", "4*a^3/27", "3/(2*a)"),
        ("N -> s*N + c*N^2/(r + 2*N + N^2/d)", "c", "2*(1 - s)*(1 + sqrt(r/d))", "sqrt(r*d)"),
        ("N -> b*N^2/(1 + N^2) - E*N", "E", "(b - 2)/2", "1"),
    ],
)
def test_a_fold_is_exact(text, name, value, state):
    (fold,) = folds(model(text), symbol(name)).value
    assert_same(fold.value, value)
    assert_same(fold.state, state)


@pytest.mark.parametrize(
    "text", ["x' = r*x - x^2", "x' = r*x - x^3", "u' = u*(1 - u) - r*u/(2 + u)"]
)
def test_a_crossing_a_pitchfork_and_a_negative_state_are_not_folds(text):
    with pytest.raises(SolverError, match="no two non-negative steady states meet"):
        folds(model(text), symbol("r"))


def test_the_budworm_fold_curve():
    r, q = fold_curve(model("u' = r*u*(1 - u/q) - u^2/(1 + u^2)"), *symbols("r q")).value
    assert_same(r, "2*u^3/(1 + u^2)^2")
    assert_same(q, "2*u^3/(u^2 - 1)")


@pytest.mark.parametrize(
    ("text", "state", "name", "value"),
    [
        (
            "N, P' = r*N*(1 - N/K) - g*N*P/(A + N); P*(s*N/(A + N) - m)",
            *("m*A/(s - m)", "m", "s*(K - A)/(K + A)"),
        ),
        ("N, P' = r*N*(1 - N/K) - g*N*P/(A + N); P*(s*N - m)", "m/s", "A", "K - 2*m/s"),
        ("x, y' = x*((x/g - 1)*(1 - x) - y); b*(x - a)*y", "a", "a", "(1 + g)/2"),
    ],
)
def test_a_hopf_point_is_exact(text, state, name, value):
    flow = model(text)
    prey, predators = flow.variables
    (nullcline,) = sp.solve(flow.rules[0], predators)
    jacobian = sp.Matrix(flow.rules).jacobian(flow.variables)
    jacobian = jacobian.subs(predators, nullcline).subs(prey, formula(state)).applyfunc(sp.factor)
    hopf = hopf_point(jacobian.trace(), jacobian.det(), symbol(name), POSITIVE).value
    assert_same(hopf.value, value)
    assert sp.cancel(hopf.frequency**2 - jacobian.det().subs(symbol(name), hopf.value)) == 0


def test_a_saddle_with_no_trace_is_not_a_hopf_point():
    with pytest.raises(SolverError, match="no value"):
        hopf_point(formula("a - 1"), formula("-a"), symbol("a"), POSITIVE)


@pytest.mark.parametrize(
    ("multiplier", "name", "value"),
    [
        ("1 - b*(r - 1)/r", "b", "2*r/(r - 1)"),
        ("4 + 2*r - r^2", "r", "1 + sqrt(6)"),
        ("-log(r)", "r", "exp(1)"),
    ],
)
def test_a_doubling_point_is_exact(multiplier, name, value):
    assert_same(doubling_point(formula(multiplier), symbol(name), POSITIVE).value, value)


def test_the_working_shows_the_quadratic_and_its_discriminant():
    working = " ".join(folds(model("N' = N*(5*N/(16 + N^2) - d)"), symbol("d")).steps)
    assert "d N^{2} - 5 N + 16 d = 0" in working
    assert "25 - 64 d^{2} = 0" in working


def test_the_working_says_which_side_is_stable():
    steps = doubling_point(formula("2 - r"), symbol("r"), POSITIVE).steps
    assert steps[-1].startswith("Just below this value")

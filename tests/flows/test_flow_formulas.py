"""Textbook results with the parameters left as symbols, from the equations alone."""

import random

import pytest
import sympy as sp
from tests.bifurcations.typed_models import formula, model
from tests.flows.published import Numerically

from ecosolve import flows

COMPETITION = "u, v' = u*(1 - u - a*v); r*v*(1 - v - b*u)"
CROWDED = "x, y' = x*(a - b*x - c*y); y*(-d + e*x - f*y)"
HOLLING = "N, P' = r*N*(1 - N/K) - g*N*P/(A + N); P*(s*N/(A + N) - m)"
MAY_LEONARD = "x, y, z' = x*(1 - x - a*y - b*z); y*(1 - b*x - y - a*z); z*(1 - a*x - b*y - z)"

# A model, the leading coordinates of a state, when that exists, and when it is then stable.
RESULTS = [
    ("N' = r*N*(1 - N/K)", "K,", "1 > 0", "1 > 0"),
    ("N' = r*N*(1 - N/K)*(N/A - 1)", "K,", "1 > 0", "K > A"),
    ("N' = (b - d)*N + a", "a/(d - b),", "d > b", "1 > 0"),
    ("w' = a*w^(2/3) - b*w", "(a/b)^3,", "1 > 0", "1 > 0"),
    ("N' = a*N*log(K/N) - E*N", "K*exp(-E/a),", "1 > 0", "1 > 0"),
    ("N' = r*N*(1 - sqrt(N/K)) - E*N", "K*(1 - E/r)^2,", "E < r", "1 > 0"),
    ("x' = b*x/(1 + x^n) - g*x", "(b/g - 1)^(1/n),", "b > g", "1 > 0"),
    ("N' = N*(r*N/(K + N^2) - d)", "(r - sqrt(r^2 - 4*K*d^2))/(2*d),", "r > 2*d*sqrt(K)", "0 > 1"),
    ("N' = N*(r*N/(K + N^2) - d)", "(r + sqrt(r^2 - 4*K*d^2))/(2*d),", "r > 2*d*sqrt(K)", "1 > 0"),
    (COMPETITION, "(1 - a)/(1 - a*b), (1 - b)/(1 - a*b)", "(1 - a)*(1 - b) > 0", "a < 1"),
    ("u, v' = u*(1 - u - a*v); r*v*(1 - b*u)", "1/b, (b - 1)/(a*b)", "b > 1", "0 > 1"),
    ("u, v' = u*(1 - u + a*v); r*v*(1 - v + b*u)", "(1 + a)/(1 - a*b),", "a*b < 1", "1 > 0"),
    (CROWDED, "(c*d + a*f)/(c*e + b*f), (a*e - b*d)/(c*e + b*f)", "a*e > b*d", "1 > 0"),
    (CROWDED, "a/b, 0", "1 > 0", "a*e < b*d"),
    (HOLLING, "m*A/(s - m),", "m < s*K/(K + A)", "m > s*(K - A)/(K + A)"),
    ("x, y' = x*((x/g - 1)*(1 - x) - y); b*(x - a)*y", "a,", "(a - g)*(1 - a) > 0", "2*a > 1 + g"),
    ("x, y' = a - (b + 1)*x + x^2*y; b*x - x^2*y", "a, b/a", "1 > 0", "b < 1 + a^2"),
    ("S, I' = m - b*S*I - m*S; b*S*I - (g + m)*I", "(g + m)/b,", "b > g + m", "1 > 0"),
    (MAY_LEONARD, "1/(1 + a + b),", "1 > 0", "a + b < 2"),
]


def draws(flow, count):
    generator = random.Random(1)
    for _ in range(count):
        yield {name: sp.Float(generator.lognormvariate(0, 1)) for name in flow.parameters}


def is_true(condition, values):
    """A comparison with a side that is not real counts as false."""
    if isinstance(condition, sp.And | sp.Or):
        join = all if isinstance(condition, sp.And) else any
        return join(is_true(part, values) for part in condition.args)
    real = all(side.xreplace(values).is_real for side in condition.args)
    return real and bool(condition.xreplace(values))


def matches(point, expected, values):
    pairs = zip(point, expected, strict=False)
    return all(abs(complex((a - b).xreplace(values))) < 1e-9 for a, b in pairs)


@pytest.mark.parametrize(("text", "state", "exists", "stable"), RESULTS)
def test_known_states_and_conditions(text, state, exists, stable):
    flow = model(text)
    state, (exists, stable) = formula(state), sp.Tuple(formula(exists), formula(stable))
    feasible = [values for values in draws(flow, 40) if exists.xreplace(values)]
    (found,) = [
        finding
        for finding in flows.analyse(flow).findings
        if all(matches(finding.state.point, state, values) for values in feasible[:3])
    ]
    for values in draws(flow, 40):
        assert bool(found.state.exists_when.xreplace(values)) == (values in feasible)
    for values in feasible:
        holds = found.classification.stable_when.xreplace(values)
        assert bool(holds) == bool(stable.xreplace(values))


@pytest.mark.parametrize(
    "text",
    [
        "u, v' = u*(1 - u) - u*v*(1 - exp(-b*u)); v*(a*(1 - exp(-b*u)) - d)",
        "S, X' = D*(c - S) - m*S*X/(k + S); X*(m*S/(k + S) - D)",
        "x, y, z' = s*(y - x); x*(r - z) - y; x*y - b*z",
    ],
)
def test_conditions_agree_with_numbers_put_in_first(text):
    flow = model(text)
    findings = flows.analyse(flow).findings
    for values in draws(flow, 4):
        values = {name: sp.Rational(round(100 * value) + 1, 97) for name, value in values.items()}
        numbers = flow.subs(values)
        existing = [found for found in findings if is_true(found.state.exists_when, values)]
        assert len(existing) == len(flows.steady_states(numbers).value)
        for found in existing:
            point = [float(value.xreplace(values)) for value in found.state.point]
            stable = Numerically(numbers).growth_rate(point) < 0
            assert is_true(found.classification.stable_when, values) == stable


@pytest.mark.parametrize("text", ["w' = a*w^(2/3) - b*w", "N' = a*N*log(K/N)"])
def test_zero_repels_where_the_rate_rises_vertically(text):
    assert flows.stability(model(text), 0).value.stability == "unstable"


def test_holling_tanner():
    flow = model("u, v' = u*(1 - u) - a*u*v/(u + b); c*v*(1 - v/u)")
    edge, inside = flows.steady_states(flow).value
    assert set(flows.eigenvalues(flows.jacobian_at(flow, edge.point).value).value) == {
        *formula("-1, c")
    }
    expected = formula("(1 - a - b + sqrt((1 - a - b)^2 + 4*b))/2")
    assert all(matches(inside.point, [expected] * 2, values) for values in draws(flow, 3))


def test_nullclines_of_competition():
    first, second = flows.nullclines(model(COMPETITION)).value
    assert [(line.lhs, line.rhs) for line in first] == [formula("u, 0"), formula("v, (1 - u)/a")]
    assert [(line.lhs, line.rhs) for line in second] == [formula("v, 0"), formula("v, 1 - b*u")]

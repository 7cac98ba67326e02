"""Textbook results of harvesting, from the equations alone."""

import pytest
import sympy as sp

from ecosolve import Flow, Map, SolverError, harvest, symbols
from ecosolve.calculus import NoMaximum

N, r, K, A, E, Q, R, b, c, m, p, q, delta = symbols("N r K A E Q R b c m p q delta")
LOGISTIC = Flow.of({N: r * N * (1 - N / K)})
GOMPERTZ = Flow.of({N: r * N * sp.log(K / N)})
ALLEE = Flow.of({N: r * N * (1 - N / K) * (N / A - 1)})
BEVERTON_HOLT = Map.of({N: R * N / (1 + (R - 1) * N / K)})
FISHERY = LOGISTIC.subs({r: 1, K: 100})
SAMPLES = [
    {r: 0.7, K: 130, A: 17, E: 0.21, Q: 9, R: 3.3, b: 2.9, c: 11, m: 1.7, p: 1.3, q: 0.4},
    {r: 1.9, K: 47, A: 5, E: 0.8, Q: 2, R: 1.6, b: 5.1, c: 3, m: 0.3, p: 2.3, q: 0.9},
]


def assert_same(found, expected):
    for sample in SAMPLES:
        values = {**sample, delta: 0.06}
        assert float(found.subs(values)) == pytest.approx(float(sp.S(expected).subs(values)))


W = sp.LambertW(sp.exp(1 - r))
BEST = {
    "Schaefer": (LOGISTIC, K / 2, r * K / 4),
    "Fox": (GOMPERTZ, K / sp.E, r * K / sp.E),
    "Fox in logarithms": (
        Flow.of({N: r * N * (1 - sp.log(N) / sp.log(K))}),
        K / sp.E,
        r * K / (sp.E * sp.log(K)),
    ),
    "Pella-Tomlinson": (
        Flow.of({N: r / m * N * (1 - (N / K) ** m)}),
        K * (1 + m) ** (-1 / m),
        r * K * (1 + m) ** (-1 - 1 / m),
    ),
    "Smith": (
        Flow.of({N: r * N * (K - N) / (K + c * N)}),
        K / (1 + sp.sqrt(1 + c)),
        r * K / (1 + sp.sqrt(1 + c)) ** 2,
    ),
    "depensation": (Flow.of({N: r * N**2 * (1 - N / K)}), 2 * K / 3, 4 * r * K**2 / 27),
    "Beverton-Holt": (
        BEVERTON_HOLT,
        K / (sp.sqrt(R) + 1),
        K * (sp.sqrt(R) - 1) / (sp.sqrt(R) + 1),
    ),
    "Ricker": (
        Map.of({N: N * sp.exp(r * (1 - N / K))}),
        K * (1 - W) / r,
        K * (1 - W) ** 2 / (r * W),
    ),
}


@pytest.mark.parametrize("law", BEST)
def test_maximum_yield_in_symbols(law):
    model, stock, catch = BEST[law]
    best = harvest.maximum_yield(model).value
    assert_same(best.stock, stock)
    assert_same(best.catch, catch)
    assert_same(best.effort, catch / stock)


@pytest.mark.parametrize(
    ("model", "stock", "effort"),
    [(LOGISTIC, K * (1 - E / r), r / 2), (GOMPERTZ, K * sp.exp(-E / r), r)],
)
def test_constant_effort(model, stock, effort):
    steady = harvest.stock_under_effort(model, E).value
    assert_same(steady, stock)
    catch = harvest.sustained_yield(steady, E).value
    assert_same(harvest.best_effort(catch, E).value.at, effort)


def test_recovery_slows_as_effort_rises():
    assert_same(harvest.recovery_time(LOGISTIC, E).value, 1 / (r - E))


def test_too_much_effort_leaves_nothing():
    assert harvest.stock_under_effort(FISHERY, sp.Integer(2)).value == 0


@pytest.mark.parametrize(
    ("model", "effort", "stock"),
    [
        (LOGISTIC, r, 0),
        (ALLEE, r * (K - A) ** 2 / (4 * K * A), (K + A) / 2),
        (Map.of({N: b * N**2 / (1 + N**2)}), (b - 2) / 2, 1),
        (BEVERTON_HOLT, R - 1, 0),
        (Map.of({N: sp.Min(3 * N, 100)}), 2, 0),
    ],
)
def test_collapse(model, effort, stock):
    collapse = harvest.critical_effort(model).value
    assert_same(collapse.effort, effort)
    assert_same(collapse.stock, stock)


def test_no_effort_wipes_out_a_gompertz_stock():
    assert harvest.critical_effort(GOMPERTZ).value.effort == sp.oo


def test_quota():
    low, high = harvest.states_under_quota(LOGISTIC, Q).value
    gap = sp.sqrt(1 - 4 * Q / (r * K))
    assert_same(low, K * (1 - gap) / 2)
    assert_same(high, K * (1 + gap) / 2)
    assert harvest.collapse_threshold(FISHERY, 16).value == 20
    assert harvest.critical_quota(LOGISTIC).value == r * K / 4


@pytest.mark.parametrize(
    ("quota", "states"),
    [(16, ((20, "unstable"), (80, "stable"))), (25, ((50, "semi-stable"),)), (26, ())],
)
def test_stability_under_a_quota(quota, states):
    assert harvest.analyse(FISHERY, quota=quota).under_quota == states


def test_gordon_schaefer_economics():
    floor = c / (p * q)
    assert harvest.open_access(LOGISTIC, p, c, q).value.stock == floor
    assert_same(
        harvest.most_profitable(LOGISTIC, p, c, q).value.effort, r / q * (1 - floor / K) / 2
    )
    assert_same(harvest.discounted_optimum(LOGISTIC, delta).value.stock, K * (1 - delta / r) / 2)
    z = 1 + floor / K - delta / r
    clark = K / 4 * (z + sp.sqrt(z**2 + 8 * floor * delta / (K * r)))
    assert_same(harvest.discounted_optimum(LOGISTIC, delta, p, c, q).value.stock, clark)


def test_impatience_makes_extinction_pay():
    assert harvest.discounted_optimum(FISHERY, sp.Integer(2)).value.stock == 0


def test_harvesting_classes_leaves_a_steady_population():
    matrix = sp.Matrix([[0, 4], [sp.Rational(1, 2), 1]])
    assert harvest.uniform_fraction(2).value == sp.Rational(1, 2)
    share = harvest.class_fraction(matrix, 1).value
    assert max((sp.diag(1, 1 - share) * matrix).eigenvals()) == 1
    with pytest.raises(SolverError, match="whole of this class"):
        harvest.class_fraction(matrix, 0)


@pytest.mark.parametrize("rule", [N / 2, -N * (1 + N), N**2, 5 - N, N / (1 + N)])
def test_laws_without_a_maximum_yield(rule):
    with pytest.raises(NoMaximum, match="sustainable yield"):
        harvest.analyse(Flow.of({N: rule}))


@pytest.mark.parametrize(
    ("terms", "message"),
    [({"effort": -1}, "negative"), ({"catchability": 0}, "positive"), ({"cost": 1}, "price")],
)
def test_impossible_terms_are_refused(terms, message):
    with pytest.raises(SolverError, match=message):
        harvest.analyse(FISHERY, **terms)


def test_a_law_with_no_formula_asks_for_values():
    found = harvest.analyse(Map.of({N: R * N / (1 + N / K) ** b}))
    assert found.maximum is None
    assert "give values for K, R, b" in found.missing["maximum"]

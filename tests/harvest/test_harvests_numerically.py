"""Harvests at seeded parameter values, against maximisation, integration and iteration."""

import random
from itertools import cycle

import numpy as np
import pytest
import sympy as sp
from scipy.integrate import solve_ivp
from scipy.optimize import minimize_scalar

from ecosolve import Flow, Map, harvest, symbols

N, r, K, m = symbols("N r K m")
x = N / K
LAWS = {
    "Schaefer": Flow.of({N: r * N * (1 - x)}),
    "Fox": Flow.of({N: -r * N * sp.log(x)}),
    "theta-logistic": Flow.of({N: r * N * (1 - x**m)}),
    "Smith": Flow.of({N: r * N * (1 - x) / (1 + m * x)}),
    "Allee": Flow.of({N: r * N * (1 - x) * ((2 + m) * x - 1)}),
    "mate-finding": Flow.of({N: r * N * (1 - x) * x / (x + m / 10)}),
    "Ricker": Map.of({N: N * sp.exp(r * (1 - x))}),
    "Beverton-Holt": Map.of({N: (1 + r) * N / (1 + r * x)}),
    "Hassell": Map.of({N: 2**m * N / (1 + x) ** m}),
    "Shepherd": Map.of({N: (1 + r) * N / (1 + r * x**m)}),
}


def drawn(law, scale):
    """The model, its capacity, and its surplus as a function of the share of that capacity."""
    generator = random.Random(f"{law} {scale}")
    values = {name: round(generator.uniform(0.3, 1.8), 2) for name in (r, m)}
    size = float(f"{generator.randint(11, 99)}e{scale}")
    model = LAWS[law].subs({**values, K: size})
    rule = LAWS[law].rules[0] - (N if isinstance(model, Map) else 0)
    return model, size, sp.lambdify(N, rule.subs({**values, K: 1}))


def argmax(function, low=1e-9):
    grid = np.linspace(low, 1, 2001)
    top = int(np.argmax(function(grid)))
    bounds = grid[max(top - 1, 0)], grid[min(top + 1, 2000)]
    return minimize_scalar(lambda u: -function(u), bounds=bounds, options={"xatol": 1e-11}).x


@pytest.mark.parametrize(("law", "scale"), list(zip(LAWS, cycle([14, -16]))))
def test_maximum_yield_at_any_scale(law, scale):
    model, size, surplus = drawn(law, scale)
    best, share = harvest.maximum_yield(model).value, argmax(surplus)
    assert float(best.stock) / size == pytest.approx(share, rel=1e-6)
    assert float(best.catch) / size == pytest.approx(surplus(share), rel=1e-9)


def settled(model, surplus, catch):
    """The share of capacity at which an unfished stock ends up."""
    if isinstance(model, Flow):
        run = solve_ivp(lambda _, u: surplus(u) - catch(u), (0, 9000), [1], "LSODA", rtol=1e-9)
        return run.y[0, -1]
    share = 1.0
    for _ in range(9000):
        share += surplus(share) - catch(share)
    return share


@pytest.mark.parametrize("law", LAWS)
def test_the_stock_settles_where_predicted(law):
    model, size, surplus = drawn(law, 1)
    best = harvest.maximum_yield(model).value
    effort, quota = (sp.Rational(f"{0.6 * float(v):.2g}") for v in (best.effort, best.catch))
    stock = harvest.stock_under_effort(model, effort).value
    reached = settled(model, surplus, lambda u: float(effort) * u)
    assert float(stock) / size == pytest.approx(reached, rel=1e-4)
    upper = harvest.states_under_quota(model, quota).value[-1]
    reached = settled(model, surplus, lambda _: float(quota) / size)
    assert float(upper) / size == pytest.approx(reached, rel=1e-4)


@pytest.mark.parametrize("law", ["Allee", "mate-finding", "Ricker", "Smith"])
def test_collapse_is_at_the_greatest_growth_per_head(law):
    model, _, surplus = drawn(law, 1)
    share = argmax(lambda u: surplus(u) / u, 1e-7)
    effort = harvest.critical_effort(model).value.effort
    assert float(effort) == pytest.approx(surplus(share) / share, rel=1e-5)


@pytest.mark.parametrize("law", ["Ricker", "Beverton-Holt", "Hassell"])
def test_no_escapement_has_a_greater_present_value(law):
    model, size, surplus = drawn(law, 1)
    discount, floor = 0.08, 0.1

    def takings(before, after):
        return before - after - floor * np.log(before / after)

    def present_value(kept):
        return takings(1, kept) + takings(kept + surplus(kept), kept) / discount

    cost = sp.Rational(str(size)) / 10
    found = harvest.discounted_optimum(model, sp.Rational(8, 100), 1, cost).value
    assert float(found.stock) / size == pytest.approx(argmax(present_value, floor), rel=1e-5)


def test_a_root_far_beyond_the_size_of_any_parameter():
    model = Flow.of({N: N - N**1.19 / 10**9})
    assert float(harvest.maximum_yield(model).value.stock) == pytest.approx(
        (1e9 / 1.19) ** (1 / 0.19)
    )


def test_a_maximum_at_a_corner():
    best = harvest.maximum_yield(Map.of({N: sp.Min(4 * N, 100)})).value
    assert (float(best.stock), float(best.catch)) == pytest.approx((25, 75))

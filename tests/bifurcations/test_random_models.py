"""Seeded models, checked by counting states with NumPy and by iterating, with no continuation."""

import random
from itertools import pairwise, product

import numpy as np
import pytest
from numpy.polynomial import Polynomial
from scipy.optimize import brentq
from tests.bifurcations.typed_models import worked

X = Polynomial([0, 1])


def positive_roots(polynomial):
    return [root.real for root in polynomial.roots() if root.imag == 0 and root.real > 0]


def eigenvalues(rules, state):
    """The Jacobian comes from complex steps, which lose no figures."""
    steps = np.array(state) + 1e-30j * np.eye(len(state))
    return np.linalg.eigvals(np.array([np.imag(rules(*row)) for row in steps]) / 1e-30)


class Grazing:
    text = "x' = {i} + {r}*x*(1 - x/{K}) - {c}*x^2/({h}^2 + x^2)"
    ranges = (("i", 0.01, 0.2), ("r", 0.5, 1.5), ("K", 8, 30), ("c", 1, 4), ("h", 0.3, 1.2))

    @staticmethod
    def census(i, r, K, c, h):
        balance = (i + r * X * (1 - X / K)) * (h**2 + X**2) - c * X**2
        return [int(balance.deriv()(x) > 0) for x in positive_roots(balance)]


class FoodChain:
    text = """x, y, z' = x*(1 - x/{K}) - {a}*x*y/(1 + {b}*x);
        y*({a}*x/(1 + {b}*x) - {m} - {d}*y - {c}*z/(1 + y)); z*({c}*y/(1 + y) - {n})"""
    ranges = (
        *(("K", 1, 12), ("a", 1, 3), ("b", 0.5, 3), ("m", 0.1, 0.5)),
        *(("d", 0.01, 0.2), ("c", 0.3, 1), ("n", 0.05, 0.3)),
    )

    @staticmethod
    def census(K, a, b, m, d, c, n):
        def rules(x, y, z):
            eaten, hunted = a * x * y / (1 + b * x), c * y * z / (1 + y)
            return x * (1 - x / K) - eaten, eaten - m * y - d * y**2 - hunted, hunted - n * z

        grazers = (1 - X / K) * (1 + b * X) / a
        growth = a * X - (m + d * grazers) * (1 + b * X)
        states = [(0, 0, 0), (K, 0, 0), *((x, grazers(x), 0) for x in positive_roots(growth))]
        y = n / (c - n)
        for x in positive_roots(grazers - y):
            states.append((x, y, growth(x) / (1 + b * x) * (1 + y) / c))
        return [int((eigenvalues(rules, s).real > 0).sum()) for s in states if min(s) >= 0]


class HostAndParasitoid:
    text = "H, P -> H*exp({r}*(1 - H/{K}) - {a}*P); {c}*H*(1 - exp(-{a}*P))"
    ranges = (("r", 0.3, 3), ("K", 5, 30), ("a", 0.1, 0.4), ("c", 0.5, 1.5))

    @staticmethod
    def census(r, K, a, c):
        def rules(H, P):
            return H * np.exp(r * (1 - H / K) - a * P), -c * H * np.expm1(-a * P)

        def hosts(P):
            return K * (1 - a * P / r)

        states = [(0, 0), (K, 0)]
        if a * c * K > 1:
            P = brentq(lambda P: rules(hosts(P), P)[1] / P - 1, 1e-14, r / a, xtol=1e-15)
            states.append((hosts(P), P))
        return [int((abs(eigenvalues(rules, state)) > 1).sum()) for state in states]


def kind_of_change(before, after):
    """A census lists, for each non-negative state, how many of its directions are unstable."""
    if gained := abs(len(after) - len(before)):
        return {1: "transcritical", 2: "fold"}[gained]
    return {0: None, 1: "period-doubling", 2: "hopf"}[abs(sum(after) - sum(before))]


@pytest.mark.parametrize(
    ("family", "seed"),
    [*product([Grazing, FoodChain], range(2)), (HostAndParasitoid, 0), (HostAndParasitoid, 1)],
)
def test_the_census_changes_at_each_bifurcation_and_nowhere_else(family, seed):
    draw = random.Random(seed)
    values = {name: round(draw.uniform(low, high), 3) for name, low, high in family.ranges}
    name, least, most = draw.choice(family.ranges)
    low, high = least / 7, most * 1.7
    diagram = worked(family.text.format(**values | {name: "p"}), low, high).value
    points = [point for point in diagram.points if point.period == 1]

    def census(value):
        return sorted(family.census(**values | {name: value}))

    assert not diagram.caveats
    for point in points:
        sides = census(point.value * (1 - 1e-7)), census(point.value * (1 + 1e-7))
        assert point.kind == kind_of_change(*sides)
    for start, end in pairwise([low, *(point.value for point in points), high]):
        between = np.linspace(start * (1 + 1e-7), end * (1 - 1e-7), 25)
        assert len({tuple(census(value)) for value in between}) == 1


def settled_period(step, x):
    for _ in range(20_000):
        x = step(x)
    start = x
    for period in range(1, 65):
        x = step(x)
        if abs(x / start - 1) < 1e-7:
            return period
    return None


@pytest.mark.parametrize("seed", range(1))
def test_iteration_settles_on_twice_the_period_beyond_each_doubling(seed):
    draw = random.Random(seed)
    b, K = draw.randint(35, 80) / 10, 10 ** draw.randint(0, 7)
    points = worked(f"x -> r*x/(1 + (x/{K})^{b})", 1.1, 40).value.points

    assert [point.period for point in points] == [1, 2, 4, 8, 16]
    for point, following in pairwise(points):
        nudge = (following.value - point.value) / 50
        periods = [
            settled_period(lambda x, r=r: r * x / (1 + (x / K) ** b), 0.9 * K)
            for r in (point.value - nudge, point.value + nudge)
        ]
        assert periods == [point.period, 2 * point.period]

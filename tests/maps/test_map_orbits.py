"""Cycles, fates and figures, against published values and plain iteration."""

import math
import random
from collections import Counter

import numpy as np
import pytest
import sympy as sp
from tests.maps.typed import read_map

from ecosolve import maps
from ecosolve.errors import SolverError
from ecosolve.figure import Curve, Figure, Marker


def logistic(r):
    return read_map(f"x -> {r} x (1 - x)")


def after(f, x, steps):
    for _ in range(steps):
        x = f(x)
    return x


@pytest.mark.parametrize(
    ("r", "periods"),
    [(3, []), (3.001, [2]), (3.5, [4]), (3.566, [16]), (3.83, [3])],
)
def test_the_attracting_cycle_of_the_logistic_map(r, periods):
    stable = [cycle for cycle in maps.cycles(logistic(r)).value if cycle.stability == "stable"]
    assert [cycle.period for cycle in stable] == periods
    late = after(lambda x: r * x * (1 - x), 0.5, 20000)
    assert all(min(abs(point - late) for point in cycle.points) < 1e-9 for cycle in stable)


@pytest.mark.parametrize("equation", ["x -> 4 x (1 - x)", "x -> 1 - |1 - 2x|"])
def test_a_full_hump_has_every_cycle(equation):
    found = maps.cycles(read_map(equation)).value
    assert Counter(cycle.period for cycle in found) == {2: 1, 3: 2, 4: 3, 5: 6, 6: 9}
    assert all(float(abs(c.multiplier)) == pytest.approx(2**c.period) for c in found)
    exponent = maps.fate(read_map(equation), 0.123).value.lyapunov_exponent
    assert exponent == pytest.approx(math.log(2), abs=0.02)


@pytest.mark.parametrize(
    ("r", "verdicts"),
    [("3.828", []), ("(1 + sqrt(8))", ["semi-stable"]), ("3.8285", ["stable", "unstable"])],
)
def test_period_three_is_born_at_one_plus_root_eight(r, verdicts):
    found = maps.cycles(logistic(r), longest=3).value
    assert sorted(cycle.stability for cycle in found if cycle.period == 3) == verdicts


def test_henon_map():
    found = maps.analyse(read_map("x -> 1 - 1.4 x^2 + y", "y -> 0.3 x"), negative=True)
    assert [p.kind for p in found.fixed_points] == ["saddle", "saddle"]
    assert [cycle.period for cycle in found.cycles] == [2, 4]
    assert found.fate.lyapunov_exponent == pytest.approx(0.419, abs=0.02)


@pytest.mark.parametrize(
    ("equations", "start", "outcome", "points"),
    [
        (["x -> 0.5 x (1 - x)"], 0.2, "fixed point", (0,)),
        (["x -> x (1 - x)"], 0.2, "fixed point", (0,)),
        (["x -> 3 x (1 - x)"], 0.2, "fixed point", (sp.Rational(2, 3),)),
        (["x -> 4 x (1 - x)"], 0.25, "fixed point", (sp.Rational(3, 4),)),
        (["x -> 2 x^2/(1 + x^3)"], 0.61, "fixed point", (0,)),
        (["x -> 2 x^2/(1 + x^3)"], 0.62, "fixed point", (1,)),
        (["x -> 4.2 x (1 - x)"], 0.5, "negative", ()),
        (["x -> x + 1"], 0, "unbounded", ()),
        (["x -> exp(x)"], 1, "unbounded", ()),
        (["x -> 1/(x - 1)"], 2, "undefined", ()),
        (["x -> 2.1 x (1 - y)", "y -> x"], (0.4, 0.4), "aperiodic", ()),
        (["x -> 2 x exp(-y)", "y -> x (1 - exp(-y))"], (1, 1), "unbounded", ()),
    ],
)
def test_fate(equations, start, outcome, points):
    found = maps.fate(read_map(*equations), start).value
    assert (found.outcome, found.points) == (outcome, points)


def test_iterates_follow_the_beverton_holt_solution():
    found = maps.iterates(read_map("x -> 2x/(1 + x/100)"), 10, 6).value
    assert found == tuple(1000 / (10 + 90 * sp.S.Half**t) for t in range(1, 7))


def test_long_runs_of_iterates_become_decimals():
    last = maps.iterates(logistic(3.2), 0.1, 200).value[-1]
    assert float(last) == pytest.approx(after(lambda x: 3.2 * x * (1 - x), 0.1, 200))


def test_an_orbit_needs_numbers():
    with pytest.raises(SolverError, match="needs a value for r"):
        maps.fate(logistic("r"), 0.2)


FAMILIES = {
    "x exp({r} (1 - (x/{K})^{b}))": (
        lambda x, r, K, b: x * math.exp(r * (1 - (x / K) ** b)),
        (0.5, 2.4),
        (0.6, 1.5),
    ),
    "{r} x/(1 + x/{K})^{b}": (lambda x, r, K, b: r * x / (1 + x / K) ** b, (2, 90), (1, 6)),
    "{r} x/(1 + (x/{K})^{b})": (lambda x, r, K, b: r * x / (1 + (x / K) ** b), (1.5, 6), (1, 5)),
    "{r} x^{b} exp(-x/{K})/{K}^({b} - 1)": (
        lambda x, r, K, b: r * K * (x / K) ** b * math.exp(-x / K),
        (3, 9),
        (1.5, 2.5),
    ),
}


@pytest.mark.parametrize("seed", [0, 2])
@pytest.mark.parametrize("family", FAMILIES)
def test_random_maps_agree_with_iteration(family, seed):
    rule, rates, shapes = FAMILIES[family]
    draw = random.Random(f"{family}{seed}")
    r, b = (round(draw.uniform(*span), 2) for span in (rates, shapes))
    K = draw.choice([1, 40, 25000])
    found = maps.analyse(read_map("x -> " + family.format(r=r, K=K, b=b)))

    def f(x):
        return rule(x, r, K, b)

    grid = K * np.geomspace(1.01e-4, 200, 2000)
    crossings = np.count_nonzero(np.diff(np.sign([f(x) - x for x in grid])))
    assert len(found.fixed_points) == 1 + crossings
    orbits = [(p.value, 1, p.multipliers[0], p.stability) for p in found.fixed_points[1:]]
    orbits += [(c.points[0], c.period, c.multiplier, c.stability) for c in found.cycles]
    for point, period, multiplier, stability in orbits:
        x, nudge = float(point), 1e-7 * float(point)
        slope = (after(f, x + nudge, period) - after(f, x - nudge, period)) / (2 * nudge)
        assert after(f, x, period) == pytest.approx(x, rel=1e-7)
        assert float(multiplier) == pytest.approx(slope, rel=1e-3, abs=1e-5)
        assert (stability == "stable") == (abs(slope) < 1)


@pytest.mark.parametrize("seed", range(2))
def test_random_competitors_agree_with_numpy(seed):
    draw = np.random.default_rng(seed)
    (r, s), (a, b) = draw.uniform(0.5, 2.6, 2).round(2), draw.uniform(0.2, 0.8, 2).round(2)
    model = read_map(f"x -> x exp({r} (1 - x - {a} y))", f"y -> y exp({s} (1 - y - {b} x))")
    *boundary, inside = maps.analyse(model).fixed_points
    crowding = np.array([[1, a], [b, 1]])
    point = np.linalg.solve(crowding, [1, 1])
    radius = max(abs(np.linalg.eigvals(np.eye(2) - np.diag(point * [r, s]) @ crowding)))
    assert [p.stability for p in boundary] == ["unstable"] * 3
    assert list(map(float, inside.value)) == pytest.approx(point)
    assert abs(complex(inside.multipliers[0])) == pytest.approx(radius)
    assert (inside.stability == "stable") == (radius < 1)


def test_a_cobweb_steps_between_graph_and_diagonal_within_its_axes():
    figure = maps.cobweb(read_map("x -> x exp(2.6 (1 - x/500))"), 100)
    path = [item for item in figure.items if isinstance(item, Curve)][-1]
    assert (path.x[0], path.y[0]) == (100, 0)
    assert path.y[1::2] == pytest.approx([x * math.exp(2.6 * (1 - x / 500)) for x in path.x[1::2]])
    assert path.x[2::2] == path.y[2::2]
    assert max(path.y) < figure.y.high < 1.5 * max(path.y)


def test_a_cobweb_marks_stability():
    items = maps.cobweb(read_map("x -> 2 x^2/(1 + x^2)")).items
    marks = [(item.x, item.shape) for item in items if isinstance(item, Marker)]
    assert marks == [(0, "filled"), (1, "half-right")]


@pytest.mark.parametrize(
    "equations",
    [
        ["x -> 4.5 x (1 - x)"],
        ["x -> exp(x)"],
        ["x -> x/2"],
        ["x -> x (1 - ln(x))"],
        ["x -> 2 x exp(-y)", "y -> x (1 - exp(-y))"],
    ],
)
def test_an_analysis_has_figures_with_usable_axes(equations):
    steps = [step for _, steps in maps.analyse(read_map(*equations)).sections for step in steps]
    axes = [axis for step in steps if isinstance(step, Figure) for axis in (step.x, step.y)]
    assert len(axes) == 4
    assert all(-1e4 < axis.low < axis.high < 1e4 for axis in axes)

"""Textbook results for maps, from the equations alone."""

import pytest
import sympy as sp
from tests.maps.typed import read_map

from ecosolve import maps
from ecosolve.errors import SolverError
from ecosolve.models import symbols

x, r, K, R, a, b, c, s, d = symbols("x r K R a b c s d")
LOGISTIC = read_map("x -> r x (1 - x)")
SAMPLE = {r: 2.7, K: 40, R: 1.9, a: 0.3, b: 2.2, c: 1.7, s: 0.8, d: 50}


def at_sample(formula):
    return float(sp.sympify(formula).subs(SAMPLE))


@pytest.mark.parametrize(
    ("equation", "point", "multiplier"),
    [
        ("x -> r x (1 - x)", 1 - 1 / r, 2 - r),
        ("x -> x + r x (1 - x/K)", K, 1 - r),
        ("x -> x exp(r (1 - x/K))", K, 1 - r),
        ("x -> r x exp(1 - x/K)", K * (1 + sp.log(r)), -sp.log(r)),
        ("x -> R x/(1 + (R - 1) x/K)", K, 1 / R),
        ("x -> r x/(1 + (x/K)^b)", K * (r - 1) ** (1 / b), 1 - b * (r - 1) / r),
        ("x -> r x/(1 + a x)^b", (r ** (1 / b) - 1) / a, 1 - b * (1 - r ** (-1 / b))),
        ("x -> x exp(r (1 - (x/K)^b))", K, 1 - r * b),
        ("x -> r x ln(K/x)", K * sp.exp(-1 / r), 1 - r),
    ],
)
def test_positive_fixed_point_and_multiplier(equation, point, multiplier):
    zero, found = maps.analyse(read_map(equation)).fixed_points
    assert zero.value == 0
    assert at_sample(found.value) == pytest.approx(at_sample(point))
    assert at_sample(found.multipliers[0]) == pytest.approx(at_sample(multiplier))


@pytest.mark.parametrize(
    ("equations", "low", "high"),
    [
        (["x -> r x (1 - x)"], 1, 3),
        (["x -> r x exp(1 - x/K)"], 1 / sp.E, sp.E),
        (["x -> r x (1 - x^2)"], 1, 2),
        (["x -> r x (1 - y)", "y -> x"], 1, 2),
        (["x -> x exp(r (1 - y))", "y -> x"], 0, 1),
        (["x -> x exp(r (1 - z))", "y -> x", "z -> y"], 0, 2 * sp.cos(2 * sp.pi / 5)),
    ],
)
def test_range_of_stability(equations, low, high):
    condition = maps.analyse(read_map(*equations)).fixed_points[-1].stable_when
    assert condition.as_set() & sp.Interval.open(0, sp.oo) == sp.Interval.open(low, high)


def test_logistic_two_cycle():
    polynomial = maps.two_cycle_polynomial(LOGISTIC).value
    assert sp.expand(polynomial - (r**2 * x**2 - r * (1 + r) * x + 1 + r)) == 0
    (cycle,) = maps.two_cycles(LOGISTIC).value
    assert sp.expand(cycle.multiplier) == 4 + 2 * r - r**2
    assert cycle.stable_when.as_set() == sp.Interval.open(3, 1 + sp.sqrt(6))


def test_depensation():
    points = maps.analyse(read_map("x -> 2 x^2/(1 + x^3)")).fixed_points
    assert [float(p.value) for p in points] == pytest.approx([0, (5**0.5 - 1) / 2, 1])
    assert [p.stability for p in points] == ["stable", "unstable", "stable"]


def test_points_with_no_formula_are_admitted_to():
    model = read_map("x -> a x^2/(1 + b x^3)")
    found = maps.analyse(model)
    assert [point.value for point in found.fixed_points] == [0]
    assert "further fixed points" in found.notes[0]
    with pytest.raises(SolverError, match="a and b"):
        maps.fixed_points(model)


def test_mate_finding():
    model = read_map("x -> s x + c x^2/(r + 2x + x^2/d)")
    q = c / (1 - s) - 2
    expected = [0, *(d / 2 * (q + side * sp.sqrt(q**2 - 4 * r / d)) for side in (-1, 1))]
    points = sorted(maps.fixed_points(model).value, key=at_sample)
    assert list(map(at_sample, points)) == pytest.approx(list(map(at_sample, expected)))
    slope = model.rules[0].diff(x).subs(x, points[-1])
    assert at_sample(maps.multiplier(model, points[-1]).value) == pytest.approx(at_sample(slope))


def test_a_fold_is_outside_the_range_of_stability():
    lower = maps.analyse(read_map("x -> x^2 + c")).fixed_points[0]
    assert not lower.stable_when.subs(c, sp.Rational(1, 4))
    assert lower.stable_when.subs(c, sp.Rational(1, 5))


def test_multiplier_away_from_a_fixed_point_is_the_plain_slope():
    assert sp.expand(maps.multiplier(LOGISTIC, 1 / r).value) == r - 2


def test_nicholson_bailey_is_never_stable():
    model = read_map("x -> R x exp(-a y)", "y -> c x (1 - exp(-a y))")
    point = maps.analyse(model).fixed_points[-1]
    expected = [R * sp.log(R) / ((R - 1) * a * c), sp.log(R) / a]
    assert list(map(at_sample, point.value)) == pytest.approx(list(map(at_sample, expected)))
    assert point.stability == "unstable"


@pytest.mark.parametrize(("k", "verdict"), [("0.9", "stable"), ("1.1", "unstable")])
def test_aggregated_attacks_stabilise_when_k_is_below_one(k, verdict):
    escape = f"(1 + 0.1 y/{k})^(-{k})"
    found = maps.analyse(read_map(f"x -> 2 x {escape}", f"y -> x (1 - {escape})"))
    assert found.fixed_points[-1].stability == verdict


@pytest.mark.parametrize(
    ("equation", "point", "verdict"),
    [
        ("x -> 3 x (1 - x)", sp.Rational(2, 3), "stable"),
        ("x -> x exp(2 (1 - x))", 1, "stable"),
        ("x -> 2 x^2/(1 + x^2)", 1, "semi-stable"),
        ("x -> x + x^3", 0, "unstable"),
        ("x -> x - x^3", 0, "stable"),
        ("x -> 1/x", 1, "undecided"),
        ("x -> sqrt(x)", 0, "unstable"),
    ],
)
def test_where_the_multiplier_cannot_decide(equation, point, verdict):
    assert maps.stability(read_map(equation), point).value.stability == verdict


@pytest.mark.parametrize(
    ("multiplier", "words"),
    [
        (0.5, "monotone approach"),
        (-0.5, "oscillating approach"),
        (1.5, "monotone escape"),
        (-1.5, "oscillating escape"),
    ],
)
def test_behaviour(multiplier, words):
    assert maps.behaviour(multiplier).value == words


def test_a_continuum_of_fixed_points_is_named():
    with pytest.raises(SolverError, match="every x is a fixed point"):
        maps.fixed_points(read_map("x -> x"))
    (line,) = maps.analyse(read_map("x -> 2y", "y -> x/2")).fixed_points
    assert (line.kind, line.stability) == ("line of fixed points", "undecided")


@pytest.mark.parametrize("equations", [["N -> r N (1 - N^2)"], ["x -> r x (1 - y)", "y -> x"]])
def test_fixed_points_are_worked_without_time_subscripts(equations):
    sections = dict(maps.analyse(read_map(*equations)).sections)
    working = " ".join(map(str, sections["Fixed points"] + sections["Stability"]))
    assert "= r " in working
    assert "_{t}" not in working

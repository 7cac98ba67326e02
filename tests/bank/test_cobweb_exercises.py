"""Known results for maps of one variable, against the exercises and the solvers behind them."""

import math

import pytest
import sympy as sp

from ecosolve import maps
from ecosolve.errors import SolverError
from ecosolve.models import Map, symbols

mu, t, x = symbols("mu t x")


def carried(v, part, **typed):
    return v.mark(**typed)[part].status == "follow-through"


def test_geometric_growth_matches_a_continuous_rate(fixed):
    v = fixed("cobweb/geometric", case="grows", R=1.2, first=1000, later=1440, ratio=2)
    assert sp.exp(v.rate) == v.R and v.moved == 288
    assert v.accepts(factor="6/5", size="1440*1.2^(t-2)", rate="0.182", time="ln2/ln1.2")
    assert v.accepts(size="1000 e^(t ln 1.2)", time="3.80")
    assert "approximation" in v.mark(rate="0.2")["rate"].feedback
    assert carried(v, "time", factor="1.44", time="1.90")


def test_a_drawn_map_is_read_from_its_corners(fixed):
    corners = ((0, 0), (3, 2), (5, 6), (6, 9), (8, 5), (11, 4), (14, 3))
    v = fixed("cobweb/read-diagram", case="oscillating escape", corners=corners, start=8)
    assert v.accepts(iterates="5, 6, 9", fixed_points="7, 4, 0", multiplier="-2", crash="11")
    assert (v.picture, v.stable_points) == ("oscillating escape", (0,))
    letter = v.variant.carried("picture", {"multiplier": "-1/2"})
    assert carried(v, "picture", multiplier="-1/2", picture=letter)


def test_a_graph_refuses_what_cannot_be_read_from_it():
    graph = maps.Graph([(0, 0), (2, 4), (4, 0)])
    assert graph.fixed_points().value == (0, sp.Rational(8, 3))
    for reading, cause in ((lambda: graph(5), "reach"), (lambda: graph.multiplier(2), "corner")):
        with pytest.raises(SolverError, match=cause):
            reading()


def test_the_logistic_two_cycle(fixed):
    v = fixed("cobweb/two-cycle", s=0, K=1, observed=3.5, growth=2.5)
    assert v.accepts(quadratic="r^2 N^2 - r(1 + r)N + 1 + r = 0", multiplier="4 + 2r - r^2")
    assert v.accepts(quadratic="N^2 - (1 + 1/r)N = -(1 + r)/r^2", points="3/7, 0.857")
    assert v.accepts(stable_range="3 < r < 1 + sqrt6") and v.accepts(stable_range="3 < r < 3.45")
    assert v.verdict == "unstable" and not v.accepts(quadratic="r N (1 - N) = N")
    slipped = "r^2 N^2 - r(1 + r)N + r = 0"
    assert carried(v, "multiplier", quadratic=slipped, multiplier="2r - r^2")


def test_surviving_adults_shift_the_two_cycle(fixed):
    v = fixed("cobweb/two-cycle", s=0.4, K=29, observed=2.9, growth=3.3)
    assert v.accepts(points="(43 ± sqrt129)/2", multiplier="5 - (r - 0.6)^2", verdict="stable")
    assert v.accepts(stable_range="2.6 < r < 0.6 + sqrt6")
    size = 5
    for _ in range(200):
        size = 0.4 * size + 2.9 * size * (1 - size / 29)
    assert min(abs(size - point) for point in v.points) < 1e-9


def test_a_two_cycle_solves_a_quadratic_in_whole_numbers(variants):
    for v in variants("cobweb/two-cycle", 6):
        low, high = v.points
        assert sp.expand(low + high).is_Integer and sp.expand(low * high).is_Integer


def test_a_stable_range_is_carried_only_where_it_can_be_found_by_hand(fixed):
    v = fixed("cobweb/ricker", in_front=True, K=400)
    assert carried(v, "stable_range", multiplier="1 - ln r", stable_range="1 < r < e^2")
    assert carried(v, "stable_range", multiplier="2 - r", stable_range="1 < r < 3")
    for stray in ("r (1 - r) e^(1 - r)", "sqrt r + ln r"):
        assert v.variant.carried("stable_range", {"multiplier": stray}) is None
        assert v.mark(multiplier=stray, stable_range="r < 7")["stable_range"].status == "incorrect"


def test_a_wild_fixed_point_is_not_carried(fixed):
    v = fixed("cobweb/ricker", in_front=True, K=400)
    assert carried(v, "multiplier", fixed_point="400 ln r", multiplier="e(1 - ln r)")
    assert v.variant.carried("multiplier", {"fixed_point": "4000000 ln r"}) is None


@pytest.mark.parametrize("start", [0.5, 1, 1.5, 9, 20.5, 21.5])
def test_the_limit_under_a_hump_agrees_with_iteration(start):
    size = start
    for _ in range(99):
        size = 21 * size**2 / (20 + size**3)
    found = maps.humped_limit(start, sp.S.One, sp.S(4), 10 + sp.sqrt(120))
    assert float(found.value) == pytest.approx(size)


def test_a_continuous_rate_needs_a_positive_factor():
    assert math.exp(maps.continuous_rate(0.8).value) == pytest.approx(0.8)
    with pytest.raises(SolverError, match="no exponential"):
        maps.continuous_rate(-2)


def test_period_three_starts_at_one_plus_root_eight():
    def has_three(rate):
        found = maps.cycles(Map.of({x: rate * x * (1 - x)}), longest=3).value
        return any(cycle.period == 3 for cycle in found)

    assert 3.828 < 1 + math.sqrt(8) < 3.829
    assert has_three(3.829) and not has_three(3.828)


def test_the_logistic_map_turns_negative_beyond_four():
    assert maps.fate(Map.of({x: 4.1 * x * (1 - x)}), 0.5).value.outcome == "negative"


def test_beverton_holt_is_solved_by_its_reciprocal(fixed):
    values = {"R": 3, "M": 100, "start": 20, "percent": 90}
    v = fixed("cobweb/beverton-holt", ceiling=False, observed=3, **values)
    assert v.accepts(multiplier="1/r", size="200*20/(20 + (200 - 20) 3^-t)")
    assert v.accepts(reciprocal="(u + 0.01)/3", size="200*3^t/(3^t + 9)")
    assert v.accepts(reciprocal="u_t/3 + 1/300")
    v = fixed("cobweb/beverton-holt", ceiling=True, observed=300, **values | {"percent": 95})
    assert v.accepts(fixed_point="r - 100", multiplier="100/r", year="5")
    assert carried(v, "size", reciprocal="u/2 + 1/300", size="150/(1 + 6.5/2^t)")


def test_linear_maps_are_solved_or_refused():
    for rule in (x / 2 + 3, x + 3, 2 * x):
        model = Map.of({x: rule})
        formula = maps.linear_solution(model, 1, t).value
        assert formula.subs(t, 4) == maps.iterates(model, 1, 4).value[-1]
    with pytest.raises(SolverError, match="must be"):
        maps.linear_solution(Map.of({x: x**2}), 1, t)
    with pytest.raises(SolverError, match="never"):
        maps.time_to_scale(0.9, 2)


def test_overcompensation_doubles_at_twice_the_overshoot(variants):
    for v in variants("cobweb/overcompensation", 3):
        assert v.accepts(
            fixed_point=f"{v.K}({v.r} - 1)^(1/b)", multiplier=f"1 - b({v.r} - 1)/({v.r})"
        )
        assert v.doubling == 2 * v.overshoot == 2 * v.r / (v.r - 1)
    assert carried(v, "doubling", multiplier="1 - b/40", doubling="80")


def test_depensation_has_a_threshold_and_a_fold(variants, fixed):
    for v in variants("cobweb/depensation", 3):
        alpha = v.c / v.h
        assert tuple(v.multipliers) == tuple(3 / (alpha * n) - 1 for n in v.fixed_points[1:])
        assert v.critical / v.h == 4 * alpha**3 / 27
        assert (v.limit == 0) == v.case.startswith("too")
    v = fixed("cobweb/depensation", c=2, h=1)
    assert v.accepts(fixed_points="0, (sqrt5 - 1)/2, 1")
    assert v.multipliers[0] > 1 > v.multipliers[1] > 0


@pytest.mark.parametrize(
    ("case", "R", "points", "critical"),
    [
        ("fold", 1.6, "30 ± sqrt(900 - 100mu)", 9),
        ("transcritical", 1.6, "0, 100(0.6 - μ)", 0.6),
        ("pitchfork", 0.4, "0, ±10sqrt(mu - 0.6)", 0.6),
        ("period-doubling", 2.4, "140 + 100mu, 0", 0.6),
    ],
)
def test_each_kind_of_bifurcation(fixed, case, R, points, critical):
    v = fixed("cobweb/bifurcations", case=case, R=R, s=100, tried=0.1)
    assert v.accepts(fixed_points=points, critical=str(critical), kind=case)


def test_a_degenerate_bifurcation_is_not_named():
    with pytest.raises(SolverError, match="degenerate"):
        maps.bifurcation_kind(Map.of({x: mu * x - x**4}), sp.S.Zero, mu, sp.S.One)


def test_mate_finding_has_two_points_that_meet_at_a_fold(variants):
    for v in variants("cobweb/mate-finding", 3):
        q = v.c / (1 - v.s) - 2
        gap = sp.sqrt(q**2 - 4 * v.r / v.delta)
        assert v.fixed_points == (0, v.delta * (q - gap) / 2, v.delta * (q + gap) / 2)
        assert v.accepts(upper=f"({v.delta}/2)(q + sqrt(q^2 - 4*{v.r}/{v.delta}))")
        assert v.accepts(rule=f"({v.s})N + ({v.c})N^2/({v.r} + 2N + N^2/{v.delta})")
        assert v.critical == (1 - v.s) * (2 + 2 * sp.sqrt(v.r / v.delta))
        assert (v.limit == 0) == (v.case == "lost")

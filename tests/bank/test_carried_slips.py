"""A slip is counted once, by the route that the question asks the student to take."""

import numpy as np
import pytest
import sympy as sp

from ecosolve import Flow, SolverError, births, symbols
from ecosolve.flows.line_signs import directions

N, t, k = symbols("N t k")


def status(v, part, **typed):
    return v.mark(**typed)[part].status


def letter(v, picture):
    return "ABCD"[v.variant.options(v.variant.exercise.parts["picture"]).index(picture)]


def test_reversed_signs_on_a_phase_line_cost_one_part(fixed):
    v = fixed("steady-states/phase-line", case="simple", c=2, s=8, p=15, start=2.5)
    own = {"kind": "unstable", "picture": letter(v, "left, right, left, right"), "limit": "3"}
    for part in own:
        assert status(v, part, stable_states="0, 3", **own) == "follow-through"
        assert status(v, part, **{part: own[part]}) == "incorrect"
    assert status(v, "limit", stable_states="0, 3", limit="5") == "incorrect"


def test_a_misread_double_root_leads_to_its_own_phase_line(fixed):
    v = fixed("steady-states/phase-line", case="double", c=6, s=5, p=4, start=7.5)
    own = letter(v, "left, right, left, right")
    assert status(v, "picture", kind="unstable", picture=own) == "follow-through"
    assert status(v, "picture", picture=own) == "incorrect"


def test_a_table_of_signs_passes_over_a_state_that_was_left_out():
    flow = Flow.of({N: N * (1 - 2 * N)})
    assert list(directions(flow, [0, sp.Rational(11, 20)]).value.values()) == [1, -1]


@pytest.mark.parametrize(("case", "count"), [("one state", 1), ("refuge", 3), ("outbreak", 3)])
def test_a_forest_has_one_positive_state_or_three(variants, case, count):
    for v in variants("steady-states/budworm", 3, case=case):
        r, q = float(v.r), float(v.q)
        roots = np.roots([r / q, -r, 1 + r / q, -r])
        real = sorted(root.real for root in roots if abs(root.imag) < 1e-9)
        assert len(real) == count and [float(x) for x in v.steady_states[1:]] == pytest.approx(real)
        assert float(v.limit) == pytest.approx(real[-1 if case == "outbreak" else 0])


def test_the_critical_death_rate_follows_from_the_larger_state(fixed):
    v = fixed("steady-states/famine", r=16, K=144, d=0.4, left=11)
    assert v.critical_rate == sp.Rational(2, 3)
    slip = "(16 + sqrt(256 - 144d^2))/(2d)"
    assert status(v, "critical_rate", upper_state=slip, critical_rate="4/3") == "follow-through"


def test_a_census_follows_from_the_students_own_formula(fixed):
    v = fixed("birth-death/periodic-growth", T=1, wave="cos", B=4, d=2, N0=100, s=0.25)
    typed = {"population": "100 exp(t + sin(2 pi t)/pi)", "census": "100 exp(k + 1/4 + 1/pi)"}
    assert status(v, "census", **typed) == "follow-through"


def test_a_wave_of_another_period_is_not_the_same_at_every_census():
    size = sp.exp(sp.sin(sp.pi * t))
    census = births.after_periods(size, t, sp.S.One, k, sp.S.Half).value
    assert [census.subs(k, n) for n in (0, 1)] == [sp.E, 1 / sp.E]


@pytest.mark.parametrize("case", ["youngest", "middle", "oldest"])
def test_the_catch_follows_from_a_wrong_fraction(variants, case):
    (v,) = variants("harvesting/age-structured", 1, case=case)
    h = v.share / 2
    kept = [1 - h if row == v.target else 1 for row in (1, 2, 3)]
    stock = [v.young, v.young * v.p1 * kept[1], v.young * v.p1 * kept[1] * v.p2 * kept[2]]
    catch = h * (v.model * sp.Matrix(stock))[v.target - 1]
    typed = {"share": str(h), "stock": str(tuple(stock)), "catch": str(catch)}
    assert status(v, "catch", **typed) == "follow-through"


def test_a_fish_is_followed_through_a_linear_equation_only(variants):
    (v,) = variants("steady-states/von-bertalanffy", 1)
    own = f"(20 + ({v.first} - 20) exp(-t))^3"
    assert status(v, "solution", linear="20 - u", solution=own) == "follow-through"
    typed = {"linear": "u^5 - u", "solution": "", "time_to_reach": "1000"}
    assert status(v, "time_to_reach", **typed) == "incorrect"


@pytest.mark.parametrize("case", ["before", "after"])
def test_a_total_follows_from_the_other_census(fixed, case):
    table = {"p0": 0.4, "p1": 0.7, "p2": 0.6, "b1": 1, "b2": 2, "b3": 2}
    v = fixed("leslie/projection", case=case, n1=600, n2=300, n3=100, **table)
    matrix, total = {
        "after": ("0.4 0.8 0.8; 0.7 0 0; 0 0.6 0", "1400 p0 + 600"),
        "before": ("0.4 1.4 1.2; 0.4 0 0; 0 0.7 0", "1200 p0 + 750"),
    }[case]
    assert status(v, "total", matrix=matrix, total=total) == "follow-through"
    assert status(v, "total", total=total) == "incorrect"


def test_a_period_follows_from_the_students_eigenvalues(variants):
    v = next(v for v in variants("leslie/periodic", 8) if v.period == 1)
    assert status(v, "period", eigenvalues="2, -2", period="2") == "follow-through"
    assert status(v, "period", period="2") == "incorrect"


def test_a_chance_that_grows_without_limit_has_no_mean():
    with pytest.raises(SolverError, match="no mean"):
        births.mean_wait(sp.exp(t**2) / (1 + t), t)


def test_only_a_forcing_that_can_be_integrated_by_hand_is_carried(variants):
    (v,) = variants("birth-death/pure-birth", 1)
    for slip in ("exp(t/7)", "1 - exp(-t/7)", "1 - t/2", "0.4^t"):
        assert v.variant.carried("one_more", {"unchanged": slip})
    for stray in ("t^5 - t", "sqrt(t) + ln(t)", "exp(t^2)/(1 + t)"):
        assert v.variant.carried("one_more", {"unchanged": stray}) is None


def test_a_negative_sex_ratio_leads_to_no_trend(variants):
    (v,) = variants("sex-structure/geometric-mean", 1, case="grows")
    assert status(v, "trend", sex_ratio="-1", growth="", trend="declines") == "incorrect"


def test_the_threshold_of_a_basin_is_the_students_own_middle_state(fixed):
    v = fixed("steady-states/allee", A=50, K=400)
    verdicts = v.mark(steady_states="0, 100, 800", survivors="N0 > 100")
    assert verdicts["survivors"].status == "follow-through"


def test_one_number_typed_in_every_box_is_not_carried(variants):
    for v in variants("steady-states/constant-predators", 8):
        verdicts = v.mark(**dict.fromkeys(v.variant.keys(), "123456.789"))
        assert [verdict.credit for verdict in verdicts.values()] == [0] * len(verdicts)

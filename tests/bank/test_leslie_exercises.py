"""Known results for structured populations, other right forms, and follow-through."""

import numpy as np
import pytest
import sympy as sp

from ecosolve import leslie
from ecosolve.errors import SolverError
from ecosolve.models import symbol

R = sp.Rational
LIFE_TABLE = {
    "p0": 0.5,
    "p1": 0.8,
    "p2": 0.4,
    "b1": 1,
    "b2": 4,
    "b3": 2,
    "n1": 700,
    "n2": 100,
    "n3": 100,
}


def statuses(v, **typed):
    verdicts = v.mark(**typed)
    return [verdicts[name].status for name in typed]


@pytest.mark.parametrize(
    ("case", "matrix", "first"),
    [
        ("before", "[[0.5, 2, 1], [0.8, 0, 0], [0, 0.4, 0]]", (650, 560, 40)),
        ("after", "[[0.5, 3.2, 0.8], [0.5, 0, 0], [0, 0.8, 0]]", (750, 350, 80)),
    ],
)
def test_the_census_decides_the_matrix(fixed, case, matrix, first):
    v = fixed("leslie/projection", case=case, **LIFE_TABLE)
    assert v.accepts(matrix=matrix) and v.first == first


def test_projection_follows_a_matrix_that_forgets_survival(fixed):
    v = fixed("leslie/projection", case="before", **LIFE_TABLE)
    typed = {"matrix": "[[1, 4, 2], [0.8, 0, 0], [0, 0.4, 0]]", "first": "(1300, 560, 40)"}
    assert statuses(v, **typed)[1] == "follow-through"
    assert "survival" in v.mark(**typed)["matrix"].feedback
    assert v.accepts(total="600 + 1300 p0", break_even="3/13")


@pytest.mark.parametrize(
    ("ages", "period"),
    [("1 and 2", 1), ("2 and 3", 1), ("1 and 3", 1), ("2", 2), ("2 and 4", 2), ("3", 3), ("4", 4)],
)
def test_the_period_is_the_gcd_of_the_breeding_ages(variants, ages, period):
    (v,) = variants("leslie/periodic", 1, case=ages)
    assert v.period == period and (v.dominant == "yes") == (period == 1)
    assert sum(abs(z) == v.rate for z in v.eigenvalues) == period
    assert v.accepts(general=f"({sp.prod(v.survivals)} * f)^(1/{v.model.rows})")


def test_two_classes_that_breed_once_have_opposite_eigenvalues(fixed):
    v = fixed("leslie/periodic", births=(0, 6), survivals=(0.5,))
    assert v.accepts(eigenvalues="±sqrt(3)", general="sqrt(f/2)")


@pytest.mark.parametrize("period", ["7", "2.5", "0"])
def test_a_period_that_no_sketch_shows_carries_nothing(variants, period):
    (v,) = variants("leslie/periodic", 1, case="3")
    wrong = next(letter for letter in "ABCD" if not v.accepts(picture=letter))
    assert statuses(v, period=period, picture=wrong) == ["incorrect", "incorrect"]


@pytest.fixture(scope="module")
def turtle(fixed):
    return fixed("leslie/late-maturity", m=3, pJ=0.5, b=0.5, pA=0.25)


def test_maturity_at_three(turtle):
    assert turtle.accepts(eigenvalues="1/2, (-1 ± i sqrt 7)/8", growth_rate="0.5")
    assert turtle.ages == (R(1, 4), R(1, 4), R(1, 4), R(1, 8))
    assert turtle.accepts(replacement="0.75 * 2^m")


@pytest.mark.parametrize(
    "typed",
    [
        "lambda^m - lambda^(m-1)/4 = b/2^m",
        "λ^(m-1) (λ - 0.25) = 0.5^m b",
        "b (1/2)^m / (lambda^(m-1) (lambda - 1/4)) = 1",
        "b (1/(2 lambda))^m / (1 - 1/(4 lambda)) = 1",
        "lambda = 1/4 + b 2^(-m) lambda^(1-m)",
    ],
)
def test_every_form_of_the_maturity_equation_is_right(turtle, typed):
    assert turtle.accepts(characteristic=typed)


def test_maturity_follows_a_year_of_survival_left_out(turtle):
    typed = {"characteristic": "λ^m - λ^(m-1)/4 = b/2^(m-1)", "replacement": "0.75 * 2^(m-1)"}
    assert statuses(turtle, **typed) == ["incorrect", "follow-through"]


def test_stages_in_product_and_expanded_form(fixed):
    v = fixed("leslie/stages", pEL=0.1, pLL=0.6, pLA=0.3, pAA=0.4, f=4.5)
    for typed in ("λ(λ - 0.6)(λ - 0.4) = 0.03f", "-λ^3 + λ^2 - 0.24λ + 0.03f = 0"):
        assert v.accepts(characteristic=typed)
    assert v.accepts(growth_rate="0.9", stable_ratio="(5, 5/3, 1)")
    assert all(v.accepts(dies_out=typed) for typed in ("f < 8", "0 < f < 8", "0 <= f < 8"))
    typed = {"characteristic": "λ(λ - 0.6)(λ - 0.4) = 0.06f", "dies_out": "f < 4"}
    assert statuses(v, **typed) == ["incorrect", "follow-through"]


def test_elasticities_add_up_to_one_and_pick_the_rate(variants):
    for v in variants("leslie/sensitivity", 6):
        assert sum(v.elasticities) == 1 and v.elasticities[0, 1] == v.elasticities[1, 0]
        assert v.sensitivities.trace() == 1 and v.protect == v.case


def test_sensitivities_in_decimals_and_from_a_wrong_vector(fixed):
    v = fixed("leslie/sensitivity", stay=0.2, births=1.4, mature=0.25, survive=0.4)
    assert v.accepts(sensitivities="[[0.417, 0.208], [1.17, 0.583]]", protect="fecundity")
    typed = {"reproductive_values": "(1, 3)", "sensitivities": "[[0.4, 0.2], [1.2, 0.6]]"}
    assert statuses(v, **typed)[1] == "follow-through"


def test_best_life_histories_meet_the_general_conditions(variants):
    b, m = symbol("b"), symbol("m")
    for v in variants("leslie/life-history"):
        assert v.best_rate == -v.p0 * v.p1 / v.adult.diff(b).subs(b, v.best_births) == v.rate
        assert 0 < v.adult.subs(b, v.best_births) < 1
        general = v.q * sp.exp(v.seeds.diff(m) / v.seeds)
        assert float((v.plant_rate / general).subs(m, v.best_age)) == pytest.approx(1)


def test_life_history_in_other_forms(fixed):
    v = fixed("leslie/life-history", p0=0.4, p1=0.6, s=0.7, K=50, q=0.9, k=3, a=2)
    assert v.accepts(equation="0.24b / (λ (λ - 0.7 + b^2/50)) = 1", best_births="5")
    for typed in ("0.9 (m/2)^(3/m)", "(0.9^m m^3/8)^(1/m)", "0.9 exp(3 ln(m/2)/m)"):
        assert v.accepts(plant_rate=typed, best_age="5.44")
    typed = {"equation": "0.48b / (λ (λ - 0.7 + b^2/50)) = 1", "product": "12"}
    assert statuses(v, **typed) == ["incorrect", "follow-through"]
    assert statuses(v, plant_rate="0.9 m^(3/m)", best_age="e")[1] == "follow-through"


def test_a_sustainable_harvest_returns_the_stock_to_where_it_was(variants):
    for v in variants("harvesting/age-structured", 6):
        assert v.uniform == 1 - 1 / v.rate
        before = v.model * sp.Matrix(v.stock)
        assert v.catch == v.share * before[v.target - 1] == sum(before) - sum(v.stock)


def test_stable_proportions_are_simple(variants):
    for v in variants("leslie/eigenvalues", 8):
        assert all(share.q <= 30 for share in v.stable_distribution)


def test_greatest_root_among_three_positive_ones():
    roots = (R(1, 5), R(1, 2), R(9, 10))
    found = leslie.greatest_root(sp.expand(sp.prod(leslie.LAMBDA - root for root in roots)))
    assert found.value == R(9, 10)
    assert "no other positive root" not in str(found.steps)


def test_recruits_come_in_pulses():
    (bars,) = leslie.recruits_figure([[0, 4], [0.5, 0]], steps=4).items
    assert np.allclose(bars.heights, [1, 0, 2, 0, 4])


def test_impossible_life_histories_are_refused():
    with pytest.raises(SolverError, match="age at maturity"):
        leslie.maturity_equation(0, 1, 0.5, 0.5)
    with pytest.raises(SolverError, match="no maximum"):
        leslie.best_age(symbol("m") ** (-1 / symbol("m")), symbol("m"))


def test_the_growth_rate_strictly_dominates_wherever_the_proportions_are_said_to_settle(variants):
    for v in variants("leslie/eigenvalues", 40):
        first, second, *_ = sorted(abs(np.linalg.eigvals(np.array(v.model, float))), reverse=True)
        assert second < 0.99 * first

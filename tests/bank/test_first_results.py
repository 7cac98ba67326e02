"""Textbook results, against the exercises' answers, which come from the equations alone."""

import pytest
import sympy as sp

from ecosolve.models import symbol

E = symbol("E")


def test_allee_threshold_is_unstable_between_two_stable_states(variants):
    for v in variants("steady-states/allee", 6):
        assert v.steady_states == (0, v.A, v.K) and v.stable_states == (0, v.K)
        assert v.limit == (v.K if v.start > v.A else 0)
        assert v.accepts(survivors=f"N0 > {v.A}")


def test_famine_states_meet_at_a_fold(variants):
    for v in variants("steady-states/famine"):
        assert v.accepts(upper_state=f"({v.r} + sqrt(({v.r})^2 - 4*{v.K} d^2))/(2d)")
        assert v.critical_rate == v.r / (2 * sp.sqrt(v.K))
        assert (v.limit == 0) == (v.case == "lost")


@pytest.mark.parametrize(
    ("a12", "a21", "outcome"),
    [
        (0.5, 0.25, "coexistence"),
        (0.5, 3, "species 1 wins"),
        (3, 0.5, "species 2 wins"),
        (1.5, 3, "depends on the start"),
    ],
)
def test_competition_has_four_outcomes(fixed, a12, a21, outcome):
    v = fixed("jacobian-stability/competition", a12=a12, a21=a21)
    interior = tuple((1 - a) / (1 - v.a12 * v.a21) for a in (v.a12, v.a21))
    assert v.outcome == outcome
    assert (interior in v.steady_states) == ("wins" not in outcome)


def test_crowded_predators_persist_if_ae_exceeds_bd(variants):
    for v in variants("jacobian-stability/crowded-predators"):
        tops = (v.c * v.d + v.a * v.f, v.a * v.e - v.b * v.d)
        assert v.interior == tuple(top / (v.c * v.e + v.b * v.f) for top in tops)
        assert v.classification.startswith("stable")
        assert v.accepts(invades=f"{v.a * v.e} > {v.b} d")


def test_leslie_distribution_is_the_dominant_eigenvector(variants):
    for v in variants("leslie/eigenvalues", 6):
        shares = sp.Matrix(v.stable_distribution)
        assert v.model * shares == v.growth_rate * shares and sum(shares) == 1
        assert max(map(abs, v.eigenvalues)) == v.growth_rate


def test_euler_lotka_sum_is_one_at_the_growth_rate(variants):
    for v in variants("leslie/euler-lotka"):
        terms = [v.b1 * v.p0, v.b2 * v.p0 * v.p1, v.b3 * v.p0 * v.p1 * v.p2]
        assert sum(term / v.growth_rate**age for age, term in enumerate(terms, 1)) == 1
        assert v.lifetime_offspring == sum(terms)
        assert sum(terms[:2]) + terms[2] * v.replacement / v.b3 == 1


def test_logistic_map_is_stable_between_one_and_three(variants):
    (v,) = variants("cobweb/logistic-map", 1, adults="die")
    assert v.multiplier == 2 - v.r
    assert v.accepts(general_multiplier="2 - r", stable_range="1 < r < 3")


def test_ricker_in_both_forms(variants):
    (v,) = variants("cobweb/ricker", 1, in_front=False)
    assert v.accepts(multiplier="1 - r", stable_range="0 < r < 2")
    (v,) = variants("cobweb/ricker", 1, in_front=True)
    assert v.accepts(fixed_point=f"{v.K}(1 + ln r)", multiplier="-ln r", stable_range="1/e < r < e")


def test_fixed_effort_yields_a_quarter_of_rk(variants):
    for v in variants("harvesting/fixed-effort"):
        assert sp.expand(v.stock - v.K * (1 - E / v.r)) == 0
        assert (v.best_effort, v.msy, v.recovery) == (v.r / 2, v.r * v.K / 4, 1 / (v.r - v.effort))


def test_gompertz_yields_alpha_k_over_e(variants):
    for v in variants("harvesting/gompertz"):
        assert v.stock == v.K * sp.exp(-E / v.alpha)
        assert (v.best_effort, v.msy) == (v.alpha, v.alpha * v.K / sp.E)


def test_a_unit_is_singular_after_one(fixed):
    solution = fixed("harvesting/fixed-effort", r=1.5, K=3000, effort=0.5).variant.solve()
    assert solution.parts[-1].answer == "$T = 1$ year"

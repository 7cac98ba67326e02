"""Known results for one species, and for scaling, against the exercises' answers."""

import pytest
import sympy as sp

from ecosolve.models import symbols

alpha, u = symbols("alpha u")
BIRDS = "are eaten by birds that ignore them while they are rare"


def statuses(v, **typed):
    return [v.mark(**typed)[name].status for name in typed]


def test_logistic_solution_and_inflexion(variants):
    for v in variants("steady-states/logistic", 3):
        K, N0 = v.r * v.c, v.start
        assert (v.steady_states, v.slopes, v.inflexion) == ((0, K), (v.r, -v.r), K / 2)
        assert v.accepts(
            solution=f"{K * N0}/({N0} + ({K} - {N0}) e^(-{float(v.r)}t))",
            time_to_reach=f"ln({v.target * (K - N0) / (N0 * (K - v.target))})/{float(v.r)}",
        )


def test_logistic_time_follows_from_a_wrong_solution(fixed):
    v = fixed("steady-states/logistic", r=0.5, c=2000, start=100, target=800)
    assert v.accepts(solution="1000e^(t/2)/(9 + e^(t/2))", time_to_reach="7.17")
    assert statuses(v, solution="1000/(1 + 10e^(-0.5t))", time_to_reach="2 ln 40") == [
        "incorrect",
        "follow-through",
    ]


def test_a_double_root_is_semi_stable_and_in_its_own_basin(fixed):
    v = fixed("steady-states/phase-line", case="double", c=6, s=5, p=4, start=7.5)
    assert (v.steady_states, v.stable_states) == ((0, 1, 4, 6), (0, 4))
    assert (v.kind, v.picture, v.limit) == ("semi-stable", "left, right, left, left", 6)
    assert v.accepts(basin="N0 >= 6") and not v.accepts(basin="N0 > 6")
    assert "semi-stable" in v.mark(stable_states="0, 4, 6")["stable_states"].feedback


def test_a_negative_root_is_no_steady_state(fixed):
    v = fixed("steady-states/phase-line", case="simple", c=6, s=1, p=-6, start=2.5)
    assert (v.steady_states, v.stable_states, v.limit) == ((0, 3, 6), (0, 6), 0)
    assert "negative" in v.mark(steady_states="-2, 0, 3, 6")["steady_states"].feedback


def test_immigration_to_a_shrinking_country(fixed):
    v = fixed("steady-states/immigration", start=70e6, b=0.01, d=0.015, a=3e5, years=10)
    assert float(v.forecast) == pytest.approx(69.51e6, abs=5e3)
    assert (v.limit, v.holding_rate) == (60_000_000, 350_000)
    assert v.accepts(steady="-a/(b - 0.015)", solution="7e7 e^(-t/200) + 6e7 (1 - e^(-0.005t))")


def test_von_bertalanffy_mass_is_the_cube_of_a_linear_solution(variants):
    for v in variants("steady-states/von-bertalanffy", 3):
        root = v.alpha / v.beta
        assert (v.final_mass, v.fastest) == (root**3, 8 * root**3 / 27)
        assert sp.expand(v.linear - (v.alpha - v.beta * u) / 3) == 0
        assert v.accepts(solution=f"({root} + ({v.first} - {root}) exp(-({v.beta}) t/3))^3")


@pytest.mark.parametrize(("case", "count"), [("none", 0), ("one", 1), ("two", 2)])
def test_constant_predators_leave_up_to_two_positive_states(variants, case, count):
    for v in variants("steady-states/constant-predators", 2, case=case):
        fold = (1 + v.beta) ** 2 / 4
        assert len(v.steady_states) == count + 1
        assert (v.alpha < v.beta, v.beta < v.alpha < fold) == (count == 1, count == 2)
        assert v.quadratic == (v.beta - 1, alpha - v.beta)
        assert v.accepts(bistable=f"{v.beta} < alpha < {fold}")


def test_states_follow_from_a_wrong_quadratic(fixed):
    v = fixed("steady-states/constant-predators", alpha=0.32, beta=0.2, start=0.15)
    assert (v.steady_states, v.limit) == ((0, sp.Rational(1, 5), sp.Rational(3, 5)), 0)
    own = statuses(v, quadratic="(-0.8, alpha - 0.25)", steady_states="0, 0.1, 0.7")
    assert own[0] != "correct" and own[1] == "follow-through"


def test_budworm_has_a_refuge_an_outbreak_and_a_curve_of_folds(fixed):
    v = fixed("steady-states/budworm", r=0.6, q=6, start=2.5, meeting=2)
    assert (v.steady_states, v.stable_states, v.limit) == ((0, 1, 2, 3), (1, 3), 3)
    assert v.accepts(
        cubic="(-6, (r + 6)/r, -6)",
        fold_curve="(2u^3/(1 + u^2)^2, 2u^3/(u^2 - 1))",
        fold="(0.64, 5.33)",
    )


def test_budworm_scales_to_its_usual_form(fixed):
    v = fixed("steady-states/scaling", case=BIRDS, wanted="alpha u (1 - u/beta) - u^2 / (1 + u^2)")
    assert v.accepts(scales="(A, A/B)", groups="(r A/B, K/A)")
    assert v.accepts(scales="N_c = A, t_c = A/B", groups="alpha = Ar/B, beta = K/A")
    assert "reciprocal" in v.mark(scales="(A, B/A)")["scales"].feedback


def test_groups_follow_from_wrong_scales(fixed):
    v = fixed("steady-states/scaling", case=BIRDS, wanted="alpha u (1 - u) - u^2/(beta^2 + u^2)")
    assert v.accepts(scales="(K, K/B)", groups="(rK/B, A/K)")
    assert statuses(v, scales="(K, A/B)", groups="(rA/B, A/K)")[1] == "follow-through"


def test_competition_coefficients_are_scaled_by_the_capacities(fixed):
    v = fixed(
        "jacobian-stability/scaling",
        family=("r X (1 - (X + a Y)/K); s Y (1 - (Y + b X)/L)",),
        wanted="u (1 - u - alpha v); gamma v (1 - v - beta u)",
    )
    assert v.accepts(interaction="competition", scales="(K, L, 1/r)", groups="(aL/K, bK/L, s/r)")

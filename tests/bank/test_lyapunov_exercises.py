import pytest
import sympy as sp

from ecosolve.models import symbols

X, Y, first, second = symbols("X Y gamma_1 gamma_2")


@pytest.fixture(scope="module")
def ladybirds(fixed):
    return fixed("lyapunov/predator-prey", a=24, e=4, b=2, c=28, d=6, f=1)


def test_the_weights_d_and_b_cancel_the_cross_term(variants):
    for v in variants("lyapunov/predator-prey"):
        left = sp.expand(v.rate.subs({first: v.d, second: v.b}))
        assert left == -v.d * v.e * X**2 - v.b * v.f * Y**2
        assert v.weights[0] * v.b == v.weights[1] * v.d


@pytest.mark.parametrize(
    ("weights", "status"),
    [
        ("(6, 2)", "correct"),
        ("1, 1/2", "correct"),
        ("(8.9, 1)", "correct"),
        ("(9, 1)", "incorrect"),
        ("(1, 1)", "incorrect"),
        ("(-3, -1)", "incorrect"),
        ("(0, 0)", "incorrect"),
    ],
)
def test_exactly_the_weights_that_work_earn_marks(ladybirds, weights, status):
    verdict = ladybirds.mark(weights=weights)["weights"]
    assert (verdict.status, verdict.credit) == (status, status == "correct")


def test_any_weights_that_work_for_a_wrong_rate_are_followed_through(ladybirds):
    wrong = "-4 gamma1 X^2 + (gamma2 - 2 gamma1) X Y - gamma2 Y^2"
    assert ladybirds.mark(rate=wrong, weights="(1, 3)")["weights"].status == "follow-through"
    assert ladybirds.mark(rate=wrong, weights="(1, 90)")["weights"].credit == 0


def test_competitors_have_a_lyapunov_function_when_ef_exceeds_bd(variants):
    for v in variants("lyapunov/competition", 8):
        assert (v.sign == "always negative") == bool(v.e * v.f > v.b * v.d)
        assert v.accepts(weak_enough=f"0 < b < {v.e * v.f}/{v.d}")


def test_a_chain_is_weighted_link_by_link(variants):
    for v in variants("lyapunov/food-chain"):
        one, two, three = v.weights
        assert (two, three) == (one * v.a12 / v.a21, two * v.a23 / v.a32)
        assert v.accepts(weights=f"(1, {two / one}, {three / one})")


def test_cyclic_competitors_coexist_when_alpha_plus_beta_is_below_two(variants):
    for v in variants("lyapunov/may-leonard", 8):
        assert v.interior == (1 / (1 + v.alpha + v.beta),) * 3
        assert (v.fate == "approach it") == bool(v.alpha + v.beta < 2)
        assert v.accepts(definite=f"{v.alpha} + β < 2")

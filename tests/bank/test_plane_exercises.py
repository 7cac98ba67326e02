"""Known results for models in the plane, other right ways to type them, and follow-through."""

import pytest
import sympy as sp

from ecomark.authoring.equations import read_model
from ecosolve import flows
from ecosolve.errors import SolverError
from ecosolve.models import symbols

TOPIC = "jacobian-stability/"
mu, N, P, R = symbols("mu N P R")


def linear(fixed, *entries):
    return fixed(TOPIC + "linear", **dict(zip("abcd", entries, strict=True)))


@pytest.mark.parametrize(
    ("entries", "eigenvalues", "kind", "vector"),
    [
        ((-2, 1, 1, -2), "-1, -3", "stable node", "(-2, -2)"),
        ((3, 1, 2, 2), "4, 1", "unstable node", "(0.5, 0.5)"),
        ((1, 2, 3, 0), "3, -2", "saddle", "(1, 1)"),
        ((-1, -2, 2, -1), "-1 ± 2i", "stable spiral", "(i, 1)"),
        ((2, -5, 1, 0), "1 + 2i, 1 - 2i", "unstable spiral", "(1 + 2i, 1)"),
        ((1, -2, 1, -1), "±i", "centre", "(2, 1 - i)"),
        ((-3, 0, 0, -3), "-3, -3", "stable star", "(2, -7)"),
        ((4, -1, 1, 6), "5", "unstable degenerate node", "(-3, 3)"),
    ],
)
def test_linear_systems_of_every_type(fixed, entries, eigenvalues, kind, vector):
    v = linear(fixed, *entries)
    assert v.kind == v.portrait == kind
    assert v.accepts(eigenvalues=eigenvalues, eigenvector=vector)


@pytest.mark.parametrize(
    ("entries", "vector"),
    [((-2, 1, 1, -2), "(1, -1)"), ((-1, -2, 2, -1), "(1, i)"), ((-3, 0, 0, -3), "(0, 0)")],
)
def test_the_other_eigenvector_and_zero_are_refused(fixed, entries, vector):
    assert linear(fixed, *entries).mark(eigenvector=vector)["eigenvector"].credit == 0


def test_a_wrong_determinant_is_followed_through(fixed):
    marked = linear(fixed, 1, 2, 3, 0).mark(
        invariants="(1, 6)", eigenvalues="(1 ± i sqrt(23))/2", kind="unstable spiral"
    )
    assert marked["eigenvalues"].status == marked["kind"].status == "follow-through"


def test_lotka_volterra_centre_period_and_averages(variants):
    for v in variants(TOPIC + "lotka-volterra"):
        assert v.interior == (v.d / v.c, v.a / v.b)
        assert v.period == 2 * sp.pi / sp.sqrt(v.a * v.d)
        assert v.conserved == v.c * N + v.b * P - v.d * sp.log(N) - v.a * sp.log(P)
        assert v.accepts(averages=f"(({v.d} + h)/({v.c}), ({v.a} - h)/({v.b}))")


@pytest.mark.parametrize(
    ("typed", "right"),
    [
        ("2 ln N + 8 ln P - N - 2P + 7", True),
        ("N + 2P - ln(N^2 P^8)", True),
        ("N^0.2 P^0.8 e^(-0.1N - 0.2P)", True),
        ("N^2 P^8 exp(-N) exp(-2P)", True),
        ("N + 2P - 8 ln N - 2 ln P", False),
        ("N^2 P^8 exp(-N - 2.01P)", False),
        ("3", False),
        ("ln(N P) - ln N - ln P", False),
    ],
)
def test_any_conserved_quantity_is_right(fixed, typed, right):
    v = fixed(TOPIC + "lotka-volterra", a=0.8, b=0.2, c=0.1, d=0.2)
    assert v.mark(conserved=typed)["conserved"].credit == right


def test_exclusion_has_a_saddle_wherever_both_are_present(variants):
    for v in variants(TOPIC + "exclusion", 6):
        assert v.accepts(interior=f"(1/b, (1 - 1/b)/({v.a}))", determinant=f"-({v.rho})(1 - 1/b)")
        assert ((1 / v.b, (v.b - 1) / (v.a * v.b)) in v.steady_states) == (v.b > 1)
        assert (v.type_at, v.lost) == (
            ("stable node", "sometimes") if v.b > 1 else ("saddle", "always")
        )


def test_mutualism_is_bounded_only_if_the_product_of_benefits_is_below_one(fixed):
    weak, strong = (fixed(TOPIC + "mutualism", b=2, rho=3, benefit=x) for x in (0.25, 1))
    assert weak.accepts(
        interior="((1 + a)/(1 - 2a), 3/(1 - 2a))",
        exists="0 < a < 0.5",
        determinant="9(1 + a)/(1 - 2a)",
        limit="2.5",
    )
    assert (weak.portrait, strong.portrait) == ("settles", "runs away")
    assert all(strong.accepts(limit=typed) for typed in ("infinity", "inf", "∞"))
    assert strong.mark(limit="-2")["limit"].credit == 0


def test_saturating_mutualists_gain_but_stay_below_one(variants):
    for v in variants(TOPIC + "saturating-mutualism"):
        alone = (1 / (1 + v.r1), 1 / (1 + v.r2))
        assert v.boundary == ((0, alone[1]), (alone[0], 0))
        assert v.eigenvalues == (-1, v.rho) and v.interaction == "mutualism"
        assert all(low < x < 1 for low, x in zip(alone, v.interior, strict=True))
        assert v.invariants[0] < 0 < v.invariants[1]


def test_false_centre_has_a_cycle_of_radius_root_mu(fixed):
    v = fixed(TOPIC + "false-centre", w=1, k=1, setting=4)
    assert v.accepts(eigenvalues="mu ± i", radial="R(μ - R^2)", origin="stable focus", radius="2")
    assert v.portrait == "attracting anticlockwise"
    assert "linearised" in v.mark(origin="centre")["origin"].feedback
    marked = v.mark(radial="mu R - 4R^3", radius="1")
    assert marked["radius"].status == "follow-through"
    v = fixed(TOPIC + "false-centre", w=-2, k=-1, setting=-4)
    assert (v.radial, v.radius) == (mu * R + R**3, 2)
    assert (v.origin, v.portrait) == ("unstable spiral", "repelling clockwise")


def test_the_interior_state_is_found_by_dividing_and_not_by_cases():
    worked = flows.interior_state(read_model(["x' = x(7 - 2x - y)", "y' = y(2x - y - 1)"]))
    text = " ".join(worked.steps)
    assert worked.value == (2, 3)
    assert "7 - 2 x - y = 0" in text and "Case" not in text and r"\left(0," not in text


def test_an_equation_without_its_population_as_a_factor_is_kept_whole():
    worked = flows.interior_state(read_model(["S' = 3 - S I - S", "I' = I (S - 1)"]))
    assert worked.value == (1, 2) and "cancel $I$" in worked.steps[0]


@pytest.mark.parametrize(
    "solve",
    [flows.interior_state, flows.conserved_quantity, lambda flow: flows.radial_rate(flow, R)],
)
def test_a_model_that_does_not_suit_the_method_is_refused(solve):
    with pytest.raises(SolverError):
        solve(read_model(["u' = u(1 - u - v/2)", "v' = v(1 - v - 3u)"]))

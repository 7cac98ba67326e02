import numpy as np
import pytest
import sympy as sp
from tests.bifurcations.typed_models import formula, model
from tests.flows.published import LINE, SYSTEMS, Numerically, flow_named

from ecosolve import flows
from ecosolve.errors import SolverError
from ecosolve.figure import Figure


def verdicts(text, **options):
    findings = flows.analyse(model(text), **options).findings
    return {f.state.point: (f.classification.stability, f.classification.type) for f in findings}


@pytest.mark.parametrize("name", LINE | SYSTEMS)
def test_states_and_stability_agree_with_scipy(name):
    flow = flow_named(name)
    findings, other = flows.analyse(flow).findings, Numerically(flow)
    assert "".join(f.classification.stability[0] for f in findings) == (LINE | SYSTEMS)[name][1]
    for finding in findings:
        assert other.is_steady(finding.state.floats)
        stable = other.growth_rate(finding.state.floats) < 0
        assert stable == (finding.classification.stability == "stable")
    for point in other.states():
        assert any(np.allclose(point, f.state.floats, rtol=1e-4, atol=1e-9) for f in findings)


@pytest.mark.parametrize("name", LINE | SYSTEMS)
def test_the_analysis_is_written_cleanly_and_has_its_figures(name):
    flow = flow_named(name)
    steps = [step for _, some in flows.analyse(flow).sections for step in some]
    assert sum(isinstance(step, Figure) for step in steps) == (2 if len(flow.rules) < 3 else 1)
    for text in (step for step in steps if isinstance(step, str)):
        assert text.count("$") % 2 == 0
        assert not any(blemish in text for blemish in ("+ -", "None", "00000000000", "Dummy"))


def test_negative_states_are_listed_only_on_request():
    lorenz = SYSTEMS["Lorenz"][0]
    wing = 6 * sp.sqrt(2)
    assert set(verdicts(lorenz)) == {(0, 0, 0), (wing, wing, 27)}
    assert set(verdicts(lorenz, non_negative=False)) - set(verdicts(lorenz)) == {(-wing, -wing, 27)}


@pytest.mark.parametrize(
    ("text", "state", "stability"),
    [
        ("N' = N*(1 - N/100) - 25", "50", "semi-stable"),
        ("x' = -(x - 2)^3", "2", "stable"),
        ("x' = (x - 2)^3", "2", "unstable"),
        ("x' = exp(x - 1) - x", "1", "semi-stable"),
        ("N' = N*log(1/N) - exp(-1)", "exp(-1)", "semi-stable"),
    ],
)
def test_a_repeated_root_is_judged_by_the_signs_beside_it(text, state, stability):
    (finding,) = flows.analyse(model(text)).findings
    assert finding.state.floats == pytest.approx([float(formula(state))], rel=1e-12)
    assert finding.classification.stability == stability


def test_roots_a_hair_apart_are_both_found():
    found = verdicts("N' = N*(1 - N/100) - 24.9999999999")
    assert [stability for stability, _ in found.values()] == ["unstable", "stable"]


@pytest.mark.parametrize(
    ("text", "point", "kind"),
    [
        ("x, y' = x*(2 - y); y*(x - 3)", (3, 2), "centre"),
        ("x, y' = -y - x*(x^2 + y^2); x - y*(x^2 + y^2)", (0, 0), "centre"),
        ("x, y' = -x^3; -y", (0, 0), "non-hyperbolic"),
        ("x, y' = x*(1 - x) - 1.3*x*y/(x + y); y*(0.8*x/(x + y) - 0.4)", (0, 0), "singular"),
    ],
)
def test_no_verdict_is_given_where_linearisation_cannot_tell(text, point, kind):
    assert verdicts(text)[point] == ("undecided", kind)


@pytest.mark.parametrize(
    ("text", "families"),
    [
        ("x, y' = x*(1 - x - y); y*(1 - x - y)", ["x, 1 - x"]),
        ("S, I, R' = -S*I/2; S*I/2 - I/10; I/10", ["S, 0, R"]),
        ("S, I, R' = R/20 - S*I/2; S*I/2 - I/10; I/10 - R/20", ["S, 0, 0", "1/5, I, 2*I"]),
        ("x, y' = x*(1 - x^2 - y^2); y*(1 - x^2 - y^2)", ["x, sqrt(1 - x^2)"]),
    ],
)
def test_lines_of_states_are_reported_whole(text, families):
    found = {point for point, (_, kind) in verdicts(text).items() if kind == "non-isolated"}
    assert set(map(formula, families)) <= found


def test_a_numerical_search_says_so():
    assert "numerically" in flows.analyse(flow_named("Gompertz with a quota")).notes[0]
    assert flows.analyse(flow_named("budworm")).notes == ()


def test_states_without_a_formula_are_owned_up_to():
    budworm = model("u' = r*u*(1 - u/q) - u^2/(1 + u^2)")
    assert "give values for q, r" in flows.analyse(budworm).notes[0]
    with pytest.raises(SolverError, match="give values for q, r"):
        flows.steady_states(budworm)


def test_boundary_states_are_found_though_the_interior_has_no_formula():
    flow = model("x, y' = x*exp(r*(1 - x/K) - a*y) - x; x*(1 - exp(-a*y)) - y")
    assert formula("K, 0") in flows.steady_states(flow, partial=True).value.points

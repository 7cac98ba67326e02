import pytest
import sympy as sp
from tests.bifurcations.typed_models import formula, model

from ecosolve import flows
from ecosolve.errors import SolverError

ALLEE = model("N' = 0.3*N*(1 - N/100)*(N/20 - 1)")
QUOTA = model("N' = N*(1 - N/100) - 16")
(N,) = ALLEE.variables


@pytest.mark.parametrize(
    ("text", "start", "limit"),
    [
        ("N' = N*(1 - N/100) - 16", 10, 0),
        ("N' = N*(1 - N/100) - 16", 20, 20),
        ("N' = N*(1 - N/100) - 16", 21, 80),
        ("N' = N*(N - 3)", 4, sp.oo),
        ("N' = 5 - N", 0, 5),
        ("N' = N*log(7/N)", 1, 7),
    ],
)
def test_fates(text, start, limit):
    assert flows.fate(model(text), start).value == limit


def test_a_variable_that_may_be_negative_passes_through_zero():
    assert flows.fate(QUOTA, 10, non_negative=False).value == -sp.oo
    immigration = model("N' = 5 - N")
    assert flows.basin(immigration, 5).value == (N >= 0)
    assert flows.basin(immigration, 5, non_negative=False).value is sp.true


def test_given_states_are_followed_even_when_wrong():
    wrong = [0, 25, 90]
    assert flows.fate(ALLEE, 30, states=wrong).value == 90
    assert flows.fate(ALLEE, 125, states=wrong).value == 90
    assert flows.fate(ALLEE, 30, states=[0, 20]).value == sp.oo
    assert flows.basin(ALLEE, 90, states=wrong).value == (N > 25)


def test_stable_states_follow_from_the_derivative_given():
    assert flows.stable_among(ALLEE, [100, 0, 20]).value == (0, 100)
    assert flows.stable_among(ALLEE, [0, 20, 100], formula("10 - N")).value == (20, 100)
    assert flows.stable_among(model("N' = N*(N - 2)^2*(5 - N)"), [0, 2, 5]).value == (5,)


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda: flows.basin(ALLEE, 50), "not a steady state"),
        (lambda: flows.fate(ALLEE, -1), "below zero"),
        (lambda: flows.fate(model("x, y' = y; x"), 1), "one variable"),
        (lambda: flows.stable_among(model("N' = N*(r - 1 - N)"), [0]), "depends on the param"),
        (lambda: flows.phase_line(model("N' = r*N")), "values for r"),
        (lambda: flows.trajectory(ALLEE, (1, 2), 1), "needs 1 value"),
    ],
)
def test_impossible_requests_say_why(ask, message):
    with pytest.raises(SolverError, match=message):
        ask()


def test_a_solution_that_blows_up_ends_at_the_blow_up_time():
    assert flows.trajectory(model("N' = N^2"), 2, 10).times[-1] == pytest.approx(0.5, rel=1e-4)

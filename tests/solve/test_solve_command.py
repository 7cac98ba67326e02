"""`ecomark solve`: its JSON, its text, its pages and its refusals."""

import doctest
import math
from pathlib import Path

import pytest
from pypdf import PdfReader

COMPETITION = 'ode "dx/dt = x(3 - x - 2y)" "dy/dt = y(2 - x - y)"'
LOGISTIC_MAP = 'map "x -> r x (1 - x)"'
SCHAEFER = 'harvest "dN/dt = r N (1 - N/K)"'
LESLIE = 'leslie "[[0, 2], [0.3, 0.7]]"'


def verdicts(data):
    return {tuple(state["value"]): state["stability"] for state in data["steady_states"]}


def test_competition(solved):
    data = solved(COMPETITION)
    assert verdicts(data) == {
        (0, 0): "unstable",
        (3, 0): "stable",
        (0, 2): "stable",
        (1, 1): "unstable",
    }
    assert next(s["type"] for s in data["steady_states"] if s["value"] == [1, 1]) == "saddle"


@pytest.mark.parametrize("model", ['ode "dx/dt = x - x^3"', 'map "x -> 1.5x - 0.5x^3"'])
def test_negative_states_only_when_asked(solved, model):
    assert verdicts(solved(model)) == {(0,): "unstable", (1,): "stable"}
    assert verdicts(solved(f"{model} --all"))[(-1,)] == "stable"


def test_unset_parameters_give_formulas_and_conditions(solved):
    data = solved('ode "dp/dt = c p (1 - p) - m p"')
    empty, occupied = data["steady_states"]
    assert empty["stable_when"] == "m > c"
    assert (occupied["value"], occupied["exact"]) == (None, ["(c - m)/c"])
    assert occupied["exists_when"] == "c > m"
    assert "c and m" in data["notes"][-1]


def test_a_two_cycle(solved):
    (cycle,) = solved(f"{LOGISTIC_MAP} --set r=3.2")["cycles"]
    (low,), (high,) = cycle["points"]
    assert (3.2 * low * (1 - low), 3.2 * high * (1 - high)) == pytest.approx((high, low))
    assert (cycle["period"], cycle["stability"]) == (2, "stable")
    assert cycle["multiplier"] == pytest.approx(4 + 2 * 3.2 - 3.2**2)


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        (
            f"{LOGISTIC_MAP} --vary r=0:3.5",
            [("transcritical", 1), ("period-doubling", 3), ("period-doubling", 1 + math.sqrt(6))],
        ),
        ('ode "dx/dt = mu x - x^3" --vary μ=-1:1 --all', [("pitchfork", 0)]),
        ('ode "dN/dt = N(1 - N/K) - H" --set K=8 --set H=1 --vary H=0.5:3', [("fold", 2)]),
    ],
)
def test_bifurcations(solved, line, expected):
    found = [(point["type"], point["value"]) for point in solved(line)["bifurcations"]]
    assert found == [(kind, pytest.approx(value)) for kind, value in expected]


def test_leslie(solved):
    data = solved(LESLIE)
    assert (data["growth_rate"], data["R0"]) == (1.2, 2)
    assert (data["stable_distribution"], data["reproductive_value"]) == ([0.625, 0.375], [1, 4])
    assert data["sensitivity"][1][0] == pytest.approx(4 * 0.625 / 2.125)
    assert sum(map(sum, data["elasticity"])) == pytest.approx(1)


@pytest.mark.parametrize(
    ("line", "msy", "stock", "effort"),
    [
        (f"{SCHAEFER} --set r=1 --set K=100", 25, 50, 0.5),
        (f"{SCHAEFER} --set r=8e-2,K=4e5 --catchability 1e-5", 8000, 2e5, 4000),
        ('harvest "dN/dt = N(1 - N/100) - qEN" --set q=0.01', 25, 50, 50),
        ('harvest "dN/dt = N(1 - N/100) - H"', 25, 50, 0.5),
        ('harvest "N_{t+1} = 4N_t/(1 + N_t/100)"', 100, 100, 1),
    ],
)
def test_maximum_yield(solved, line, msy, stock, effort):
    data = solved(line)
    assert (data["msy"], data["stock"], data["effort"]) == (msy, stock, effort)


def test_harvest_options(solved):
    terms = "--effort 0.2 --quota 16 --price 2 --cost 40 --discount 0"
    data = solved(f"{SCHAEFER} --set r=1 --set K=100 {terms}")
    assert (data["under_effort"]["yield"], data["under_effort"]["recovery_time"]) == (16, 1.25)
    assert [state["value"] for state in data["under_quota"]] == [20, 80]
    assert data["open_access"]["stock"] == 20
    assert data["most_profitable"]["stock"] == data["discounted"]["stock"] == 60


@pytest.mark.parametrize(
    ("line", "phrase"),
    [
        (COMPETITION, "saddle"),
        (f"{LOGISTIC_MAP} --set r=3.2", "r = 3.2"),
        (LESLIE, "λ₀ = 1.2"),
        (SCHAEFER, "Y = Kr/4"),
    ],
)
def test_the_terminal_shows_the_working_without_markup(solve, line, phrase):
    text = solve(line).stdout
    assert phrase in text
    assert not set(text) & set("\\$")


def test_a_pdf_holds_the_working_and_figures(solve, tmp_path):
    path = tmp_path / "new" / "fishery.pdf"
    assert solve(f"{SCHAEFER} --set r=1 --set K=100 -o '{path}'").exit_code == 0
    text = " ".join(page.extract_text() for page in PdfReader(path).pages)
    assert "Maximum sustainable yield" in text
    assert "The sustained yield at each effort." in text


def test_a_page_leaves_the_json_whole(solved, tmp_path):
    path = tmp_path / "model.html"
    assert len(solved(f"{COMPETITION} -o '{path}'")["steady_states"]) == 4
    assert "Nullclines" in path.read_text("utf-8")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        (f"{LOGISTIC_MAP} --set R=2", "no parameter 'R'. Did you mean 'r'?"),
        (f"{LOGISTIC_MAP} --set x=2", "x is a variable"),
        (f"{LOGISTIC_MAP} --set r", "a name and a value"),
        (f"{LOGISTIC_MAP} --set r=K", "must be a number"),
        (f"{LOGISTIC_MAP} --set r=0,5", "with a point"),
        (f"{LOGISTIC_MAP} --set r=1/0", "real and finite"),
        (f"{LOGISTIC_MAP} --set r=1 --set r=2", "two values"),
        (f"{LOGISTIC_MAP} --set r=9^9^9", "too large"),
        (f"{LOGISTIC_MAP} --vary r=4", "two ends"),
        (f"{LOGISTIC_MAP} --vary r=4:0", "up to a larger one"),
        ('ode "dx/dt = r x (1 - x/K)" --vary r=0:1', "--set K=1"),
        ('ode "dx/dt = x/a" --set a=0', "division by zero"),
        ('ode "dx/dt = x(1 - x"', "never closed"),
        ('ode "x(1 - x)"', "which variable"),
        ('ode "x -> 2x"', "ecomark solve map"),
        ('map "dx/dt = 2x"', "ecomark solve ode"),
        ('ode "dx/dt = x sin(t)"', "depend on the time"),
        ('map "x_{t+1} = x_t(1 - x_{t-1})"', "looks back in time"),
        ('ode "dx/dt = e x - e^-2x"', "exp(...)"),
        ('leslie "[[0, 2], [0.3]]"', "not square"),
        ('leslie "[[0, 2], [-0.3, 1]]"', "row 2, column 1 is negative"),
        ('leslie "[[0, 2], [0.3, 1]"', "brackets"),
        ("leslie absent.csv", "no such file"),
        ('harvest "dN/dt = 2N"', "no maximum sustainable yield"),
        (f"{SCHAEFER} --effort -1", "must not be negative"),
    ],
)
def test_bad_input_is_explained(solve, line, message):
    result = solve(line)
    assert (result.exit_code, result.stdout) == (1, "")
    assert message in result.stderr


@pytest.mark.parametrize("line", ["ode", f"{LESLIE} -o out.txt", f"{SCHAEFER} --cost 1"])
def test_wrong_usage(solve, line):
    assert solve(line).exit_code == 2


def test_the_manuals_python_examples_run():
    manual = Path(__file__).parents[2] / "docs" / "solvers.md"
    failed, attempted = doctest.testfile(str(manual), module_relative=False, encoding="utf-8")
    assert attempted > 0
    assert failed == 0

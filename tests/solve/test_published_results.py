"""Published models, typed at the command line, against known or independent results."""

import math

import numpy as np
import pytest

F, T, H, D = "fold", "transcritical", "hopf", "period-doubling"
NAGUMO = 'ode "dv/dt = v - v^3/3 - w + I" "dw/dt = 0.08(v + 0.7 - 0.8 w)" --vary I=0:2'


def points(data):
    return [(point["type"], point["value"]) for point in data["bifurcations"]]


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        (
            'map "x -> r x (1 - x)" --vary r=3.8:3.845',
            [(F, 1 + math.sqrt(8)), (D, 3.841499)],
        ),
        (
            'map "H -> 2H (1 + 0.1P/k)^(-k)" "P -> H (1 - (1 + 0.1P/k)^(-k))" --vary k=0.2:3',
            [(H, 1)],
        ),
        (
            'ode "dx/dt = x(1 - x) - sqrt(x) y" "dy/dt = y (sqrt(x) - s)" --vary s=0.1:1.5',
            [(H, 1 / math.sqrt(3)), (T, 1)],
        ),
        (f"{NAGUMO} --all", [(H, 0.3312813), (H, 1.418719)]),
    ],
)
def test_bifurcations_of_published_models(solved, line, expected):
    assert points(solved(line)) == [(kind, pytest.approx(value)) for kind, value in expected]


def test_leaving_out_a_state_that_turns_negative_is_noted(solved):
    assert "--all" in solved(NAGUMO)["notes"][0]
    assert solved('ode "dN/dt = N(1 - N) - Q" --vary Q=0:1')["notes"] == []
    stages = 'ode "dJ/dt = f A - J - J^2" "dA/dt = J - A" --vary f=0:3'
    assert solved(stages)["notes"] == []


def test_a_map_that_changes_nothing_has_a_line_of_fixed_points(solved):
    (line,) = solved('map "x -> r x" --set r=1')["steady_states"]
    assert (line["exact"], line["type"]) == (["x"], "line of fixed points")


def test_rickers_best_escapement_needs_lamberts_function(solved):
    assert solved('harvest "N -> a N exp(-b N)"')["exact"]["stock"] == "(1 - LambertW(exp(1)/a))/b"


def test_a_catch_with_a_value_is_still_the_catch(solved):
    law = 'harvest "dN/dt = N(1 - N/100)'
    data = solved(f'{law} - q E N" --set q=0.01,E=20')
    assert (data["msy"], data["effort"], data["under_effort"]["yield"]) == (25, 50, 16)
    data = solved(f'{law} - H" --set H=16')
    assert [state["value"] for state in data["under_quota"]] == [20, 80]
    assert solved(f'{law} - h N" --set h=0.2 --effort 0.1')["msy"] == 16


def test_a_dense_matrix_with_many_kinds_of_newborn(solved, tmp_path):
    size = 14
    births = np.triu(np.random.default_rng(0).integers(20, 40, (size, size)), 1) / 10
    survival = np.eye(size, k=-1) / 2
    np.savetxt(path := tmp_path / "dense.csv", births + survival, "%g", ",")
    data = solved(f"leslie '{path}'")
    generation = births @ np.linalg.inv(np.eye(size) - survival)
    assert data["growth_rate"] == pytest.approx(max(abs(np.linalg.eigvals(births + survival))))
    assert data["R0"] == pytest.approx(max(abs(np.linalg.eigvals(generation))))

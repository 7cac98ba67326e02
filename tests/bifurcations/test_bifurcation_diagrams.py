"""What the figures and the working say."""

import math

import pytest
from tests.bifurcations.typed_models import worked

from ecosolve.bifurcations import bifurcation_diagram, orbit_diagram
from ecosolve.figure import Curve, Marker
from ecosolve.working import Table


def test_the_upper_arm_of_a_fold_is_solid_and_the_lower_dashed():
    figure = bifurcation_diagram(worked("N' = N*(1 - N/100) - Q", 0, 30).value)
    curves = {item.legend: item for item in figure.items if isinstance(item, Curve)}
    for label, side in (("stable", 1), ("unstable", -1)):
        drawn = [(q, n) for q, n in zip(curves[label].x, curves[label].y, strict=True) if q < 24.9]
        assert len(drawn) > 20
        for quota, stock in drawn:
            assert stock == pytest.approx(50 + side * 10 * math.sqrt(25 - quota), abs=1e-5)
    assert [(item.x, item.y) for item in figure.items if isinstance(item, Marker)] == [(25, 50)]


def test_the_orbit_diagram_shows_the_two_cycle():
    (dots,) = orbit_diagram(worked("x -> r*x*(1 - x)", 3.1, 3.4).value).items
    assert len(dots.x) == 2 * len(set(dots.x))
    for r, x in zip(dots.x, dots.y, strict=True):
        assert r**2 * x**2 - r * (1 + r) * x + 1 + r == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize(
    ("text", "high", "stable"),
    [
        (
            "u' = r*u*(1 - u/10) - u^2/(1 + u^2)",
            *(1, ["1 steady state", "2 steady states", "1 steady state"]),
        ),
        (
            "x -> r*x*(1 - x)",
            3.5,
            ["1 fixed point, with $x = 0$", "1 fixed point", "a 2-cycle", "a 4-cycle"],
        ),
    ],
)
def test_the_working_says_what_is_stable_between_bifurcations(text, high, stable):
    table = [step for step in worked(text, 0, high).steps if isinstance(step, Table)][-1]
    assert [row[1] for row in table.rows] == stable

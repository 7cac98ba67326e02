import numpy as np
import pytest
import sympy as sp
from tests.bifurcations.typed_models import model
from tests.flows.published import Numerically, flow_named

from ecosolve import flows
from ecosolve.figure import Arrow, Curve, Marker


def items(figure, kind, **fields):
    found = [item for item in figure.items if isinstance(item, kind)]
    return [item for item in found if all(getattr(item, k) == v for k, v in fields.items())]


@pytest.mark.parametrize("draw", [flows.phase_line, flows.phase_strip])
def test_arrows_and_markers_on_a_phase_line(draw):
    figure = draw(model("x' = x*(x - 2)^2*(5 - x)"))
    markers = [(marker.x, marker.shape) for marker in items(figure, Marker)]
    assert markers == [(0, "open"), (2, "half-left"), (5, "filled")]
    assert [arrow.dx for arrow in items(figure, Arrow)] == [1, 1, -1]
    assert (figure.y is None) == (draw is flows.phase_strip)


def test_axes_follow_the_scale_of_the_model():
    figure = flows.phase_line(model("N' = N*(1 - N/1e9)"))
    assert 1e9 < figure.x.high < 1.5e9
    assert 2.5e8 < figure.y.high < 4e8


def test_symmetric_competitors_are_separated_by_the_diagonal():
    figure = flows.phase_portrait(model("u, v' = u*(1 - u - 2*v); v*(1 - v - 2*u)"))
    halves = items(figure, Curve, legend="separatrix")
    assert len(halves) == 2
    for half in halves:
        assert half.x == pytest.approx(half.y, abs=0.01)
        assert half.x[-1] == pytest.approx(1 / 3, abs=0.01)


@pytest.mark.parametrize("name", ["Rosenzweig-MacArthur", "coral reef", "no variable separates"])
def test_orbits_follow_the_flow_and_nullclines_are_at_rest(name):
    flow = flow_named(name)
    figure, other = flows.phase_portrait(flow), Numerically(flow)
    for orbit in items(figure, Curve, dash="solid"):
        points = np.array([orbit.x, orbit.y])
        along = np.diff(points) * other.rates((points[:, 1:] + points[:, :-1]) / 2)
        assert (along.sum(axis=0) > 0).all()
    for index, dash in enumerate(["dashed", "dotted"]):
        curves = items(figure, Curve, dash=dash)
        points = np.hstack([[curve.x, curve.y] for curve in curves])
        shown = (points >= 0).all(axis=0) & ((figure.x.high, figure.y.high) >= points.T).all(axis=1)
        assert np.abs(other.rates(points[:, shown])[index]).max() < 0.05


def test_orbits_round_a_centre_go_round_once():
    figure = flows.phase_portrait(sp.Matrix([[0, -1], [1, 0]]), bare=True)
    for orbit in items(figure, Curve):
        points = np.array(orbit.x) + 1j * np.array(orbit.y)
        assert np.abs(points) == pytest.approx(abs(points[0]), rel=0.02)
        assert np.ptp(np.unwrap(np.angle(points))) < 2.2 * np.pi


def test_a_bare_portrait_names_nothing():
    figure = flows.phase_portrait(sp.Matrix([[1, 2], [3, -1]]), bare=True)
    assert {figure.caption, *(item.legend for item in figure.items)} == {""}


def test_a_limit_cycle_fits_in_the_frame():
    flow = model("x, y' = 9*x - y - x*(x^2 + y^2); x + 9*y - y*(x^2 + y^2)")
    assert 3 < flows.phase_portrait(flow, non_negative=False).x.high < 9


def test_a_time_series_runs_until_each_solution_has_settled():
    figure = flows.time_series(model("N' = 0.3*N*(1 - N/100)*(N/20 - 1)"), [16, 24, 125])
    ends = [curve.y[-1] for curve in items(figure, Curve, dash="solid")]
    assert ends == pytest.approx([0, 100, 100], abs=1)

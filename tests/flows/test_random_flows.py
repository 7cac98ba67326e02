"""Seeded random models, checked by NumPy and by SciPy's integrator."""

import random
from itertools import product

import numpy as np
import pytest
import sympy as sp
from scipy.integrate import solve_ivp
from tests.flows.published import Numerically

from ecosolve import flows
from ecosolve.models import Flow, symbols

NAMES = symbols("x y z")


def integrated(flow, start, time):
    rates = Numerically(flow).rates
    return solve_ivp(lambda _, at: rates(at), (0, time), start, "LSODA", rtol=1e-9, atol=1e-12).y


def community(seed):
    """Competitors, whose solutions stay bounded."""
    generator, names = random.Random(seed), NAMES[: 2 + seed % 2]
    growth = sp.Matrix([generator.randint(5, 20) for _ in names])
    harm = sp.Matrix([[sp.Rational(generator.randint(20, 199), 97) for _ in names] for _ in names])
    rules = sp.diag(*names) * (growth - harm * sp.Matrix(names))
    return Flow(names, tuple(rules)), np.array(growth, float).ravel(), np.array(harm, float)


@pytest.mark.parametrize("seed", range(8))
def test_a_community_has_one_state_for_each_feasible_set_of_species(seed):
    flow, growth, harm = community(seed)
    expected = []
    for present in map(np.array, product([False, True], repeat=len(growth))):
        point = np.zeros(len(growth))
        point[present] = np.linalg.solve(harm[present][:, present], growth[present])
        expected += [tuple(point)] * int(point.min() >= 0)
    found = sorted(state.floats for state in flows.steady_states(flow).value)
    assert np.array(found) == pytest.approx(np.array(sorted(expected)))


@pytest.mark.parametrize("seed", range(4))
def test_a_nudged_solution_returns_only_to_a_stable_state(seed):
    flow, _, _ = community(seed)
    for finding in flows.analyse(flow).findings:
        point = np.array(finding.state.floats)
        end = integrated(flow, point + 1e-4 * np.arange(1, len(point) + 1), 400)[:, -1]
        assert (np.abs(end - point).max() < 1e-5) == (finding.classification.stability == "stable")


@pytest.mark.parametrize("seed", range(30))
def test_eigenvalues_and_stability_agree_with_numpy(seed):
    size = 2 + seed % 2
    entries = np.random.default_rng(seed).integers(-4, 4, (size, size))
    matrix, expected = sp.Matrix(entries.tolist()), np.linalg.eigvals(entries)
    values = [complex(value) for value in flows.eigenvalues(matrix).value]
    assert np.poly(values) == pytest.approx(np.poly(expected), abs=1e-9)
    top = round(expected.real.max(), 4)
    stability = "stable" if top < 0 else "unstable" if top > 0 else "undecided"
    assert flows.classify(matrix).value.stability == stability


@pytest.mark.parametrize(
    ("rows", "kind"),
    [
        ([[-2, 1], [1, -3]], "stable node"),
        ([[1, 2], [3, -1]], "saddle"),
        ([[1, -3], [3, 1]], "unstable spiral"),
        ([[1, -2], [3, -1]], "centre"),
        ([[-1, 0], [0, -1]], "stable star"),
        ([[3, -1], [1, 1]], "unstable degenerate node"),
    ],
)
def test_types_and_eigenvectors_in_the_plane(rows, kind):
    matrix = sp.Matrix(rows)
    assert flows.classify(matrix).value.type == kind
    for value in flows.eigenvalues(matrix).value:
        for vector in map(sp.Matrix, flows.eigenvectors(matrix, value).value):
            assert vector.norm() > 0
            assert (matrix * vector - value * vector).expand().is_zero_matrix


@pytest.mark.parametrize("seed", range(6))
def test_fates_and_basins_agree_with_integration(seed):
    generator, x = random.Random(seed), NAMES[0]
    roots = sorted(generator.sample(range(1, 9), 3))
    powers = [generator.choice([1, 1, 2]) for _ in roots]
    flow = Flow((x,), (-x * sp.prod((x - r) ** p for r, p in zip(roots, powers, strict=True)),))
    for start in (sp.Rational(n, 2) for n in range(1, 20, 4)):
        limit = flows.fate(flow, start).value
        assert integrated(flow, [float(start)], 1000)[0, -1] == pytest.approx(limit, abs=0.01)
        assert flows.fate(flow, start, states=[0, *roots]).value == limit
        for state in (0, *roots):
            assert bool(flows.basin(flow, state).value.subs(x, start)) == (state == limit)


@pytest.mark.parametrize("seed", range(4))
def test_trajectories_agree_with_scipy(seed):
    flow, growth, _ = community(seed)
    path = flows.trajectory(flow, tuple(growth / 50), 2)
    assert path.times[-1] == 2
    assert path.points[-1] == pytest.approx(integrated(flow, growth / 50, 2)[:, -1], 1e-4, 1e-8)

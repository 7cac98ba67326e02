"""Published and random matrices, against NumPy and plain projection."""

import numpy as np
import pytest

from ecosolve import leslie

# Crouse, Crowder and Caswell (1987).
LOGGERHEAD = [
    [0, 0, 0, 0, 127, 4, 80],
    [0.6747, 0.737, 0, 0, 0, 0, 0],
    [0, 0.0486, 0.661, 0, 0, 0, 0],
    [0, 0, 0.0147, 0.6907, 0, 0, 0],
    [0, 0, 0, 0.0518, 0, 0, 0],
    [0, 0, 0, 0, 0.8091, 0, 0],
    [0, 0, 0, 0, 0, 0.8091, 0.8089],
]
# Brault and Caswell (1993).
KILLER_WHALE = [
    [0, 0.0043, 0.1132, 0],
    [0.9775, 0.9111, 0, 0],
    [0, 0.0736, 0.9534, 0],
    [0, 0, 0.0452, 0.9804],
]
# Caswell (2001), after Werner and Caswell (1977).
TEASEL = [
    [0, 0, 0, 0, 0, 322.38],
    [0.966, 0, 0, 0, 0, 0],
    [0.013, 0.01, 0.125, 0, 0, 3.448],
    [0.007, 0, 0.125, 0.238, 0, 30.17],
    [0.008, 0, 0.038, 0.245, 0.167, 0.862],
    [0, 0, 0, 0.023, 0.75, 0],
]


def radius(matrix):
    return max(abs(np.linalg.eigvals(matrix)))


def next_generation(matrix, births):
    return radius(births @ np.linalg.inv(np.eye(len(matrix)) - (matrix - births)))


def assert_eigenvectors(matrix, found):
    rate = float(found.growth_rate)
    w, v = (np.array(x, float) for x in (found.stable_distribution, found.reproductive_values))
    np.testing.assert_allclose(matrix @ w, rate * w, rtol=1e-9)
    np.testing.assert_allclose(v @ matrix, rate * v, rtol=1e-9)
    assert (w.sum(), v[0]) == pytest.approx((1, 1))
    assert min(*w, *v) >= 0


@pytest.mark.parametrize(
    ("rows", "rate"), [(LOGGERHEAD, 0.945), (KILLER_WHALE, 1.0254), (TEASEL, 2.334)]
)
def test_published_growth_rates(rows, rate):
    found = leslie.analyse(rows)
    assert float(found.growth_rate) == pytest.approx(rate, abs=2e-4)
    assert_eigenvectors(np.array(rows), found)


def test_killer_whales_past_breeding_have_no_reproductive_value():
    found = leslie.analyse(KILLER_WHALE)
    assert (found.structure.post_reproductive, found.reproductive_values[3]) == ((3,), 0)
    assert float(found.net_reproductive_rate) == pytest.approx(2.013, abs=1e-3)
    assert found.assumptions == ()


def test_all_that_flowering_teasels_leave_is_births():
    matrix, found = np.array(TEASEL), leslie.analyse(TEASEL)
    births = matrix * (np.arange(6) == 5)
    assert float(found.net_reproductive_rate) == pytest.approx(next_generation(matrix, births))
    assert "class 6" in found.assumptions[0]


def test_a_seed_bank_is_survival_unless_told_otherwise():
    matrix = np.array([[0.2, 0, 5], [0.3, 0.4, 0], [0, 0.3, 0.8]])
    seeds, top_row = matrix * (matrix > 1), matrix * [[1], [0], [0]]
    for given, births in ((None, seeds), (top_row.tolist(), top_row)):
        found = leslie.net_reproductive_rate(matrix.tolist(), given).value
        assert float(found) == pytest.approx(next_generation(matrix, births))
    assert "staying in class 1" in leslie.analyse(matrix.tolist()).assumptions[0]


@pytest.mark.parametrize("seed", range(12))
def test_random_stages_with_stasis_and_shrinkage(seed):
    draw = np.random.default_rng(seed)
    size = 2 + seed % 12
    moves = draw.uniform(0.1, 1, (size, size)) * (draw.random((size, size)) < 0.4)
    moves += np.diag(draw.uniform(0.3, 1, size - 1), -1) + np.eye(size) / 5
    moves[0] = 0
    births = np.zeros((size, size))
    births[0, 1:] = draw.uniform(0.1, 3, size - 1).round(2)
    matrix = births + (moves / moves.sum(axis=0) * draw.uniform(0.3, 0.95, size)).round(3)
    found = leslie.analyse(matrix.tolist())

    assert float(found.growth_rate) == pytest.approx(radius(matrix))
    assert float(found.net_reproductive_rate) == pytest.approx(next_generation(matrix, births))
    assert_eigenvectors(matrix, found)
    late = np.linalg.matrix_power(matrix / radius(matrix), 4096).sum(axis=1)
    assert list(map(float, found.stable_distribution)) == pytest.approx(late / late.sum())
    push = 1e-6 * draw.random((size, size))
    change = (radius(matrix + push) - radius(matrix - push)) / 2
    assert (np.array(found.sensitivities, float) * push).sum() == pytest.approx(change, rel=1e-5)
    assert np.array(found.elasticities, float).sum() == pytest.approx(1)


@pytest.mark.parametrize(
    ("fecundities", "survival"),
    [
        ([0] * 14 + [0.1] * 35 + [0] * 51, 0.99),
        ([0] * 99 + [1e6], 0.8),
        ([0, 5] + [1] * 98, 0.001),
    ],
    ids=["post-reproductive", "periodic", "few survive"],
)
def test_a_hundred_ages_satisfy_euler_lotka(fecundities, survival):
    matrix = np.diag([survival] * 99, -1)
    matrix[0] = fecundities
    found = leslie.analyse(matrix.tolist())
    offspring = matrix[0] * survival ** np.arange(100)
    assert sum(offspring / float(found.growth_rate) ** np.arange(1, 101)) == pytest.approx(1)
    assert float(found.net_reproductive_rate) == pytest.approx(sum(offspring))
    assert_eigenvectors(matrix, found)
    assert all(steps for _, steps in found.sections)

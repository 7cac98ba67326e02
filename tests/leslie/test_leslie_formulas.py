"""Textbook results for projection matrices, exactly."""

import pytest
import sympy as sp
from sympy import Rational as Q

from ecosolve import leslie
from ecosolve.errors import SolverError
from ecosolve.leslie import LAMBDA
from ecosolve.models import symbols

a, b, f, p, q = symbols("a b f p q")
LATE = [[0, 0, Q(1, 4)], [Q(1, 2), 0, 0], [0, Q(1, 2), Q(1, 4)]]


def test_two_classes_in_full():
    found = leslie.analyse([[0, 2], [0.3, 0.7]])
    assert found.eigenvalues == (Q(6, 5), Q(-1, 2))
    assert found.stable_distribution == (Q(5, 8), Q(3, 8))
    assert found.reproductive_values == (1, 4)
    assert found.net_reproductive_rate == 2
    assert found.sensitivities == sp.Matrix([[5, 3], [20, 12]]) / 17
    assert found.elasticities == sp.Matrix([[0, 5], [5, 7]]) / 17
    assert leslie.most_influential(found.elasticities).value == ((1, 1),)


def test_late_maturity():
    pair = [(-1 + side * sp.I * sp.sqrt(7)) / 8 for side in (1, -1)]
    assert leslie.eigenvalues(LATE).value == (Q(1, 2), *pair)
    assert leslie.stable_ages(LATE, 5).value == (Q(1, 4), Q(1, 4), Q(1, 4), Q(1, 8), Q(1, 16))


def test_stages_in_symbols():
    found = leslie.analyse([[0, 0, f], [p, a, 0], [0, q, b]])
    expected = LAMBDA * (LAMBDA - a) * (LAMBDA - b) - f * p * q
    assert sp.expand(found.characteristic_polynomial - expected) == 0
    assert found.net_reproductive_rate == f * p * q / ((1 - a) * (1 - b))
    assert found.growth_rate is None
    assert "needs a value for a, b, f, p and q" in found.missing["growth_rate"]


def test_symbolic_sensitivities_are_derivatives():
    found = leslie.analyse([[a, f], [p, q]])
    values = {a: 0.2, f: 3, p: 0.4, q: 0.6}
    slopes = [float(found.growth_rate.diff(entry).subs(values)) for entry in found.matrix]
    assert list(map(float, found.sensitivities.subs(values))) == pytest.approx(slopes)


def test_no_vector_is_given_when_either_part_may_grow_faster():
    found = leslie.analyse([[0, f, 0], [p, 0, 0], [0, q, a]])
    assert found.growth_rate == sp.Max(a, sp.sqrt(f * p))
    assert found.reproductive_values is None


def test_bernardellis_beetles():
    beetles = [[0, 0, 6], [Q(1, 2), 0, 0], [0, Q(1, 3), 0]]
    found = leslie.analyse(beetles)
    assert (found.growth_rate, found.structure.period, found.generation_time) == (1, 3, 3)
    assert found.stable_distribution == (Q(3, 5), Q(3, 10), Q(1, 10))
    assert leslie.project(beetles, [12, 12, 12], 3).value == (12, 12, 12)


@pytest.mark.parametrize(
    ("fecundities", "period", "spent"),
    [([0, 2, 0, 3], 2, ()), ([0, 2, 3, 0], 1, (3,)), ([0, 0, 9, 0], 3, (3,)), ([0] * 4, 0, ())],
)
def test_structure(fecundities, period, spent):
    found = leslie.structure(leslie.leslie_matrix(fecundities, [0.5] * 3).value).value
    assert (found.period, found.post_reproductive) == (period, spent)
    assert found.irreducible == bool(fecundities[-1])


def test_both_censuses_give_the_life_tables_growth():
    births, survivals = [0, 3, 4], [Q(1, 2), Q(3, 5), Q(1, 3)]
    reached = leslie.survivorship(survivals[1:], survivals[0]).value
    equation = leslie.life_table_equation(births, reached).value
    assert leslie.lifetime_offspring(births, reached).value == Q(13, 10)
    for census in ("before", "after"):
        matrix = leslie.life_table_matrix(births, survivals, census).value
        rate = leslie.growth_rate(matrix).value
        assert float(equation.lhs.subs(LAMBDA, rate)) == pytest.approx(1)
        assert leslie.net_reproductive_rate(matrix).value == Q(13, 10)


def test_the_fecundity_that_holds_a_population_steady():
    assert leslie.rate_for_growth([[0, f], [0.25, 0.5]], f).value == 2


def test_the_best_trade_off_maximises_growth():
    matrix = sp.Matrix([[0, b], [Q(1, 2), 1 - b**2 / 4]])
    polynomial = leslie.characteristic_polynomial(matrix).value
    condition = leslie.optimality_condition(polynomial, b).value
    best, rate = sp.nsolve([polynomial, condition.lhs], [b, LAMBDA], [1, 1])
    nearby = [leslie.growth_rate(matrix.subs(b, best + step)).value for step in (-0.01, 0.01)]
    assert all(rate - 1e-3 < other < rate for other in nearby)


@pytest.mark.parametrize(
    ("matrix", "name", "reason"),
    [
        ([[0, 0], [0.5, 0]], "stable_distribution", "dies out"),
        ([[1, 0], [0, 1]], "stable_distribution", "not unique"),
        ([[1, 0], [1, 1]], "sensitivities", "repeated"),
        ([[0, 1], [1, 1]], "net_reproductive_rate", "never die"),
    ],
)
def test_what_does_not_exist_is_explained(matrix, name, reason):
    found = leslie.analyse(matrix)
    assert getattr(found, name) is None
    assert any(reason in step for _, steps in found.sections for step in map(str, steps))


@pytest.mark.parametrize(
    ("matrix", "message"),
    [
        ([[1, 2]], "not square"),
        ([], "0 rows"),
        ([[0, -2], [1, 0]], "row 1, column 2 is negative"),
        ([[float("nan")]], "not a finite number"),
        ([["1"]], "not a finite number"),
        ([[LAMBDA]], "rename it"),
    ],
)
def test_bad_matrices(matrix, message):
    with pytest.raises(SolverError, match=message):
        leslie.analyse(matrix)

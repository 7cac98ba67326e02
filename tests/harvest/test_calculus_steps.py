"""Explicit solutions, integrals, limits and maxima: known results, and SciPy's numbers."""

import random

import pytest
import sympy as sp
from scipy.integrate import quad, solve_ivp

from ecosolve import SolverError, calculus, symbols

N, N0, t, r, K, a, b, d, T, lam = symbols("N N_0 t r K a b d T lambda")
exp, half = sp.exp, sp.Rational(1, 2)


def equal(found, expected):
    return sp.simplify(sp.posify(found - expected)[0]) == 0


def test_logistic_growth_and_the_time_to_a_size():
    curve = calculus.solution(r * N * (1 - N / K), N, t, N0).value
    assert equal(curve, K * N0 / (N0 + (K - N0) * exp(-r * t)))
    halfway = sp.Eq(curve.subs({r: half, K: 800, N0: 50}), 400)
    assert calculus.solve_for(halfway, t).value == 2 * sp.log(15)


def test_immigration():
    curve = calculus.solution(300_000 - N / 200, N, t, 70_000_000).value
    assert float(curve.subs(t, 10)) == pytest.approx(69.51e6, abs=5e3)
    assert calculus.limit(curve, t).value == 60_000_000


def test_von_bertalanffy_growth():
    rate = a * N ** sp.Rational(2, 3) - b * N
    assert calculus.linearised(rate, N, K, t).value == a / 3 - b * K / 3
    assert calculus.limit(calculus.solution(rate, N, t, N0).value, t).value == (a / b) ** 3


@pytest.mark.parametrize(
    ("rate", "wait"), [(lam, 1 / lam), (lam * t, sp.sqrt(sp.pi / (2 * lam)))], ids=str
)
def test_mean_wait_for_a_first_event(rate, wait):
    survival = exp(-calculus.integral(rate, t, 0, t).value)
    assert equal(calculus.integral(survival, t).value, wait)


def test_fading_rates():
    never = exp(-calculus.integral(exp(-lam * t), t, 0, t).value)
    assert calculus.limit(never, t).value == exp(-1 / lam)
    births = calculus.solution(t * exp(-lam * t) * N, N, t, N0).value
    assert calculus.limit(births, t).value == N0 * exp(1 / lam**2)


def test_blow_up_time_under_mass_action():
    curve = calculus.solution(N**2 / 50 - N, N, t, 100).value
    assert calculus.solve_for(1 / curve, t).value == sp.log(2)


def test_sex_ratio_under_the_geometric_mean():
    females, males = -2 + sp.sqrt(N) / 2, -N + 3 * sp.sqrt(N) / 2
    assert calculus.solve_for(sp.Eq(males, N * females), N).value == 9


def test_when_a_colony_should_switch_to_queens():
    assert equal(calculus.maximise(exp(r * t) * (T - t), t, 0, T).value.at, T - 1 / r)
    queens = exp((r - d) * t) * (1 - exp(-d * (T - t))) / d
    assert equal(calculus.maximise(queens, t, 0, T).value.at, T - sp.log(r / (r - d)) / d)


def test_extremes_of_a_seasonal_population():
    curve = calculus.solution(2 * sp.cos(t) * N * (1 - N / 100), N, t, 20).value
    assert calculus.maximise(curve, t, 0, 2 * sp.pi).value.at == sp.pi / 2
    assert equal(calculus.minimise(curve, t, 0, 2 * sp.pi).value.value, 100 / (1 + 4 * exp(2)))


def drawn(expr, seed):
    generator = random.Random(seed)
    return expr.subs({name: sp.Rational(generator.randint(2, 19), 10) for name in (a, b)})


RATES = [
    a * N * sp.log(9 / N),
    a * N * (1 - (N / 7) ** 3),
    (a + sp.cos(2 * sp.pi * t)) * N,
    a * N * (1 - N * (2 + sp.sin(b * t)) / 30),
    b * exp(a * t) - N / 2,
    a * sp.sqrt(N) - b * N,
    a * (N - 1) * (5 - N),
    -a * t * N**2,
]


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("rate", RATES, ids=str)
def test_solutions_agree_with_numerical_integration(rate, seed):
    rate, start = drawn(rate, seed), (2, 12)[seed]
    run = solve_ivp(sp.lambdify((t, N), rate), (0, 1.3), [start], rtol=1e-10, atol=1e-12)
    curve = calculus.solution(rate, N, t, start).value
    assert float(curve.subs(t, 1.3)) == pytest.approx(run.y[0, -1], rel=1e-6)


INTEGRANDS = [
    t**2 * exp(-a * t),
    exp(-a * t) * sp.cos(b * t) ** 2,
    t * exp(-a * t) * sp.sin(b * t),
    t * exp(-a * t**2 - b * t),
    exp(-a * t - b * (1 - exp(-a * t))),
    1 / ((t + a) * (t + b + 2)),
    t / (a + t**2) ** 2,
]


@pytest.mark.parametrize("high", [3, sp.oo])
@pytest.mark.parametrize("integrand", INTEGRANDS, ids=str)
def test_integrals_agree_with_quadrature(integrand, high):
    integrand = drawn(integrand, str(high))
    expected = quad(sp.lambdify(t, integrand), 0, float(high), limit=200)[0]
    assert float(calculus.integral(integrand, t, 0, high).value) == pytest.approx(expected, 1e-5)


def test_divergent_integrals_keep_their_sign():
    assert calculus.integral(1 / t**2, t, 0, 1).value == sp.oo
    assert calculus.integral(1 / t**2, t, 1, 0).value == -sp.oo


@pytest.mark.parametrize(
    ("step", "message"),
    [
        (lambda: calculus.integral(1 / (t - a), t, 0, 2 * a), "infinite at t = a"),
        (lambda: calculus.integral(sp.tan(t), t, 0, 3), "infinite at t = pi/2"),
        (lambda: calculus.limit(sp.sin(t), t), "no limit"),
        (lambda: calculus.limit(exp((b - d) * t), t), "depends on the parameters"),
        (lambda: calculus.solve_for((t - 1) * (t - 2), t), "several solutions"),
        (lambda: calculus.solve_all(sp.sin(t) - half, t, 0, 100), "oscillates"),
        (lambda: calculus.solution(N**2 + t, N, t, 1), "not linear"),
        (lambda: calculus.maximise(t / (1 + t), t), "no greatest value"),
    ],
)
def test_what_has_no_answer_is_refused(step, message):
    with pytest.raises(SolverError, match=message):
        step()


def test_the_working_names_the_method_in_the_actual_numbers():
    working = " ".join(calculus.solution(3 - 2 * N, N, t, 5).steps)
    assert "integrating factor $e^{2 t}$" in working
    assert "$N(0) = 5$" in working

"""Scales and units, against simulation and known results."""

import numpy as np
import pytest
import sympy as sp
from scipy.integrate import solve_ivp

from ecosolve import scaling
from ecosolve.errors import SolverError
from ecosolve.models import Flow, symbols
from ecosolve.units import units

N, P, Q, u, v, w = symbols("N P Q u v w")
a, b, c, d, e, f, g, r, K = symbols("a b c d e f g r K")
alpha, beta, gamma, delta = symbols("alpha beta gamma delta")
LOGISTIC = Flow.of({N: r * N * (1 - N / K)})
CHAIN = Flow.of(
    {N: r * N * (1 - N / K) - a * N * P, P: P * (b * N - c - d * Q), Q: Q * (e * P - f)}
)
SCALED_CHAIN = Flow.of(
    {u: u * (1 - u - v), v: v * (alpha * u - beta - w), w: w * (gamma * v - delta)}
)


def evolved(flow, start, time):
    rates = sp.lambdify([flow.variables], flow.rules)
    return solve_ivp(lambda _, x: rates(x), (0, time), start, rtol=1e-10, atol=1e-12).y[:, -1]


def test_a_food_chain_and_its_scaled_form_have_the_same_solutions():
    numbers = dict(zip(CHAIN.parameters, (7, 0.3, 0.4, 0.5, 0.2, 0.15, 0.35, 1.6), strict=True))
    scales = scaling.scales(CHAIN, SCALED_CHAIN).value
    groups = scaling.groups(CHAIN, SCALED_CHAIN, scales).value
    *sizes, time = (float(scale.subs(numbers)) for scale in scales)
    values = (float(group.subs(numbers)) for group in groups)
    scaled = SCALED_CHAIN.subs(dict(zip(SCALED_CHAIN.parameters, values, strict=True)))
    start = np.array([3.0, 2.0, 1.0])
    assert evolved(CHAIN.subs(numbers), start, 5) == pytest.approx(
        sizes * evolved(scaled, start / sizes, 5 / time), rel=1e-6
    )


def test_scales_may_be_roots_and_differences():
    famine = Flow.of({N: N * (r * N / (K + N**2) - d)})
    form = Flow.of({u: u * (alpha * u / (1 + u**2) - 1)})
    scales = scaling.scales(famine, form).value
    assert scales == (sp.sqrt(K), 1 / d)
    assert scaling.groups(famine, form, scales).value == (r / (d * sp.sqrt(K)),)
    crowded = Flow.of({N: b * N - d * N - c * N**2})
    assert scaling.scales(crowded, Flow.of({u: u * (1 - u)})).value == ((b - d) / c, 1 / (b - d))


@pytest.mark.parametrize(
    ("model", "rule", "cause"),
    [
        (LOGISTIC, alpha * u * (1 - u), "do not fix"),
        (LOGISTIC, u * (1 + u), "negative"),
        (LOGISTIC, u * (1 - u**2), "not those of the model"),
        (LOGISTIC, r * u * (1 - u), "rename"),
        (Flow.of({N: r * N * (1 - N / K) - g}), u * (1 - u) - 1, "contradict"),
    ],
)
def test_a_form_must_fix_the_scales(model, rule, cause):
    with pytest.raises(SolverError, match=cause):
        scaling.scales(model, Flow.of({u: rule}))


def test_units_follow_from_the_equations():
    found = units(Flow.of({N: r * N * sp.exp(-N / K) - a * N * P, P: b * N * P - c * P})).value
    assert found == {r: (0, 0, -1), K: (1, 0, 0), a: (0, -1, -1), b: (-1, 0, -1), c: (0, 0, -1)}
    with pytest.raises(SolverError, match="contradict"):
        units(Flow.of({N: r * N * (1 - N)}))

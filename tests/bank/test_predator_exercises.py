"""Known results for the predator exercises, other right forms, and follow-through."""

import numpy as np
import pytest
import sympy as sp

from ecomark.authoring import numerics
from ecomark.authoring.equations import read_model
from ecomark.authoring.parts import predators
from ecosolve.errors import SolverError
from ecosolve.flows import predation
from ecosolve.models import symbols

K, ALPHA, MU = symbols("K alpha mu")
TOPIC = "jacobian-stability/"


def statuses(variant, **typed):
    verdicts = variant.mark(**typed)
    return [verdicts[name].status for name in typed]


@pytest.fixture(scope="module")
def sated(fixed):
    numbers = {"rho": 1, "K": 4, "gamma": 2, "A": 2, "sigma": 3, "mu": 1.5}
    return fixed(TOPIC + "holling-ii", **numbers)


def test_holling_ii_has_its_hopf_point_at_the_hump(variants):
    for v in variants(TOPIC + "holling-ii", 5):
        assert sp.cancel(v.prey_level - MU * v.A / (v.sigma - MU)) == 0
        assert v.hopf_rate == v.sigma * (v.K - v.A) / (v.K + v.A)
        assert v.period == 2 * sp.pi / sp.sqrt(v.rho * v.hopf_rate * v.A / v.K)
        assert v.classification == v.case
        assert v.classification.startswith("stable") == (v.mu > v.hopf_rate)


def test_a_small_cycle_closes_after_the_hopf_period(sated):
    model = read_model(
        ("dN/dt = N (1 - N/4) - 2 N P/(2 + N)", "dP/dt = P (3N/(2 + N) - mu)"),
        {"mu": sated.hopf_rate},
    )
    half, whole = (numerics.evolve(model, (1.001, 9 / 8), sated.period / n) for n in (2, 1))
    assert half == pytest.approx((0.999, 9 / 8), abs=1e-5)
    assert whole == pytest.approx((1.001, 9 / 8), abs=1e-6)


def test_holling_ii_takes_other_forms_and_follows_through(sated):
    assert sated.accepts(prey_level="2/(3/mu - 1)", period="2 pi/sqrt(1/2)")
    assert sated.accepts(period="8.89", linearisation="[[-0.25, -1], [0.375, 0]]")
    carried = statuses(sated, prey_level="mu/(3 - mu)", interior="(1, 9/8)", hopf_rate="3/2")
    assert carried == ["incorrect", "follow-through", "follow-through"]
    assert "angular frequency" in sated.mark(period="sqrt(1/2)")["period"].feedback


def test_enrichment_brings_cycles_beyond_the_hopf_point(variants):
    for v in variants(TOPIC + "holling-ii-linear", 6):
        assert sp.expand(v.hopf - (K - 2 * v.mu / v.sigma)) == 0
        assert v.accepts(feasible=f"{v.sigma} K > {v.mu}")
        assert v.behaviour == v.case


def test_the_sketch_follows_from_a_wrong_trace(fixed):
    numbers = {"rho": 1, "gamma": 1, "sigma": 1, "mu": 2, "capacity": 8, "half": 2}
    v = fixed(TOPIC + "holling-ii-linear", **numbers)
    options = v.variant.options(v.variant.exercise.parts["behaviour"])
    settles = "ABCD"[options.index(predators.SETTLE)]
    assert v.behaviour == predators.CYCLE
    assert v.accepts(trace="1 - 4/K - A(1 - 2/K)/(A + 2)")
    carried = statuses(v, trace="2(K - 4 - 3A)/(K(A + 2))", hopf="(K - 4)/3", behaviour=settles)
    assert carried == ["incorrect", "follow-through", "follow-through"]


@pytest.mark.parametrize(
    ("fate", "survive", "swings"),
    [
        (predators.SETTLE, [True, True], False),
        (predators.CYCLE, [True, True], True),
        (predators.STARVE, [True, False], False),
        (predators.COLLAPSE, [False, False], False),
    ],
)
def test_each_sketch_shows_its_behaviour(fate, survive, swings):
    figure = predators.fate_sketch(fate)
    late = [np.array(c.y)[np.array(c.x) > 0.75 * figure.x.high] for c in figure.items]
    assert [bool(values.min() > 0.03 * figure.y.high) for values in late] == survive
    assert (np.ptp(late[0]) > 0.03 * figure.y.high) == swings


def test_holling_iii_cycles_only_if_the_prey_are_exposed(variants):
    for v in variants(TOPIC + "holling-iii", 5):
        share = 2 * v.mu / v.sigma
        assert sp.cancel(v.trace - v.rho * (share * (1 - v.level / K) - 1)) == 0
        assert v.riskiest == v.A
        assert v.accepts(prey_level=f"sqrt({v.B} mu)/sqrt({v.sigma} - mu)")
        assert v.accepts(prey_level=f"{v.A} sqrt(mu/({v.sigma} - mu))")
        assert not v.accepts(prey_level=f"{v.A} sqrt(mu/(mu - {v.sigma}))")
        limit = f" < {v.level * share / (share - 1)}" if v.case == "exposed" else ""
        assert v.accepts(stable_range=f"{v.level} < K{limit}")


def test_holling_tanner_takes_the_positive_root(variants):
    for v in variants(TOPIC + "holling-tanner"):
        gap = f"(1 - a - {v.b})"
        assert v.accepts(prey_level=f"({gap} + sqrt({gap}^2 + 4*{v.b}))/2")
        assert not v.accepts(prey_level=f"({gap} - sqrt({gap}^2 + 4*{v.b}))/2")
        assert v.boundary == (-1, v.c)


def test_holling_tanner_may_be_stable_for_every_growth_rate(fixed):
    v = fixed(TOPIC + "holling-tanner", a=1, b=0.5, c=1)
    assert all(v.accepts(stable_range=text) for text in ("c > 0", "all c", "always", "c > -1/4"))
    assert not v.accepts(stable_range="c > 1/4")
    v = fixed(TOPIC + "holling-tanner", a=1.8, b=0.1, c=0.25)
    assert v.accepts(stable_range="c > 0.35", classification="unstable focus")
    assert not v.accepts(stable_range="c > 0")


def test_ivlev_predators_need_a_least_skill(variants):
    for v in variants(TOPIC + "ivlev"):
        least = f"-ln(1 - {v.delta}/{v.alpha})"
        assert v.accepts(interior=f"({least}/beta, (1 - ({least})/beta) {v.alpha}/{v.delta})")
        assert v.accepts(feasible=f"beta > {least}")
        assert (v.limit == (1, 0)) == (v.case == "starve")


def test_ivlev_takes_decimals_and_exponentials(fixed):
    v = fixed(TOPIC + "ivlev", alpha=2, delta=1, skill=2)
    assert v.accepts(feasible="beta > 0.693", boundary="-1, 0.729", limit="(0.347, 1.31)")
    assert v.accepts(feasible="e^-beta < 1/2", interior="(0.693/beta, 2 - 1.386/beta)")


def test_allee_prey_coexist_beyond_the_hump(variants):
    for v in variants(TOPIC + "prey-allee", 6):
        assert sp.expand(v.interior[1] - (ALPHA / v.gamma - 1) * (1 - ALPHA)) == 0
        assert v.accepts(feasible=f"{v.gamma} < alpha < 1")
        assert v.accepts(stable_range=f"(1 + {v.gamma})/2 < alpha < 1")
        assert v.stable_states[0] == (0, 0)
        assert len(v.stable_states) == (2 if v.need > (1 + v.gamma) / 2 else 1)


@pytest.mark.parametrize(
    ("solve", "equations", "message"),
    [
        (predation.prey_level, ("N' = N (1 - P)", "P' = P (N - 1 - P)"), "depends on P"),
        (predation.prey_nullcline, ("N' = N (1 - P^2)", "P' = P (N - 1)"), "not proportional"),
    ],
)
def test_other_kinds_of_model_are_refused(solve, equations, message):
    with pytest.raises(SolverError, match=message):
        solve(read_model(equations))

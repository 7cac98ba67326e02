"""The harvesting exercises against textbook results, and as students would answer them."""

import sympy as sp

from ecosolve.models import symbol


def statuses(v, **typed):
    marked = v.mark(**typed)
    return [marked[name].status for name in typed]


def test_quota_states_meet_at_a_quarter_of_rk(variants):
    for v in variants("harvesting/fixed-quota"):
        assert sum(v.steady_states) == v.K and sp.prod(v.steady_states) == v.Q * v.K / v.r
        assert v.limit == (v.steady_states[1] if v.start > v.steady_states[0] else 0)
        assert v.largest == v.r * v.K / 4 and v.picture == v.case
        assert v.accepts(threshold=f"{v.K}/2 (1 - sqrt(1 - 4Q/{v.r * v.K}))")


def test_a_wrong_threshold_is_followed_to_the_largest_quota(fixed):
    v = fixed("harvesting/fixed-quota", r=1, K=1000, lower=200, Q=160, start=300, raised=240)
    typed = {"threshold": "500 - sqrt(250000 - 500Q)", "largest": "500"}
    assert statuses(v, **typed) == ["incorrect", "follow-through"]
    assert "smaller root" in v.mark(threshold="500 + sqrt(250000 - 1000Q)")["threshold"].feedback


def test_allee_stock_collapses_just_beyond_the_best_effort(variants):
    for v in variants("harvesting/allee"):
        assert v.fold_effort == v.r * (v.K - v.A) ** 2 / (4 * v.K * v.A)
        assert v.best_stock == (v.K + v.A + sp.sqrt(v.K**2 - v.K * v.A + v.A**2)) / 3
        assert v.msy == v.r * v.best_stock * (1 - v.best_stock / v.K) * (v.best_stock / v.A - 1)
        assert v.limit == (v.K + v.A - v.lower if v.case == "recovers" else 0) and v.start > v.A
        assert v.accepts(stock=f"({v.K + v.A} + sqrt({v.K - v.A}^2 - {4 * v.K * v.A / v.r} E))/2")


def test_the_cull_folds_at_half_of_b_less_two(fixed):
    v = fixed("harvesting/discrete", states=(0.5, 2), effort=0.2, b=3, c=1, start=0.4)
    assert v.fixed_points == (sp.S.Half, 2) and v.limit == 0
    assert v.fold_effort == (v.b - 2) / 2
    assert v.accepts(stock="(3 + sqrt(9 - 4(1+E)^2))/(2(1+E))", multiplier="0.28")


def test_the_larger_fixed_point_of_the_cull_always_attracts(variants):
    for v in variants("harvesting/discrete", 6):
        assert v.fixed_points == v.states and abs(v.multiplier) < 1


def test_beverton_holt_escapement(variants):
    for v in variants("harvesting/escapement"):
        root = sp.sqrt(v.R)
        assert (v.best_stock, v.msy) == (v.K / (root + 1), v.K * (root - 1) / (root + 1))
        assert 0 < v.reduced_catch < v.msy
    assert v.accepts(general=f"{v.K}/(sqrt R + 1)")
    assert v.accepts(general=f"{v.K}(R^0.5 - 1)/(R - 1)")


def test_a_wrong_surplus_is_followed_to_the_yield(fixed):
    v = fixed("harvesting/escapement", root=2, R=4, best=100, K=300, survivors=60, run=150)
    typed = {"surplus": "9N/(1 + N/100) - N", "best_stock": "200", "msy": "400"}
    assert statuses(v, **typed) == ["incorrect", "follow-through", "follow-through"]


def test_open_access_doubles_the_owners_fleet(variants):
    for v in variants("harvesting/bioeconomic"):
        assert v.open_stock == v.c / (v.p * v.q)
        assert v.owner_fleet == v.r / (2 * v.q) * (1 - v.open_stock / v.K) == v.open_fleet / 2
        assert sp.expand(v.r * (1 - 2 * v.discounted / v.K)) == symbol("delta")
    assert v.accepts(discounted=f"{v.K}/2 (1 - delta/{float(v.r)})")


def test_the_discounted_working_counts_effort_in_boats(fixed):
    v = fixed("harvesting/bioeconomic", r=0.8, K=12000, q=0.01, p=5, c=120)
    assert r"E = 50 \delta + 40" in " ".join(v.variant.workings.solved("discounted").steps)


def test_wasps_switch_earlier_when_workers_die(variants):
    for v in variants("harvesting/wasp-colony"):
        assert v.switch == v.T - 1 / v.r
        assert abs(v.mortal_switch - (v.T - sp.log(v.r / (v.r - v.d)) / v.d)) < 1e-12
        r, d, size = float(v.r), float(v.d), float(v.c * v.W0)
        assert v.accepts(
            queens=f"{size} e^({r}s) ({v.T} - s)",
            mortal_queens=f"{size}/{d} exp(({r} - {d})s) (1 - exp(-{d}({v.T} - s)))",
        )
        assert statuses(v, mortal_switch=str(v.switch)) == ["incorrect"]


def test_the_best_effort_does_not_give_the_yield_away(fixed):
    v = fixed("harvesting/fixed-effort", r=1, K=1236, effort=0.2)
    working = {
        name: " ".join(v.variant.workings.solved(name).steps) for name in ("best_effort", "msy")
    }
    assert "309" in working["msy"] and "309" not in working["best_effort"]


def test_the_wasps_best_switch_is_written_as_a_time_before_the_end(fixed):
    v = fixed("harvesting/wasp-colony", r=0.4, d=0.2, T=18, W0=4, c=0.2)
    assert v.mortal_switch == 18 - 5 * sp.log(2)

"""Known results for waiting times and seasonal growth, against the exercises' answers."""

import pytest
import sympy as sp

from ecosolve import SolverError, births, symbols

t, k, lam = symbols("t k lambda")


def same(first, second, **at):
    point = dict(zip(symbols(" ".join(at)), at.values(), strict=True))
    return float(first.subs(point)) == pytest.approx(float(second.subs(point)), rel=1e-10)


def follows(v, part, **typed):
    return v.mark(**typed)[part].status == "follow-through"


def test_mean_waits_for_constant_and_rising_rates():
    constant, rising = (births.survival(rate, t).value for rate in (lam, lam * t))
    assert births.mean_wait(constant, t).value == 1 / lam
    assert same(births.mean_wait(rising, t).value, sp.sqrt(sp.pi / (2 * lam)), **{"lambda": 3})
    assert births.chance_of_never(lam * t, t).value == 0


def test_first_event_with_a_rising_rate(fixed):
    v = fixed("birth-death/first-event", case="rising", a=0.5, q0=1)
    assert v.mean_wait == sp.sqrt(sp.pi) and v.never == sp.exp(-1 / lam)
    assert v.accepts(waiting="e^(-0.25t^2)", median="2sqrt(ln 2)", constant_rate="0.564")
    assert follows(v, "mean_wait", waiting="exp(-t^2/2)", mean_wait="sqrt(pi/2)")
    assert "integrate" in v.mark(waiting="exp(-t^2/2)")["waiting"].feedback


def test_first_event_with_a_falling_rate(fixed):
    v = fixed("birth-death/first-event", case="falling", a=3, delay=4)
    assert v.accepts(waiting="(1 + t/4)^-3", mean_wait="2", median="1.04")
    assert v.accepts(waiting="exp(-3 ln((t + 4)/4))")


def test_breeding_season_mean_wait(variants, fixed):
    for v in variants("birth-death/breeding-season"):
        known = 1 / lam + (1 - v.a) * v.T / (sp.exp(lam * v.a * v.T) - 1)
        assert same(v.mean, known, **{"lambda": 0.3})
    v = fixed("birth-death/breeding-season", T=12, a=0.25)
    assert v.accepts(mean="((1 - e^(-3λ))/λ + 9e^(-3λ))/(1 - e^(-3λ))")
    assert follows(v, "mean", first_cycle="(1 - e^(-3λ))/λ", mean="1/λ")


@pytest.mark.parametrize(
    ("powers", "beta", "mu", "longer", "typed"),
    [
        ((0, 1), 1, 0.5, "life expectancy", ("sqrt(pi)", "1", "mu < pi/2", "1.77")),
        ((1, 0), 0.5, 1, "generation time", ("1", "1.77", "0 < mu < 0.564", "1/2")),
        ((1, 1), 2, 0.5, "life expectancy", ("1.772", "sqrt(pi)/2", "mu < 2", "4")),
    ],
)
def test_viability(fixed, powers, beta, mu, longer, typed):
    v = fixed("birth-death/viability", powers=powers, beta=beta, mu=mu)
    names = ("lifespan", "generation", "viable", "daughters")
    assert v.longer == longer and v.accepts(**dict(zip(names, typed, strict=True)))


def test_viability_follows_a_wrong_generation_time(fixed):
    v = fixed("birth-death/viability", powers=(1, 0), beta=0.5, mu=0.2)
    assert follows(v, "viable", generation="8", viable="mu < 1/8")
    assert follows(v, "longer", generation="8", longer="generation time")


@pytest.mark.parametrize("n", [1, 2, 3])
def test_pure_birth_is_negative_binomial(fixed, n):
    v = fixed("birth-death/pure-birth", b=0.5, n=n, c=1, colony=7)
    assert v.accepts(unchanged=f"exp(-{n}t/2)", one_more=f"{n} e^(-{n}t/2) (1 - e^(-0.5t))")
    assert v.accepts(likeliest=f"2 ln({n + 1}/{n})", mean=f"{n} e^(t/2)")
    assert v.final_mean == 7 * sp.exp(1 / lam**2)


@pytest.mark.parametrize(("case", "trend"), [("explosion", 1), ("cycle", 0), ("collapse", -1)])
def test_periodic_growth_is_decided_by_the_mean_rate(variants, case, trend):
    for v in variants("birth-death/periodic-growth", 2, case=case):
        mean = v.B / 2 - v.d
        assert sp.sign(mean) == trend and v.which_graph.startswith(f"{trend} ")
        assert same(v.census, sp.exp(k * mean * v.T) * v.population.subs(t, v.s), k=3)
        assert same(v.census, v.population.subs(t, k * v.T + v.s), k=2)


def test_periodic_growth_in_other_forms(fixed):
    v = fixed("birth-death/periodic-growth", T=1, wave="cos", B=4, d=2, N0=100, s=0.25)
    assert v.accepts(population="100 exp(2 sin(pi t) cos(pi t)/pi)", explodes="B > 4")
    assert v.accepts(census="100 e^(1/pi)") and v.accepts(census="137.5")
    assert follows(v, "explodes", mean_rate="B - 2", explodes="B > 2")


@pytest.mark.parametrize(("side", "peak"), [(1, 3), (-1, 9)])
def test_seasonal_logistic_extremes(fixed, side, peak):
    v = fixed("birth-death/seasonal-logistic", T=12, A=0.5, side=side, K=400, N0=100)
    known = [400 / (1 + 3 * sp.exp(sign * 3 / sp.pi)) for sign in (1, -1)]
    assert (v.peak, v.least, v.greatest) == (peak, *known)
    growth = f"exp({3 * side} sin(pi t/6)/pi)"
    assert v.accepts(population=f"40000 {growth}/(300 + 100 {growth})")


def test_periodic_capacity_cycle(variants):
    for v in variants("birth-death/periodic-capacity"):
        growth = sp.exp(v.rho * t)
        assert same(v.population, v.N0 * growth / (1 + v.N0 * v.exposure), t=0.7)
        assert same(v.cycle_start, (growth - 1) / v.exposure, t=v.T)
        assert same(v.greatest, v.K0 / (1 - v.swing * v.rho / sp.sqrt(v.rho**2 + v.omega**2)), t=0)


def test_periodic_capacity_follows_a_lost_constant(fixed):
    v = fixed("birth-death/periodic-capacity", rho=1, omega=1, wave="cos", swing=0.5, K0=20, N0=2)
    lost = "e^t (4 + cos t + sin t)/80"
    assert v.accepts(exposure=f"{lost} - 1/16", population=f"2e^t/(1 + 2({lost} - 1/16))")
    assert follows(v, "population", exposure=lost, population=f"2e^t/(1 + 2 {lost})")


def test_a_fading_term_cannot_be_left_out(fixed):
    v = fixed("birth-death/periodic-capacity", rho=4, omega=3, wave="cos", swing=0.5, K0=20, N0=10)
    wave = "1 + 0.32cos(3t) + 0.24sin(3t)"
    assert v.accepts(population=f"20/({wave} + 0.68e^(-4t))")
    assert v.accepts(exposure=f"0.05e^(4t)({wave}) - 0.066")
    assert v.mark(population=f"20/({wave})")["population"].status == "incorrect"
    assert v.mark(exposure=f"0.05e^(4t)({wave})")["exposure"].status == "incorrect"


def test_seasonal_formulas_may_use_decimals(fixed):
    v = fixed("birth-death/periodic-growth", T=12, wave="sin", B=0.8, d=0.44, N0=400, s=9)
    assert v.accepts(population="400 exp(-0.04t - 0.764 sin(pi t/6))", census="599 e^(-0.48k)")


@pytest.mark.parametrize(
    "attempt",
    [
        lambda: births.wave_range(sp.cos(t) + sp.sin(2 * t), t),
        lambda: births.wave_range(t + sp.cos(t), t),
        lambda: births.turning_time(1 + sp.cos(t), t, 2 * sp.pi),
        lambda: births.repeated_wait(sp.S.One, sp.S.One),
        lambda: births.cycle_start(sp.sin(t), sp.S.One, t, 2 * sp.pi),
    ],
)
def test_solvers_refuse_what_they_cannot_do(attempt):
    with pytest.raises(SolverError):
        attempt()

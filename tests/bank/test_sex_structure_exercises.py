import sympy as sp

from ecosolve.models import symbols

t, N0, mu_F, x = symbols("t N_0 mu_F x")


def test_under_mass_action_the_sexes_even_out_and_blow_up_above_the_threshold(variants):
    for v in variants("sex-structure/mass-action"):
        assert v.difference == (v.F0 - v.M0) * sp.exp(-v.mu * t)
        assert v.threshold == v.mu / v.b
        assert v.accepts(blow_up=f"-ln(1 - ({v.mu})/({v.b * v.crowd}))/({v.mu})")


def test_the_starting_males_decay_at_their_own_death_rate(variants):
    for v in variants("sex-structure/female-limited"):
        assert v.sex_ratio == v.b_M / (v.b_F - v.mu_F + v.mu_M)
        lagging = v.males - v.sex_ratio * v.females
        assert sp.expand(lagging - (v.M0 - v.sex_ratio * v.F0) * sp.exp(-v.mu_M * t)) == 0


def test_the_harmonic_mean_sex_ratio(variants):
    for v in variants("sex-structure/harmonic-mean"):
        assert v.sex_ratio == (2 * v.b_M + v.mu_F - v.mu_M) / (2 * v.b_F + v.mu_M - v.mu_F)
        assert v.growth == 2 * v.b_M / (1 + v.sex_ratio) - v.mu_M


def test_the_geometric_mean_sex_ratio(fixed):
    v = fixed("sex-structure/geometric-mean", mu_F=2, mu_M=1, b_F=0.5, b_M=1.5)
    assert (v.sex_ratio, v.growth, v.trend) == (9, -sp.S.Half, "declines")
    assert v.steady_death_rate == 3 / (4 * mu_F)
    assert v.accepts(ratio_rate="s + 1.5 sqrt s - s sqrt(s)/2", steady_death_rate="0.75/μ_F")


def test_a_wrong_sex_ratio_is_followed_through(fixed):
    v = fixed("sex-structure/geometric-mean", mu_F=2, mu_M=1, b_F=0.5, b_M=1.5)
    verdicts = v.mark(sex_ratio="25", growth="1/2", trend="grows")
    assert [verdicts[name].credit for name in ("sex_ratio", "growth", "trend")] == [0, 1, 1]


def test_the_share_of_breeders_is_logistic(variants):
    for v in variants("sex-structure/dominance"):
        assert v.breeders == (v.b_F + v.mu_Q) / (v.b_Q + v.mu_F)
        assert sp.expand(v.ratio_rate - (v.b_F + v.mu_Q) * x * (1 - x / v.breeders)) == 0
        assert v.sex_ratio == (v.b_F - v.mu_F * v.breeders + v.mu_M) / v.b_M

"""Checks and shared parts for choosing a fecundity, or an age `m` at which to breed once."""

from typing import Any

import sympy as sp

from ecomark.authoring import numerics
from ecomark.authoring.kinds import Expression, Number
from ecomark.authoring.part import shared
from ecomark.authoring.parts.leslie import (
    spectral_radius,
)
from ecosolve import leslie
from ecosolve.working import Worked


def growth(b: Any, p: Any, s: Any, K: Any) -> float:
    """For juvenile survivals `p` and adult survival s - b²/K, by NumPy. For checks."""
    return spectral_radius(sp.Matrix([[0, p[0] * b], [p[1], s - b**2 / K]]))


def fittest(p: Any, s: Any, K: Any) -> float:
    return numerics.argmax(lambda b: growth(b, p, s, K), 0, (s * K) ** 0.5)


def cohort_growth(age: Any, survival: Any, young: Any) -> float:
    """The yearly factor that, over a generation, matches what one newborn leaves. For checks."""
    left = float(survival) ** float(age) * float(young)
    return numerics.root(lambda x: x ** float(age) - left, 0, 10)


def fastest(p: Any, s: Any, K: Any) -> float:
    return growth(fittest(p, s, K), p, s, K)


@shared(
    Expression("m", label=r"\lambda"),
    marks=1,
    ask=r"""A plant flowers once, at age $m$, and dies. It survives each year until then with
        probability {{ q }}, and leaves ${{ seeds }}$ seedlings of age 0. Find its $\lambda$.""",
    why=r"""In $m$ years one seedling is replaced by ${{ q }}^m \times {{ seeds }}$ others. That is
        $\lambda^m$, so take the $m$th root.""",
    hint=r"In one generation the population is multiplied by $\lambda^m$.",
    check=lambda m, q, seeds: cohort_growth(m, q, seeds),
)
def plant_rate(q: sp.Expr, seeds: sp.Expr, m: sp.Symbol) -> sp.Expr:
    return q * seeds ** (1 / m)


@shared(
    Number(label="m", unit="years"),
    marks=2,
    ask="Treating $m$ as continuous, find the plant's best age at flowering.",
    why=r"""{{ working }} In general, with $b(m)$ seedlings and survival $p$, the best age has
        $\lambda = p\, e^{b'(m)/b(m)}$.""",
    hint=r"Maximise $\ln\lambda$.",
    check=lambda q, seeds, m: numerics.argmax(
        lambda x: cohort_growth(x, q, seeds.subs(m, x)), 1, 30
    ),
)
def best_age(plant_rate: sp.Expr, m: sp.Symbol) -> Worked[sp.Expr]:
    return leslie.best_age(plant_rate, m)

"""Shared parts on population waves. `largest` is the greatest modulus of an eigenvalue."""

from typing import Any

import sympy as sp

from ecomark.authoring.kinds import Choice, Diagram
from ecomark.authoring.part import shared
from ecomark.authoring.parts.leslie import (
    observed_period,
    spectral_radius,
)
from ecosolve import leslie
from ecosolve.figure import Figure


def fecundities(shares: Any, rate: sp.Expr, survivals: Any) -> list[sp.Expr]:
    """Those that give each age its share of the births when the growth factor is `rate`."""
    reached = leslie.survivorship(survivals).value
    return [share * rate ** (k + 1) / reached[k] for k, share in enumerate(shares)]


def count_leading(eigenvalues: tuple[sp.Expr, ...], largest: sp.Expr) -> int:
    """How many share the greatest modulus, which is the period. A student's may be rounded."""
    return len([z for z in eigenvalues if abs(z) > 0.99 * largest])


def pattern(rate: Any, period: Any) -> str:
    return f"{'rises' if rate > 1 else 'falls'} with period {period}"


def sketch(option: str) -> Figure:
    """A population of that kind, changing slowly enough for every year to be seen."""
    period, rate = int(option[-1]), sp.Rational(9, 8) if "rises" in option else sp.Rational(7, 8)
    shares = [sp.Rational(2, 3), sp.Rational(1, 3)] if period == 1 else [0] * (period - 1) + [1]
    survivals = [sp.Rational(1, 2)] * (len(shares) - 1)
    matrix = leslie.leslie_matrix(fecundities(shares, rate, survivals), survivals)
    return leslie.recruits_figure(matrix.value)


def options(model: sp.ImmutableMatrix, decoy: int) -> list[str]:
    """Rising and falling, with the true period and with another that `decoy` (0 to 2) picks."""
    own = leslie.structure(model).value.period
    return [pattern(rate, k) for k in (own, (own + decoy) % 4 + 1) for rate in (0, 2)]


@shared(
    Diagram(options, sketch),
    marks=1,
    ask="Which sketch, not to scale, shows how the number in class 1 behaves from that start?",
    why=r"""As $\lambda_0 = {{ largest }}$, numbers {{ "rise" if largest > 1 else "fall" }} in the
        long run. {% if period == 1 %}Class 1 is soon occupied every year.{% else %}Class 1 is empty
        except every {{ period }} years.{% endif %}""",
    hint="The dominant eigenvalue gives the trend, and the period gives the gaps.",
    check=lambda model: pattern(spectral_radius(model), observed_period(model)),
)
def picture(largest: sp.Expr, period: sp.Expr) -> str:
    return pattern(largest, period)


@shared(
    Choice("yes", "no"),
    marks=1,
    ask="Is one eigenvalue strictly dominant, that is, greater in modulus than every other?",
    why="""The greatest modulus is {{ largest }}, and {{ "only one eigenvalue has" if dominant ==
        "yes" else "several eigenvalues share" }} it.""",
    hint="Compare moduli: a negative or complex eigenvalue can be as large as a positive one.",
    check=lambda model: "yes" if observed_period(model) == 1 else "no",
)
def dominant(eigenvalues: tuple[sp.Expr, ...], largest: sp.Expr) -> str:
    return "no" if count_leading(eigenvalues, largest) > 1 else "yes"

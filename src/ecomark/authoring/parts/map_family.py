"""Shared parts that follow a polynomial map's stable fixed point as `mu` rises from zero."""

from typing import Any

import sympy as sp

from ecomark.authoring import numerics
from ecomark.authoring.kinds import Choice, Expression, Number, Set
from ecomark.authoring.part import shared
from ecosolve import maps
from ecosolve.models import Map, Model
from ecosolve.working import Worked

_BY_COUNTS = {(2, 0): "fold", (2, 2): "transcritical", (1, 3): "pitchfork"}


def _real_points(model: Model) -> list[float]:
    import numpy as np

    (x,), (rule,) = model.variables, model.rules
    roots = np.roots([float(c) for c in sp.Poly(rule - x, x).all_coeffs()])
    return sorted(float(root.real) for root in roots if root.imag == 0)


def _middle_or_top(model: Model) -> float:
    """The slope at the middle one of three fixed points, or else at the largest."""
    points = _real_points(model)
    return float(numerics.slope(numerics.rule(model), points[len(points) // 2]))


def followed(model: Model, mu: Any) -> float:
    """The multiplier of the followed point at this `mu`, found numerically. For checks."""
    return _middle_or_top(numerics.at(model, mu=mu))


def _is_stable(model: Model, mu: float) -> bool:
    """Whether the point that was stable at first still is. Past a crossing, it is not on top."""
    points, first = (_real_points(numerics.at(model, mu=value)) for value in (mu, 0))
    still_there = len(points) == len(first) and (points[-1] > 0) == (first[-1] > 0)
    return still_there and abs(followed(model, mu)) < 1


def _first_loss(model: Model) -> float:
    high = next(2.0**power for power in range(-4, 30) if not _is_stable(model, 2.0**power))
    return numerics.threshold(lambda mu: _is_stable(model, mu), 0, high)


def _counted_kind(model: Model, critical: Any) -> str:
    below, above = 0.99 * float(critical), 1.01 * float(critical)
    before, after = (len(_real_points(numerics.at(model, mu=mu))) for mu in (below, above))
    return "period-doubling" if followed(model, below) < 0 else _BY_COUNTS[before, after]


@shared(
    Set("mu"),
    marks=2,
    ask=r"""Find all the fixed points in terms of $\mu$. Include any that are negative, or are real
        only for some $\mu$.""",
    hint="Set the next value equal to the present one, and bring everything to one side.",
    slips={
        "At a fixed point the right-hand side equals x, not zero.": lambda model, x: (
            maps.fixed_points(Map.of({x: model.rules[0] + x}), negative=True).value
        )
    },
    check=lambda model: _real_points(model),
)
def fixed_points(model: Map) -> Worked[tuple[sp.Expr, ...]]:
    return maps.fixed_points(model, negative=True)


@shared(
    Expression("mu", label="f'(x^*)"),
    marks=2,
    ask=r"One of them is stable when $\mu = 0$. Find its multiplier in terms of $\mu$.",
    hint=r"Find the slope at each fixed point with $\mu = 0$, to see which one to follow.",
    check=lambda model: _middle_or_top(model),
)
def multiplier(model: Map, fixed_points: tuple[sp.Expr, ...], mu: sp.Symbol) -> Worked[sp.Expr]:
    branch = maps.stable_branch(model, fixed_points, mu)
    return branch.then(lambda point: maps.multiplier(model, point))


@shared(
    Number(label=r"\mu"),
    marks=2,
    ask=r"As $\mu$ rises from zero, at what value does that fixed point first bifurcate?",
    hint="A fixed point of a map bifurcates when its multiplier reaches $1$ or $-1$.",
    check=lambda model: _first_loss(model),
)
def critical(multiplier: sp.Expr, mu: sp.Symbol) -> Worked[sp.Expr]:
    return maps.stability_lost(multiplier, mu)


@shared(
    Choice("fold", "transcritical", "pitchfork", "period-doubling"),
    marks=1,
    ask="What kind of bifurcation is it?",
    hint="Is the multiplier $1$ or $-1$? If it is $1$, count the fixed points on each side.",
    check=lambda model, critical: _counted_kind(model, critical),
)
def kind(model: Map, critical: sp.Expr, mu: sp.Symbol) -> Worked[str]:
    point = maps.stable_branch(model, maps.fixed_points(model, negative=True).value, mu).value
    return maps.bifurcation_kind(model, point, mu, critical)

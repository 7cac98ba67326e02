"""Shared parts on the Lyapunov function of a Lotka-Volterra `model` of two or three species."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import product
from typing import Any

import sympy as sp

from ecomark.authoring import numerics
from ecomark.authoring.kinds import Expression, Point
from ecomark.authoring.part import shared
from ecosolve import lyapunov
from ecosolve.models import Flow, symbols
from ecosolve.working import Worked

GAPS, WEIGHTS = symbols("X Y Z"), symbols("gamma_1 gamma_2 gamma_3")
DEFINITION = r"""Write {% for x in variables %}${{ "XYZ"[loop.index0] }} = {{ x }} - {{ x }}^*${{
    "" if loop.last else " and " if loop.revindex == 2 else ", " }}{% endfor %} for the distances
    from that state. With positive weights $\gamma_i$, let
    $$V = {% for x in variables %}\gamma_{ {{ loop.index }} } h({{ x }})
    {{ "" if loop.last else " + " }}{% endfor %},
    \quad \text{where } h(u) = u - u^* - u^* \ln\frac{u}{u^*}.$$"""


def simulated_rate(model: Flow, state: Any, weights: Any, gaps: Sequence[Any]) -> float:
    """dV/dt by differencing V along the flow, at these distances from the state. For checks."""
    point = [float(at + gap) for at, gap in zip(state, gaps, strict=True)]
    velocity = numerics.rule(model)(*point)

    def height(time: float) -> float:
        rows = zip(weights, state, point + time * velocity, strict=True)
        return sum(float(w) * (x - float(at) * math.log(x)) for w, at, x in rows)

    return float(numerics.slope(height, 0))


def always_falls(model: Flow, state: Any, weights: Any) -> bool:
    """Whether V falls, judged from the form that its rate takes near the state. For checks."""
    import numpy as np

    step = float(min(state)) / 2
    axes = step * np.eye(len(state))

    def rate(gap: Any) -> float:
        return simulated_rate(model, state, weights, gap)

    form = [[rate((a + b) / 2) - rate((a - b) / 2) for a in axes] for b in axes]
    return bool(np.linalg.eigvalsh(form).max() < 0)


@shared(
    Expression("X Y gamma_1 gamma_2", label=r"\frac{dV}{dt}"),
    marks=3,
    ask=DEFINITION + " Find $dV/dt$ along solutions, in terms of the distances and the weights.",
    hint="Each term of $V$ changes at its weight, times its distance, times the growth per head.",
    slips={"The sign is reversed: V falls when crowding acts.": lambda model: -_rate(model).value},
    check=lambda model, interior, X, Y, gamma_1, gamma_2: simulated_rate(
        model, interior, (gamma_1, gamma_2), (X, Y)
    ),
)
def rate(model: Flow) -> Worked[sp.Expr]:
    return _rate(model)


def _rate(model: Flow) -> Worked[sp.Expr]:
    size = len(model.variables)
    return lyapunov.rate_of_change(model, WEIGHTS[:size], GAPS[:size])


rate_of_three = replace(
    rate,
    answer=Expression("X Y Z gamma_1 gamma_2 gamma_3", label=r"\frac{dV}{dt}"),
    check=lambda model, interior, X, Y, Z, gamma_1, gamma_2, gamma_3: simulated_rate(
        model, interior, (gamma_1, gamma_2, gamma_3), (X, Y, Z)
    ),
)


def with_weights(rate: sp.Expr, weights: Sequence[Any]) -> sp.Expr:
    return rate.xreplace({name: sp.S.One * w for name, w in zip(WEIGHTS, weights, strict=False)})


def _weights_work(model: Flow, rate: sp.Expr, weights: sp.Tuple) -> bool:
    size = len(model.variables)
    if len(weights) != size or not all(weight.is_positive for weight in weights):
        return False
    matrix = lyapunov.form_matrix(with_weights(rate, weights), GAPS[:size])
    return bool(lyapunov.negative_definite(matrix))


def _cancel_crosses(model: Flow, interior: sp.Tuple, weights: sp.Tuple) -> bool:
    step = float(min(interior)) / 2
    corners = product((step, -step), repeat=len(interior))
    rates = [simulated_rate(model, interior, weights, corner) for corner in corners]
    return max(rates) < 0 and math.isclose(max(rates), min(rates), rel_tol=1e-5)


@shared(
    Point(),
    marks=2,
    ask=r"""Give positive weights, in order, for which $dV/dt < 0$ everywhere except at the steady
        state. Any that work will do.""",
    hint="Choose them so that no cross term is left.",
    accept=_weights_work,
    check=_cancel_crosses,
)
def weights(model: Flow, rate: sp.Expr) -> Worked[tuple[sp.Expr, ...]]:
    size = len(model.variables)
    return lyapunov.balanced_weights(rate, GAPS[:size], WEIGHTS[:size])

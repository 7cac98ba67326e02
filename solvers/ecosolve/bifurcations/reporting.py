"""Which of the points found are reported, and as what."""

from dataclasses import replace

import numpy as np

from ecosolve.bifurcations.classify import Event
from ecosolve.bifurcations.closed_forms import closed_form
from ecosolve.bifurcations.faces import Array
from ecosolve.bifurcations.results import Bifurcation, Diagram, Kind

_SAME_FIGURES = 13


def is_wanted(asked: Diagram, event: Event, point: Array) -> bool:
    """Whether the point is in the range, ends included, and at a state of the kind asked for."""
    value = float(point[-1])
    slack = 1e-14 * abs(value)
    if not asked.low - slack <= value <= asked.high + slack:
        return False
    # A range often starts from 0 for convenience, though the model there is a different one.
    if value == asked.low == 0 and (_switches_off_a_process(asked) or event.is_degenerate(point)):
        return False
    # A cycle belongs with the state that it surrounds.
    centre = np.array(event.orbits.visited(point)).sum(axis=0)[:-1]
    return asked.all_states or bool((centre.astype(float) >= -1e-40).all())


def described(event: Event, point: Array, kind: Kind) -> Bifurcation:
    exact = closed_form(point[-1])
    steady = event.orbits.period == 1
    exact_state = tuple(map(closed_form, point[:-1])) if steady and exact is not None else (None,)
    return Bifurcation(
        kind,
        float(point[-1]),
        tuple(map(float, point[:-1])),
        event.orbits.period,
        _eigenvalues(event.orbits.jacobian(point)),
        event.frequency(point) if kind == "hopf" else None,
        exact,
        None if None in exact_state else exact_state,
        degenerate=event.is_degenerate(point),
    )


def merged(points: list[Bifurcation]) -> tuple[Bifurcation, ...]:
    """One entry for each thing that happens, shown at a non-negative state if there is one."""
    groups: dict[tuple[float, int, Kind], list[Bifurcation]] = {}
    for point in sorted(points, key=lambda p: (min(p.state) < 0, sum(map(abs, p.state)), p.state)):
        value = float(f"{point.value:.{_SAME_FIGURES}g}")
        groups.setdefault((value, point.period, point.kind), []).append(point)
    return tuple(
        replace(
            first, also_at=tuple(dict.fromkeys(p.state for p in rest if p.state != first.state))
        )
        for _, (first, *rest) in sorted(groups.items())
    )


def _switches_off_a_process(asked: Diagram) -> bool:
    """Whether a positive parameter, at zero, takes a loss or a nonlinear term out of the model."""
    variables = asked.model.variables
    effects = (rule.diff(asked.parameter, x) for rule in asked.model.rules for x in variables)
    return asked.parameter not in asked.model.signed and any(
        effect.has(*variables) or effect.is_negative for effect in effects
    )


def _eigenvalues(jacobian: Array) -> tuple[complex, ...]:
    """From the right, with what is only rounding error set to zero."""
    values = np.linalg.eigvals(jacobian.astype(float)).astype(complex)
    for part in (values.real, values.imag):
        part[np.abs(part) < 1e-13 * np.abs(values).max() + 1e-30] = 0
    return tuple(sorted(values.tolist(), key=lambda z: (-z.real, -z.imag)))

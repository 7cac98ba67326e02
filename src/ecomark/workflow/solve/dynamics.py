"""`ecomark solve ode` and `ecomark solve map`."""

from collections.abc import Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import sympy as sp
from sympy.logic.boolalg import Boolean

import ecosolve
from ecomark.errors import EcomarkError
from ecomark.workflow.solve.inputs import Values, read_equations, read_range, read_values
from ecomark.workflow.solve.report import (
    Report,
    complex_numbers,
    exact,
    exacts,
    model_section,
    number,
    numbers,
    written,
)
from ecosolve.flows.results import DEPENDS
from ecosolve.models import Flow, Map, Model, symbol

if TYPE_CHECKING:
    from ecosolve.bifurcations import Bifurcation, Diagram
    from ecosolve.flows.analysis import Finding
    from ecosolve.maps import Cycle, FixedPoint

_MORE_BELOW_ZERO = "A state turns negative in this range. Add --all to follow it there."


def report(
    equations: Sequence[str],
    settings: Sequence[str],
    vary: str | None,
    all_states: bool,
    discrete: bool,
) -> Report:
    values = read_values(settings)
    if vary is not None:
        return _along_parameter(equations, values, vary, all_states, discrete)
    model = read_equations(equations, values, discrete)
    if isinstance(model, Flow):
        return _flow(model, values, all_states)
    return _map(model, values, all_states)


def _flow(model: Flow, values: Values, all_states: bool) -> Report:
    found = ecosolve.flows.analyse(model, non_negative=not all_states)
    return Report(
        "Steady states and stability",
        {**_names(model), "steady_states": list(map(_steady_state, found.findings))},
        lambda: [model_section(model, values), *found.sections],
        found.notes,
        model.parameters,
    )


def _map(model: Map, values: Values, all_states: bool) -> Report:
    found = ecosolve.maps.analyse(model, negative=all_states)
    data = {
        **_names(model),
        "steady_states": list(map(_fixed_point, found.fixed_points)),
        "cycles": list(map(_cycle, found.cycles)),
    }
    return Report(
        "Fixed points and cycles",
        data,
        lambda: [model_section(model, values), *found.sections],
        found.notes,
        model.parameters,
    )


def _along_parameter(
    equations: Sequence[str], values: Values, vary: str, all_states: bool, discrete: bool
) -> Report:
    span = read_range(vary)
    model = read_equations(equations, values, discrete, span.name)
    parameter = symbol(span.name)
    if unset := [name.name for name in model.parameters if name != parameter]:
        options = " ".join(f"--set {name}=1" for name in unset)
        raise EcomarkError(f"To vary {span.name}, give the others values, as in {options}.")
    found = ecosolve.bifurcations.bifurcations(model, parameter, span.low, span.high, all_states)
    fixed = {name: value for name, value in values.items() if name != span.name}
    unused = [f"{span.name} is varied, so its value in --set is not used."] * (span.name in values)
    points = list(map(_bifurcation, found.value.points))
    return Report(
        "Bifurcations",
        {**_names(model), "parameter": span.name, "bifurcations": points},
        lambda: [model_section(model, fixed, parameter), ("Bifurcations", found.steps)],
        [*unused, *found.value.caveats, *[_MORE_BELOW_ZERO] * _turns_negative(found.value)],
    )


def _turns_negative(diagram: "Diagram") -> bool:
    """Whether a state was dropped as it crossed zero, with no barrier or bifurcation there."""
    rules = zip(diagram.model.variables, diagram.model.rules, strict=True)
    unbarred = [i for i, (x, rule) in enumerate(rules) if rule.subs(x, 0) != 0]
    crossings = [
        sorted(branch.values[k : k + 2])
        for branch in diagram.branches
        if branch.period == 1 and not diagram.all_states
        for k, (first, second) in enumerate(pairwise(branch.states))
        if max(min(first), min(second)) >= 0 and any(first[i] * second[i] < 0 for i in unbarred)
    ]
    return any(
        diagram.low < start and end < diagram.high
        for start, end in crossings
        if not any(start <= point.value <= end for point in diagram.points)
    )


def _names(model: Model) -> dict[str, list[str]]:
    return {
        "variables": [variable.name for variable in model.variables],
        "parameters": [parameter.name for parameter in model.parameters],
    }


def _steady_state(finding: "Finding") -> dict[str, Any]:
    state, verdict = finding.state, finding.classification
    return {
        "value": numbers(state.point),
        "exact": exacts(state.point),
        "stability": verdict.stability,
        "type": verdict.type,
        "eigenvalues": complex_numbers(finding.eigenvalues),
        "isolated": not state.free,
        **_conditions(state.exists_when, verdict.stable_when),
    }


def _fixed_point(point: "FixedPoint") -> dict[str, Any]:
    when = _conditions(point.exists_when, point.stable_when)
    return {
        "value": numbers(_coordinates(point.value)),
        "exact": exacts(_coordinates(point.value)),
        "stability": point.stability,
        "type": DEPENDS if point.kind == "undecided" and "stable_when" in when else point.kind,
        "multipliers": complex_numbers(point.multipliers),
        **when,
    }


def _cycle(cycle: "Cycle") -> dict[str, Any]:
    points = list(map(_coordinates, cycle.points))
    return {
        "period": cycle.period,
        "points": list(map(numbers, points)),
        "exact": list(map(exacts, points)),
        "stability": cycle.stability,
        "multiplier": number(cycle.multiplier),
        **_conditions(cycle.exists_when, cycle.stable_when),
    }


def _bifurcation(point: "Bifurcation") -> dict[str, Any]:
    return {
        "type": point.kind,
        "value": number(point.value),
        "exact": exact(point.exact),
        "state": numbers(point.state),
        "period": point.period,
        "frequency": number(point.frequency),
    }


def _coordinates(state: sp.Expr | sp.Tuple) -> tuple[sp.Expr, ...]:
    return tuple(state) if isinstance(state, sp.Tuple) else (state,)


def _conditions(exists: Boolean, stable: Boolean | None) -> dict[str, str]:
    """The conditions that turn on a parameter."""
    named = {"exists_when": exists, "stable_when": stable}
    return {
        name: written(condition)
        for name, condition in named.items()
        if condition is not None and condition.free_symbols
    }

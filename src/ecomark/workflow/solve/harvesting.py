"""`ecomark solve harvest`."""

from collections.abc import Mapping, Sequence
from typing import Any

import sympy as sp

from ecomark.workflow.solve.inputs import read_equations, read_term, read_values
from ecomark.workflow.solve.report import Report, exact, model_section, number, quantities
from ecosolve.algebra import sign
from ecosolve.harvest import Analysis, Harvest, analyse
from ecosolve.models import Model

_NAMES_FOR_A_CATCH = ("E", "H", "h", "Q", "Y")
_SET_CATCH = (
    "{} was read as part of the population's own growth. If it is the catch, "
    "leave it out and use --effort or --quota."
)


def report(equation: str, settings: Sequence[str], typed: Mapping[str, str | None]) -> Report:
    """`typed` holds the text of each option that `analyse` takes, or None."""
    values = read_values(settings)
    model, catchability, notes = _without_catch(read_equations([equation], values))
    notes += [_SET_CATCH.format(name) for name in values if name in _NAMES_FOR_A_CATCH]
    terms = {} if catchability is None else {"catchability": catchability}
    terms |= {
        name: read_term(text, f"--{name} {text}", values)
        for name, text in typed.items()
        if text is not None
    }
    found = analyse(model, **terms)
    # The formulas in a general effort are an extra, so their absence needs no note.
    missing = {k: v for k, v in found.missing.items() if k != "under_effort" or "effort" in terms}
    return Report(
        "Harvesting",
        _data(found, terms),
        lambda: [model_section(model, values), *found.sections],
        [*notes, *dict.fromkeys(missing.values())],
        model.parameters,
    )


def _data(found: Analysis, terms: Mapping[str, object]) -> dict[str, Any]:
    best, collapse = found.maximum, found.collapse
    stock, catch, effort = (best.stock, best.catch, best.effort) if best else (None, None, None)
    data = quantities({"msy": catch, "stock": stock, "effort": effort})
    data["collapse"] = collapse and quantities({"effort": collapse.effort, "stock": collapse.stock})
    if "effort" in terms:
        data["under_effort"] = _harvest(found.under_effort, recovery_time=found.recovery_time)
    if "quota" in terms:
        data["under_quota"] = found.under_quota and [
            {"value": number(state), "exact": exact(state), "stability": stability}
            for state, stability in found.under_quota
        ]
    if "cost" in terms:
        data["open_access"] = _harvest(found.open_access)
        data["most_profitable"] = _harvest(found.most_profitable)
    if "discount" in terms:
        data["discounted"] = _harvest(found.discounted)
    return data


def _harvest(harvest: Harvest | None, **more: Any) -> dict[str, Any] | None:
    if harvest is None:
        return None
    return quantities(
        {"stock": harvest.stock, "yield": harvest.catch, "effort": harvest.effort, **more}
    )


def _without_catch(model: Model) -> tuple[Model, sp.Expr | None, list[str]]:
    """The growth law, for an equation typed with a catch such as - q E N or - H still in it.

    With it come the catchability, if the catch shows one, and a note of what was assumed.
    """
    rule, stock = model.rules[0], model.variables[0]
    for name in model.parameters:
        taken = -rule.diff(name)
        is_effort = not (taken / stock).has(stock, name) and sign(taken, taken.free_symbols) == 1
        if name.name in _NAMES_FOR_A_CATCH and (is_effort or taken == 1):
            note = f"The term in {name} was read as the catch, and the rest as the growth law."
            return model.subs({name: 0}), taken / stock if is_effort else None, [note]
    return model, None, []

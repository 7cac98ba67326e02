"""`ecomark solve harvest`."""

from collections.abc import Mapping, Sequence
from typing import Any

import sympy as sp

from ecomark.workflow.solve.inputs import Values, read_equations, read_term, read_values
from ecomark.workflow.solve.report import Report, Section, exact, model_section, number, quantities
from ecosolve.algebra import sign
from ecosolve.harvest import Analysis, Harvest, analyse
from ecosolve.models import Model, symbol
from ecosolve.notation import listed, tex

_NAMES_FOR_A_CATCH = {"E", "H", "h", "Q", "Y"}
_TERMS = {
    "catchability": "the catchability to be ${}$",
    "price": "the price to be ${}$",
    "cost": "the cost of effort to be ${}$",
    "discount": "the discount rate to be ${}$",
}
_SECOND_CATCH = "With --{option} given, the term in {name} was read as part of the growth law."


def report(equation: str, settings: Sequence[str], typed: Mapping[str, str | None]) -> Report:
    """`typed` holds the text of each option that `analyse` takes, or None."""
    values = read_values(settings)
    model, terms, notes = _growth_law(equation, values, typed)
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
        lambda: [_opening(model, values, terms), *found.sections],
        [*notes, *dict.fromkeys(missing.values())],
        model.parameters,
    )


def _opening(model: Model, values: Values, terms: Mapping[str, sp.Expr]) -> Section:
    title, steps = model_section(model, values)
    given = [words.format(tex(terms[name])) for name, words in _TERMS.items() if name in terms]
    return title, [*steps, f"Take {listed(given)}."] if given else steps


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


def _growth_law(
    equation: str, values: Values, typed: Mapping[str, str | None]
) -> tuple[Model, dict[str, sp.Expr], list[str]]:
    """The law without a catch such as - q E N or - H, the options that this implies, and notes."""
    whole = read_equations([equation], values)
    candidates = sorted({*values, *(p.name for p in whole.parameters)} & _NAMES_FOR_A_CATCH)
    for name in candidates:
        model = read_equations([equation], values, varied=name)
        if (catch := _catch(model, symbol(name))) is None:
            continue
        option, terms = catch
        if name in values:
            if typed[option] is not None:
                return whole, {}, [_SECOND_CATCH.format(name=name, option=option)]
            terms[option] = values[name]
        note = f"The term in {name} was read as the catch, and the rest as the growth law."
        return model.subs({symbol(name): 0}), terms, [note]
    return whole, {}, []


def _catch(model: Model, name: sp.Symbol) -> tuple[str, dict[str, sp.Expr]] | None:
    """Whether the term in `name` is a quota or an effort, with the catchability that it shows."""
    taken, stock = -model.rules[0].diff(name), model.variables[0]
    if taken == 1:
        return "quota", {}
    if not (taken / stock).has(stock, name) and sign(taken, taken.free_symbols) == 1:
        return "effort", {"catchability": taken / stock}
    return None

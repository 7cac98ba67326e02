"""Equations, values and ranges as they are typed on the command line."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass

import sympy as sp

from ecomark.answers.reading.names import canonical
from ecomark.authoring.equations import read_expression, read_model
from ecomark.errors import EcomarkError, suggestion
from ecosolve.models import Flow, Map, symbol

_NAME = r"\\?[^\W\d]\w*(?:\{\w+\})?"
_ASSIGNMENT = re.compile(rf"\s*({_NAME})\s*=(.+)", re.DOTALL)
_NEXT_ASSIGNMENT = re.compile(rf"[,;\s]\s*(?={_NAME}\s*=)")
_EARLIER_STEP = re.compile(r"[^\W\d_]\w*\s*(?:_\s*[({]|[\[{])\s*[tnk]\s*[-−]|\(\s*t\s*[-−]")
_NEXT_EQUATION = re.compile(r"[;\n]|,(?=[^,]*(?:=|->|→))")
_PRIMED = re.compile(r"[^=]*['′’]\s*=")
_FUNCTION = re.compile(rf"\s*[fgF]\(({_NAME})\)\s*=(.*)")

Values = Mapping[str, sp.Expr]


@dataclass(frozen=True)
class Range:
    """The parameter to vary, and between which values."""

    name: str
    low: sp.Expr
    high: sp.Expr


def read_values(settings: Iterable[str]) -> dict[str, sp.Expr]:
    """The values of `--set`, by name. One option may hold several."""
    values: dict[str, sp.Expr] = {}
    for setting in (part for text in settings for part in _NEXT_ASSIGNMENT.split(text.strip())):
        name, text = _assignment(setting, "--set", "r=0.5")
        value = read_number(text, f"--set {setting}")
        if values.setdefault(name, value) != value:
            raise EcomarkError(f"--set gives {name} two values. Keep one.")
    return values


def read_range(text: str) -> Range:
    name, span = _assignment(text, "--vary", "r=0:4")
    ends = re.split(r":|\.{2,}", span)
    if len(ends) != 2:
        raise EcomarkError(f"--vary {text}: give the two ends of the range, as in {name}=0:4.")
    low, high = (read_number(end, f"--vary {text}") for end in ends)
    return Range(name, low, high)


def read_number(text: str, place: str) -> sp.Expr:
    value = read_term(text, place, {"e": sp.E})
    if value.free_symbols:
        raise EcomarkError(f"{place}: the value must be a number, such as 0.5, 1/3 or 2e6.")
    return value


def read_term(text: str, place: str, values: Values) -> sp.Expr:
    """A number, or a formula in symbols."""
    if re.fullmatch(r"[-+\s]*\d+(,\d+)+\s*", text):
        raise EcomarkError(f"{place}: write decimals with a point, and thousands with no comma.")
    try:
        value = read_expression(text, values).value(values)
    except EcomarkError as error:
        raise EcomarkError(f"{place}: {error}") from None
    if not isinstance(value, sp.Expr) or value.is_Matrix:
        raise EcomarkError(f"{place}: give one number or formula, such as 0.5.")
    if value.is_number and not value.is_real:
        raise EcomarkError(f"{place}: the value must be real and finite.")
    return value


def read_equations(
    typed: Sequence[str], values: Values, discrete: bool | None = None, varied: str = ""
) -> Flow | Map:
    """The model with `values` put in, but for the `varied` one. `discrete` is the kind expected."""
    parts = [part for text in typed for part in _NEXT_EQUATION.split(text) if part.strip()]
    equations = [_as_equation(part, discrete) for part in parts]
    _refuse_delays(equations)
    names = {*values, varied} - {""}
    general = read_model(equations, known=names)
    for name in sorted(names & {variable.name for variable in general.variables}):
        raise EcomarkError(f"{name} is a variable of the model. Only parameters take values.")
    require_known(names, {parameter.name for parameter in general.parameters})
    fixed = {name: value for name, value in values.items() if name != varied}
    model = _of_kind(read_model(equations, fixed, known=names), equations, discrete)
    if symbol("t") in model.parameters:
        raise EcomarkError(
            "The equations depend on the time t, and only models that do not are analysed. "
            "If t is a parameter, give it another name."
        )
    if any(rule.has(sp.nan, sp.zoo, sp.oo, -sp.oo, sp.I) for rule in model.rules):
        raise EcomarkError(
            "The equations are not real and finite with these values. "
            "Look for a division by zero or the root of a negative number."
        )
    return model


def require_known(names: Iterable[str], parameters: Collection[str]) -> None:
    """Refuse a value for a parameter that the model lacks, which is likely to be a slip."""
    for name in sorted(set(names) - set(parameters)):
        known = sorted(parameters)
        alike = [other for other in known if other.casefold() == name.casefold()]
        offer = f" Did you mean '{alike[0]}'?" if alike else suggestion(name, known)
        listing = f"Its parameters are {', '.join(known)}." if known else "It has none."
        raise EcomarkError(f"The model has no parameter '{name}'.{offer} {listing}")


def _assignment(text: str, option: str, example: str) -> tuple[str, str]:
    found = _ASSIGNMENT.fullmatch(text)
    if found is None:
        raise EcomarkError(f"{option} {text}: give a name and a value, as in {option} {example}.")
    return canonical(found[1]), found[2]


def _as_equation(text: str, discrete: bool | None) -> str:
    """`f(x) = ...` as the kind of equation that the command expects."""
    found = _FUNCTION.fullmatch(text)
    if found is None or discrete is None:
        return text
    return f"{found[1]} -> {found[2]}" if discrete else f"{found[1]}' = {found[2]}"


def _of_kind(model: Flow | Map, equations: Sequence[str], discrete: bool | None) -> Flow | Map:
    if discrete and all(_PRIMED.match(equation) for equation in equations):
        # In genetics, p' is the next generation's value.
        return Map(model.variables, model.rules)
    if discrete and isinstance(model, Flow):
        raise EcomarkError("These are differential equations. Use `ecomark solve ode`.")
    if discrete is False and isinstance(model, Map):
        raise EcomarkError("These are difference equations. Use `ecomark solve map`.")
    return model


def _refuse_delays(equations: Sequence[str]) -> None:
    for equation in equations:
        if _EARLIER_STEP.search(equation):
            raise EcomarkError(
                f"'{equation.strip()}' looks back in time. Write a map's next value in terms of "
                "the present one, with a variable for any delay: `x -> r x (1 - y)` and `y -> x`. "
                "Delay differential equations are not analysed."
            )

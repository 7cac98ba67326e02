"""Models typed as equations, read by the same grammar as students' answers."""

import re
import unicodedata
from collections.abc import Collection, Mapping, Sequence
from functools import cache
from typing import Any, ClassVar

import sympy as sp

from ecomark.answers.symbolic import Formula, ReadError, read_formula
from ecomark.authoring.errors import ExerciseError
from ecosolve import models
from ecosolve.notation import tex

_NAME = r"(\\?[^\W\d_]+(?:_?\d+|_[^\W_]+|_\{\w+\})?)"
_STEP = r"\s*_?\s*[({\[]\s*([tnk])\s*\+\s*1\s*[)}\]]"
_FLOW_STARTS = (
    rf"d\s*{_NAME}(?:\(t\))?\s*/\s*d\s*(?:t|τ|tau)\s*=",
    rf"\\d?frac\s*\{{d\s*{_NAME}\}}\s*\{{d\s*t\}}\s*=",
    rf"{_NAME}\s*['′’](?:\(t\))?\s*=",
    rf"\\dot\s*\{{{_NAME}\}}\s*=",
)
_MAP_STARTS = (rf"{_NAME}\s*(?:\|?->|→|↦|\\mapsto|\\to)", rf"{_NAME}{_STEP}\s*=")
_EXAMPLES = "Write it as `dN/dt = r N (1 - N/K)` or as `x -> r x (1 - x)`."


class Equations:
    """A model as typed, which each variant fills with its own numbers."""

    model_type: ClassVar[type[models.Model]] = models.Model

    def __init__(self, *equations: str) -> None:
        self.equations = equations
        found = _split(equations)[0]
        if not issubclass(found, self.model_type):
            raise ExerciseError(f"'{equations[0]}' is not a {type(self).__name__}. {_EXAMPLES}")

    def bind(
        self, values: Mapping[str, sp.Expr], known: Collection[str], signed: Collection[str]
    ) -> Any:
        return read_model(self.equations, values, signed, known)


class Flow(Equations):
    """Differential equations: `Flow("dN/dt = r N (1 - N/K)")`."""

    model_type = models.Flow


class Map(Equations):
    """Difference equations: `Map("x -> r x (1 - x)")`."""

    model_type = models.Map


def read_model(
    equations: Sequence[str],
    values: Mapping[str, sp.Expr] | None = None,
    signed: Collection[str] = (),
    known: Collection[str] = (),
) -> models.Flow | models.Map:
    """The model with `values` put in. Their names and those `known` may be of several letters."""
    model_type, names, sides = _split(tuple(equations))
    numbers = {name: value for name, value in (values or {}).items() if name not in names}
    formulas = [read_expression(side, {*names, *numbers, *known}) for side in sides]
    rules = tuple(formula.value(numbers) for formula in formulas)
    for equation, rule in zip(equations, rules, strict=True):
        if not isinstance(rule, sp.Expr) or isinstance(rule, sp.MatrixBase):
            raise ExerciseError(f"The right of '{equation}' must be one formula. {_EXAMPLES}")
    # A map is shown with its variables at time t.
    timed = {name: models.symbol(f"{name}_t") for name in names if model_type is models.Map}
    return model_type(
        tuple(map(models.symbol, names)),
        rules,
        frozenset(map(models.symbol, signed)),
        tuple(formula.latex({**numbers, **timed}, tex) for formula in formulas),
    )


def read_expression(text: str, known: Collection[str] = ()) -> Formula:
    return _read(text, frozenset(known))


@cache
def _read(text: str, known: frozenset[str]) -> Formula:
    try:
        # In a model, `i` is always a parameter, and so is an `e` that is raised to no power.
        euler = re.search(r"e\s*(\^|\*\*)", text) and "e" not in known
        plain = {"i"} if euler else {"i", "e"}
        return read_formula(text, tuple(sorted(known | plain)), guess=True)
    except ReadError as error:
        raise ExerciseError(f"Cannot read '{text.strip()}': {error}") from None


@cache
def _split(
    equations: tuple[str, ...],
) -> tuple[type[models.Flow] | type[models.Map], tuple[str, ...], tuple[str, ...]]:
    """The kind of model, its variables' names and its right-hand sides."""
    if not equations:
        raise ExerciseError(f"The model has no equations. {_EXAMPLES}")
    types, typed, sides = zip(*map(_split_one, equations), strict=True)
    if len(set(types)) > 1:
        raise ExerciseError("The equations mix continuous and discrete time. Use one kind.")
    names = tuple(_symbol_name(name) for name in typed)
    if repeated := [name for name in names if names.count(name) > 1]:
        raise ExerciseError(f"{repeated[0]} has two equations. Give each variable one.")
    # N(t), x_t and x[n] are the variable itself.
    now = r"\s*[(\[]\s*t\s*[)\]]"
    if types[0] is models.Map:
        now = r"(?:_?[(\[{]\s*[tnk]\s*[)\]}]|_[tnk])"
    timed = re.compile(f"({'|'.join(map(re.escape, typed))}){now}")
    return types[0], names, tuple(timed.sub(r"\1 ", side) for side in sides)


def _split_one(equation: str) -> tuple[type[models.Flow] | type[models.Map], str, str]:
    text = unicodedata.normalize("NFC", equation).strip()
    for model_type, starts in ((models.Flow, _FLOW_STARTS), (models.Map, _MAP_STARTS)):
        for start in starts:
            if found := re.match(start, text):
                return model_type, found[1], text[found.end() :]
    raise ExerciseError(f"Cannot tell which variable '{equation}' is for. {_EXAMPLES}")


def _symbol_name(typed: str) -> str:
    """The grammar's spelling of a variable: `N1` is `N_1`, and `θ` is `theta`."""
    names = read_expression(typed).names if not re.fullmatch("[A-Za-z]+", typed) else ()
    return next(iter(names)) if len(names) == 1 else typed

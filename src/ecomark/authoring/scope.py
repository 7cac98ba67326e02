"""Finding the value of a name: a parameter, a symbol, a named value or an earlier part."""

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any

import sympy as sp

from ecomark.authoring.equations import Equations
from ecomark.authoring.errors import ExerciseError
from ecomark.authoring.exercise import Exercise
from ecomark.authoring.names import Function, arguments, canonical, optional_arguments, split
from ecomark.authoring.part import Part
from ecomark.errors import suggestion
from ecosolve.models import symbol
from ecosolve.working import Worked


class Scope:
    """The values seen when the names in `numbers` have those values and all others are symbols."""

    def __init__(
        self, exercise: Exercise, numbers: Mapping[str, Any], answer: Callable[[str], Any]
    ) -> None:
        self.exercise = exercise
        self.numbers = numbers
        self.answer = answer
        self._values: dict[str, Worked[Any]] = {}
        self._started: set[str] = set()

    def __getitem__(self, given: str) -> Any:
        name = canonical(given)
        if name in self.numbers:
            return self.numbers[name]
        if name in self.exercise.values:
            return self.worked(name).value
        if name in self.exercise.parts:
            return substituted(self.answer(name), self._substitutions)
        if name == "variables":
            return tuple(self[variable.name] for variable in self["model"].variables)
        if name in self.exercise.draw or name in self._symbols:
            return symbol(name)
        known = [*self.numbers, *self.exercise.values, *self.exercise.parts, *self._symbols]
        raise ExerciseError(f"nothing is called '{given}'.{suggestion(name, known)}")

    def call(self, function: Function, part: Part | None = None, /, **extra: Any) -> Any:
        """Call a function with the values it names; `extra` ones come first."""

        def lookup(given: str) -> Any:
            name = part.local(given) if part else given
            return extra[name] if name in extra else self[name]

        offered = {
            name: lookup(name)
            for name in (optional_arguments(function) if part else ())
            if part and self.exercise.offers(part.local(name), part)
        }
        return function(*map(lookup, arguments(function)), **offered)

    def worked(self, name: str) -> Worked[Any]:
        if name not in self._values:
            if name in self._started:
                raise ExerciseError(f"'{name}' is defined in terms of itself.")
            self._started.add(name)
            try:
                self._values[name] = self._evaluate(self.exercise.values[name])
            finally:
                self._started.remove(name)
        return self._values[name]

    @cached_property
    def formula_values(self) -> dict[str, sp.Expr]:
        """The numbers that can stand in a formula."""
        return {name: value for name, value in self.numbers.items() if is_scalar(value)}

    def _evaluate(self, definition: Any) -> Worked[Any]:
        value = self.call(definition) if callable(definition) else definition
        if isinstance(value, Equations):
            known = {*self.exercise.draw, *self.exercise.declared_symbols()}
            value = value.bind(self.formula_values, known, split(self.exercise.signed))
        return value if isinstance(value, Worked) else Worked(value)

    @cached_property
    def _substitutions(self) -> dict[sp.Symbol, sp.Expr]:
        return {symbol(name): value for name, value in self.formula_values.items()}

    @property
    def _symbols(self) -> set[str]:
        names = self.exercise.declared_symbols()
        if "model" in self.exercise.values and "model" not in self._started:
            model = self["model"]
            used = (*getattr(model, "variables", ()), *getattr(model, "parameters", ()))
            names |= {item.name for item in used}
        return names


def is_scalar(value: Any) -> bool:
    return isinstance(value, sp.Expr) and not isinstance(value, sp.MatrixBase)


def substituted(value: Any, values: Mapping[sp.Symbol, Any]) -> Any:
    if isinstance(value, tuple):
        return tuple(substituted(item, values) for item in value)
    return value.xreplace(values) if isinstance(value, sp.Basic) else value

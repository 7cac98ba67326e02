"""A question that is only a model, from its table in the assignment file."""

from collections.abc import Mapping, Sequence
from typing import Any

import sympy as sp

from ecomark.authoring.equations import Equations, read_expression, read_model
from ecomark.authoring.errors import ExerciseError
from ecomark.authoring.exercise import Exercise
from ecomark.authoring.model_question import menus
from ecomark.authoring.model_question.menu import Menu
from ecomark.authoring.names import Function, asking_for, canonical
from ecomark.authoring.settings import Setting, read_setting
from ecomark.errors import suggestion
from ecosolve import leslie
from ecosolve.models import Map

MODEL_KEYS = ("model", "ranges", "conditions", "story", "title", "ask")


def model_exercise(table: Mapping[str, Any]) -> Exercise:
    settings = _settings(table.get("ranges", {}))
    texts = _texts(table, "model")
    model, parameters, menu = (_matrix if _is_matrix(texts) else _equations)(texts, settings)
    asked = menu.choose(_texts(table, "ask"))
    _match_ranges(parameters, settings, menu.also_drawn(asked))
    conditions = {text: _condition(text, settings) for text in _texts(table, "conditions")}
    exercise = Exercise(
        " ".join(_texts(table, "title")) or menu.title,
        intro=f"{{{{ story }}}} {menu.intro}",
        model=model,
        draw={name: setting.range for name, setting in settings.items()},
        require={**conditions, **menu.requirements(asked)},
        closing=menu.closing,
        sample={name: ends for name, ends in menu.sample.items() if name not in settings},
    )
    # The story is a value, not a template: an assignment file is data and runs no code.
    exercise.let(story=" ".join(_texts(table, "story")))
    menu.fill(exercise, asked)
    return exercise


def _texts(table: Mapping[str, Any], key: str) -> list[str]:
    given = table.get(key, [])
    items = given if isinstance(given, list) else [given]
    if key == "model" and items and all(isinstance(row, list) for row in items):
        return ["[" + ", ".join(f"[{', '.join(map(str, row))}]" for row in items) + "]"]
    if not all(isinstance(item, str) for item in items):
        raise ExerciseError(f"'{key}' must be text in quotes, or a list of such texts.")
    if any(set(item) & set("\b\f") for item in items):
        raise ExerciseError(f"'{key}' holds a backslash in double quotes. Use 'single quotes'.")
    if key == "model":
        items = items if _is_matrix(items) else [ln for item in items for ln in item.splitlines()]
    return [item.strip() for item in items if item.strip()]


def _settings(ranges: Any) -> dict[str, Setting]:
    if not isinstance(ranges, Mapping):
        raise ExerciseError("'ranges' must be a table, such as { r = [0.5, 1.5], K = 100 }.")
    return {_spelling(name): read_setting(name, given) for name, given in ranges.items()}


def _spelling(name: str) -> str:
    """The grammar's name for a parameter: `a12` is `a_12`, and `α` is `alpha`."""
    names = () if name.isascii() else tuple(read_expression(name).names)
    return names[0] if len(names) == 1 else canonical(name)


def _is_matrix(texts: Sequence[str]) -> bool:
    return len(texts) == 1 and texts[0].lstrip().startswith("[")


def _matrix(texts: Sequence[str], settings: Mapping[str, Setting]) -> tuple[Any, set[str], Menu]:
    formula = read_expression(texts[0], settings)
    if not isinstance(shape := formula.value({}), sp.MatrixBase) or not shape.is_square:
        raise ExerciseError("the matrix must be square, such as [[0, f], [p, s]].")
    names = sorted(set(formula.names) & set(settings))
    model = asking_for(names, lambda values: leslie.projection_matrix(formula.value(values)))
    return model, set(formula.names), menus.MATRIX


def _equations(texts: Sequence[str], settings: Mapping[str, Setting]) -> tuple[Any, set[str], Menu]:
    model = read_model(texts, known=settings)
    size = len(model.variables)
    if taken := sorted({variable.name for variable in model.variables} & set(settings)):
        raise ExerciseError(f"{taken[0]} is a variable of the model. Take it out of 'ranges'.")
    if size > (1 if isinstance(model, Map) else 3):
        raise ExerciseError(
            "a model question takes up to three differential equations, or one map."
            " For more, write an exercise file: see `ecomark new`."
        )
    flow_menus = {1: menus.LINE, 2: menus.PLANE, 3: menus.SPACE}
    menu = menus.COBWEB if isinstance(model, Map) else flow_menus[size]
    return Equations(*texts), {parameter.name for parameter in model.parameters}, menu


def _match_ranges(parameters: set[str], settings: Mapping[str, Setting], extra: set[str]) -> None:
    wanted = parameters | extra
    if unused := sorted(settings.keys() - wanted):
        raise ExerciseError(
            f"'ranges' has {unused[0]}, which the question does not use."
            f"{suggestion(unused[0], wanted)} Its parameters are {', '.join(sorted(wanted))}."
        )
    if missing := sorted(wanted - settings.keys()):
        advice = " Or leave the catch out: the harvesting parts add it." if "E" in missing else ""
        raise ExerciseError(
            f"there is no range for {', '.join(missing)}. Add to 'ranges', as in"
            f" {missing[0]} = [1, 5], or {missing[0]} = 2 to fix it.{advice}"
        )


def _condition(text: str, settings: Mapping[str, Setting]) -> Function:
    formula = read_expression(text, settings)
    if unknown := sorted(set(formula.names) - settings.keys()):
        raise ExerciseError(
            f"the condition '{text}' uses {unknown[0]}, which has no range."
            f"{suggestion(unknown[0], settings)}"
        )
    value = formula.value({})
    if not isinstance(value, sp.logic.boolalg.Boolean) or isinstance(value, sp.Symbol):
        raise ExerciseError(f"'{text}' is not a condition. Write an inequality, such as h < r.")

    def holds(values: Mapping[str, sp.Expr]) -> bool:
        try:
            return bool(formula.value(values))
        except (TypeError, ArithmeticError):  # A side is undefined or not real for this draw.
            return False

    return asking_for(sorted(formula.names), holds)

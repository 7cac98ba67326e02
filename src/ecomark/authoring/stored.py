"""Parameters as plain JSON data, and back."""

from fractions import Fraction
from typing import Any

import sympy as sp

from ecomark.answers.symbolic import read_formula, write
from ecomark.authoring.errors import ExerciseError
from ecomark.authoring.ranges import exact


def to_json(value: Any) -> Any:
    if isinstance(value, bool):
        return value
    if isinstance(value, sp.Rational):
        return str(value)
    if isinstance(value, str):
        return {"text": value}
    if isinstance(value, tuple | sp.Tuple):
        return [to_json(item) for item in value]
    if isinstance(value, sp.MatrixBase):
        return {"matrix": [to_json(tuple(row)) for row in value.tolist()]}
    if isinstance(value, sp.Expr) and not value.has(sp.Float):
        return {"formula": write(value), "symbols": sorted(s.name for s in value.free_symbols)}
    raise ExerciseError(
        f"the drawn value {value!r} cannot be stored. Draw exact numbers, words, or tuples or"
        " matrices of them, and build anything else with `exercise.let`."
    )


def from_json(data: Any) -> Any:
    match data:
        case bool():
            return data
        case str():
            return exact(Fraction(data))
        case list():
            return tuple(from_json(item) for item in data)
        case {"text": str(text)}:
            return text
        case {"matrix": list(rows)}:
            return sp.ImmutableMatrix([from_json(row) for row in rows])
        case {"formula": str(text), "symbols": list(names)}:
            return read_formula(text, tuple(names)).value({})
    raise ExerciseError(f"the stored parameter {data!r} is damaged.")

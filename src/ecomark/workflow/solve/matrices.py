"""`ecomark solve leslie`."""

from collections.abc import Sequence
from typing import Any

import sympy as sp

from ecomark.workflow.solve.inputs import read_values
from ecomark.workflow.solve.matrix_input import read_matrix
from ecomark.workflow.solve.report import Report, complex_numbers, exact, exacts, number, numbers
from ecosolve.leslie import Analysis, analyse


def report(source: str, settings: Sequence[str]) -> Report:
    rates = read_matrix(source, read_values(settings))
    found = analyse(rates.rows)
    reported = ("growth_rate", "stable_distribution", "reproductive_values", "sensitivities")
    reasons = [found.missing.get(name) for name in (*reported, "net_reproductive_rate")]
    notes = [f"{text[0].upper()}{text[1:]}." for text in dict.fromkeys(reasons) if text]
    notes = [*rates.notes, *found.assumptions, *notes]
    unset = sorted({name for row in rates.rows for x in row for name in x.free_symbols}, key=str)
    return Report("A structured population", _data(found), lambda: found.sections, notes, unset)


def _data(found: Analysis) -> dict[str, Any]:
    return {
        "growth_rate": number(found.growth_rate),
        "stable_distribution": numbers(found.stable_distribution),
        "reproductive_value": numbers(found.reproductive_values),
        "R0": number(found.net_reproductive_rate),
        "generation_time": number(found.generation_time),
        "sensitivity": _rows(found.sensitivities),
        "elasticity": _rows(found.elasticities),
        "eigenvalues": complex_numbers(found.eigenvalues),
        "irreducible": found.structure.irreducible,
        "period": found.structure.period,
        "exact": {
            "growth_rate": exact(found.growth_rate),
            "stable_distribution": exacts(found.stable_distribution),
            "reproductive_value": exacts(found.reproductive_values),
            "R0": exact(found.net_reproductive_rate),
            "characteristic_polynomial": exact(found.characteristic_polynomial),
        },
    }


def _rows(matrix: sp.MatrixBase | None) -> list[list[float | None] | None] | None:
    return None if matrix is None or matrix.free_symbols else list(map(numbers, matrix.tolist()))

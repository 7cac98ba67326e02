"""Checks and shared parts for a life table of births `b` and survivals `p`."""

from typing import Any

import sympy as sp

from ecomark.authoring.kinds import Point
from ecomark.authoring.part import shared
from ecomark.authoring.parts.leslie import (
    perron_vector,
)
from ecosolve import leslie
from ecosolve.working import Worked


def maturity_matrix(age: Any, births: Any, juvenile: Any, adult: Any) -> sp.ImmutableMatrix:
    """Ages 1 to `age`, counted just before breeding; the last class holds every adult."""
    schedule = [0] * (int(age) - 1) + [births]
    return leslie.life_table_matrix(schedule, [juvenile] * int(age) + [adult]).value


def counted_ages(m: int, b: Any, pJ: Any, pA: Any) -> Any:
    """The stable proportions from a matrix with a class for each age asked for, and one more."""
    matrix = leslie.life_table_matrix([0] * (m - 1) + [b] * 3, [pJ] * m + [pA] * 3).value
    return perron_vector(matrix)[:-1]


def year(counts: Any, census: str, b: Any, p: Any) -> list[Any]:
    """One year followed age by age, with no matrix. For checks."""
    if census == "before":
        born = sum(n * young for n, young in zip(counts, b, strict=True))
        return [born * p[0], counts[0] * p[1], counts[1] * p[2]]
    alive = [n * chance for n, chance in zip(counts, p, strict=True)]
    return [sum(n * young for n, young in zip(alive, b, strict=True)), *alive[:2]]


@shared(
    Point(label="n_1"),
    marks=1,
    ask="Find the expected numbers $n_1$ in the classes next year.",
    hint="Multiply each row of the matrix into this year's column.",
    check=lambda start, case, b, p: year(start, case, b, p),
)
def first(matrix: sp.ImmutableMatrix, start: sp.Tuple) -> Worked[sp.Tuple]:
    return leslie.project(matrix, start)


@shared(
    Point(label="n_2"),
    marks=1,
    ask="Find the expected numbers $n_2$ in the year after that.",
    hint="Apply the same matrix to next year's numbers.",
    check=lambda start, case, b, p: year(year(start, case, b, p), case, b, p),
)
def second(matrix: sp.ImmutableMatrix, first: sp.Tuple) -> Worked[sp.Tuple]:
    return leslie.project(matrix, first, time=1)

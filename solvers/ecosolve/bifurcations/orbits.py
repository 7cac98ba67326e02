"""The equations of a steady state or a cycle, and the tests that signal its bifurcations."""

from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from itertools import combinations
from typing import Any

import numpy as np

from ecosolve.bifurcations.faces import Array, Face, Indices

Matrix = list[list[Any]]


class Crossing(Enum):
    """How eigenvalues reach the edge of stability."""

    # Through 0 for a flow, or +1 for a map.
    STEADY = auto()
    # Through -1.
    FLIP = auto()
    # Two that sum to 0 for a flow, or multiply to 1 for a map.
    PAIR = auto()


@dataclass(frozen=True)
class Signal:
    """A crossing to watch for, in the part of the Jacobian that belongs to some variables."""

    crossing: Crossing
    block: Indices


@dataclass(frozen=True)
class Orbits:
    """The steady states of a face, or its cycles of one period."""

    face: Face
    period: int = 1

    @cached_property
    def signals(self) -> tuple[Signal, ...]:
        """The Jacobian is block triangular on a face, so each block is watched alone."""
        blocks = (self.face.free, *(self.face.invaders if self.period == 1 else ()))
        least_size = {Crossing.STEADY: 1, Crossing.PAIR: 2}
        if self.face.discrete:
            least_size[Crossing.FLIP] = 1
        return tuple(
            Signal(crossing, block)
            for block in blocks
            for crossing, size in least_size.items()
            if len(block) >= size
        )

    def equations(self, point: Array) -> tuple[Array, Array]:
        """What must vanish, and its derivatives with respect to the face's unknowns."""
        if self.period == 1:
            rows = self.face.balance(point)
            return rows[:, 0], rows[:, 1:][:, self.face.unknowns]
        change, slopes = self.change(point)
        free = list(self.face.free)
        return change[free], slopes[free][:, self.face.unknowns]

    def change(self, point: Array) -> tuple[Array, Array]:
        """Each variable's rate of change, or its change over a period, and the derivatives."""
        image, slopes = self._image(point)
        if not self.face.discrete:
            return image, slopes
        return image - point[:-1], slopes - np.eye(len(image), len(point))

    def jacobian(self, point: Array) -> Array:
        return self._image(point)[1][:, :-1]

    def visited(self, point: Array) -> list[Array]:
        """The points of the cycle, in order."""
        points = [point]
        while len(points) < self.period:
            points.append(np.append(self.face.rules(points[-1])[:, 0], point[-1]))
        return points

    def test(self, signal: Signal, jacobian: Matrix) -> tuple[Any, Any]:
        """A number that changes sign at the crossing, and the size of the terms that make it."""
        block = [[jacobian[i][j] for j in signal.block] for i in signal.block]
        sums = eigenvalue_sums(block)
        if not self.face.discrete:
            terms = _flow_terms(signal.crossing, sums)
        else:
            terms = _map_terms(signal.crossing, sums)
        size = sum(abs(term) for term in terms)
        if not self.face.discrete and signal.crossing is Crossing.PAIR:
            size += abs(sums[2]) ** (0.5 if len(block) == 2 else 1.5)
        return sum(terms), size

    def _image(self, point: Array) -> tuple[Array, Array]:
        rows = self.face.rules(point)
        slopes, moved = rows[:, 1:], point.copy()
        for _ in range(self.period - 1):
            moved[:-1] = rows[:, 0]
            rows = self.face.rules(moved)
            slopes = rows[:, 1:-1].dot(slopes)
            slopes[:, -1] += rows[:, -1]
        return rows[:, 0], slopes


def determinant(matrix: Matrix) -> Any:
    """For small matrices of any kind of number."""
    if len(matrix) == 1:
        return matrix[0][0]
    if len(matrix) == 2:
        return matrix[0][0] * matrix[1][1] - matrix[0][1] * matrix[1][0]
    return sum(
        (-1) ** j * entry * determinant([row[:j] + row[j + 1 :] for row in matrix[1:]])
        for j, entry in enumerate(matrix[0])
    )


def eigenvalue_sums(matrix: Matrix) -> list[Any]:
    """The sums of products of 0, 1, 2... eigenvalues: 1, the trace, and on to the determinant."""
    size = len(matrix)
    sums = [1, sum(matrix[i][i] for i in range(size))]
    if size == 3:
        pairs = combinations(range(size), 2)
        sums.append(
            sum(matrix[i][i] * matrix[j][j] - matrix[i][j] * matrix[j][i] for i, j in pairs)
        )
    return [*sums, determinant(matrix)] if size > 1 else sums


def _flow_terms(crossing: Crossing, sums: list[Any]) -> list[Any]:
    if crossing is Crossing.STEADY:
        return [sums[-1]]
    return [sums[1]] if len(sums) == 3 else [sums[1] * sums[2], -sums[3]]


def _map_terms(crossing: Crossing, sums: list[Any]) -> list[Any]:
    if crossing is Crossing.STEADY:
        return [(-1) ** k * term for k, term in enumerate(sums)]
    if crossing is Crossing.FLIP:
        return sums
    return [sums[2], -1] if len(sums) == 3 else [sums[3] * sums[3], -sums[1] * sums[3], sums[2], -1]

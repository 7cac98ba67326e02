"""The part of the state space that a figure shows."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from ecosolve.flows.integration import Vector

_MARGIN = 0.3


@dataclass(frozen=True)
class Window:
    """The least and greatest value of each variable."""

    lows: tuple[float, ...]
    highs: tuple[float, ...]

    @classmethod
    def around(
        cls, points: Sequence[Vector], count: int, non_negative: bool, margin: float = _MARGIN
    ) -> "Window":
        """The origin and these points, with a margin. A variable with no range borrows one."""
        columns = [[0.0, *(point[index] for point in points)] for index in range(count)]
        widest = max(max(column) - min(column) for column in columns) or 1.0
        spares = [margin * (max(column) - min(column)) or widest for column in columns]
        pairs = list(zip(columns, spares, strict=True))
        return cls(
            tuple(0.0 if non_negative else min(column) - spare for column, spare in pairs),
            tuple(max(column) + spare for column, spare in pairs),
        )

    @property
    def widths(self) -> tuple[float, ...]:
        return tuple(high - low for low, high in zip(self.lows, self.highs, strict=True))

    def at(self, *shares: float) -> tuple[float, ...]:
        """The point that lies these shares of the way along each side."""
        sides = zip(self.lows, self.widths, shares, strict=True)
        return tuple(low + share * width for low, width, share in sides)

    def shares(self, point: Vector) -> tuple[float, ...]:
        sides = zip(point, self.lows, self.highs, strict=True)
        return tuple([(x - low) / (high - low) for x, low, high in sides])

    def distance(self, first: Vector, second: Vector) -> float:
        return math.dist(self.shares(first), self.shares(second))

    def holds(self, point: Vector) -> bool:
        return all(0 <= share <= 1 for share in self.shares(point))

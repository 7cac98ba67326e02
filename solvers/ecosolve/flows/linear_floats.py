"""The linearisation in floats, which is all that a figure needs."""

import cmath
import math
from collections.abc import Sequence

from ecosolve.flows.integration import Field, Vector

_NUDGE = 1e-6


def slopes(field: Field, point: Vector, scales: Vector) -> list[list[float]]:
    """The Jacobian by differences, with each variable in units of its scale."""
    here, columns = field(point), []
    for index, scale in enumerate(scales):
        near = field([x + _NUDGE * scale * (at == index) for at, x in enumerate(point)])
        changes = zip(near, here, scales, strict=True)
        columns.append([(after - before) / (_NUDGE * unit) for after, before, unit in changes])
    return [list(row) for row in zip(*columns, strict=True)]


def real_directions(matrix: Sequence[Vector]) -> list[tuple[float, tuple[float, float]]]:
    """Each real eigenvalue of a 2 x 2 matrix, least first, with a unit eigenvector."""
    (a, b), (c, d) = matrix
    root = cmath.sqrt((a - d) ** 2 + 4 * b * c)
    if not cmath.isfinite(root) or root.imag:
        return []
    found = []
    for value in ((a + d - root.real) / 2, (a + d + root.real) / 2):
        x, y = max((b, value - a), (value - d, c), key=lambda pair: math.hypot(*pair))
        if length := math.hypot(x, y):
            found.append((value, (x / length, y / length)))
    return found

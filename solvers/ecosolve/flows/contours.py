"""The curve on which a function of two variables is zero, where no formula gives it."""

import math
from collections.abc import Callable, Iterator
from itertools import product

from ecosolve.flows.integration import Vector
from ecosolve.flows.window import Window

_CELLS = 40
Corner = tuple[int, int]
Edge = tuple[Corner, Corner]


def zero_curve(function: Callable[[Vector], float], window: Window) -> list[Vector]:
    """Points along the curve, with NaN between its pieces. Found by marching squares."""
    corners = product(range(_CELLS + 1), repeat=2)
    values = {(i, j): function(window.at(i / _CELLS, j / _CELLS)) for i, j in corners}

    def crossing(edge: Edge) -> Vector:
        share = values[edge[0]] / (values[edge[0]] - values[edge[1]])
        return window.at(*((a + share * (b - a)) / _CELLS for a, b in zip(*edge, strict=True)))

    points: list[Vector] = []
    for chain in _chains(_links(values)):
        points += [*map(crossing, chain), (math.nan, math.nan)]
    return points


def _links(values: dict[Corner, float]) -> dict[Edge, list[Edge]]:
    """For each edge of the grid that the curve crosses, the edges that it crosses next."""
    links: dict[Edge, list[Edge]] = {}
    for i, j in product(range(_CELLS), repeat=2):
        a, b, c, d = (i, j), (i + 1, j), (i, j + 1), (i + 1, j + 1)
        if math.isfinite(values[a] + values[b] + values[c] + values[d]):
            edges = ((a, b), (b, d), (c, d), (a, c))
            crossed = [(p, q) for p, q in edges if (values[p] > 0) != (values[q] > 0)]
            for first, second in zip(crossed[::2], crossed[1::2], strict=True):
                links.setdefault(first, []).append(second)
                links.setdefault(second, []).append(first)
    return links


def _chains(links: dict[Edge, list[Edge]]) -> Iterator[list[Edge]]:
    """Open curves from one of their ends, and then closed ones."""
    for start in sorted(links, key=lambda edge: len(links[edge])):
        chain = [start]
        while links[chain[-1]]:
            following = links[chain[-1]].pop()
            links[following].remove(chain[-1])
            chain.append(following)
        if len(chain) > 1:
            yield chain

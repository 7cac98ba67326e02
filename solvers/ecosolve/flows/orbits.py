"""Choosing and tracing the orbits that make a phase portrait readable."""

import math
from collections.abc import Iterator, Sequence
from itertools import islice, pairwise

from ecosolve.flows.integration import Field, Stepper, Vector
from ecosolve.flows.linear_floats import real_directions, slopes
from ecosolve.flows.window import Window

# Lengths are in shares of the window.
_STRIDE = 0.06
_ARRIVED = 0.012
_LONGEST = 5.0
_CLEAR = 0.16
_OUTSIDE = 0.6
_TOLERANCE = 3e-4
_MOST_STEPS = 220
_MOST_ORBITS = 6
# Places to start from, in order of preference: round the edge, and then further in.
_STARTS = (
    (0.9, 0.9), (0.06, 0.12), (0.35, 0.95), (0.95, 0.35), (0.14, 0.04), (0.08, 0.7), (0.7, 0.08),
    (0.65, 0.95), (0.95, 0.65), (0.05, 0.4), (0.4, 0.05), (0.1, 0.95), (0.95, 0.1), (0.65, 0.65),
    (0.35, 0.35), (0.35, 0.65), (0.65, 0.35),
)  # fmt: skip


def _cell(place: Vector) -> tuple[int, int]:
    return round(place[0] / _ARRIVED), round(place[1] / _ARRIVED)


def _passes(before: Vector, after: Vector, place: Vector) -> bool:
    """Whether a step goes by a place, so near that the gap would not show."""
    start, end, point = complex(*before), complex(*after), complex(*place)
    if start == end:
        return False
    offset = (point - start) / (end - start)
    return 0 <= offset.real <= 1 and abs(offset.imag * (end - start)) < _ARRIVED / 2


class Tracer:
    """Traces orbits within a window until they leave it, reach a state or close up."""

    def __init__(self, field: Field, window: Window, states: Sequence[Vector]) -> None:
        self.field, self.window, self.states = field, window, states
        self._places = [window.shares(state) for state in states]
        self._drawn: list[Vector] = []
        self._inked: set[tuple[int, int]] = set()

    def orbit(self, start: Vector, backwards: bool = False) -> list[Vector]:
        """The orbit's points in order of time, ending at `start` if traced `backwards`."""
        field = (lambda point: [-rate for rate in self.field(point)]) if backwards else self.field
        width, height = self.window.widths
        stepper = Stepper(field, (width / 20, height / 20), _TOLERANCE)

        def longest(rate: Vector) -> float:
            return _STRIDE / (math.hypot(rate[0] / width, rate[1] / height) or 1e-300)

        points: list[Vector] = []
        places: list[Vector] = []
        length = retraced = 0.0
        for _, point in islice(stepper.follow(start, longest=longest), _MOST_STEPS):
            points.append(point)
            places.append(self.window.shares(point))
            stride = math.dist(*places[-2:]) if places[1:] else 0
            length += stride
            # An orbit that has run into another need not be drawn over it.
            retraced = retraced + stride if _cell(places[-1]) in self._inked else 0
            if length > _LONGEST or retraced > 2 * _STRIDE or self._ended(places, length):
                break
        self._inked.update(
            _cell(((a * (4 - k) + c * k) / 4, (b * (4 - k) + d * k) / 4))
            for (a, b), (c, d) in pairwise(places)
            for k in range(4)
        )
        self._drawn += places[::2]
        return points[::-1] if backwards else points

    def _ended(self, places: Sequence[Vector], length: float) -> bool:
        here = places[-1]
        if not -_OUTSIDE < min(here) <= max(here) < 1 + _OUTSIDE:
            return True
        if length < 4 * _ARRIVED:
            return False
        closed = length > 4 * _STRIDE and _passes(places[-2], here, places[0])
        return closed or any(math.dist(here, place) < _ARRIVED for place in self._places)

    def straight_out(self, state: Vector) -> Iterator[tuple[float, list[Vector]]]:
        """The orbits along each real eigenvector of a state, each with its eigenvalue."""
        widths = self.window.widths
        for value, direction in real_directions(slopes(self.field, state, widths)):
            for side in (_ARRIVED / 2, -_ARRIVED / 2):
                steps = zip(state, direction, widths, strict=True)
                start = [x + side * along * width for x, along, width in steps]
                # One that runs along the frame would be hidden by it.
                if all(1e-5 < share < 1 for share in self.window.shares(start)):
                    yield value, self.orbit(start, backwards=value < 0)

    def spread(self, both_ways: bool) -> Iterator[list[Vector]]:
        """Orbits from places that no orbit so far has come near."""
        clear = (
            start
            for start in _STARTS
            if all(math.dist(start, place) > _CLEAR for place in self._drawn)
        )
        for shares in islice(clear, _MOST_ORBITS):
            start = self.window.at(*shares)
            ahead = self.orbit(start)
            closed = len(ahead) > 6 and self.window.distance(ahead[-1], start) < _STRIDE
            leaves = not self.window.holds(ahead[-1])
            behind = (both_ways or leaves) and not closed
            yield self.orbit(start, backwards=True)[:-1] + ahead if behind else ahead

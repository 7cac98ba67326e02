"""The search: find branches, follow them, and branch off at each bifurcation found."""

from collections import deque
from contextlib import suppress
from dataclasses import replace

import mpmath
import numpy as np
import sympy as sp

from ecosolve.bifurcations.branches import drawn_branch
from ecosolve.bifurcations.classify import Event
from ecosolve.bifurcations.continuation import Sample, Tracer, Window
from ecosolve.bifurcations.faces import UNDEFINED, Array, Face, faces_of
from ecosolve.bifurcations.odd_cycles import odd_cycles
from ecosolve.bifurcations.orbits import Crossing, Orbits
from ecosolve.bifurcations.precise import DIGITS
from ecosolve.bifurcations.reporting import described, is_wanted, merged
from ecosolve.bifurcations.results import LONGEST_PERIOD, Bifurcation, Branch, Diagram, Kind
from ecosolve.bifurcations.seeds import floors, seeds, settled
from ecosolve.budget import OverBudget, within
from ecosolve.models import Map, Model

_SECONDS = 20
_MOST_BRANCHES = 24
_MOST_SAMPLES = 6000
_MOST_FALSE_STARTS = 60
_FIRST_STEP = 1e-4
_BRANCH_WIDTH = 1e-2

_TOO_SLOW = "The search was stopped at its time limit, so there may be more. Try a narrower range."
_TOO_MANY = "The model has too many branches to follow them all, so there may be more."
_NOT_ISOLATED = (
    "Some steady states form a whole curve at every value of the parameter, and these were not "
    "followed. If a total is conserved, use it to remove one variable."
)


def search(
    model: Model, parameter: sp.Symbol, low: float, high: float, all_states: bool
) -> Diagram:
    state = _Search(Diagram(model, parameter, low, high, all_states, (), ()))
    with np.errstate(all="ignore"), mpmath.workdps(DIGITS):
        try:
            within(_SECONDS, state.run)
        except OverBudget:
            state.caveats.append(_TOO_SLOW)
    return replace(
        state.asked,
        points=merged(state.points),
        branches=tuple(state.branches),
        caveats=tuple(dict.fromkeys(state.caveats)),
    )


class _Search:
    def __init__(self, asked: Diagram) -> None:
        self.asked = asked
        self.points: list[Bifurcation] = []
        self.branches: list[Branch] = []
        self.caveats: list[str] = []
        self._followed: list[tuple[Orbits, list[Sample]]] = []
        self._seen: list[tuple[Event, Array]] = []
        self._offshoots: deque[tuple[Event, Array]] = deque()

    def run(self) -> None:
        self._faces = faces_of(self.asked.model, self.asked.parameter)
        low, high = _searched_range(self.asked)
        signed = self.asked.all_states
        starts = {face: seeds(face, low, high, signed) for face in self._faces.values()}
        self._window = Window(low, high, signed, floors(starts, high - low))
        for face, points in starts.items():
            self._follow_seeds(face, settled(face, points, self._window.floors))
        self._follow_offshoots()
        whole = self._faces[()]
        if whole.discrete and not self.points and len(starts[whole]):
            self._follow_odd_cycles(whole, starts[whole])
            self._follow_offshoots()

    def _follow_offshoots(self) -> None:
        while self._offshoots:
            with suppress(*UNDEFINED):
                self._branch_off(*self._offshoots.popleft())

    def _follow_odd_cycles(self, face: Face, steady: Array) -> None:
        for orbits, point in odd_cycles(face, steady, self.asked.low, self.asked.high):
            tracer = Tracer(orbits, self._window)
            with suppress(*UNDEFINED):
                if start := tracer.start(point):
                    self._examine(tracer, tracer.whole_branch(start))

    def _follow_seeds(self, face: Face, points: Array) -> None:
        tracer = Tracer(Orbits(face), self._window)
        points = points[self._window.holds(points)]
        # A curve of states at one value of the parameter is degenerate, and not a branch.
        singular = _are_singular(tracer, points)
        if face.neutral or (singular.all() and _are_spread(points[:, -1], self._window)):
            self.caveats.append(_NOT_ISOLATED)
        points = points[~singular]
        followed = false_starts = 0
        while len(points) and false_starts < _MOST_FALSE_STARTS:
            if followed > _MOST_SAMPLES:
                self.caveats.append(_TOO_MANY)
                return
            start, points = tracer.start(points[0]), points[1:]
            samples = tracer.whole_branch(start) if start else []
            if len(samples) < 3 or _is_upright(samples, self._window):
                false_starts += 1
                continue
            followed += max(len(samples), _MOST_SAMPLES // _MOST_BRANCHES)
            points = points[~tracer.covers(samples, points, _BRANCH_WIDTH)]
            self._examine(tracer, samples)

    def _branch_off(self, event: Event, point: Array) -> None:
        doubles = event.signal.crossing is Crossing.FLIP
        orbits = Orbits(event.wider, event.orbits.period * (2 if doubles else 1))
        window = self._window
        if orbits.period > 1:
            # A cycle swings far from its steady state, and through zero if nothing stops it there.
            raised = np.append(100 * window.floors[:-1], window.floors[-1])
            window = replace(window, signed=window.signed or len(self._faces) == 1, floors=raised)
        tracer = Tracer(orbits, window)
        origin, heading = point.astype(float), event.directions(point)[0]
        heading /= tracer.length(heading, origin)
        step = _FIRST_STEP if orbits.period > 1 else 0.1
        start = tracer.settle(origin + step * heading, heading)
        if start is None or not window.holds(start.point):
            return
        if self._is_followed(tracer, start):
            return
        if orbits.period > 1:
            self._examine(tracer, tracer.onward(start, step))
        elif not _are_singular(tracer, start.point[None])[0]:
            self._examine(tracer, tracer.whole_branch(start))

    def _is_followed(self, tracer: Tracer, start: Sample) -> bool:
        points = np.array(tracer.orbits.visited(start.point))
        # The cycles of a cascade lie much closer together than branches of steady states do.
        width = _FIRST_STEP if tracer.orbits.period > 1 else _BRANCH_WIDTH
        return any(
            known == tracer.orbits and tracer.covers(samples, points, width).any()
            for known, samples in self._followed
        )

    def _examine(self, tracer: Tracer, samples: list[Sample]) -> None:
        orbits, face = tracer.orbits, tracer.orbits.face
        samples = tracer.with_dips_resolved(samples)
        self._followed.append((orbits, samples))
        for index, signal in enumerate(orbits.signals):
            wider = self._faces[face.invaders.get(signal.block, face.zero)]
            event = Event(orbits, signal, tracer.window, wider)
            for first, second in tracer.brackets(samples, index):
                with suppress(*UNDEFINED):
                    for point in event.locate(first, second):
                        self._record(event, point)
        self.branches.append(drawn_branch(tracer, samples, self.asked.low, self.asked.high))

    def _record(self, event: Event, point: Array) -> None:
        if self._is_known(event, point):
            return
        self._seen.append((event, point))
        kind = event.kind(point)
        if kind is None:
            return
        if _has_offshoot(event, kind, point):
            self._offshoots.append((event, point))
        if is_wanted(self.asked, event, point):
            self.points.append(described(event, point, kind))

    def _is_known(self, event: Event, point: Array) -> bool:
        """Each point of a cycle, and each branch through a point, leads to the same event."""
        visited = np.array(event.orbits.visited(point), float)
        scale = event.window.scale(visited)
        return any(
            other.signal.crossing is event.signal.crossing
            and other.orbits.period == event.orbits.period
            and (other.orbits != event.orbits or other.signal == event.signal)
            and (np.abs(visited - at.astype(float)) < 1e-12 * scale).all(axis=1).any()
            for other, at in self._seen
        )


def _searched_range(asked: Diagram) -> tuple[float, float]:
    """Wider than was asked, to catch a point at either end, and cycles that were born outside."""
    low, high = asked.low, asked.high
    if isinstance(asked.model, Map):
        reach = 4 * max(abs(low), abs(high))
        low, high = (low / 20 if low >= 0 else -reach), reach
    margin = 1e-4 * min(high - low, 100)
    return (
        low - (0.05 * abs(low) or margin),
        high + (0.05 * abs(high) or margin),
    )


def _are_singular(tracer: Tracer, points: Array) -> Array:
    """Where the equations fail to fix the state once the parameter is given."""
    face = tracer.orbits.face
    if not face.free or not len(points):
        return np.zeros(len(points), bool)
    slopes = face.balance.at_many(points)[:, :, 1:] * tracer.window.scale(points)[:, None, :]
    slopes = slopes[:, :, face.unknowns]
    slopes /= np.abs(slopes).max(axis=2, keepdims=True)
    singular: Array = ~(np.abs(np.linalg.det(slopes[:, :, :-1])) > 1e-9)
    return singular


def _is_upright(samples: list[Sample], window: Window) -> bool:
    values = np.array([sample.point[-1] for sample in samples])
    return bool(np.ptp(values) < 1e-13 * window.scale(samples[0].point)[-1])


def _are_spread(values: Array, window: Window) -> bool:
    return len(np.unique(np.round(values / window.floors[-1]))) > 10


def _has_offshoot(event: Event, kind: Kind, point: Array) -> bool:
    if kind == "period-doubling":
        # A cycle about an absent population is half negative.
        absent = not point[list(event.signal.block)].any()
        return event.orbits.period < LONGEST_PERIOD and (event.window.signed or not absent)
    return kind == "pitchfork" or (kind == "transcritical" and event.wider is not event.orbits.face)

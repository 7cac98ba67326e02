"""Following a branch by pseudo-arclength continuation, with steps relative to each coordinate."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ecosolve.bifurcations.faces import UNDEFINED, Array
from ecosolve.bifurcations.orbits import Orbits
from ecosolve.bifurcations.seeds import LARGEST_STATE

_LONGEST_STEP = 0.15
_SHORTEST_STEP = 1e-8
_LEAST_COSINE = math.cos(0.25)
_MOST_STEPS = 2500
_RUNAWAY_STEPS = 6
_NEWTON_STEPS = 7
_TOLERANCE = 1e-8
_NOISE = 1e-11
# A cycle as unstable as this does not come back to the edge of stability.
_WILD_MULTIPLIER = 1e3
_DIP = 0.7
_DIP_ROUNDS = 22


@dataclass(frozen=True)
class Window:
    """Where branches are followed, and how lengths are measured there."""

    low: float
    high: float
    signed: bool
    # For each variable and the parameter, the size below which steps stop shrinking with it.
    floors: Array

    def scale(self, point: Array) -> Array:
        scale: Array = np.abs(point) + self.floors
        scale[..., -1] = np.minimum(scale[..., -1], (self.high - self.low) / 5)
        return scale

    def holds(self, points: Array) -> Array:
        """Whether a point, or each row of points, is inside."""
        states, values = points[..., :-1], points[..., -1]
        least = -LARGEST_STATE if self.signed else -self.floors[:-1]
        inside = ((least < states) & (states < LARGEST_STATE)).all(axis=-1)
        return np.asarray(inside & (self.low <= values) & (values <= self.high))


@dataclass(frozen=True, eq=False)
class Sample:
    """A point of a branch, the direction onward, and the linearisation there."""

    point: Array
    tangent: Array
    jacobian: Array
    # The value of each signal's test, or 0 where that is lost in rounding.
    tests: tuple[float, ...]


@dataclass(frozen=True)
class Tracer:
    """Follows the branches of one kind of orbit."""

    orbits: Orbits
    window: Window

    def start(self, seed: Array) -> Sample | None:
        """The sample at a point that is already on a branch."""
        if not self.orbits.face.free:
            return self.settle(seed, np.ones(len(seed)))
        scale = self.window.scale(seed)
        try:
            slopes = self.orbits.equations(seed)[1] * scale[self.orbits.face.unknowns]
            along = np.linalg.svd(slopes / np.abs(slopes).max(axis=1, keepdims=True))[2][-1]
        except UNDEFINED:
            return None
        heading = np.zeros(len(seed))
        heading[self.orbits.face.unknowns] = along
        return self.settle(seed, heading * scale)

    def settle(self, guess: Array, heading: Array) -> Sample | None:
        """The point of the branch reached from `guess` at right angles to `heading`."""
        unknowns = self.orbits.face.unknowns
        scale = self.window.scale(guess)[unknowns]
        system, sides = np.empty((len(unknowns),) * 2), np.zeros((len(unknowns), 2))
        system[-1], sides[-1, 1] = _unit(heading[unknowns] / scale), 1
        point = guess.copy()
        try:
            for _ in range(_NEWTON_STEPS):
                sides[:-1, 0], slopes = self.orbits.equations(point)
                system[:-1] = slopes * scale
                solved = np.linalg.solve(system, sides)
                point[unknowns] -= solved[:, 0] * scale
                size = math.hypot(*solved[:, 0].tolist())
                if size < _TOLERANCE:
                    tangent = np.zeros(len(point))
                    tangent[unknowns] = _unit(solved[:, 1]) * scale
                    return self._sample(point, tangent)
                if not size < 1:
                    break
        except UNDEFINED:
            pass
        return None

    def between(self, first: Sample, second: Sample) -> Sample | None:
        """The sample half way between two neighbours."""
        middle, chord = (first.point + second.point) / 2, second.point - first.point
        found = self.settle(middle, chord)
        if found is None or self.length(found.point - middle, middle) > self.length(chord, middle):
            return None
        return found

    def whole_branch(self, start: Sample) -> list[Sample]:
        """The branch in both directions, to the window's edge or until it closes."""
        ahead = self.onward(start, _LONGEST_STEP / 10)
        if len(ahead) > 1 and ahead[-1] is start:
            return ahead
        behind = self.onward(_reversed(start), _LONGEST_STEP / 10)
        return [*map(_reversed, behind[:0:-1]), *ahead]

    def onward(self, start: Sample, step: float) -> list[Sample]:
        samples = [start]
        for _ in range(_MOST_STEPS):
            last = samples[-1]
            found = self._advance(last, step)
            if found is None:
                step /= 3
                if step < _SHORTEST_STEP:
                    break
                continue
            if len(samples) > 3 and self._passes(start, last, found):
                return [*samples, start]
            samples.append(found)
            if self._collapsed(last, found) or not self._worth_following(found):
                break
            if self._runs_away(samples[-_RUNAWAY_STEPS:]) or self._dies_out(last, found):
                break
            step = min(1.6 * step, _LONGEST_STEP)
        return samples

    def with_dips_resolved(self, samples: list[Sample]) -> list[Sample]:
        """More samples wherever a test dips towards zero, and so may cross twice in one step."""
        for _ in range(_DIP_ROUNDS):
            tests = np.array([sample.tests for sample in samples])
            before, here, after = tests[:-2], tests[1:-1], tests[2:]
            sides = np.stack([before / here, after / here])
            dips = (here != 0) & (sides.min(axis=0) >= 1) & (_DIP * sides.max(axis=0) > 1)
            gaps = {int(i) + side for i in np.flatnonzero(dips.any(axis=1)) for side in (0, 1)}
            count = len(samples)
            for i in sorted(gaps, reverse=True):
                if middle := self.between(samples[i], samples[i + 1]):
                    samples = [*samples[: i + 1], middle, *samples[i + 1 :]]
            if len(samples) == count or len(samples) > 2 * _MOST_STEPS:
                break
        return samples

    def brackets(self, samples: list[Sample], index: int) -> Iterator[tuple[Sample, Sample]]:
        """Close pairs of samples between which one test passes through zero."""
        signed = [sample for sample in samples if sample.tests[index]]
        for first, second in pairwise(signed):
            if (first.tests[index] > 0) != (second.tests[index] > 0):
                ends = self._narrowed(first, second, index)
                # A test also changes sign through infinity, where it grows instead.
                before = max(abs(first.tests[index]), abs(second.tests[index]))
                if min(abs(end.tests[index]) for end in ends) <= before:
                    yield ends

    def covers(self, samples: list[Sample], points: Array, width: float) -> Array:
        """Which of the points lie within a relative distance of the branch."""
        path = np.array([sample.point for sample in samples])
        covered = np.zeros(len(points), bool)
        scale = self.window.scale(points)
        for first, second in pairwise(path):
            near = np.flatnonzero(np.abs(points[:, 0] - first[0]) < scale[:, 0])
            offsets, chords = (points[near] - first) / scale[near], (second - first) / scale[near]
            share = (offsets * chords).sum(axis=1) / (chords * chords).sum(axis=1)
            misses = offsets - np.clip(share, 0, 1)[:, None] * chords
            covered[near] |= (misses * misses).sum(axis=1) < width**2
        return covered

    def length(self, vector: Array, at: Array) -> float:
        return math.hypot(*(vector / self.window.scale(at)).tolist())

    def _sample(self, point: Array, tangent: Array) -> Sample | None:
        jacobian = self.orbits.jacobian(point)
        entries = jacobian.tolist()
        tests = [self.orbits.test(signal, entries) for signal in self.orbits.signals]
        if not all(math.isfinite(size) for _, size in tests):
            return None
        clear = tuple(value if abs(value) > _NOISE * size else 0.0 for value, size in tests)
        return Sample(point, tangent, jacobian, clear)

    def _advance(self, last: Sample, step: float) -> Sample | None:
        """The next sample, unless the branch bends so much that we may have left it."""
        guess = last.point + step * last.tangent
        found = self.settle(guess, last.tangent)
        if found is None or self.length(found.point - guess, guess) > 0.15 * step + _TOLERANCE:
            return None
        scale = self.window.scale(guess)
        if _unit(last.tangent / scale) @ _unit(found.tangent / scale) < _LEAST_COSINE:
            return None
        if self.orbits.period > 1:
            old, new = self._trace(last), self._trace(found)
            if abs(new - old) > 0.4 * (1 + abs(old)):
                return None
        return found

    def _trace(self, sample: Sample) -> float:
        return float(sum(sample.jacobian[i, i] for i in self.orbits.face.free))

    def _passes(self, start: Sample, last: Sample, found: Sample) -> bool:
        to, on, direct = (
            self.length(a.point - b.point, start.point)
            for a, b in ((start, last), (found, start), (found, last))
        )
        return to + on < 1.01 * direct

    def _collapsed(self, last: Sample, found: Sample) -> bool:
        """Whether a cycle has shrunk back into the one of half its period."""
        if self.orbits.period == 1:
            return False
        half = self.orbits.period // 2
        old, new = (self.orbits.visited(s.point)[half] - s.point for s in (last, found))
        return bool(old @ new <= 0)

    def _worth_following(self, sample: Sample) -> bool:
        if self.orbits.period > 1 and abs(self._trace(sample)) > _WILD_MULTIPLIER:
            return False
        return bool(self.window.holds(sample.point))

    def _runs_away(self, recent: list[Sample]) -> bool:
        """Whether the state is growing without bound while the parameter has ceased to move."""
        first, last = recent[0].point, recent[-1].point
        still = abs(last[-1] - first[-1]) < 1e-10 * (abs(last[-1]) + self.window.floors[-1])
        return bool(still and (np.abs(last) > 1.5 * np.abs(first) + self.window.floors).any())

    def _dies_out(self, last: Sample, found: Sample) -> bool:
        """Whether the branch creeps towards a face without ever reaching it."""
        return any(
            0 < found.point[i] < last.point[i] < 1e-9 * self.window.floors[i]
            for i in self.orbits.face.perishable
        )

    def _narrowed(self, first: Sample, second: Sample, index: int) -> tuple[Sample, Sample]:
        for _ in range(10):
            middle = self.between(first, second)
            if middle is None or not middle.tests[index]:
                break
            if (middle.tests[index] > 0) == (first.tests[index] > 0):
                first = middle
            else:
                second = middle
        return first, second


def _unit(vector: Array) -> Array:
    return vector / math.hypot(*vector.tolist())


def _reversed(sample: Sample) -> Sample:
    return Sample(sample.point, -sample.tangent, sample.jacobian, sample.tests)

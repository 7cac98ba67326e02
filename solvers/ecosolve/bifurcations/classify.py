"""Pinning down a crossing in high precision, and deciding which bifurcation it is, if any."""

import cmath
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import mpmath
import numpy as np

from ecosolve.bifurcations.continuation import Sample, Window
from ecosolve.bifurcations.faces import Array, Face
from ecosolve.bifurcations.orbits import Crossing, Orbits, Signal, determinant, eigenvalue_sums
from ecosolve.bifurcations.precise import Equations, solve
from ecosolve.bifurcations.results import Kind

# Far below any true value, and far above the error of a polished point.
_ZERO = 1e-55
_PROBE = 1e-6
# A high power is lost in rounding close by, so a curve is looked for further and further out.
_DISTANCES = (_PROBE, 1e-3, 1e-1, 10, 1e3, 1e5, 1e7)


@dataclass(frozen=True)
class Event:
    """A crossing of one signal by one kind of orbit."""

    orbits: Orbits
    signal: Signal
    window: Window
    # The face on which new orbits appear: the same one, or that which the block invades.
    wider: Face

    def locate(self, first: Sample, second: Sample) -> Iterator[Array]:
        """The crossing between two samples; or two folds, if they lie either side of a gap."""
        middle = (first.point + second.point) / 2
        inside = self.signal.crossing is Crossing.STEADY and self.wider is self.orbits.face
        if inside and first.tangent[-1] * second.tangent[-1] > 0:
            # Where two branches meet, the plain test has a multiple root.
            if (meeting := self._solve(self._meeting_equations, middle)) is not None:
                yield meeting
                return
            guesses = [first.point, second.point]
        else:
            guesses = [middle]
        for guess in guesses:
            if (point := self._solve(self._crossing_equations, guess)) is not None:
                yield self._as_meeting(point) if inside else point

    def kind(self, point: Array) -> Kind | None:
        if self._has_shorter_period(point):
            return None
        if self.signal.crossing is Crossing.STEADY:
            kind = self._steady_kind(point)
            return None if kind == "fold" and not self._is_simple_root(point) else kind
        if self.signal.crossing is Crossing.PAIR and self.frequency(point) is None:
            return None
        if not (self._is_simple_root(point) and self._really_crosses(point)):
            return None
        return "hopf" if self.signal.crossing is Crossing.PAIR else "period-doubling"

    def is_degenerate(self, point: Array) -> bool:
        """Whether the point lies on a whole curve of steady states, all at this parameter value."""
        return self.signal.crossing is Crossing.STEADY and self._first_imbalance(point)[1] == 0

    def frequency(self, point: Array) -> float | None:
        """Of the critical pair, unless it is real: a neutral saddle is no bifurcation."""
        block = list(self.signal.block)
        sums = eigenvalue_sums(self.orbits.jacobian(point)[np.ix_(block, block)].tolist())
        if not self.orbits.face.discrete:
            return float(mpmath.sqrt(sums[2])) if sums[2] > _ZERO**0.5 else None
        # The pair's product is 1, so any third multiplier equals the determinant.
        cosine = (sums[1] - (sums[3] if len(block) == 3 else 0)) / 2
        return cmath.acos(float(cosine)).real if abs(cosine) < 1 - 1e-15 else None

    def directions(self, point: Array) -> tuple[Array, Array]:
        """The critical eigenvector, and the direction that the linearisation cannot reach."""
        free = list(self.wider.free)
        scale = self.window.scale(point.astype(float))[free]
        matrix = self.orbits.change(point)[1][np.ix_(free, free)].astype(float)
        if self.signal.crossing is Crossing.FLIP:
            matrix += 2 * np.eye(len(free))
        left, _, right = np.linalg.svd(matrix * scale / scale[:, None])
        along, across = np.zeros(len(point)), np.zeros(len(point))
        along[free], across[free] = right[-1] * scale, left[:, -1] * scale
        return (along if along[list(self.signal.block)].sum() >= 0 else -along), across

    def _solve(self, equations: Equations, guess: Array) -> Array | None:
        return solve(equations, guess, self.orbits.face.unknowns, self.window.scale(guess))

    def _as_meeting(self, point: Array) -> Array:
        """The arm of a pitchfork turns back like a fold, and is then located only roughly."""
        rough = point.astype(float)
        meeting = self._solve(self._meeting_equations, rough)
        if meeting is None:
            return point
        gap = np.abs(meeting.astype(float) - rough) / self.window.scale(rough)
        return meeting if gap.max() < 1e-5 else point

    def _test(self, point: Array) -> tuple[Any, Any]:
        return self.orbits.test(self.signal, self.orbits.jacobian(point).tolist())

    def _orbit_equations(self, point: Array) -> list[Any]:
        return list(self.orbits.equations(point)[0])

    def _crossing_equations(self, point: Array) -> list[Any]:
        errors, slopes = self.orbits.equations(point)
        if self.signal == Signal(Crossing.STEADY, self.orbits.face.free):
            return [*errors, determinant(slopes[:, :-1].tolist())]
        return [*errors, self._test(point)[0]]

    def _meeting_equations(self, point: Array) -> list[Any]:
        errors, slopes = self.orbits.equations(point)
        minors = (np.delete(slopes, i, axis=1).tolist() for i in range(len(errors) + 1))
        return [*errors, *map(determinant, minors)]

    def _has_shorter_period(self, point: Array) -> bool:
        if self.orbits.period == 1:
            return False
        gap = self.orbits.visited(point)[self.orbits.period // 2] - point
        return bool(np.abs(gap.astype(float) / self.window.scale(point.astype(float))).max() < 1e-9)

    def _really_crosses(self, point: Array) -> bool:
        """A centre's test is zero all along its branch, and changes sign only by rounding."""
        scale, free = self.window.scale(point.astype(float)), list(self.orbits.face.free)
        beside = point.copy()
        beside[-1] += _PROBE * scale[-1]
        moved = solve(self._orbit_equations, beside, free, scale) if free else beside
        if moved is None:
            return True
        value, size = self._test(moved)
        return bool(abs(value) > _ZERO * size + _ZERO**1.5)

    def _is_simple_root(self, point: Array) -> bool:
        """Beside a pitchfork or a degenerate point, the errors are tiny where there is no root."""
        unknowns, scale = self.orbits.face.unknowns, self.window.scale(point.astype(float))
        return solve(self._crossing_equations, point, unknowns, scale, fully=True) is not None

    def _first_imbalance(self, point: Array) -> tuple[float, Any]:
        """The least distance at which the reduced equation is not zero, and its value there."""
        for distance in _DISTANCES:
            value = self._reduced(point, distance, 0)
            if value is None and distance > _PROBE:
                break
            if value is None or abs(value) > _ZERO:
                return distance, value
        return distance, 0

    def _steady_kind(self, point: Array) -> Kind | None:
        """Read the normal form from the one equation left along the critical direction.

        With the parameter fixed that equation grows like a power of the distance: an even one at a
        fold or transcritical point, and an odd one at a pitchfork. If it stays zero there is a
        whole curve of steady states, and crossing that curve is a degenerate transcritical point.
        """
        distance, near = self._first_imbalance(point)
        if near == 0:
            crosses = self.orbits.period == 1 and self._really_crosses(point)
            return "transcritical" if crosses else None
        far = self._reduced(point, 1.1 * distance, 0)
        if near is None or far is None:
            return None
        power = float(mpmath.log(abs(far / near), 1.1))
        odd = round(power) % 2 == 1 and abs(power - round(power)) < 0.02 and power > 2
        pushed = self._reduced(point, 0, 1e-30) if self.wider is self.orbits.face else 0
        if pushed and abs(pushed) > 1e-50:
            return None if odd else "fold"
        return "pitchfork" if odd else "transcritical"

    def _reduced(self, point: Array, distance: float, shift: float) -> Any:
        """The Lyapunov-Schmidt reduction, at a distance along the eigenvector and a shift in p."""
        free, scale = list(self.wider.free), self.window.scale(point.astype(float))
        along, across = self.directions(point)
        orbits = Orbits(self.wider, self.orbits.period)
        start = point + distance * along
        start[-1] += shift * scale[-1]

        def equations(at: Array) -> list[Any]:
            change = orbits.change(at[:-1])[0][free] - at[-1] * across[free]
            return [*change, (at[:-1] - start).dot(along / scale**2)]

        found = solve(equations, np.append(start, 0), [*free, len(point)], np.append(scale, 1e3))
        return None if found is None else found[-1]

"""A followed branch as plain data, fine enough to draw."""

import numpy as np

from ecosolve.bifurcations.continuation import Sample, Tracer
from ecosolve.bifurcations.results import Branch

_LEAST_PIECES = 60
_MOST_HALVINGS = 30
_CHANGE_OF_STABILITY = 1e-3


def drawn_branch(tracer: Tracer, samples: list[Sample], low: float, high: float) -> Branch:
    """Samples are added where the range is narrow, and around each change of stability."""
    done = [(samples[0], _is_stable(tracer, samples[0]))]
    waiting = [(sample, _is_stable(tracer, sample), 0) for sample in samples[:0:-1]]
    while waiting:
        (last, was_stable), (sample, stable, depth) = done[-1], waiting.pop()
        start, end = sorted((last.point[-1], sample.point[-1]))
        coarse = end - start > (high - low) / _LEAST_PIECES or (
            stable != was_stable
            and tracer.length(sample.point - last.point, last.point) > _CHANGE_OF_STABILITY
        )
        wanted = coarse and start < high and end > low and depth < _MOST_HALVINGS
        if wanted and (middle := tracer.between(last, sample)):
            waiting += [
                (sample, stable, depth + 1),
                (middle, _is_stable(tracer, middle), depth + 1),
            ]
        else:
            done.append((sample, stable))
    return Branch(
        tuple(float(sample.point[-1]) for sample, _ in done),
        tuple(tuple(sample.point[:-1].tolist()) for sample, _ in done),
        tuple(stable for _, stable in done),
        tracer.orbits.period,
    )


def _is_stable(tracer: Tracer, sample: Sample) -> bool:
    face = tracer.orbits.face
    if not face.smooth or not np.isfinite(sample.jacobian).all():
        return False
    eigenvalues = np.linalg.eigvals(sample.jacobian)
    if face.discrete:
        return bool(np.abs(eigenvalues).max() < 1 - 1e-12)
    return bool((eigenvalues.real < -1e-10 * np.abs(eigenvalues)).all())

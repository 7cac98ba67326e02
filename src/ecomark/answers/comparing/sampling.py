"""The points at which formulas are compared. They depend only on the symbols' names."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from hashlib import blake2b

from ecomark.answers.comparing.evaluation import Point
from ecomark.answers.verdict import Key

# The sizes of successive points, in tenths: mostly near 1, where powers stay tame.
_RANGES = (*[(2, 30)] * 8, *[(1, 9)] * 4, *[(0, 1)] * 2, *[(30, 150)] * 4, (200, 9000), (0, 40))
POINTS = len(_RANGES)
_FINENESS = 2**24


@lru_cache(maxsize=8192)
def share(*seed: object) -> Fraction:
    """An arbitrary number between 0 and 1, the same on every machine."""
    digest = blake2b(repr(seed).encode(), digest_size=3).digest()
    return Fraction(int.from_bytes(digest) | 1, _FINENESS)


def is_positive(name: str, key: Key) -> bool:
    # A prime marks a symbol's second copy.
    return name.rstrip("'") in key.positive


def sample(names: Sequence[str], index: int, key: Key, whole: bool = False) -> Point:
    """The first eight points give any three neighbouring symbols every pattern of signs."""
    point = {}
    for rank, name in enumerate(names):
        size = _size(name, index, whole or name.rstrip("'") in key.integers)
        negative = index >> rank & 1 if index < 8 and rank < 3 else share(name, index, "-") < 0.5
        point[name] = -size if index and negative and not is_positive(name, key) else size
    return point


def samples(names: Sequence[str], key: Key) -> Iterator[Point]:
    """Arbitrary points, then whole ones, where such things as (-2)^n have a value."""
    yield from (sample(names, index, key) for index in range(POINTS))
    yield from (sample(names, index, key, whole=True) for index in range(8))


@lru_cache(maxsize=8192)
def _size(name: str, index: int, whole: bool) -> Fraction:
    if whole:
        return Fraction(1 + (index + 4 * int(share(name, index // 4) * 3) + ord(name[0])) % 12)
    low, high = _RANGES[index % POINTS]
    return (low + (high - low) * share(name, index)) / 10

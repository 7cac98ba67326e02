"""A bound on the work spent on one answer. It counts steps, so every machine agrees on it."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_STEPS_FOR_AN_ANSWER = 300_000


class Undecided(Exception):
    """The comparison cannot be settled, so a person must look."""


class Ambiguous(Undecided):
    """Whether the answer is right depends on what was meant. The message is feedback."""


class Effort:
    def __init__(self) -> None:
        self._left = _STEPS_FOR_AN_ANSWER

    def spend(self, steps: int) -> None:
        self._left -= steps
        if self._left < 0:
            raise Undecided("it takes too much work")


_CURRENT: ContextVar[Effort] = ContextVar("effort")


def current_effort() -> Effort:
    return _CURRENT.get(None) or Effort()


@contextmanager
def bounded_effort() -> Iterator[None]:
    token = _CURRENT.set(Effort())
    try:
        yield
    finally:
        _CURRENT.reset(token)

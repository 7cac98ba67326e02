"""A result with its working, as data."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from ecosolve.figure import Figure, Gallery

T_co = TypeVar("T_co", covariant=True)
U = TypeVar("U")


@dataclass(frozen=True)
class Table:
    """A small table. Cells may hold `$inline mathematics$`."""

    header: Sequence[str]
    rows: Sequence[Sequence[str]]


# A string is one paragraph of plain text with `$inline$` and `$$displayed$$` LaTeX and
# `**bold**` words. A dollar sign is written `\$`.
Step = str | Table | Figure | Gallery


class Worked(Generic[T_co]):
    """A `value` and the `steps` that lead to it.

    The steps are written only when read, since sheets and marking need the value alone.
    """

    def __init__(self, value: T_co, explain: Callable[[], Iterable[Step]] = tuple) -> None:
        self.value = value
        self._explain = explain

    @property
    def steps(self) -> tuple[Step, ...]:
        return tuple(self._explain())

    def map(self, convert: Callable[[T_co], U]) -> "Worked[U]":
        """The same working, for a value taken from this one."""
        return Worked(convert(self.value), self._explain)

    def then(self, solve: Callable[[T_co], "Worked[U]"]) -> "Worked[U]":
        """The result of a further step on this value, with the working of both."""
        following = solve(self.value)
        return Worked(following.value, lambda: (*self.steps, *following.steps))

    def __repr__(self) -> str:
        return f"Worked({self.value!r})"

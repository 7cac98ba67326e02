"""One part of an exercise."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Required, TypedDict, Unpack

from ecomark.authoring.kinds import Answer
from ecomark.authoring.names import Function, arguments, canonical


class PartOptions(TypedDict, total=False):
    """See `Part`."""

    marks: Required[float]
    ask: Required[str]
    why: str
    hint: str
    figure: Function
    check: Function | str
    slips: Mapping[str, Function]
    accept: Function
    keep: str
    usually_same: str


@dataclass(frozen=True, eq=False)
class Part:
    """Its functions ask for parameters, values and earlier parts by naming them as arguments.

    A `check`, slip or `accept` that names this very part is given an answer to it, and says yes or
    no. Otherwise a check gives the answer by another route, and a slip gives the wrong answer.
    """

    name: str
    # Both None for a part that a person marks.
    answer: Answer | None
    solve: Function | None
    marks: float
    ask: str
    # The worked solution's own words. A solver's steps follow them, or stand at `{{ working }}`.
    why: str = ""
    hint: str = ""
    figure: Function | None = None
    # An independent numerical route for `ecomark verify`, or the reason why none exists.
    check: Function | str | None = None
    # The feedback for each usual slip, in plain text, and how to recognise it.
    slips: Mapping[str, Function] = field(default_factory=dict)
    # For a question with many right answers: whether the student's is one.
    accept: Function | None = None
    # Drawn parameters that stay symbols in this part, besides those that the answer may use.
    keep: str = ""
    # Why one answer is right in most variants, where that is intended.
    usually_same: str = ""
    rubric: Sequence[str] = ()
    # For a shared part: what this exercise calls the things that the part asks for.
    using: Mapping[str, str] = field(default_factory=dict)

    def local(self, name: str) -> str:
        return canonical(self.using.get(name, name))

    def needs(self, function: Function) -> tuple[str, ...]:
        return tuple(self.local(name) for name in arguments(function))

    def judges(self, function: Function) -> bool:
        return self.name in self.needs(function)


def shared(answer: Answer, **options: Unpack[PartOptions]) -> Callable[[Function], Part]:
    """Make a function into a part that any exercise can `add`."""
    return lambda solve: Part(canonical(solve.__name__), answer, solve, **options)

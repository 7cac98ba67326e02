"""A variant as students meet it: plain data, from which sheets and solutions are laid out."""

from dataclasses import dataclass

from ecomark.answers.verdict import Key
from ecosolve.working import Step


@dataclass(frozen=True)
class PosedPart:
    # The part's name in its exercise. It outlasts rewording, so stored records use it.
    name: str
    marks: float
    ask: tuple[Step, ...]
    # What the answer box wants, with `$inline mathematics$`: "an expression in $E$".
    form: str
    # None for a sketch or an explanation, which a person marks.
    key: Key | None


@dataclass(frozen=True)
class Question:
    title: str
    intro: tuple[Step, ...]
    parts: tuple[PosedPart, ...]


@dataclass(frozen=True)
class SolvedPart:
    name: str
    steps: tuple[Step, ...]
    # The final answer as a paragraph; empty where the steps are themselves the model answer.
    answer: str
    # What earns the marks, for a part that a person marks.
    rubric: tuple[str, ...] = ()


@dataclass(frozen=True)
class Solution:
    parts: tuple[SolvedPart, ...]
    # What it all means for the population.
    closing: tuple[Step, ...]

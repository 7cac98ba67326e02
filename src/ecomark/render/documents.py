"""What the renderer is given. All text about people is shown as it is, never as markup."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from ecomark.authoring.posed import Question, Solution

Paper = Literal["a4", "letter"]
Format = Literal["pdf", "html"]


@dataclass(frozen=True)
class Heading:
    title: str
    student_id: str
    student_name: str = ""
    course: str = ""
    due: str = ""
    # The lecturer's words: paragraphs parted by blank lines, which may hold `$mathematics$`.
    instructions: str = ""
    paper: Paper = "a4"


@dataclass(frozen=True)
class Sheet:
    """Questions are numbered 1, 2... and their parts lettered a, b...; so are the fields: "1a"."""

    heading: Heading
    questions: Sequence[Question]
    # The value of the hidden field `ecomark-sheet`.
    token: str


@dataclass(frozen=True)
class Solutions:
    heading: Heading
    questions: Sequence[Question]
    solutions: Sequence[Solution]
    # Shown prominently under the heading, such as that an exercise changed after it was issued.
    notes: Sequence[str] = ()


@dataclass(frozen=True)
class MarkedPart:
    status: str
    # None while a person has yet to decide.
    marks: float | None
    max: float
    response: str
    read_as: str
    feedback: str
    # What the lecturer changed or wrote, if anything.
    comment: str = ""


@dataclass(frozen=True)
class Feedback:
    worked: Solutions
    # By part label.
    parts: Mapping[str, MarkedPart]
    total: float | None
    max: float

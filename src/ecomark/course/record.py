"""What was issued: each student's parameters, reference answers and marks. Plain data."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal

from ecomark.answers.verdict import Key
from ecomark.course.filenames import is_safe_stem
from ecomark.course.submission import Expected, Student
from ecomark.errors import EcomarkError, suggestion

Repeats = Literal["latest", "first", "best"]


@dataclass(frozen=True)
class Cover:
    """The words at the head of every sheet. Changing them changes no question."""

    title: str = "Problem sheet"
    course: str = ""
    instructions: str = ""
    due: str = ""
    paper: Literal["a4", "letter"] = "a4"


@dataclass(frozen=True)
class Request:
    """One question as the lecturer asked for it: by exercise, topic, pool or model."""

    exercise: str = ""
    topic: str = ""
    pool: tuple[str, ...] = ()
    model: dict[str, Any] = field(default_factory=dict)
    # For the whole question, or for each part.
    marks: float | tuple[float, ...] | None = None
    ranges: dict[str, Any] = field(default_factory=dict)

    @property
    def substance(self) -> "Request":
        """The request without its wording, which may change after the sheets are issued."""
        model = {key: value for key, value in self.model.items() if key not in ("story", "title")}
        return replace(self, model=model)


@dataclass(frozen=True)
class SetQuestion:
    """One question, as set for the whole class."""

    request: Request
    # The id of the exercise that was chosen; empty for a model question.
    exercise: str
    title: str
    # Of the code that gave the stored answers.
    fingerprint: str
    # Whether the exercise came from one of the lecturer's folders.
    own: bool = False


@dataclass(frozen=True)
class IssuedPart:
    label: str
    name: str
    marks: float
    # None for a part that a person marks.
    key: Key | None


@dataclass(frozen=True)
class IssuedQuestion:
    variant: dict[str, Any]
    parts: tuple[IssuedPart, ...]

    @property
    def keys(self) -> dict[str, Key]:
        return {part.name: part.key for part in self.parts if part.key}


@dataclass(frozen=True)
class IssuedSheet:
    student: Student
    # The name, without its ending, of this student's files.
    file: str
    token: str
    questions: tuple[IssuedQuestion, ...]

    @property
    def parts(self) -> list[IssuedPart]:
        return [part for question in self.questions for part in question.parts]

    def part(self, label: str) -> IssuedPart:
        for part in self.parts:
            if part.label == label:
                return part
        raise EcomarkError(f"The sheet of {self.student.id} has no part {label}.")


@dataclass(frozen=True)
class Record:
    id: str
    seed: str
    cover: Cover
    questions: tuple[SetQuestion, ...]
    by_hand: bool = False
    repeats: Repeats = "latest"
    # Each of the lecturer's folders, as the places to look for it: relative to the record first.
    exercise_folders: tuple[tuple[str, ...], ...] = ()
    students: tuple[IssuedSheet, ...] = field(kw_only=True)

    def __post_init__(self) -> None:
        for sheet in self.students:
            if len(sheet.questions) != len(self.questions):
                raise ValueError(f"student {sheet.student.id} has the wrong number of questions")
            if not is_safe_stem(sheet.file):
                raise ValueError(f"student {sheet.student.id} has an unusable file name")

    @cached_property
    def labels(self) -> list[str]:
        """Every part's label, in order."""
        found = {part.label for sheet in self.students for part in sheet.parts}
        return sorted(found, key=lambda label: (len(label), label))

    @property
    def expected(self) -> Expected:
        return Expected(
            students=[sheet.student for sheet in self.students],
            parts=self.labels,
            sheets={sheet.token: sheet.student.id for sheet in self.students},
        )

    @cached_property
    def _by_id(self) -> dict[str, IssuedSheet]:
        return {sheet.student.id: sheet for sheet in self.students}

    def sheet_of(self, name: str) -> IssuedSheet:
        """The sheet of the student with this id or, failing that, this username or email."""
        by_id = self._by_id
        if name in by_id:
            return by_id[name]
        matches = [sheet for sheet in self.students if _goes_by(sheet.student, name)]
        if len(matches) == 1:
            return matches[0]
        raise EcomarkError(f"No sheet was issued to student '{name}'.{suggestion(name, by_id)}")

    def sheets_of(self, names: Sequence[str]) -> list[IssuedSheet]:
        """The sheets of those named, each once; everybody's if none are."""
        sheets = map(self.sheet_of, names) if names else self.students
        return list({sheet.file: sheet for sheet in sheets}.values())

    def label_of(self, name: str) -> str:
        """The label of the part that a person wrote as `1a`, `1(a)` or `Q1A`."""
        label = "".join(filter(str.isalnum, name.lower())).removeprefix("q")
        if label not in self.labels:
            raise EcomarkError(f"There is no part '{name}'. They are {', '.join(self.labels)}.")
        return label


def _goes_by(student: Student, name: str) -> bool:
    names = (student.id, student.username, student.email, *student.aliases)
    return name.strip().casefold() in {known.casefold() for known in names if known}

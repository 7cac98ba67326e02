"""Students, and what they hand in, as plain data."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Student:
    id: str
    name: str = ""
    email: str = ""
    username: str = ""
    # Further identifiers from the roster, such as a learning platform's own number.
    aliases: tuple[str, ...] = ()


@dataclass(frozen=True)
class Expected:
    """What a reader of submissions knows of the issued assignment."""

    students: Sequence[Student]
    # Part labels in order: "1a", "1b"...
    parts: Sequence[str]
    # The value of each sheet's hidden field, and the id of the student it was issued to.
    sheets: Mapping[str, str]


@dataclass(frozen=True)
class Submission:
    """One attempt by one student. Parts that the file does not mention are absent."""

    student: str
    # Where it came from, for people: "late.zip/ada/sheet.pdf" or "form.csv, row 4".
    source: str
    answers: Mapping[str, str]
    # Parts whose text may not be what was typed, and why. A person must look at them.
    doubts: Mapping[str, str] = field(default_factory=dict)
    # When it was handed in (ISO 8601), where the file itself says.
    submitted: str | None = None
    # The resolved path of its file, then "/member" inside a zip. A corrected copy has the same.
    file: str = ""


@dataclass(frozen=True)
class Problem:
    """Something handed in that could not be used, with the cause and the fix."""

    source: str
    message: str
    # Those whose work it may be. They are held for review rather than given zero.
    students: tuple[str, ...] = ()
    # Whatever answers could be read, so that a person can give them to the right student.
    answers: Mapping[str, str] = field(default_factory=dict)
    # As for a submission.
    file: str = ""


@dataclass
class Intake:
    submissions: list[Submission] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)

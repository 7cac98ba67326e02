"""A class's marks: the one result from which every table, page and export is made."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from ecomark.answers.verdict import Status
from ecomark.course.decisions import Override
from ecomark.course.record import Record
from ecomark.course.submission import Problem, Student


@dataclass(frozen=True)
class PartMark:
    label: str
    status: Status | Literal["void"]
    # The marks so far; None where there is no work from this student to mark.
    marks: float | None
    max: float
    response: str = ""
    read_as: str = ""
    feedback: str = ""
    override: Override | None = None
    # Whether `response` may not be what the student meant. `feedback` then addresses the lecturer.
    doubted: bool = False
    # Whether it is pending only because a file that may hold the answer could not be used.
    held: bool = False

    @property
    def pending(self) -> bool:
        """Whether a person has yet to decide, so that `marks` must not be shown as final."""
        return self.status == "review"

    @property
    def needs_a_look(self) -> bool:
        """An unreadable answer earns nothing, unless a person can make it out."""
        return self.status in ("review", "unreadable")

    @property
    def stale(self) -> bool:
        """Whether the answer that the lecturer judged has since been replaced."""
        return self.override is not None and self.override.judged != self.response

    @property
    def note(self) -> str:
        """What the lecturer changed or wrote, as a sentence or two; empty if nothing."""
        if self.override is None:
            return ""
        reading, marks = self.override.reading, self.override.marks
        sentences = [
            "" if reading is None else f"The lecturer read this as: {reading or '(blank)'}.",
            "" if marks is None else f"The lecturer gave {marks:g}.",
            self.override.comment,
            f"That was for an earlier answer: {self.override.judged or '(blank)'}." * self.stale,
        ]
        return " ".join(filter(None, sentences))


@dataclass(frozen=True)
class StudentMarks:
    student: Student
    # "review" while a part is pending, or a problem file may be this student's.
    status: Literal["marked", "review", "missing"]
    parts: tuple[PartMark, ...]
    # Where the answers that count came from.
    sources: tuple[str, ...] = ()

    @property
    def total(self) -> float | None:
        """The marks so far; None where there is no work to mark."""
        marks = [part.marks for part in self.parts if part.marks is not None]
        return round(sum(marks), 2) if marks else None

    @property
    def max(self) -> float:
        return round(sum(part.max for part in self.parts), 2)

    @property
    def pending(self) -> float:
        """What the parts that await a decision are worth."""
        return round(sum(part.max for part in self.parts if part.pending), 2)


@dataclass(frozen=True)
class ClassMarks:
    record: Record
    # In the order of `record.students`.
    students: tuple[StudentMarks, ...]
    # Files that nobody has settled, by the reference that `ecomark review` shows.
    problems: Mapping[str, Problem]
    # Warnings for the lecturer, such as that an exercise has changed.
    notes: tuple[str, ...] = ()

    @property
    def queue(self) -> list[tuple[Student, PartMark]]:
        """The answers that a person should look at."""
        return [(student, part) for student, part in self.unsettled if not part.held]

    @property
    def unsettled(self) -> list[tuple[Student, PartMark]]:
        """The queue, with the parts that wait on a file, in case that has to be marked by hand."""
        return [
            (marked.student, part)
            for marked in self.students
            for part in marked.parts
            if part.needs_a_look
        ]

    def find(self, name: str, part: str) -> tuple[Student, PartMark]:
        """One answer, by what a person calls the student and the part."""
        sheet = self.record.sheet_of(name)
        position = sheet.parts.index(sheet.part(self.record.label_of(part)))
        marked = next(m for m in self.students if m.student.id == sheet.student.id)
        return marked.student, marked.parts[position]

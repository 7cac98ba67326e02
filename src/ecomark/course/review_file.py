"""The review queue as a table for the lecturer to fill in."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from ecomark.course.marks import ClassMarks, PartMark
from ecomark.course.marksheet import csv_bytes
from ecomark.course.storage import digest
from ecomark.course.tables import Table, read_table
from ecomark.errors import EcomarkError

_SHOWN = ("reference", "student", "name", "part", "max", "typed", "key", "reason")
_TO_FILL = ("read_as", "marks", "comment", "assign_to")


@dataclass(frozen=True)
class Ruling:
    """A decision on one answer. Whatever is None is left as it is."""

    student: str
    part: str
    reading: str | None = None
    marks: float | None = None
    comment: str | None = None
    # The reference of the answer that the lecturer was shown, if that was some time ago.
    seen: str | None = None


@dataclass(frozen=True)
class Settlement:
    """A decision on a problem file: whose it is, or None to dismiss it."""

    reference: str
    student: str | None


def answer_reference(student_id: str, part: PartMark) -> str:
    """Names an answer in a way that a spreadsheet cannot damage, as it can an id or a fraction."""
    return "a" + digest(student_id, part.label, part.response, length=11)


def read_marks(text: str) -> float:
    try:
        return float(text.replace(",", "."))
    except ValueError:
        raise EcomarkError(f"'{text}' is not a number of marks, such as 1.5.") from None


def review_table(marks: ClassMarks) -> bytes:
    rows: list[list[str]] = []
    for student, part in marks.unsettled:
        key = marks.record.sheet_of(student.id).part(part.label).key
        identity = [answer_reference(student.id, part), student.id, student.name, part.label]
        reason = f"{part.feedback} {part.note}".strip()
        rows.append(
            [*identity, f"{part.max:g}", part.response, key.expected if key else "", reason]
        )
    for reference, problem in marks.problems.items():
        whose = " ".join(problem.students)
        rows.append([reference, whose, "", "file", "", problem.source, "", problem.message])
    return csv_bytes([_SHOWN + _TO_FILL, *(row + [""] * len(_TO_FILL) for row in rows)])


def read_review_table(path: Path, marks: ClassMarks) -> Iterator[tuple[str, Ruling | Settlement]]:
    """Each row that has been filled in, with its place."""
    table = read_table(path)
    top, columns = _headings(table, path)
    answers = {
        answer_reference(marked.student.id, part): (marked.student.id, part.label)
        for marked in marks.students
        for part in marked.parts
    }
    for row in range(top + 1, len(table.rows)):
        place = f"{path}, row {row + 1}"
        try:
            decision = _decision(_cells(table, row, columns), answers)
        except EcomarkError as error:
            raise EcomarkError(f"{place}: {error} Nothing was recorded.") from None
        if decision:
            yield place, decision


def _headings(table: Table, path: Path) -> tuple[int, dict[str, int]]:
    for row, cells in enumerate(table.rows):
        names = [cell.strip().lower().replace(" ", "_") for cell in cells]
        if {"student", "part"} <= set(names) and set(_TO_FILL) & set(names):
            return row, {name: names.index(name) for name in _SHOWN + _TO_FILL if name in names}
    raise EcomarkError(
        f"{path}: it needs the headings student and part, with read_as, marks or comment."
        " `ecomark review` with --write makes such a file."
    )


def _cells(table: Table, row: int, columns: Mapping[str, int]) -> dict[str, str]:
    cells = dict.fromkeys(_SHOWN + _TO_FILL, "")
    cells.update((name, table.cell(row, column)) for name, column in columns.items())
    if "read_as" in columns:
        typed = table.typed(row, columns["read_as"])
        if typed.doubt:
            raise EcomarkError(f"{typed.doubt} Type the reading again, in brackets.")
        cells["read_as"] = typed.text
    return cells


def _decision(
    cells: Mapping[str, str], answers: Mapping[str, tuple[str, str]]
) -> Ruling | Settlement | None:
    reference, owner = cells["reference"], cells["assign_to"]
    judged = any(cells[name] for name in ("read_as", "marks", "comment"))
    if cells["part"] == "file":
        if cells["read_as"] or cells["marks"]:
            raise EcomarkError("a file takes only assign_to: a student's id, or dismiss.")
        student = None if owner.lower() == "dismiss" else owner
        return Settlement(reference, student) if owner else None
    if owner:
        raise EcomarkError("assign_to is for a file, but this row is an answer.")
    if not judged:
        return None
    student, part = answers.get(reference, (cells["student"], cells["part"]))
    marks = read_marks(cells["marks"]) if cells["marks"] else None
    reading, comment = cells["read_as"] or None, cells["comment"] or None
    return Ruling(student, part, reading, marks, comment, seen=reference or None)

"""A class's marks as CSV and as JSON."""

from collections.abc import Iterable, Sequence
from typing import Any

from ecomark.course.marks import ClassMarks, PartMark, StudentMarks
from ecomark.course.tables import csv_text


def figure(marks: float | None) -> str:
    return "" if marks is None else f"{marks:g}"


def some_of(ids: Sequence[str], most: int = 8) -> str:
    return ", ".join(ids[:most]) + (f" and {len(ids) - most} more" if len(ids) > most else "")


def marks_csv(marks: ClassMarks) -> bytes:
    labels = marks.record.labels
    header = ["student", "name", "status", *labels, "total", "max", "pending", "notes"]
    rows = [_row(marked, labels) for marked in marks.students]
    return csv_bytes([header, *rows])


def csv_bytes(rows: Iterable[Iterable[object]]) -> bytes:
    return excel_bytes(csv_text(rows))


def excel_bytes(text: str) -> bytes:
    # Excel garbles accents unless a byte-order mark tells it the encoding.
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def _row(marked: StudentMarks, labels: list[str]) -> list[str]:
    cells = {part.label: part_cell(part) for part in marked.parts}
    return [
        marked.student.id,
        marked.student.name,
        marked.status,
        *(cells.get(label, "") for label in labels),
        *map(figure, (marked.total, marked.max, marked.pending or None)),
        " ".join(f"{part.label}: {part.note}" for part in marked.parts if part.note),
    ]


def part_cell(part: PartMark) -> str:
    if part.status == "void":
        return "void"
    return "pending" if part.pending else figure(part.marks)


def marks_json(marks: ClassMarks) -> dict[str, Any]:
    students = [
        {
            "id": marked.student.id,
            "name": marked.student.name,
            "status": marked.status,
            "total": marked.total,
            "max": marked.max,
            "pending": marked.pending,
            "sources": marked.sources,
            "parts": [_part_json(part) for part in marked.parts],
        }
        for marked in marks.students
    ]
    return {"students": students, "problems": _problems_json(marks), "notes": marks.notes}


def queue_json(marks: ClassMarks) -> dict[str, Any]:
    answers = [{"student": student.id, **_part_json(part)} for student, part in marks.queue]
    return {"answers": answers, "problems": _problems_json(marks), "notes": marks.notes}


def _part_json(part: PartMark) -> dict[str, Any]:
    override = part.override and {
        "read_as": part.override.reading,
        "marks": part.override.marks,
        "comment": part.override.comment,
        "stale": part.stale,
    }
    return {
        "part": part.label,
        "status": part.status,
        "marks": part.marks,
        "max": part.max,
        "response": part.response,
        "read_as": part.read_as,
        "feedback": part.feedback,
        "override": override,
    }


def _problems_json(marks: ClassMarks) -> list[dict[str, Any]]:
    return [
        {
            "reference": reference,
            "source": problem.source,
            "message": problem.message,
            "students": problem.students,
            "answers": problem.answers,
        }
        for reference, problem in marks.problems.items()
    ]

"""A class's marks as an Excel workbook, in which nobody's text can become a formula."""

import io
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Font, PatternFill
from openpyxl.utils import get_column_letter

from ecomark.course.marks import ClassMarks, PartMark, StudentMarks
from ecomark.course.marksheet import part_cell
from ecomark.terminal import printable

_Row = Sequence[str | float | None]
_LONGEST_TEXT = 32_767
_WIDEST_COLUMN = 60
_PENDING, _DECIDED, _VOID = (PatternFill("solid", rgb) for rgb in ("FFE9A8", "D6E6FA", "E4E4E4"))
_PERSON = ("student", "name", "status")
_ANSWER = (
    "student",
    "part",
    "status",
    "marks",
    "max",
    "typed",
    "read as",
    "key",
    "reason",
    "notes",
)


def marks_workbook(marks: ClassMarks) -> bytes:
    book, labels = Workbook(), marks.record.labels
    book.remove(book.active)
    headings = (*_PERSON, *labels, "total", "max", "percent", "pending", "notes")
    sheet = _add(book, "Marks", headings, (_totals(marked, labels) for marked in marks.students))
    for row, marked in enumerate(marks.students, 2):
        for part in marked.parts:
            if fill := _fill(part):
                sheet.cell(row, headings.index(part.label) + 1).fill = fill
    _add(book, "Answers", _ANSWER, _answers(marks))
    if marks.problems:
        problems = marks.problems.values()
        rows = (
            (problem.source, ", ".join(problem.students), problem.message) for problem in problems
        )
        _add(book, "Files to review", ("file", "whose", "reason"), rows)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def _totals(marked: StudentMarks, labels: Sequence[str]) -> _Row:
    cells = {part.label: _mark(part) for part in marked.parts}
    final = marked.status == "marked" and marked.max
    return (
        *(marked.student.id, marked.student.name, marked.status),
        *map(cells.get, labels),
        *(marked.total, marked.max),
        round(100 * (marked.total or 0) / marked.max, 1) if final else None,
        marked.pending or None,
        " ".join(f"{part.label}: {part.note}" for part in marked.parts if part.note),
    )


def _answers(marks: ClassMarks) -> Iterator[_Row]:
    for marked, sheet in zip(marks.students, marks.record.students, strict=True):
        for part, issued in zip(marked.parts, sheet.parts, strict=True):
            if marked.status != "missing":
                key = issued.key.expected if issued.key else None
                texts = (part.response, part.read_as, key, part.feedback, part.note)
                yield (marked.student.id, part.label, part.status, _mark(part), part.max, *texts)


def _mark(part: PartMark) -> str | float | None:
    return part_cell(part) if part.pending or part.status == "void" else part.marks


def _fill(part: PartMark) -> Any:
    if part.status == "void":
        return _VOID
    return _PENDING if part.needs_a_look else _DECIDED if part.override else None


def _add(book: Any, title: str, headings: Sequence[str], rows: Iterable[_Row]) -> Any:
    sheet = book.create_sheet(title)
    widths = [0] * len(headings)
    for row, values in enumerate([headings, *rows], 1):
        for at, value in enumerate(values):
            if value not in (None, ""):
                _put(sheet.cell(row, at + 1), value)
                widths[at] = max(widths[at], len(str(value)))
    for column, width in enumerate(widths, 1):
        sheet.cell(1, column).font = Font(bold=True)
        sheet.column_dimensions[get_column_letter(column)].width = min(width + 4, _WIDEST_COLUMN)
    sheet.freeze_panes = "B2"
    sheet.auto_filter.ref = sheet.dimensions
    return sheet


def _put(cell: Any, value: str | float | None) -> None:
    if not isinstance(value, str):
        cell.value = value
        return
    cell.value = printable(value)[:_LONGEST_TEXT]
    # The type keeps it text on opening, and the format keeps it so when the cell is edited.
    cell.data_type, cell.number_format = "s", "@"

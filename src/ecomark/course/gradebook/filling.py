"""Putting each student's mark in their row, and accounting for every row that gets none."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from pathlib import Path

from ecomark.course.gradebook.columns import GradeColumn, grade_column, number_in
from ecomark.course.intake.directory import Directory
from ecomark.course.marks import ClassMarks, StudentMarks
from ecomark.course.marksheet import excel_bytes
from ecomark.course.roster import find_people
from ecomark.course.tables.delimited import rewritten, written
from ecomark.course.tables.identity import Header
from ecomark.course.tables.limits import FileError, read_bytes
from ecomark.course.tables.reader import tables_in
from ecomark.course.tables.table import Table
from ecomark.errors import EcomarkError

_EXCUSED = ("ex", "excused", "exempt", "n/a")


@dataclass(frozen=True)
class Filled:
    content: bytes
    # Platforms take no workbooks back, so a workbook is filled in as CSV.
    was_workbook: bool
    heading: str
    count: int
    # Sentences for the lecturer: how marks were scaled, and who got none and why.
    notes: list[str]


def fill_gradebook(
    path: Path,
    marks: ClassMarks,
    column_name: str | None = None,
    id_column: str | None = None,
    out_of: float | None = None,
) -> Filled:
    header = find_people(tables_in(str(path), read_bytes(path)), id_column)
    column = grade_column(header, column_name, marks.record.cover.title)
    out_of = out_of or column.out_of
    rows, strangers = _rows_by_student(header, marks, by_id_alone=id_column is not None)
    comma = column.uses_decimal_comma
    cells: dict[int, str] = {}
    remarks: dict[str, list[str]] = defaultdict(list)
    for marked in marks.students:
        id = marked.student.id
        if obstacle := _obstacle(marked, rows[id], column):
            remarks[obstacle].append(id)
            continue
        (row,), mark = rows[id], _scaled(marked, out_of)
        cells[row] = mark.replace(".", ",") if comma else mark
        if number_in(column.cell(row)) not in (None, float(mark)):
            remarks["Replaced an earlier mark"].append(f"{id} (was {column.cell(row)})")
    remarks["Left alone, as the row is not clearly any one student's"] = strangers
    notes = [f"{remark}: {', '.join(who)}." for remark, who in remarks.items() if who]
    return Filled(
        _content(header.table, column.index, cells),
        header.table.layout is None,
        column.heading,
        len(cells),
        [*_scaling_notes(marks, out_of), *notes],
    )


def _rows_by_student(
    header: Header, marks: ClassMarks, by_id_alone: bool
) -> tuple[dict[str, list[int]], list[str]]:
    """Each student's rows, and a description of every other row."""
    directory = Directory([marked.student for marked in marks.students])
    rows: dict[str, list[int]] = defaultdict(list)
    strangers, zeros_kept = [], header.keeps_zeros
    for row in header.body():
        # A platform's own number for a stranger may equal a student's id, so it comes last.
        identifiers = header.values(row, "id")
        if not by_id_alone:
            identifiers = header.values(row, "id", "username", "email")
            identifiers = identifiers or header.values(row, "alias")
        match = directory.match(identifiers, header.name(row), zeros_kept)
        if match.fault:
            strangers.append(f"row {row + 1} ({header.name(row) or ' '.join(identifiers)})")
        else:
            header.check_width(row)
            rows[match.students[0]].append(row)
    if not rows:
        cause = "No row has the id, username or email of a student who was issued a sheet."
        fix = "Check that it is this class's download, or name the ids with --id-column."
        raise FileError(header.table.source, f"{cause} {fix}")
    return rows, strangers


def _obstacle(marked: StudentMarks, rows: list[int], column: GradeColumn) -> str:
    """Why a student's mark is not filled in; empty if it is."""
    if marked.status == "missing":
        return "Left as it was, as nothing was handed in"
    if len(rows) != 1:
        return f"Not filled in, as the file has {'several rows' if rows else 'no row'} for"
    if marked.status == "review":
        return "Left as it was, as the mark awaits `ecomark review`"
    if column.cell(rows[0]).casefold() in _EXCUSED:
        return "Left as it was, as the platform has them excused"
    if column.is_locked(rows[0]):
        return "Left as it was, as the platform says that the grade cannot be changed"
    return ""


def _scaled(marked: StudentMarks, out_of: float | None) -> str:
    if not marked.max:
        raise EcomarkError("Every part is void, so there is no mark to fill in.")
    total, most, scale = (Decimal(str(n)) for n in (marked.total, marked.max, out_of or marked.max))
    mark = (total * scale / most).quantize(Decimal("0.01"), ROUND_HALF_UP)
    return f"{mark.normalize():f}"


def _scaling_notes(marks: ClassMarks, out_of: float | None) -> Iterator[str]:
    for most in sorted({marked.max for marked in marks.students}):
        if out_of is None:
            yield (
                f"The marks are out of {most:g}, and the file does not say what its column is"
                " out of. If that differs, give it with --out-of."
            )
        elif out_of != most:
            yield f"The marks were scaled from a maximum of {most:g} to one of {out_of:g}."


def _content(table: Table, column: int, cells: dict[int, str]) -> bytes:
    if table.layout:
        return rewritten(table.layout, column, cells)
    width = max(map(len, table.rows))
    rows = [row + [""] * (width - len(row)) for row in table.rows]
    for row, text in cells.items():
        rows[row][column] = text
    # A lone dash runs nothing, and Moodle must find it as it wrote it: it means no mark.
    lines = (",".join(cell if cell == "-" else written(cell) for cell in row) for row in rows)
    return excel_bytes("".join(f"{line}\n" for line in lines))

"""Reading a class list, as a lecturer or a learning platform wrote it."""

import re
from pathlib import Path

from ecomark.course.submission import Student
from ecomark.course.tables.headings import Role
from ecomark.course.tables.identity import IDENTIFYING, Header, column_named, headers
from ecomark.course.tables.limits import FileError, read_bytes
from ecomark.course.tables.reader import tables_in
from ecomark.course.tables.table import Table
from ecomark.errors import suggestion

_ROUNDED = re.compile(r"\d[.,]\d+E\+\d\d", re.IGNORECASE)


def read_roster(path: Path, id_column: str | None = None) -> list[Student]:
    """The students in file order. Each has an id that no other has, whatever its letter case."""
    header = find_people(tables_in(str(path), read_bytes(Path(path))), id_column)
    students: dict[str, tuple[int, Student]] = {}
    for row in header.body():
        if _is_note(header, row):
            continue
        student = _student(header, row, only_id=id_column is not None)
        earlier, _ = students.setdefault(student.id.casefold(), (row, student))
        if earlier != row:
            cause = f"Rows {earlier + 1} and {row + 1} have the duplicate id '{student.id}'."
            raise FileError(str(path), f"{cause} Give each student one row and their own id.")
    if not students:
        raise FileError(str(path), "There are no students under the headings. Add a row for each.")
    return [student for _, student in students.values()]


def find_people(tables: list[Table], id_column: str | None) -> Header:
    """The heading row of the first table that lists people."""
    for table in tables:
        candidates = [
            header
            for header in headers(table, id_column)
            if header.identifies
            and (id_column is None or column_named(header.headings, id_column) is not None)
        ]
        if candidates:
            # A title such as "Students" or "ID: ECO201" matches fewer headings than the real row.
            return max(candidates, key=lambda header: sum(map(len, header.columns.values())))
    widest = max(headers(tables[0]), key=lambda header: sum(map(bool, header.headings)))
    found = f"Row {widest.row + 1} has: {', '.join(filter(None, widest.headings))[:300]}."
    if id_column is None:
        cause = "No column is headed as an id, username or email."
        fix = " Add a heading row such as 'id,name', or name the column with --id-column."
    else:
        cause, fix = f"No column is headed '{id_column}'.", suggestion(id_column, widest.headings)
    raise FileError(tables[0].source, f"{cause} {found}{fix}")


def _is_note(header: Header, row: int) -> bool:
    """Whether a row is a comment or a count under the list, rather than a student."""
    cells = [cell.strip() for cell in header.table.rows[row] if cell.strip()]
    if re.fullmatch(r"(?:grand )?totals?:?|count:?", cells[0], re.IGNORECASE):
        return True
    return len(cells) == 1 and bool(re.match(r"# |\(?\d+ (?:rows|students|records)", cells[0]))


def _student(header: Header, row: int, only_id: bool) -> Student:
    def first(role: Role) -> str:
        return next(iter(header.values(row, role)), "")

    source = f"{header.table.source}, row {row + 1}"
    header.check_width(row)
    identifiers = header.values(row, *IDENTIFYING)
    if not identifiers or (only_id and not first("id")):
        who = f"'{header.name(row)}'" if header.name(row) else "This row"
        raise FileError(source, f"{who} has no id. Fill it in, or delete the row.")
    id = identifiers[0]
    if _ROUNDED.fullmatch(id):
        cause = f"A spreadsheet has rounded the id to {id}."
        raise FileError(source, f"{cause} Download the list again and use it without saving it.")
    username, email = first("username"), first("email")
    aliases = dict.fromkeys(other for other in identifiers if other not in (id, username, email))
    return Student(id, _name(header, row), email, username, tuple(aliases))


def _name(header: Header, row: int) -> str:
    layout = header.table.layout
    overflow = header.table.rows[row][len(header.headings) :] if layout else []
    return ", ".join([header.name(row), *(cell.strip() for cell in overflow if cell.strip())])

"""Tables of answers: long (a row for each answer) or wide (a row for each attempt)."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from ecomark.course.intake.collector import Attempt, Collector
from ecomark.course.intake.columns import AnswerColumns, answer_columns
from ecomark.course.intake.directory import Match
from ecomark.course.intake.labels import part_in
from ecomark.course.intake.times import Times
from ecomark.course.submission import Problem
from ecomark.course.tables.damage import Typed
from ecomark.course.tables.headings import heading_key
from ecomark.course.tables.identity import IDENTIFYING, Header, headers
from ecomark.course.tables.table import Table

_TIMES = ("completiontime", "completed", "timestamp", "submitted", "submittedat", "time", "date")
_UNFINISHED = ("in progress", "never submitted", "overdue")
_SHIFTED = "The row has more cells than there are headings, so an answer may be cut or misplaced."
_UNORDERED = "The times do not show which row is the later (is 1/2 in January or February?)"


def read_answer_table(
    source: str, table: Table, collector: Collector, id_column: str | None
) -> bool:
    """Collect a table's answers. False if it has no headings that a table of answers would."""
    parts = collector.expected.parts
    for header in headers(table, id_column):
        if "part" in header.columns and "answer" in header.columns:
            _read_long(_Rows(source, header, collector))
            return True
        columns = answer_columns(header.headings, parts)
        # Without a student column, a line of a text file could pass for headings.
        if columns and (header.identifies or "name" in header.columns or columns.are_bare):
            _read_wide(_Rows(source, header, collector), columns)
            return True
    return False


class _Rows:
    """Who each row of a table belongs to, and when it was handed in."""

    def __init__(self, source: str, header: Header, collector: Collector) -> None:
        self.source, self.header, self.collector = source, header, collector
        self.table = header.table
        self.body = list(header.body())
        self.keys = [heading_key(heading) for heading in header.headings]
        self.width = max(at for at, heading in enumerate(header.headings) if heading) + 1
        self._zeros_kept = header.keeps_zeros
        time = next((self.keys.index(key) for key in _TIMES if key in self.keys), None)
        cells = {} if time is None else {row: self.table.cell(row, time) for row in self.body}
        self.times = Times(cells)
        if not self.body:
            collector.problem(source, "There are no rows under the headings. Download it again.")

    def place(self, row: int) -> str:
        return f"{self.source}, row {row + 1}"

    def student(self, row: int) -> Match:
        header, collector = self.header, self.collector
        if not header.identifies and not header.name(row):
            return collector.clues.identify()
        identifiers = header.values(row, *IDENTIFYING)
        match = collector.directory.match(identifiers, header.name(row), self._zeros_kept)
        return collector.claimed(match)

    def by_student(self, rows: Iterable[int]) -> list[tuple[Match, list[int]]]:
        groups: dict[tuple[Match, str], list[int]] = defaultdict(list)
        for row in rows:
            match = self.student(row)
            # Strangers are kept apart by name, so that each can be given to the right student.
            groups[match, self.header.name(row) if match.fault else ""].append(row)
        return [(match, own) for (match, _), own in groups.items()]

    def overflow(self, row: int) -> list[str]:
        """The cells beyond the last heading, up to the last one that holds anything."""
        cells = self.table.rows[row][self.width :]
        while cells and not cells[-1].strip():
            cells.pop()
        return cells


def _read_wide(rows: _Rows, columns: AnswerColumns) -> None:
    collector = rows.collector
    if "total" in rows.keys and "max" in rows.keys:
        cause = "This is a table of marks, not of answers. Move it out of what you are marking."
        collector.problem(rows.source, cause)
        return
    if fault := columns.fault(rows.header):
        students = dict.fromkeys(id for row in rows.body for id in rows.student(row).students)
        collector.intake.problems.append(Problem(rows.source, fault, tuple(students)))
    state = next((rows.keys.index(key) for key in ("state", "status") if key in rows.keys), None)
    attempts: dict[int, Attempt] = {}
    for row in rows.body:
        attempt = columns.read(rows.table, row)
        attempt.submitted = rows.times.stated(row)
        if rows.overflow(row):
            attempt.doubt(list(attempt.answers), _SHIFTED)
        if state is not None and rows.table.cell(row, state).casefold() in _UNFINISHED:
            if not any(attempt.answers.values()):
                continue
            attempt.doubt(list(attempt.answers), "The attempt was not submitted. Does it count?")
        attempts[row] = attempt
    for match, own in rows.by_student(attempts):
        order = rows.times.in_order(own)
        if order is None and not match.fault:
            _doubt_rivals([attempts[row] for row in own])
        for row in order or own:
            collector.accept(rows.place(row), match, attempts[row])


def _read_long(rows: _Rows) -> None:
    for match, own in rows.by_student(rows.body):
        order = rows.times.in_order(own)
        attempts = _attempts(rows, order or own)
        if order is None:
            _doubt_rivals([attempt for _, attempt in attempts])
        for row, attempt in attempts:
            rows.collector.accept(rows.place(row), match, attempt)


def _doubt_rivals(attempts: list[Attempt]) -> None:
    """Send to review each part on which attempts in an unknown order disagree."""
    for part in {part for attempt in attempts for part in attempt.answers}:
        givers = [attempt for attempt in attempts if attempt.answers.get(part)]
        texts = dict.fromkeys(f"'{attempt.answers[part][:200]}'" for attempt in givers)
        for attempt in givers if len(texts) > 1 else ():
            attempt.doubt([part], f"{_UNORDERED}, and the rows say {' and '.join(texts)}.")


def _attempts(rows: _Rows, own: list[int]) -> list[tuple[int, Attempt]]:
    """One student's rows. A part given again makes a further attempt, in which the rest stand."""
    attempts = [(own[0], Attempt())]
    given: set[str] = set()
    for row in own:
        part, typed = _part(rows, row), _long_answer(rows, row)
        attempt = attempts[-1][1]
        if part not in rows.collector.expected.parts:
            typed = Typed("; ".join(filter(None, (attempt.answers.get(part), typed.text)))[:2000])
        elif part in given and attempt.answers[part] != typed.text:
            attempt = replace(attempt, answers={**attempt.answers}, doubts={**attempt.doubts})
            attempts.append((row, attempt))
            given = set()
        given.add(part)
        attempt.answers.pop(part, None)
        attempt.doubts.pop(part, None)
        attempt.add(part, typed)
        attempt.submitted = rows.times.stated(row) or attempt.submitted
    return attempts


def _part(rows: _Rows, row: int) -> str:
    cells = [rows.table.cell(row, at) for at in sorted(rows.header.columns["part"])]
    parts = rows.collector.expected.parts
    # The question's number and the part's letter may have a column each.
    labels = (part_in(text, parts) for text in ["".join(cells), *cells])
    return next(filter(None, labels), " ".join(cells).strip() or "no label")


def _long_answer(rows: _Rows, row: int) -> Typed:
    column, layout = rows.header.columns["answer"][0], rows.table.layout
    typed, overflow = rows.table.typed(row, column), rows.overflow(row)
    if not overflow:
        return typed
    pieces = rows.table.rows[row][column : column + len(overflow) + 1]
    text = (layout.separator if layout else ",").join(pieces).strip()
    # Headings padded with empty cells show that a spreadsheet has been at the pieces since.
    unquoted = layout and not any('"' in cell for cell in layout.cells[row][column:])
    if unquoted and column == len(rows.header.headings) - 1:
        return Typed(text)
    return Typed(text, _SHIFTED)

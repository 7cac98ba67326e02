"""Reading everything that was handed in. No file, however bad, stops the others."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from ecomark.course.intake.answer_tables import read_answer_table
from ecomark.course.intake.collector import Collector
from ecomark.course.intake.directory import Directory
from ecomark.course.intake.filenames import clues_in
from ecomark.course.intake.files import Found, files_in
from ecomark.course.intake.pdf import read_sheet
from ecomark.course.intake.text import read_answers
from ecomark.course.submission import Expected, Intake, Problem
from ecomark.course.tables.decoding import decode
from ecomark.course.tables.limits import FileError
from ecomark.course.tables.reader import WORKBOOKS, kind_of, tables_in
from ecomark.errors import EcomarkError

_UNMARKABLE = re.compile(
    rb"\x89PNG|\xff\xd8\xff|GIF8|RIFF|....ftyp|Rar!|7z\xbc|\x1f\x8b|\{\\rtf|\s*<(?:!DOCTYPE|html)",
    re.DOTALL | re.IGNORECASE,
)
_EMPTY_RECEIPT = re.compile(
    r"Name: .*\nAssignment: .*Submission Field:\s+There is no student submission text", re.DOTALL
)


def read_submissions(
    paths: Iterable[Path], expected: Expected, id_column: str | None = None
) -> Intake:
    """Submissions and problems in the order of the paths, then of file names, then of rows."""
    places = list(dict.fromkeys(map(Path, paths)))
    for path in places:
        if not path.exists():
            raise EcomarkError(f"{path}: No such file or folder. Check the path.")
    directory, intake = Directory(expected.students), Intake()
    uploaders: dict[str, set[str]] = defaultdict(set)
    for path in places:
        empty = True
        for file in files_in(path):
            empty = False
            collector = Collector(expected, directory, clues_in(file.names, directory))
            _read_safely(file, collector, id_column)
            _check_uploader(collector, uploaders)
            found, location = collector.intake, file.location
            intake.submissions += [replace(item, file=location) for item in found.submissions]
            intake.problems += [replace(item, file=location) for item in found.problems]
        if empty:
            message = "The folder holds no files. Check the path."
            intake.problems.append(Problem(path.as_posix(), message, file=str(path.resolve())))
    return intake


def _check_uploader(collector: Collector, uploaders: dict[str, set[str]]) -> None:
    """Notice two accounts handing in one student's work, even if the roster lacks their names."""
    uploader = collector.clues.uploader
    for submission in collector.intake.submissions if uploader else ():
        accounts = uploaders[submission.student]
        accounts.add(uploader)
        if len(accounts) > 1:
            cause = f"{' and '.join(sorted(accounts))} handed in the same sheet"
            message = f"{cause}, which was issued to {submission.student}. Decide whose it is."
            problem = Problem(submission.source, message, (submission.student,), submission.answers)
            collector.intake.problems.append(problem)
            collector.intake.submissions = []


def _read_safely(file: Found, collector: Collector, id_column: str | None) -> None:
    try:
        _read(file, collector, id_column)
    except FileError as error:
        collector.problem(file.source, error.cause)
    except Exception as error:  # Our own failure must reach a person, not cost a student marks.
        cause = f"ecomark failed to read the file ({type(error).__name__})."
        collector.problem(file.source, f"{cause} Mark it by hand, and please report this.")


def _read(file: Found, collector: Collector, id_column: str | None) -> None:
    source, kind = file.source, kind_of(file.data)
    if file.fault or not file.data:
        raise FileError(source, file.fault or "The file is empty. Ask for it again.")
    if kind == "document" or _UNMARKABLE.match(file.data):
        fix = "Mark it by hand, or ask for the filled-in PDF or a plain text file."
        cause = "Pictures, documents, web pages and archives like this cannot be read."
        raise FileError(source, f"{cause} {fix}")
    if kind == "pdf" or (kind == "text" and file.names[-1].lower().endswith(".pdf")):
        read_sheet(source, file.data, collector)
    elif kind in WORKBOOKS:
        _read_workbook(file, collector, id_column)
    elif not read_answer_table(source, tables_in(source, file.data)[0], collector, id_column):
        text, _ = decode(source, file.data)
        # Blackboard puts a receipt beside each upload.
        if not _EMPTY_RECEIPT.match(text[:5000]):
            read_answers(source, text, collector)


def _read_workbook(file: Found, collector: Collector, id_column: str | None) -> None:
    tables = tables_in(file.source, file.data)
    sources = [f"{file.source}, {t.sheet}" if len(tables) > 1 else file.source for t in tables]
    unread = [
        (source, table)
        for source, table in zip(sources, tables, strict=True)
        if not read_answer_table(source, table, collector, id_column)
    ]
    for source, table in unread:
        # Beside a sheet of answers, one of notes is no fault; one that mentions parts is.
        cells = (cell for row in table.rows for cell in row)
        if len(unread) == len(tables) or any(cell in collector.expected.parts for cell in cells):
            cause = "No headings for answers were found: student, part, answer, or a student"
            fix = "column and a column for each part. Add them, or name the ids with --id-column."
            collector.problem(source, f"{cause} {fix}")

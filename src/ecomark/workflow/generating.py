"""Issuing an assignment to a class, or finishing, refreshing or extending one."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory

from ecomark.course.assignment import Assignment
from ecomark.course.filenames import file_stems
from ecomark.course.folder import Folder
from ecomark.course.record import IssuedSheet, Record
from ecomark.course.storage import UNFINISHED, digest, put_in_place, save, write_atomically
from ecomark.course.submission import Student
from ecomark.errors import EcomarkError
from ecomark.parallel import run_all
from ecomark.render.documents import Format
from ecomark.workflow.issuing import Press
from ecomark.workflow.planning import (
    at_question,
    check_typesetting,
    continued_record,
    late_students,
    new_record,
    under_issued_ids,
)
from ecomark.workflow.sources import find_sources, keep_copies


@dataclass(frozen=True)
class Generated:
    record: Record
    # How many students had no sheet before.
    added: int
    # Students with a sheet who were not in the class given this time. They keep it.
    unlisted: Sequence[str]
    print_file: Path | None


def generate(
    folder: Folder,
    assignment: Assignment,
    students: Sequence[Student],
    format: Format,
    merge: bool = False,
    jobs: int | None = None,
) -> Generated:
    check_typesetting(assignment)
    # A request is tried before the folder is made, so that a bad one leaves nothing behind.
    fresh = None if folder.record_file.exists() else _start(folder, assignment, students, format)
    with folder.locked(create=True):
        if fresh is None or folder.record_file.exists():
            record = continued_record(folder, folder.record(), assignment)
        else:
            _require_unused(folder)
            record = fresh
        students = under_issued_ids(record, students)
        sheets = _class_list(record, students)
        press = _press(folder, record, assignment, format)
        issued = _issue(folder, press, sheets, jobs)
        print_file = folder.path / "print.pdf"
        # One left from an earlier run must not fall behind the sheets.
        if merged := format == "pdf" and (merge or print_file.exists()):
            _merge(folder, issued, print_file)
    listed = {student.id for student in students}
    return Generated(
        issued,
        added=len(issued.students) - len(record.students),
        unlisted=[s.student.id for s in sheets if listed and s.student.id not in listed],
        print_file=print_file if merged else None,
    )


def _start(
    folder: Folder, assignment: Assignment, students: Sequence[Student], format: Format
) -> Record:
    record = new_record(folder, assignment)
    if not students:
        raise EcomarkError("There are no students. Give --roster FILE or --students N.")
    press = _press(folder, record, assignment, format)
    for source in press.sources:
        with at_question(assignment, source.number):
            press.draw(source, students[0].id)
    return record


def _require_unused(folder: Folder) -> None:
    traces = [folder.received_file, folder.decisions_file, *folder.path.glob("sheets/*")]
    if any(path.exists() for path in traces):
        raise EcomarkError(
            f"{folder.path} holds sheets or submissions but no issued.json. Restore that file,"
            " or give another folder with -o."
        )


def _class_list(record: Record, students: Sequence[Student]) -> list[IssuedSheet]:
    """Those already issued, under their present names, then empty sheets for the newcomers."""
    # A bare id, as `--students` gives, must not wipe out a name.
    named = {student.id: student for student in students if student != Student(student.id)}
    sheets = [replace(s, student=named.get(s.student.id, s.student)) for s in record.students]
    late = late_students(record, students)
    stems = file_stems((student.id for student in late), taken=(sheet.file for sheet in sheets))
    for student in late:
        code = digest(record.seed, "sheet", record.id, student.id, length=12)
        sheets.append(IssuedSheet(student, stems[student.id], f"{record.id}:{code}", ()))
    return sheets


def _press(folder: Folder, record: Record, assignment: Assignment, format: Format) -> Press:
    sources = find_sources(folder, record)
    questions = []
    for source, question in zip(sources, record.questions, strict=True):
        with at_question(assignment, source.number):
            questions.append(source.as_set(question.request))
    bare = replace(record, questions=tuple(questions), students=())
    return Press(bare, tuple(sources), format, folder.path)


def _issue(folder: Folder, press: Press, sheets: list[IssuedSheet], jobs: int | None) -> Record:
    """Sheets wait out of sight until their record is saved, so none can be left unmarkable."""
    with TemporaryDirectory(prefix=UNFINISHED, dir=folder.path) as waiting:
        press = replace(press, destination=Path(waiting))
        issued = run_all(press.issue, sheets, jobs=jobs, label="Sheets")
        record = replace(press.record, students=tuple(issued))
        keep_copies(folder, press.sources)
        save(folder.record_file, record)
        (folder.path / "sheets").mkdir(exist_ok=True)
        for path in sorted(press.destination.iterdir()):
            put_in_place(path, folder.path / "sheets" / path.name)
    return record


def _merge(folder: Folder, record: Record, destination: Path) -> None:
    from ecomark.render.merge import merge_for_print

    paths = (folder.path / "sheets" / f"{sheet.file}.pdf" for sheet in record.students)
    write_atomically(destination, merge_for_print(path.read_bytes() for path in paths))

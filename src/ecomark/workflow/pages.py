"""Worked solutions and feedback, a file for each student."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ecomark.course.folder import Folder
from ecomark.course.marks import PartMark, StudentMarks
from ecomark.course.record import IssuedSheet, Record
from ecomark.course.storage import write_atomically
from ecomark.parallel import run_all
from ecomark.render.documents import Feedback, Format, MarkedPart
from ecomark.render.pages import render_feedback, render_solutions
from ecomark.workflow.marking import current_marks
from ecomark.workflow.sources import Source, find_sources
from ecomark.workflow.worked import work_through

_DOUBTED = "It is not certain that this is the answer you meant to hand in."


@dataclass(frozen=True)
class Written:
    count: int
    destination: Path
    warnings: Sequence[str]


@dataclass(frozen=True)
class _Writer:
    """Runs in a worker."""

    record: Record
    sources: Sequence[Source]
    format: Format
    destination: Path

    def write(self, job: tuple[IssuedSheet, StudentMarks | None]) -> list[str]:
        sheet, marked = job
        worked, warnings = work_through(self.record, self.sources, sheet)
        if marked is None:
            content = render_solutions(worked, self.format)
        else:
            parts = {part.label: _marked_part(part) for part in marked.parts}
            page = Feedback(worked, parts, marked.total, marked.max)
            content = render_feedback(page, self.format)
        write_atomically(self.destination / f"{sheet.file}.{self.format}", content)
        return warnings


def _marked_part(part: PartMark) -> MarkedPart:
    marks = None if part.pending else part.marks
    reason = _DOUBTED if part.doubted and part.pending else part.feedback
    return MarkedPart(part.status, marks, part.max, part.response, part.read_as, reason, part.note)


def write_solutions(
    folder: Folder, students: Sequence[str], format: Format, jobs: int | None = None
) -> Written:
    with folder.locked():
        record = folder.record()
        work = [(sheet, None) for sheet in record.sheets_of(students)]
        return _write(folder, record, work, "solutions", format, jobs)


def write_feedback(
    folder: Folder, students: Sequence[str], format: Format, jobs: int | None = None
) -> Written:
    """For those named or, if none are, for everybody with work to give back."""
    marks = current_marks(folder)
    by_id = {marked.student.id: marked for marked in marks.students}
    work = [(sheet, by_id[sheet.student.id]) for sheet in marks.record.sheets_of(students)]
    work = [(sheet, marked) for sheet, marked in work if students or marked.status != "missing"]
    with folder.locked():
        written = _write(folder, marks.record, work, "feedback", format, jobs)
    warnings = list(dict.fromkeys([*marks.notes, *written.warnings]))
    if waiting := sum(marked.status == "review" for _, marked in work):
        warnings.append(f"Marks are still pending on {waiting} of them. See `ecomark review`.")
    return replace(written, warnings=warnings)


def _write(
    folder: Folder,
    record: Record,
    work: Sequence[tuple[IssuedSheet, StudentMarks | None]],
    kind: str,
    format: Format,
    jobs: int | None,
) -> Written:
    sources = find_sources(folder, record)
    writer = _Writer(replace(record, students=()), sources, format, folder.path / kind)
    results = run_all(writer.write, work, jobs=jobs, label=kind.capitalize())
    warnings = dict.fromkeys(warning for found in results for warning in found)
    return Written(len(work), writer.destination, list(warnings))

"""Taking in submissions, and marking everything that the folder holds."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ecomark.answers.verdict import Verdict
from ecomark.course.decisions import Decisions
from ecomark.course.folder import Folder
from ecomark.course.grading import gather, grade, responses
from ecomark.course.marks import ClassMarks, StudentMarks
from ecomark.course.marksheet import marks_csv, some_of
from ecomark.course.received import Attempt, Received, content
from ecomark.course.record import IssuedSheet, Record, Repeats
from ecomark.course.repeats import scripts
from ecomark.course.storage import save, write_atomically
from ecomark.course.trials import trial_warnings
from ecomark.errors import EcomarkError
from ecomark.parallel import Jobs, started
from ecomark.workflow.judging import Answered, Judged, judge_all, prepare_to_judge, remember


@dataclass(frozen=True)
class State:
    """Everything that marks are worked out from."""

    record: Record
    received: Received
    decisions: Decisions

    @classmethod
    def of(cls, folder: Folder) -> "State":
        return cls(folder.record(), folder.received(), folder.decisions())


@dataclass(frozen=True)
class Marked:
    marks: ClassMarks
    # Whether paths were given and not one submission could be read from them.
    nothing_read: bool


def mark(
    folder: Folder,
    paths: Sequence[Path],
    repeats: Repeats | None = None,
    id_column: str | None = None,
    jobs: int | None = None,
) -> Marked:
    notes: list[str] = []
    nothing_read = False
    with folder.locked():
        state = State.of(folder)
        if repeats and repeats != state.record.repeats:
            state = replace(state, record=replace(state.record, repeats=repeats))
            save(folder.record_file, state.record)
        with started(jobs, len(state.record.students), prepare_to_judge) as workers:
            if paths:
                from ecomark.course.intake import read_submissions

                intake = read_submissions(paths, state.record.expected, id_column)
                added = state.received.add(intake, paths)
                # Saved first: whatever happens in marking, nothing handed in is lost.
                save(folder.received_file, state.received)
                notes = [*_intake_notes(state, added), *_unasked_notes(state, added)]
                nothing_read = not intake.submissions
            marks = publish(folder, state, afresh=True, jobs=workers)
    return Marked(replace(marks, notes=(*marks.notes, *notes)), nothing_read)


def _intake_notes(state: State, added: Sequence[Attempt]) -> Iterator[str]:
    """Say whenever one piece of work takes the place of another."""
    corrected, repeated = {}, {}
    for attempt in added:
        student = attempt.submission.student
        others = [a.submission for a in state.received.attempts[student] if not a.withdrawn]
        if attempt.corrects is not None:
            corrected[student] = True
        elif any(content(other) != content(attempt.submission) for other in others):
            repeated[student] = True
    if corrected:
        yield f"A changed copy of a file corrects the answers of {some_of(list(corrected))}."
    if repeated:
        yield (
            f"Handed in more than once: {some_of(list(repeated))}."
            f" The rule is '{state.record.repeats}', and a blank erases no answer."
        )


def _unasked_notes(state: State, added: Sequence[Attempt]) -> Iterator[str]:
    """A question left off a form, or a deleted column, would give everybody a quiet zero."""
    if len({attempt.submission.student for attempt in added}) < 2:
        return
    live = (a for attempts in state.received.attempts.values() for a in attempts if not a.withdrawn)
    accounted = {label for a in live for label in a.submission.answers} | {*state.decisions.voided}
    typed = (part.label for sheet in state.record.students for part in sheet.parts if part.key)
    if absent := [label for label in dict.fromkeys(typed) if label not in accounted]:
        yield (
            f"Nothing handed in mentions {some_of(absent)}, so everybody has a blank there."
            " Look for a missing column, or void what was not asked with `ecomark review`."
        )


def current_marks(folder: Folder) -> ClassMarks:
    """The marks as they stand, for whatever is made from them."""
    with folder.locked():
        state = State.of(folder)
        if not folder.received_file.exists() and not state.decisions.overrides:
            raise EcomarkError(
                f"{folder.path}: nothing has been handed in. Run `ecomark mark` on the work first."
            )
        return work_out(folder, state)[0]


def publish(folder: Folder, state: State, afresh: bool = False, jobs: Jobs = None) -> ClassMarks:
    """Work out the marks and write them down. The caller holds the lock."""
    marks, judged = work_out(folder, state, afresh, jobs)
    remember(folder, judged)
    write_atomically(folder.path / "marks.csv", marks_csv(marks))
    return marks


def work_out(
    folder: Folder, state: State, afresh: bool = False, jobs: Jobs = None
) -> tuple[ClassMarks, Judged]:
    """The marks that follow from the state. Writes nothing."""
    record, decisions = state.record, state.decisions
    work = gather(state.received, decisions)
    candidates = []
    for sheet in record.students:
        overrides = decisions.overrides.get(sheet.student.id, {})
        own = scripts(work.attempts.get(sheet.student.id, ()), record.repeats)
        candidates.append([(s, _answered(sheet, responses(s, overrides))) for s in own])
    wanted = [item for own in candidates for _, answered in own for item in answered]
    judged = judge_all(folder, record, wanted, afresh, jobs)
    students = tuple(
        _best([grade(sheet, s, _by_label(a, judged), work, decisions) for s, a in own])
        for sheet, own in zip(record.students, candidates, strict=True)
    )
    notes = (*judged.notes, *trial_warnings(record, work))
    return ClassMarks(record, students, work.problems, notes), judged


def _answered(sheet: IssuedSheet, texts: Mapping[str, str]) -> list[Answered]:
    return [
        Answered(index, issued, {p.name: texts[p.label] for p in issued.parts if p.label in texts})
        for index, issued in enumerate(sheet.questions)
    ]


def _by_label(answered: Sequence[Answered], judged: Judged) -> dict[str, Verdict]:
    return {
        part.label: judged.verdicts[question.name][part.name]
        for question in answered
        for part in question.issued.parts
        if part.key
    }


def _best(candidates: Sequence[StudentMarks]) -> StudentMarks:
    """The latest of the highest, counting what is pending so that a person gets to see it."""
    return max(reversed(candidates), key=lambda marked: (marked.total or 0) + _unsettled(marked))


def _unsettled(marked: StudentMarks) -> float:
    return sum(part.max - (part.marks or 0) for part in marked.parts if part.pending)

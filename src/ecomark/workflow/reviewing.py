"""Recording what the lecturer decides, and showing what it does to the marks."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from copy import deepcopy
from dataclasses import dataclass, replace
from pathlib import Path

from ecomark.answers import judge
from ecomark.course.decisions import Override
from ecomark.course.folder import Folder
from ecomark.course.marks import ClassMarks, PartMark, StudentMarks
from ecomark.course.record import IssuedPart
from ecomark.course.review_file import Ruling, Settlement, answer_reference
from ecomark.course.storage import save
from ecomark.errors import EcomarkError, suggestion
from ecomark.workflow.marking import State, publish, work_out
from ecomark.workflow.rekeying import rekeyed
from ecomark.workflow.sources import find_sources, keep_copies


@dataclass(frozen=True)
class Change:
    before: StudentMarks
    after: StudentMarks

    @property
    def parts(self) -> list[tuple[PartMark, PartMark]]:
        pairs = zip(self.before.parts, self.after.parts, strict=True)
        return [(old, new) for old, new in pairs if _outcome(old) != _outcome(new)]


def _outcome(part: PartMark) -> object:
    return part.marks, part.max, part.pending


class Review:
    """Decisions are made on a copy of the folder's state. Nothing is stored until `commit`."""

    def __init__(self, folder: Folder, jobs: int | None) -> None:
        self.folder, self.jobs = folder, jobs
        self._stored = State.of(folder)
        self.state = replace(
            self._stored, received=deepcopy(self._stored.received), decisions=folder.decisions()
        )
        self.marks = work_out(folder, self._stored, jobs=jobs)[0]

    def decide(self, decision: Ruling | Settlement) -> None:
        if isinstance(decision, Ruling):
            self.rule(decision)
        elif decision.student is None:
            self.dismiss(decision.reference)
        else:
            self.assign(decision.reference, decision.student)

    def rule(self, ruling: Ruling) -> None:
        """A new mark keeps any corrected reading; a new reading is marked afresh."""
        student, part = self.marks.find(ruling.student, ruling.part)
        if ruling.seen not in (None, answer_reference(student.id, part)):
            raise EcomarkError(
                f"The answer of {student.id} to {part.label} has changed since you saw it."
                " Look at it again."
            )
        issued = self.state.record.sheet_of(student.id).part(part.label)
        _check(ruling, issued)
        old = part.override or Override(part.response)
        if ruling.reading is None and ruling.marks is None:
            new = old if old.decides else Override(part.response)
        else:
            kept = Override(part.response) if part.stale else old
            reading = kept.reading if ruling.reading is None else ruling.reading
            new = replace(kept, reading=reading, marks=ruling.marks)
        if ruling.comment is not None:
            new = replace(new, comment=ruling.comment)
        self.state.decisions.overrides.setdefault(student.id, {})[part.label] = new

    def clear(self, name: str, label: str) -> None:
        student, part = self.marks.find(name, label)
        if self.state.decisions.overrides.get(student.id, {}).pop(part.label, None) is None:
            raise EcomarkError(f"There is no decision on {student.id}'s {part.label} to remove.")

    def assign(self, reference: str, name: str) -> None:
        reference, record = self._problem(reference), self.state.record
        stored = self.state.received.problems.get(reference)
        if not stored or not any(stored.problem.answers.get(label) for label in record.labels):
            raise EcomarkError(
                f"No answers could be read from file {reference}. Enter them with --read-as or"
                " --marks, or type them into a text file and mark that; then dismiss this one."
            )
        self.state.decisions.settled[reference] = record.sheet_of(name).student.id

    def dismiss(self, reference: str) -> None:
        everything = reference == "all"
        for settled in self.marks.problems if everything else [self._problem(reference)]:
            self.state.decisions.settled[settled] = None

    def reopen(self, reference: str) -> None:
        settled = self.state.decisions.settled
        if reference not in settled:
            hint = suggestion(reference, settled)
            raise EcomarkError(f"No file '{reference}' has been assigned or dismissed.{hint}")
        del settled[reference]

    def withdraw(self, path: Path) -> None:
        if not self.state.received.withdraw(path):
            raise EcomarkError(f"{path}: nothing came from there. Give the path that was marked.")

    def void(self, label: str, comment: str) -> None:
        self.state.decisions.voided[self.state.record.label_of(label)] = comment

    def unvoid(self, label: str) -> None:
        if self.state.decisions.voided.pop(self.state.record.label_of(label), None) is None:
            raise EcomarkError(f"Part {label} has not been voided.")

    def rekey(self, exercise_folders: Sequence[Path]) -> dict[str, int]:
        """Returns how many students' reference answers change, by part."""
        record, counts = rekeyed(self.folder, self.state.record, exercise_folders, self.jobs)
        self.state = replace(self.state, record=record)
        return counts

    def preview(self) -> list[Change]:
        """Whose marks the decisions so far would change."""
        return self._changes(work_out(self.folder, self.state, self._rekeyed, self.jobs)[0])

    def commit(self) -> list[Change]:
        folder, state = self.folder, self.state
        if self._rekeyed:
            save(folder.record_file, state.record)
            keep_copies(folder, find_sources(folder, state.record))
        if state.received != self._stored.received:
            save(folder.received_file, state.received)
        if state.decisions != self._stored.decisions:
            save(folder.decisions_file, state.decisions)
        after = publish(folder, state, self._rekeyed, self.jobs)
        changes, self.marks = self._changes(after), after
        return changes

    @property
    def _rekeyed(self) -> bool:
        return self.state.record is not self._stored.record

    def _changes(self, after: ClassMarks) -> list[Change]:
        changes = map(Change, self.marks.students, after.students)
        return [c for c in changes if c.parts and (c.before.total, c.after.total) != (None, None)]

    def _problem(self, name: str) -> str:
        """The reference of the problem with this reference, or from this file."""
        if name in self.state.decisions.settled:
            return name
        problems = self.marks.problems
        found = [ref for ref, problem in problems.items() if name in (ref, problem.source)]
        if len(found) != 1:
            raise EcomarkError(
                f"'{name}' is not the reference of a file that awaits review."
                f"{suggestion(name, problems)} `ecomark review {self.folder.path}` lists them."
            )
        return found[0]


def _check(ruling: Ruling, issued: IssuedPart) -> None:
    if ruling.marks is not None and not 0 <= ruling.marks <= issued.marks:
        raise EcomarkError(
            f"Part {issued.label} is worth from 0 to {issued.marks:g}, not {ruling.marks:g}."
        )
    if ruling.reading is None:
        return
    if issued.key is None:
        raise EcomarkError(f"Part {issued.label} is marked by hand. Give it marks instead.")
    verdict = judge(issued.key, ruling.reading)
    if verdict.status == "unreadable":
        raise EcomarkError(f"The reading '{ruling.reading}' is unreadable too. {verdict.feedback}")


@contextmanager
def reviewing(folder: Folder, jobs: int | None = None) -> Iterator[Review]:
    with folder.locked():
        yield Review(folder, jobs)

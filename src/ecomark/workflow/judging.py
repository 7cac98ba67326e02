"""Verdicts on students' responses, question by question, kept from one run to the next."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from ecomark.answers.verdict import Verdict
from ecomark.authoring.marking import mark_question
from ecomark.course.folder import Folder
from ecomark.course.record import IssuedQuestion, Record
from ecomark.course.storage import digest, load, save
from ecomark.errors import EcomarkError
from ecomark.parallel import Jobs, run_all
from ecomark.workflow.sources import Source, changed_parts, find_sources
from ecomark.workflow.worked import changed_warning

if TYPE_CHECKING:
    from ecomark.authoring.variant import Variant

_OUR_FAULT = Verdict("review", feedback="ecomark failed while marking this answer.")


@dataclass(frozen=True)
class Answered:
    """One student's responses to one question."""

    index: int
    issued: IssuedQuestion
    # By part name, without blanks.
    responses: Mapping[str, str]

    @cached_property
    def name(self) -> str:
        return digest(self.index, self.issued, self.responses, length=24)


@dataclass(frozen=True)
class Judged:
    # By `Answered.name`, then by part name.
    verdicts: dict[str, dict[str, Verdict]]
    # Those among them that had to do without their exercise.
    provisional: frozenset[str]
    notes: tuple[str, ...]

    @property
    def sound(self) -> dict[str, dict[str, Verdict]]:
        return {name: v for name, v in self.verdicts.items() if name not in self.provisional}


@dataclass(frozen=True)
class _Remembered:
    verdicts: dict[str, dict[str, Verdict]]


@dataclass
class _Witness:
    """A student's variant, restored only if it is wanted and offered only if it can be trusted."""

    source: Source
    issued: IssuedQuestion
    code_changed: bool
    fault: str = ""

    def variant(self) -> "Variant | None":
        return self._checked

    @cached_property
    def _checked(self) -> "Variant | None":
        try:
            variant = self.source.restore(self.issued)
            if not (self.code_changed and changed_parts(self.issued, variant)):
                variant.trust(self.issued.keys)
                return variant
            self.fault = changed_warning(self.source)
        # An exercise is somebody's code, and may have been edited in any way since it was issued.
        except Exception as error:
            self.fault = (
                f"{self.source} cannot be solved: {str(error).rstrip('.')}. The stored answers"
                " stand, and answers that may have earned follow-through marks are held for review."
            )
        return None


@dataclass(frozen=True)
class _Examiner:
    """Runs in a worker."""

    sources: Sequence[Source]
    code_changed: Sequence[bool]

    def judge(self, answered: Answered) -> tuple[dict[str, Verdict], str]:
        """The verdicts, and what was wrong with the exercise, if anything."""
        changed = self.code_changed[answered.index]
        witness = _Witness(self.sources[answered.index], answered.issued, changed)
        keys = answered.issued.keys
        responses = {name: answered.responses.get(name, "") for name in keys}
        try:
            verdicts = mark_question(keys, responses, witness.variant)
        # Our failure must neither stop the class being marked nor become a zero.
        except Exception as error:
            return dict.fromkeys(keys, _OUR_FAULT), f"{witness.source} failed in marking: {error}"
        if changed:
            # Even if no answer was wrong, the lecturer must hear that the stored ones may be.
            witness.variant()
        return verdicts, witness.fault


def prepare_to_judge() -> None:
    """Load the algebra that the first wrong answer will need."""
    import ecomark.authoring.second_look  # noqa: F401


def judge_all(
    folder: Folder, record: Record, wanted: Sequence[Answered], afresh: bool, jobs: Jobs
) -> Judged:
    """Earlier verdicts are reused unless `afresh`, and even then if their exercise has gone."""
    sound = _remembered(folder)
    sources = find_sources(folder, record)
    changed = [
        s.fingerprint != q.fingerprint for s, q in zip(sources, record.questions, strict=True)
    ]
    distinct = {answered.name: answered for answered in wanted}
    to_judge = [answered for name, answered in distinct.items() if afresh or name not in sound]
    results = run_all(_Examiner(sources, changed).judge, to_judge, jobs=jobs, label="Marking")
    verdicts = {name: sound[name] for name in distinct if name in sound}
    provisional, notes = set(), {}
    for answered, (found, fault) in zip(to_judge, results, strict=True):
        if fault:
            notes[answered.index] = fault
            if answered.name in sound:
                continue
            provisional.add(answered.name)
        verdicts[answered.name] = found
    return Judged(verdicts, frozenset(provisional), tuple(notes[i] for i in sorted(notes)))


def remember(folder: Folder, judged: Judged) -> None:
    save(folder.path / "verdicts.json", _Remembered(dict(sorted(judged.sound.items()))))


def _remembered(folder: Folder) -> dict[str, dict[str, Verdict]]:
    # Everything in the file can be worked out again.
    with suppress(EcomarkError, FileNotFoundError):
        return load(folder.path / "verdicts.json", _Remembered).verdicts
    return {}

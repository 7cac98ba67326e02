"""One student's sheet: drawn afresh or restored, then laid out. This runs in a worker."""

import json
from dataclasses import dataclass, replace
from pathlib import Path
from string import ascii_lowercase

from ecomark.authoring.posed import Question
from ecomark.authoring.variant import Variant
from ecomark.course.record import IssuedPart, IssuedQuestion, IssuedSheet, Record
from ecomark.course.selection import share_marks
from ecomark.errors import EcomarkError
from ecomark.render.documents import Format, Sheet
from ecomark.render.pages import render_sheet
from ecomark.workflow.sources import Source, changed_parts
from ecomark.workflow.worked import as_issued, heading


@dataclass(frozen=True)
class Press:
    """All that making a sheet needs, apart from the student."""

    # Without its students, which would otherwise be sent to a worker with every sheet.
    record: Record
    sources: tuple[Source, ...]
    format: Format
    destination: Path

    def issue(self, sheet: IssuedSheet) -> IssuedSheet:
        """Write the sheet's file, drawing its questions if it has none yet."""
        if sheet.questions:
            pairs = zip(self.sources, sheet.questions, strict=True)
            made = [self._restore(source, issued) for source, issued in pairs]
        else:
            made = [self.draw(source, sheet.student.id) for source in self.sources]
        questions = [as_issued(question, issued) for question, issued in made]
        page = Sheet(heading(self.record.cover, sheet.student), questions, sheet.token)
        path = self.destination / f"{sheet.file}.{self.format}"
        path.write_bytes(render_sheet(page, self.format))
        return replace(sheet, questions=tuple(issued for _, issued in made))

    def draw(self, source: Source, student_id: str) -> tuple[Question, IssuedQuestion]:
        ranges = self.record.questions[source.number - 1].request.ranges
        exercise = source.exercise().with_ranges(ranges) if ranges else source.exercise()
        variant = Variant.draw(exercise, self._seed(source, student_id))
        question = variant.pose(self.record.by_hand)
        return question, IssuedQuestion(variant.stored(), self._parts(source, question))

    def _seed(self, source: Source, student_id: str) -> str:
        """Not from the question's number, so that reordering questions keeps their values."""
        earlier = self.sources[: source.number - 1]
        repeat = sum(_subject(other) == _subject(source) for other in earlier)
        return json.dumps([self.record.seed, student_id, _subject(source), repeat])

    def _parts(self, source: Source, question: Question) -> tuple[IssuedPart, ...]:
        if not question.parts:
            raise EcomarkError("all its parts are marked by hand. Set hand_marked = true.")
        wanted = self.record.questions[source.number - 1].request.marks
        shares = share_marks([part.marks for part in question.parts], wanted)
        return tuple(
            IssuedPart(f"{source.number}{ascii_lowercase[index]}", part.name, marks, part.key)
            for index, (part, marks) in enumerate(zip(question.parts, shares, strict=True))
        )

    def _restore(self, source: Source, issued: IssuedQuestion) -> tuple[Question, IssuedQuestion]:
        """New wording is welcome, but a sheet must never ask what its key does not answer."""
        variant = source.restore(issued)
        question = variant.pose(self.record.by_hand)
        if _outline(self._parts(source, question)) != _outline(issued.parts):
            raise EcomarkError(
                f"{source} no longer has the parts and marks that were issued. Nothing was"
                " changed. Put the exercise back as it was, or give another folder with -o."
            )
        if changed := changed_parts(issued, variant):
            raise EcomarkError(
                f"{source} no longer gives the stored answers to {', '.join(changed)}. Nothing was"
                " changed. To take the new answers, first run `ecomark review` with --rekey."
            )
        return question, issued


def _subject(source: Source) -> object:
    return source.name or source.model["model"]


def _outline(parts: tuple[IssuedPart, ...]) -> list[tuple[str, float]]:
    return [(part.name, part.marks) for part in parts]

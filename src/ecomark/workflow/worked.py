"""Each student's questions and worked solutions, from the parameters that were stored."""

from collections.abc import Sequence
from dataclasses import asdict, replace

from ecomark.authoring.posed import PosedPart, Question, Solution, SolvedPart
from ecomark.course.record import Cover, IssuedQuestion, IssuedSheet, Record, SetQuestion
from ecomark.course.submission import Student
from ecomark.render.documents import Heading, Solutions
from ecomark.workflow.sources import Source, changed_parts


def heading(cover: Cover, student: Student) -> Heading:
    return Heading(student_id=student.id, student_name=student.name, **asdict(cover))


def as_issued(question: Question, issued: IssuedQuestion) -> Question:
    """The question in today's wording, with the parts, marks and keys that were issued."""
    posed = {part.name: part for part in question.parts}
    parts = (replace(posed[part.name], marks=part.marks, key=part.key) for part in issued.parts)
    return replace(question, parts=tuple(parts))


def work_through(
    record: Record, sources: Sequence[Source], sheet: IssuedSheet
) -> tuple[Solutions, list[str]]:
    """The solutions, and warnings for the lecturer about exercises that have changed."""
    questions, solutions, notes, warnings = [], [], [], []
    for source, chosen, issued in zip(sources, record.questions, sheet.questions, strict=True):
        try:
            question, solution, changed = _solve(source, issued, record.by_hand)
        # An exercise is somebody's code, and may have been edited in any way since it was issued.
        except Exception as error:
            question, solution = _answers_only(chosen, issued)
            notes.append(f"The working for question {source.number} is not available.")
            warnings.append(f"{source} cannot be solved, so it has only stored answers: {error}")
        else:
            if changed:
                notes.append(_changed_note(source, issued, changed))
                warnings.append(changed_warning(source))
        questions.append(question)
        solutions.append(solution)
    return Solutions(heading(record.cover, sheet.student), questions, solutions, notes), warnings


def changed_warning(source: Source) -> str:
    return (
        f"{source} has changed since it was issued, and no longer gives the stored answers."
        " The stored answers stand. To take the new ones, run `ecomark review` with --rekey."
    )


def _solve(
    source: Source, issued: IssuedQuestion, by_hand: bool
) -> tuple[Question, Solution, list[str]]:
    variant = source.restore(issued)
    question, solution = variant.pose(by_hand), variant.solve(by_hand)
    solved = {part.name: part for part in solution.parts}
    if gone := [part.label for part in issued.parts if part.name not in solved]:
        raise LookupError(f"its exercise no longer has part {', '.join(gone)}")
    solution = replace(solution, parts=tuple(solved[part.name] for part in issued.parts))
    return as_issued(question, issued), solution, changed_parts(issued, variant)


def _answers_only(chosen: SetQuestion, issued: IssuedQuestion) -> tuple[Question, Solution]:
    posed = (PosedPart(part.name, part.marks, (), "", part.key) for part in issued.parts)
    solved = (SolvedPart(p.name, (), p.key.expected if p.key else "") for p in issued.parts)
    return Question(chosen.title, (), tuple(posed)), Solution(tuple(solved), ())


def _changed_note(source: Source, issued: IssuedQuestion, changed: Sequence[str]) -> str:
    stored = [f"{p.label}: {p.key.expected}" for p in issued.parts if p.key and p.label in changed]
    return (
        f"Question {source.number} has changed since it was issued, so the working below may"
        f" differ from the answers used in marking, which are {'; '.join(stored)}."
    )

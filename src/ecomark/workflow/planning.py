"""Settling what `generate` is to do: start a record, or go on with the one that is there."""

import secrets
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import zip_longest

from ecomark.bank import Bank
from ecomark.course.assignment import Assignment
from ecomark.course.folder import Folder
from ecomark.course.intake.directory import Directory
from ecomark.course.record import Cover, Record, Request, SetQuestion
from ecomark.course.selection import candidates, choose
from ecomark.course.storage import digest
from ecomark.course.submission import Student
from ecomark.errors import EcomarkError
from ecomark.render.formulas import typeset_faults
from ecomark.workflow.sources import places


@contextmanager
def at_question(assignment: Assignment, number: int) -> Iterator[None]:
    """Put the question's place at the front of any complaint."""
    try:
        yield
    except EcomarkError as error:
        place = f"{assignment.file}, question" if assignment.file else "Question"
        raise EcomarkError(f"{place} {number}: {error}") from None


def check_typesetting(assignment: Assignment) -> None:
    """Refuse a formula in the lecturer's own wording that students would see as raw LaTeX."""
    instructions = assignment.cover.instructions if assignment.cover else ""
    if faults := typeset_faults([instructions]):
        raise EcomarkError(f"{assignment.file}, instructions: {faults[0]}")
    for number, request in enumerate(assignment.questions, 1):
        story = request.model.get("story", "")
        text = " ".join(map(str, story)) if isinstance(story, list) else str(story)
        if faults := typeset_faults([text]):
            raise EcomarkError(f"{assignment.file}, question {number}, story: {faults[0]}")


def new_record(folder: Folder, assignment: Assignment) -> Record:
    """A record with its exercises chosen, and as yet no titles, fingerprints or students."""
    if not assignment.questions:
        raise EcomarkError(
            "There are no questions. Give an assignment file with a [[question]]"
            " (`ecomark init` writes one), or --topic, or --exercise."
        )
    seed = secrets.token_hex(16) if assignment.seed is None else assignment.seed
    bank = Bank(assignment.exercise_folders or ())
    options = []
    for number, request in enumerate(assignment.questions, 1):
        with at_question(assignment, number):
            options.append(candidates(request, bank))
    chosen = zip(assignment.questions, choose(options, seed), strict=True)
    questions = tuple(SetQuestion(request, name, "", "") for request, name in chosen)
    by_hand = bool(assignment.by_hand)
    return Record(
        id=digest(seed, "assignment", by_hand, [_identity(q) for q in questions], length=10),
        seed=seed,
        cover=assignment.cover or Cover(),
        questions=questions,
        by_hand=by_hand,
        repeats=assignment.repeats or "latest",
        exercise_folders=places(folder, assignment.exercise_folders or ()),
        students=(),
    )


def _identity(question: SetQuestion) -> object:
    request = question.request.substance
    return question.exercise, request.model, request.ranges, request.marks


def continued_record(folder: Folder, record: Record, assignment: Assignment) -> Record:
    """The issued record with any new wording. Anything that would alter a question is refused."""
    if differences := list(_differences(record, assignment)):
        raise EcomarkError(
            f"{folder.path} already holds a different assignment:\n"
            + "".join(f"  {difference}\n" for difference in differences)
            + "Nothing was changed. Give another folder with -o or, if no sheet has been"
            " handed out, delete this one's issued.json and sheets."
        )
    if assignment.questions:
        pairs = zip(record.questions, assignment.questions, strict=True)
        record = replace(record, questions=tuple(replace(q, request=new) for q, new in pairs))
    if assignment.exercise_folders:
        record = replace(record, exercise_folders=places(folder, assignment.exercise_folders))
    return replace(
        record, cover=assignment.cover or record.cover, repeats=assignment.repeats or record.repeats
    )


def _differences(record: Record, assignment: Assignment) -> Iterator[str]:
    if assignment.seed not in (None, record.seed):
        yield "it was issued with another seed"
    if assignment.by_hand not in (None, record.by_hand):
        yield f"it was issued with hand_marked = {str(record.by_hand).lower()}"
    issued = [question.request.substance for question in record.questions]
    wanted = [request.substance for request in assignment.questions] or issued
    for number, (old, new) in enumerate(zip_longest(issued, wanted), 1):
        if old != new:
            yield f"question {number} was {_describe(old)}, and is now {_describe(new)}"


def _describe(request: Request | None) -> str:
    if request is None:
        return "absent"
    settings = {
        "id": request.exercise,
        "topic": request.topic,
        "pool": list(request.pool),
        **request.model,
        "marks": request.marks,
        "ranges": request.ranges,
    }
    return "{" + ", ".join(f"{key} = {value!r}" for key, value in settings.items() if value) + "}"


def under_issued_ids(record: Record, students: Sequence[Student]) -> list[Student]:
    """The class list, in which whoever has a sheet under another id keeps that id.

    A platform may fill in an id that it lacked, and nobody must get a second sheet for that.
    """
    listed = {student.id for student in students}
    issued = {sheet.student.id for sheet in record.students}
    unlisted = Directory([s.student for s in record.students if s.student.id not in listed])
    known = []
    for student in students:
        accounts = [unlisted.find(text) for text in (student.email, student.username) if text]
        same = (set().union(*accounts) & unlisted.named(student.name)) - listed
        if student.id not in issued and len(same) == 1:
            listed |= same
            student = replace(student, id=same.pop(), aliases=(student.id, *student.aliases))
        known.append(student)
    return known


def late_students(record: Record, students: Sequence[Student]) -> list[Student]:
    """Those who have no sheet yet. An id that a spreadsheet has altered is nobody new."""
    listed = {student.id for student in students}
    issued = {sheet.student.id for sheet in record.students}
    unlisted = {_loosely(name): name for name in issued - listed}
    late = [student for student in students if student.id not in issued]
    for student in late:
        if old := unlisted.get(_loosely(student.id)):
            raise EcomarkError(
                f"The roster has student '{student.id}', but a sheet was issued to '{old}'."
                " A spreadsheet may have changed the id. Write it as it was issued."
            )
    return late


def _loosely(student_id: str) -> str:
    return student_id.casefold().lstrip("0")

"""Going through the review queue one question at a time."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import click

from ecomark.cli import tables
from ecomark.cli.options import say, warn
from ecomark.course.folder import Folder
from ecomark.course.marks import ClassMarks, PartMark
from ecomark.course.review_file import Ruling, Settlement, answer_reference, read_marks
from ecomark.errors import EcomarkError
from ecomark.workflow.reviewing import reviewing

Ask = Callable[[], Ruling | Settlement | None]


def converse(folder: Folder, jobs: int | None) -> None:
    """Each decision is saved at once, and the folder is not held while a person thinks."""
    with reviewing(folder, jobs) as review:
        marks = review.marks
    passed: set[str] = set()
    try:
        while ask := _show_next(marks, passed):
            marks = _settle(folder, ask, jobs) or marks
    except click.Abort:
        say("")
    say(f"Everything you decided is saved. {tables.outstanding(marks)}")


def _show_next(marks: ClassMarks, passed: set[str]) -> Ask | None:
    """Files come first, since settling one may answer parts that are waiting for it."""
    for reference, problem in marks.problems.items():
        if reference not in passed:
            passed.add(reference)
            tables.show_problem(reference, problem)
            return partial(_ask_whose, reference)
    for student, part in marks.unsettled:
        if (reference := answer_reference(student.id, part)) not in passed:
            passed.add(reference)
            tables.show_answer(marks, student, part)
            return partial(_ask_marks, student.id, part)
    return None


def _settle(folder: Folder, ask: Ask, jobs: int | None) -> ClassMarks | None:
    """Ask until the decision can be recorded. None if the lecturer skips it."""
    while True:
        try:
            if (decision := ask()) is None:
                return None
            with reviewing(folder, jobs) as review:
                review.decide(decision)
                review.commit()
        except EcomarkError as error:
            warn(str(error))
            continue
        if isinstance(decision, Ruling):
            part = review.marks.find(decision.student, decision.part)[1]
            say(f"Now {part.status}: {part.marks:g} of {part.max:g}.\n")
        return review.marks


def _prompt(text: str, default: str = "") -> str:
    return str(click.prompt(text, default=default, show_default=False)).strip()


def _choice(text: str) -> str:
    reply = _prompt(f"{text}, Enter to skip, or q to stop")
    if reply.lower() == "q":
        raise click.Abort
    return reply


def _ask_whose(reference: str) -> Settlement | None:
    reply = _choice("The id of the student it belongs to, d to dismiss it")
    return Settlement(reference, None if reply.lower() == "d" else reply) if reply else None


def _ask_marks(student_id: str, part: PartMark) -> Ruling | None:
    reply = _choice(f"Marks from 0 to {part.max:g}, r to correct the reading")
    if not reply:
        return None
    ruling = Ruling(student_id, part.label, seen=answer_reference(student_id, part))
    if reply.lower() == "r":
        ruling = replace(ruling, reading=str(click.prompt("Read it as")))
    else:
        ruling = replace(ruling, marks=read_marks(reply))
    return replace(ruling, comment=_prompt("Comment, if any") or None)

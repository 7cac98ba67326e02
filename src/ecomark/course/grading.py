"""From verdicts and the lecturer's decisions to marks."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from ecomark.answers.verdict import Status, Verdict
from ecomark.course.decisions import Decisions, Override
from ecomark.course.marks import PartMark, StudentMarks
from ecomark.course.received import Attempt, Received, is_blank, problem_reference
from ecomark.course.record import IssuedPart, IssuedSheet
from ecomark.course.repeats import Answer, Script
from ecomark.course.submission import Problem, Submission

_NOTHING = Answer("", "")
_BY_HAND = Verdict("review", feedback="The lecturer marks this part by hand.")
_HELD = Verdict("review", feedback="A file that may hold this answer could not be used.")
_UNTOUCHED = (
    "It holds no answers, so the viewer may not have saved them. Ask for it again,"
    " or dismiss it to give zero."
)


@dataclass(frozen=True)
class Work:
    """What has been handed in, once the lecturer's decisions about problem files are applied."""

    attempts: Mapping[str, Sequence[Attempt]]
    problems: Mapping[str, Problem]


def gather(received: Received, decisions: Decisions) -> Work:
    attempts = {student: list(own) for student, own in received.attempts.items()}
    problems = {}
    for reference, stored in received.problems.items():
        problem = stored.problem
        if stored.closed:
            continue
        if reference not in decisions.settled:
            problems[reference] = problem
        elif student := decisions.settled[reference]:
            given = Submission(student, problem.source, problem.answers, file=problem.file)
            attempts.setdefault(student, []).append(Attempt(given, stored.arrival))
    for student, own in attempts.items():
        live = [attempt.submission for attempt in own if not attempt.withdrawn]
        if not live:
            attempts[student] = []
        elif all(map(is_blank, live)):
            last = live[-1]
            problem = Problem(last.source, _UNTOUCHED, (student,), file=last.file)
            if problem_reference(problem) not in decisions.settled:
                problems[problem_reference(problem)] = problem
    return Work(attempts, problems)


def responses(script: Script, overrides: Mapping[str, Override]) -> dict[str, str]:
    """The text to mark for each part: what was typed, or what the lecturer read it as."""
    typed = {label: answer.text for label, answer in script.items()}
    read = {label: item.reading for label, item in overrides.items() if item.reading is not None}
    return typed | read


def grade(
    sheet: IssuedSheet,
    script: Script,
    verdicts: Mapping[str, Verdict],
    work: Work,
    decisions: Decisions,
) -> StudentMarks:
    """One student's marks, from the verdicts on `responses(script, ...)` by part label."""
    student = sheet.student
    overrides = decisions.overrides.get(student.id, {})
    held = any(student.id in problem.students for problem in work.problems.values())
    handed_in = bool(work.attempts.get(student.id)) or any(o.decides for o in overrides.values())
    parts = []
    for issued in sheet.parts:
        answer = script.get(issued.label, _NOTHING)
        override = overrides.get(issued.label)
        verdict = verdicts.get(issued.label, Verdict("blank"))
        if issued.key is None and handed_in:
            verdict = _BY_HAND
        elif override is None or override.reading is None:
            verdict = _doubted(verdict, answer, held)
        part = _part(issued, answer, verdict, override)
        if issued.label in decisions.voided:
            reason = f"This part counts for nobody. {decisions.voided[issued.label]}".strip()
            part = replace(part, status="void", marks=0.0, max=0.0, feedback=reason)
        parts.append(part if handed_in else replace(part, marks=None))
    waiting = held or any(part.pending for part in parts)
    return StudentMarks(
        student,
        "review" if waiting else "marked" if handed_in else "missing",
        tuple(parts),
        tuple(dict.fromkeys(answer.source for answer in script.values())),
    )


def _doubted(verdict: Verdict, answer: Answer, held: bool) -> Verdict:
    if answer.doubt:
        return Verdict("review", feedback=answer.doubt)
    return _HELD if held and verdict.status == "blank" else verdict


def _part(
    issued: IssuedPart, answer: Answer, verdict: Verdict, override: Override | None
) -> PartMark:
    part = PartMark(
        label=issued.label,
        status=verdict.status,
        marks=issued.marks if verdict.credit == 1 else round(issued.marks * verdict.credit, 2),
        max=issued.marks,
        response=answer.text,
        read_as=verdict.read_as,
        feedback=verdict.feedback,
        override=override,
        doubted=verdict.status == "review" and verdict.feedback == answer.doubt != "",
        held=verdict is _HELD and override is None,
    )
    if override and override.marks is not None:
        # The checker's reason would contradict a mark that it did not give.
        agreed = override.marks == part.marks and not part.pending
        status = (
            part.status if agreed and not part.needs_a_look else _status(override.marks, issued)
        )
        feedback = part.feedback if agreed else ""
        part = replace(part, status=status, marks=override.marks, feedback=feedback)
    if override and override.decides and part.stale:
        reason = "The answer has been replaced since the lecturer judged it."
        part = replace(part, status="review", feedback=reason)
    return part


def _status(marks: float, issued: IssuedPart) -> Status:
    return "correct" if marks >= issued.marks else "partial" if marks else "incorrect"

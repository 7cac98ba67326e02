"""What each use of `ecomark review` does and prints."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import click

from ecomark.cli import tables
from ecomark.cli.options import counted, say, say_json, warn
from ecomark.cli.review_dialogue import converse
from ecomark.course.folder import Folder
from ecomark.course.marksheet import part_cell, queue_json
from ecomark.course.review_file import Ruling, read_review_table, review_table
from ecomark.course.storage import write_atomically
from ecomark.errors import EcomarkError
from ecomark.workflow.reviewing import Change, Review, reviewing

Options = Mapping[str, Any]


def run(action: str, given: Options, folder: Folder, jobs: int | None) -> None:
    if action == "interactive":
        converse(folder, jobs)
        return
    with reviewing(folder, jobs) as review:
        _ACTIONS[action](review, given)


def _queue(review: Review, given: Options) -> None:
    marks = review.marks
    warn(*marks.notes)
    if "json" in given:
        say_json(queue_json(marks))
        return
    for reference, problem in marks.problems.items():
        tables.show_problem(reference, problem)
    for student, part in marks.queue:
        tables.show_answer(marks, student, part)
    say(tables.outstanding(marks))
    if marks.problems:
        say("For a file, add --assign REF --student ID, or --dismiss REF.")
    if marks.queue or marks.problems:
        say("Add --interactive to go through them, or see --help for other ways.")


def _decisions(review: Review, given: Options) -> None:
    decisions, problems = review.state.decisions, review.state.received.problems
    for marked in review.marks.students:
        for part in marked.parts:
            if part.override:
                tables.show_answer(review.marks, marked.student, part)
    for label, comment in decisions.voided.items():
        say(f"Part {label} is void. {comment}")
    for reference, student in decisions.settled.items():
        source = problems[reference].problem.source if reference in problems else "a blank sheet"
        say(f"File {reference}: {source}: {f'given to {student}' if student else 'dismissed'}")
    if not (any(decisions.overrides.values()) or decisions.voided or decisions.settled):
        say("Nothing has been decided.")


def _part(review: Review, given: Options) -> None:
    student, label = given["student"], given["part"]
    decided = [given.get(name) for name in ("read_as", "marks", "comment")]
    if "clear" in given:
        review.clear(student, label)
        review.commit()
    elif decided != [None] * 3:
        review.rule(Ruling(student, label, *decided))
        _show_changes(review.commit())
    tables.show_answer(review.marks, *review.marks.find(student, label))


def _files(review: Review, given: Options) -> None:
    if "assign" in given:
        review.assign(given["assign"], given["student"])
    if "reopen" in given:
        review.reopen(given["reopen"])
    for reference in given.get("dismiss", ()):
        review.dismiss(reference)
    _commit(review)


def _write(review: Review, given: Options) -> None:
    path = given["write"]
    if path.exists():
        raise EcomarkError(f"{path} exists, and may hold your work. Delete it or name another.")
    write_atomically(path, review_table(review.marks))
    say(f"{tables.outstanding(review.marks)} Wrote {path}. Fill it in, then give it to --apply.")


def _apply(review: Review, given: Options) -> None:
    rows = list(read_review_table(given["apply"], review.marks))
    for place, decision in rows:
        try:
            review.decide(decision)
        except EcomarkError as error:
            raise EcomarkError(f"{place}: {error} Nothing was recorded.") from None
    say(f"Read {counted(len(rows), 'decision')}.")
    _commit(review)


def _void(review: Review, given: Options) -> None:
    if "void" in given:
        review.void(given["void"], given.get("comment", ""))
    else:
        review.unvoid(given["unvoid"])
    _confirm(review, given)


def _withdraw(review: Review, given: Options) -> None:
    review.withdraw(given["withdraw"])
    _confirm(review, given)


def _rekey(review: Review, given: Options) -> None:
    counts = review.rekey(given.get("exercise_folder", ()))
    for label in sorted(counts):
        say(f"The reference answer to {label} changes for {counted(counts[label], 'student')}.")
    if not counts:
        say("No reference answer changes.")
    for marked in review.marks.students:
        for part in marked.parts:
            if part.label in counts and part.override and part.override.marks is not None:
                say(f"The mark you gave {marked.student.id} for {part.label} stands. Check it.")
    _confirm(review, given, keys_stand=not counts)


def _confirm(review: Review, given: Options, keys_stand: bool = False) -> None:
    changes = review.preview()
    harmless = keys_stand and not changes
    say(f"The marks of {counted(len(changes), 'student')} would change{':' if changes else '.'}")
    _show_changes(changes)
    try:
        agreed = harmless or "yes" in given or click.confirm("Go ahead?", err=True)
    except click.Abort:
        agreed = False
    if not agreed:
        raise EcomarkError("Nothing was changed. To go ahead, answer y or add --yes.")
    review.commit()
    say("Done. Make any solutions, feedback, report or export again.")


def _commit(review: Review) -> None:
    _show_changes(review.commit())
    say(f"Recorded. {tables.outstanding(review.marks)}")


def _show_changes(changes: Sequence[Change]) -> None:
    rows = [
        [
            change.after.student.id,
            f"{tables.total(change.before)} -> {tables.total(change.after)}",
            _parts_changed(change),
        ]
        for change in changes
    ]
    tables.show_table(rows, left={0, 1, 2})


def _parts_changed(change: Change) -> str:
    if None in (change.before.total, change.after.total):
        return "every part"
    pairs = change.parts
    return ", ".join(f"{new.label}: {part_cell(old)} -> {part_cell(new)}" for old, new in pairs)


_ACTIONS: dict[str, Callable[[Review, Options], None]] = {
    "queue": _queue,
    "decisions": _decisions,
    "part": _part,
    "clear": _part,
    "assign": _files,
    "dismiss": _files,
    "reopen": _files,
    "write": _write,
    "apply": _apply,
    "void": _void,
    "unvoid": _void,
    "withdraw": _withdraw,
    "rekey": _rekey,
}

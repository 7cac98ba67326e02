"""`ecomark generate`"""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ecomark.cli.options import counted, format_option, jobs_option, require_format, say, warn

if TYPE_CHECKING:
    from ecomark.course.assignment import Assignment
    from ecomark.course.record import Request
    from ecomark.course.submission import Student
    from ecomark.render.documents import Format
    from ecomark.workflow.generating import Generated


class _KeepingOrder(click.Command):
    """Notes the order of the options, so that questions come in the order they were typed."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        _, _, order = self.make_parser(ctx).parse_args(list(args))
        ctx.meta["order"] = [parameter.name for parameter in order]
        return super().parse_args(ctx, args)


@click.command(cls=_KeepingOrder)
@click.argument("file", required=False, type=click.Path(path_type=Path))
@click.option("--topic", "topics", metavar="T", multiple=True, help="Add a question on a topic.")
@click.option("--exercise", "exercises", metavar="ID", multiple=True, help="Add this exercise.")
@click.option("--roster", type=click.Path(path_type=Path), help="The class list.")
@click.option("--id-column", metavar="NAME", help="The roster's column of student ids.")
@click.option("--students", type=click.IntRange(1, 100_000), metavar="N", help="s001, s002...")
@click.option("--seed", metavar="S", help="Keep it from students.  [default: a fresh secret]")
@format_option
@click.option("--print", "merge", is_flag=True, help="Also merge the sheets into DIR/print.pdf.")
@click.option(
    "-o",
    "--output",
    metavar="DIR",
    type=click.Path(path_type=Path),
    help="The assignment's folder.  [default: output/ and the name of FILE]",
)
@jobs_option
def command(
    file: Path | None,
    topics: tuple[str, ...],
    exercises: tuple[str, ...],
    roster: Path | None,
    id_column: str | None,
    students: int | None,
    seed: str | None,
    format: "Format",
    merge: bool,
    output: Path | None,
    jobs: int | None,
) -> None:
    """Make a sheet for each student, from an assignment FILE or from options.

    Run it again to finish the job, change the wording or add late students. Nobody's numbers
    change.

    \b
    Example:
      ecomark generate week1.toml --roster class.csv -o week1
      ecomark generate --topic leslie --topic cobweb --students 30 -o week2
    """
    if roster and students:
        raise click.UsageError("Give --roster or --students, not both.")
    if merge and format != "pdf":
        raise click.UsageError("--print merges PDFs, so it cannot go with --format html.")

    from ecomark.course.assignment import Assignment, read_assignment
    from ecomark.course.folder import Folder
    from ecomark.workflow.generating import generate

    assignment = read_assignment(file) if file else Assignment()
    assignment = replace(assignment, questions=assignment.questions + _requests(topics, exercises))
    if seed is not None:
        assignment = replace(assignment, seed=seed)
    if roster or students:
        assignment = replace(assignment, roster=roster, students=students)
    members = _class(assignment, id_column)
    require_format(format)
    output = output or Path("output", file.stem if file else "assignment")
    _report(generate(Folder(output), assignment, members, format, merge, jobs), output)


def _requests(topics: tuple[str, ...], exercises: tuple[str, ...]) -> tuple["Request", ...]:
    from ecomark.course.record import Request

    if not all(topics + exercises):
        raise click.UsageError("--topic and --exercise need a name. `ecomark list` shows them.")
    waiting = {
        "topics": (Request(topic=topic) for topic in topics),
        "exercises": (Request(exercise=exercise) for exercise in exercises),
    }
    order = click.get_current_context().meta["order"]
    return tuple(next(waiting[name]) for name in order if name in waiting)


def _class(assignment: "Assignment", id_column: str | None) -> list["Student"]:
    from ecomark.course.roster import read_roster
    from ecomark.course.submission import Student

    if assignment.roster:
        return read_roster(assignment.roster, id_column)
    return [Student(f"s{number:03}") for number in range(1, (assignment.students or 0) + 1)]


def _report(generated: "Generated", output: Path) -> None:
    from ecomark.course.marksheet import some_of

    record = generated.record
    for number, question in enumerate(record.questions, 1):
        marks = sum(part.marks for part in record.students[0].questions[number - 1].parts)
        origin = question.exercise or "a model"
        say(f"{number}. {question.title} ({origin}), {counted(marks, 'mark')}")
    count = len(record.students)
    news = "" if generated.added == count else f" ({generated.added} new)"
    say(f"Wrote {counted(count, 'sheet')}{news} to {output / 'sheets'}.")
    if generated.print_file:
        say(f"Wrote {generated.print_file}, for printing.")
    if generated.unlisted:
        warn(f"Not in this class list, but their sheets stand: {some_of(generated.unlisted)}.")

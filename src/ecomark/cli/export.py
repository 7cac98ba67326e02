"""`ecomark export`"""

import math
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ecomark.cli.options import counted, folder_argument, say, warn

if TYPE_CHECKING:
    from ecomark.course.folder import Folder
    from ecomark.course.gradebook import Filled
    from ecomark.course.marks import ClassMarks

_FILE = click.Path(path_type=Path, dir_okay=False)
_USUAL_VARIANTS = 30


@click.command()
@folder_argument
@click.option("--gradebook", metavar="FILE", type=_FILE, help="A platform's download to fill in.")
@click.option("--column", metavar="NAME", help="The gradebook's column for these marks.")
@click.option("--id-column", metavar="NAME", help="The gradebook's column that names the student.")
@click.option(
    "--out-of",
    metavar="N",
    type=float,
    help="Scale the marks to this maximum.  [default: the gradebook's own]",
)
@click.option("--moodle-xml", is_flag=True, help="Write the questions for a Moodle quiz instead.")
@click.option(
    "--variants",
    metavar="N",
    type=click.IntRange(min=1),
    help=f"The most variants of each question in the quiz.  [default: {_USUAL_VARIANTS}]",
)
@click.option("-o", "--output", metavar="FILE", type=_FILE, help="Where to write it.")
def command(
    folder: Path,
    gradebook: Path | None,
    column: str | None,
    id_column: str | None,
    out_of: float | None,
    moodle_xml: bool,
    variants: int | None,
    output: Path | None,
) -> None:
    """Write the marks to DIR/marks.xlsx, or into a gradebook, or the questions as Moodle XML.

    With --gradebook, a copy of your Moodle, Canvas or Blackboard download goes to DIR/upload with
    one column filled in. Students who are missing or await review are named, and get no mark.

    With --moodle-xml, the numeric and choice parts go to DIR/questions.xml.

    \b
    Example:
      ecomark export week1
      ecomark export week1 --gradebook grades.csv --column "Week 1"
      ecomark export week1 --moodle-xml
    """
    if gradebook and moodle_xml:
        raise click.UsageError("Give --gradebook or --moodle-xml, not both.")
    if not gradebook and (column, id_column, out_of) != (None, None, None):
        raise click.UsageError("--column, --id-column and --out-of go with --gradebook.")
    if variants and not moodle_xml:
        raise click.UsageError("--variants goes with --moodle-xml.")
    if out_of is not None and not 0 < out_of < math.inf:
        raise click.UsageError("--out-of must be a positive number.")
    from ecomark.course.folder import Folder
    from ecomark.course.gradebook import fill_gradebook
    from ecomark.workflow.marking import current_marks

    if moodle_xml:
        _write_quiz(Folder(folder), variants or _USUAL_VARIANTS, output or folder / "questions.xml")
        return
    marks = current_marks(Folder(folder))
    if gradebook:
        filled = fill_gradebook(gradebook, marks, column, id_column, out_of)
        name = f"{gradebook.stem}.csv" if filled.was_workbook else gradebook.name
        _write_gradebook(filled, output or folder / "upload" / name)
    else:
        _write_workbook(marks, output or folder / "marks.xlsx")
    for line in _decided(marks):
        say(line)
    warn(*_unsettled(marks), *marks.notes)


def _write(output: Path, content: bytes, ending: str | None) -> None:
    from ecomark.course.storage import write_atomically

    if ending and output.suffix.lower() != ending:
        raise click.UsageError(f"The name after -o must end in {ending}, as that is its format.")
    write_atomically(output, content)


def _write_quiz(folder: "Folder", variants: int, output: Path) -> None:
    from ecomark.workflow.quiz import moodle_quiz

    quiz = moodle_quiz(folder, variants)
    _write(output, quiz.content, ".xml")
    contents = f"{counted(quiz.variants, 'variant')} of {counted(quiz.questions, 'question')}"
    say(f"Wrote {contents} to {output}.")
    warn(*quiz.left_out)


def _write_gradebook(filled: "Filled", output: Path) -> None:
    _write(output, filled.content, ".csv" if filled.was_workbook else None)
    say(f"Filled {counted(filled.count, 'mark')} into '{filled.heading}'. Upload {output}.")
    warn(*filled.notes)


def _write_workbook(marks: "ClassMarks", output: Path) -> None:
    from ecomark.course.marksheet import some_of
    from ecomark.course.workbook import marks_workbook

    _write(output, marks_workbook(marks), ".xlsx")
    say(f"Wrote the marks of {counted(len(marks.students), 'student')} to {output}.")
    for status, remark in (("missing", "Nothing was handed in"), ("review", "Awaiting review")):
        if ids := [marked.student.id for marked in marks.students if marked.status == status]:
            say(f"{remark}: {some_of(ids)}.")


def _decided(marks: "ClassMarks") -> Iterator[str]:
    """The lecturer's own decisions, which a total does not show."""
    parts = [(marked.student.id, part) for marked in marks.students for part in marked.parts]
    yield from _listed(
        "Void, so in nobody's total", [p.label for _, p in parts if p.status == "void"]
    )
    yield from _listed(
        "Decided by the lecturer", [f"{id} {p.label}" for id, p in parts if p.override]
    )


def _unsettled(marks: "ClassMarks") -> Iterator[str]:
    unreadable = [f"{who.id} {p.label}" for who, p in marks.queue if p.status == "unreadable"]
    yield from _listed(
        "Unreadable, so counted as zero until `ecomark review` settles it", unreadable
    )
    files = [problem.source for problem in marks.problems.values()]
    yield from _listed("Not used, and awaiting `ecomark review`", files)


def _listed(remark: str, items: list[str]) -> Iterator[str]:
    from ecomark.course.marksheet import some_of

    if items:
        yield f"{remark}: {some_of(list(dict.fromkeys(items)))}."

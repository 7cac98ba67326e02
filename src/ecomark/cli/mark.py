"""`ecomark mark`"""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from ecomark.cli.options import folder_argument, jobs_option, say_json, warn
from ecomark.errors import EcomarkError

if TYPE_CHECKING:
    from ecomark.course.record import Repeats


@click.command()
@folder_argument
@click.argument("paths", metavar="[PATH]...", nargs=-1, type=click.Path(path_type=Path))
@click.option("--json", "as_json", is_flag=True, help="Print every verdict as JSON.")
@click.option(
    "--repeats",
    type=click.Choice(["latest", "first", "best"]),
    help="Which of a student's submissions counts, from now on.",
)
@click.option("--id-column", metavar="NAME", help="The column that names the student in a table.")
@jobs_option
def command(
    folder: Path,
    paths: tuple[Path, ...],
    as_json: bool,
    repeats: "Repeats | None",
    id_column: str | None,
    jobs: int | None,
) -> None:
    """Mark PDFs, text files, tables, folders and zips, and write DIR/marks.csv.

    What is handed in is kept, so late files can follow, and with no PATH it is all marked again.
    Exits with 1 if a PATH is missing, or no submission could be read from any of them.

    \b
    Example:
      ecomark mark week1 handed-in/ responses.csv
    """
    from ecomark.cli.tables import show_marks
    from ecomark.course.folder import Folder
    from ecomark.course.marksheet import marks_json
    from ecomark.parallel import collect_seldom
    from ecomark.workflow.marking import mark

    collect_seldom()
    present = [path for path in paths if path.exists()]
    missing = ", ".join(str(path) for path in paths if path not in present)
    absence = f"{missing}: there is no such file or folder. Check the path."
    if missing and not present:
        raise EcomarkError(absence)
    marked = mark(Folder(folder), present, repeats, id_column, jobs)
    if as_json:
        say_json(marks_json(marked.marks))
    else:
        show_marks(marked.marks, folder)
    warn(*marked.marks.notes, *(f"{p.source}: {p.message}" for p in marked.marks.problems.values()))
    if missing:
        raise EcomarkError(f"{absence} The rest was marked.")
    if marked.nothing_read:
        raise EcomarkError(f"No submission could be read from {', '.join(map(str, paths))}.")

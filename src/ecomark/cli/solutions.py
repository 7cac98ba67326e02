"""`ecomark solutions`"""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from ecomark.cli import options

if TYPE_CHECKING:
    from ecomark.render.documents import Format


@click.command()
@options.folder_argument
@options.students_option
@options.format_option
@options.jobs_option
def command(folder: Path, students: tuple[str, ...], format: "Format", jobs: int | None) -> None:
    """Write each student's worked solutions, in their own numbers, to DIR/solutions.

    \b
    Example:
      ecomark solutions week1
      ecomark solutions week1 --student s001 --format html
    """
    from ecomark.course.folder import Folder
    from ecomark.workflow.pages import write_solutions

    options.require_format(format)
    written = write_solutions(Folder(folder), students, format, jobs)
    options.say(
        f"Wrote {options.counted(written.count, 'worked solution')} to {written.destination}."
    )
    options.warn(*written.warnings)

"""`ecomark feedback`"""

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
    """Write to DIR/feedback what each student typed, its marks and why, and the working.

    Students who handed in nothing get no page, unless named with --student.

    \b
    Example:
      ecomark feedback week1
      ecomark feedback week1 --student s001 --format html
    """
    from ecomark.course.folder import Folder
    from ecomark.workflow.pages import write_feedback

    options.require_format(format)
    written = write_feedback(Folder(folder), students, format, jobs)
    options.say(
        f"Wrote {options.counted(written.count, 'feedback page')} to {written.destination}."
    )
    options.warn(*written.warnings)

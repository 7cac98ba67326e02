"""`ecomark report`"""

from pathlib import Path

import click

from ecomark.cli.options import folder_argument, say, warn


@click.command()
@folder_argument
@click.option(
    "-o",
    "--output",
    metavar="FILE",
    type=click.Path(path_type=Path, dir_okay=False),
    help="Where to write it.  [default: DIR/report.html]",
)
def command(folder: Path, output: Path | None) -> None:
    """Write one HTML page on how the class did. It names students, so it is for staff.

    It shows the spread of marks, each part's facility and discrimination, the commonest slips,
    what awaits review, and wrong answers that would be right on another student's sheet.

    \b
    Example:
      ecomark report week1
    """
    from ecomark.course.folder import Folder
    from ecomark.course.storage import write_atomically
    from ecomark.workflow.marking import current_marks
    from ecomark.workflow.reporting import class_report

    marks, output = current_marks(Folder(folder)), output or folder / "report.html"
    write_atomically(output, class_report(marks))
    say(f"Wrote {output}.")
    warn(*marks.notes)

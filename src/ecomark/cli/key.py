"""`ecomark key`"""

from pathlib import Path

import click

from ecomark.cli.options import folder_argument, students_option


@click.command()
@folder_argument
@students_option
def command(folder: Path, students: tuple[str, ...]) -> None:
    """Print the stored reference answers as CSV, itself a submission that earns full marks.

    Parts that a person marks have no reference answer, and are left out.

    \b
    Example:
      ecomark key week1 > key.csv
    """
    from ecomark.course.folder import Folder
    from ecomark.course.tables import csv_text

    rows = [
        [sheet.student.id, part.label, part.key.expected]
        for sheet in Folder(folder).record().sheets_of(students)
        for part in sheet.parts
        if part.key
    ]
    # As bytes, so that Windows does not double the line ends.
    click.echo(csv_text([["student", "part", "answer"], *rows]).encode("utf-8"), nl=False)

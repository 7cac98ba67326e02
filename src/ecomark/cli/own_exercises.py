"""The option by which a command is told of a lecturer's own exercises."""

from pathlib import Path

import click

own_exercises = click.option(
    "--exercises",
    "folders",
    multiple=True,
    metavar="FOLDER",
    type=click.Path(path_type=Path),
    help="A folder of your own exercises; may be repeated.",
)

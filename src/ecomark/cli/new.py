"""`ecomark new`."""

from pathlib import Path

import click

from ecomark.bank import entry_at
from ecomark.errors import EcomarkError
from ecomark.resources import data_folder


@click.command()
@click.argument("file", default="my-exercises/patches.py", type=click.Path(path_type=Path))
def command(file: Path) -> None:
    """Write a working exercise file to edit. Its folder's name is its topic.

    \b
    Example:
      ecomark new my-exercises/patches.py
    """
    file = file if file.suffix == ".py" else file.with_name(f"{file.name}.py")
    if file.exists():
        raise EcomarkError(f"{file}: it exists already, and was left alone. Choose another name.")
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_bytes((data_folder("templates") / "new_exercise.py").read_bytes())
    click.echo(f"Wrote {file}, with the id {entry_at(file).id}. Next:")
    click.echo(f"  ecomark show {file} --solution\n  ecomark verify {file}")

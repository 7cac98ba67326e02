"""`ecomark show`."""

from pathlib import Path

import click

from ecomark.cli.own_exercises import own_exercises


@click.command()
@click.argument("exercise", metavar="ID")
@click.option("--seed", default="1", show_default=True, help="Which variant.")
@click.option("--solution", is_flag=True, help="Add the worked solution.")
@click.option("--by-hand", is_flag=True, help="Include the sketches and explanations.")
@click.option(
    "-o",
    "--output",
    metavar="FILE",
    type=click.Path(path_type=Path, dir_okay=False),
    help="Write the page to a .pdf or .html file instead.",
)
@own_exercises
def command(
    exercise: str,
    seed: str,
    solution: bool,
    by_hand: bool,
    output: Path | None,
    folders: tuple[Path, ...],
) -> None:
    """Show one variant of an exercise, given by its id or its file.

    \b
    Example:
      ecomark show harvesting/fixed-effort --seed 7 --solution
    """
    from ecomark.bank import Bank
    from ecomark.workflow import preview

    variant = preview.draw(Bank(folders).locate(exercise), seed)
    if output:
        preview.write_page(variant, output, solution, by_hand)
        click.echo(f"Wrote {output}")
    else:
        click.echo(preview.as_text(variant, solution, by_hand))

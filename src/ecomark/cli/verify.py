"""`ecomark verify`."""

from pathlib import Path

import click

from ecomark.cli.own_exercises import own_exercises


@click.command()
@click.argument("targets", metavar="[ID|TOPIC|PATH]...", nargs=-1)
@click.option("--variants", default=20, show_default=True, type=click.IntRange(min=1))
@click.option("--seed", default="", help="Draw a different run of variants.")
@click.option("--jobs", type=click.IntRange(min=1), help="Processes to use.  [default: all cores]")
@own_exercises
def command(
    targets: tuple[str, ...], variants: int, seed: str, jobs: int | None, folders: tuple[Path, ...]
) -> None:
    """Stress-test exercises: the whole bank, or the ids, topics, files, folders and assignment
    files named. Exits with 1 if it finds a fault.

    \b
    Example:
      ecomark verify harvesting/gompertz --variants 10
    """
    from ecomark.bank import Bank
    from ecomark.workflow.verify import summary, verify_all

    results = verify_all(Bank(folders), targets, variants, seed, jobs)
    click.echo(summary(results, variants))
    if any(findings.faults for findings in results):
        raise SystemExit(1)

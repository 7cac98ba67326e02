"""`ecomark practice`."""

import secrets
from contextlib import suppress
from itertools import count
from pathlib import Path

import click

from ecomark.cli.own_exercises import own_exercises


@click.command()
@click.argument("exercise", metavar="[ID]", required=False)
@click.option("--topic", metavar="TOPIC", help="Take exercises from this topic in turn.")
@click.option("--seed", help="Repeat the same variants.  [default: fresh ones]")
@own_exercises
def command(
    exercise: str | None, topic: str | None, seed: str | None, folders: tuple[Path, ...]
) -> None:
    """Work through fresh variants in the terminal, with marks, hints and the working.

    \b
    Example:
      ecomark practice --topic cobweb
    """
    from ecomark.authoring.ranges import Dice
    from ecomark.bank import Bank
    from ecomark.workflow import practice, preview

    if exercise and topic:
        raise click.UsageError("Give an ID or --topic, not both.")
    bank = Bank(folders)
    entries = bank.in_topic(topic) if topic else sorted(bank.entries.values())
    seed = seed or secrets.token_hex(8)
    entries = [bank.locate(exercise)] if exercise else Dice(seed).shuffled(entries)
    session = practice.Practice(
        ask=lambda prompt: str(click.prompt(prompt, default="", show_default=False)),
        tell=click.echo,
    )
    click.echo(practice.HELP)
    with suppress(practice.Quit, click.Abort):
        for turn in count():
            entry = entries[turn % len(entries)]
            session.work_through(preview.draw(entry, f"{seed}/{turn}" if turn else seed))
            if not click.confirm("Another?", default=True):
                return
    click.echo(f"\n{session.score()}")

"""`ecomark list`."""

from pathlib import Path

import click

from ecomark.bank import Bank
from ecomark.cli.own_exercises import own_exercises


@click.command()
@click.option("--topic", metavar="TOPIC", help="Only this topic.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
@own_exercises
def command(topic: str | None, as_json: bool, folders: tuple[Path, ...]) -> None:
    """List the exercises.

    \b
    Example:
      ecomark list --topic harvesting
    """
    bank = Bank(folders)
    entries = bank.in_topic(topic) if topic else sorted(bank.entries.values())
    if as_json:
        import json

        rows = [{"id": entry.id, "topic": entry.topic, "title": entry.title} for entry in entries]
        click.echo(json.dumps(rows, indent=2))
        return
    width = max(len(entry.id) for entry in entries)
    click.echo("\n".join(f"{entry.id:{width}}  {entry.title}" for entry in entries))

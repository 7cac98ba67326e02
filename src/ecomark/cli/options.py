"""Options and output that several commands share."""

import json
from pathlib import Path

import click

from ecomark.terminal import printable

folder_argument = click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
jobs_option = click.option(
    "--jobs",
    "-j",
    type=click.IntRange(min=1),
    metavar="N",
    help="How many processes to use.  [default: one for each core]",
)
format_option = click.option(
    "--format",
    type=click.Choice(["pdf", "html"], case_sensitive=False),
    default="pdf",
    show_default=True,
    help="HTML needs no Pango.",
)
students_option = click.option(
    "--student", "students", metavar="ID", multiple=True, help="Only this student; repeatable."
)


def say(text: str) -> None:
    click.echo(printable(text))


def say_json(value: object) -> None:
    # With everything beyond ASCII escaped, no student's text can act on the terminal.
    click.echo(json.dumps(value, indent=1))


def warn(*lines: str) -> None:
    for line in lines:
        click.echo(printable(line), err=True)


def counted(number: float, noun: str) -> str:
    return f"{number:g} {noun}{'' if number == 1 else 's'}"


def require_format(format: str) -> None:
    """Fail before any work is done if PDFs cannot be made."""
    if format == "pdf":
        from ecomark.render.pdf import require_pdf

        require_pdf()

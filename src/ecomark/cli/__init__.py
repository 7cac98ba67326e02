"""The command line. Each command is a module of this package, imported only when it is run."""

import os
import sys
from importlib import import_module
from typing import Any

import click

from ecomark.errors import EcomarkError
from ecomark.terminal import printable

# The summaries stand here so that `--help` imports no command.
COMMANDS = {
    "demo": "Run a whole week on a placeholder class.",
    "list": "List the exercises.",
    "show": "Show one variant of an exercise.",
    "init": "Write a commented assignment file.",
    "generate": "Make a sheet for each student.",
    "solutions": "Make each student's worked solutions.",
    "key": "Print every student's reference answers.",
    "mark": "Mark what the students handed in.",
    "review": "See and settle what needs a person.",
    "feedback": "Make a page of marks and working for each student.",
    "report": "Summarise the class's results in one page.",
    "export": "Write marks for a gradebook, or questions for Moodle.",
    "check": "Compare one answer with another.",
    "solve": "Analyse a model from its equations.",
    "practice": "Work through fresh variants in the terminal.",
    "new": "Write a new exercise file to edit.",
    "verify": "Stress-test exercises.",
}


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return [*COMMANDS]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = import_module(f"ecomark.cli.{cmd_name}").command
        return command

    def resolve_command(self, ctx: click.Context, args: list[str]) -> Any:
        if args[0] not in COMMANDS and not args[0].startswith("-") and not ctx.resilient_parsing:
            from ecomark.errors import suggestion

            ctx.fail(f"No such command '{printable(args[0])}'.{suggestion(args[0], COMMANDS)}")
        return super().resolve_command(ctx, args)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl([*COMMANDS.items()])

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except EcomarkError as error:
            raise click.ClickException(printable(str(error))) from None
        except BrokenPipeError:
            raise
        except OSError as error:
            place = f"{error.filename}: " if error.filename else ""
            advice = "Check the path, your permissions and the free space, then run it again."
            message = f"{place}{error.strerror or error}. {advice}"
            raise click.ClickException(printable(message)) from None


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="ecomark")
def main() -> None:
    """Problem sheets, worked solutions and marking for mathematical ecology.

    \b
    Example:
      ecomark generate --topic leslie --topic cobweb --students 30 -o week1
      ecomark mark week1 handed-in/
    """
    # A class's variants share many small formulas, which SymPy's default cache is too small for.
    os.environ.setdefault("SYMPY_CACHE_SIZE", "20000")
    # Redirected output is in a legacy code page on Windows, which lacks most mathematics.
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")

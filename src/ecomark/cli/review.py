"""`ecomark review`"""

from pathlib import Path
from typing import Any

import click

from ecomark.cli.options import folder_argument, jobs_option

_FILE = click.Path(path_type=Path)
# Each action: the options that it needs, and those that it may have as well.
_ACTIONS: dict[str, tuple[set[str], set[str]]] = {
    "assign": ({"assign", "student"}, set()),
    "dismiss": ({"dismiss"}, set()),
    "reopen": ({"reopen"}, set()),
    "withdraw": ({"withdraw"}, {"yes"}),
    "void": ({"void"}, {"comment", "yes"}),
    "unvoid": ({"unvoid"}, {"yes"}),
    "rekey": ({"rekey"}, {"exercise_folder", "yes"}),
    "write": ({"write"}, set()),
    "apply": ({"apply"}, set()),
    "interactive": ({"interactive"}, set()),
    "clear": ({"clear", "student", "part"}, set()),
    "part": ({"student", "part"}, {"read_as", "marks", "comment"}),
    "decisions": ({"decisions"}, set()),
    "queue": (set(), {"json"}),
}


@click.command()
@folder_argument
@click.option("--json", is_flag=True, help="List what needs a person as JSON.")
@click.option("--decisions", is_flag=True, help="List what has been decided.")
@click.option("--interactive", "-i", is_flag=True, help="Go through the list, asking of each.")
@click.option("--write", type=_FILE, metavar="FILE", help="Write the list as a CSV to fill in.")
@click.option("--apply", type=_FILE, metavar="FILE", help="Record what that file now says.")
@click.option("--student", metavar="ID", help="Whose answer or file.")
@click.option("--part", metavar="PART", help="Which answer, such as 1a.")
@click.option("--read-as", metavar="TEXT", help="Mark this in place of what was typed.")
@click.option("--marks", type=float, metavar="N", help="Give these marks.")
@click.option("--comment", metavar="TEXT", help="Shown in the feedback and beside the marks.")
@click.option("--clear", is_flag=True, help="Remove the decision on that answer.")
@click.option("--assign", metavar="REF", help="Count a listed file as --student's.")
@click.option("--dismiss", metavar="REF", multiple=True, help="Set a listed file, or all, aside.")
@click.option("--reopen", metavar="REF", help="Undo --assign or --dismiss.")
@click.option("--withdraw", type=_FILE, help="Take back what was marked from a path by mistake.")
@click.option("--void", metavar="PART", help="Make a part count for nobody.")
@click.option("--unvoid", metavar="PART", help="Make it count again.")
@click.option("--rekey", is_flag=True, help="Take new reference answers from mended exercises.")
@click.option("--exercise-folder", type=_FILE, multiple=True, help="Where they are, if elsewhere.")
@click.option("--yes", "-y", is_flag=True, help="Change the class's marks without asking.")
@jobs_option
def command(folder: Path, jobs: int | None, **options: Any) -> None:
    """List what needs a person, and record what you decide.

    Decisions survive marking again. Those that touch the whole class first show whose marks
    would change, and ask.

    \b
    Example:
      ecomark review week1
      ecomark review week1 --student s002 --part 1b --read-as "K/(2r)"
      ecomark review week1 --student s003 --part 2a --marks 1.5 --comment "Sign slip."
      ecomark review week1 --void 3c
    """
    # By identity, since zero marks and an empty reading are both worth giving.
    given = {n: v for n, v in options.items() if v is not None and v is not False and v != ()}
    action = _action(set(given))

    from ecomark.cli.review_actions import run
    from ecomark.course.folder import Folder

    run(action, given, Folder(folder), jobs)


def _action(given: set[str]) -> str:
    about_an_answer = given & {"student", "read_as", "marks", "comment"}
    fallback = "part" if about_an_answer else "queue"
    action = next((name for name in _ACTIONS if name in given), fallback)
    needed, allowed = _ACTIONS[action]
    if missing := needed - given:
        raise click.UsageError(f"{_flags(given)} needs {_flags(missing)} as well.")
    if extra := given - needed - allowed:
        company = _flags(needed) or "a plain listing"
        raise click.UsageError(f"{_flags(extra)} cannot go with {company}.")
    return action


def _flags(names: set[str]) -> str:
    return " ".join(f"--{name.replace('_', '-')}" for name in sorted(names))

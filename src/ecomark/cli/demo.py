"""`ecomark demo`"""

import shlex
import shutil
from pathlib import Path

import click

from ecomark.cli.options import jobs_option, require_format, say, warn
from ecomark.errors import EcomarkError

_MARKER = ".ecomark-demo"
_MADE = (
    *("sheets", "handed-in", "feedback", "solutions", "assignment.toml", "roster.csv"),
    *("print.pdf", "report.html", "marks.xlsx", "marks.csv"),
    *("verdicts.json", "decisions.json", "submissions.json", "issued.json"),
)


@click.command()
@click.option(
    "-o",
    "--output",
    metavar="DIR",
    type=click.Path(path_type=Path),
    default=Path("output", "demo"),
    show_default=True,
    help="Where to put everything.",
)
@jobs_option
def command(output: Path, jobs: int | None) -> None:
    """Run a whole week on a placeholder class, showing each command as it goes.

    Running it again starts the week afresh.

    \b
    Example:
      ecomark demo -o trial
    """
    from ecomark.course.folder import Folder
    from ecomark.workflow import demo_class

    _clear(output)
    (output / "assignment.toml").write_text(demo_class.ASSIGNMENT, encoding="utf-8")
    (output / "roster.csv").write_text(demo_class.ROSTER, encoding="utf-8")
    cores = ["--jobs", str(jobs)] if jobs else []
    pdf = _can_make_pdfs()
    pages = cores if pdf else ["--format", "html", *cores]

    _run("generate", output / "assignment.toml", "-o", output, *["--print"] * pdf, *pages)
    scribble = demo_class.hand_in(Folder(output), output / "handed-in")
    _run("mark", output, output / "handed-in", *cores)
    _run("review", output)
    answer = ["--student", scribble.student, "--part", scribble.part, "--read-as", scribble.meant]
    _run("review", output, *answer, "--comment", "Next time, type only the answer.")
    _run("feedback", output, *pages)
    _run("solutions", output, *pages)
    _run("report", output)
    _run("export", output)
    say(f"\nThat is a week. Look in {output}: sheets/ first, then feedback/ and report.html.")


def _clear(output: Path) -> None:
    """Remove what an earlier demonstration made, and never anybody's real work."""
    from ecomark.course.folder import Folder
    from ecomark.workflow.demo_class import SEED

    folder, there = Folder(output), [output / name for name in _MADE if (output / name).exists()]
    issued_since = folder.record_file.exists() and folder.record().seed != SEED
    if there and (issued_since or not (output / _MARKER).exists()):
        raise EcomarkError(f"{there[-1]} is not from a demo. Give another folder with -o.")
    with folder.locked(create=True):
        (output / _MARKER).touch()
        for path in there:
            if path.is_dir():
                shutil.rmtree(path)
            else:
                path.unlink()


def _can_make_pdfs() -> bool:
    try:
        require_format("pdf")
    except EcomarkError as error:
        warn(str(error), "The demo goes on in HTML.")
        return False
    return True


def _run(*words: str | Path) -> None:
    arguments = list(map(str, words))
    say(f"\n$ ecomark {shlex.join(arguments)}")
    click.get_current_context().find_root().command.main(arguments, standalone_mode=False)

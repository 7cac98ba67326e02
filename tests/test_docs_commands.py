"""The commands in the manual are run, page by page, each page in an empty folder.

In a `console` block, a line that starts `$ ecomark` is a command. It may end in `> file`, and in
the comment `# exits 1` if it is meant to fail. Each line below it must be in what it prints,
spacing aside, with `...` for anything. Commands that are not to be run go in an `sh` block.

Any other block is saved as a file if its first line is a comment with just the name, such as
`# week1.toml`, or if the line above it is `<!-- file: class.csv -->`.
"""

import re
import shlex
from pathlib import Path

import pytest
from click.testing import CliRunner

from ecomark.cli import COMMANDS, main

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(
    r"^(?:<!-- file: (?P<name>\S+) -->\n)?```(?P<language>\w*)\n(?P<text>.*?)^```$", re.M | re.S
)


def follow(page):
    for block in BLOCK.finditer(page):
        text = block["text"]
        if block["language"] == "console":
            for session in re.split(r"^\$ ", text.replace("\\\n", ""), flags=re.M)[1:]:
                run(*session.splitlines())
        elif name := block["name"] or "".join(re.findall(r"\A# (\S+\.\w+)\n", text)):
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            Path(name).write_text(text, encoding="utf-8")


def run(line, *shown):
    program, *words = shlex.split(line, comments=True)
    assert program == "ecomark", f"only ecomark is run: put `{line}` in an sh block"
    destination = None
    if words[-2:-1] == [">"]:
        *words, _, destination = words
    result = CliRunner().invoke(main, words, prog_name="ecomark", catch_exceptions=False)
    status = re.search(r"# exits (\d)$", line)
    assert result.exit_code == (int(status[1]) if status else 0), f"{line}\n{result.output}"
    if destination:
        Path(destination).write_bytes(result.stdout_bytes)
    printed = " ".join(result.output.replace("\\", "/").split())
    for text in shown:
        pieces = " ".join(text.replace("\\", "/").split()).split("...")
        pattern = ".*".join(re.escape(piece.strip()) for piece in pieces)
        assert re.search(pattern, printed), f"{line}\ndid not print `{text}`:\n{result.output}"


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_the_commands_on_a_page_do_what_it_says(page):
    follow(page.read_text(encoding="utf-8"))


@pytest.mark.parametrize(
    "session",
    ["$ ecomark key nowhere", "$ ecomark init # exits 1", "$ ecomark init\nDone.", "$ ls"],
)
def test_a_page_that_is_wrong_fails(session):
    with pytest.raises(AssertionError):
        follow(f"```console\n{session}\n```\n")


def command_paths():
    yield []
    for name in COMMANDS:
        yield [name]
        for inner in getattr(main.get_command(None, name), "commands", ()):
            yield [name, inner]


def test_every_help_has_an_example():
    for path in command_paths():
        text = CliRunner().invoke(main, [*path, "--help"], catch_exceptions=False).stdout
        _, heading, examples = text.partition("Example")
        assert heading, f"{path} has no example"
        assert " ".join(["ecomark", *path]) in examples

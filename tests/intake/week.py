"""A placeholder class's week, run through the real commands."""

import csv
import io
import json
from collections import defaultdict
from pathlib import Path

from click.testing import CliRunner
from tests.intake.classroom import delimited, save

from ecomark.cli import main

EXERCISES = Path(__file__).parent / "exercises"
# First name, last name, id, username and email.
PEOPLE = [
    (first, last, f"00{number}", f"u{number}", f"{last.lower()}@example.org")
    for number, (first, last) in enumerate(
        [
            ("Zoë", "Placeholder"),
            ("Bob", "Sample"),
            ("Cy", "Dummy"),
            ("Di", "Standin"),
            ("Ed", "Mock"),
            ("Flo", "Proxy"),
        ],
        101,
    )
]
IDS = [person[2] for person in PEOPLE]
ROSTER = [("First name", "Last name", "ID number", "Username", "Email address"), *PEOPLE]


def run(*words, code=0):
    result = CliRunner().invoke(main, list(map(str, words)), catch_exceptions=False)
    assert result.exit_code == code, result.output
    return result


class Week:
    """Each question is worth 10: a 4, b 1.5, c 2.5 and d 2."""

    def __init__(self, home):
        self.home, self.folder = home, home / "week"

    def issue(self, roster=ROSTER, questions=1, format="html"):
        settings = f"title = 'Week 1'\nseed = 's'\nexercise_folders = ['{EXERCISES}']\n"
        file = self.save("week.toml", settings + "[[question]]\nid = 'ponds/toads'\n" * questions)
        options = ["--roster", self.save("roster.csv", delimited(roster)), "--format", format]
        run("generate", file, *options, "-o", self.folder, "--jobs", 1)
        return self

    def save(self, name, content):
        return save(self.home / name, content)

    def run(self, command, *words, code=0):
        return run(command, self.folder, *words, code=code)

    def keys(self):
        keys = defaultdict(dict)
        for sheet in json.loads((self.folder / "issued.json").read_bytes())["students"]:
            for part in (part for question in sheet["questions"] for part in question["parts"]):
                keys[sheet["student"]["id"]][part["label"]] = part["key"]["expected"]
        return keys

    def mark(self, *paths, code=0):
        report = json.loads(self.run("mark", *paths, "--json", "--jobs", 1, code=code).stdout)
        return {student["id"]: student for student in report["students"]}

    def hand_in(self, answers):
        rows = [(id, *answer) for id, own in answers.items() for answer in own.items()]
        return self.mark(
            self.save("answers.csv", delimited([("student", "part", "answer"), *rows]))
        )


def rows_of(content, encoding="utf-8-sig", separator=","):
    return list(csv.reader(io.StringIO(content.decode(encoding), newline=""), delimiter=separator))

"""A lecturer with two small exercises, who runs the real commands in a folder of their own."""

import csv
import io
import json
import shutil
import subprocess
import sys
from pathlib import Path

from click.testing import CliRunner

from ecomark.cli import main

TINY = Path(__file__).parent / "tiny"
# 1a is worth 2, 1b follows from it and is worth 1, and 2a is worth 1.
QUESTIONS = '[[question]]\nid = "ponds/frogs"\n[[question]]\nid = "ponds/newts"\n'
SPAWN = """
import multiprocessing
from ecomark.cli import main
multiprocessing.set_start_method("spawn")
main()
"""
_PARALLEL = ("generate", "solutions", "mark", "feedback", "review")
_PAGES = ("generate", "solutions", "feedback")


def start(*arguments, script=None, **options):
    """ecomark in a process of its own."""
    program = ["-c", script] if script else ["-m", "ecomark"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
    return subprocess.Popen([sys.executable, *program, *map(str, arguments)], **pipes, **options)


def finish(process):
    out, err = process.communicate(timeout=300)
    assert process.returncode == 0, err
    return out, err


class Lecturer:
    def __init__(self):
        shutil.copytree(TINY, "mine")
        self.assign()

    def assign(self, settings="", questions=QUESTIONS, seed='seed = "s"'):
        self.write("week.toml", f'exercise_folders = ["mine"]\n{seed}\n{settings}\n{questions}')

    def write(self, name, text):
        path = Path(name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return name

    def edit(self, name, old, new):
        text = Path(name).read_text(encoding="utf-8")
        assert old in text
        self.write(name, text.replace(old, new))

    def run(self, command, *arguments, code=0, input=None):
        words = [command, *map(str, arguments)]
        if command in _PARALLEL:
            words += ["--jobs", "1"]
        if command in _PAGES and "--format" not in words:
            words += ["--format", "html"]
        result = CliRunner().invoke(main, words, input=input, catch_exceptions=False)
        assert result.exit_code == code, result.output
        return result

    def generate(self, *arguments, students=3, folder="w", code=0):
        size = ["--students", students] if students else []
        return self.run("generate", "week.toml", "-o", folder, *size, *arguments, code=code)

    def record(self, folder="w"):
        return json.loads(Path(folder, "issued.json").read_bytes())

    def key(self, student="s001", folder="w"):
        rows = csv.DictReader(io.StringIO(self.run("key", folder).stdout))
        return {row["part"]: row["answer"] for row in rows if row["student"] == student}

    def slip(self, student="s001"):
        """Wrong in 1a, and right thereafter on that footing."""
        key = self.key(student)
        return key | {part: str(int(key[part]) + 100) for part in ("1a", "1b")}

    def table(self, name, **students):
        text = io.StringIO()
        rows = [(who, *answer) for who, answers in students.items() for answer in answers.items()]
        csv.writer(text, lineterminator="\n").writerows([("student", "part", "answer"), *rows])
        return self.write(name, text.getvalue())

    def mark(self, *arguments, folder="w", code=0):
        """Each student's marks by id, with their parts by label."""
        report = json.loads(self.run("mark", folder, *arguments, "--json", code=code).stdout)
        return {
            student["id"]: student | {part["part"]: part for part in student["parts"]}
            for student in report["students"]
        }

    def review(self, *arguments, **options):
        return self.run("review", "w", *arguments, **options)

    def queue(self):
        return json.loads(self.review("--json").stdout)

    def marks_csv(self):
        with open("w/marks.csv", encoding="utf-8-sig", newline="") as file:
            return {row["student"]: row for row in csv.DictReader(file)}


def snapshot(folder):
    paths = [path for path in Path(folder).rglob("*") if path.is_file() and path.name != ".lock"]
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def statuses(student):
    return [part["status"] for part in student["parts"]]

"""A folder as the first release wrote it. Later releases must mark it alike: never rewrite it."""

import shutil
from pathlib import Path

import pytest
from tests.course.lecturer import statuses

FIXTURE = Path(__file__).parent / "format-1"


@pytest.fixture
def old(lecturer):
    shutil.rmtree("mine")
    shutil.copytree(FIXTURE, ".", dirs_exist_ok=True)
    return lecturer


def test_it_marks_as_it_did(old):
    marks = old.mark()
    assert statuses(marks["ab1"]) == ["incorrect", "follow-through", "partial", "correct", "void"]
    assert marks["ab2"]["1a"]["override"]["read_as"] == old.key("ab2")["1a"]
    assert [student["total"] for student in marks.values()] == [5.5, 8, 2, None]
    assert Path("w/marks.csv").read_bytes() == (FIXTURE / "w/marks.csv").read_bytes()
    assert [problem["source"] for problem in old.queue()["problems"]] == ["in/scan.pdf"]


def test_its_assignment_file_still_gives_the_same_record(old):
    before = old.record()
    for folder in ("w", "v"):
        old.generate(students=None, folder=folder)
        after = old.record(folder)
        assert (after["id"], after["students"]) == (before["id"], before["students"])


def test_its_solutions_and_feedback_are_made_from_the_copies_it_keeps(old):
    shutil.rmtree("mine")
    assert old.run("solutions", "w").stderr == ""
    old.run("feedback", "w")
    assert "No water." in Path("w/feedback/ab1.html").read_text(encoding="utf-8")

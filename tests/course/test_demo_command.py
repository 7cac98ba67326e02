import csv
import json
from pathlib import Path

import pytest
from click.testing import CliRunner
from tests.course.lecturer import finish, snapshot, start, statuses

from ecomark.cli import main


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    """The folder, and what was printed on standard error."""
    place = tmp_path_factory.mktemp("demo")
    _, err = finish(start("demo", cwd=place))
    return place / "output" / "demo", err


@pytest.fixture(scope="module")
def students(demo):
    result = CliRunner().invoke(main, ["mark", str(demo[0]), "--json", "--jobs", "1"])
    return json.loads(result.stdout)["students"]


def test_it_makes_everything_without_a_warning(demo):
    folder, err = demo
    assert err == ""
    counts = [
        len(list(folder.glob(f"{kind}/*.pdf"))) for kind in ("sheets", "solutions", "feedback")
    ]
    assert counts == [6, 6, 5]
    assert {path.suffix for path in folder.glob("handed-in/*")} == {".pdf", ".csv", ".txt"}
    assert {"print.pdf", "report.html", "marks.xlsx"} <= {path.name for path in folder.iterdir()}


def test_each_placeholder_gets_the_marks_that_their_name_promises(students):
    right, _, half, early, scribbles, absent = students
    assert right["total"] == scribbles["total"] == right["max"]
    assert {"correct", "incorrect"} <= set(statuses(half))
    assert set(statuses(early)) == {"correct", "blank"}
    assert (absent["status"], absent["total"]) == ("missing", None)


@pytest.mark.parametrize("question", "12345")
def test_in_every_question_one_slip_loses_only_its_own_marks(students, question):
    parts = [part for part in students[1]["parts"] if part["part"][0] == question]
    assert sum(part["marks"] < part["max"] for part in parts) == 1
    assert "follow-through" in [part["status"] for part in parts]


def test_the_marks_file_agrees(demo, students):
    with open(demo[0] / "marks.csv", encoding="utf-8-sig", newline="") as file:
        totals = [float(row["total"]) if row["total"] else None for row in csv.DictReader(file)]
    assert totals == [student["total"] for student in students]


def test_it_never_clears_real_work(issued):
    before = snapshot("w")
    assert "not from a demo" in issued.run("demo", "-o", "w", code=1).stderr
    Path("w/.ecomark-demo").touch()
    assert "not from a demo" in issued.run("demo", "-o", "w", code=1).stderr
    assert snapshot("w") == before | {".ecomark-demo": b""}

import zipfile

import pytest
from openpyxl import load_workbook
from tests.intake.week import IDS, Week


def sheets(week):
    week.run("export")
    book = load_workbook(week.folder / "marks.xlsx")
    tables = {sheet.title: list(sheet.values) for sheet in book}
    return {title: [dict(zip(t[0], r, strict=True)) for r in t[1:]] for title, t in tables.items()}


def test_marks_are_numbers_and_the_missing_have_none(marked):
    rows = sheets(marked)["Marks"]
    assert [row["student"] for row in rows] == IDS
    assert [row["total"] for row in rows] == [10, 8.5, 3.5, 8.5, 0, None]
    assert [row["percent"] for row in rows] == [100, 85, 35, None, 0, None]
    assert [row["1b"] for row in rows] == [1.5, 0, 1.5, "pending", 0, None]
    assert [row["status"] for row in rows[3:]] == ["review", "marked", "missing"]


def test_decisions_void_parts_and_unused_files_show(marked):
    marked.run("review", "--student", IDS[1], "--part", "1b", "--marks", 1, "--comment", "Close.")
    marked.run("review", "--void", "1d", "--yes")
    marked.mark(marked.save("stray.txt", "1a: 4"), code=1)
    book = sheets(marked)
    bob = book["Marks"][1]
    assert (bob["1b"], bob["1d"], bob["total"], bob["max"]) == (1, "void", 7.5, 8)
    assert bob["notes"] == "1b: The lecturer gave 1. Close."
    assert [row["typed"] for row in book["Answers"] if row["notes"]] == ["7"]
    assert book["Files to review"][0]["file"].endswith("stray.txt")


def test_names_and_answers_stay_text(tmp_path):
    week = Week(tmp_path).issue([("id", "name"), ("@a", "=1+1"), ("b", "#REF!")])
    week.hand_in({"@a": {"1a": "+SUM(1)", "1b": "-2", "1c": "x\x1b[2J"}})
    book = sheets(week)
    assert [(row["student"], row["name"]) for row in book["Marks"]] == [
        ("@a", "=1+1"),
        ("b", "#REF!"),
    ]
    assert [row["typed"] for row in book["Answers"]] == ["+SUM(1)", "-2", r"x\x1b[2J", None]
    with zipfile.ZipFile(week.folder / "marks.xlsx") as archive:
        assert b"<f>" not in archive.read("xl/worksheets/sheet1.xml")


@pytest.mark.parametrize(
    "options",
    [
        ["--column", "x"],
        ["--variants", "2"],
        ["--gradebook", "x.csv", "--moodle-xml"],
        ["--gradebook", "x.csv", "--out-of", "nan"],
        ["-o", "marks.csv"],
    ],
)
def test_options_that_do_not_go_together(marked, options):
    assert "Error" in marked.run("export", *options, code=2).stderr


@pytest.mark.parametrize("command", ["export", "report"])
def test_nothing_is_written_before_marking(tmp_path, command):
    assert "ecomark mark" in Week(tmp_path).issue().run(command, code=1).stderr

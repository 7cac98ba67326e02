import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from tests.intake.classroom import (
    EXPECTED,
    PARTS,
    answers,
    hand_in,
    ods,
    ods_cell,
    only,
    refused,
    save,
    xlsx,
    zipped,
)

from ecomark.course.intake import read_submissions
from ecomark.course.submission import Expected, Student
from ecomark.errors import EcomarkError


def test_nested_zips_and_their_litter(tmp_path):
    inner = zipped({"answers.txt": "1a: 2", ".DS_Store": b"\0\0\0\1Bud1"})
    members = {"w/s3.txt": "1a: 1", "__MACOSX/w/._s3.txt": b"\0\5", "w/bs2/work.zip": inner}
    intake = hand_in(tmp_path / "all.zip", zipped(members))
    assert answers(intake) == [("00456", {"1a": "2"}), ("s3", {"1a": "1"})]
    assert intake.submissions[0].source.endswith("all.zip/w/bs2/work.zip/answers.txt")
    assert Path(intake.submissions[1].file) == (tmp_path / "all.zip/w/s3.txt").resolve()


def test_members_that_climb_out_of_the_zip_are_only_read(tmp_path):
    path = tmp_path / "a" / "b" / "all.zip"
    assert only(hand_in(path, zipped({"../../s3.txt": "1a: 1"}))).student == "s3"
    assert [found for found in tmp_path.rglob("*") if found.is_file()] == [path]


def test_bad_files_do_not_stop_the_rest(tmp_path):
    damaged = bytearray(zipped({"zp1.txt": "1a: 12345"}, zipfile.ZIP_STORED))
    damaged[damaged.index(b"12345")] = ord("9")
    bad = {
        "a.zip": b"PK\3\4 cut short",
        "b.zip": bytes(damaged),
        "bs2.docx": zipped({"[Content_Types].xml": "", "word/document.xml": ""}),
        "bs2.jpg": b"\xff\xd8\xff\xe0",
        "c.pdf": b"",
        "d.xlsx": xlsx([["notes"]]),
    }
    for name, content in {**bad, "s3.txt": "1a: 1", "~$d.xlsx": "lock"}.items():
        save(tmp_path / name, content)
    intake = read_submissions([tmp_path], EXPECTED)
    assert [submission.student for submission in intake.submissions] == ["s3"]
    concerned = [problem.students for problem in intake.problems]
    assert concerned == [(), ("00123",), ("00456",), ("00456",), (), ()]
    assert not any("ecomark failed" in problem.message for problem in intake.problems)


def test_a_path_that_does_not_exist(tmp_path):
    with pytest.raises(EcomarkError, match="typo: No such file or folder"):
        read_submissions([tmp_path / "typo"], EXPECTED)


def test_an_empty_folder_is_reported(tmp_path):
    assert "no files" in refused(read_submissions([tmp_path], EXPECTED)).message


@pytest.mark.skipif(sys.platform == "win32", reason="Links need special rights on Windows.")
def test_a_folder_that_links_to_itself(tmp_path):
    save(tmp_path / "s3.txt", "1a: 1")
    (tmp_path / "again").symlink_to(tmp_path)
    assert only(read_submissions([tmp_path], EXPECTED)).student == "s3"


def test_the_number_of_a_week_is_not_a_student(tmp_path):
    numbered = Expected([Student("1"), Student("2")], PARTS, {})
    assert only(hand_in(tmp_path / "1" / "sheet 1.txt", "id: 2\n1a: 5", numbered)).student == "2"
    assert only(hand_in(tmp_path / "week 1" / "2.txt", "1a: 5", numbered)).student == "2"


def test_blackboard_receipts_are_passed_over(tmp_path):
    stem = "Week 1_bs2_attempt_2026-01-02-10-00-00"
    receipt = (
        "Name: Bob Sample (bs2)\r\nAssignment: Week 1\r\n\r\nSubmission Field:\r\n"
        "There is no student submission text data for this assignment.\r\n"
    )
    members = {f"{stem}.txt": receipt, f"{stem}_mine.txt": "1a: 1"}
    assert only(hand_in(tmp_path / "all.zip", zipped(members))).student == "00456"


def _sparse_xlsx(address):
    from openpyxl.utils import coordinate_to_tuple

    row, column = coordinate_to_tuple(address)
    return _with_rows(f'<row r="{row}"><c r="{address}"><v>{column}</v></c></row>')


def _with_rows(xml):
    import io

    with zipfile.ZipFile(io.BytesIO(xlsx([["id", "1a"]]))) as book:
        members = {name: book.read(name) for name in book.namelist()}
    name = "xl/worksheets/sheet1.xml"
    members[name] = members[name].replace(b"</sheetData>", xml.encode() + b"</sheetData>")
    return zipped(members)


def _nested(depth):
    return zipped({"in.zip": _nested(depth - 1)} if depth else {"s3.txt": "1a: 1"})


CAPPED = """
import resource, sys
resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9))
from ecomark.course.intake import read_submissions
from ecomark.course.submission import Expected
for problem in read_submissions([sys.argv[1]], Expected([], ["1a"], {})).problems:
    print(problem.source.removeprefix(sys.argv[1]).split("/")[1], problem.message)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux enforces a memory cap.")
def test_oversized_files_are_refused_under_a_memory_cap(tmp_path, monkeypatch):
    repeated = (
        f'<table:table-row table:number-rows-repeated="999999999">{ods_cell("x", 999999999)}'
        "</table:table-row>"
    )
    files = {
        "cells.csv": ("," * 1500 + "\n") * 700,
        "columns.csv": "," * 19_000_000,
        "rows.csv": "\n" * 100_001 + "x",
        "corner.xlsx": _sparse_xlsx("XFD1048576"),
        "right.xlsx": _sparse_xlsx("XFD2"),
        "tags.xlsx": _with_rows(f"<row>{'<c/>' * 3_000_000}</row>"),
        "swollen.xlsx": _with_rows(" " * 61_000_000),
        "repeats.ods": ods([], repeated),
        "bomb.zip": zipped({f"{n}.txt": bytes(40_000_000) for n in range(3)}),
        "crowd.zip": zipped({f"{n}.txt": "" for n in range(20_001)}, zipfile.ZIP_STORED),
        "deep.zip": _nested(4),
    }
    for name, content in files.items():
        save(tmp_path / name, content)
    with (tmp_path / "huge.pdf").open("wb") as huge:
        huge.truncate(3 * 10**9)
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "1")
    run = subprocess.run(
        [sys.executable, "-c", CAPPED, str(tmp_path)], capture_output=True, text=True, timeout=120
    )
    messages = dict(line.split(" ", 1) for line in run.stdout.splitlines())
    assert set(messages) == {*files, "huge.pdf"}, run.stderr
    assert {name: text for name, text in messages.items() if "limit of" not in text} == {}

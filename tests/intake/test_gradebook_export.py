import pytest
from tests.intake.classroom import WAYS, delimited, xlsx
from tests.intake.week import IDS, PEOPLE, rows_of

BLANK = [""] * 6
FILLED = ["10", "8.5", "3.5", "", "0", ""]


def moodle(marks, empty="-"):
    head = ["First name", "Last name", "ID number", "Email address", "Quiz: Quiz 1 (Real)"]
    head += ["Assignment: Week 1 (Real)", "Assignment: Week 1 (Percentage)", "Course total (Real)"]
    body = [
        [first, last, id, email, "7.00", mark or empty, "-", "7.00"]
        for (first, last, id, _, email), mark in zip(PEOPLE, marks, strict=True)
    ]
    return [head, *body]


def worksheet(marks, most="10.00"):
    head = ["Identifier", "Full name", "Email address", "Status", "Grade", "Maximum Grade"]
    head += ["Grade can be changed", "Last modified (grade)", "Feedback comments"]
    body = [
        [
            f"Participant {id[-1]}",
            f"{first} {last}",
            email.upper(),
            "Submitted",
            mark,
            most,
            "Yes",
            "Monday, 2 March 2026, 9:00 AM",
            '- "Good",\nthanks',
        ]
        for (first, last, id, _, email), mark in zip(PEOPLE, marks, strict=True)
    ]
    return [head, *body]


def canvas(marks, most="10.00", title="Week 1"):
    head = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Quiz 1 (22)"]
    body = [
        [f"{last}, {first}", f"5{id}", id, user, "A", "EX", mark, "70"]
        for (first, last, id, user, _), mark in zip(PEOPLE, marks, strict=True)
    ]
    return [
        [*head, f"{title} (23)", "Current Score"],
        ["", "", "", "", "", "", "Manual Posting", ""],
        ["    Points Possible", "", "", "", "", "5.00", most, "(read only)"],
        *body,
        ["Student, Test", "999", "", "a1b2c3", "A", "", "", ""],
    ]


def blackboard(marks, most="10"):
    head = ["Last Name", "First Name", "Username", "Student ID", "Last Access", "Availability"]
    head += ["Total [Total Pts: up to 15 Score] |1", f"Problems [Total Pts: {most} Score] |664617"]
    body = [
        [last, first, user, "", "2026-03-02 09:00:00", "Yes", "3.00", mark]
        for (first, last, _, user, _), mark in zip(PEOPLE, marks, strict=True)
    ]
    return [head, *body]


def fill(week, content, *options, code=0):
    download = week.save("grades.csv", content)
    before = download.read_bytes()
    result = week.run("export", "--gradebook", download, *options, code=code)
    assert download.read_bytes() == before
    upload = week.folder / "upload" / "grades.csv"
    return (upload.read_bytes() if upload.exists() else None), result.output


def saved(way, rows):
    content = WAYS[way](rows)
    return content.encode() if isinstance(content, str) else content


@pytest.mark.parametrize("way", [way for way in WAYS if way not in ("xlsx", "xls", "ods")])
@pytest.mark.parametrize("platform", [moodle, worksheet, canvas, blackboard])
def test_only_the_marks_change(marked, platform, way):
    assert fill(marked, saved(way, platform(BLANK)))[0] == saved(way, platform(FILLED))


def test_a_workbook_is_filled_in_as_csv(marked):
    marked.run("export", "--gradebook", marked.save("grades.xlsx", xlsx(moodle(BLANK, ""))))
    assert rows_of((marked.folder / "upload/grades.csv").read_bytes()) == moodle(FILLED, "")


def test_everybody_without_a_final_mark_is_named(marked):
    rows = canvas(["EX", "3", "", "", "", ""])
    del rows[7]
    rows.append(["Else, Somebody", "103", "", "se1", "A", "", "", ""])
    content, notes = fill(marked, delimited(rows))
    assert [row[6] for row in rows_of(content)[3:]] == ["EX", "8.5", "3.5", "", "", "", ""]
    for note in (
        "excused: 00101.",
        "Replaced an earlier mark: 00102 (was 3).",
        "counted as zero until `ecomark review` settles it: 00103 1a.",
        "awaits `ecomark review`: 00104.",
        "no row for: 00105.",
        "nothing was handed in: 00106.",
        "row 10 (Else, Somebody).",
    ):
        assert note in notes


def test_a_student_with_two_rows_gets_a_mark_in_neither(marked):
    rows = moodle(BLANK)
    content, notes = fill(marked, delimited([*rows, rows[1]]))
    assert [row[5] for row in rows_of(content) if row[2] == IDS[0]] == ["-", "-"]
    assert "several rows for: 00101" in notes


def test_ids_without_their_zeros_match(marked):
    content, _ = fill(marked, "ID number,Grade\n102\n101,\n")
    assert content == b"ID number,Grade\n102,8.5\n101,10\n"


@pytest.mark.parametrize(
    ("platform", "most", "marks"),
    [
        (worksheet, "100,00", ["100", "85", "35", "", "0", ""]),
        (worksheet, "5,00", ["5", "4,25", "1,75", "", "0", ""]),
        (canvas, "1,000.00", ["1000", "850", "350", "", "0", ""]),
        (blackboard, "0.5", ["0.5", "0.43", "0.18", "", "0", ""]),
    ],
)
def test_marks_take_the_column_s_maximum_and_decimal_mark(marked, platform, most, marks):
    content, notes = fill(marked, delimited(platform(BLANK, most)))
    assert rows_of(content) == platform(marks, most)
    assert "scaled from a maximum of 10" in notes


def test_an_unstated_maximum_can_be_given(marked):
    assert "--out-of" in fill(marked, delimited(moodle(BLANK)))[1]
    content, _ = fill(marked, delimited(moodle(BLANK)), "--out-of", 20)
    assert rows_of(content) == moodle(["20", "17", "7", "", "0", ""])


def test_decisions_and_void_parts_reach_the_gradebook(marked):
    marked.run("review", "--student", IDS[3], "--part", "1b", "--marks", 0.5)
    marked.run("review", "--void", "1d", "--yes")
    content, notes = fill(marked, delimited(canvas(BLANK, "8")))
    assert rows_of(content) == canvas(["8", "6.5", "1.5", "7", "0", ""], "8")
    assert "Void, so in nobody's total: 1d." in notes
    assert "Decided by the lecturer: 00104 1b." in notes


@pytest.mark.parametrize("name", ["Sheet 1", "sheet  1", "Sheet 1 (23)"])
def test_a_column_can_be_named(marked, name):
    content, _ = fill(marked, delimited(canvas(BLANK, title="Sheet 1")), "--column", name)
    assert rows_of(content) == canvas(FILLED, title="Sheet 1")


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (delimited(canvas(BLANK, title="Sheet 1")), [], "--column: 'Quiz 1 (22)', 'Sheet 1 (23)'."),
        (delimited(blackboard(["4"] * 6)), [], "not clear which column"),
        (delimited(canvas(BLANK)), ["--column", "Weak 1"], "Did you mean 'Week 1'?"),
        (delimited(canvas(BLANK)), ["--column", "SIS User ID"], "No column is headed"),
        ("Username,Grade\nstranger,\n", [], "No row has the id"),
        ("Name,Username,Grade\nSample, Bob,u102,\nx,u101,1,2\n", [], "row 3"),
    ],
)
def test_a_doubtful_download_is_refused(marked, content, options, message):
    written, error = fill(marked, content, *options, code=1)
    assert written is None
    assert message in error


def test_canvas_marks_are_scaled_wherever_its_columns_are(marked):
    download = delimited([row[::-1] for row in canvas(BLANK, "2.0E+01")])
    content, _ = fill(marked, download.replace("Points ", "Points\xa0"))
    assert [row[1] for row in rows_of(content)[3:6]] == ["20", "17", "7"]


def test_an_unreadable_maximum_is_not_passed_over(marked):
    download = delimited(canvas(BLANK, "#REF!"))
    assert "'#REF!'" in fill(marked, download, code=1)[1]
    assert rows_of(fill(marked, download, "--out-of", 20)[0])[3][6] == "20"


def test_a_grade_that_moodle_has_locked_is_named(marked):
    rows = worksheet(BLANK)
    rows[1][6] = "No"
    content, notes = fill(marked, delimited(rows))
    assert [row[4] for row in rows_of(content)[1:3]] == ["", "8.5"]
    assert "cannot be changed: 00101." in notes

"""Each platform's files, through `generate` and `mark`."""

import pytest
from tests.intake.classroom import delimited, ods, xlsx, zipped
from tests.intake.test_gradebook_export import BLANK, blackboard, canvas, moodle, worksheet
from tests.intake.viewers import with_pdfium, with_pdfjs, with_pypdf
from tests.intake.week import IDS, PEOPLE, ROSTER, Week

PARTS = ["1a", "1b", "1c", "1d"]


def totals(students):
    return [student["total"] for student in students.values()]


def google(answers):
    head = ["Timestamp", "Email Address", "1 (a) How many eggs?", "Q1(b)", "1c", "1d"]
    rows = [["2026/03/02 9:00:00 AM GMT", p[4], *answers[p[2]].values()] for p in PEOPLE]
    # An earlier try, lower down because the sheet has been sorted.
    return delimited([head, *rows, ["2026/03/01 9:00:00 PM GMT", PEOPLE[0][4], "1", "1", "1", "1"]])


def microsoft(answers):
    head = ["ID", "Start time", "Completion time", "Email", "Name"]
    head += [f"{prefix}{part}" for part in PARTS for prefix in ("", "Points - ", "Feedback - ")]
    rows = [
        [106 - number, "3/2/26 9:00:00", "3/2/26 9:30:00", email, f"{first} {last}"]
        + [cell for answer in answers[id].values() for cell in (answer, 0, "")]
        for number, (first, last, id, _, email) in enumerate(PEOPLE)
    ]
    return xlsx([head, *rows])


def quiz(answers):
    head = ["Last name", "First name", "Email address", "State", "Grade/10.00", "Response 1"]
    rows = [
        [
            last,
            first,
            email,
            "Finished",
            "0.00",
            "; ".join(f"part {n}: {text}" for n, text in enumerate(answers[id].values(), 1)),
        ]
        for first, last, id, _, email in PEOPLE
    ]
    return delimited([head, *rows, ["Overall average", "", "", "", "0.00", ""]]).encode("utf-8-sig")


def spreadsheet(answers):
    return ods([["Week 1"], ["Student", *PARTS], *([int(id), *answers[id].values()] for id in IDS)])


def uploads(answers):
    return zipped(
        {
            f"{first} {last}_{id[-1]}_assignsubmission_file/../answers.txt": "".join(
                f"{part}: {text}\r\n" for part, text in answers[id].items()
            )
            for first, last, id, _, _ in PEOPLE
        }
    )


@pytest.mark.parametrize("form", [google, microsoft, quiz, spreadsheet, uploads])
def test_answers_from_each_platform(tmp_path, form):
    week = Week(tmp_path).issue()
    answers = week.keys()
    answers[IDS[1]]["1b"] = "0,5"
    assert totals(week.mark(week.save("download", form(answers)))) == [10, 8.5, 10, 10, 10, 10]


@pytest.mark.parametrize("platform", [moodle, worksheet, canvas, blackboard])
def test_one_download_is_both_roster_and_gradebook(tmp_path, platform):
    week = Week(tmp_path).issue(platform(BLANK))
    assert totals(week.hand_in(week.keys())) == [10] * 6
    upload = tmp_path / "upload.csv"
    week.run("export", "--gradebook", tmp_path / "roster.csv", "-o", upload)
    assert upload.read_bytes() == delimited(platform(["10"] * 6)).encode()


def test_filled_sheets_then_late_work_then_a_late_student(tmp_path):
    week = Week(tmp_path).issue(ROSTER[:6], format="pdf")
    keys = week.keys()
    blank = {id: (week.folder / "sheets" / f"{id}.pdf").read_bytes() for id in keys}
    accented = keys[IDS[0]] | {"1c": f"n × {keys[IDS[0]]['1a']}"}
    members = {
        "placeholderzoe_51_71_sheet.pdf": with_pdfium(blank[IDS[0]], accented),
        "samplebob_LATE_52_72_sheet.pdf": with_pdfjs(blank[IDS[1]], keys[IDS[1]]),
        "dummycy_53_73_sheet.pdf": with_pdfium(blank[IDS[2]], keys[IDS[2]], flatten=True),
    }
    students = week.mark(week.save("submissions.zip", zipped(members)))
    assert totals(students) == [10, 10, None, None, None]
    assert [students[id]["status"] for id in IDS[2:4]] == ["review", "missing"]

    week.issue(ROSTER, format="pdf")
    assert {id: week.keys()[id] for id in keys} == keys
    late = with_pypdf(blank[IDS[3]], keys[IDS[3]])
    assert totals(week.mark(week.save("late.pdf", late))) == [10, 10, None, 10, None, None]

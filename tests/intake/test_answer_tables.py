from datetime import datetime
from pathlib import Path

import pytest
from tests.intake.classroom import EXPECTED, PARTS, WAYS, answers, hand_in, only, refused, xls, xlsx

from ecomark.course.intake import read_submissions
from ecomark.course.submission import Expected, Student
from ecomark.course.tables import csv_text

LONG = "student,part,answer\n"
BOTH = [("00123", {"1a": "0,25", "1b": "(1; r²)"}), ("s3", {"1a": "-x", "1b": "[[1, 2], [3, 4]]"})]


@pytest.fixture
def table(tmp_path):
    return lambda content, **options: hand_in(tmp_path / "answers.csv", content, **options)


@pytest.mark.parametrize("way", WAYS)
def test_long_and_wide_tables_are_the_same_however_they_are_saved(table, way):
    long = [[id, part, text] for id, own in BOTH for part, text in own.items()]
    wide = [[id, *own.values()] for id, own in BOTH]
    assert answers(table(WAYS[way]([["student", "part", "answer"], *long]))) == BOTH
    assert answers(table(WAYS[way]([["student", "1a", "1b"], *wide]))) == BOTH


def test_a_key_reads_back_as_a_submission(table):
    key = dict(zip(PARTS, ["-3/4", "-2", "{-1, 2}", "+oo", "-r*N + 1"], strict=True))
    rows = [["student", "part", "answer"], *(["s3", *pair] for pair in key.items())]
    assert answers(table(csv_text(rows))) == [("s3", key)]


@pytest.mark.parametrize(
    "who", ["00456", "456", "456.0", "0456", "BOB@Example.org", " bs2 ", "9001", '="00456"']
)
def test_a_student_is_found_by_any_identifier(table, who):
    assert only(table(f"{LONG}{who},1(A),2\n")).student == "00456"


def test_an_address_finds_a_student_only_if_the_roster_gives_none(table):
    assert only(table(f"{LONG}s3@example.org,1a,2\n")).student == "s3"
    assert "Unknown student" in refused(table(f"{LONG}bs2@elsewhere.org,1a,2\n")).message


def test_stripped_zeros_that_could_be_either_student_are_reported(table):
    twins = Expected([Student("007"), Student("7")], PARTS, {})
    assert refused(table(f"{LONG}7,1a,2\n", expected=twins)).students == ("007", "7")
    intact = table(f"{LONG}7,1a,2\n007,1a,3\n", expected=twins)
    assert answers(intact) == [("7", {"1a": "2"}), ("007", {"1a": "3"})]


def test_identifiers_that_disagree_are_reported(table):
    problem = refused(table("id,email,1a\n123,bob@example.org,5\n"))
    assert (problem.students, problem.answers) == (("00123", "00456"), {"1a": "5"})


def test_an_unknown_student_or_part_costs_nobody_else(table):
    intake = table(f"{LONG}../x,1a,1\n../x,1b,2\ns3,9z,3\ns3,1a,4\n")
    stranger, part = intake.problems
    assert ("'../x'" in stranger.message, stranger.answers) == (True, {"1a": "1", "1b": "2"})
    assert ("9z: 3" in part.message, part.students) == (True, ("s3",))
    assert [submission.answers for submission in intake.submissions] == [{"1a": "4"}]


def test_a_name_alone_is_only_a_lead(table):
    assert refused(table('id,name,1a\n999,"Sample, Bob",5\n')).students == ("00456",)


@pytest.mark.parametrize("answer", ["(1, 2)", "0,25", "[[1,2],[3,4]]", "1, 250"])
def test_an_unquoted_answer_is_not_cut_at_its_commas(table, answer):
    assert answers(table(f"{LONG}s3,1a,{answer}\n")) == [("s3", {"1a": answer})]


@pytest.mark.parametrize(
    "content",
    [
        "student,answer,part\ns3,0,1a,25\n",
        "student,part,answer,note\ns3,1a,0,25,late\n",
        "student,part,answer,\ns3,1a,0,25\n",
        "student,1a,1b\ns3,0,25,3\n",
        xlsx([["student", "part", "answer"], ["s3", "1a", 0, 25]]),
    ],
)
def test_cells_that_may_have_shifted_are_doubted(table, content):
    assert "more cells" in only(table(content)).doubts["1a"]


def test_a_part_given_twice_makes_a_second_whole_attempt(table):
    assert answers(table(f"{LONG}s3,1a,1\ns3,1b,2\ns3,1b,2\ns3,1a,5\n")) == [
        ("s3", {"1a": "1", "1b": "2"}),
        ("s3", {"1a": "5", "1b": "2"}),
    ]


def test_question_and_part_may_have_a_column_each(table):
    assert only(table("student,question,part,answer\ns3,2,b,7\n")).answers == {"2b": "7"}


def test_google_forms(table):
    intake = table(
        "Timestamp,Email Address,Q1(a),1 (b) Find the rate,1 (b) Find the rate [Score]\n"
        "13/01/2026 09:00:00,bob@example.org,1,2,0\n02/02/2026 21:30:00,bob@example.org,3,,0\n"
    )
    assert answers(intake) == [("00456", {"1a": "1", "1b": "2"}), ("00456", {"1a": "3", "1b": ""})]
    times = [submission.submitted for submission in intake.submissions]
    assert times == ["2026-01-13T09:00:00", "2026-02-02T21:30:00"]


@pytest.mark.parametrize(
    ("stamp", "time"),
    [
        ("01/02/2026 09:00", None),
        ("2026/01/02 3:04:05 PM GMT+1", "2026-01-02T15:04:05"),
        ("2 January 2026  3:04 PM", "2026-01-02T15:04:00"),
        ("2026-01-02T10:00:00+02:00", "2026-01-02T08:00:00"),
        ("soon", None),
    ],
)
def test_a_time_is_given_only_where_it_is_certain(table, stamp, time):
    assert only(table(f"Timestamp,id,1a\n{stamp},s3,1\n")).submitted == time


def test_the_id_of_microsoft_forms_is_not_the_student(table):
    headings = ["ID", "Start time", "Completion time", "Email", "Name", "1a", "Points - 1a"]
    start, end = datetime(2026, 1, 2, 9), datetime(2026, 1, 2, 10)
    submission = only(table(xlsx([headings, [123, start, end, "bob@example.org", "B", "x", 1]])))
    assert (submission.student, submission.answers) == ("00456", {"1a": "x"})
    assert submission.submitted == "2026-01-02T10:00:00"


def test_moodle_quiz_responses(table):
    intake = table(
        "Last name,First name,Email address,State,Grade/10.00,Response 1,Response 2,Response 3\n"
        "Sample,Bob,bob@example.org,Finished,3,part 1: 1; 2; part 2: -,-,x\n"
        "Placeholder,Zoë,zoe@example.org,In progress,-,-,-,-\nOverall average,,,,3,,,\n"
    )
    assert answers(intake) == [("00456", {"1a": "1; 2", "1b": "", "2a": "", "2b": "", "3a": "x"})]


def test_a_cloze_with_too_few_gaps_is_doubted(table):
    assert set(only(table("id,Response 1\ns3,part 1: 5\n")).doubts) == {"1a", "1b"}


def test_columns_that_may_hold_answers_are_not_passed_over(table):
    (problem,) = table("id,1a,Find the yield,Notes\ns3,1,2,late\n").problems
    assert "'Find the yield' went unread" in problem.message
    assert problem.students == ("s3",)


def test_a_table_of_marks_is_not_marked(table):
    assert "table of marks" in refused(table("id,1a,total,max\ns3,2,2,10\n")).message


def test_the_student_column_can_be_named(table):
    assert only(table("Who are you?,1a\ns3,1\n", id_column="who are you")).student == "s3"


def test_one_students_table_cannot_answer_for_another(tmp_path):
    intake = hand_in(tmp_path / "s3" / "mine.csv", f"{LONG}s3,1a,1\n00123,1a,0\n")
    assert [submission.student for submission in intake.submissions] == ["s3"]
    assert intake.problems[0].students == ("00123", "s3")


@pytest.mark.parametrize(
    ("value", "shown", "typed"),
    [
        ("=-x+1", "General", "-x+1"),
        ("=2*3", "General", "2*3"),
        ("=-SQRT(2)*PI()", "General", "-sqrt(2)*pi"),
        (0.07, "0%", "7%"),
        (0.1 + 0.2, "General", "0.3"),
        (0.123456, "0.00", "0.123456"),
    ],
)
def test_damage_is_undone_where_that_is_certain(table, value, shown, typed):
    assert answers(table(xlsx([["id", "1a"], ["s3", value]], {"B2": shown}))) == [
        ("s3", {"1a": typed})
    ]


@pytest.mark.parametrize(
    ("write", "value", "cause"),
    [
        (xlsx, datetime(2026, 1, 2), "2/1 or 1/2"),
        (xls, datetime(2026, 4, 3), "3/4 or 4/3"),
        (xlsx, "=-A12+1", "changed its letters"),
        (xlsx, "#NAME?", "formula"),
        *((csv_text, text, "date") for text in ("02-Jan", "Mar-13", "01/02/2026", "2026-01-02")),
        *((csv_text, text, "formula") for text in ("#NAME?", "#DIV/0!", "#WERT!", "Err:509")),
    ],
)
def test_other_damage_is_doubted(table, write, value, cause):
    assert cause in only(table(write([["id", "1a"], ["s3", value]]))).doubts["1a"]


@pytest.mark.parametrize("name", ["damaged.xlsx", "damaged.xls", "damaged.ods"])
def test_answers_that_libreoffice_converted(name):
    """Imported from 1/2/26, 25%, =-K+1, =2*3 and 0.125, by student 00123."""
    submission = only(read_submissions([Path(__file__).parent / "files" / name], EXPECTED))
    assert (submission.student, set(submission.doubts)) == ("00123", {"1a", "2a"})
    assert (submission.answers["1b"], submission.answers["3a"]) == ("25%", "0.125")
    assert submission.answers["2b"] == ("6" if name.endswith("xls") else "2*3")


def test_a_pasted_table_s_fence_and_a_cell_s_padding_are_ignored(tmp_path):
    intake = hand_in(tmp_path / "a.csv", "```csv\nstudent,part,answer\ns3,1a,4\0\n```\n")
    assert answers(intake) == [("s3", {"1a": "4"})]


@pytest.mark.parametrize(
    ("later", "earlier"),
    [
        ("03/02/2026 11:00:00", "03/02/2026 09:00:00"),
        ("04/02/2026 09:00:00", "03/02/2026 11:00:00"),
        ("46056.5", "46056.375"),
    ],
)
@pytest.mark.parametrize(("headings", "part"), [("1a", ""), ("part,answer", "1a,")])
def test_rows_go_by_time_even_if_the_month_cannot_be_told(table, later, earlier, headings, part):
    intake = table(f"Timestamp,id,{headings}\n{later},s3,{part}2\n{earlier},s3,{part}1\n")
    assert answers(intake) == [("s3", {"1a": "1"}), ("s3", {"1a": "2"})]


@pytest.mark.parametrize("stamps", [("01/02/2026", "02/01/2026"), ("2 mars 2026", "1 mars 2026")])
def test_rows_whose_order_cannot_be_told_are_doubted_where_they_differ(table, stamps):
    intake = table("Timestamp,id,1a,1b\n{},s3,1,5\n{},s3,2,5\n".format(*stamps))
    assert [list(submission.doubts) for submission in intake.submissions] == [["1a"], ["1a"]]
    assert "'1' and '2'" in intake.submissions[0].doubts["1a"]


def test_greek_in_an_east_asian_code_page_is_refused(table):
    assert "UTF-8" in refused(table(f"{LONG}s3,1a,λ × 2\n".encode("gbk"))).message

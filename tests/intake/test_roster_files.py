import pytest
from tests.intake.classroom import WAYS, save, xlsx

from ecomark.course.roster import read_roster
from ecomark.course.submission import Student
from ecomark.errors import EcomarkError


@pytest.fixture
def roster(tmp_path):
    return lambda content, **options: read_roster(save(tmp_path / "r.csv", content), **options)


@pytest.mark.parametrize("way", WAYS)
def test_a_roster_is_the_same_however_it_is_saved(roster, way):
    rows = [["id", "name"], ["007", "Placeholder, Zoë"], ["s2", "Bob; Sample"]]
    assert roster(WAYS[way](rows)) == [
        Student("007", "Placeholder, Zoë"),
        Student("s2", "Bob; Sample"),
    ]


def test_moodle_participants_fall_back_on_email(roster):
    assert roster(
        "First name,Surname,ID number,Email address,Groups\n"
        "Ada,Sample,001,ada@example.org,A\nBo,Dummy,,bo@example.org,\n"
    ) == [
        Student("001", "Ada Sample", "ada@example.org"),
        Student("bo@example.org", "Bo Dummy", "bo@example.org"),
    ]


def test_a_moodle_worksheet_keeps_the_participant_number(roster):
    assert roster("Identifier,Full name,Email address\nParticipant 5,Ada S,a@example.org\n") == [
        Student("a@example.org", "Ada S", "a@example.org", aliases=("Participant 5",))
    ]


def test_canvas_rows_that_are_not_students_are_left_out(roster):
    assert roster(
        "Student,ID,SIS User ID,SIS Login ID,Section,Quiz 1 (23)\n,,,,,Manual Posting\n"
        '    Points Possible,,,,,10\n"Sample, Ada",51,001,as1,A,\n"Student, Test",99,,f00d,A,\n'
    ) == [Student("001", "Sample, Ada", username="as1", aliases=("51",))]


def test_blackboard(roster):
    text = (
        '"Last Name"\t"First Name"\t"Username"\t"Student ID"\t"Quiz 3 [Total Pts: 10] |664617"\n'
        '"Sample"\t"Ada"\t"as1"\t""\t""\n'
    )
    assert roster(text.encode("utf-16")) == [Student("as1", "Ada Sample", username="as1")]


def test_the_id_column_can_be_named(roster):
    text = "Exam code,ID,Name\nX1,5,Ada\n"
    assert roster(text, id_column="exam CODE") == [Student("X1", "Ada", aliases=("5",))]
    with pytest.raises(EcomarkError, match="Did you mean 'Exam code'"):
        roster(text, id_column="Exam cod")


def test_numbers_in_a_workbook_are_ids_as_shown(roster):
    book = xlsx([["id"], [123.0], [45], [202600001234]], {"A3": "00000"})
    assert [student.id for student in roster(book)] == ["123", "00045", "202600001234"]


def test_an_unquoted_comma_in_the_last_column_stays_in_the_name(roster):
    assert roster("id,name\n1,Sample, Ada\n") == [Student("1", "Sample, Ada")]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("id,name\ns1,A\nS1,B\n", "Rows 2 and 3 have the duplicate id 'S1'"),
        ("id,name\ns1,A\n,B\n", "row 3: 'B' has no id"),
        ("id,name\n", "no students"),
        ("code,who\ns1,A\n", "code, who.*--id-column"),
        ("id,name\n2.026E+11,A\n", "rounded the id"),
        ("name,id\nSample, Ada,s1\n", "row 2: .*more cells"),
    ],
)
def test_a_faulty_roster_is_explained(roster, text, cause):
    with pytest.raises(EcomarkError, match=cause):
        roster(text)


def test_a_missing_roster(tmp_path):
    with pytest.raises(EcomarkError, match=r"gone\.csv: No such file"):
        read_roster(tmp_path / "gone.csv")

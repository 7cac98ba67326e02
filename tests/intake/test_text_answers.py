import pytest
from tests.intake.classroom import answers, hand_in, only, refused


@pytest.fixture
def text(tmp_path):
    return lambda content, name="s3.txt": hand_in(tmp_path / name, content)


@pytest.mark.parametrize(
    "label",
    [
        *(
            "1a: ",
            "1a:",
            "1A : ",
            "1(a) ",
            "1 (a) ",
            "1a) ",
            "1a. ",
            "1.a) ",
            "(1a) ",
            "1a ",
            "1a\t",
        ),
        *("Q1a = ", "q1(a): ", "Question 1 part a: ", "- 1a: ", "**1a:** ", "1a:\n", "1a, "),
        *("Question 1\n(a) ", "1.\na) ", "Q1: Fishing with effort\na: ", "1. (a) "),
    ],
)
def test_labels(text, label):
    assert answers(text(f"{label}3/4\n1b: -2")) == [("s3", {"1a": "3/4", "1b": "-2"})]


@pytest.mark.parametrize(
    "answer",
    [
        "[[1, 2],\n[3, 4]]",
        "1 2\n3 4",
        "J = 1 -2\n3 4",
        "[1 2]\n[3 4]",
        "[ 0 b\n2a 0 ]",
        "r N -\n2a",
        "\\begin{pmatrix} 1 & 2 \\\\\n3 & 4\n\\end{pmatrix}",
    ],
)
def test_an_answer_may_run_over_lines(text, answer):
    assert answers(text(f"1a: {answer}\n\n1b: 2\n")) == [("s3", {"1a": answer, "1b": "2"})]


def test_an_unclosed_bracket_does_not_swallow_the_next_answer(text):
    assert only(text("1a: (1, 2\n1(b) 3\n2a: 4")).answers == {"1a": "(1, 2", "1b": "3", "2a": "4"}


def test_titles_comments_and_blanks(text):
    content = "Problem sheet 1\nName: Cy Dummy\n# easy\n1a:\n1b: 2, 2a: 3\n---\nQ3: x\n"
    assert answers(text(content)) == [("s3", {"1a": "", "1b": "2", "2a": "3", "3a": "x"})]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("1a: 3\nor perhaps 4", "'or perhaps 4'"),
        ("1a: 3\n+ 4", "'+ 4'"),
        ("1a: 3\n1a: 4", "'3' and '4'"),
        ("1a - 3", "minus sign"),
    ],
)
def test_what_is_uncertain_is_doubted(text, content, cause):
    assert cause in only(text(content)).doubts["1a"]


@pytest.mark.parametrize("stray", ["9z: 55", "N = 55", "2: 55", "Question 2\n55"])
def test_an_answer_to_no_part_is_reported(text, stray):
    intake = text(f"{stray}\n1a: 3\n")
    assert intake.submissions[0].answers == {"1a": "3"}
    assert "55" in intake.problems[0].message
    assert intake.problems[0].students == ("s3",)


@pytest.mark.parametrize(
    ("name", "first_line"),
    [
        ("x.txt", "student: 456"),
        ("x.txt", "Student ID = bs2\nEmail: home@example.com"),
        ("x.txt", "sheet: wk1:bbb"),
        ("00456.txt", "Sheet: 1"),
        ("BOB@example.org.txt", ""),
        ("week 1 bs2 (2).TXT", ""),
        ("bs2/answers.txt", ""),
        ("Bob Sample_123_assignsubmission_file_/answers.txt", ""),
        ("samplebob_LATE_9001_77_answers.txt", ""),
        ("Week 1_bs2_attempt_2026-01-02-10-00-00_answers.txt", ""),
    ],
)
def test_whose_it_is(text, name, first_line):
    assert only(text(f"{first_line}\n1a: 3\n", name)).student == "00456"


@pytest.mark.parametrize(
    ("name", "first_line", "students"),
    [
        ("x.txt", "", ()),
        ("s30.txt", "", ()),
        ("s3.txt", "student: nobody", ("s3",)),
        ("s3.txt", "student: bs2", ("00456", "s3")),
        ("s3.txt", "Name: Bob Sample", ("00456", "s3")),
        ("s3.txt", "sheet: wk0:ccc", ("s3",)),
        ("x.txt", "student: bs2\nstudent: s3", ("00456", "s3")),
        ("bs2/s3.txt", "", ("00456", "s3")),
    ],
)
def test_an_uncertain_author_is_reported_with_the_answers(text, name, first_line, students):
    problem = refused(text(f"{first_line}\n1a: 3\n", name))
    assert (problem.students, problem.answers) == (students, {"1a": "3"})


def test_a_file_without_answers_is_reported(text):
    problem = refused(text("Sorry, I was ill."))
    assert ("No answers" in problem.message, problem.students) == (True, ("s3",))


def test_notepad_unicode(text):
    assert only(text("1a: λ ≤ √2\r\n".encode("utf-16"))).answers == {"1a": "λ ≤ √2"}

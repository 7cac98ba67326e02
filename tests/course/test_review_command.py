import csv
from pathlib import Path

import pytest
from tests.course.lecturer import snapshot, statuses

ANSWER = ("--student", "s001", "--part", "1a")


@pytest.fixture
def marked(issued):
    """s001 carried through a slip that cannot be read, and a stranger has s002's answers."""
    scribble = issued.slip() | {"1a": "(("}
    issued.mark(issued.table("a.csv", s001=scribble, stranger=issued.key("s002")))
    return issued


def reference(lecturer):
    return lecturer.queue()["problems"][0]["reference"]


def fill_in(name, **by_part):
    with open(name, encoding="utf-8-sig", newline="") as file:
        rows = [row | by_part.get(f"_{row['part']}", {}) for row in csv.DictReader(file)]
    # As a spreadsheet in much of Europe saves it.
    with open(name, "w", encoding="cp1252", errors="replace", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]), delimiter=";")
        writer.writeheader()
        writer.writerows(rows)


def test_the_list_shows_what_was_typed_the_key_and_the_files(marked):
    listing = marked.review().stdout
    assert all(text in listing for text in ("((", marked.key()["1a"], "stranger", "a.csv"))


def test_a_corrected_reading_is_marked_and_followed_through(marked):
    marked.review(*ANSWER, "--read-as", marked.slip()["1a"])
    student = marked.mark()["s001"]
    assert statuses(student) == ["incorrect", "follow-through", "correct"]
    assert student["1a"]["response"] == "(("
    assert marked.queue()["answers"] == []


def test_a_mark_survives_marking_again_shows_everywhere_and_can_be_removed(marked):
    marked.review(*ANSWER, "--marks", "1.5", "--comment", "Nearly there.")
    part = marked.mark("a.csv")["s001"]["1a"]
    assert (part["status"], part["marks"]) == ("partial", 1.5)
    assert part["override"]["comment"] == "Nearly there."
    assert "Nearly there." in marked.marks_csv()["s001"]["notes"]
    assert "1.5*" in marked.run("mark", "w").stdout
    assert "Nearly there." in marked.review("--decisions").stdout
    marked.run("feedback", "w")
    assert "Nearly there." in Path("w/feedback/s001.html").read_text(encoding="utf-8")
    marked.review(*ANSWER, "--clear")
    assert marked.marks_csv()["s001"]["1a"] == "0"


def test_zero_settles_an_answer_but_a_comment_does_not(marked):
    marked.review(*ANSWER, "--comment", "Ask in the tutorial.")
    assert len(marked.queue()["answers"]) == 1
    marked.review(*ANSWER, "--marks", "0")
    assert marked.queue()["answers"] == []


@pytest.mark.parametrize("decision", [("--marks", "1"), ("--read-as", "5")])
def test_a_decision_is_flagged_when_its_answer_is_replaced(marked, decision):
    marked.review(*ANSWER, *decision)
    part = marked.mark(marked.table("b.csv", s001=marked.key()))["s001"]["1a"]
    assert (part["status"], part["override"]["stale"]) == ("review", True)
    marked.review(*ANSWER, "--clear")
    assert marked.marks_csv()["s001"]["total"] == "4"


@pytest.mark.parametrize(
    ("arguments", "code", "message"),
    [
        ((*ANSWER, "--marks", "3"), 1, "from 0 to 2"),
        ((*ANSWER, "--marks", "nan"), 1, "from 0 to 2"),
        ((*ANSWER, "--read-as", "))"), 1, "unreadable too"),
        ((*ANSWER, "--clear"), 1, "no decision"),
        (("--student", "s01", "--part", "1a", "--marks", "1"), 1, "Did you mean"),
        (("--void", "9z", "--yes"), 1, "1a, 1b, 2a"),
        (("--dismiss", "f0"), 1, "not the reference"),
        (("--marks", "1"), 2, "needs --part --student"),
        (("--rekey", "--void", "1a"), 2, "cannot go with"),
    ],
)
def test_a_bad_decision_changes_nothing(marked, arguments, code, message):
    before = snapshot("w")
    assert message in marked.review(*arguments, code=code).stderr
    assert snapshot("w") == before


def test_an_unmatched_file_can_be_assigned_reopened_and_dismissed(marked):
    file = reference(marked)
    marked.review("--assign", file, "--student", "s002")
    assert marked.mark("a.csv")["s002"]["total"] == 4
    marked.review("--reopen", file)
    assert marked.mark()["s002"]["status"] == "missing"
    marked.review("--dismiss", "all")
    marked.mark("a.csv")
    assert marked.queue()["problems"] == []


def test_the_dialogue_asks_again_after_a_bad_reply(marked):
    replies = ["nobody", "s002", "9", "", "r", marked.key()["1a"], "Neater, please."]
    marked.review("--interactive", input="\n".join(replies) + "\n")
    marks = marked.mark()
    assert marks["s002"]["total"] == 4
    assert marks["s001"]["1a"]["marks"] == 2
    assert marks["s001"]["1a"]["override"]["comment"] == "Neater, please."


def test_stopping_the_dialogue_keeps_what_was_decided(marked):
    marked.review("--interactive", input="d\n")
    queue = marked.queue()
    assert (len(queue["problems"]), len(queue["answers"])) == (0, 1)


def test_the_editable_file(marked):
    marked.review("--write", "r.csv")
    fill_in("r.csv", _1a={"marks": "1,5", "comment": "Très bien"}, _file={"assign_to": "s002"})
    marked.review("--write", "r.csv", code=1)
    marked.review("--apply", "r.csv")
    marked.review("--apply", "r.csv")
    rows = marked.marks_csv()
    assert (rows["s001"]["1a"], rows["s002"]["total"]) == ("1.5", "4")
    assert "Très bien" in rows["s001"]["notes"]


def test_one_bad_row_records_nothing(marked):
    marked.review("--write", "r.csv")
    fill_in("r.csv", _1a={"marks": "1"}, _file={"assign_to": "nobody"})
    assert "r.csv, row 3" in marked.review("--apply", "r.csv", code=1).stderr
    assert not Path("w/decisions.json").exists()


def test_a_row_about_an_answer_since_replaced_is_refused(marked):
    marked.review("--write", "r.csv")
    fill_in("r.csv", _1a={"marks": "0"})
    marked.mark(marked.table("b.csv", s001=marked.key()))
    assert "has changed" in marked.review("--apply", "r.csv", code=1).stderr


def test_voiding_shows_the_changes_and_waits_for_a_yes(marked):
    before = snapshot("w")
    for reply in ("n\n", ""):
        assert "1/4 -> 0/3" in marked.review("--void", "2(a)", input=reply, code=1).stdout
    assert snapshot("w") == before
    marked.review("--void", "2a", input="y\n")
    marks = marked.mark()
    assert (marks["s001"]["total"], marks["s001"]["max"], marks["s003"]["total"]) == (0, 3, None)
    assert marked.marks_csv()["s001"]["2a"] == "void"
    marked.run("feedback", "w")
    marked.review("--unvoid", "2a", "--yes")
    assert marked.marks_csv()["s001"]["max"] == "4"


def test_rekeying_shows_the_changes_and_keeps_the_numbers(lecturer):
    lecturer.edit("mine/ponds/frogs.py", "a + eggs", "eggs - a")
    lecturer.generate()
    before = lecturer.record()
    values = before["students"][0]["questions"][0]["variant"]
    a, b = int(values["a"]), int(values["b"])
    lecturer.mark(lecturer.table("a.csv", s001={"1a": a * b, "1b": a * b + a}))
    lecturer.edit("mine/ponds/frogs.py", "eggs - a", "a + eggs")

    preview = lecturer.review("--rekey", input="n\n", code=1).stdout
    assert "1b changes for 3 students" in preview
    assert "2/4 -> 3/4" in preview
    assert lecturer.record() == before

    lecturer.review("--rekey", "--yes")
    assert lecturer.key()["1b"] == str(a * b + a)
    assert lecturer.run("mark", "w").stderr == ""
    assert lecturer.marks_csv()["s001"]["total"] == "3"


def test_rekeying_from_another_folder(issued):
    mended = Path("mine/ponds/newts.py").read_text(encoding="utf-8").replace("c * n", "n + 0 * c")
    issued.write("mended/ponds/newts.py", mended)
    issued.review("--rekey", "--exercise-folder", "mended", "--yes")
    assert issued.key()["2a"] == "n"
    assert issued.run("mark", "w").stderr == ""


def test_rekeying_refuses_to_drop_a_part(issued):
    issued.edit("mine/ponds/frogs.py", "def frogs", "def adults")
    assert "no longer has part 1b" in issued.review("--rekey", "--yes", code=1).stderr


def test_a_rekey_that_changes_nothing_asks_nothing(issued):
    issued.mark(issued.table("a.csv", s001=issued.key()))
    assert "No reference answer changes" in issued.review("--rekey").stdout


def test_feedback_addresses_the_student_and_shows_what_is_void(issued):
    issued.mark(issued.table("a.csv", s001={"1a": "09-Sep", "1b": "2 +* 3"}))
    issued.review("--void", "2a", "--yes")
    issued.run("feedback", "w")
    page = Path("w/feedback/s001.html").read_text(encoding="utf-8")
    assert "the answer you meant" in page
    assert "ask the student" not in page
    assert "Read as" not in page
    assert "<code>  2 +* 3\n     ^</code>" in page
    assert "(a)&#160;void" in page

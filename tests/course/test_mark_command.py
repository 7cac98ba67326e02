import shutil
from pathlib import Path

import pytest
from pypdf import PdfWriter
from tests.course.lecturer import SPAWN, finish, snapshot, start, statuses
from tests.intake.viewers import with_pdfium

from ecomark.workflow import judging
from ecomark.workflow.sources import Source

IMPORTS = """
import sys
from ecomark.cli import main
main(standalone_mode=False)
print([name for name in ("weasyprint", "sympy", "scipy", "matplotlib") if name in sys.modules])
"""


def test_the_key_earns_full_marks_and_nonsense_none(issued):
    nonsense = {"1a": "-7", "1b": "purple ((", "2a": "n^2"}
    marks = issued.mark(issued.table("a.csv", s001=issued.key(), s002=nonsense))
    assert (marks["s001"]["total"], marks["s001"]["max"]) == (4, 4)
    assert marks["s002"]["total"] == 0
    assert statuses(marks["s002"]) == ["incorrect", "unreadable", "incorrect"]


def test_one_slip_carried_through_loses_only_its_own_marks(issued):
    student = issued.mark(issued.table("a.csv", s001=issued.slip()))["s001"]
    assert statuses(student) == ["incorrect", "follow-through", "correct"]
    assert student["total"] == 2


def test_a_sheet_filled_in_by_another_program_is_marked_and_a_blank_one_queued(lecturer):
    lecturer.generate("--format", "pdf")
    Path("in").mkdir()
    filled = with_pdfium(Path("w/sheets/s001.pdf").read_bytes(), lecturer.key())
    Path("in/work.pdf").write_bytes(filled)
    PdfWriter(clone_from="w/sheets/s002.pdf").write("in/untouched.pdf")
    marks = lecturer.mark("in")
    assert (marks["s001"]["status"], marks["s001"]["total"]) == ("marked", 4)
    assert marks["s002"]["status"] == "review"
    (problem,) = lecturer.queue()["problems"]
    assert problem["source"].endswith("untouched.pdf")
    lecturer.review("--dismiss", problem["reference"])
    assert lecturer.marks_csv()["s002"]["total"] == "0"


def test_a_missing_student_is_missing_everywhere_and_not_zero(issued):
    table = issued.run("mark", "w", issued.table("a.csv", s001=issued.key())).stdout
    absent = issued.mark()["s002"]
    assert (absent["status"], absent["total"], absent["max"]) == ("missing", None, 4)
    row = issued.marks_csv()["s002"]
    assert (row["status"], row["1a"], row["total"]) == ("missing", "", "")
    assert "s002 - - - missing" in " ".join(table.split())
    issued.run("feedback", "w")
    assert [path.name for path in Path("w/feedback").iterdir()] == ["s001.html"]


def test_a_sketch_is_pending_and_not_a_settled_zero(lecturer):
    lecturer.assign("hand_marked = true")
    lecturer.generate()
    marks = lecturer.mark(lecturer.table("a.csv", s001=lecturer.key()))
    student = marks["s001"]
    assert (student["status"], student["total"], student["max"]) == ("review", 4, 6)
    assert (student["1c"]["status"], student["1c"]["marks"]) == ("review", 0)
    assert lecturer.marks_csv()["s001"]["1c"] == "pending"
    assert marks["s002"]["status"] == "missing"
    assert "pending" in lecturer.run("feedback", "w").stderr


def test_late_files_add_to_earlier_ones_which_need_not_still_exist(issued):
    issued.mark(issued.table("a.csv", s001=issued.key()))
    Path("a.csv").unlink()
    late = "".join(f"{part}: {answer}\n" for part, answer in issued.key("s002").items())
    issued.mark(issued.write("s002.txt", late))
    assert [student["total"] for student in issued.mark().values()] == [4, 4, None]


def test_handing_in_the_same_files_again_changes_nothing(issued):
    issued.table("in/a.csv", s001=issued.slip(), stranger={"1a": "1"})
    issued.table("b.csv", s001=issued.key())
    issued.mark("in", "b.csv")
    before = snapshot("w")
    issued.mark("in")
    assert snapshot("w") == before


def test_a_bad_file_is_named_holds_its_student_and_stops_nobody(issued):
    issued.table("in/a.csv", s001=issued.key())
    issued.write("in/s002.pdf", "%PDF-1.7 and no more")
    assert "s002.pdf" in issued.run("mark", "w", "in").stderr
    marks = issued.mark()
    assert marks["s001"]["total"] == 4
    assert (marks["s002"]["status"], marks["s002"]["total"]) == ("review", None)
    queue = issued.queue()
    assert (len(queue["problems"]), queue["answers"]) == (1, [])
    issued.review("--write", "todo.csv")
    assert Path("todo.csv").read_text(encoding="utf-8").count(",s002,") == 4


def test_a_part_that_no_file_mentions_is_pointed_out(issued):
    form = issued.write("form.csv", "id,1a,2a\ns001,1,\ns002,2,\n")
    assert "Nothing handed in mentions 1b, so" in issued.run("mark", "w", form).stderr


def test_a_problem_goes_when_its_file_is_put_right_but_not_when_it_is_overwritten(issued):
    issued.mark(issued.table("a.csv", s001=issued.key(), s0O2=issued.key("s002")))
    issued.mark(issued.table("a.csv", s003=issued.key("s003")))
    assert "s0O2" in issued.queue()["problems"][0]["message"]
    issued.mark(issued.table("a.csv", s002=issued.key("s002")))
    assert issued.queue()["problems"] == []


def test_exit_codes(issued):
    good = issued.table("a.csv", s001=issued.key())
    assert "gone.csv" in issued.run("mark", "w", "gone.csv", code=1).stderr
    assert "junk.csv" in issued.run("mark", "w", issued.write("junk.csv", "?"), code=1).stderr
    assert issued.mark(good, "gone.csv", code=1)["s001"]["total"] == 4
    issued.run("mark", "w", good, "junk.csv", code=0)
    assert "no such folder" in issued.run("mark", "nowhere", good, code=1).stderr
    assert "Did you mean" in issued.run("solutions", "w", "--student", "s01", code=1).stderr


def test_names_and_answers_stay_text(lecturer):
    lecturer.write("class.csv", "id,name\nab1,=1+[red]Placeholder\n")
    lecturer.generate("--roster", "class.csv", students=None)
    lecturer.table("a.csv", ab1={"1a": "<b>1</b>\x1b[2J (("})
    assert "=1+[red]Placeholder" in lecturer.run("mark", "w", "a.csv").stdout
    assert lecturer.marks_csv()["ab1"]["name"].startswith("'=")
    assert r"\x1b[2J" in lecturer.review().stdout
    lecturer.run("feedback", "w")
    assert "<b>1</b>" not in Path("w/feedback/ab1.html").read_text(encoding="utf-8")


def test_marking_right_answers_imports_nothing_heavy(issued):
    issued.write("key.csv", issued.run("key", "w").stdout)
    out, _ = finish(start("mark", "w", "key.csv", "-j", 1, script=IMPORTS))
    assert out.splitlines()[-1] == "[]"


@pytest.mark.parametrize("script", [None, SPAWN], ids=["usual", "spawned"])
def test_workers_give_the_same_marks(issued, script):
    issued.table("a.csv", s001=issued.slip(), s002=issued.key("s002"), s003={"1a": "(("})
    out, _ = finish(start("mark", "w", "a.csv", "--json", "-j", 2, script=script))
    assert out == issued.run("mark", "w", "--json").stdout


def test_stored_answers_are_worked_out_again_only_if_the_code_has_changed(issued, monkeypatch):
    restore, restored = Source.restore, []
    monkeypatch.setattr(Source, "restore", lambda *a: restored.append(a[0].name) or restore(*a))
    issued.mark(issued.table("a.csv", s001=issued.key()))
    assert restored == []
    issued.edit("mine/ponds/frogs.py", "How many eggs", "How many frog's eggs")
    assert issued.run("mark", "w").stderr == ""
    assert set(restored) == {"ponds/frogs"}


def test_when_an_exercise_changes_stored_answers_stand_and_follow_through_waits(issued):
    issued.table("a.csv", s001=issued.key(), s002=issued.slip("s002"))
    issued.edit("mine/ponds/frogs.py", "a + eggs", "a - eggs")
    assert "stored answers stand" in issued.run("mark", "w", "a.csv").stderr
    marks = issued.mark()
    assert marks["s001"]["total"] == 4
    assert statuses(marks["s002"]) == ["incorrect", "review", "correct"]
    assert "stored answers stand" in issued.run("solutions", "w").stderr
    solution = Path("w/solutions/s001.html").read_text(encoding="utf-8")
    assert f"1b: {issued.key()['1b']}" in solution


def test_follow_through_already_given_outlasts_the_exercise(issued):
    issued.mark(issued.table("a.csv", s001=issued.slip()))
    issued.edit("mine/ponds/frogs.py", "def eggs", "def (")
    assert issued.mark()["s001"]["1b"]["status"] == "follow-through"


def test_own_exercises_are_found_after_a_move_and_from_elsewhere(issued, monkeypatch):
    slip = issued.slip()
    shutil.rmtree("w/issued-exercises")
    Path("moved").mkdir()
    for name in ("w", "mine"):
        shutil.move(name, "moved")
    monkeypatch.chdir("moved/mine/ponds")
    marks = issued.mark(issued.table("a.csv", s001=slip), folder="../../w")
    assert marks["s001"]["1b"]["status"] == "follow-through"


def test_the_kept_copy_serves_when_own_exercises_have_gone(issued):
    shutil.rmtree("mine")
    result = issued.run("mark", "w", issued.table("a.csv", s001=issued.slip()))
    assert result.stderr == ""
    assert issued.marks_csv()["s001"]["1b"] == "1"


def test_marking_and_feedback_survive_without_any_exercise(issued):
    issued.table("a.csv", s001=issued.key(), s002=issued.slip("s002"))
    shutil.rmtree("mine")
    shutil.rmtree("w/issued-exercises")
    marks = issued.mark("a.csv")
    assert marks["s001"]["total"] == 4
    assert marks["s002"]["1b"]["status"] == "review"
    assert "cannot be found" in issued.run("feedback", "w").stderr
    assert issued.key()["1a"] in Path("w/feedback/s001.html").read_text(encoding="utf-8")


def test_our_own_failure_is_no_zero(issued, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(judging, "mark_question", lambda *_: 1 / 0)
        assert issued.mark(issued.table("a.csv", s001=issued.key()))["s001"]["status"] == "review"
    assert issued.queue()["answers"] == []

import os
import re
import shutil
from pathlib import Path

import pytest
from pypdf import PdfReader
from tests.course.lecturer import QUESTIONS, SPAWN, finish, snapshot, start


def page(student="s001"):
    return Path(f"w/sheets/{student}.html").read_text(encoding="utf-8")


def test_students_get_different_numbers_and_no_secret(lecturer):
    lecturer.assign(seed="")
    lecturer.generate()
    record = lecturer.record()
    assert len({str(sheet["questions"]) for sheet in record["students"]}) == 3
    assert len(record["seed"]) >= 32
    assert record["seed"] not in page()


def test_a_secret_seed_is_fresh_for_each_folder_and_kept_within_one(lecturer):
    lecturer.assign(seed="")
    lecturer.generate()
    before = snapshot("w")
    lecturer.generate()
    lecturer.generate(folder="v")
    assert snapshot("w") == before
    assert lecturer.record("v")["seed"] != lecturer.record()["seed"]


def test_another_process_with_spawned_workers_makes_the_same_sheets(issued):
    arguments = ("generate", "week.toml", "--students", 3, "--format", "html", "-o", "v", "-j", 2)
    _, err = finish(start(*arguments, script=SPAWN, env=os.environ | {"PYTHONHASHSEED": "7"}))
    assert snapshot("v") == snapshot("w")
    assert err == ""


def test_a_late_student_changes_nobody_else_and_gets_what_they_would_have(issued):
    before = issued.record()["students"]
    issued.write("late.csv", "id,name\ns004,Placeholder Late\n")
    result = issued.run("generate", "--roster", "late.csv", "-o", "w")
    issued.generate(students=4, folder="v")
    assert "(1 new)" in result.stdout
    assert issued.record()["students"][:3] == before
    assert issued.key("s004") == issued.key("s004", folder="v")


def test_new_wording_reaches_the_sheets_without_new_numbers(issued):
    before = issued.record()
    issued.assign('title = "Amphibia"\ndue = 2030-10-18')
    issued.edit("mine/ponds/frogs.py", "How many eggs are there?", "Count the spawn.")
    issued.edit("mine/ponds/frogs.py", "integers(3, 90)", "integers(100, 200)")
    issued.generate()
    assert all(text in page() for text in ("Amphibia", "Friday 18 October 2030", "Count the spawn"))
    assert issued.record()["students"] == before["students"]
    assert issued.record()["id"] == before["id"]


@pytest.mark.parametrize(
    ("change", "difference"),
    [
        ({"seed": 'seed = "t"'}, "another seed"),
        ({"settings": "hand_marked = true"}, "hand_marked = false"),
        ({"questions": QUESTIONS + "marks = 5"}, "question 2 was {id = 'ponds/newts'}"),
        ({"questions": QUESTIONS + "ranges = { c = [2, 9] }"}, "ranges = {'c': [2, 9]}"),
        ({"questions": QUESTIONS + '[[question]]\ntopic = "ponds"'}, "question 3 was absent"),
    ],
)
def test_a_different_request_is_refused_with_the_difference(issued, change, difference):
    before = snapshot("w")
    issued.assign(**change)
    assert difference in issued.generate(code=1).stderr
    assert snapshot("w") == before


@pytest.mark.parametrize(("old", "new"), [("a + eggs", "a - eggs"), ("marks=1", "marks=3")])
def test_a_sheet_is_never_refreshed_away_from_its_key(issued, old, new):
    before = snapshot("w")
    issued.edit("mine/ponds/frogs.py", old, new)
    assert "ponds/frogs" in issued.generate(code=1).stderr
    assert snapshot("w") == before


def test_a_model_question_is_marked_and_can_be_reworded_but_not_changed(lecturer):
    question = """[[question]]
        story = 'Voles, $N(t)$ of them.'
        model = "dN/dt = r N (1 - N/K) - h N"
        ranges = { r = 2, K = 100, h = 0.5 }
        ask = ["steady-states"]
        marks = 5
    """
    lecturer.assign(questions=question)
    lecturer.generate(students=1)
    lecturer.edit("week.toml", "Voles", "Lemmings")
    lecturer.generate(students=1)
    assert "Lemmings" in page()
    assert lecturer.mark(lecturer.table("a.csv", s001={"1a": "75, 0"}))["s001"]["total"] == 5
    lecturer.edit("week.toml", "K = 100", "K = 200")
    assert "different assignment" in lecturer.generate(students=1, code=1).stderr


def test_a_topic_avoids_repeats_and_stays_as_stored_when_the_bank_grows(lecturer):
    lecturer.assign(questions='[[question]]\ntopic = "ponds"\n[[question]]\nid = "ponds/frogs"')
    lecturer.generate()
    for number in range(20):
        shutil.copy("mine/ponds/newts.py", f"mine/ponds/toads-{number}.py")
    lecturer.generate(students=4)
    assert [q["exercise"] for q in lecturer.record()["questions"]] == ["ponds/newts", "ponds/frogs"]


def test_one_exercise_set_twice_gets_different_numbers(lecturer):
    lecturer.assign(questions='[[question]]\nid = "ponds/frogs"\n' * 2)
    lecturer.generate()
    key = lecturer.key()
    assert (key["1a"], key["1b"]) != (key["2a"], key["2b"])


def test_options_give_questions_in_the_order_typed(lecturer):
    lecturer.assign(questions="")
    lecturer.generate("--exercise", "ponds/newts", "--topic", "ponds", "--exercise", "ponds/newts")
    chosen = [question["exercise"] for question in lecturer.record()["questions"]]
    assert chosen == ["ponds/newts", "ponds/frogs", "ponds/newts"]


def test_marks_and_ranges_are_applied(lecturer):
    frogs = '[[question]]\nid = "ponds/frogs"\nmarks = 6\nranges = { a = 10, b = 4 }'
    lecturer.assign(questions=frogs)
    lecturer.generate()
    assert lecturer.key() == {"1a": "40", "1b": "50"}
    assert [part["max"] for part in lecturer.mark()["s001"]["parts"]] == [4, 2]


def test_awkward_ids_get_safe_and_distinct_files(lecturer):
    ids = ["../up", "CON", "a/b", "a:b", "a_b", "Zoë", "x" * 300, "007"]
    lecturer.write("class.csv", "id,name\n" + "".join(f"{name},Placeholder\n" for name in ids))
    lecturer.generate("--roster", "class.csv", students=None)
    names = {path.name.lower() for path in Path("w/sheets").iterdir()}
    assert len(names) == len(ids)
    assert {"a_b.html", "007.html"} <= names
    assert "con.html" not in names
    lecturer.write("key.csv", lecturer.run("key", "w").stdout)
    assert [student["total"] for student in lecturer.mark("key.csv").values()] == [4] * len(ids)


def test_an_id_that_lost_its_zeros_is_not_a_new_student(lecturer):
    lecturer.generate("--roster", lecturer.write("a.csv", "id\n007\n"), students=None)
    result = lecturer.generate("--roster", lecturer.write("b.csv", "id\n7\n"), students=0, code=1)
    assert "'007'" in result.stderr


def test_a_student_who_has_since_been_given_an_id_keeps_their_sheet(lecturer):
    head, email = "Full name,ID number,Email address\n", "one@example.org"
    lecturer.generate("--roster", lecturer.write("a.csv", f"{head}Al One,,{email}\n"), students=0)
    lecturer.write("a.csv", f"{head}Bo Two,76,{email}\nAl One,77,{email}\n")
    lecturer.generate("--roster", "a.csv", students=0)
    marks = lecturer.mark(lecturer.table("b.csv", **{"77": lecturer.key(email)}))
    assert {id: student["total"] for id, student in marks.items()} == {email: 4, "76": None}


def test_a_duplicate_id_or_missing_roster_is_reported(lecturer):
    lecturer.write("class.csv", "id,name\nab1,Placeholder One\nab1,Placeholder Two\n")
    assert "ab1" in lecturer.generate("--roster", "class.csv", students=None, code=1).stderr
    assert "gone.csv" in lecturer.generate("--roster", "gone.csv", students=None, code=1).stderr
    assert "--roster" in lecturer.generate(students=None, code=1).stderr
    assert not Path("w").exists()


def test_sheets_without_their_record_are_not_overwritten(issued):
    Path("w/issued.json").unlink()
    assert "no issued.json" in issued.generate(code=1).stderr


def test_the_merged_pdf_starts_each_sheet_on_a_fresh_leaf_and_keeps_up(lecturer):
    lecturer.generate("--format", "pdf", "--print", students=1)
    lecturer.generate("--format", "pdf", students=2)
    pages = PdfReader("w/print.pdf").pages
    assert len(pages) % 4 == 0
    assert "s002" in pages[len(pages) // 2].extract_text()


@pytest.mark.parametrize(("paper", "size"), [("a4", (595, 842)), ("Letter", (612, 792))])
def test_the_paper_can_be_chosen(lecturer, paper, size):
    lecturer.assign(f'paper = "{paper}"')
    lecturer.generate("--format", "pdf", students=1)
    box = PdfReader("w/sheets/s001.pdf").pages[0].mediabox
    assert (round(box.width), round(box.height)) == size


def test_without_pango_there_is_advice_and_html_still_works(lecturer, monkeypatch):
    def no_pango(name):
        raise OSError("cannot load library 'libpango-1.0-0'")

    monkeypatch.setattr("ecomark.render.pdf.import_module", no_pango)
    assert "brew install pango" in lecturer.generate("--format", "pdf", code=1).stderr
    assert not Path("w").exists()
    lecturer.generate()


def test_every_setting_that_init_suggests_works(lecturer):
    lecturer.run("init")
    text = Path("assignment.toml").read_text(encoding="utf-8")
    lecturer.write("all.toml", re.sub(r"(?m)^# (?!roster)(?=\w+ = |\[\[)", "", text))
    Path("my-exercises").mkdir()
    lecturer.run("generate", "all.toml", "--students", 1)
    assert len(lecturer.record("output/all")["questions"]) == 4


def test_what_init_writes_generates_and_is_not_overwritten(lecturer):
    lecturer.run("init")
    lecturer.run("generate", "assignment.toml")
    assert len(lecturer.record("output/assignment")["students"]) == 3
    before = Path("week.toml").read_bytes()
    assert "already exists" in lecturer.run("init", "week.toml", code=1).stderr
    assert Path("week.toml").read_bytes() == before


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"format": 1', '"format": 2', "newer ecomark"),
        ('"students": [', '"students": [[', "damaged"),
        ('"marks": 2.0', '"marks": "2"', "$.students[0].questions[0].parts[0].marks"),
        ('"file": "s001"', '"file": "../s001"', "unusable file name"),
    ],
)
def test_a_newer_or_damaged_record_is_named_and_left_alone(issued, old, new, message):
    issued.edit("w/issued.json", old, new)
    before = snapshot("w")
    assert message in issued.generate(code=1).stderr
    for command in ("key", "mark", "solutions", "review", "feedback"):
        assert message in issued.run(command, "w", code=1).stderr
    assert snapshot("w") == before

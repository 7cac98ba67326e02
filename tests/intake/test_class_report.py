import json
import random
import re
import shutil
import subprocess
from urllib.parse import unquote

import numpy as np
import pytest
from tests.intake.week import IDS, Week

from ecomark.answers.verdict import Key
from ecomark.course.coincidences import coincidences
from ecomark.course.folder import Folder
from ecomark.course.marks import ClassMarks, PartMark, StudentMarks
from ecomark.course.record import Cover, IssuedPart, IssuedQuestion, IssuedSheet, Record
from ecomark.course.statistics import commonest_slips, distribution, part_results
from ecomark.course.submission import Student
from ecomark.workflow.marking import current_marks

# Runs beside the report, and asks the browser what it made of it.
INSPECTOR = """<iframe src="week/report.html" width="%d" height="900"></iframe><script>
onload = () => {
  const page = frames[0].document, all = (query) => [...page.querySelectorAll(query)];
  document.body.textContent = encodeURIComponent(JSON.stringify({
    text: Object.fromEntries(all("section").map((section) => [section.id, section.innerText])),
    bars: all(".histogram .final").map((bar) => bar.offsetHeight),
    outside: all("script, img, link, iframe, [src], [href]:not([href^='#'])").length,
    overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
  }));
};
</script>"""


def in_chromium(week, width):
    browser = next(filter(None, map(shutil.which, ["chromium", "chromium-browser"])), None)
    if browser is None:
        pytest.skip("Needs Chromium on the PATH.")
    flags = ["--headless", "--no-sandbox", "--allow-file-access-from-files", "--dump-dom"]
    flags += ["--disable-background-networking", f"--user-data-dir={week.home / 'profile'}"]
    page = week.save("inspector.html", INSPECTOR % width).as_uri()
    done = subprocess.run([browser, *flags, page], capture_output=True, text=True, timeout=120)
    return json.loads(unquote(re.search("<body>(.*)</body>", done.stdout)[1]))


def test_the_page_in_a_browser_as_narrow_as_a_phone(marked):
    markup = "<img src=x.png><script>document.write(1)</script>"
    marked.mark(marked.save(f"{IDS[4]}.txt", f"1c: {markup}"))
    marked.run("review", "--student", IDS[1], "--part", "1b", "--marks", 1, "--comment", "<b>Ok")
    marked.run("review", "--void", "1d", "--comment", "Misprint.", "--yes")
    marked.run("report")
    page = in_chromium(marked, width=380)
    assert (page["outside"], page["overflow"]) == (0, 0)
    # Out of 8: 0, 1.5, then 7.5 and 8 in the top band.
    assert page["bars"] == [75, 75, 0, 0, 0, 0, 0, 0, 0, 150]
    assert markup in page["text"]["queue"]
    assert re.search(r"1a eggs\s+4\s+60%", page["text"]["parts"])
    assert re.search(r"1d parity\s+void .*Misprint", page["text"]["parts"])
    assert "The lecturer gave 1. <b>Ok" in page["text"]["decisions"]
    assert IDS[5] in page["text"]["missing"]


def test_the_figures_agree_with_numpy(marked):
    marks = current_marks(Folder(marked.folder))
    grid = np.array([[4, 1.5, 2.5, 2], [4, 0, 2.5, 2], [0, 1.5, 0, 2], [4, 0, 2.5, 2], [0] * 4])
    totals, (eggs, share, *_) = grid.sum(axis=1), part_results(marks)
    assert eggs.facility == pytest.approx(grid[:, 0].mean() / 4)
    assert eggs.discrimination == pytest.approx(np.corrcoef(grid[:, 0], totals - grid[:, 0])[0, 1])
    # One answer to 1b is pending, which leaves four: too few to correlate.
    assert (share.facility, share.discrimination) == (0.5, None)
    found = distribution(marks)
    wanted = [f(10 * totals) for f in (np.mean, np.median, np.std)]
    assert [found.mean, found.median, found.deviation] == pytest.approx(wanted)
    assert [(b.start, b.final, b.provisional) for b in found.bands if b.count] == [
        (0, 1, 0),
        (30, 1, 0),
        (80, 1, 1),
        (90, 1, 0),
    ]


def section(week, name):
    week.run("report")
    page = (week.folder / "report.html").read_text(encoding="utf-8")
    return " ".join(re.sub("<.*?>", " ", re.search(f'(?s)id="{name}">(.*?)</sec', page)[1]).split())


def test_slips_are_counted_and_a_borrowed_key_is_noticed(tmp_path):
    week = Week(tmp_path).issue()
    keys, added = week.keys(), {}
    for id in IDS[2:4]:
        eggs = int(keys[id]["1a"])
        toads = int(keys[id]["1b"].removeprefix("1/")) - eggs
        added[id] = {"1a": str(toads + eggs // toads)}
    rounded = {"1b": f"{1 / int(keys[IDS[0]]['1b'].removeprefix('1/')):.3g}"}
    week.hand_in({IDS[0]: keys[IDS[0]], IDS[1]: keys[IDS[0]] | rounded, **added})
    assert "2 1a You added them." in section(week, "slips")
    text = section(week, "coincidences")
    assert re.findall(r"\b001\d\d\b", text) == [IDS[1], IDS[0]]
    assert re.findall(r"\b1[a-d]\b", text) == ["1a", "1b", "1c"]
    assert "not evidence of misconduct" in text


def flagged(keys, answers, kind="number"):
    """`keys` has each student's answers by label, and `answers` what some of them gave."""
    sheets, students = [], []
    for number, own in enumerate(keys):
        student, given = Student(str(number)), own | answers.get(number, {})
        parts = tuple(IssuedPart(label, label, 1, Key(kind, text)) for label, text in own.items())
        sheets.append(IssuedSheet(student, f"s{number}", "", (IssuedQuestion({}, parts),)))
        marks = [
            PartMark(label, "correct" if text == own[label] else "incorrect", 0, 1, text)
            for label, text in given.items()
        ]
        students.append(StudentMarks(student, "marked", tuple(marks)))
    record = Record("", "", Cover(), (None,), students=tuple(sheets))
    found = coincidences(ClassMarks(record, tuple(students), {}))
    return [(int(item.student.id), [int(other.id) for other in item.others]) for item in found]


@pytest.mark.parametrize(
    ("kind", "first", "second", "noticed"),
    [
        ("number", ("37/4", "0.613"), ("41", "17"), True),
        ("set", ("{0, 37}", "{1/3, 5}"), ("{0, 38}", "{1/3, 6}"), True),
        ("condition", ("r > 37", "0 < r < 5/7"), ("r > 3", "r < 2"), True),
        ("matrix", ("[[1, 7], [0, 2]]", "[[3, 7], [1, 2]]"), ("[[1, 0], [0, 1]]",) * 2, True),
        ("number", ("0", "1"), ("41", "17"), False),
        ("number", ("37/4", "-2"), ("41", "17"), False),
        ("number", ("37/4", "37/4"), ("41", "17"), False),
        ("choice", ("saddle", "unstable"), ("node", "stable"), False),
    ],
)
def test_only_several_uncommon_answers_count(kind, first, second, noticed):
    keys = [dict(zip(["1a", "1b"], own, strict=True)) for own in (first, second)]
    assert flagged(keys, {1: keys[0]}, kind) == ([(1, [0])] if noticed else [])


def test_misread_numbers_in_a_large_class_are_not_taken_for_copying():
    chance = random.Random(1)

    def variant(question):
        drawn = chance.randrange(11, 71)
        return {f"{question}a": str(drawn), f"{question}b": str(drawn * drawn + question)}

    keys = [variant(1) | variant(2) | variant(3) | variant(4) for _ in range(200)]
    # Everybody solves one question, and one in ten two, with numbers that a classmate may have.
    answers = {n: variant(1 + n % 4) | (variant(4) if n % 10 == 0 else {}) for n in range(200)}
    assert flagged(keys, answers | {7: keys[3]}) == [(7, [3])]


def test_one_slip_in_different_numbers_is_counted_together():
    reasons = ["100 and 800 do not belong.", "-1/2, sqrt(3)*i and 7 do not belong.", "Too small."]
    students = tuple(
        StudentMarks(Student(str(n)), "marked", (PartMark("1a", "partial", 1, 2, feedback=why),))
        for n, why in enumerate(reasons)
    )
    slips = commonest_slips(ClassMarks(None, students, {}))
    assert [slip.students for slip in slips] == [["0", "1"], ["2"]]

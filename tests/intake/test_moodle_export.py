import base64
import html
import re
from xml.etree import ElementTree

import pytest
from tests.intake.week import run

from ecomark.answers.verdict import Key
from ecomark.render.moodle import choice_gap, number_gap

GAP = re.compile(r"\{(\d+):(NUMERICAL|MULTICHOICE_V):([^}]*)\}")


def clozes(folder):
    return ElementTree.parse(folder / "questions.xml").findall("question[@type='cloze']")


def test_each_gap_has_the_answer_to_its_own_wording(marked):
    notes = marked.run("export", "--moodle-xml").stderr
    assert notes == "Left 1c out: Moodle cannot mark this kind of answer (expression).\n"
    assert len(clozes(marked.folder)) == 6
    for question in clozes(marked.folder):
        text = question.findtext("questiontext/text")
        toads, clutch = map(
            int, re.search(r"\\\((\d+)\\\) toads lays \\\((\d+)\\\)", text).groups()
        )
        weights, _, (eggs, share, parity) = zip(*GAP.findall(text), strict=True)
        assert weights == ("8", "3", "4")
        assert eggs == f"={toads * clutch}:0.49"
        assert float(share[1:].split(":")[0]) == pytest.approx(1 / (toads * clutch + toads))
        assert parity == ("=odd~even" if toads % 2 else "odd~=even")
        assert r"\(b &lt; 99\)" in text
        assert re.search(r"\(c\)</b> How many eggs are laid.*\n.*not marked here", text)
        assert "Answer:" in question.findtext("generalfeedback/text")


def test_void_parts_are_left_out_and_variants_limited(marked):
    marked.run("review", "--void", "1b", "--yes")
    assert (
        "Left 1b out: it is void." in marked.run("export", "--moodle-xml", "--variants", 2).stderr
    )
    texts = [question.findtext("questiontext/text") for question in clozes(marked.folder)]
    assert [[gap[0] for gap in GAP.findall(text)] for text in texts] == [["4", "2"]] * 2


def test_a_quiz_with_nothing_to_mark_is_refused(marked):
    for part in ("1a", "1b", "1d"):
        marked.run("review", "--void", part, "--yes")
    assert "only numbers and choices" in marked.run("export", "--moodle-xml", code=1).stderr
    assert not (marked.folder / "questions.xml").exists()


def test_figures_are_attached(tmp_path):
    options = [
        "--exercise",
        "cobweb/logistic-map",
        "--students",
        1,
        "--seed",
        1,
        "--format",
        "html",
    ]
    run("generate", *options, "-o", tmp_path)
    run("export", tmp_path, "--moodle-xml")
    (question,) = clozes(tmp_path)
    assert question.findall("*/file")
    for field in question.findall("*[@format='html']"):
        files = {file.get("name"): base64.b64decode(file.text) for file in field.findall("file")}
        assert set(re.findall(r'@@PLUGINFILE@@/([^"]+)', field.findtext("text"))) == set(files)
        for svg in files.values():
            assert ElementTree.fromstring(svg).tag == "{http://www.w3.org/2000/svg}svg"
            assert set(re.findall(rb'href="#(\w+)"', svg)) <= set(re.findall(rb'id="(\w+)"', svg))


@pytest.mark.parametrize(
    ("value", "rule", "gap"),
    [
        (0.35, {}, "=0.35:0.0005"),
        (-1 / 3, {"figures": 2}, "=-0.333333333333333:0.005"),
        (1234.5, {}, "=1234.5:5"),
        (2.5e-9, {}, "=0.0000000025:0.000000000005"),
        (1200, {}, "=1200:0.49"),
        (3, {}, "=3:0.005"),
        (0, {}, "=0:0"),
        (12.3, {"tolerance": "0.25"}, "=12.3:0.25"),
    ],
)
def test_tolerances_follow_the_marking_rule(value, rule, gap):
    assert number_gap(2, Key("number", "", **rule), value) == f"{{2:NUMERICAL:{gap}}}"


def test_options_survive_the_gap_s_punctuation():
    options = ("=a}", "b~c#d", "%50% <e> &")
    body = GAP.fullmatch(choice_gap(1, Key("choice", "b~c#d", options=options)))[3].split("~")
    assert [option.startswith("=") for option in body] == [False, True, False]
    assert not any(re.search("(?<!&)#|^%", option) for option in body)
    # Moodle decodes an option once on import, and the browser does so again.
    assert tuple(html.unescape(html.unescape(o.removeprefix("="))) for o in body) == options

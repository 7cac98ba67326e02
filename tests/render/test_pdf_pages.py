import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from tests.render import samples
from tests.render.reading import ink, page_texts, reader, text_of

from ecomark.render.merge import merge_for_print
from ecomark.render.pages import render_analysis, render_feedback, render_sheet, render_solutions
from ecosolve.figure import Gallery
from ecosolve.working import Table

LABELS = [f"{number}{letter}" for number in range(1, 6) for letter in "abcd"]
LONG_SUM = " + ".join(f"{n}x^{{{n}}}" for n in range(2, 60))


@pytest.fixture(scope="module")
def sheet():
    return render_sheet(samples.sheet(5), "pdf")


def analysis(*steps, paper="a4"):
    return render_analysis("Title", [("Section", steps)], "pdf", paper)


def test_a_sheet_says_whose_it_is_and_what_each_part_is_worth(sheet):
    text = text_of(sheet)
    for expected in ("Student One", "Due Friday 6 March", "37.5 marks", "3 significant figures"):
        assert expected in text
    assert "(b) Classify N = 800 when E = 0. [1]".replace(" ", "") in text.replace(" ", "")


def test_words_can_be_searched_for(sheet):
    assert "Explain why more effort can mean fewer fish." in text_of(sheet)


def test_every_page_has_the_student_and_its_number(sheet):
    pages = page_texts(sheet)
    for number, text in enumerate(pages, 1):
        assert f"Page {number} of {len(pages)}" in text
        assert "s001" in text


def test_each_part_has_an_empty_field_that_says_what_it_wants(sheet):
    fields = reader(sheet).get_fields()
    assert list(fields) == [*LABELS, "ecomark-sheet"]
    assert {fields[label]["/V"] for label in LABELS} == {""}
    assert fields["1a"]["/TU"] == "1a: an expression in E"
    assert fields["1b"]["/TU"] == "1b: one option: stable / unstable / semi-stable"
    assert fields["1c"]["/TU"] == "1c: a number; decimals to within 0.005"


def test_a_hidden_field_names_the_sheet(sheet):
    widgets = [widget.get_object() for widget in reader(sheet).pages[0]["/Annots"]]
    [token] = [widget for widget in widgets if widget["/T"] == "ecomark-sheet"]
    assert (token["/V"], token["/DV"], token["/F"]) == (samples.TOKEN, samples.TOKEN, 2)


def test_each_field_lies_in_its_box_on_the_page_that_asks_for_it(sheet):
    for number, (page, text) in enumerate(zip(reader(sheet).pages, page_texts(sheet), strict=True)):
        dark = ink(sheet, number)[::-1]
        for widget in (widget.get_object() for widget in page["/Annots"]):
            if widget["/T"] in LABELS:
                left, bottom, right, top = (round(edge) for edge in widget["/Rect"])
                assert f"({widget['/T'][-1]})" in text
                assert f"{widget['/T']}:" in text
                assert not dark[bottom + 1 : top - 1, left + 1 : right - 1].any()
                assert dark[bottom - 3 : bottom + 1, left:right].all(axis=1).any()


@pytest.mark.parametrize("padding", range(0, 36, 5))
def test_a_question_starts_on_the_page_of_its_first_part(padding):
    heading = replace(samples.HEADING, instructions="A line.\n\n" * padding)
    for text in page_texts(render_sheet(samples.sheet(2, heading), "pdf")):
        assert text.count("Fishing with constant effort") == text.count("a: an expression")


def test_a_sheet_is_small_and_gives_away_no_answer(sheet):
    assert len(sheet) < 200_000
    assert "0.2718" not in text_of(sheet) + str(reader(sheet).get_fields())


def test_questions_are_bookmarked(sheet):
    titles = [item.title for item in reader(sheet).outline]
    assert titles == [f"{number}. Fishing with constant effort" for number in range(1, 6)]


@pytest.mark.parametrize(("paper", "size"), [("a4", (595, 842)), ("letter", (612, 792))])
def test_paper_sizes(paper, size):
    box = reader(analysis("Text.", paper=paper)).pages[0].mediabox
    assert (round(box.width), round(box.height)) == size


def test_solutions_have_working_figures_tables_and_answers_but_no_fields():
    pdf = render_solutions(samples.solutions(notes=["The exercise has changed."]), "pdf")
    text = text_of(pdf)
    for expected in ("has changed", "growth balances", "catch EN", "verdict", "0.2718", "a reason"):
        assert expected in text
    assert reader(pdf).get_fields() is None


def test_feedback_shows_marks_responses_and_comments():
    text = text_of(render_feedback(samples.feedback(), "pdf"))
    for expected in ("2.75 of 7.5", "1 part still", "800(1-2.5E)", "0.75 of 1.5", "Nearly there."):
        assert expected in text


@pytest.mark.parametrize(
    "step",
    [
        f"${LONG_SUM}$",
        f"$${LONG_SUM}$$",
        rf"$$\frac{{{LONG_SUM}}}{{{LONG_SUM}}}$$",
        rf"$$\sqrt{{{LONG_SUM}}}$$",
        r"$$\begin{aligned}" + r"x &= \frac{1}{2} \\" * 60 + r"\end{aligned}$$",
        "word " * 2000,
        "w" * 400,
        Table([f"column {n}" for n in range(30)], [[f"${n}.12345$" for n in range(30)]]),
        Table(["name", "meaning"], [["$r$", "a long description " * 20]] * 20),
        Gallery([samples.spiral()] * 6),
    ],
    ids=range(10),
)
def test_nothing_runs_into_the_margins(step):
    pdf = analysis(step)
    pages = [ink(pdf, page) for page in range(len(reader(pdf).pages))]
    assert sum(dark[130:770].sum() for dark in pages) > 20
    for dark in pages:
        assert not (dark[:, :60].any() or dark[:, 535:].any() or dark[782:802].any())


def test_text_that_needs_other_fonts_keeps_its_formulas():
    assert "xyz" in text_of(analysis("日本語 $xyz$ مرحبا"))


def test_a_formula_that_cannot_be_typeset_is_shown_as_written():
    assert r"\unheard{x}" in text_of(analysis(r"Before $\unheard{x}$ after."))


def test_the_same_input_gives_the_same_bytes_whatever_was_rendered_before(sheet):
    script = (
        "import sys; from tests.render import samples; from ecomark.render.pages import *;"
        "render_feedback(samples.feedback(), 'pdf');"
        "sys.stdout.buffer.write(render_sheet(samples.sheet(5), 'pdf'))"
    )
    root = Path(__file__).parents[2]
    run = subprocess.run(
        [sys.executable, "-W", "error", "-c", script], capture_output=True, cwd=root
    )
    assert run.stderr == b""
    assert run.stdout == sheet


def test_each_document_for_printing_starts_on_a_fresh_leaf(sheet):
    single = analysis("Alone.")
    merged = merge_for_print([single, sheet, single])
    pages = page_texts(merged)
    starts = [at for at, text in enumerate(pages) if "Page 1 of" in text]
    assert len(starts) == 3
    assert all(at % 2 == 0 for at in starts)
    assert [text for text in pages if text] == [
        text for pdf in (single, sheet, single) for text in page_texts(pdf)
    ]
    assert reader(merged).get_fields() is None


@pytest.mark.parametrize("padding", range(14, 24, 3))
def test_a_questions_last_part_is_not_left_alone_on_a_page(padding):
    heading = replace(samples.HEADING, instructions="A line.\n\n" * padding)
    for text in page_texts(render_sheet(samples.sheet(1, heading), "pdf")):
        assert ("1c:" in text) == ("1d:" in text)

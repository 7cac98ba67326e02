import subprocess
import sys
from dataclasses import replace
from html.parser import HTMLParser
from pathlib import Path

import pytest
from PIL import Image
from tests.render import samples
from tests.render.reading import ink, reader, text_of

from ecomark.render.pages import render_feedback, render_sheet
from ecomark.render.weasy import PdfPictures

MARKUP = ['<img src="x.png"/>', "</p><b>&amp;", "{{ 7 * 7 }}", r"$\frac12$ **b** `c`", '"><p id="']
NAMES = [
    "李小龍",
    "محمد الأمين",
    "שרה",
    "Nguyễn Đức",
    "Zoe\u0308",
    "अनु",
    "🐟",
    "a\0\ud800\uffff",
    "W" * 300,
]


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.attributes, self.text = [], [], ""
        self.feed(html.decode())

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes += attributes

    def handle_data(self, data):
        self.text += data


def sheet_for(text):
    fields = dict.fromkeys(("title", "student_id", "student_name", "course", "due"), text)
    return samples.sheet(heading=replace(samples.HEADING, **fields))


@pytest.mark.parametrize("text", MARKUP)
def test_markup_in_names_and_answers_stays_text(text):
    for render, document in ((render_sheet, sheet_for), (render_feedback, samples.feedback)):
        page = Page(render(document(text), "html"))
        assert text in page.text
        assert page.tags == Page(render(document("plain"), "html")).tags
        assert text in text_of(render(document(text), "pdf"))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", NAMES, ids=lambda name: ascii(name[:12]))
def test_names_in_any_script_render_quietly(name, capfd):
    pdf = render_sheet(sheet_for(name), "pdf")
    assert "1a" in reader(pdf).get_fields()
    assert not ink(pdf)[:, 540:].any()
    assert "How to answer" in Page(render_sheet(sheet_for(name), "html")).text
    assert "Answer" in text_of(render_feedback(samples.feedback(name), "pdf"))
    assert capfd.readouterr() == ("", "")


def test_a_long_answer_is_shown_whole():
    text = text_of(render_feedback(samples.feedback("line\n" * 150 + "last"), "pdf"))
    assert text.count("line") == 150
    assert "last" in text


def test_the_pdf_engine_reads_no_file_even_if_a_page_names_one(tmp_path):
    picture = tmp_path / "black.png"
    Image.new("L", (50, 50)).save(picture)
    html = f'<html><body><img src="{picture.as_uri()}"/></body></html>'
    assert not ink(PdfPictures().write(html, "a4"))[:780].any()


def test_an_html_sheet_stands_alone_and_has_a_field_for_each_part():
    page = Page(render_sheet(samples.sheet(), "html"))
    links = [value for name, value in page.attributes if name in ("src", "href")]
    ids = {f"#{value}" for name, value in page.attributes if name == "id"}
    assert links
    assert set(links) <= ids
    assert page.text.count("url(") == page.text.count("url(data:")
    names = [value for name, value in page.attributes if name == "name"]
    assert names == ["viewport", "1a", "1b", "1c", "1d"]
    assert ("data-sheet", samples.TOKEN) in page.attributes


WITHOUT_PANGO = """
import cffi
def refuse(*arguments): raise OSError("cannot load library")
cffi.FFI.dlopen = refuse

from ecomark.errors import EcomarkError
from ecomark.render.pages import render_sheet
from tests.render import samples
assert b"How to answer" in render_sheet(samples.sheet(), "html")
try:
    render_sheet(samples.sheet(), "pdf")
except EcomarkError as error:
    print(error)
"""


def test_without_pango_there_is_advice_and_html_still_works():
    root = Path(__file__).parents[2]
    run = subprocess.run(
        [sys.executable, "-c", WITHOUT_PANGO], capture_output=True, text=True, cwd=root
    )
    assert run.stderr == ""
    assert run.stdout.startswith("PDFs need the Pango library")
    for advice in ("apt install", "brew install", "MSYS2", "--format html"):
        assert advice in run.stdout

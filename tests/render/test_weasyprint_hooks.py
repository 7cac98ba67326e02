"""What is assumed of WeasyPrint's internals. Run these before allowing a new version."""

import gc
import tempfile
import weakref

import numpy as np
import pytest
from tests.render import samples
from tests.render.reading import ink, reader, text_of
from weasyprint import HTML

from ecomark.errors import EcomarkError
from ecomark.render import fonts, paragraphs, weasy
from ecomark.render.pages import render_analysis
from ecomark.render.plots.figures import draw_figure


def analysis(*steps):
    return render_analysis("Title", [("Section", steps)], "pdf")


def ink_bounds(pdf):
    rows, columns = np.nonzero(ink(pdf)[:780])
    return rows.min(), rows.max(), columns.min(), columns.max()


@pytest.mark.parametrize(
    "text", ["AVAST, To wary **bold** *slanted* `code`", r"So $\frac{1}{y}$ go"]
)
def test_our_paragraphs_look_like_weasyprints_own(text, monkeypatch):
    ours = analysis(text)
    monkeypatch.setattr(paragraphs, "is_plain", lambda _: False)
    theirs = analysis(text)
    assert ours != theirs
    assert ink(ours).sum() == pytest.approx(ink(theirs).sum(), rel=0.05)
    assert ink_bounds(ours) == pytest.approx(ink_bounds(theirs), abs=2)


def test_only_the_bundled_fonts_are_used():
    page = reader(analysis("**a** *b* `c` $d$")).pages[0]
    names = {font["/BaseFont"].split("+")[1] for font in page["/Resources"]["/Font"].values()}
    assert len(names) == len(fonts.FACES)
    assert all(name.startswith("Ecomark") for name in names)


def test_a_substituted_font_is_refused(monkeypatch):
    monkeypatch.setattr(fonts, "family", lambda _: "No Such Family")
    with pytest.raises(EcomarkError, match="would not load the font"):
        weasy._pango_font.__wrapped__("regular")


def test_other_documents_are_unaffected():
    html = '<h2>Head</h2><p>Body</p><svg style="display:block" height="9"></svg>'
    assert text_of(HTML(string=html).write_pdf()) == "Head Body"


def test_a_figure_is_forgotten_with_its_page():
    drawing = draw_figure(samples.spiral())
    watched = weakref.ref(drawing)
    pictures = weasy.PdfPictures()
    assert ink(pictures.write(f"<html>{pictures.picture(drawing)}</html>", "a4")).any()
    del drawing, pictures
    assert gc.isenabled()
    gc.collect()
    assert watched() is None


def test_loading_the_fonts_leaves_no_temporary_files(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    configuration = weasy._font_configuration.__wrapped__()
    assert configuration.font_map
    assert not list(tmp_path.iterdir())

import io

import pypdfium2 as pdfium
import pytest
from pypdf import PdfWriter
from pypdf.annotations import FreeText
from pypdf.generic import ArrayObject, ByteStringObject, DictionaryObject, NameObject
from pypdf.generic import TextStringObject as Text
from tests.intake.classroom import EXPECTED, PARTS, answers, hand_in, only, refused, zipped
from tests.intake.viewers import VIEWERS, saved, with_pdfium, with_pypdf

from ecomark.answers.verdict import Key
from ecomark.authoring.posed import PosedPart, Question
from ecomark.course.submission import Expected, Student
from ecomark.render.documents import Heading, Sheet
from ecomark.render.pages import render_sheet

TYPED = {"1a": "λ ≤ √2 − μ", "1b": "(3/4, r²) \\ é", "2a": "-1", "2b": "", "3a": "0,25"}


@pytest.fixture(scope="module")
def sheet():
    """The real sheet of student s3."""
    part = PosedPart("n", 1, ("Find it.",), "a number", Key("number", "1"))
    questions = [Question("Fish", ("A stock.",), (part,) * count) for count in (2, 2, 1)]
    return render_sheet(Sheet(Heading("Week 1", "s3"), questions, "wk1:ccc"), "pdf")


@pytest.fixture(scope="module")
def filled(sheet):
    return with_pdfium(sheet, TYPED)


def opened(pdf):
    writer = PdfWriter(clone_from=io.BytesIO(pdf))
    boxes = [box.get_object() for page in writer.pages for box in page.get("/Annots", [])]
    return writer, {box["/T"]: box for box in boxes if "/T" in box}


def with_parents(pdf):
    """The sheet as some viewers rebuild it: each name and value is on a parent of the widget."""
    writer, boxes = opened(pdf)
    fields = ArrayObject()
    for box in boxes.values():
        parent = DictionaryObject({NameObject(key): box.pop(key) for key in ("/T", "/V", "/FT")})
        parent[NameObject("/Kids")] = ArrayObject([box.indirect_reference])
        fields.append(writer._add_object(parent))
        box[NameObject("/Parent")] = fields[-1]
    writer.root_object["/AcroForm"][NameObject("/Fields")] = fields
    return writer, boxes


@pytest.mark.parametrize("parents", [False, True])
@pytest.mark.parametrize("viewer", VIEWERS)
def test_a_sheet_saved_by_a_viewer(tmp_path, capfd, sheet, viewer, parents):
    pdf = VIEWERS[viewer](saved(with_parents(sheet)[0]) if parents else sheet, TYPED)
    capfd.readouterr()
    assert answers(hand_in(tmp_path / "download (1).pdf", pdf)) == [("s3", TYPED)]
    assert capfd.readouterr().err == ""


@pytest.mark.parametrize("viewer", ["pdf.js", "PDFium, appending"])
def test_the_last_of_several_saves_counts(tmp_path, sheet, viewer):
    first = with_pdfium(sheet, TYPED, incremental=True)
    second = VIEWERS[viewer](first, {"1a": "θ", "2a": "8"})
    assert second.startswith(first)
    assert answers(hand_in(tmp_path / "x.pdf", second)) == [("s3", TYPED | {"1a": "θ", "2a": "8"})]


def test_a_save_that_was_cut_short_is_not_read_as_the_one_before(tmp_path, filled):
    later = with_pypdf(filled, {"2a": "5"}, incremental=True)
    problem = refused(hand_in(tmp_path / "s3.pdf", later[:-60]))
    assert ("incomplete" in problem.message, problem.students) == (True, ("s3",))


def test_values_on_widgets_beneath_a_parent(tmp_path, filled):
    writer, boxes = with_parents(filled)
    boxes["2b"][NameObject("/V")] = ByteStringObject("π/2".encode("utf-8-sig"))
    boxes["2a"][NameObject("/V")] = Text("7")
    submission = only(hand_in(tmp_path / "x.pdf", saved(writer)))
    assert submission.answers == TYPED | {"2a": "7", "2b": "π/2"}
    assert list(submission.doubts) == ["2a"]


def test_widgets_that_have_lost_their_form(tmp_path, filled):
    writer, _ = opened(filled)
    del writer.root_object["/AcroForm"]
    assert answers(hand_in(tmp_path / "x.pdf", saved(writer))) == [("s3", TYPED)]


def test_writing_over_an_empty_box_is_doubted(tmp_path, filled):
    writer, _ = opened(filled)
    writer.add_annotation(0, FreeText(text="42", rect=(50, 50, 99, 99)))
    assert list(only(hand_in(tmp_path / "x.pdf", saved(writer))).doubts) == ["2b"]


def scanned(pdf):
    buffer = io.BytesIO()
    pdfium.PdfDocument(pdf)[0].render(scale=0.3).to_pil().convert("1").save(buffer, "PDF")
    return buffer.getvalue()


def encrypted(pdf, password="secret"):
    writer, _ = opened(pdf)
    writer.encrypt(password, "owner", algorithm="RC4-128")
    return saved(writer)


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda pdf: with_pdfium(pdf, TYPED, flatten=True), "flattened"),
        (scanned, "scanned"),
        (encrypted, "encrypted"),
        (lambda pdf: pdf[: len(pdf) // 2], "damaged"),
        (lambda pdf: b"%PDF-1.7\nnonsense\n%%EOF", "damaged"),
        (lambda pdf: b"1a: 3", "damaged"),
        (lambda pdf: with_pypdf(pdf, {"ecomark-sheet": "wk0:ccc"}), "another assignment"),
        (lambda pdf: with_pypdf(pdf, {"ecomark-sheet": "wk1:zzz"}), "issued to nobody"),
        (lambda pdf: with_pypdf(pdf, {"ecomark-sheet": ""}), "hidden field"),
    ],
)
def test_an_unusable_pdf_is_reported_for_its_student(tmp_path, capfd, filled, spoil, cause):
    pdf = spoil(filled)
    capfd.readouterr()
    problem = refused(hand_in(tmp_path / "s3.pdf", pdf))
    assert cause in problem.message
    assert (problem.students, problem.source[-6:]) == (("s3",), "s3.pdf")
    assert capfd.readouterr().err == ""


def test_a_pdf_that_opens_without_a_password_is_read(tmp_path, filled):
    assert answers(hand_in(tmp_path / "x.pdf", encrypted(filled, ""))) == [("s3", TYPED)]


@pytest.mark.parametrize(
    "name", ["bs2.pdf", "Bob Sample_7_assignsubmission_file_/s3.pdf", "samplebob_9001_5_s3.pdf"]
)
def test_two_students_handing_in_one_sheet(tmp_path, filled, name):
    intake = hand_in(tmp_path / "all.zip", zipped({"s3.pdf": filled, name: filled}), EXPECTED)
    (problem,) = intake.problems
    assert (problem.students, problem.answers) == (("00456", "s3"), TYPED)
    assert [submission.source[-14:] for submission in intake.submissions] == ["all.zip/s3.pdf"]


def test_two_accounts_are_noticed_even_if_the_roster_has_no_names(tmp_path, filled):
    nameless = Expected([Student("s3")], PARTS, EXPECTED.sheets)
    members = {f"{who}_1_assignsubmission_file/a.pdf": filled for who in ("Al One", "Di Two")}
    (problem,) = hand_in(tmp_path / "all.zip", zipped(members), nameless).problems
    assert "Al One and Di Two handed in the same sheet" in problem.message

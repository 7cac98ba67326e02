"""Filling in and saving a PDF with the engines of real viewers."""

import ctypes
import io
import json
import shutil
import subprocess
import tempfile
from pathlib import Path

import pypdfium2 as pdfium
import pypdfium2.raw as raw
import pytest
from pypdf import PdfWriter

HERE = Path(__file__).parent


def saved(writer):
    buffer = io.BytesIO()
    writer.write(buffer)
    return buffer.getvalue()


def with_pypdf(pdf, answers, incremental=False):
    source = io.BytesIO(pdf)
    writer = PdfWriter(source, incremental=True) if incremental else PdfWriter(clone_from=source)
    writer.update_page_form_field_values(None, answers, auto_regenerate=True)
    return saved(writer)


def with_pdfjs(pdf, answers):
    """Firefox's engine, which always appends its changes."""
    if not shutil.which("node") or not (HERE / "node_modules" / "pdfjs-dist").is_dir():
        pytest.skip("Needs Node.js and `npm install --prefix tests/intake`.")
    with tempfile.TemporaryDirectory() as folder:
        source, target, typed = (Path(folder, name) for name in ("in.pdf", "out.pdf", "a.json"))
        source.write_bytes(pdf)
        typed.write_text(json.dumps(answers))
        command = ["node", HERE / "fill_with_pdfjs.mjs", source, target, typed]
        subprocess.run(command, check=True, capture_output=True, timeout=120)
        return target.read_bytes()


def with_pdfium(pdf, answers, incremental=False, flatten=False):
    """Chrome's engine: each box is focused and typed into."""
    document = pdfium.PdfDocument(pdf)
    document.init_forms()
    for page in document:
        for index in range(raw.FPDFPage_GetAnnotCount(page)):
            box = raw.FPDFPage_GetAnnot(page, index)
            name = (ctypes.c_ushort * 100)()
            size = raw.FPDFAnnot_GetFormFieldName(document.formenv, box, name, 200)
            if (label := bytes(name)[: size - 2].decode("utf-16-le")) in answers:
                _type_into(document.formenv, page, box, answers[label])
            raw.FPDFPage_CloseAnnot(box)
        if flatten:
            page.flatten()
    buffer = io.BytesIO()
    document.save(buffer, flags=raw.FPDF_INCREMENTAL if incremental else 0)
    document.close()
    return buffer.getvalue()


def _type_into(form, page, box, text):
    assert raw.FORM_SetFocusedAnnot(form, box)
    raw.FORM_SelectAllText(form, page)
    for character in text:
        raw.FORM_OnChar(form, page, ord(character), 0)
    raw.FORM_ForceToKillFocus(form)


VIEWERS = {
    "pdf.js": with_pdfjs,
    "PDFium": with_pdfium,
    "PDFium, appending": lambda pdf, answers: with_pdfium(pdf, answers, incremental=True),
    "pypdf": with_pypdf,
    "pypdf, appending": lambda pdf, answers: with_pypdf(pdf, answers, incremental=True),
}

"""Many PDFs as one, for a printer."""

import io
from collections.abc import Iterable

from pypdf import PdfReader, PdfWriter


def merge_for_print(pdfs: Iterable[bytes]) -> bytes:
    """Each document starts on a fresh leaf when printed on both sides.

    Fields are left out, since every sheet uses the same names; their boxes remain.
    """
    merged = PdfWriter()
    for pdf in pdfs:
        pages = PdfReader(io.BytesIO(pdf)).pages
        for page in pages:
            merged.add_page(page, excluded_keys=("/Annots",))
        if len(pages) % 2:
            merged.add_blank_page()
    output = io.BytesIO()
    merged.write(output)
    return output.getvalue()

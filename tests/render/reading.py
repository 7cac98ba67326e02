"""Rendered PDFs, as a viewer sees them."""

import io

import numpy as np
import pypdfium2
from pypdf import PdfReader


def page_texts(pdf):
    pages = pypdfium2.PdfDocument(pdf)
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pages]


def text_of(pdf):
    return " ".join(page_texts(pdf))


def ink(pdf, page=0):
    """True for each dark square point of the page, in rows from the top."""
    image = pypdfium2.PdfDocument(pdf)[page].render(grayscale=True).to_pil()
    return np.asarray(image.convert("L")) < 225


def reader(pdf):
    return PdfReader(io.BytesIO(pdf), strict=True)

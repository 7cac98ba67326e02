"""A sheet's fillable fields, added to the finished PDF."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import pydyf

TOKEN_FIELD = "ecomark-sheet"
_HIDDEN, _PRINTED = 2, 4
_READ_ONLY, _MULTILINE, _NO_SPELL_CHECK = 1, 1 << 12, 1 << 22
# Size 0 lets the viewer shrink a long answer until it fits.
_ONE_LINE, _MANY_LINES = "/Helv 0 Tf 0 0 0.4 rg", "/Helv 10 Tf 0 0 0.4 rg"
_INSET = 1.5


class Field(NamedTuple):
    name: str
    tooltip: str
    multiline: bool


class Form(NamedTuple):
    fields: Sequence[Field]
    token: str


class Place(NamedTuple):
    page: int
    left: float
    bottom: float
    right: float
    top: float


def add_form(pdf: Any, form: Form, places: Mapping[str, Place]) -> None:
    """Lay each field over the element whose id is `field-` and the field's name."""
    widgets = [_answer(pdf, field, places[f"field-{field.name}"]) for field in form.fields]
    token = {"V": pydyf.String(form.token), "F": _HIDDEN, "Ff": _READ_ONLY}
    # With a default value, the token outlives a viewer's "clear form".
    widgets.append(_widget(pdf, TOKEN_FIELD, Place(0, 4, 4, 8, 8), token | {"DV": token["V"]}))
    # Every viewer has Helvetica, and turns to its own fonts for the characters that it lacks.
    font = pydyf.Dictionary(
        {
            "Type": "/Font",
            "Subtype": "/Type1",
            "BaseFont": "/Helvetica",
            "Encoding": "/WinAnsiEncoding",
        }
    )
    pdf.add_object(font)
    acro_form = pydyf.Dictionary(
        {
            "Fields": pydyf.Array(widgets),
            "DR": pydyf.Dictionary({"Font": pydyf.Dictionary({"Helv": font.reference})}),
            "DA": pydyf.String(_ONE_LINE),
            "NeedAppearances": "true",
        }
    )
    pdf.add_object(acro_form)
    pdf.catalog["AcroForm"] = acro_form.reference


def _answer(pdf: Any, field: Field, place: Place) -> Any:
    page, left, bottom, right, top = place
    inside = Place(page, left + _INSET, bottom + _INSET, right - _INSET, top - _INSET)
    entries = {
        "TU": pydyf.String(field.tooltip),
        "V": pydyf.String(""),
        "F": _PRINTED,
        "Ff": _MULTILINE if field.multiline else _NO_SPELL_CHECK,
        "DA": pydyf.String(_MANY_LINES if field.multiline else _ONE_LINE),
    }
    return _widget(pdf, field.name, inside, entries)


def _widget(pdf: Any, name: str, place: Place, entries: Mapping[str, Any]) -> Any:
    # The list of pages holds three items for each: its number, its generation and "R".
    page = pdf.objects[pdf.pages["Kids"][3 * place.page]]
    widget = pydyf.Dictionary(
        {
            "Type": "/Annot",
            "Subtype": "/Widget",
            "FT": "/Tx",
            "T": pydyf.String(name),
            "Rect": pydyf.Array(round(length, 2) for length in place[1:]),
            "P": page.reference,
            "DA": pydyf.String(_ONE_LINE),
            **entries,
        }
    )
    pdf.add_object(widget)
    page.setdefault("Annots", pydyf.Array()).append(widget.reference)
    return widget.reference

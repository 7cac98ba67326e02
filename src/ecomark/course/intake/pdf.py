"""A sheet that was filled in and saved by a PDF viewer."""

import codecs
import io
import logging
import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from ecomark.course.intake.collector import Attempt, Collector
from ecomark.course.intake.directory import Match
from ecomark.course.tables.damage import Typed
from ecomark.course.tables.decoding import plain_newlines
from ecomark.course.tables.limits import FileError

SHEET_FIELD = "ecomark-sheet"
_HANDWRITING = ("/FreeText", "/Ink", "/Text", "/Stamp")
_MOST_OBJECTS = 20_000
_UNTYPED_INDEX = re.compile(rb"/ID ?\[<[0-9A-Fa-f]{8,}> ?<[0-9A-Fa-f]{8,}>\](?=/W\[0 4 1\])")
_BY_HAND = "Mark it by hand, or ask for the sheet itself, filled in and saved (not printed)."
_BROKEN = "The PDF is damaged or incomplete. Ask the student to send it again."

# pypdf logs each flaw that it works round, and Python prints unhandled logs.
logging.getLogger("pypdf").addHandler(logging.NullHandler())


@dataclass
class _Form:
    # Every value found for each field: viewers leave them on the widget, its parent or both.
    values: dict[str, list[str]] = field(default_factory=dict)
    written_on: bool = False


def read_sheet(source: str, data: bytes, collector: Collector) -> None:
    form = _read_form(source, data)
    tokens = set(filter(None, form.values.pop(SHEET_FIELD, [])))
    attempt = Attempt()
    for name, values in form.values.items():
        for value in values if re.fullmatch(r"\d+[a-z]+", name) else ():
            attempt.add(name, Typed(value))
    if len(tokens) != 1:
        collector.problem(source, _unidentified(tokens, attempt), attempt)
        return
    match = collector.owner(tokens.pop())
    if not match.fault and not attempt.answers:
        match = Match(match.students, f"The answer boxes were flattened. {_BY_HAND}")
    elif not match.fault:
        _doubt_gaps(attempt, form, collector)
    collector.accept(source, match, attempt)


def _unidentified(tokens: set[str], attempt: Attempt) -> str:
    if tokens:
        return "The PDF holds several students' sheets. Mark each student's own file instead."
    if attempt.answers:
        return "The hidden field that says whose sheet this is has gone. Decide whose work it is."
    return f"The PDF has no answer fields: it was flattened or scanned, or is no sheet. {_BY_HAND}"


def _doubt_gaps(attempt: Attempt, form: _Form, collector: Collector) -> None:
    parts = collector.expected.parts
    lost = [part for part in parts if part not in attempt.answers]
    attempt.doubt(lost, "The PDF has no answer box for this part. Look at the sheet.")
    if form.written_on:
        empty = [part for part in parts if not attempt.answers[part]]
        attempt.doubt(empty, "The box is empty, but the student wrote on the sheet. Look at it.")


def _read_form(source: str, data: bytes) -> _Form:
    from pypdf import PdfReader
    from pypdf.errors import DependencyError, FileNotDecryptedError

    # Viewers append their changes, so a file cut short would read as an earlier, emptier sheet.
    _, end, tail = data.rpartition(b"%%EOF")
    if not end or b" obj" in tail:
        raise FileError(source, _BROKEN)
    try:
        with warnings.catch_warnings(action="ignore"):
            return _form_of(PdfReader(io.BytesIO(_mended(data))))
    except (FileNotDecryptedError, DependencyError):
        cause = "The PDF is encrypted. Ask the student for a copy without a password."
        raise FileError(source, cause) from None
    except Exception:  # A damaged PDF can make its parser raise anything.
        raise FileError(source, _BROKEN) from None


def _mended(data: bytes) -> bytes:
    """PDFium appends an index without its type. That takes the id's place, to move nothing."""
    return _UNTYPED_INDEX.sub(lambda id: b"/Type/XRef".ljust(len(id[0])), data)


def _form_of(reader: Any) -> _Form:
    form = _Form()
    annotations = [item for page in reader.pages for item in _members(page, "/Annots")]
    form.written_on = any(item.get("/Subtype") in _HANDWRITING for item in annotations)
    widgets = [item for item in annotations if item.get("/Subtype") == "/Widget"]
    root = reader.root_object
    fields = _members(root["/AcroForm"], "/Fields") if "/AcroForm" in root else []
    # What is on the page comes last, so that it is the answer shown if the two disagree.
    for node in [*_descendants(fields), *widgets]:
        lineage = list(_lineage(node))
        name = next((_text(item["/T"]) for item in lineage if "/T" in item), "")
        values = [_text(item["/V"]) for item in reversed(lineage) if "/V" in item]
        form.values.setdefault(name.rpartition(".")[2], []).extend(values or [""])
    return form


def _members(node: Any, key: str) -> list[Any]:
    array = node[key] if isinstance(node, dict) and key in node else []
    members = (item.get_object() for item in array) if isinstance(array, list) else ()
    return [member for member in members if isinstance(member, dict)]


def _descendants(fields: list[Any]) -> list[Any]:
    found = list(fields)
    for node in found:
        found += _members(node, "/Kids")
        if len(found) > _MOST_OBJECTS:
            raise ValueError("The fields form a loop.")
    return found


def _lineage(node: Any) -> Iterator[Any]:
    for _ in range(10):
        if not isinstance(node, dict):
            return
        yield node
        node = node["/Parent"] if "/Parent" in node else None  # noqa: SIM401 (get does not resolve)


def _text(value: Any) -> str:
    from pypdf.generic import NullObject, StreamObject, create_string_object

    if isinstance(value, NullObject):
        return ""
    if isinstance(value, StreamObject):
        value = create_string_object(value.get_data())
    raw = getattr(value, "original_bytes", b"")
    if raw.startswith(codecs.BOM_UTF8) or isinstance(value, bytes):
        value = raw.decode("utf-8-sig", errors="replace")
    return plain_newlines(str(value)).replace("\ufeff", "").strip("\0").strip()

"""OpenDocument spreadsheets.

Read here rather than by a library, as those lose either the formulas or, on a row repeated a
million times (which is how LibreOffice ends a formatted sheet), all the memory.
"""

import io
import re
import zipfile
from collections.abc import Iterator
from datetime import datetime
from xml.etree.ElementTree import Element, iterparse

from ecomark.course.tables.damage import Typed, cell_text, from_formula, from_text
from ecomark.course.tables.delimited import unguarded
from ecomark.course.tables.limits import GridBudget
from ecomark.course.tables.table import Table

_OFFICE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "text")
)
_WHITESPACE = {f"{_TEXT}s": " ", f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}


def read_ods(source: str, data: bytes) -> list[Table]:
    tables: list[Table] = []
    room, row = GridBudget(source), 0
    with zipfile.ZipFile(io.BytesIO(data)) as archive, archive.open("content.xml") as stream:
        for event, element in iterparse(stream, events=("start", "end")):
            if (event, element.tag) == ("start", f"{_TABLE}table"):
                tables.append(Table(source, sheet=element.get(f"{_TABLE}name", "")))
                row = 0
            elif (event, element.tag) == ("end", f"{_TABLE}table-row"):
                repeats = int(element.get(f"{_TABLE}number-rows-repeated", "1"))
                for column, text, typed in _cells(element):
                    for copy in range(repeats):
                        tables[-1].put(row + copy, column, text, typed, room)
                row += repeats
                element.clear()
    return tables


def _cells(row: Element) -> Iterator[tuple[int, str, Typed | None]]:
    column = 0
    for cell in row:
        repeats = int(cell.get(f"{_TABLE}number-columns-repeated", "1"))
        text, typed = _value(cell)
        if formula := cell.get(f"{_TABLE}formula"):
            typed = from_formula(re.sub(r"^\w+:", "", formula), case_kept=False)
        if text or typed:
            yield from ((column + copy, text, typed) for copy in range(repeats))
        column += repeats


def _value(cell: Element) -> tuple[str, Typed | None]:
    kind = cell.get(f"{_OFFICE}value-type")
    shown = "\n".join(_text(paragraph) for paragraph in cell.findall(f"{_TEXT}p"))
    if kind == "date":
        return cell_text(datetime.fromisoformat(cell.attrib[f"{_OFFICE}date-value"]))
    if kind == "time":
        return shown, Typed(shown, "A spreadsheet made a time of day of the answer.")
    if kind in ("float", "percentage", "currency") and not from_text(shown).doubt:
        padded = "0" * len(shown) if re.fullmatch(r"0\d+", shown) else ""
        value = float(cell.attrib[f"{_OFFICE}value"])
        return cell_text(value, "%" if kind == "percentage" else padded)
    return unguarded(shown), None


def _text(element: Element) -> str:
    inner = (_WHITESPACE.get(child.tag) or _text(child) for child in element)
    tails = (child.tail or "" for child in element)
    return (element.text or "") + "".join(map(str.__add__, inner, tails))

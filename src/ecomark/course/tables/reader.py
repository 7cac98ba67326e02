"""The one table reader. A file's kind is told from its contents, since names mislead."""

import io
import zipfile
from pathlib import Path
from typing import Literal

from ecomark.course.tables import limits
from ecomark.course.tables.delimited import read_delimited
from ecomark.course.tables.limits import FileError
from ecomark.course.tables.table import Table

Kind = Literal["xlsx", "ods", "xls", "zip", "document", "pdf", "text"]
WORKBOOKS = ("xlsx", "ods", "xls")


def read_table(path: Path) -> Table:
    """A CSV, TSV, xlsx, xls or ods file; of a workbook, the first worksheet with anything in it."""
    return tables_in(str(path), limits.read_bytes(Path(path)))[0]


def tables_in(source: str, data: bytes) -> list[Table]:
    """One table for a text file, and one for each worksheet in use for a workbook."""
    kind = kind_of(data)
    if kind == "text":
        tables = [read_delimited(source, data)]
    elif kind in WORKBOOKS:
        tables = _worksheets(source, data, kind)
    else:
        raise FileError(source, f"This is a {kind} file, not a table. Give CSV, xlsx, xls or ods.")
    filled = [table for table in tables if any(cell.strip() for row in table.rows for cell in row)]
    if not filled:
        raise FileError(source, "The file is empty. Save or download it again.")
    return filled


def kind_of(data: bytes) -> Kind:
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        return "document" if "WordDocument".encode("utf-16-le") in data else "xls"
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        # These formats name their parts at the start or in the directory at the end.
        if b"mimetypeapplication/vnd.oasis.opendocument.spreadsheet" in data[:100]:
            return "ods"
        return _kind_of_zip(data)
    return "pdf" if data[:1024].lstrip(b"\xef\xbb\xbf\0 \t\r\n").startswith(b"%PDF-") else "text"


def _kind_of_zip(data: bytes) -> Kind:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            names = set(archive.namelist())
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        return "zip"
    if "xl/workbook.xml" in names:
        return "xlsx"
    if {"content.xml", "mimetype"} <= names:
        return "document" if b"opendocument.text" in data[:100] else "ods"
    office = "[Content_Types].xml" in names or "Index/Document.iwa" in names
    return "document" if office else "zip"


def _worksheets(source: str, data: bytes, kind: Kind) -> list[Table]:
    from ecomark.course.tables import excel, opendocument

    readers = {"xlsx": excel.read_xlsx, "xls": excel.read_xls, "ods": opendocument.read_ods}
    try:
        if kind != "xls":
            _check_expansion(source, data)
        return readers[kind](source, data)
    except FileError:
        raise
    except Exception:  # A damaged workbook can make its parser raise anything.
        cause = "The workbook is damaged or has a password. Open it and save a plain copy."
        raise FileError(source, cause) from None


def _check_expansion(source: str, data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > limits.WORKBOOK_BYTES:
            raise limits.too_large(source, f"{limits.WORKBOOK_BYTES // limits.MB} MB unpacked")
        tags = 0
        for member in archive.infolist():
            if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise zipfile.BadZipFile("Workbooks use no other compression.")
            with archive.open(member) as stream:
                tags += stream.read(limits.WORKBOOK_BYTES).count(b"<")
        if tags > limits.WORKBOOK_TAGS:
            raise limits.too_large(source, f"{limits.WORKBOOK_TAGS:,} XML tags")

"""A placeholder class, and ways of saving its files."""

import io
import zipfile
from datetime import datetime
from xml.sax.saxutils import escape

from ecomark.course.intake import read_submissions
from ecomark.course.submission import Expected, Student

STUDENTS = [
    Student("00123", "Zoë Placeholder", "zoe@example.org", "zp1"),
    Student("00456", "Bob Sample", "bob@example.org", "bs2", ("9001",)),
    Student("s3", "Cy Dummy"),
]
PARTS = ["1a", "1b", "2a", "2b", "3a"]
EXPECTED = Expected(STUDENTS, PARTS, {"wk1:aaa": "00123", "wk1:bbb": "00456", "wk1:ccc": "s3"})


def save(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def hand_in(path, content, expected=EXPECTED, **options):
    return read_submissions([save(path, content)], expected, **options)


def only(intake):
    """The one submission of an intake that has no problems."""
    assert intake.problems == []
    (submission,) = intake.submissions
    return submission


def refused(intake):
    """The one problem of an intake that has no submissions."""
    assert intake.submissions == []
    (problem,) = intake.problems
    return problem


def answers(intake):
    assert intake.problems == []
    assert not any(submission.doubts for submission in intake.submissions)
    return [(submission.student, submission.answers) for submission in intake.submissions]


def zipped(members, compression=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", compression) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def xlsx(rows, formats=None):
    from openpyxl import Workbook

    book = Workbook()
    for row in rows:
        book.active.append(row)
    for address, number_format in (formats or {}).items():
        book.active[address].number_format = number_format
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def xls(rows):
    import xlwt

    book = xlwt.Workbook()
    sheet = book.add_sheet("Sheet1")
    for row, cells in enumerate(rows):
        for column, value in enumerate(cells):
            shown = "D-MMM" if isinstance(value, datetime) else "General"
            sheet.write(row, column, value, xlwt.easyxf(num_format_str=shown))
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def ods_cell(value, repeats=1):
    kind = "string" if isinstance(value, str) else f'float" office:value="{value}'
    return (
        f'<table:table-cell table:number-columns-repeated="{repeats}" office:value-type="{kind}">'
        f"<text:p>{escape(str(value))}</text:p></table:table-cell>"
    )


def ods(rows, more_xml=""):
    body = "".join(f"<table:table-row>{''.join(map(ods_cell, r))}</table:table-row>" for r in rows)
    names = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    content = (
        f"<office:document-content {names}><office:body><office:spreadsheet><table:table>"
        f"{body}{more_xml}</table:table></office:spreadsheet></office:body></office:document-content>"
    )
    mimetype = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": mimetype, "content.xml": content})


def delimited(rows, separator=",", ending="\n", quote_all=False):
    import csv

    buffer = io.StringIO()
    quoting = csv.QUOTE_ALL if quote_all else csv.QUOTE_MINIMAL
    csv.writer(buffer, delimiter=separator, lineterminator=ending, quoting=quoting).writerows(rows)
    return buffer.getvalue()


# Ordinary ways of saving one table, none of which may change what it says.
WAYS = {
    "plain": delimited,
    "marked": lambda rows: delimited(rows, ending="\r\n").encode("utf-8-sig"),
    "windows": lambda rows: delimited(rows, ";", "\r\n").encode("cp1252"),
    "unicode text": lambda rows: delimited(rows, "\t", "\r\n").encode("utf-16"),
    "unmarked utf-16": lambda rows: delimited(rows).encode("utf-16-be"),
    "old mac endings": lambda rows: delimited(rows, ending="\r"),
    "all quoted": lambda rows: delimited(rows, quote_all=True).rstrip(),
    "declared": lambda rows: "sep=;\r\n" + delimited(rows, ";"),
    "titled": lambda rows: "Ecology 201, week 1\n\n" + delimited([*rows, [], ["", ""]], ";"),
    "shouting": lambda rows: delimited([[f" {cell.upper()} " for cell in rows[0]], *rows[1:]]),
    "joined": lambda rows: delimited([*rows[:2], rows[0], *rows[2:]]),
    "xlsx": lambda rows: xlsx([["Week 1"], [], *rows]),
    "xls": xls,
    "ods": ods,
}

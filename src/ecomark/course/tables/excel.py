"""Excel's workbooks. Sheets are streamed, so their claimed dimensions cost nothing."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from ecomark.course.tables import limits
from ecomark.course.tables.damage import cell_text, from_formula
from ecomark.course.tables.delimited import unguarded
from ecomark.course.tables.limits import GridBudget
from ecomark.course.tables.table import Table

# Formatting alone can stretch a sheet this far; a value beyond `limits.ROWS` is refused.
_LAST_ROW = 1_048_576


def read_xlsx(source: str, data: bytes) -> list[Table]:
    tables: dict[str, Table] = {}
    room = GridBudget(source)
    formulas = {}
    with warnings.catch_warnings(action="ignore"):
        for sheet, row, column, cell in _xlsx_cells(source, data, results=False):
            table = tables.setdefault(sheet, Table(source, sheet=sheet))
            if cell.data_type == "f":
                formulas[sheet, row, column] = str(getattr(cell.value, "text", cell.value))
                table.put(row, column, formulas[sheet, row, column], None, room)
            else:
                text, typed = cell_text(cell.value, cell.number_format or "")
                table.put(row, column, unguarded(text), typed, room)
        if formulas:
            _settle_formulas(source, data, tables, formulas)
    return list(tables.values())


def _settle_formulas(
    source: str, data: bytes, tables: dict[str, Table], formulas: dict[tuple[str, int, int], str]
) -> None:
    """A roster wants a formula's result, and an answer wants the formula itself."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        about = "docProps/app.xml"
        # LibreOffice writes the names that it does not know in lower case.
        case_kept = about not in archive.namelist() or b"LibreOffice" not in archive.read(about)
    for (sheet, row, column), formula in formulas.items():
        tables[sheet].converted[row, column] = from_formula(formula, case_kept)
    for sheet, row, column, cell in _xlsx_cells(source, data, results=True):
        if (sheet, row, column) in formulas:
            tables[sheet].rows[row][column] = cell_text(cell.value, cell.number_format or "")[0]


def _xlsx_cells(source: str, data: bytes, results: bool) -> Iterator[tuple[str, int, int, Any]]:
    from openpyxl import load_workbook

    book = load_workbook(io.BytesIO(data), read_only=True, data_only=results, keep_links=False)
    visited = 0
    for sheet in book.worksheets:
        sheet.reset_dimensions()
        for row, cells in enumerate(sheet.iter_rows()):
            visited += len(cells) + 1
            if row > _LAST_ROW or visited > 5 * limits.CELLS:
                raise limits.too_large(source, f"{limits.CELLS:,} cells")
            for column, cell in enumerate(cells):
                if cell.value is not None:
                    yield sheet.title, row, column, cell


def read_xls(source: str, data: bytes) -> list[Table]:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=data,
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
        logfile=io.StringIO(),
    )
    tables, room = [], GridBudget(source)
    for name in book.sheet_names():
        sheet, table = book.sheet_by_name(name), Table(source, sheet=name)
        for row in range(sheet.nrows):
            for column, value in enumerate(sheet.row_values(row)):
                if value != "":
                    text, typed = cell_text(*_xls_value(book, sheet.cell(row, column)))
                    table.put(row, column, unguarded(text), typed, room)
        tables.append(table)
        book.unload_sheet(name)
    return tables


def _xls_value(book: Any, cell: Any) -> tuple[object, str]:
    import xlrd

    if cell.ctype == xlrd.XL_CELL_DATE:
        return xlrd.xldate_as_datetime(cell.value, book.datemode), ""
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code[cell.value], ""
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return bool(cell.value), ""
    return cell.value, book.format_map[book.xf_list[cell.xf_index].format_key].format_str

"""A table as read from a file."""

from dataclasses import dataclass, field

from ecomark.course.tables.damage import Typed, from_text
from ecomark.course.tables.decoding import Encoding
from ecomark.course.tables.limits import GridBudget

__all__ = ["Layout", "Table", "Typed"]


@dataclass(frozen=True)
class Layout:
    """How a delimited file was written: enough to write it again, byte for byte."""

    separator: str
    encoding: Encoding
    # Excel's `sep=;` line, if there was one.
    preamble: str
    # Each row's cells with their quotes, and its line ending.
    cells: list[list[str]]
    endings: list[str]


@dataclass
class Table:
    """Empty rows are kept, so `rows[i]` is row i + 1 in a spreadsheet. Rows vary in length."""

    source: str
    rows: list[list[str]] = field(default_factory=list)
    # The worksheet's name, for a workbook.
    sheet: str = ""
    # None for a workbook.
    layout: Layout | None = None
    # Cells that a spreadsheet made into dates or formulas, by row and column.
    converted: dict[tuple[int, int], Typed] = field(default_factory=dict)

    def cell(self, row: int, column: int) -> str:
        """The trimmed value of a cell; empty beyond the end of its row."""
        cells = self.rows[row]
        return cells[column].replace("\0", "").strip() if column < len(cells) else ""

    def typed(self, row: int, column: int) -> Typed:
        """What a person typed into a cell, undoing what a spreadsheet made of it."""
        return self.converted.get((row, column)) or from_text(self.cell(row, column))

    def put(self, row: int, column: int, text: str, typed: Typed | None, room: GridBudget) -> None:
        """Add a workbook's cell. Cells arrive in reading order, without the empty ones."""
        width = len(self.rows[row]) if row < len(self.rows) else 0
        room.spend(row, column, max(column + 1 - width, 1))
        self.rows.extend([] for _ in range(row + 1 - len(self.rows)))
        self.rows[row].extend([""] * (column + 1 - width))
        self.rows[row][column] = text
        if typed:
            self.converted[row, column] = typed

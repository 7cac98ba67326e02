"""A projection matrix, typed or in a table with whatever labels surround it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path

import sympy as sp

from ecomark.authoring.equations import read_expression
from ecomark.course.tables import Table, read_table
from ecomark.errors import EcomarkError
from ecomark.workflow.solve.inputs import Values, read_number, read_term, require_known

# An exponent of more than three digits is left to the grammar, which limits sizes.
_DECIMAL = re.compile(r"[-+]?(?:[0-9]{1,99}\.?[0-9]{0,99}|\.[0-9]{1,99})(?:[eE][-+]?[0-9]{1,3})?")
_NUMERIC = re.compile(r"[-+−]?[.,]?\d[\d.,/\s'’]*(?:[eE][-+−]?\d+)?\s*%?")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(?:[.,]\d{3})+")
_EXAMPLE = '"[[0, 2], [0.3, 0.7]]"'
_AGE_STEPS = (1, 5)


@dataclass(frozen=True)
class Rates:
    """The rows of a matrix, and what was assumed in reading them."""

    rows: list[list[sp.Expr]]
    notes: list[str] = field(default_factory=list)


def read_matrix(source: str, values: Values) -> Rates:
    """The matrix in the file of this name, or else the one that the text spells."""
    typed = source.lstrip().startswith(("[", "(", "{", "\\begin")) or ";" in source
    if typed and not _is_file(source):
        return Rates(_typed(source, values))
    if not _is_file(source):
        raise EcomarkError(f"{source}: no such file. Give a CSV file, or a matrix as {_EXAMPLE}.")
    require_known(values, ())
    return _Sheet(read_table(Path(source))).rates()


def _is_file(source: str) -> bool:
    try:
        return Path(source).exists()
    except (OSError, ValueError):
        return False


def _typed(text: str, values: Values) -> list[list[sp.Expr]]:
    cells = [
        [
            cell.strip()
            for cell in (re.split("[,&]", row) if re.search("[,&]", row) else row.split())
        ]
        for row in _typed_rows(text)
    ]
    formulas = [cell for row in cells for cell in row if cell and not _DECIMAL.fullmatch(cell)]
    require_known(
        values, {name for cell in formulas for name in read_expression(cell, values).names}
    )
    return [
        [_entry(cell, f"Row {i}, column {j}", values) for j, cell in enumerate(row, 1)]
        for i, row in enumerate(cells, 1)
    ]


def _typed_rows(text: str) -> list[str]:
    """Rows in nested brackets, parted by semicolons, or in a LaTeX matrix."""
    text = re.sub(r"\\(?:begin|end)\{\w+\}", "", text).strip()
    if nested := re.fullmatch(r"[\[({]\s*([\[({])(.*)([\])}])\s*,?\s*[\])}]", text, re.DOTALL):
        return re.split(rf"\{nested[3]}\s*[,;]?\s*\{nested[1]}", nested[2])
    if text[:1] + text[-1:] in ("[]", "()"):
        text = text[1:-1]
    if "[" in text or "]" in text:
        raise EcomarkError(f"The matrix's brackets do not match. Write it as {_EXAMPLE}.")
    return [row for row in re.split(r";|\n|\\\\", text) if row.strip()]


def _entry(text: str, place: str, values: Values) -> sp.Expr:
    if _DECIMAL.fullmatch(text):
        return sp.Rational(*Fraction(text).as_integer_ratio())
    if not text:
        raise EcomarkError(f"{place} is empty. Write 0 for a rate of zero.")
    return read_term(text, place, values)


class _Sheet:
    """A table, and which of its rows and columns hold the matrix."""

    def __init__(self, table: Table) -> None:
        self.source = table.source
        self.cells = _cells(table)
        self.is_text = table.layout is not None
        self.notes: list[str] = []
        # Titles, headings, labels and notes are the rows and columns around the numbers.
        self.rows = _span([any(map(_NUMERIC.fullmatch, row)) for row in self.cells])
        self.rows = [row for row in self.rows if any(self.cells[row])]
        width = max((len(self.cells[row]) for row in self.rows), default=0)
        self.columns = _span(
            [any(map(_NUMERIC.fullmatch, self._column(column))) for column in range(width)]
        )

    def rates(self) -> Rates:
        if not self.rows:
            raise EcomarkError(f"{self.source}: there are no numbers. Give a row for each class.")
        self._drop_ages()
        if len(self.rows) != len(self.columns):
            raise EcomarkError(
                f"{self.source}: the numbers fill {len(self.rows)} rows and {len(self.columns)} "
                "columns, but the matrix needs one of each for every class. Write out the zeros, "
                "and take out any totals."
            )
        self._match_headings()
        texts = [self._cell(row, column) for row in self.rows for column in self.columns]
        if "" in texts:
            self.notes.append(f"{self.source}: empty cells were read as 0.")
        mark = _decimal_mark(texts)
        rows = [[self._rate(row, column, mark) for column in self.columns] for row in self.rows]
        return Rates(rows, self.notes)

    def _cell(self, row: int, column: int) -> str:
        return self.cells[row][column] if column < len(self.cells[row]) else ""

    def _column(self, column: int) -> list[str]:
        return [self._cell(row, column) for row in self.rows]

    def _drop_ages(self) -> None:
        """Leave out headings and labels that are themselves numbers: 0, 1, 2..."""
        top = [self._cell(self.rows[0], column) for column in self.columns]
        side = self._column(self.columns[0])
        cornered = not _NUMERIC.fullmatch(top[0]) and _are_ages(top[1:]) and _are_ages(side[1:])
        if cornered or (len(side) == len(top) + 1 and _are_ages(top)):
            self.notes.append(f"{self.source}: row {self.rows.pop(0) + 1} was read as ages.")
        if cornered or (len(top) == len(side) + 1 and _are_ages(side)):
            self.notes.append(f"{self.source}: column {self.columns.pop(0) + 1} was read as ages.")

    def _match_headings(self) -> None:
        """Where the columns name the same classes as the rows, put them in the rows' order."""
        if self.rows[0] == 0:
            return
        headings = [self._cell(self.rows[0] - 1, column).casefold() for column in self.columns]
        for side in (self.columns[0] - 1, self.columns[-1] + 1):
            labels = [label.casefold() for label in self._column(side)] if side >= 0 else []
            if labels != headings and sorted(set(labels)) == sorted(headings):
                self.columns = [self.columns[headings.index(label)] for label in labels]
                self.notes.append(f"{self.source}: the columns were put in the order of the rows.")
                return

    def _rate(self, row: int, column: int, mark: str) -> sp.Expr:
        text, place = self._cell(row, column), f"{self.source}, row {row + 1}, column {column + 1}"
        if self.is_text and column >= len(self.cells[row]):
            raise EcomarkError(f"{place}: the row stops short. Write out its zeros.")
        if not text:
            return sp.S.Zero
        if not _NUMERIC.fullmatch(text):
            raise EcomarkError(f"{place}: '{text}' is not a number. Write one, such as 0.25.")
        plain = _with_point(text, mark, place)
        return _entry(plain, place, {}) if _DECIMAL.fullmatch(plain) else read_number(plain, place)


def _cells(table: Table) -> list[list[str]]:
    for row, column in table.converted:
        raise EcomarkError(
            f"{table.source}, row {row + 1}, column {column + 1}: the spreadsheet made this cell a "
            "date or a formula. Save the matrix as plain numbers."
        )
    rows = [[cell.strip() for cell in row] for row in table.rows]
    # Columns that only spaces separate arrive as one.
    return [row[0].split() if row else [] for row in rows] if max(map(len, rows)) == 1 else rows


def _span(marked: Sequence[bool]) -> list[int]:
    """The indices from the first mark to the last."""
    found = [index for index, mark in enumerate(marked) if mark]
    return list(range(found[0], found[-1] + 1)) if found else []


def _are_ages(texts: Sequence[str]) -> bool:
    ages = [text.rstrip("+") for text in texts]
    return len(ages) > 1 and any(
        ages == [str(first + step * index) for index in range(len(ages))]
        for first in (0, 1)
        for step in _AGE_STEPS
    )


def _decimal_mark(texts: Sequence[str]) -> str:
    """The mark that the file shows it uses for decimals; empty if it shows neither, or both."""
    marks = {
        found[1]
        for text in texts
        if not _THOUSANDS.fullmatch(text) and (found := re.search(r"([.,])[^.,]*$", text))
    }
    return marks.pop() if len(marks) == 1 else ""


def _with_point(text: str, mark: str, place: str) -> str:
    """The number without its thousands separators, and with a point for decimals."""
    if " " in text.rstrip("% ") and "/" in text:
        raise EcomarkError(f"{place}: '{text}' could mean two things. Write it as a decimal.")
    text = re.sub(r"(?<=\d)[\s'’](?=\d{3}(?!\d))", "", text)
    if not mark and "," in text and _THOUSANDS.fullmatch(text):
        raise EcomarkError(
            f"{place}: the comma in '{text}' could mark decimals or thousands. Write "
            f"{text.replace(',', '.')} or {text.replace(',', '')}."
        )
    grouping = {".": ",", ",": "."}.get(mark)
    return (text.replace(grouping, "") if grouping else text).replace(",", ".")

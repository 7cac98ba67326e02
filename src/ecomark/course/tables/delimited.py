"""Reading and writing CSV and its relatives.

The standard `csv` module is not used for reading: one unclosed quote makes it swallow the rows
that follow, and it forgets how each cell was written, which filling in a gradebook needs.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from itertools import islice

from ecomark.course.tables.decoding import decode
from ecomark.course.tables.headings import HEADER_SEARCH, ROLES, heading_key
from ecomark.course.tables.limits import COLUMNS, GridBudget
from ecomark.course.tables.table import Layout, Table

# In order of preference: commas turn up inside cells far more often than tabs do.
_SEPARATORS = "\t;,|"
_QUOTED = re.compile(r' *"((?:[^"]++|"")*+)" *')
_ENDING = re.compile(r"\r*\n|\r|\Z")
_DECLARATION = re.compile(r'"?sep=(.)"?(?:\r\n?|\n)', re.IGNORECASE)
_FORMULA = re.compile(r"'*\s*[-=+@＝＋－＠]|'*[\t\r]")
_NUMBER = re.compile(r"-(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")


def csv_text(rows: Iterable[Iterable[object]]) -> str:
    """CSV that a spreadsheet will not run and that `read_table` reads back unchanged."""
    return "".join(
        ",".join(written("" if cell is None else str(cell)) for cell in row) + "\n" for row in rows
    )


def written(text: str, always_quoted: bool = False) -> str:
    """One cell as it stands in a file. An apostrophe keeps it from being taken for a formula."""
    if _FORMULA.match(text) and not _NUMBER.fullmatch(text):
        text = "'" + text
    # Every separator is quoted: a spreadsheet set to semicolons would start a new cell there.
    if always_quoted or re.search(r'[",;|\t\r\n]', text):
        return '"' + text.replace('"', '""') + '"'
    return text


def rewritten(layout: Layout, column: int, texts: Mapping[int, str]) -> bytes:
    """A file as it was read, byte for byte, but for one column's cell in each of these rows."""
    lines = [layout.preamble]
    for row, (cells, ending) in enumerate(zip(layout.cells, layout.endings, strict=True)):
        if row in texts:
            quoted = all(cell.startswith('"') for cell in cells if cell)
            cells = cells + [""] * (column + 1 - len(cells))
            cells[column] = written(texts[row], quoted or cells[column].startswith('"'))
        lines.append(layout.separator.join(cells) + ending)
    return layout.encoding.encode("".join(lines))


def read_delimited(source: str, data: bytes) -> Table:
    text, encoding = decode(source, data)
    declared = _DECLARATION.match(text)
    preamble = declared[0] if declared else ""
    text = text.removeprefix(preamble)
    separator = declared[1] if declared else max(_SEPARATORS, key=lambda mark: _fit(text, mark))
    layout = Layout(separator, encoding, preamble, [], [])
    table, room = Table(source, layout=layout), GridBudget(source)
    for index, (cells, ending) in enumerate(_split(text, separator)):
        room.spend(index, len(cells) - 1, len(cells))
        layout.cells.append(cells)
        layout.endings.append(ending)
        table.rows.append([_value(cell) for cell in cells])
    return table


def _split(text: str, separator: str) -> Iterator[tuple[list[str], str]]:
    """Each row's cells as written, and its line ending. A stray quote is an ordinary character."""
    mark = re.escape(separator)
    cell = re.compile(rf"{_QUOTED.pattern}(?=[{mark}\r\n]|\Z)|[^{mark}\r\n]*")
    position = 0
    cells: list[str] = []
    while position < len(text) or cells:
        found = cell.match(text, position)
        assert found is not None
        cells.append(found[0])
        if ending := _ENDING.match(text, found.end()):
            yield cells, ending[0]
            position, cells = ending.end(), []
        elif len(cells) > COLUMNS:
            yield cells, ""
            return
        else:
            position = found.end() + 1


def _value(cell: str) -> str:
    if quoted := _QUOTED.fullmatch(cell):
        cell = quoted[1].replace('""', '"')
    return unguarded(cell)


def unguarded(cell: str) -> str:
    """A cell without the apostrophe that kept it from being taken for a formula."""
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def _fit(text: str, separator: str) -> tuple[int, int, int]:
    """How well a separator explains the text: known headings, then rows split, then evenness."""
    rows = [cells for cells, _ in islice(_split(text, separator), 200) if len(cells) > 1]
    headings = (
        sum(heading_key(cell) in ROLES and not re.search(r"[\t;,|]", cell) for cell in cells)
        for cells in rows[:HEADER_SEARCH]
    )
    widths = Counter(len(cells) for cells in rows)
    return max(headings, default=0), len(rows), max(widths.values(), default=0)

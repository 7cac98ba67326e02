"""Finding a table's heading row, and the columns that say who each row is about."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from ecomark.course.tables.headings import HEADER_SEARCH, HEADINGS, ROLES, Role, heading_key
from ecomark.course.tables.limits import FileError
from ecomark.course.tables.table import Table

IDENTIFYING: tuple[Role, ...] = ("id", "username", "email", "alias")
# Rows that platforms add, which are about nobody.
_NOT_PEOPLE = {"overallaverage", "groupaverage"}
_POSTING = {"", "manual posting", "automatic posting", "muted", "(read only)"}


@dataclass(frozen=True)
class Header:
    table: Table
    row: int
    # Each role's columns, the most trusted first.
    columns: dict[Role, list[int]]

    @property
    def headings(self) -> list[str]:
        return [heading.strip() for heading in self.table.rows[self.row]]

    @property
    def identifies(self) -> bool:
        return any(role in self.columns for role in IDENTIFYING)

    @property
    def keeps_zeros(self) -> bool:
        """Whether an id's leading zero shows that no spreadsheet has stripped the others'."""
        return any(id.startswith("0") for row in self.body() for id in self.values(row, "id"))

    def check_width(self, row: int) -> None:
        """An unquoted comma in a name moves every later cell along, unless the name comes last."""
        width = len(self.headings)
        harmless = self.table.layout is None or self.columns.get("name") == [width - 1]
        if any(map(str.strip, self.table.rows[row][width:])) and not harmless:
            cause = "The row has more cells than there are headings."
            fix = "Put quotes round any name that holds the separator."
            raise FileError(f"{self.table.source}, row {row + 1}", f"{cause} {fix}")

    def values(self, row: int, *roles: Role) -> list[str]:
        """What a row holds in the columns with these roles, leaving out empty cells."""
        cells = (self.table.cell(row, at) for role in roles for at in self.columns.get(role, ()))
        return [text for cell in cells if (text := _tidy(cell)) not in ("", "-")]

    def name(self, row: int) -> str:
        first, last, whole = (self.values(row, role)[:1] for role in ("first", "last", "name"))
        # Beside a first name or a surname, "Name" is the other half.
        if bool(first) != bool(last) and whole and (first + last)[0] not in whole[0]:
            return " ".join(first + whole + last)
        return " ".join(first + last if first and last else whole or first + last)

    def body(self) -> Iterator[int]:
        """The rows under the headings, without empty ones, repeated headings and summaries."""
        keys = [heading_key(heading) for heading in self.headings]
        for row in range(self.row + 1, len(self.table.rows)):
            cells = self.table.rows[row]
            if all(cell.strip().casefold() in _POSTING for cell in cells):
                continue
            # A table pasted from a message may keep the fence round it.
            if "".join(cells).strip() == "```":
                continue
            first = heading_key(cells[0])
            if first == keys[0] and [heading_key(cell) for cell in cells] == keys:
                continue
            if not self._is_summary(row, first):
                yield row

    def _is_summary(self, row: int, first: str) -> bool:
        if first in ("studenttest", "teststudent"):
            # Canvas's own test student has no id from the registry; a sample roster's may.
            return "sisuserid" in map(heading_key, self.headings) and not self.values(row, "id")
        return first in _NOT_PEOPLE or self.gives_points(row)

    def gives_points(self, row: int) -> bool:
        """Whether this is Canvas's row of maxima, wherever its columns have been moved to."""
        likely = (cell for cell in self.table.rows[row] if "possible" in cell.lower())
        return "pointspossible" in map(heading_key, likely)


def headers(table: Table, id_column: str | None = None) -> Iterator[Header]:
    """Each of the first rows, taken as the heading row."""
    filled = (row for row, cells in enumerate(table.rows) if any(map(str.strip, cells)))
    for row in islice(filled, HEADER_SEARCH):
        yield Header(table, row, _roles(table.rows[row], id_column))


def _roles(headings: list[str], id_column: str | None) -> dict[Role, list[int]]:
    keys = [heading_key(heading) for heading in headings]
    roles = {at: ROLES[key] for at, key in enumerate(keys) if key in ROLES}
    changes: dict[str, Role | None] = {}
    if {"sisuserid", "sisloginid"} & set(keys) or keys[:3] == ["student", "id", "section"]:
        changes = {"student": "name", "id": "alias"}
    elif {"starttime", "completiontime"} & set(keys):
        changes = {"id": None}  # Microsoft Forms numbers the responses.
    elif "student" in keys and "name" not in roles.values():
        others = (key for key in keys if key != "student" and ROLES.get(key) == "id")
        changes = {"student": "name"} if any(others) else {}

    def trust(at: int) -> int:
        return HEADINGS[roles[at]].index(keys[at])

    columns: dict[Role, list[int]] = {}
    for at in sorted(roles, key=trust):
        if role := changes.get(keys[at], roles[at]):
            columns.setdefault(role, []).append(at)
    if id_column is not None and (named := column_named(headings, id_column)) is not None:
        others_ids = [at for at in columns.get("id", []) if at != named]
        columns["alias"] = others_ids + columns.get("alias", [])
        columns["id"] = [named]
    return columns


def column_named(headings: list[str], wanted: str) -> int | None:
    """The column with this heading, exactly if there is one, otherwise loosely."""
    for same in (str.strip, heading_key):
        found = [at for at, heading in enumerate(headings) if same(heading) == same(wanted) != ""]
        if len(found) == 1:
            return found[0]
    return None


def _tidy(cell: str) -> str:
    """An identifier or name without a spreadsheet's guards, invisible characters or odd spaces."""
    text = re.sub(r"""^="(.*)"$|^'(\d+)$""", lambda found: found[1] or found[2] or "", cell)
    text = re.sub("[\u200b\u200e\u200f\u2060\xad]", "", unicodedata.normalize("NFC", text))
    return " ".join(text.split())

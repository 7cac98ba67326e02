"""Which column of a gradebook takes the marks, and what it is out of."""

import re
from dataclasses import dataclass

from ecomark.course.tables.headings import heading_key
from ecomark.course.tables.identity import Header, column_named
from ecomark.course.tables.limits import FileError
from ecomark.errors import suggestion

# How each platform heads a graded item.
_ITEMS = [
    re.compile(pattern, re.IGNORECASE | re.DOTALL)
    for pattern in (
        r"(?P<title>.*?) *\[[^\]:]*: *(?:up to )?(?P<most>[\d.,]+)[^\]]*\] *\| *\d+",  # Blackboard
        r"(?P<title>.*?) *\| *\d+",
        r"(?P<title>.*?) *\(\d+\)",  # Canvas
        r"(?:\w+: )?(?P<title>.*?) *\(Real\)",  # Moodle
        r"(?P<title>grade|mark|score|bewertung)",  # Moodle's grading worksheet
    )
]
_COMPUTED = re.compile(r"(?:.* )?total|overall grade", re.IGNORECASE)
_MAXIMUM = ("maximumgrade", "bestwertung")
_NUMBER = re.compile(r"-?\d+(?:[.,]\d+)?(?:[eE][-+]?\d\d?)?")
_GROUPED = re.compile(r"\d{1,3}(?:,\d{3})+\.\d+|\d{1,3}(?:\.\d{3})+,\d+")


@dataclass(frozen=True)
class GradeColumn:
    header: Header
    index: int

    @property
    def heading(self) -> str:
        return self.header.headings[self.index]

    @property
    def title(self) -> str:
        """The item's name as the lecturer typed it, without what the platform adds."""
        item = self._item
        return item["title"] if item else self.heading

    @property
    def takes_marks(self) -> bool:
        computed = _COMPUTED.fullmatch(self.title) or "read only" in self._points_possible.lower()
        return self._item is not None and not computed

    @property
    def is_unused(self) -> bool:
        return all(number_in(self.cell(row)) is None for row in self.header.body())

    @property
    def out_of(self) -> float | None:
        """None if the file does not say, or if the item carries no points."""
        most = number_in(self._maximum)
        if most is None and self._maximum:
            cause = f"The maximum of '{self.heading}' is '{self._maximum}', which is not a number."
            fix = "Check that this is the column, and give its maximum with --out-of."
            raise FileError(self.header.table.source, f"{cause} {fix}")
        return most or None

    @property
    def uses_decimal_comma(self) -> bool:
        samples = [self._maximum, *map(self.cell, self.header.body())]
        return any(re.fullmatch(r"[\d.]+,\d+", sample) for sample in samples)

    def cell(self, row: int) -> str:
        return self.header.table.cell(row, self.index)

    def is_locked(self, row: int) -> bool:
        """Whether Moodle's grading worksheet says that it will not take this row's mark."""
        at = column_named(self.header.headings, "Grade can be changed")
        return at is not None and self.header.table.cell(row, at).casefold() == "no"

    @property
    def _item(self) -> re.Match[str] | None:
        return next(filter(None, (item.fullmatch(self.heading[:300]) for item in _ITEMS)), None)

    @property
    def _points_possible(self) -> str:
        rows = range(self.header.row + 1, len(self.header.table.rows))
        return next(map(self.cell, filter(self.header.gives_points, rows)), "")

    @property
    def _maximum(self) -> str:
        header, item = self.header, self._item
        beside = (at for at, text in enumerate(header.headings) if heading_key(text) in _MAXIMUM)
        stated = (header.table.cell(row, at) for at in beside for row in header.body())
        in_heading = item.groupdict().get("most") if item else None
        return in_heading or self._points_possible or next(filter(None, stated), "")


def number_in(cell: str) -> float | None:
    if _GROUPED.fullmatch(cell):
        cell = cell.replace("," if cell.index(",") < cell.index(".") else ".", "")
    return float(cell.replace(",", ".")) if _NUMBER.fullmatch(cell) else None


def grade_column(header: Header, wanted: str | None, assignment_title: str) -> GradeColumn:
    """The column that was named; failing a name, one that cannot belong to other work."""
    identifying = {at for columns in header.columns.values() for at in columns}
    columns = [
        GradeColumn(header, at)
        for at, heading in enumerate(header.headings)
        if heading and at not in identifying
    ]
    items = [column for column in columns if column.takes_marks]
    if wanted is None:
        found = _titled(items, assignment_title) or [c for c in items[:1] if _is_sole(c, items)]
        cause = "It is not clear which column takes the marks."
    else:
        exact = [column for column in columns if column.heading == wanted.strip()]
        found = exact or _titled(items, wanted) or _titled(columns, wanted)
        hint = "" if found else suggestion(wanted, [column.title for column in columns])
        cause = f"{'Several columns are' if found else 'No column is'} headed '{wanted}'.{hint}"
    if len(found) == 1:
        return found[0]
    listed = ", ".join(f"'{column.heading}'" for column in (items or columns)[:30])
    fix = "If it is not there, create the item on the platform and download the file again."
    raise FileError(
        header.table.source, f"{cause} Name one with --column: {listed or '(none)'}. {fix}"
    )


def _titled(columns: list[GradeColumn], title: str) -> list[GradeColumn]:
    def plain(text: str) -> str:
        return " ".join(text.casefold().split())

    return [c for c in columns if plain(title) in (plain(c.title), plain(c.heading))]


def _is_sole(column: GradeColumn, items: list[GradeColumn]) -> bool:
    """A lone named item that holds marks already may be last week's."""
    return len(items) == 1 and (column.is_unused or column.title == column.heading)

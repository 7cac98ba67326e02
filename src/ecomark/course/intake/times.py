"""When each row of a table was handed in."""

import re
from collections.abc import Mapping, Sequence
from datetime import UTC, datetime, timedelta

_DAY_AND_MONTH = re.compile(r"(\d\d?)([-/.])(\d\d?)\2\d{2,4}\b")
# A spreadsheet's date that has lost its format: days since the end of 1899.
_SERIAL = re.compile(r"[3-7]\d{4}(?:[.,]\d+)?")


class Times:
    """A column of times. It has two readings if it does not show whether 1/2 is in January."""

    def __init__(self, cells: Mapping[int, str]) -> None:
        self._cells = cells
        self._readings = [
            {row: moment for row, text in cells.items() if (moment := _moment(text, day_first))}
            for day_first in _day_first(cells)
        ]

    def stated(self, row: int) -> str | None:
        """The row's time in ISO 8601, if the column has only one reading."""
        times, *others = self._readings
        return times[row].isoformat() if row in times and not others else None

    def in_order(self, rows: Sequence[int]) -> list[int] | None:
        """The rows, earliest first. None if they give times that do not settle their order."""
        timed = [row for row in rows if self._cells.get(row, "") not in ("", "-")]
        if len({self._cells[row] for row in timed}) < 2:
            return list(rows)
        if any(row not in times for times in self._readings for row in timed):
            return None
        first, *others = (sorted(timed, key=times.__getitem__) for times in self._readings)
        if any(order != first for order in others):
            return None
        # A row with no time keeps its place.
        places = dict(zip(timed, first, strict=True))
        return [places.get(row, row) for row in rows]


def _day_first(cells: Mapping[int, str]) -> list[bool]:
    """Each way in which the column's dates may have been written."""
    numeric = [found for text in cells.values() if (found := _DAY_AND_MONTH.match(text))]
    day_first = any(int(found[1]) > 12 or found[2] == "." for found in numeric)
    month_first = any(int(found[3]) > 12 for found in numeric)
    if day_first == month_first and any(int(found[1]) != int(found[3]) for found in numeric):
        return [True, False]
    return [day_first]


def _moment(text: str, day_first: bool) -> datetime | None:
    if _SERIAL.fullmatch(text):
        seconds = round(float(text.replace(",", ".")) * 86_400)
        return datetime(1899, 12, 30) + timedelta(seconds=seconds)
    try:
        moment = datetime.fromisoformat(text)
    except ValueError:
        return _written_out(text, day_first and bool(_DAY_AND_MONTH.match(text)))
    return moment.astimezone(UTC).replace(tzinfo=None) if moment.tzinfo else moment


def _written_out(text: str, day_first: bool) -> datetime | None:
    from dateutil.parser import parse

    try:
        moment = parse(text[:80], dayfirst=day_first, ignoretz=True, default=datetime.min)
    except (ValueError, OverflowError):
        return None
    return moment if moment.year > 1900 else None

"""When each row of a table was handed in."""

import re
from collections.abc import Mapping
from datetime import UTC, datetime

_DAY_AND_MONTH = re.compile(r"(\d\d?)([-/.])(\d\d?)\2\d{2,4}\b")


def read_times(cells: Mapping[int, str]) -> dict[int, str]:
    """ISO 8601 times by row. None at all if the column does not show whether 1/2 is in January."""
    numeric = [found for text in cells.values() if (found := _DAY_AND_MONTH.match(text))]
    day_first = any(int(found[1]) > 12 or found[2] == "." for found in numeric)
    month_first = any(int(found[3]) > 12 for found in numeric)
    if day_first == month_first and any(int(found[1]) != int(found[3]) for found in numeric):
        return {}
    moments = {row: _moment(text, day_first) for row, text in cells.items()}
    return {row: moment.isoformat() for row, moment in moments.items() if moment}


def _moment(text: str, day_first: bool) -> datetime | None:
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

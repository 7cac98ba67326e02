"""The widths of a table's columns. Measuring them here spares the PDF engine its slowest layout."""

from ecomark.render import formulas
from ecomark.render.drawing import EM
from ecosolve.working import Table

# In ems.
_ROOM = formulas.LINE / EM
_PADDING = 1.5
_NARROWEST_WRAPPED = 9.0


def column_groups(table: Table) -> list[list[tuple[int, float]]]:
    """Each column's position and width in ems, in groups that fit the page.

    A table with too many columns continues in further groups, which repeat its first column.
    """
    rows = [table.header, *table.rows]
    widths = [
        max(formulas.label(row[at]).width for row in rows if at < len(row)) / EM + _PADDING
        for at in range(max(len(row) for row in rows))
    ]
    columns = list(enumerate(_squeezed(widths)))
    groups = [columns[:2]] if columns else []
    for column in columns[2:]:
        if sum(width for _, width in groups[-1]) + column[1] > _ROOM + 0.01:
            groups.append(columns[:1])
        groups[-1].append(column)
    return groups


def _squeezed(widths: list[float]) -> list[float]:
    """The widest columns give way, and wrap their text, until the table fits."""
    limit = max(widths, default=0.0)
    while limit > _NARROWEST_WRAPPED and sum(min(width, limit) for width in widths) > _ROOM:
        limit = max(min(limit, _ROOM) - 0.25, _NARROWEST_WRAPPED)
    return [min(width, limit) for width in widths]

"""Dividing formulas that are too long for their line."""

from itertools import pairwise

from ecomark.render.drawing import EM
from ecomark.render.tex.boxes import Box, beside, overlay
from ecomark.render.tex.layout import set_items, set_row
from ecomark.render.tex.tree import (
    DISPLAY,
    Bracket,
    Fenced,
    Fraction,
    Grid,
    Group,
    Node,
    Space,
    Symbol,
    kind_of,
    sides,
)

# From the best place to break to the worst.
_PLACES = ("wide space", "rel", "punct", "bin")
# A bracket or fraction is shrunk this far before it is broken, which is harder to read.
_SMALLEST_UNBROKEN = 0.85
_LEADING = 0.55 * EM


def inline_pieces(items: list[Node], style: int, room: float) -> list[Box]:
    """The formula in pieces, each within `room` if it can be; a line may end after any of them."""
    pairs = set_items(items, style)
    # In running text the sign stays at the end of the line, to show that more follows.
    breaks = {place: [at + 1 for at in found] for place, found in _breaks(items).items()}
    flat = [box for pair in pairs for box in pair]
    spans = _divide(pairs, 0, len(items), [breaks[place] for place in _PLACES], room)
    return [beside(flat[2 * start + 1 : 2 * end + 1]) for start, end in spans]


def displayed(items: list[Node], room: float) -> Box:
    """The formula on as many lines as it needs. It is wider than `room` if no break helps."""
    whole = set_row(items, DISPLAY)
    if whole.width <= room or not items:
        return whole
    items = _opened(items, room / _SMALLEST_UNBROKEN)
    if isinstance(items[0], Grid) and items[0].columns == "rl" and len(items) <= 2:
        return set_row([_narrowed(items[0], items[1:], room)], DISPLAY)
    clauses = _lines(items, ("wide space",), room)
    return _piled([_chain(clause, room) for clause in clauses])


def _opened(items: list[Node], room: float) -> list[Node]:
    """The items, with any bracket or fraction wider than `room` written so that it can break."""
    result: list[Node] = []
    for item in items:
        if set_row([item], DISPLAY).width <= room:
            result.append(item)
        elif isinstance(item, Group):
            result += _opened(item.items, room)
        elif isinstance(item, Fraction) and item.bar and _is_sum(item.top):
            result += [
                Fraction(Symbol("1"), item.bottom),
                *_opened([Fenced("[", item.top, "]")], room),
            ]
        elif isinstance(item, Fenced) and _is_sum(item.body):
            inside: list[Node] = item.body.items if isinstance(item.body, Group) else [item.body]
            result += [_tall(item.left), *_opened(inside, room), _tall(item.right)]
        else:
            result.append(item)
    return result


def _is_sum(node: Node) -> bool:
    return isinstance(node, Group) and any(_breaks(node.items).values())


def _tall(char: str) -> Bracket:
    """An ordinary atom, so that the signs after it count as outside all brackets."""
    return Bracket(char, 1.65, "ord")


def _chain(items: list[Node], room: float) -> Box:
    """One statement, with each further line starting under its first relation where it can."""
    whole = set_row(items, DISPLAY)
    if whole.width <= room:
        return whole
    first = next(iter(_breaks(items)["rel"]), 0)
    if set_row(items[:first], DISPLAY).width > room / 3:
        first = 0
    grid = Grid([[Group(items[:first]), Group(items[first:])]], "aligned", "rl")
    return set_row([_narrowed(grid, [], room)], DISPLAY)


def _narrowed(grid: Grid, ending: list[Node], room: float) -> Grid:
    rows = [*grid.rows[:-1], [*grid.rows[-1][:-1], Group(grid.rows[-1][-1].items + ending)]]
    left = max(set_row(row[0].items, DISPLAY).width for row in rows)
    narrow: list[list[Group]] = []
    for row in rows:
        if len(row) != 2:
            narrow.append(row)
            continue
        first, *rest = _lines(row[1].items, _PLACES, room - left - 1.5 * EM)
        narrow.append([row[0], Group(first)])
        for line in rest:
            indent: list[Node] = [] if kind_of(line[0]) == "rel" else [Space(1.0)]
            narrow.append([Group([]), Group(indent + line)])
    return Grid(narrow, "aligned", "rl")


def _lines(items: list[Node], places: tuple[str, ...], room: float) -> list[list[Node]]:
    breaks = _breaks(items)
    breaks["punct"] = [at + 1 for at in breaks["punct"]]
    spans = _divide(set_items(items, DISPLAY), 0, len(items), [breaks[p] for p in places], room)
    lines = [items[start:end] for start, end in spans]
    for line in lines:
        while len(line) > 1 and isinstance(line[0], Space):
            del line[0]
    return lines


def _breaks(items: list[Node]) -> dict[str, list[int]]:
    """The positions of the spaces and signs that are outside all brackets."""
    found: dict[str, list[int]] = {place: [] for place in _PLACES}
    depth = 0
    for at, (item, side) in enumerate(zip(items, sides(items), strict=True)):
        if side is None:
            if isinstance(item, Space) and item.ems >= 1 and depth <= 0:
                found["wide space"].append(at)
            continue
        if depth <= 0 and side[0] in found:
            found[side[0]].append(at)
        depth += (side[0] == "open") - (side[1] == "close")
    return found


def _divide(
    pairs: list[tuple[Box, Box]], start: int, end: int, breaks: list[list[int]], room: float
) -> list[tuple[int, int]]:
    """Spans that fit, using a worse kind of break only where the better kinds are not enough."""

    def fits(first: int, last: int) -> bool:
        return sum(space.width + box.width for space, box in pairs[first:last]) <= room

    if not breaks or fits(start, end):
        return [(start, end)]
    cuts = [start, *(at for at in breaks[0] if start < at < end), end]
    spans: list[tuple[int, int]] = []
    for first, last in pairwise(cuts):
        if spans and spans[-1][0] in cuts and fits(spans[-1][0], last):
            spans[-1] = (spans[-1][0], last)
        else:
            spans += _divide(pairs, first, last, breaks[1:], room)
    return spans


def _piled(lines: list[Box]) -> Box:
    width = max(line.width for line in lines)
    placed = []
    y = lines[0].height
    for line in lines:
        y -= line.height
        placed.append((line, (width - line.width) / 2, y))
        y -= line.depth + _LEADING
    return overlay(width, *placed)

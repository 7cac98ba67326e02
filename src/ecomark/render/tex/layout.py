"""A formula's tree set as boxes, by TeX's rules with STIX Two Math's proportions (in ems)."""

import unicodedata
from itertools import accumulate

from ecomark.render import fonts
from ecomark.render.drawing import EM
from ecomark.render.tex import boxes, symbols
from ecomark.render.tex.boxes import AXIS, Box, beside, gap, on_axis, overlay, rule
from ecomark.render.tex.tree import (
    DISPLAY,
    SCRIPT,
    SCRIPTSCRIPT,
    TEXT,
    Accent,
    Bracket,
    Fenced,
    Fraction,
    Grid,
    Group,
    Kind,
    Node,
    Root,
    Ruled,
    Scripts,
    Space,
    Style,
    Symbol,
    TexError,
    Words,
    sides,
)

_SIZES = (EM, EM, 0.72 * EM, 0.56 * EM)
_RULE = 0.056
_THIN, _MEDIUM, _THICK = 3 / 18, 4 / 18, 5 / 18
# For each kind of grid: the space between columns, and the least between rows.
_GRID_GAPS = {"matrix": (1.0, 0.36), "cases": (1.0, 0.36), "aligned": (2.0, 0.6)}


def set_row(items: list[Node], style: int, cramped: bool = False) -> Box:
    return beside(box for pair in set_items(items, style, cramped) for box in pair)


def set_items(items: list[Node], style: int, cramped: bool = False) -> list[tuple[Box, Box]]:
    """The space before each item, and the item."""
    result = []
    before: Kind | None = None
    for item, side in zip(items, sides(items), strict=True):
        space = 0.0
        if isinstance(item, Style):
            style = item.level
        elif side:
            space = _space(before, side[0], style) * _SIZES[style]
            before = side[1]
        result.append((gap(space), _set(item, style, cramped)))
    return result


def _space(left: Kind | None, right: Kind, style: int) -> float:
    if left is None or left == "open" or right in ("close", "punct"):
        return 0.0
    if "rel" in (left, right):
        return 0.0 if left == right or style >= SCRIPT else _THICK
    if "bin" in (left, right):
        return 0.0 if style >= SCRIPT else _MEDIUM
    if right == "op" or (left == "op" and right != "open"):
        return _THIN
    return _THIN if style < SCRIPT and (left == "punct" or "inner" in (left, right)) else 0.0


def _set(node: Node, style: int, cramped: bool = False) -> Box:
    size = _SIZES[style]
    match node:
        case Symbol():
            return _symbol(node, style)
        case Group():
            return set_row(node.items, style, cramped)
        case Scripts():
            return _scripts(node, style, cramped)
        case Fraction():
            return _fraction(node, style if node.style is None else node.style)
        case Fenced():
            return _fenced(node, style, cramped)
        case Words():
            return beside(_character(char, node.alphabet, style, False) for char in node.text)
        case Space():
            return gap(node.ems * size)
        case Root():
            return _root(node, style)
        case Bracket():
            return _bracket(node.char, node.height * size, size)
        case Accent():
            return _accent(node, style)
        case Ruled():
            return _ruled(node.how, _set(node.body, style, cramped), size)
        case Grid():
            return _grid(node, style)
        case Style():
            return gap(0.0)


def _character(char: str, alphabet: str | None, style: int, slanted: bool) -> Box:
    shown = symbols.styled(char, alphabet)
    if not fonts.has_glyph(shown):
        name = unicodedata.name(char, ascii(char)).lower()
        raise TexError(f"the mathematics font has no {name}; write it outside the formula")
    return boxes.glyph(fonts.metrics(shown, style >= SCRIPT), _SIZES[style], char, slanted)


def _symbol(node: Symbol, style: int) -> Box:
    if node.kind != "op":
        slanted = node.alphabet != "" and node.char.isalpha()
        return _character(node.char, node.alphabet, style, slanted)
    size = _SIZES[style]
    shape = fonts.taller(node.char)[-1 if style == DISPLAY else 0]
    return on_axis(boxes.glyph(shape, size, node.char), size)._replace(italic=shape.italic * size)


def _scripts(node: Scripts, style: int, cramped: bool) -> Box:
    small = min(max(style + 1, SCRIPT), SCRIPTSCRIPT)
    base = _set(node.base, style, cramped)
    above = _set(node.above, small, cramped) if node.above else None
    below = _set(node.below, small, True) if node.below else None
    size = _SIZES[style]
    if node.stacked or (style == DISPLAY and _takes_limits(node.base)):
        return _stacked(base, below, above, size)
    # Scripts hang from a tall base, but sit at one height on every letter.
    tall = base.height > 0.8 * size
    up = max((0.29 if cramped else 0.36) * size, base.height - 0.3 * size if tall else 0.0)
    down = max(0.19 * size, base.depth + 0.08 * size if tall else 0.0)
    if above:
        up = max(up, above.depth + 0.12 * size)
    if below:
        down = max(down, below.height - 0.37 * size)
    if above and below:
        down = max(down, 0.25 * size, below.height + 0.13 * size - (up - above.depth))
    placed = [(base, 0.0, 0.0)]
    if below:
        placed.append((below, base.width - base.italic, -down))
    if above:
        placed.append((above, base.width, up))
    return overlay(max(x + box.width for box, x, _ in placed) + 0.03 * size, *placed)


def _takes_limits(base: Node) -> bool:
    if isinstance(base, Words):
        return base.kind == "op" and base.text in symbols.LIMITED
    return isinstance(base, Symbol) and base.char in symbols.LIMITED


def _stacked(base: Box, below: Box | None, above: Box | None, size: float) -> Box:
    layers = [(base, 0.0)]
    if below:
        layers.append((below, -base.depth - max(below.height + 0.14 * size, 0.62 * size)))
    if above:
        layers.append((above, base.height + above.depth + 0.14 * size))
    return _centred(max(box.width for box, _ in layers), *layers)


def _centred(width: float, *layers: tuple[Box, float]) -> Box:
    return overlay(width, *((box, (width - box.width) / 2, y) for box, y in layers))


def _fraction(node: Fraction, style: int) -> Box:
    size = _SIZES[style]
    inner = min(style + 1, SCRIPTSCRIPT)
    top, bottom = _set(node.top, inner), _set(node.bottom, inner, True)
    rise, drop, clear = (0.66, 0.68, 0.15) if style == DISPLAY else (0.43, 0.37, 0.1)
    up = max(rise * size, (AXIS + clear + _RULE / 2) * size + top.depth)
    down = max(drop * size, (clear + _RULE / 2 - AXIS) * size + bottom.height)
    width = max(top.width, bottom.width) + 0.1 * size
    bar = rule(width, _RULE * size) if node.bar else gap(width)
    layers = (top, up), (bar, (AXIS - _RULE / 2) * size), (bottom, -down)
    return _centred(width + 0.2 * size, *layers)


def _bracket(char: str, length: float, size: float) -> Box:
    return on_axis(boxes.stretched(char, length, size), size) if char else gap(0.0)


def _fenced(node: Fenced, style: int, cramped: bool) -> Box:
    size = _SIZES[style]
    body = _set(node.body, style, cramped)
    if _is_grid(node.body):
        body = beside((gap(0.18 * size), body, gap(0.18 * size)))
    reach = 2 * max(body.height - AXIS * size, body.depth + AXIS * size)
    # Brackets may fall a little short, so that (x^2) keeps the ordinary ones.
    length = 0.0 if reach < 1.3 * size else max(0.9 * reach, reach - 0.4 * size)
    margin = gap(0.1 * size if length else 0.0)
    left, right = _bracket(node.left, length, size), _bracket(node.right, length, size)
    return beside((margin, left, body, right))


def _is_grid(node: Node) -> bool:
    if isinstance(node, Group):
        return len(node.items) == 1 and _is_grid(node.items[0])
    return isinstance(node, Grid)


def _root(node: Root, style: int) -> Box:
    size = _SIZES[style]
    body = _set(node.body, style, True)
    thickness = 0.066 * size
    needed = body.height + body.depth + (0.15 if style == DISPLAY else 0.09) * size + thickness
    sign = boxes.stretched("√", needed - 0.1 * size, size)
    length = sign.height + sign.depth
    top = needed - body.depth + max(length - needed, 0.0) / 2
    placed = []
    x = 0.0
    if node.degree:
        degree = _set(node.degree, SCRIPTSCRIPT)
        x = max(degree.width - 0.42 * size, 0.0)
        placed.append((degree, x + 0.48 * size - degree.width, top - 0.4 * length))
    placed.append((sign, x, top - sign.height))
    x += sign.width
    placed += [(rule(body.width + 0.08 * size, thickness), x - 0.02 * size, top - thickness)]
    return overlay(x + body.width + 0.12 * size, *placed, (body, x, 0.0))


def _accent(node: Accent, style: int) -> Box:
    size = _SIZES[style]
    body = _set(node.body, style, True)
    letter = node.body
    while isinstance(letter, Group) and len(letter.items) == 1:
        letter = letter.items[0]
    centre = body.width / 2
    if isinstance(letter, Symbol):
        shown = symbols.styled(letter.char, letter.alphabet)
        centre = fonts.metrics(shown, style >= SCRIPT).accent * size
    shapes = fonts.wider(node.char) if node.wide else (fonts.metrics(node.char),)
    shape = [s for s in shapes if s is shapes[0] or s.advance * size <= body.width][-1]
    lift = max(body.height - 0.48 * size, 0.0)
    mark = (boxes.glyph(shape, size, node.char), centre - shape.accent * size, lift)
    return overlay(body.width, (body, 0.0, 0.0), mark)._replace(italic=body.italic)


def _ruled(how: str, body: Box, size: float) -> Box:
    if how == "phantom":
        return body._replace(inside=())
    thickness = _RULE * size
    margin = (0.3 if how == "boxed" else 0.13) * size
    top, bottom = body.height + margin, -body.depth - margin - thickness
    if how == "boxed":
        width = body.width + 2 * margin
        across, upright = rule(width, thickness), rule(thickness, top - bottom)
        frame = [(across, 0.0, top), (across, 0.0, bottom)]
        frame += [(upright, 0.0, bottom), (upright, width - thickness, bottom)]
        return overlay(width, (body, margin, 0.0), *frame)
    line = rule(body.width, thickness)
    if not how.endswith("brace"):
        return _centred(body.width, (body, 0.0), (line, top if how == "overline" else bottom))
    # A square brace fits any width exactly.
    tick = rule(thickness, 0.22 * size)
    low = top if how == "overbrace" else bottom - 0.18 * size
    level = low + tick.height - thickness if how == "overbrace" else low
    brace = (tick, 0.0, low), (line, 0.0, level), (tick, body.width - thickness, low)
    return overlay(body.width, (body, 0.0, 0.0), *brace)


def _grid(node: Grid, style: int) -> Box:
    size = _SIZES[style]
    rows = [[_cell(node, cell, at, style) for at, cell in enumerate(row)] for row in node.rows]
    count = max(len(row) for row in rows)
    widths = [max(row[at].width for row in rows if at < len(row)) for at in range(count)]
    between, leading = (ems * size for ems in _GRID_GAPS[node.layout])
    # In `aligned`, each pair of columns is one equation, with no gap at its `&`.
    paired = node.layout == "aligned" and node.columns == "rl"
    gaps = [0.0 if paired and at % 2 == 0 else between for at in range(count)]
    lefts = [0.0, *accumulate(width + space for width, space in zip(widths, gaps, strict=True))]
    placed = []
    y = 0.0
    for row in rows:
        y -= max(0.7 * size, *(cell.height for cell in row))
        for at, cell in enumerate(row):
            share = "lcr".index(node.columns[at % len(node.columns)]) / 2
            placed.append((cell, lefts[at] + share * (widths[at] - cell.width), y))
        y -= max(0.22 * size, *(cell.depth for cell in row)) + leading
    return on_axis(Box(lefts[-1] - gaps[-1], 0.0, -y - leading, tuple(placed)), size)


def _cell(grid: Grid, cell: Group, column: int, style: int) -> Box:
    if grid.layout == "aligned":
        # An empty atom gives a leading = or + its usual space.
        return set_row([Group([]), *cell.items] if column % 2 else cell.items, DISPLAY)
    # Fractions of symbols are too small to read in a displayed matrix at TeX's usual size.
    roomy = style == DISPLAY and any(_has_long_fraction(c) for row in grid.rows for c in row)
    return set_row(cell.items, DISPLAY if roomy else max(style, TEXT))


def _has_long_fraction(node: Node) -> bool:
    if isinstance(node, Fraction):
        return not (_is_number(node.top) and _is_number(node.bottom))
    if isinstance(node, Fenced):
        return _has_long_fraction(node.body)
    return isinstance(node, Group) and any(_has_long_fraction(item) for item in node.items)


def _is_number(node: Node) -> bool:
    if isinstance(node, Group):
        return all(_is_number(item) for item in node.items)
    return isinstance(node, Symbol) and not node.char.isalpha()

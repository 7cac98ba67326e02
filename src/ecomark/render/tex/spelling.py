"""A formula's tree as Unicode text, for the terminal and for screen readers."""

import re
import unicodedata

from ecomark.render.tex.tree import (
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
    Words,
    sides,
)

_RAISED = dict(zip("0123456789+−()′∗⋆∘†⊤ntT", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾′**°†ᵀⁿᵗᵀ", strict=True))
_LOWERED = dict(zip("0123456789+−=aehijklmnoprstx", "₀₁₂₃₄₅₆₇₈₉₊₋₌ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜₓ", strict=True))
_MARKS = "[\u0300-\u036f\u20d7" + "".join({*_RAISED.values(), *_LOWERED.values()}) + "]*"
# What can follow a slash, a caret or a root sign without brackets.
_ONE_THING = re.compile(rf"(?:[\d.]+|[d∂]?[^\W\d]|∞){_MARKS}(?:_\w{_MARKS})?")
_INNERMOST = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_OPEN_ENDED = re.compile(r"[_^][\w.]+$")


def spell(items: list[Node], tight: bool = False) -> str:
    """On one line. `tight` leaves out the spaces round signs, as in a subscript."""
    text = ""
    before: Kind | None = None
    edges = sides(items)
    for at, (item, side) in enumerate(zip(items, edges, strict=True)):
        piece = _spell(item, tight)
        if side is None:
            text += piece
            continue
        if _is_fraction(item) and _is_factor(before, edges[at + 1 :], items[at + 1 :]):
            piece = f"({piece})"
        run_on = piece[:1].isalnum() and _OPEN_ENDED.search(text)
        numbers_meet = text[-1:].isdecimal() and piece[:1].isdecimal() and isinstance(item, Group)
        if run_on or numbers_meet or (not tight and _spaced(before, side[0])):
            text += " "
        text += piece
        before = side[1]
    return re.sub(r"(?<=[(\[]) +| +(?=[)\],])", "", re.sub(" +", " ", text)).replace("\t", "  ")


def spell_lines(items: list[Node]) -> list[str]:
    """As `spell`, but with a line for each row of a system of equations."""
    if not (items and isinstance(items[0], Grid) and items[0].layout == "aligned"):
        return [spell(items).strip()]
    rows = [
        (spell(row[0].items).strip(), spell([Group([]), *_joined(row[1:])]).strip())
        for row in items[0].rows
    ]
    width = max(len(left) for left, _ in rows)
    lines = [f"{left:>{width}} {right}".rstrip() for left, right in rows]
    return [*lines[:-1], lines[-1] + spell(items[1:])]


def _joined(cells: list[Group]) -> list[Node]:
    return [item for cell in cells for item in (*cell.items, Space(0.25))]


def _is_fraction(node: Node) -> bool:
    while isinstance(node, Group) and len(node.items) == 1:
        node = node.items[0]
    return isinstance(node, Fraction)


def _is_factor(
    before: Kind | None, edges: list[tuple[Kind, Kind] | None], rest: list[Node]
) -> bool:
    """Whether a fraction touches something that a bare slash could seem to take in."""
    if before in ("close", "op"):
        return True
    for item, side in zip(rest, edges, strict=True):
        if isinstance(item, Space) and item.ems >= 1:
            return False
        if side:
            stop = isinstance(item, Symbol) and item.char == "."
            prose = isinstance(item, Words) and item.kind == "ord"
            return side[0] in ("ord", "op", "open") and not stop and not prose
    return False


def _spaced(left: Kind | None, right: Kind) -> bool:
    if left is None or left == "open" or right in ("close", "punct"):
        return False
    if left == "op":
        return right != "open"
    return left in ("bin", "rel", "punct") or right in ("bin", "rel", "op")


def _spell(node: Node, tight: bool) -> str:
    match node:
        case Symbol() | Bracket():
            return node.char
        case Words():
            return node.text
        case Group():
            return spell(node.items, tight)
        case Scripts():
            return _scripts(node, tight)
        case Fraction():
            return _fraction(_spell(node.top, tight), _spell(node.bottom, tight), node.bar)
        case Root():
            degree = _script(node.degree, _RAISED, "").removeprefix("²")
            return f"{degree}√{_grouped(_spell(node.body, tight))}"
        case Fenced():
            return _fenced(node.left, _spell(node.body, tight), node.right)
        case Accent():
            return unicodedata.normalize("NFC", _spell(node.body, tight) + node.char)
        case Ruled():
            body = _spell(node.body, tight)
            return {"phantom": "", "overline": _grouped(body) + "\u0304"}.get(node.how, body)
        case Grid():
            return _grid(node)
        case Space():
            return "\t" if node.ems >= 1 else " " if node.ems > 0 else ""
        case Style():
            return ""


def _fraction(top: str, bottom: str, bar: bool) -> str:
    if not bar:
        return f"{top} choose {bottom}"
    # Without brackets, ln 3 over 4 would read as the logarithm of 3/4.
    is_loose = re.search(r".[+−±∓]|/|[a-z]{2}\s\S", _outside_brackets(top))
    return f"{f'({top})' if is_loose else top}/{_grouped(bottom)}"


def _fenced(left: str, body: str, right: str) -> str:
    if body.startswith("[[") and body.endswith("]]") and left in "([|":
        return f"det{body}" if left == "|" else body
    return left + body + right


def _grid(node: Grid) -> str:
    if node.layout == "matrix":
        rows = (", ".join(spell(cell.items).strip() for cell in row) for row in node.rows)
        return "[" + ", ".join(f"[{row}]" for row in rows) + "]"
    return "; ".join(spell(_joined(row)).strip() for row in node.rows)


def _scripts(node: Scripts, tight: bool) -> str:
    base = _spell(node.base, tight)
    if isinstance(node.base, Ruled) and node.stacked and node.below:
        return f"{base} [{_spell(node.below, False)}]"
    if _is_fraction(node.base):
        base = f"({base})"
    return base + _script(node.below, _LOWERED, "_") + _script(node.above, _RAISED, "^")


def _script(node: Node | None, small: dict[str, str], sign: str) -> str:
    text = _spell(node, tight=True) if node else ""
    if all(char in small for char in text):
        return "".join(small[char] for char in text)
    return sign + (text if sign == "_" and text.isalnum() else _grouped(text))


def _outside_brackets(text: str) -> str:
    """The text with each bracketed part reduced to one letter."""
    while (shorter := _INNERMOST.sub("b", text)) != text:
        text = shorter
    return text


def _grouped(text: str) -> str:
    text = text.strip()
    return text if _ONE_THING.fullmatch(_outside_brackets(text).lstrip("√")) else f"({text})"

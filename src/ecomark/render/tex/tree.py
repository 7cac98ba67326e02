"""A formula as a tree."""

from dataclasses import dataclass
from typing import Literal

# TeX's classes of atom, which decide the space between neighbours.
Kind = Literal["ord", "op", "bin", "rel", "open", "close", "punct", "inner"]
DISPLAY, TEXT, SCRIPT, SCRIPTSCRIPT = range(4)


class TexError(ValueError):
    """A formula that cannot be read. The message gives the cause."""


@dataclass(slots=True)
class Symbol:
    char: str
    kind: Kind = "ord"
    # The alphabet's name in Unicode, such as "BOLD"; "" is upright, and None is TeX's choice.
    alphabet: str | None = None


@dataclass(slots=True)
class Words:
    """Upright text, or with the kind "op" the name of a function."""

    text: str
    kind: Kind = "ord"
    alphabet: str = ""


@dataclass(slots=True)
class Group:
    items: list["Node"]
    kind: Kind = "ord"


@dataclass(slots=True)
class Scripts:
    base: "Node"
    below: "Node | None" = None
    above: "Node | None" = None
    # Centred over and under the base, rather than at its corners.
    stacked: bool = False


@dataclass(slots=True)
class Fraction:
    top: "Node"
    bottom: "Node"
    style: int | None = None
    bar: bool = True


@dataclass(slots=True)
class Root:
    body: "Node"
    degree: "Node | None" = None


@dataclass(slots=True)
class Fenced:
    """Between brackets that grow to fit. Either bracket may be empty."""

    left: str
    body: "Node"
    right: str


@dataclass(slots=True)
class Bracket:
    """A bracket of a chosen height, in ems."""

    char: str
    height: float
    kind: Kind


@dataclass(slots=True)
class Accent:
    """`char` is a combining character."""

    char: str
    body: "Node"
    wide: bool = False


@dataclass(slots=True)
class Ruled:
    how: str
    body: "Node"


@dataclass(slots=True)
class Grid:
    """`columns` has l, c or r for each column, and repeats."""

    rows: list[list[Group]]
    layout: Literal["matrix", "cases", "aligned"]
    columns: str


@dataclass(slots=True)
class Space:
    ems: float


@dataclass(slots=True)
class Style:
    level: int


Node = (
    Symbol
    | Words
    | Group
    | Scripts
    | Fraction
    | Root
    | Fenced
    | Bracket
    | Accent
    | Ruled
    | Grid
    | Space
    | Style
)


def kind_of(node: Node) -> Kind:
    if isinstance(node, Symbol | Words | Group | Bracket):
        return node.kind
    return kind_of(node.base) if isinstance(node, Scripts) else "ord"


def sides(items: list[Node]) -> list[tuple[Kind, Kind] | None]:
    """How each item meets its left and right neighbours; None for spaces.

    A sign with nothing to join, as in -x, is ordinary.
    """
    result: list[tuple[Kind, Kind] | None] = []
    before: Kind = "open"
    for item in items:
        if isinstance(item, Space | Style):
            result.append(None)
            continue
        core = item.base if isinstance(item, Scripts) else item
        kind = kind_of(core)
        if kind == "bin" and before in ("bin", "op", "rel", "open", "punct"):
            kind = "ord"
        pair: tuple[Kind, Kind] = ("open", "close") if isinstance(core, Fenced) else (kind, kind)
        result.append(pair)
        before = pair[1]
    # Nor does a sign that ends the formula join anything, as in 0^+.
    if result and result[-1] == ("bin", "bin"):
        result[-1] = ("ord", "ord")
    return result

"""LaTeX mathematics read into a tree. Nothing is expanded, run or fetched."""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager

from ecomark.render.tex import symbols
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
    kind_of,
)

_TOKEN = re.compile(r"\\[a-zA-Z]+|\\.|.", re.DOTALL)
_DEEPEST = 40
_ENDS = frozenset(("", "}", "&", "\\\\", "\\right", "\\end"))
_IGNORED = frozenset(("\\limits", "\\nolimits", "\\nonumber", "\\notag", "\\middle", "\\hline"))
_FRACTIONS = {"\\frac": None, "\\dfrac": DISPLAY, "\\cfrac": DISPLAY, "\\tfrac": TEXT}
_STYLES = {
    "\\displaystyle": DISPLAY,
    "\\textstyle": TEXT,
    "\\scriptstyle": SCRIPT,
    "\\scriptscriptstyle": SCRIPTSCRIPT,
}
# These are dropped with their argument: pages are black and white, and formulas unnumbered.
_DROPPED = frozenset(("\\color", "\\textcolor", "\\label", "\\tag", "\\vphantom"))
_SILENT = _IGNORED | _DROPPED | symbols.ALPHABET_SWITCHES.keys()
_RULED = frozenset(("overline", "underline", "boxed", "phantom", "underbrace", "overbrace"))
_CLASSES: dict[str, Kind] = {
    "\\mathord": "ord",
    "\\mathop": "op",
    "\\mathbin": "bin",
    "\\mathrel": "rel",
}
_BIG = re.compile(r"\\(big|Big|bigg|Bigg)([lrm]?)")
_BIG_HEIGHTS = {"big": 1.15, "Big": 1.65, "bigg": 2.1, "Bigg": 2.6}
_BIG_KINDS: dict[str, Kind] = {"l": "open", "r": "close", "m": "rel", "": "ord"}
_ANGLES = {"<": "⟨", ">": "⟩"}
_BRACKETS = "()[]{}|‖⟨⟩⌊⌋⌈⌉/"
_TEXT_ESCAPES = {"\\,": "\u2009", "\\;": " ", "~": " ", "\\quad": "\u2003", "{": "", "}": ""}


def parse(source: str) -> list[Node]:
    """Raises `TexError` for anything unknown or unbalanced."""
    return _Parser(source).until("")


class _Parser:
    def __init__(self, source: str) -> None:
        self.tokens: list[str] = ["", *reversed(_TOKEN.findall(source))]
        self.alphabet: str | None = None
        self.depth = 0

    def peek(self) -> str:
        while self.tokens[-1].isspace():
            self.tokens.pop()
        return self.tokens[-1]

    def take(self) -> str:
        return self.tokens.pop() if self.peek() else ""

    def expect(self, wanted: str) -> None:
        found = self.take()
        if found != wanted:
            raise TexError(f"{found} is out of place" if found else f"{wanted} is missing")

    def until(self, end: str) -> list[Node]:
        items = self.row(end)
        self.expect(end)
        return items

    def row(self, end: str = "") -> list[Node]:
        items: list[Node] = []
        outer = self.alphabet
        while (token := self.peek()) not in _ENDS and token != end:
            if token in ("^", "_", "'"):
                items.append(self.scripts(items.pop() if items else Group([])))
            elif token == "\\over":
                self.take()
                items = [Fraction(Group(items), self.nested_row(end))]
            elif not self.skipped(token):
                items.append(self.atom())
        self.alphabet = outer
        return items

    def nested_row(self, end: str) -> Group:
        with self.deeper():
            return Group(self.row(end))

    @contextmanager
    def deeper(self) -> Iterator[None]:
        self.depth += 1
        if self.depth > _DEEPEST:
            raise TexError("it is nested too deeply")
        yield
        self.depth -= 1

    def skipped(self, token: str) -> bool:
        """Take the token if it draws nothing."""
        if token not in _SILENT:
            return False
        self.take()
        self.alphabet = symbols.ALPHABET_SWITCHES.get(token, self.alphabet)
        if token in _DROPPED:
            self.braced()
        return True

    def scripts(self, base: Node) -> Scripts:
        above: list[Node] = []
        below = None
        raised = False
        while (token := self.peek()) in ("^", "_", "'"):
            self.take()
            if (token == "^" and raised) or (token == "_" and below):
                raise TexError(f"two {token} in a row need braces")
            if token == "_":
                below = self.atom()
            else:
                above.append(self.atom() if token == "^" else Symbol("′"))
                raised = raised or token == "^"
        braced = isinstance(base, Ruled) and base.how.endswith("brace")
        return Scripts(base, below, Group(above) if above else None, stacked=braced)

    def atom(self) -> Node:
        token = self.take()
        if token in _ENDS or token in ("^", "_", "$", "\\"):
            raise TexError(f"{token} is out of place" if token else "it ends too soon")
        if token in symbols.SPACES:
            return Space(symbols.SPACES[token])
        if len(token) == 1 and token != "{":
            return Symbol(*symbols.CHARACTERS.get(token, (token, "ord")), self.alphabet)
        if token in symbols.COMMANDS:
            return Symbol(*symbols.COMMANDS[token], self.alphabet)
        with self.deeper():
            return Group(self.until("}")) if token == "{" else self.command(token)

    def command(self, name: str) -> Node:
        if name in _FRACTIONS:
            return Fraction(self.atom(), self.atom(), _FRACTIONS[name])
        if name in symbols.FUNCTIONS:
            return Words(name[1:], "op")
        if name in symbols.TEXT_ALPHABETS:
            return self.text(symbols.TEXT_ALPHABETS[name])
        if name in symbols.ALPHABETS:
            return self.in_alphabet(symbols.ALPHABETS[name])
        if name in symbols.ACCENTS:
            return Accent(symbols.ACCENTS[name], self.atom(), wide="wide" in name or "over" in name)
        if name[1:] in _RULED:
            return Ruled(name[1:], self.atom())
        if name in _STYLES:
            return Style(_STYLES[name])
        if name in _CLASSES:
            return Group([self.atom()], _CLASSES[name])
        if big := _BIG.fullmatch(name):
            return Bracket(self.bracket(), _BIG_HEIGHTS[big[1]], _BIG_KINDS[big[2]])
        return self.construct(name)

    def construct(self, name: str) -> Node:
        match name:
            case "\\left":
                return Fenced(self.bracket(), Group(self.until("\\right")), self.bracket())
            case "\\sqrt":
                degree = self.optional()
                return Root(self.atom(), degree)
            case "\\begin":
                return self.environment("".join(self.braced()))
            case "\\operatorname":
                if self.peek() == "*":
                    self.take()
                return Words(_spelt(self.braced()), "op")
            case "\\hspace":
                self.braced()
                return Space(1.0)
            case "\\substack":
                self.expect("{")
                return Grid(self.rows("}"), "matrix", "c")
            case "\\pmod":
                modulus = Group([Words("mod "), self.atom()])
                return Group([Space(0.5), Fenced("(", modulus, ")")])
            case "\\bmod" | "\\mod":
                return Words("mod", "bin")
            case "\\binom" | "\\dbinom" | "\\tbinom":
                return Fenced("(", Fraction(self.atom(), self.atom(), bar=False), ")")
            case "\\overset" | "\\stackrel":
                above = self.atom()
                return Scripts(_alone(self.atom()), above=above, stacked=True)
            case "\\underset":
                below = self.atom()
                return Scripts(_alone(self.atom()), below, stacked=True)
            case "\\xrightarrow":
                return Scripts(Symbol("⟶", "rel"), self.optional(), self.atom(), stacked=True)
            case "\\not":
                return self.negated()
        raise TexError(f"{name} is not a known command")

    def negated(self) -> Symbol:
        node = self.atom()
        if isinstance(node, Symbol):
            char = unicodedata.normalize("NFC", node.char + "\u0338")
            if len(char) == 1:
                return Symbol(char, "rel")
        raise TexError("\\not must come before a relation such as = or \\in")

    def optional(self) -> Node | None:
        if self.peek() != "[":
            return None
        self.take()
        return Group(self.until("]"))

    def in_alphabet(self, alphabet: str) -> Node:
        outer, self.alphabet = self.alphabet, alphabet
        node = self.atom()
        self.alphabet = outer
        return node

    def bracket(self) -> str:
        token = self.take()
        char = _ANGLES.get(token) or symbols.COMMANDS.get(token, (token,))[0]
        if char != "." and (not char or char not in _BRACKETS):
            raise TexError(f"{token or 'the end of the formula'} is not a bracket")
        return char.strip(".")

    def braced(self) -> list[str]:
        """The tokens of the next argument, spaces included."""
        if (first := self.take()) != "{":
            return [first]
        tokens: list[str] = []
        depth = 1
        while self.tokens[-1]:
            token = self.tokens.pop()
            depth += (token == "{") - (token == "}")
            if not depth:
                return tokens
            tokens.append(token)
        raise TexError("} is missing")

    def text(self, alphabet: str) -> Node:
        runs: list[list[str]] = [[]]
        for token in self.braced():
            if token == "$":
                runs.append([])
            else:
                runs[-1].append(token)
        if len(runs) == 1:
            return Words(_spelt(runs[0]), alphabet=alphabet)
        return Group(
            [
                Group(parse("".join(run))) if odd % 2 else Words(_spelt(run), alphabet=alphabet)
                for odd, run in enumerate(runs)
            ]
        )

    def environment(self, name: str) -> Node:
        if name.rstrip("*") not in symbols.ENVIRONMENTS:
            raise TexError(f"{name} is not a known environment")
        layout, columns, left, right = symbols.ENVIRONMENTS[name.rstrip("*")]
        if name == "array":
            columns = "".join(t for t in self.braced() if t in ("l", "c", "r")) or columns
        grid = Grid(self.rows("\\end"), layout, columns)
        if "".join(self.braced()) != name:
            raise TexError(f"\\end{{{name}}} is missing")
        return Fenced(left, grid, right) if left else grid

    def rows(self, end: str) -> list[list[Group]]:
        rows = [[Group(self.row())]]
        while (token := self.peek()) in ("&", "\\\\"):
            self.take()
            if token == "\\\\":
                # Rows are spaced to suit their contents, so a gap such as [4pt] is not needed.
                if self.tokens[-1] == "[":
                    self.optional()
                rows.append([])
            rows[-1].append(Group(self.row()))
        self.expect(end)
        return rows[:-1] if len(rows) > 1 and rows[-1] == [Group([])] else rows


def _alone(node: Node) -> Node:
    """A braced relation is still a relation under \\overset."""
    if isinstance(node, Group) and len(node.items) == 1:
        return Group(node.items, kind_of(node.items[0]))
    return node


def _spelt(tokens: list[str]) -> str:
    letters = []
    for token in tokens:
        if token in _TEXT_ESCAPES:
            letters.append(_TEXT_ESCAPES[token])
        elif token in symbols.COMMANDS:
            letters.append(symbols.COMMANDS[token][0])
        elif len(token) == 1 or token == "\\ ":
            letters.append(" " if token[-1].isspace() else token)
        else:
            raise TexError(f"{token} is not a known command in text")
    return "".join(letters).replace("--", "–").replace("'", "’")

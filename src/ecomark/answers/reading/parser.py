"""The grammar of whole answers: lists, statements and brackets, made of formulas."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from ecomark.answers.errors import TooLarge
from ecomark.answers.reading.cursor import check_nesting
from ecomark.answers.reading.formulas import FormulaParser
from ecomark.answers.reading.names import Vocabulary
from ecomark.answers.reading.normalise import normalised
from ecomark.answers.reading.tokens import Token, tokenise
from ecomark.answers.tree import BRACKETS, RELATIONS, Apply, Node, apply, depth, joined, op_of

_DEEPEST_TREE = 160
_TOO_DEEP = "The answer has too many operations inside one another."
# How tightly each joining word binds. Formulas bind tighter than all of them.
_BINDING = {
    ";": 1,
    ",": 2,
    "or": 3,
    "and": 4,
    **dict.fromkeys((*RELATIONS, "in", "notin"), 5),
    "union": 6,
    "without": 7,
    "intersection": 8,
}
_CLOSERS = (")", "]", "}")


class Parsed(NamedTuple):
    tree: Node
    # The places in the text that have a second ordinary reading.
    doubts: tuple[int, ...]


def read(text: str, vocabulary: Vocabulary) -> Node:
    """The usual reading of the text."""
    text = normalised(text)
    return parse(text, tokenise(text, vocabulary)).tree


def parse(text: str, tokens: Sequence[Token], flipped: Collection[int] = ()) -> Parsed:
    """The tree, taking the second reading at the doubtful places that are `flipped`."""
    check_nesting(tokens)
    parser = _Parser(text, tokens, flipped)
    try:
        tree = parser.phrase()
    except RecursionError:
        raise TooLarge(_TOO_DEEP) from None
    if parser.token.kind in _CLOSERS:
        raise parser.fault("This bracket closes nothing.")
    if parser.token.kind != "end":
        raise parser.unexpected()
    if len(tokens) > _DEEPEST_TREE / 2 and depth(tree) > _DEEPEST_TREE:
        raise TooLarge(_TOO_DEEP)
    return Parsed(tree, tuple(parser.doubts))


class _Parser(FormulaParser):
    def phrase(self, looser: int = 0) -> Node:
        """Everything up to a joining word that binds no more tightly than `looser`."""
        left = apply("not", self.phrase(_BINDING["and"])) if self.accept("not") else self.sum()
        while _BINDING.get(self.token.kind, 0) > looser:
            left = self._chain(left) if self.token.kind in RELATIONS else self._series(left)
        return left

    def _series(self, first: Node) -> Node:
        op, items = self.token.kind, [first]
        while self.accept(op):
            if op == "," and self.token.kind in ("and", "or"):
                word = self.take().kind
                return apply(word, joined(op, items), self.phrase(_BINDING[";"]))
            if op in (",", ";") and self.token.kind in (*_CLOSERS, "end", ";"):
                continue
            items.append(self.phrase(_BINDING[op]))
        return apply("not", apply("in", *items)) if op == "notin" else joined(op, items)

    def _chain(self, left: Node) -> Node:
        """`a < b < c`, as `a < b and b < c`."""
        links: list[Node] = []
        while self.token.kind in RELATIONS:
            op, right = self.take().kind, self.phrase(_BINDING["="])
            links.append(apply(op, left, right))
            left = right
        return joined("and", links)

    def bracket(self) -> Node:
        opening = self.take()
        outer_bars, self.open_bars = self.open_bars, 0
        inside = Apply(",") if self.token.kind in _CLOSERS else self.phrase()
        self.open_bars = outer_bars
        if self.token.kind == "end":
            raise self.fault("This bracket is never closed.", opening)
        if self.token.kind not in _CLOSERS:
            raise self.unexpected()
        pair = opening.kind + self.token.kind
        listed = isinstance(inside, Apply) and op_of(inside) in (",", ";")
        items = inside.args if isinstance(inside, Apply) and listed else (inside,)
        if pair not in BRACKETS or (pair in ("(]", "[)") and len(items) != 2):
            raise self.fault(f"This does not match the {opening.text!r} that it closes.")
        self.take()
        if op_of(inside) == ";" and pair == "[]":
            # Semicolons part rows, so that [1; 2] is a column.
            items = tuple(row if op_of(row) in (",", "[]") else apply("[]", row) for row in items)
        return inside if pair == "()" and not listed else Apply(pair, items)

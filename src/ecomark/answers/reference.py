"""A key, read once and ready to compare with."""

import re
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from ecomark.answers.comparing.arithmetic import Imprecise, Undefined
from ecomark.answers.comparing.evaluation import LARGEST_EXPONENT, constant
from ecomark.answers.comparing.rounding import infinite_sign
from ecomark.answers.errors import BadKey, ReadError, TooLarge, WrongShape
from ecomark.answers.logic import as_statement
from ecomark.answers.reading.names import FUNCTIONS, GREEK, Vocabulary, canonical, split_word
from ecomark.answers.reading.normalise import normalised
from ecomark.answers.readings import LIST_KINDS, STATEMENT_KINDS, VECTOR_KINDS, readings
from ecomark.answers.shapes import NOT_IN_FORMULAS, as_formula, as_matrix, as_point, as_set, in_rows
from ecomark.answers.structures import as_structure, is_structure
from ecomark.answers.tree import (
    COLLECTIONS,
    STATEMENTS,
    Apply,
    Node,
    Number,
    Symbol,
    args_of,
    names_in,
    op_of,
    ops_in,
    walk,
)
from ecomark.answers.verdict import Key, Kind

_MAY_EXPLODE = ("pow", "exp", "factorial", "binomial", "sinh", "cosh")
_ALWAYS_DEFINED = {"add", "neg", "mul", *STATEMENTS, *COLLECTIONS}
_WORDS_OF_THE_GRAMMAR = ("and", "or", "not", "in", "union", "oo", "inf", "infinity", "reals")
_WORDS = {*_WORDS_OF_THE_GRAMMAR, "true", "false", "none", *FUNCTIONS, *GREEK}
_STRUCTURED = re.compile(r" *[{\[][^|:]*[=<>\[{][^|:]*$")
# The variable of a condition that was given only as an interval.
ANY_VARIABLE = "x"


class Reference(NamedTuple):
    key: Key
    tree: Node
    vocabulary: Vocabulary
    # Whether the key is an interval that names no variable, so that any name will do.
    is_anonymous: bool = False
    # Whether it is a collection of statements or of lists, whose equals signs are not labels.
    is_structure: bool = False

    @property
    def grammar(self) -> Kind:
        """The kind that a response is read as."""
        has_statements = self.is_structure and not ops_in(self.tree).isdisjoint(STATEMENTS)
        return "condition" if has_statements else self.key.kind

    def shaped(self, tree: Node) -> Node:
        """An answer's tree in the form that this reference has."""
        if self.is_structure:
            return as_structure(tree, self.tree, self.key)
        if self.key.kind == "matrix":
            return as_matrix(in_rows(tree, self.tree))
        if self.key.kind not in STATEMENT_KINDS:
            members = args_of(self.tree if args_of(self.tree) else tree)
            return _shaped(tree, self.key, None, "()" in map(op_of, members))
        names = names_in(self.tree) or self.vocabulary.symbols
        if len(names) > 1:
            # `(a, ∞)` for `x > a` is about the one symbol that it leaves out.
            names -= names_in(tree)
        subject = Symbol(*names) if len(names) == 1 else None
        return as_statement(tree, subject, self.key)


def _shaped(tree: Node, key: Key, subject: Node | None, of_points: bool) -> Node:
    if key.kind in STATEMENT_KINDS:
        return as_statement(tree, subject, key)
    if key.kind == "set":
        return as_set(tree, of_points)
    if key.kind == "matrix":
        return as_matrix(tree)
    return as_point(tree) if key.kind in VECTOR_KINDS else as_formula(tree)


@lru_cache(maxsize=8192)
def reference_for(key: Key) -> Reference:
    try:
        return _read(key)
    except (ReadError, WrongShape) as error:
        raise BadKey(f"The expected answer '{key.expected[:60]}' cannot be used. {error}") from None


def key_vocabulary(key: Key) -> Vocabulary:
    declared = frozenset((*key.symbols, *key.positive, *key.integers))
    return Vocabulary(declared | _long_names(key.expected, declared), guess=True)


def _read(key: Key) -> Reference:
    known = key_vocabulary(key)
    if key.kind in ("set", "point") and _STRUCTURED.match(key.expected):
        tree = _tree(replace(key, kind="condition"), known)
        if is_structure(tree) and (key.kind == "set" or op_of(args_of(tree)[0]) != "[]"):
            check_size(tree)
            vocabulary = Vocabulary(known.symbols | names_in(tree))
            return Reference(key, as_structure(tree, tree, key), vocabulary, is_structure=True)
    tree = _tree(key, known)
    if isinstance(tree, Number) and key.kind == "number":
        return Reference(key, tree, Vocabulary(known.symbols))
    if key.kind == "set" and op_of(tree) in ("union", "(]", "[)", "<", "<=", ">", ">="):
        return _read(replace(key, kind="condition"))
    if key.kind == "set" and len(set(re.findall(r"\b([A-Za-z]) *=", key.expected))) > 1:
        return _read(replace(key, kind="equation"))
    check_size(tree)
    anonymous = key.kind in STATEMENT_KINDS and op_of(tree) in COLLECTIONS and not names_in(tree)
    subject = Symbol(min(known.symbols) if len(known.symbols) == 1 else ANY_VARIABLE)
    tree = _shaped(tree, key, subject, any(op_of(item) == "()" for item in args_of(tree)))
    _check_defined(tree)
    vocabulary = Vocabulary(known.symbols | names_in(tree))
    return Reference(key, tree, vocabulary, anonymous and not known.symbols)


def _tree(key: Key, known: Vocabulary) -> Node:
    text = normalised(key.expected)
    ways = readings(text, key.kind, known)
    first = next(ways)
    # `[1 -2; 3 -4]` could be a column of differences, but never is.
    spaced = key.kind in LIST_KINDS and "," not in text and not re.search(r" [-+] |\*", text)
    return (next(ways, first) if spaced else first).tree()


def _long_names(expected: str, declared: frozenset[str]) -> frozenset[str]:
    """Undeclared names of several letters, such as Vmax in `Vmax*S/(Km + S)`.

    An author who writes `*` has no reason to run letters together, but one who writes `rK/4` has.
    """
    if not re.search("[A-Za-z]{2}", expected):
        return frozenset()
    words = set(re.findall(r"(?<![\w\\{])[A-Za-z]{2,}(?:_?\d+|_[A-Za-z]+)?(?![\w(])", expected))
    letters = declared | set(re.findall(r"\b[A-Za-z]\b", expected))
    explicit = re.search(r"[\w)] ?\* ?[\w(]", expected) and not re.search(
        r"\d[a-df-zA-Z(]", expected
    )
    names = set()
    for word in words - _WORDS:
        pieces = split_word(word, Vocabulary(letters, guess=True))
        unknown = sum(piece.kind == "unknown" for piece in pieces)
        if len(pieces) > 1 and unknown and (explicit or unknown >= 4):
            names.add(canonical(word))
    return frozenset(names)


def check_size(tree: Node) -> None:
    """Refuse towers of powers and the like, before any comparison starts on them."""
    if ops_in(tree).isdisjoint(_MAY_EXPLODE):
        return
    for node in walk(tree):
        if op_of(node) in ("mul", "div") and not ops_in(node).isdisjoint(_MAY_EXPLODE):
            _size_of(node)
        elif isinstance(node, Apply) and node.op in _MAY_EXPLODE:
            _size_of(node)
            if node.op == "pow" and names_in(node) and _size_of(node.args[1]) > LARGEST_EXPONENT:
                raise TooLarge(f"The answer has an exponent above {LARGEST_EXPONENT:,}.")


def _is_constant(node: Node) -> bool:
    return not names_in(node) and ops_in(node).isdisjoint(NOT_IN_FORMULAS)


def _size_of(node: Node) -> float:
    try:
        return float(min(abs(constant(node)), 10**100)) if _is_constant(node) else 0
    except (Undefined, Imprecise):
        return 0


def _is_plainly_defined(node: Node) -> bool:
    if not isinstance(node, Apply) or node.op in _ALWAYS_DEFINED:
        return True
    last = node.args[-1] if node.op in ("div", "log", "sqrt") else None
    is_safe = isinstance(last, Number) and last.value > 0
    return is_safe and (node.op == "div" or len(node.args) == 1)


def _check_defined(tree: Node) -> None:
    if not args_of(tree) or all(map(_is_plainly_defined, walk(tree))):
        return
    if not _is_constant(tree):
        for arg in args_of(tree):
            _check_defined(arg)
    elif not infinite_sign(tree):
        try:
            constant(tree)
        except Undefined:
            raise WrongShape("It has no value.") from None
        except Imprecise:
            return

"""Cutting normalised text into numbers, names and signs."""

import re
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from ecomark.answers.errors import ReadError, TooLarge
from ecomark.answers.reading.names import Piece, Vocabulary, split_word
from ecomark.answers.tree import Number

_LARGEST_EXPONENT = 5000
_LETTERS_OF_A_WORD = 3
_LONGEST_RUN = 200

_SIGNS = {
    **{sign: sign for sign in "+-*/^()[]{}|,;=<>!±∓°%_⊤"},
    **{sign: sign for sign in ("<=", ">=", "!=")},
    "**": "^",
    "==": "=",
    "≈": "=",
    "=<": "<=",
    "=>": ">=",
    "<>": "!=",
    "/=": "!=",
    "=/=": "!=",
    "+/-": "±",
    "-/+": "∓",
    "\n": ";",
    "&": "and",
    "&&": "and",
    "∧": "and",
    "∨": "or",
    "¬": "not",
    "∈": "in",
    "∉": "notin",
    "∪": "union",
    "∩": "intersection",
    "\\": "without",
}
# Whole numbers, signs and letters that are not the start of anything longer need no search.
_PLAINLY = re.compile(r"([0-9]++)(?![.eE%]| %)|[()\[\]{},;^]|[-+](?!/)|\*(?!\*)|/(?!=)")
_LONE_LETTER = re.compile(r"[A-Za-z](?![\w.])")
_COMMANDS = {
    "cdot": "*",
    "times": "*",
    "div": "/",
    "pm": "±",
    "mp": "∓",
    "lt": "<",
    "gt": ">",
    **dict.fromkeys(("le", "leq", "leqslant"), "<="),
    **dict.fromkeys(("ge", "geq", "geqslant"), ">="),
    **dict.fromkeys(("frac", "dfrac", "tfrac", "cfrac"), "frac"),
    **dict.fromkeys(("binom", "dbinom", "tbinom"), "binom"),
    "ne": "!=",
    "neq": "!=",
    "land": "and",
    "wedge": "and",
    "lor": "or",
    "vee": "or",
    "neg": "not",
    "lnot": "not",
    "in": "in",
    "notin": "notin",
    "cup": "union",
    "cap": "intersection",
    "setminus": "without",
    "backslash": "without",
}
_KEYWORDS = {word: word for word in ("and", "or", "not", "in", "union")} | {"but": "and"}
_CONSTANT_WORDS = {
    **dict.fromkeys(("oo", "inf", "infty", "infinity", "∞"), "infinity"),
    **dict.fromkeys(("emptyset", "varnothing", "∅", "ø"), "{}"),
    **{word: word for word in ("true", "false", "reals")},
}
# As SymPy prints them, for keys and answers that were pasted from it.
_CONSTRUCTORS = {
    "Eq": "=",
    "Ne": "!=",
    "And": "and",
    "Or": "or",
    "Union": "union",
    "Rational": "div",
    "Interval": "[]",
    "Interval.open": "()",
    "Interval.Lopen": "(]",
    "Interval.Ropen": "[)",
    "FiniteSet": "{}",
}
_CONSTRUCTOR = re.compile(rf"(?<![\w)] )(?:{'|'.join(map(re.escape, _CONSTRUCTORS))})(?=\(.*,)")
_RADICALS = {"√": "sqrt", "∛": "cbrt"}

_PLAIN_NUMBER = r"(?:[0-9]+\.[0-9]+|\.[0-9]+|[0-9]+(?:\.(?![.\w(])|\.(?=[eE][-+]?[0-9]))?)"
_NUMBER = re.compile(rf"({_PLAIN_NUMBER})(?:([eE])([-+]?[0-9]+)(?!\.[0-9]))?( ?%)?")
_WORD = re.compile(r"[^\W\d_](?:_\{[^{}]*\}|_\(\w+\)|\w)*(?:\.[0-9])?")
_COMMAND = re.compile(r"\\([a-zA-Z]+)")
_SIGN = re.compile("|".join(map(re.escape, sorted(_SIGNS, key=len, reverse=True))))
_PRODUCT_DOT = re.compile(r"(?<=[\w)])\.(?=[^\W\d_]|\()")
_LOG_BASE = re.compile(r"log(2|10)(?=\(| [a-z])", re.I)


class Token(NamedTuple):
    # number, symbol, unknown, function, constant, end, or the sign itself
    kind: str
    text: str
    position: int
    # Whether a space comes before it.
    spaced: bool = False


def tokenise(text: str, vocabulary: Vocabulary) -> list[Token]:
    tokens: list[Token] = []
    position, spaced = 0, False
    while position < len(text):
        if text[position] == " ":
            position, spaced = position + 1, True
            continue
        if found := _PLAINLY.match(text, position):
            kind = "number" if found[1] else found[0]
            tokens.append(Token(kind, found[0], position, spaced))
            position, spaced = found.end(), False
            continue
        if text[position] in vocabulary.symbols and _LONE_LETTER.match(text, position):
            tokens.append(Token("symbol", text[position], position, spaced))
            position, spaced = position + 1, False
            continue
        for kind, name, length in _next(text, position, vocabulary):
            if kind:
                tokens.append(Token(kind, name, position, spaced))
                spaced = False
            position += length
    return _with_times_signs([*tokens, Token("end", "", len(text))], vocabulary)


@lru_cache(maxsize=4096)
def number_from(text: str) -> Number:
    found = _NUMBER.fullmatch(text)
    assert found is not None
    digits, _, exponent, per_cent = found.groups()
    power = int(exponent or 0) - (2 if per_cent else 0)
    if abs(power) > _LARGEST_EXPONENT:
        raise TooLarge("The power of ten is too large to work with.")
    units, _, decimals = digits.partition(".")
    if not (decimals or exponent or per_cent):
        return Number(Fraction(int(units)), units)
    place = Fraction(10) ** (power - len(decimals))
    return Number(int(units + decimals) * place, text, place)


def _next(text: str, position: int, vocabulary: Vocabulary) -> Iterator[Piece]:
    char = text[position]
    if found := _NUMBER.match(text, position):
        # Where E is a symbol, `2E-1` is a formula.
        typed = found[1] if found[2] in vocabulary.symbols else found[0]
        yield Piece("number", typed, len(typed))
    elif char in _CONSTANT_WORDS:
        yield Piece("constant", _CONSTANT_WORDS[char], 1)
    elif char.isalpha():
        yield from _names(text, position, vocabulary)
    elif found := _COMMAND.match(text, position):
        yield _command(found, vocabulary)
    elif _PRODUCT_DOT.match(text, position):
        yield Piece("*", char, 1)
    elif char in _RADICALS:
        yield Piece("function", _RADICALS[char], 1)
    elif found := _SIGN.match(text, position):
        yield Piece(_SIGNS[found[0]], found[0], len(found[0]))
    else:
        raise ReadError(f"The character {char!r} has no meaning here.", text, position)


def _command(found: re.Match[str], vocabulary: Vocabulary) -> Piece:
    name = found[1]
    if name in _COMMANDS:
        return Piece(_COMMANDS[name], found[0], len(found[0]))
    if name in _CONSTANT_WORDS or split_word(name, Vocabulary())[0].length > 1:
        # The backslash is dropped, and the name after it is read like any other.
        return Piece("", "", 1)
    raise ReadError(f"The LaTeX command \\{name} is not known.", found.string, found.start())


def _names(text: str, position: int, vocabulary: Vocabulary) -> Iterator[Piece]:
    if found := _CONSTRUCTOR.match(text, position):
        yield Piece("function", _CONSTRUCTORS[found[0]], len(found[0]))
        return
    if found := _LOG_BASE.match(text, position):
        yield from (Piece("function", "log", 3), Piece("_", "_", 0))
        yield Piece("number", found[1], len(found[1]))
        return
    found = _WORD.match(text, position)
    word = found[0] if found else text[position]
    if len(word) > _LONGEST_RUN:
        raise TooLarge(f"The answer has more than {_LONGEST_RUN} letters and digits in one word.")
    pieces = split_word(word, vocabulary)
    unknown = sum(piece.kind == "unknown" for piece in pieces)
    lower = word.lower()
    spelt_by_symbols = all(piece.kind == "symbol" for piece in pieces)
    if lower in _KEYWORDS and (not spelt_by_symbols or _stands_apart(text, position, word)):
        yield Piece(_KEYWORDS[lower], word, len(word))
    elif lower in _CONSTANT_WORDS and not spelt_by_symbols:
        yield Piece("constant", _CONSTANT_WORDS[lower], len(word))
    elif unknown >= _LETTERS_OF_A_WORD and len(word) > _LETTERS_OF_A_WORD and not vocabulary.guess:
        raise ReadError(f"'{word[:30]}' is not a known function or symbol.", text, position)
    else:
        yield from pieces


def _stands_apart(text: str, position: int, word: str) -> bool:
    """Whether a word lies between two operands, as the `and` of `a > n and d > 1` does."""
    before, after = text[:position], text[position + len(word) :]
    return bool(re.search(r"[\w)\]}|] +$", before) and re.match(r" +(?:[\w(\[{|\\]|-\S)", after))


def _with_times_signs(tokens: list[Token], vocabulary: Vocabulary) -> list[Token]:
    """The x of `1.2 x 10^3` is a multiplication sign, unless it could be the question's x."""
    for index, token in enumerate(tokens[1:-1], 1):
        if token.text in ("x", "X") and tokens[index - 1].kind in ("number", ")"):
            after = tokens[index + 1]
            power_of_ten = after.text == "10" and tokens[index + 2].kind == "^"
            stray = token.kind == "unknown" and not vocabulary.guess
            if after.kind == "number" and (stray or (power_of_ten and token.kind == "unknown")):
                tokens[index] = token._replace(kind="*")
    return tokens

"""Splitting a run of letters, such as `rNsinθ`, into the names it is made of."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho "
    "sigma tau upsilon phi chi psi omega "
    "Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
)
GREEK = dict(zip(_GREEK_NAMES.split(), "αβγδεζηθικλμνξοπρστυφχψωΓΔΘΛΞΠΣΦΨΩ", strict=True))
_SPELT = {letter: name for name, letter in GREEK.items()} | {"lamda": "lambda"}

_CIRCULAR = ("sin", "cos", "tan", "sec", "csc", "cot")
TRIGONOMETRIC = (*_CIRCULAR, *(f"{name}h" for name in _CIRCULAR))
_OTHERS = ("exp", "log", "sqrt", "cbrt", "abs", "sign", "floor", "ceiling", "factorial")
# Every spelling of a function, and the function that it means.
FUNCTIONS = {
    **{name: name for name in (*TRIGONOMETRIC, *_OTHERS, "binomial", "min", "max", "root")},
    **{start + name: f"a{name}" for name in TRIGONOMETRIC for start in ("a", "arc")},
    **{f"ar{name}h": f"a{name}h" for name in _CIRCULAR},
    "ln": "log",
    "lg": "log10",
    "cosec": "csc",
    "cotan": "cot",
    "cosech": "csch",
    "arccosec": "acsc",
    "sgn": "sign",
    "ceil": "ceiling",
    "binom": "binomial",
    "nCr": "binomial",
    "pow": "pow",
    "Re": "re",
    "Im": "im",
    "conj": "conjugate",
    "conjugate": "conjugate",
    "arg": "arg",
}
_CONSTANTS = {"pi": "pi", "Pi": "pi", "PI": "pi", "π": "pi", "e": "e", "i": "i"}
_LONGEST_WORD = 10
_SUBSCRIPT = re.compile(r"_(?:\{\s*\\?([\w ,+-]+?)\s*\}|\((\w+)\)|([0-9]+|[^\W\d_]+))")
_DIGITS = re.compile(r"[0-9]+(?![0-9]*\.[0-9])")


class Piece(NamedTuple):
    kind: str  # symbol, unknown, function or constant
    name: str
    length: int


class Vocabulary(NamedTuple):
    """The question's symbols. With `guess`, any other letter is a symbol as well."""

    symbols: frozenset[str] = frozenset()
    guess: bool = False


def canonical(name: str) -> str:
    """One spelling for each symbol: `N0`, `N_{0}` and `N_0` are all `N_0`."""
    found = re.fullmatch(r"\\?([^\W\d_]+)(?:_?\{?(\w+)\}?)?", name.strip())
    if not found:
        return name
    base = _SPELT.get(found[1], found[1])
    return f"{base}_{found[2]}" if found[2] else base


@lru_cache(maxsize=4096)
def split_word(word: str, vocabulary: Vocabulary) -> tuple[Piece, ...]:
    """The names at the start of `word`, up to its first digit that is no subscript.

    The split with the fewest unknown letters wins, and then the one with the longest names first.
    """
    best: dict[int, tuple[float, tuple[Piece, ...]]] = {}
    for start in range(len(word), -1, -1):
        if not word[start : start + 1].isalpha():
            best[start] = (0, ())
            continue
        splits = []
        for piece in sorted(_pieces(word[start:], vocabulary), key=lambda p: -p.length):
            cost, rest = best[start + piece.length]
            splits.append((cost + _cost(piece, word, start, vocabulary), (piece, *rest)))
        best[start] = min(splits, key=lambda split: split[0])
    return best[0][1]


def _cost(piece: Piece, word: str, start: int, vocabulary: Vocabulary) -> float:
    if piece.kind == "unknown":
        return 1
    typed, rest = word[start : start + piece.length], word[start + piece.length :]
    if rest.startswith("_") and piece.name != "log":
        return 2
    # Where `a` is a parameter, `asin(x)` is a times sin(x).
    # In a key, though, only `Acos(x)` is a product.
    if piece.kind == "function" and typed[1:] in TRIGONOMETRIC:
        if vocabulary.guess:
            return 1.5 * (typed[0] == "A")
        return 0.5 * (typed[0] in vocabulary.symbols)
    # Likewise `Re` may be R times e, and `lg` may be l times g.
    rare = piece.kind == "function" and piece.name in ("re", "im", "log10", "arg", "pow")
    return 0.5 if rare and typed[0] in vocabulary.symbols else 0


def _pieces(text: str, vocabulary: Vocabulary) -> Iterator[Piece]:
    """Every name that `text` could start with, those of the question first."""
    for spelling, name in _spellings(vocabulary.symbols).get(text[0], ()):
        if text.startswith(spelling) and not _cuts_subscript(text, spelling, vocabulary):
            yield Piece("symbol", name, len(spelling))
    for length in range(min(len(text), _LONGEST_WORD), 0, -1):
        start = text[:length]
        function = FUNCTIONS.get(start) or (length > 1 and FUNCTIONS.get(start.lower()))
        if function:
            yield Piece("function", function, length)
        elif start in _CONSTANTS:
            yield Piece("constant", _CONSTANTS[start], length)
        if start.isalpha() and (length == 1 or start in GREEK or start in _SPELT):
            yield _unknown(text, length, vocabulary.guess)


def _cuts_subscript(text: str, spelling: str, vocabulary: Vocabulary) -> bool:
    """Whether digits follow that belong to the name, as they do if `a_1` is tried on `a_12`."""
    digit_follows = _DIGITS.match(text, len(spelling)) is not None
    return digit_follows and (spelling[-1].isdigit() or vocabulary.guess)


def _unknown(text: str, length: int, guess: bool) -> Piece:
    name = _SPELT.get(text[:length], text[:length])
    if found := _SUBSCRIPT.match(text, length):
        if found[3] and found[3][0] in "tn" and len(found[3]) == 2 and not guess:
            # `N_tP_t` is two names.
            return Piece("unknown", f"{name}_{found[3][0]}", length + 2)
        index = re.sub("[ ,]", "", found[1] or found[2] or found[3])
        return Piece("unknown", f"{name}_{_SPELT.get(index, index)}", found.end())
    if guess and (found := _DIGITS.match(text, length)):
        return Piece("unknown", f"{name}_{found[0]}", found.end())
    return Piece("unknown", name, length)


@lru_cache(maxsize=1024)
def _spellings(symbols: frozenset[str]) -> dict[str, list[tuple[str, str]]]:
    """The ways to type each symbol, by their first letter."""
    table: dict[str, list[tuple[str, str]]] = {}
    # A name as declared comes before another's variant: `ab` is itself before it is `a_b`.
    for name in filter(None, symbols):
        table.setdefault(name[0], []).append((name, name))
    for name in sorted(filter(None, symbols), key=lambda name: ("_" in name, name)):
        base, _, index = canonical(name).partition("_")
        if not index and base not in GREEK and len(base) > 1:
            base, index = base[0], base[1:]
        forms = ("_{}", "_{{{}}}", "_({})", "{}") if index else ("",)
        endings = [form.format(typed) for form in forms for typed in _ways(index)]
        for spelling in (start + end for start in _ways(base) for end in endings):
            table.setdefault(spelling[:1], []).append((spelling, name))
    return table


def _ways(name: str) -> list[str]:
    return [name, *(other for other, meant in _SPELT.items() if meant == name)]

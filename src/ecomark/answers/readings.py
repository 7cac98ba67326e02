"""The ordinary ways to read a response, given the kind of answer that was asked for."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from ecomark.answers.errors import ReadError
from ecomark.answers.reading.cursor import check_nesting
from ecomark.answers.reading.english import EVERYTHING, NOTHING, rewritten_by, rules
from ecomark.answers.reading.names import Vocabulary, canonical
from ecomark.answers.reading.parser import parse
from ecomark.answers.reading.phrasing import (
    without_first_labels,
    without_item_labels,
    without_prose,
    without_stars,
)
from ecomark.answers.reading.separators import (
    other_number_styles,
    with_commas,
    without_spaced_thousands,
)
from ecomark.answers.reading.tokens import Token, tokenise
from ecomark.answers.tree import Node
from ecomark.answers.verdict import Kind

STATEMENT_KINDS = ("equation", "condition")
VECTOR_KINDS = ("point", "vector-up-to-scale")
LIST_KINDS = ("set", "matrix", *VECTOR_KINDS)

_MOST_DOUBTS = 6
_IN_CONDITIONS = rules(
    (r"^\{ *\\?\w+ *(?:(?:∈|\\in|in) *(?:R|reals) *)?(?::|\|)(.*)\}$", r"\1"),
    (r"(?<=[)\]}]) *[Uu] *(?=[(\[\]{])", " ∪ "),
    (r"(^|∈ *|\\in *| in +|∪ *)\]([^\[\]]*[\[\]])", r"\1(\2"),
    (r"([,;][^\[\]]*)\[(?= *(?:$|∪))", r"\1)"),
    (r"(^|∈|\\in| in) *(?:R|reals) *(?:\\ |\\setminus|\\|-)? *(?=[{(\[])", r"\1 reals \\ "),
    (r"(∈|\\in| in) *R\b", r"\1 reals"),
    (r"^([^|]*[<>=][^|]*)\|\|(?=[^|]*[<>=][^|]*(?:$|\|\|))", r"\1 or "),
    (r"([<>=][^|<>=]*\)) \| (?=\([^|]*[<>=])", r"\1 or "),
)
_IN_LISTS = rules(
    (r"^(?:[Mm]atrix|(?:np\.)?array)(?=\()", ""),
    (r" \([x*] ?[2-9]\)", ""),
    (r"^<(.*)>$", r"(\1)"),
    (r"(?<=\}) *[Uu] *(?=\{)", " ∪ "),
    (r"(?<=[\[(,]) *\n|\n *(?=[\])])", " "),
    (r"(?<=[\])]) *\n *(?=[\[(])", ", "),
)
_LIMITS = rules(
    (r",? as [a-z] *(?:→|->|\\to|tends to) *(?:∞|\\?inf\w*|oo)$", ""),
    (r"(?:→|->|\\to\b|\\rightarrow|\btends to)", ":="),
    (r"^:= *", ""),
)
_CONSERVED = re.compile(r" *= *(?:a )?const(?:ant)?$")
_RATIO = re.compile(r"(?<![^ =])([\d.]+) ?: ?([\d.]+)$")
# The `det(A - λI) =` of `det(A - λI) = λ^2 - 1 = 0`.
_NAMED_POLYNOMIAL = re.compile(r"^(?:\\?det ?\([^=]*\)|\|[A-Z] ?-[^=]*I\|) *=(?=[^=]+= *0$)")
_PLAIN = re.compile(r"-?[0-9]+(?:\.[0-9]+)?(?:/[0-9]+)?")
_TRANSPOSED = re.compile(r"(?<=[)\]]) ?(?:\^[({]? ?(?:T|\\top) ?[)}]?|')$")
_NAME_OF_A_POINT = re.compile(r"(?<![^ ,;{])([A-Z])(?=\([^()]*,)")
# `R0 = βN/γ > 1`, and `f(x) = 3x` for a curve.
_NAMED_SIDE = re.compile(r"([A-Za-z](?:_?\{?\d\}?)?)(\(x\))? *=(?![=<>])")
_EQUAL_ENTRIES = re.compile(r"(?:[^\W\d]\w*\*? *= *){2,}([^=,;( ][^=,; ]*)")
_ORIGIN = re.compile(r"(?:the )?origin", re.I)
_SHORT_INVERSE = re.compile(r"(?<![A-Za-z])a(?=sin|cos|tan|sec|csc|cot)")


class Reading(NamedTuple):
    text: str
    tokens: list[Token]
    # The labels of a list's members, as typed.
    labels: tuple[str, ...] = ()

    def tree(self) -> Node:
        return parse(self.text, self.tokens).tree

    def other_trees(self) -> Iterator[Node]:
        """What the student may have meant where brackets were left out."""
        doubts = parse(self.text, self.tokens).doubts
        singly = [(doubt,) for doubt in doubts[:_MOST_DOUBTS]]
        for flipped in singly + [doubts] * (len(doubts) > 1):
            with suppress(ReadError):
                yield parse(self.text, self.tokens, flipped).tree


def readings(text: str, kind: Kind, vocabulary: Vocabulary) -> Iterator[Reading]:
    """The readings of normalised text, the likeliest first. An answer is right if any is."""
    if kind == "number" and _PLAIN.fullmatch(text):
        yield Reading(text, tokenise(text, vocabulary))
        return
    labels: list[str] = []
    if kind in ("set", *STATEMENT_KINDS) and NOTHING.fullmatch(text):
        text = "{}"
    elif kind == "condition" and EVERYTHING.fullmatch(text):
        text = "reals"
    else:
        text, labels = _bare(text, kind, vocabulary)
    for style in (*_styles(text, kind), *_other_spellings(text, kind, vocabulary)):
        tokens = tokenise(style, vocabulary)
        yield Reading(style, tokens, tuple(labels))
        if kind in LIST_KINDS:
            check_nesting(tokens)
            parted = with_commas(tokens, numbers_only=kind == "set")
            if len(parted) > len(tokens):
                yield Reading(style, parted, tuple(labels))


def _bare(text: str, kind: Kind, vocabulary: Vocabulary) -> tuple[str, list[str]]:
    if not vocabulary.guess:
        text = without_prose(text, vocabulary)
    if kind in STATEMENT_KINDS:
        return rewritten_by(without_stars(_NAMED_POLYNOMIAL.sub("", text)), _IN_CONDITIONS), []
    if ">" in text or "→" in text or "to" in text:
        text = rewritten_by(text, _LIMITS)
    if kind not in LIST_KINDS:
        text = _CONSERVED.sub("", text) if "constant" in kind else text
        text = _RATIO.sub(r"\1/\2", text) if ":" in text else text
        return without_spaced_thousands(without_first_labels(text)), []
    if kind == "matrix":
        return rewritten_by(_TRANSPOSED.sub("⊤", without_first_labels(text)), _IN_LISTS), []
    if kind == "point" and (found := _EQUAL_ENTRIES.fullmatch(text)):
        return ", ".join([found[1]] * text.count("=")), []
    text, labels = without_item_labels(_ORIGIN.sub("(0, 0)", text))
    text = _NAME_OF_A_POINT.sub(lambda name: name[0] * (name[0] in vocabulary.symbols), text)
    text = rewritten_by(_TRANSPOSED.sub("", text), _IN_LISTS)
    return text.replace(":", ",") if kind in VECTOR_KINDS else text, labels


def _styles(text: str, kind: Kind) -> list[str]:
    """The text as it stands, and with its commas, powers of ten and degrees read another way."""
    others = other_number_styles(text) if "," in text else []
    if kind in LIST_KINDS:
        # In a list, semicolons show that commas belong to the numbers.
        bracketed = re.search(r"[)\]] *;", text)
        if others and ";" in text and kind != "matrix" and not bracketed:
            return others
        parted_otherwise = re.search(r";|, |\band\b|\bor\b", text)
        return [text, *others] if parted_otherwise or text.count(",") == 1 else [text]
    if kind == "condition" and (found := re.fullmatch(r"(\w+) *= *([(\[][^=]*[,;].*)", text)):
        return [f"{found[1]} ∈ {found[2]}"]
    styles = [text, *others] if kind == "condition" or "(" in text else [*others, text]
    if re.search(r"(?<![\d.])\d+e[-+]\d", text):
        styles.append(re.sub(r"(?<=\d)e(?=[-+]\d)", " e", text))
    if kind == "number" and text.endswith("°"):
        styles.append(text[:-1])
    if kind == "equation" and (found := re.match(r"([^\W\d]\w*)\([tx]\) *=", text)):
        styles.append(f"{found[1]} ={text[found.end() :]}")
    return styles


def _other_spellings(text: str, kind: Kind, vocabulary: Vocabulary) -> Iterator[str]:
    if "+-" in text and kind in ("set", "equation"):
        yield text.replace("+-", "±")
    name = _NAMED_SIDE.match(text) if kind in STATEMENT_KINDS else None
    if name and not vocabulary.guess and canonical(name[1]) not in vocabulary.symbols:
        rest = text[name.end() :]
        if kind == "condition" and re.search("[<>]", rest):
            yield rest
        elif name[2] and "y" in vocabulary.symbols and "y" not in rest:
            yield f"y = {rest}"
    if "(0)" in text and any(name.endswith("_0") for name in vocabulary.symbols):
        yield text.replace("(0)", "_0 ")
    if "a" in vocabulary.symbols and _SHORT_INVERSE.search(text):
        yield _SHORT_INVERSE.sub("arc", text)

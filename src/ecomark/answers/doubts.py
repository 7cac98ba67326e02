"""Answers that a person should see: right under one ordinary reading, and wrong under another."""

import re
from collections.abc import Iterator
from itertools import permutations

from ecomark.answers.reading.names import canonical
from ecomark.answers.readings import Reading
from ecomark.answers.reference import Reference
from ecomark.answers.tree import Apply, Node, Symbol, args_of, names_in, op_of, substituted

_MOST_LABELS = 4
_WRAPPED = re.compile(r"\{[^{}]*\}|\[+[^\[\]]*\]+")
_LIST_OF_VALUES = re.compile(r"(?:^|[{,(] *)\[ *(?![ \]]|\([^()]*,)[^\]]*\]+ *(?:$|[,})])")
_PLAIN_LABEL = re.compile(r"([^\W\d]\w*) *=")
_TRUISM = re.compile(r"(.+?) *= *\1")
_CALL = re.compile(r"(?<![A-Za-z\\])([fgh])(\((?:[^()]|\([^()]*\))*\))")
_PROVISO = re.compile(r",? \(?(?:for|if|when|where|provided|as long as) ")
_THRESHOLD = re.compile(r"([^\W\d][\w{}]*)\*? *[<>]=?([^<>=]+)")
_MULTIPLIER = re.compile(r" ?(?:thousand|million)s?\b")
_NEXT_RESULT = re.compile(r"(?:[,;]| and| so) +(?=[^\W\d][\w*']*(?:\(\w\))? *=)")


def doubt_about_form(reference: Reference, text: str, answer: Node | None) -> str:
    """Why an answer with the right value may yet be another kind of thing than was asked for."""
    key = reference.key
    if key.kind == "matrix" and re.match(r"\{ *[^{ ]", text) and key.expected[0] != "{":
        return "The entries are right, but braces make a set, not a matrix."
    if key.kind == "set" and _LIST_OF_VALUES.search(text) and not _has_lists(reference):
        return "The members are right, but square brackets make a list or an interval, not a set."
    if key.kind == "set" and text[0] == "{" and not reference.is_structure:
        names = set(_PLAIN_LABEL.findall(text))
        if len(names) > 1 and all(len(name) == 1 for name in names):
            return "The values are right, but this is a set of equations in different symbols."
    is_single = key.kind in ("number", "expression", "equation") and "," not in text
    if is_single and _WRAPPED.fullmatch(text) and not _WRAPPED.fullmatch(key.expected):
        return "What is inside is right, but these brackets make a set or a list of it."
    if key.kind in ("number", "expression") and "=" in text and answer is not None:
        label = _PLAIN_LABEL.match(text)
        if _TRUISM.fullmatch(text) or (label and canonical(label[1]) in names_in(answer)):
            return "One side is right, but this is an equation rather than a value."
    if _calls(key.expected, key.symbols + key.positive) - _calls(text, ()):
        return "This is right if a letter before a bracket is a factor, but not if a function."
    return ""


def _has_lists(reference: Reference) -> bool:
    return "[" in reference.key.expected or "()" in map(op_of, args_of(reference.tree))


def _calls(text: str, declared: tuple[str, ...]) -> set[tuple[str, str]]:
    return {call for call in _CALL.findall(text.replace(" ", "")) if call[0] not in declared}


def other_meanings(reference: Reference, reading: Reading, tree: Node) -> Iterator[Node]:
    """What a wrong answer may have been meant to say."""
    yield from reading.other_trees()
    op, args, kind = op_of(tree), args_of(tree), reference.key.kind
    if kind == "point" and 1 < len(set(reading.labels)) == len(args) <= _MOST_LABELS:
        yield from (Apply(op, order) for order in permutations(args) if order != args)
    if kind == "equation" and op == "and" and len(names_in(tree)) == 1:
        yield Apply("or", args)
    wanted, typed = names_in(reference.tree), names_in(tree)
    strays, missing = typed - reference.vocabulary.symbols, wanted - typed
    if len(strays) == 1 == len(missing):
        (stray,), (name,) = strays, missing
        if stray == name.partition("_")[0]:
            yield substituted(tree, {stray: Symbol(name)})


def parts_that_may_answer(text: str) -> list[str]:
    """The value in `b > 3`, `16 thousand` or `a/b for b < 1`, and each of `u = 2t, w = 8t^3`."""
    if (found := _THRESHOLD.fullmatch(text)) and found[1] not in found[2]:
        return [found[2]]
    if _MULTIPLIER.search(text):
        return [_MULTIPLIER.sub("", text)]
    value, *provisos = _PROVISO.split(text, maxsplit=1)
    if provisos:
        return [value]
    results = _NEXT_RESULT.split(text)
    labels = {result.partition("=")[0].strip() for result in results if "=" in result}
    return results if 1 < len(labels) == len(results) <= _MOST_LABELS else []

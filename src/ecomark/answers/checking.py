"""Comparing two answers without an exercise."""

import re
from collections.abc import Iterable
from typing import get_args

from ecomark.answers.errors import BadKey, ReadError
from ecomark.answers.judging import judge
from ecomark.answers.reading.names import canonical
from ecomark.answers.reading.normalise import normalised
from ecomark.answers.reading.tokens import tokenise
from ecomark.answers.readings import readings
from ecomark.answers.reference import key_vocabulary, reference_for
from ecomark.answers.tree import INFINITY, STATEMENTS, Node, args_of, names_in, op_of, ops_in, walk
from ecomark.answers.verdict import Key, Kind, Verdict
from ecomark.errors import suggestion

KINDS: tuple[Kind, ...] = get_args(Kind)


def check(
    expected: str,
    response: str,
    *,
    kind: str | None = None,
    positive: Iterable[str] = (),
    symbols: Iterable[str] = (),
) -> Verdict:
    """Mark `response` against `expected`.

    `kind` is inferred from `expected` unless given. `positive` names the symbols that are positive,
    and `symbols` any others that the question uses. Any response gets a verdict, but an `expected`
    that cannot be used raises `BadKey`.

    >>> check("r*K/4", "0.25 K r").status
    'correct'
    """
    if not expected.strip():
        raise BadKey("The expected answer is empty. Give one, such as 1/4.")
    names, positives = _names(symbols), _names(positive)
    chosen = _named_kind(kind) if kind else _kind_of(Key("expression", expected, names, positives))
    key = Key(chosen, expected, names, positives)
    if chosen != "choice":
        reference_for(key)
    return judge(key, response)


def _names(given: Iterable[str]) -> tuple[str, ...]:
    names = given.replace(",", " ").split() if isinstance(given, str) else given
    return tuple(canonical(name) for name in names)


def _named_kind(name: str) -> Kind:
    for kind in KINDS:
        if kind == name:
            return kind
    raise BadKey(f"'{name}' is not a kind.{suggestion(name, KINDS)} Use one of {', '.join(KINDS)}.")


def _kind_of(key: Key) -> Kind:
    vocabulary = key_vocabulary(key)
    try:
        text = normalised(key.expected)
        if text.lower() == "none":
            return "set"
        if re.fullmatch(r"[A-Za-z]+(?:[ -][A-Za-z]+)*", text) and _has_words(text, key):
            return "choice"
        if re.match(r"\[[^,]*;", text):
            return "matrix"
        return _kind_of_tree(next(readings(text, "condition", vocabulary)).tree())
    except ReadError:
        # Reading it as a formula will succeed, or will say what is wrong.
        return "expression"


def _has_words(text: str, key: Key) -> bool:
    try:
        tokenise(
            text,
            key_vocabulary(key)._replace(
                symbols=frozenset(key.symbols + key.positive), guess=False
            ),
        )
    except ReadError:
        return True
    return text.lower() in ("yes", "no", "sink", "true", "false")


def _kind_of_tree(tree: Node) -> Kind:
    op, args, ops = op_of(tree), args_of(tree), ops_in(tree)
    if ops & set(STATEMENTS):
        return "equation" if ops & set(STATEMENTS) <= {"=", "or", "and"} else "condition"
    if op in ("union", "(]", "[)", "without", "reals") or (
        len(args) == 2 and op in ("()", "[]") and INFINITY in walk(tree)
    ):
        return "condition"
    if op in ("{}", ",", ";") or ops & {"±", "∓"}:
        return "set"
    if op in ("()", "[]"):
        return "matrix" if all(op_of(row) in ("[]", ",") for row in args) else "point"
    return "expression" if names_in(tree) else "number"

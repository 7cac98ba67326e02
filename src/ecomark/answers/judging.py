"""From a key and a response to a verdict."""

import re
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from ecomark.answers import hints
from ecomark.answers.choices import mark_choice
from ecomark.answers.comparing.effort import Ambiguous, Undecided, bounded_effort
from ecomark.answers.comparing.rounding import decimals_in
from ecomark.answers.conventions import (
    forms_given,
    have_an_order,
    in_order_of_labels,
    with_strays_explained,
)
from ecomark.answers.doubts import doubt_about_form, other_meanings, parts_that_may_answer
from ecomark.answers.errors import BadKey, ReadError, TooLarge, WrongShape
from ecomark.answers.marking import mark
from ecomark.answers.printing import as_text
from ecomark.answers.reading.normalise import normalised
from ecomark.answers.readings import LIST_KINDS, STATEMENT_KINDS, Reading, readings
from ecomark.answers.reference import Reference, check_size, reference_for
from ecomark.answers.tree import (
    Node,
    names_in,
    ops_in,
)
from ecomark.answers.verdict import Key, Status, Verdict

_CLAIM = re.compile(
    r"(?!only|true|valid)((?:[a-z]+ )*?[a-z]{5,}) (?:only )?(?:iff?|when|for(?! all| any| every)) ",
    re.I,
)


class Attempt(NamedTuple):
    verdict: Verdict
    # The answer in its kind's standard form, if it has one and uses only the question's symbols.
    answer: Node | None = None

    @property
    def merit(self) -> tuple[float, bool, bool, bool]:
        status = self.verdict.status
        return (
            self.verdict.credit,
            status == "review",
            self.answer is not None,
            status != "unreadable",
        )


def judge(key: Key, response: str) -> Verdict:
    """The verdict on a response. It never raises: a failure of ours asks for review."""
    try:
        return attempt(key, response).verdict
    except BadKey as error:
        return Verdict("review", feedback=str(error))
    except Exception as error:  # Our failure must not become the student's zero.
        return Verdict("review", feedback=f"The checker failed on this ({type(error).__name__}).")


@lru_cache(maxsize=4096)
def attempt(key: Key, response: str) -> Attempt:
    """The response under whichever of its ordinary readings does best."""
    try:
        text = normalised(response)
        if not text:
            return Attempt(Verdict("blank"))
        if key.kind == "choice":
            return Attempt(mark_choice(key, text))
        reference = reference_for(key)
        if response == key.expected:
            return _try_tree(reference, reference.tree)
        with bounded_effort():
            tried = _with_claim(reference, text) or _read(reference, text)
            if tried.verdict.status != "correct":
                return _with_remarks(reference, text, tried)
        # LaTeX's braces may only group, so they raise no doubt.
        doubt = "\\" not in response and doubt_about_form(reference, text, tried.answer)
        return _doubted(tried, doubt) if doubt else tried
    except ReadError as error:
        return Attempt(Verdict("unreadable", feedback=str(error)))


def _read(reference: Reference, text: str) -> Attempt:
    try:
        return _best(reference, text)
    except TooLarge:
        raise
    except ReadError as error:
        return Attempt(Verdict("unreadable", feedback=str(error)))


def _doubted(tried: Attempt, doubt: str) -> Attempt:
    return Attempt(Verdict("review", 0.0, tried.verdict.read_as, doubt), tried.answer)


def _with_remarks(reference: Reference, text: str, whole: Attempt) -> Attempt:
    """A right value beside a proviso or another result, which only a person can weigh."""
    is_value = reference.key.kind not in (*STATEMENT_KINDS, *LIST_KINDS)
    for part in parts_that_may_answer(text) if is_value and not whole.verdict.credit else ():
        with suppress(ReadError):
            if (tried := _best(reference, part)).verdict.status == "correct":
                return _doubted(tried, "This has the right value, but says more besides.")
    return whole


def _with_claim(reference: Reference, text: str) -> Attempt | None:
    """In `stable if r < 2`, only a person knows whether stability is what was asked about."""
    claim = reference.key.kind == "condition" and _CLAIM.match(text)
    if not claim:
        return None
    verdict, answer = _best(reference, text[claim.end() :])
    if verdict.credit:
        doubt = f"This matches, provided that the question asks for '{claim[1]}'."
        verdict = Verdict("review", 0.0, verdict.read_as, doubt)
    return Attempt(verdict, answer)


def _best(reference: Reference, text: str) -> Attempt:
    attempts = []
    for reading in readings(text, reference.grammar, reference.vocabulary):
        attempts.append(_try_reading(reference, reading))
        if attempts[-1].verdict.status == "correct":
            return attempts[-1]
    verdict, answer = max(attempts, key=lambda tried: tried.merit)
    if verdict.status == "incorrect" and answer is not None and not verdict.feedback:
        typed, allowed = (
            names_in(answer) | ops_in(answer) & {"e", "i"},
            reference.vocabulary.symbols,
        )
        hint = hints.wrong_case(typed, allowed)
        if not hint and not reference.is_structure:
            hint = hints.slip(reference.tree, answer, reference.key)
        verdict = replace(verdict, feedback=hint)
    return Attempt(verdict, answer)


def _try_reading(reference: Reference, reading: Reading) -> Attempt:
    try:
        tree = reading.tree()
    except TooLarge:
        raise
    except ReadError as error:
        return Attempt(Verdict("unreadable", feedback=str(error)))
    if reading.labels and reference.key.kind == "point" and have_an_order(reading.labels):
        tree, reading = in_order_of_labels(tree, reading.labels), reading._replace(labels=())
    usual = _try_tree(reference, tree)
    if usual.verdict.status in ("incorrect", "partial"):
        for other in other_meanings(reference, reading, tree):
            with suppress(TooLarge):
                if (second := _try_tree(reference, other).verdict).status == "correct":
                    doubt = f"This is wrong as it was read, but right if it means {second.read_as}."
                    return usual._replace(
                        verdict=replace(usual.verdict, status="review", feedback=doubt)
                    )
    return usual


def _try_tree(reference: Reference, tree: Node) -> Attempt:
    try:
        if tree == reference.tree:
            return Attempt(Verdict("correct", 1.0, as_text(tree)), tree)
        check_size(tree)
        if reference.key.kind in (*STATEMENT_KINDS, *LIST_KINDS):
            return _try_answer(reference, tree)
        return _try_chain(reference, [*forms_given(tree, reference)])
    except WrongShape as error:
        return Attempt(Verdict("incorrect", 0.0, as_text(tree), str(error)))
    except Ambiguous as doubt:
        return Attempt(Verdict("review", 0.0, as_text(tree), str(doubt)))
    except Undecided as error:
        reason = f"This could not be compared with the reference: {error}."
        return Attempt(Verdict("review", 0.0, as_text(tree), reason))


def _try_chain(reference: Reference, sides: list[Node]) -> Attempt:
    attempts = [_try_answer(reference, side) for side in sides]
    if len(attempts) == 1:
        return attempts[0]
    best = max(attempts, key=lambda tried: tried.merit)
    wrong = [tried for tried in attempts if tried.verdict.status == "incorrect"]
    if not wrong or not best.verdict.credit:
        return best if best.verdict.credit else attempts[-1]
    read_as = " = ".join(tried.verdict.read_as for tried in attempts)
    # A slip in turning a right answer into a decimal is for a person to weigh.
    miscalculated = all(tried.answer and decimals_in(tried.answer) for tried in wrong)
    status: Status = "review" if miscalculated else "incorrect"
    return Attempt(Verdict(status, 0.0, read_as, "The sides of this equals sign are not equal."))


def _try_answer(reference: Reference, tree: Node) -> Attempt:
    key, allowed = reference.key, reference.vocabulary.symbols
    answer = reference.shaped(with_strays_explained(reference, tree))
    strays = names_in(answer) - allowed
    verdict = mark(reference.tree, answer, key)
    if not strays or verdict.status == "correct":
        return Attempt(verdict, None if strays else answer)
    letters = allowed | ops_in(reference.tree) & {"e", "i"}
    notes = hints.unknown_symbols(strays, allowed), hints.wrong_case(names_in(answer), letters)
    return Attempt(replace(verdict, feedback=" ".join(filter(None, notes))))

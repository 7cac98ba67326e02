"""Marking one student's answers to one question."""

from collections.abc import Callable, Mapping
from functools import cache
from typing import TYPE_CHECKING

from ecomark.answers import judge
from ecomark.answers.verdict import Key, Verdict

if TYPE_CHECKING:
    from ecomark.authoring.variant import Variant

_WRONG = ("incorrect", "partial")
_DEBATABLE = (*_WRONG, "review", "follow-through")


def mark_question(
    keys: Mapping[str, Key],
    responses: Mapping[str, str],
    variant: Callable[[], "Variant | None"],
) -> dict[str, Verdict]:
    """A verdict for each key, in order.

    The stored keys decide first. The exercise is consulted only about wrong answers, and `variant`
    gives None if it can no longer be trusted to agree with those keys.
    """
    consult = cache(variant)
    verdicts: dict[str, Verdict] = {}
    for name, key in keys.items():
        verdict = judge(key, responses.get(name, ""))
        if verdict.status in _WRONG:
            verdict = _reconsidered(name, key, verdict, verdicts, responses, consult)
        verdicts[name] = verdict
    return verdicts


def _reconsidered(
    name: str,
    key: Key,
    verdict: Verdict,
    earlier: Mapping[str, Verdict],
    responses: Mapping[str, str],
    consult: Callable[[], "Variant | None"],
) -> Verdict:
    from ecomark.authoring.second_look import second_look

    try:
        if variant := consult():
            return second_look(variant, name, verdict, responses)
        cause = "the exercise is missing or has changed since it was issued"
    except Exception as error:  # Our failure must not become the student's zero.
        cause = f"ecomark failed ({error})"
    if key.others_accepted or any(other.status in _DEBATABLE for other in earlier.values()):
        feedback = f"This differs from the reference but may still earn marks, and {cause}."
        return Verdict("review", verdict.credit, verdict.read_as, feedback)
    return verdict

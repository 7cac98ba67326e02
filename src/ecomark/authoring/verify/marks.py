"""Checking that a part marks as it should."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import permutations

from ecomark.answers import BadKey, Key, judge
from ecomark.authoring.kinds import Choice
from ecomark.authoring.part import Part
from ecomark.authoring.second_look import recognises
from ecomark.authoring.variant import Variant, running
from ecomark.authoring.verify.nearby import nearby_wrong
from ecomark.authoring.workings import Workings

_REJECTIONS = ("incorrect", "partial")


def marking_faults(variant: Variant, part: Part) -> list[tuple[str, str]]:
    with running(variant.exercise, part):
        try:
            key_faults = list(_key_faults(variant, part))
        except BadKey as error:
            return [("the key does not earn full marks", f": {error}")]
        return [
            *key_faults,
            *_option_faults(variant, part),
            *_follow_through_faults(variant, part),
            *_slip_faults(variant, part),
        ]


def _key_faults(variant: Variant, part: Part) -> Iterator[tuple[str, str]]:
    key = variant.keys()[part.name]
    # With a space, since the key's exact text is accepted without being read as a response.
    verdict = judge(key, f"{key.expected} ")
    if verdict.status != "correct":
        yield "the key does not earn full marks", f": '{key.expected}' is {verdict.status}"
    if part.accept and not recognises(variant, part, part.accept, key.expected):
        yield "`accept` refuses the key", f" '{key.expected}'"
    if isinstance(part.answer, Choice):
        return
    for value in nearby_wrong(variant, part):
        wrong = variant.key_for(part, value).expected
        if (status := judge(key, wrong).status) not in _REJECTIONS:
            yield "a wrong answer is not refused", f": '{wrong}' for '{key.expected}' is {status}"


def _option_faults(variant: Variant, part: Part) -> Iterator[tuple[str, str]]:
    if not isinstance(part.answer, Choice):
        return
    options = variant.options(part)
    if len(options) < 2:
        yield "a choice needs two options or more", ""
    for first, second in permutations(options, 2):
        key, other = (variant.key_for(part, option) for option in (first, second))
        if _accepts(key, other) or _mean_the_same(key, other):
            yield "two options coincide", f": '{second}' is marked right for '{first}'"


def _accepts(key: Key, other: Key) -> bool:
    return judge(key, other.expected).status == "correct"


def _mean_the_same(first: Key, second: Key) -> bool:
    """Each is judged alone, since among the options an exact spelling always finds itself."""
    first, second = (replace(key, options=(key.expected,)) for key in (first, second))
    return _accepts(first, second) and _accepts(second, first)


def _follow_through_faults(variant: Variant, part: Part) -> Iterator[tuple[str, str]]:
    """Solve the part from the earlier keys as a student would type them, and from the record."""
    exercise, keys = variant.exercise, variant.keys()
    given = {}
    for name in exercise.builds_on(part):
        given[name] = variant.read(exercise.parts[name], keys[name].expected)
        if given[name] is None:
            yield "follow-through cannot read an earlier key", f": '{keys[name].expected}'"
            return
    restored = Variant.restore(exercise, variant.stored()).parameters
    carried = variant.key_for(part, Workings(exercise, restored, given).answer(part.name)).expected
    if judge(keys[part.name], carried).status != "correct":
        detail = f": '{carried}' for '{keys[part.name].expected}'"
        yield "follow-through from the true earlier answers goes wrong", detail


def _slip_faults(variant: Variant, part: Part) -> Iterator[tuple[str, str]]:
    """Run each slip, so that one that is miswritten fails here and not while marking."""
    scope, key = variant.workings.scope(part), variant.keys()[part.name]
    for feedback, slip in part.slips.items():
        if "$" in feedback or "{{" in feedback:
            yield "a slip's feedback must be plain text", f": '{feedback}'"
        if not part.judges(slip):
            scope.call(slip, part)
        elif scope.call(slip, part, **{part.name: variant.read(part, key.expected)}):
            yield "a slip fits the right answer", f": '{feedback}'"

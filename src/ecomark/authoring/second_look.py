"""A wrong answer looked at again: another right answer, follow-through, or a known slip."""

from collections.abc import Mapping
from dataclasses import replace

from ecomark.answers import judge
from ecomark.answers.verdict import Verdict
from ecomark.authoring.follow_through import NO_SENSE, follow_through
from ecomark.authoring.names import Function
from ecomark.authoring.part import Part
from ecomark.authoring.variant import Variant, running
from ecosolve.budget import within

# Far above the milliseconds that a real answer takes, so that verdicts do not hang on speed.
_SECONDS = 10


def second_look(
    variant: Variant, name: str, verdict: Verdict, responses: Mapping[str, str]
) -> Verdict:
    part = variant.exercise.parts[name]

    def look() -> Verdict:
        if part.accept and recognises(variant, part, part.accept, responses[name]):
            return Verdict("correct", 1.0, verdict.read_as, "This is one of the right answers.")
        carried = follow_through(variant, part, responses)
        if carried and carried.credit > verdict.credit:
            return carried
        if carried and carried.status == "review":
            return replace(carried, credit=verdict.credit)
        for feedback, slip in part.slips.items():
            if recognises(variant, part, slip, responses[name]):
                return replace(verdict, feedback=feedback)
        return verdict

    with running(variant.exercise, part):
        # A fault in the true working is ours, and must not pass for an unusable answer.
        variant.keys()
        return within(_SECONDS, look)


def recognises(variant: Variant, part: Part, test: Function, response: str) -> bool:
    """Whether a slip, or an `accept` test, fits the response."""
    assert part.answer is not None
    scope = variant.workings.scope(part)
    try:
        if part.judges(test):
            value = variant.read(part, response)
            return value is not None and bool(scope.call(test, part, **{part.name: value}))
        result = scope.call(test, part)
        wrong = part.answer.clean(getattr(result, "value", result))
        return judge(variant.key_for(part, wrong), response).status == "correct"
    except NO_SENSE:
        return False

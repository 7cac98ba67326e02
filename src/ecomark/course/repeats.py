"""Which answers count when a student hands in more than once."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime

from ecomark.course.received import Attempt, content
from ecomark.course.record import Repeats
from ecomark.course.submission import Submission


@dataclass(frozen=True)
class Answer:
    text: str
    source: str
    # Why a person must check that this is the answer to mark.
    doubt: str = ""


# A student's answers by part label, without the blanks.
Script = dict[str, Answer]


@dataclass
class _Layer:
    """One attempt, with any corrections made to it."""

    attempt: Attempt
    script: Script


def scripts(attempts: Sequence[Attempt], rule: Repeats) -> list[Script]:
    """The scripts that could count, earliest first. Only the rule `best` gives more than one."""
    layers = _in_order(_layers(attempts, rule))
    if rule == "first":
        layers.reverse()
    stages: list[Script] = [{}]
    givers: dict[str, Attempt] = {}
    for layer in layers:
        script = dict(stages[-1])
        for label, answer in layer.script.items():
            unordered = label in script and _unordered(givers[label], layer.attempt)
            script[label] = (
                _rivals(script[label], answer) if unordered and rule != "best" else answer
            )
            givers[label] = layer.attempt
        stages.append(script)
    return stages[1:] if rule == "best" and layers else stages[-1:]


def _script(submission: Submission) -> Script:
    return {
        label: Answer(text, submission.source, submission.doubts.get(label, ""))
        for label, text in {**dict.fromkeys(submission.doubts, ""), **submission.answers}.items()
        if text.strip() or label in submission.doubts
    }


def _layers(attempts: Sequence[Attempt], rule: Repeats) -> list[_Layer]:
    layers: list[_Layer] = []
    # For each attempt: the layers that it and the earlier copies of its file have made.
    families: dict[int, list[_Layer]] = {}
    seen: list[Submission] = []
    for index, attempt in enumerate(attempts):
        if attempt.withdrawn:
            continue
        if attempt.corrects is not None and attempt.corrects in families:
            families[index] = families[attempt.corrects]
            changes = _correct(families[index], attempt.submission)
            if rule == "latest":
                # Only what changed is news: the rest must not displace work handed in meanwhile.
                families[index].append(_Layer(attempt, changes))
                layers.append(families[index][-1])
        # The same work under another name, as in a second download, is no new attempt.
        elif not any(_is_copy(attempt.submission, other) for other in seen):
            families[index] = [_Layer(attempt, _script(attempt.submission))]
            layers.append(families[index][0])
        seen.append(attempt.submission)
    return [layer for layer in layers if layer.script]


def _is_copy(one: Submission, other: Submission) -> bool:
    return one.file != other.file and content(one) == content(other)


def _correct(family: Sequence[_Layer], copy: Submission) -> Script:
    """Make the earlier copies of a file say what the new one does. Returns what was changed."""
    original, script = family[0].script, _script(copy)
    changes = {}
    for label in dict.fromkeys([*copy.answers, *copy.doubts]):
        old, new = original.get(label), script.get(label)
        if old and new and (old.text, old.doubt) == (new.text, new.doubt):
            continue
        for layer in family:
            layer.script.pop(label, None)
        if new:
            original[label] = changes[label] = new
    return changes


def _in_order(layers: Sequence[_Layer]) -> list[_Layer]:
    """In order of arrival, except that those which give their times are put in order of time."""
    arrived = sorted(layers, key=lambda layer: layer.attempt.arrival)
    times = [_time(layer.attempt) for layer in arrived]
    by_time = iter(sorted((time, index) for index, time in enumerate(times) if time))
    return [
        arrived[next(by_time)[1]] if time else layer
        for layer, time in zip(arrived, times, strict=True)
    ]


def _time(attempt: Attempt) -> datetime | None:
    try:
        time = datetime.fromisoformat(attempt.submission.submitted or "")
    except ValueError:
        return None
    return time if time.tzinfo else time.replace(tzinfo=UTC)


def _unordered(one: Attempt, other: Attempt) -> bool:
    """Whether two files came together, with nothing to say which is the later."""
    times = {_time(one), _time(other)}
    return (
        one.arrival == other.arrival
        and one.submission.file != other.submission.file
        and (None in times or len(times) == 1)
    )


def _rivals(one: Answer, other: Answer) -> Answer:
    if one.text.split() == other.text.split():
        return other if other.doubt else one
    doubt = (
        f"{one.source} says '{one.text}' but {other.source} says '{other.text}',"
        " and nothing shows which was handed in later."
    )
    return replace(other, doubt=f"{one.doubt} {other.doubt} {doubt}".strip())

"""Students whose wrong answers are another student's right ones.

A slip can land on a classmate's answer by chance, the more often the fewer answers a question has
and the larger the class. So a pair is kept only if such a pair would be rare in the whole class.
"""

import math
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache

from ecomark.answers import judge
from ecomark.answers.verdict import Key
from ecomark.course.magnitude import magnitude
from ecomark.course.marks import ClassMarks, PartMark, StudentMarks
from ecomark.course.record import IssuedSheet
from ecomark.course.submission import Student

_NOT_THEIR_OWN_KEY = ("incorrect", "partial", "follow-through")
_COMMON_VALUES = {"1/2", "0.5", "10", "100", *"0123456789"}
# Rounding to three figures moves a magnitude by less than this share.
_NEAR = 0.02
# A small class shows too few repeats to measure, so a question starts with one in this many pairs.
_PRIOR_PAIRS = 100
# How many such pairs the class would hold if every wrong answer were some variant's right one.
# Few wrong answers are, so real chance pairs are far rarer still.
_MOST_BY_CHANCE = 2.0


@dataclass(frozen=True)
class Coincidence:
    student: Student
    # Those for whom the answers would be right: several, if they share the same numbers.
    others: list[Student]
    parts: list[PartMark]


def coincidences(marks: ClassMarks) -> list[Coincidence]:
    """Those with the most matching answers first."""
    keys = _ClassKeys(marks.record.students)
    found = filter(None, (_coincidence(marked, keys) for marked in marks.students))
    return sorted(found, key=lambda coincidence: -len(coincidence.parts))


def _coincidence(marked: StudentMarks, keys: "_ClassKeys") -> Coincidence | None:
    wrong = [p for p in marked.parts if p.status in _NOT_THEIR_OWN_KEY and keys.has(p.label)]
    fitting: dict[Student, list[PartMark]] = defaultdict(list)
    for part in wrong:
        for other in keys.right_for(part.label, _answer(part)):
            if other != marked.student:
                fitting[other].append(part)
    telling = {other: _in_copied_questions(parts, wrong) for other, parts in fitting.items()}
    telling = {other: parts for other, parts in telling.items() if _is_rare(other, parts, keys)}
    if not telling:
        return None
    most = max(telling.values(), key=len)
    return Coincidence(marked.student, [o for o, parts in telling.items() if parts == most], most)


def _answer(part: PartMark) -> str:
    reading = part.override.reading if part.override else None
    return part.response if reading is None else reading


def _question(label: str) -> str:
    return "".join(filter(str.isdigit, label))


def _in_copied_questions(fitting: list[PartMark], wrong: list[PartMark]) -> list[PartMark]:
    """The parts of those questions in which one key explains most of what is wrong."""
    fits, slips = (Counter(_question(part.label) for part in parts) for parts in (fitting, wrong))
    return [p for p in fitting if 2 * fits[_question(p.label)] > slips[_question(p.label)]]


def _is_rare(other: Student, parts: list[PartMark], keys: "_ClassKeys") -> bool:
    values = {keys.expected(other, part.label).lstrip("-") for part in parts}
    if len(values - _COMMON_VALUES) < 2:
        return False
    # One misread number changes all of a question's answers together, so they count as one.
    questions: dict[str, tuple[str, ...]] = defaultdict(tuple)
    for part in parts:
        questions[_question(part.label)] += (part.label,)
    chance = math.prod(keys.chance_of_sharing(labels, other) for labels in questions.values())
    return keys.size * (keys.size - 1) * chance <= _MOST_BY_CHANCE


class _ClassKeys:
    """Everybody's reference answers, apart from choices, which anybody may hit upon."""

    def __init__(self, sheets: Sequence[IssuedSheet]) -> None:
        self.size = len(sheets)
        self._students = [sheet.student for sheet in sheets]
        self._keys: dict[str, dict[Student, Key]] = defaultdict(dict)
        for sheet in sheets:
            for part in sheet.parts:
                if part.key and part.key.kind != "choice":
                    self._keys[part.label][sheet.student] = part.key
        self._ranked = cache(self._rank)
        self._tally = cache(self._count)

    def has(self, label: str) -> bool:
        return label in self._keys

    def expected(self, student: Student, label: str) -> str:
        key = self._keys[label].get(student)
        return key.expected if key else ""

    def right_for(self, label: str, answer: str) -> Iterator[Student]:
        """Marking against every key would take minutes, so only those of like size are tried."""
        size = magnitude(next(iter(self._keys[label].values())), answer)
        if size is None:
            return
        ranked = self._ranked(label)
        low = bisect_left(ranked, size * (1 - _NEAR), key=lambda entry: entry[0])
        high = bisect_right(ranked, size * (1 + _NEAR), key=lambda entry: entry[0])
        for _, key, holders in ranked[low:high]:
            if judge(key, answer).status == "correct":
                yield from holders

    def chance_of_sharing(self, labels: tuple[str, ...], student: Student) -> float:
        """That a fresh variant has this student's answers to these parts, judging by the class."""
        tally = self._tally(labels)
        repeats = sum(math.comb(count, 2) for count in tally.values())
        usual = (repeats + 1) / (math.comb(self.size, 2) + _PRIOR_PAIRS)
        sharers = tally[tuple(self.expected(student, label) for label in labels)] - 1
        return max(usual, (sharers - 1) / self.size)

    def _rank(self, label: str) -> list[tuple[float, Key, list[Student]]]:
        holders: dict[Key, list[Student]] = defaultdict(list)
        for student, key in self._keys[label].items():
            holders[key].append(student)
        sizes = {key: magnitude(key, key.expected) for key in holders}
        entries = [(size, key, holders[key]) for key, size in sizes.items() if size is not None]
        return sorted(entries, key=lambda entry: entry[0])

    def _count(self, labels: tuple[str, ...]) -> Counter[tuple[str, ...]]:
        return Counter(tuple(self.expected(s, label) for label in labels) for s in self._students)

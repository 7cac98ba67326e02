"""How the class did as a whole, and on each part."""

import re
import statistics
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from ecomark.course.marks import ClassMarks, PartMark, StudentMarks

BANDS = 10
# A correlation among fewer students than this says nothing.
FEWEST_TO_CORRELATE = 5
# A word of a sentence, as against a piece of a formula.
_WORD = re.compile(r"(?<!\S)[A-Za-z]{2,}(?=[.,:;?]?(?!\S))")


@dataclass(frozen=True)
class Band:
    """The students with at least `start` per cent, and less than the next band's."""

    start: int
    final: int
    provisional: int

    @property
    def count(self) -> int:
        return self.final + self.provisional


@dataclass(frozen=True)
class Distribution:
    """Of the marks so far, as percentages. Students with no work to mark are left out."""

    bands: list[Band]
    mean: float
    median: float
    deviation: float


@dataclass(frozen=True)
class PartResult:
    label: str
    max: float
    statuses: Counter[str]
    # The mean share of the part's marks, among those whose mark for it is settled.
    facility: float | None
    # The correlation of the part's mark with the total of the other parts.
    discrimination: float | None
    overrides: int
    # What students are told if the part is void; otherwise empty.
    voided: str


@dataclass(frozen=True)
class Slip:
    label: str
    feedback: str
    students: list[str]
    example: str


def distribution(marks: ClassMarks) -> Distribution | None:
    scores = [
        (round(100 * marked.total / marked.max, 9), marked.status)
        for marked in marks.students
        if marked.total is not None and marked.max
    ]
    if not scores:
        return None
    width = 100 // BANDS
    counts = Counter((min(int(score // width), BANDS - 1), status) for score, status in scores)
    bands = [Band(at * width, counts[at, "marked"], counts[at, "review"]) for at in range(BANDS)]
    values = [score for score, _ in scores]
    averages = statistics.fmean(values), statistics.median(values), statistics.pstdev(values)
    return Distribution(bands, *averages)


def part_results(marks: ClassMarks) -> list[PartResult]:
    by_label: dict[str, list[tuple[StudentMarks, PartMark]]] = defaultdict(list)
    for marked in marks.students:
        for part in marked.parts:
            by_label[part.label].append((marked, part))
    return [_part_result(by_label[label]) for label in marks.record.labels]


def _part_result(everyone: Sequence[tuple[StudentMarks, PartMark]]) -> PartResult:
    first = everyone[0][1]
    answered = [(marked, part) for marked, part in everyone if part.marks is not None]
    settled = [(marked, part) for marked, part in answered if part.max and not part.pending]
    shares = [(part.marks or 0) / part.max for _, part in settled]
    rests = [round((marked.total or 0) - (part.marks or 0), 2) for marked, part in settled]
    varied = len(settled) >= FEWEST_TO_CORRELATE and min(len(set(shares)), len(set(rests))) > 1
    return PartResult(
        label=first.label,
        max=first.max,
        statuses=Counter(part.status for _, part in answered),
        facility=statistics.fmean(shares) if shares else None,
        discrimination=statistics.correlation(shares, rests) if varied else None,
        overrides=sum(part.override is not None for _, part in everyone),
        voided=first.feedback if first.status == "void" else "",
    )


def commonest_slips(marks: ClassMarks, most: int = 12) -> list[Slip]:
    """Answers that lost marks, grouped by part and by the reason given, whatever its numbers."""
    slips: dict[tuple[str, str], Slip] = {}
    for marked in marks.students:
        for part in marked.parts:
            if part.status in ("incorrect", "partial") and part.feedback:
                new = Slip(part.label, part.feedback, [], part.response)
                reason = " ".join(_WORD.findall(part.feedback))
                slips.setdefault((part.label, reason), new).students.append(marked.student.id)
    return sorted(slips.values(), key=lambda slip: (-len(slip.students), slip.label))[:most]

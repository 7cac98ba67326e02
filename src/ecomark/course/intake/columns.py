"""Which columns of a wide table hold which parts' answers."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from ecomark.course.intake.collector import Attempt
from ecomark.course.intake.labels import part_in, parts_of
from ecomark.course.tables.damage import Typed
from ecomark.course.tables.headings import heading_key
from ecomark.course.tables.identity import Header
from ecomark.course.tables.table import Table

_SCORING = re.compile(r"(?:points|feedback) - .*|.*\[(?:score|feedback)\]", re.I | re.DOTALL)
_MOODLE_RESPONSE = re.compile(r"response ?(\d{1,3})", re.IGNORECASE)
_BOOKKEEPING = re.compile(
    r".*(?:time|date|score|points|feedback)|timestamp|timetaken|started.*|completed|submitted.*"
    r"|state|status|duration|grade.*|id|groups?|section|institution|department|comments?|notes?"
    r"|remarks?|(?:question|rightanswer)\d+|"
)


@dataclass
class AnswerColumns:
    parts: Sequence[str]
    # By column: a part's label, or the number of a Moodle quiz question.
    labels: dict[int, str] = field(default_factory=dict)
    responses: dict[int, int] = field(default_factory=dict)
    # Whether the headings are several labels and nothing else.
    are_bare: bool = False

    def __bool__(self) -> bool:
        return bool(self.labels or self.responses)

    def fault(self, header: Header) -> str:
        """A warning if parts have no column while columns that may hold answers go unread."""
        missing = [part for part in self.parts if part not in self.labels.values()]
        used = {*self.labels, *(at for columns in header.columns.values() for at in columns)}
        unread = [
            heading
            for at, heading in enumerate(header.headings)
            if at not in used
            and not (_SCORING.fullmatch(heading) or _BOOKKEEPING.fullmatch(heading_key(heading)))
            and any(header.table.cell(row, at) for row in header.body())
        ]
        if self.responses or not (missing and unread):
            return ""
        columns = ", ".join(f"'{heading[:60]}'" for heading in unread[:10])
        cause = f"No column is headed {', '.join(missing)}, and {columns} went unread."
        return f"{cause} If answers are there, start each heading with its part, such as 1a."

    def read(self, table: Table, row: int) -> Attempt:
        attempt = Attempt()
        for column, label in self.labels.items():
            attempt.add(label, table.typed(row, column))
        for column, number in self.responses.items():
            self._read_response(attempt, number, table.typed(row, column))
        return attempt

    def _read_response(self, attempt: Attempt, number: int, typed: Typed) -> None:
        gaps, own = _gaps(typed.text), parts_of(number, self.parts)
        if gaps:
            for index, gap in enumerate(gaps):
                label = own[index] if index < len(own) else f"Response {number}, part {index + 1}"
                attempt.add(label, Typed(_answered(gap)))
            if len(gaps) != len(own):
                counts = f"{len(gaps)} gaps for {len(own)} parts"
                attempt.doubt(own, f"Response {number} has {counts}. Check which is which.")
        elif len(self.responses) == len(self.parts) >= number > 0:
            attempt.add(self.parts[number - 1], Typed(_answered(typed.text), typed.doubt))
        elif not _answered(typed.text):
            attempt.answers.update(dict.fromkeys(own, ""))
        else:
            attempt.add(own[0] if len(own) == 1 else f"Response {number}", typed)


def answer_columns(headings: Sequence[str], parts: Sequence[str]) -> AnswerColumns:
    columns = AnswerColumns(parts)
    for at, heading in enumerate(headings):
        if response := _MOODLE_RESPONSE.fullmatch(heading):
            columns.responses[at] = int(response[1])
        elif not _SCORING.fullmatch(heading) and (label := part_in(heading, parts)):
            columns.labels[at] = label
    if columns.responses:
        # Moodle's "Question 1" column holds the wording.
        columns.labels.clear()
    filled = [heading.lower() for heading in headings if heading]
    columns.are_bare = len(filled) > 1 and filled == list(columns.labels.values())
    return columns


def _gaps(text: str) -> list[str]:
    """The answers in `part 1: ...; part 2: ...`, which may themselves hold semicolons."""
    if not text.lower().startswith("part 1:"):
        return []
    return [gap.strip() for gap in re.split(r"(?i)(?:^|; ?)part \d+:", text)[1:]]


def _answered(text: str) -> str:
    return "" if text == "-" else text

"""One student's answers in a text file: a label, then the answer, which may run over lines."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from ecomark.course.intake.collector import Attempt, Collector
from ecomark.course.intake.directory import Match
from ecomark.course.intake.labels import LABEL, QUESTION, label_of, parts_of
from ecomark.course.tables import limits
from ecomark.course.tables.damage import Typed
from ecomark.course.tables.headings import ROLES, heading_key
from ecomark.course.tables.identity import IDENTIFYING

_BULLET = r"(?:[-*•>]\s|#+\s?)?\**"
_END = r"\**(?P<mark>\s?(?:\)\s?[:=]?|[:=：]|\.(?!\S)|->|→))?(?:\*\*)?(?P<rest>.*)"
_ANSWER = re.compile(rf"{_BULLET}\(?{LABEL}{_END}", re.IGNORECASE)
_LETTER = re.compile(rf"{_BULLET}(?:part )?\(?(?P<letter>[a-z])(?=[:)]|\.\s){_END}", re.IGNORECASE)
_NUMBERED = re.compile(
    rf"{_BULLET}(?:{QUESTION}(\d{{1,3}})\b[.:)]?|(\d{{1,3}})(?::|[.)](?!\S)))\**(.*)", re.IGNORECASE
)
_NEXT_ON_LINE = re.compile(r"[,;]?\s(?=Q?\d{1,3}(?:[a-z]|\([a-z]\)):)", re.IGNORECASE)
_FIELD = re.compile(r"[#*\s]*([A-Za-z][\w -]{0,30})[:=：](.*)")
_COMMENT = re.compile(r"#|//|[-=_*~]{3,}$|```")
_LONGEST = 5_000


@dataclass
class _Entry:
    label: str
    lines: list[str]
    doubt: str = ""

    def is_unfinished(self) -> bool:
        text = "".join(self.lines[-50:])
        depth = sum(map(text.count, "([{")) - sum(map(text.count, ")]}"))
        in_latex = text.count("\\begin") > text.count("\\end")
        return not text or depth > 0 or in_latex or text.endswith(tuple("+-/=,;&"))

    def extend(self, line: str) -> None:
        if self.is_unfinished() or _is_next_row(self.lines[-1], line):
            self.lines.append(line)
        elif len(self.doubt) < 400:
            self.doubt = self.doubt or "More follows the answer; check whether it belongs to it:"
            self.doubt += f" '{line[:200]}'"


@dataclass
class _Reading:
    parts: Sequence[str]
    entries: list[_Entry] = field(default_factory=list)
    identifiers: list[str] = field(default_factory=list)
    tokens: list[str] = field(default_factory=list)
    name: str = ""
    # Lines that look like answers but belong to no part.
    loose: list[str] = field(default_factory=list)
    question: int | None = None
    current: _Entry | None = None

    def read(self, line: str) -> None:
        if self._identity(line) or self._answer(line) or self._heading(line):
            return
        if _COMMENT.match(line):
            return
        if self.current:
            self.current.extend(line)
        elif self.question is not None or re.match(r"[-(\[]?\d(?!.*[A-Za-z]{4})|.*\w ?= ?\S", line):
            self.loose.append(line)

    def _identity(self, line: str) -> bool:
        found = _FIELD.fullmatch(line)
        key, value = (heading_key(found[1]), found[2].strip(" *\t")) if found else ("", "")
        if key == "sheet" and ":" in value:
            self.tokens.append(value)
        elif ROLES.get(key) in IDENTIFYING:
            self.identifiers += [value] if value else []
        elif ROLES.get(key) == "name":
            self.name = value
        else:
            return False
        return True

    def _answer(self, line: str) -> bool:
        if (found := _ANSWER.fullmatch(line)) and self._is_label(found):
            self.question = int(found["number"])
            self._start(label_of(found), found["rest"], marked=bool(found["mark"]))
        elif self.question is not None and (found := _LETTER.fullmatch(line)):
            self._start(f"{self.question}{found['letter'].lower()}", found["rest"])
        else:
            return False
        return True

    def _is_label(self, found: re.Match[str]) -> bool:
        """`2a:` is always a label, but `2a = b` or `2a 0` may be the next line of an answer."""
        mark = (found["mark"] or "").strip()
        if found["word"] or mark.endswith((":", "：")):
            return True
        known = label_of(found) in self.parts
        if self.current and any(self.current.lines) and self.current.is_unfinished():
            answered = any(entry.label == label_of(found) for entry in self.entries)
            if not known or answered or not (found["bracketed"] or mark in (")", ".")):
                return False
        if found["bracketed"] or mark:
            return known or mark != "=" or self.current is None
        return known and " " not in found["gap"] and found["rest"][:1] in ("", " ", "\t", ",", ";")

    def _heading(self, line: str) -> bool:
        found = _NUMBERED.fullmatch(line)
        if not found:
            return False
        self.question, self.current = int(found[1] or found[2]), None
        rest, parts = found[3].strip(), parts_of(self.question, self.parts)
        if self._answer(rest):
            return True
        if len(parts) == 1:
            self._start(parts[0], rest)
        # After the number comes either a title or an answer with no letter.
        elif rest and not (found[1] and re.fullmatch(r"[-–:( ]*[^\W\d]{3}[^=\d]*", rest)):
            self._start(str(self.question), rest)
        return True

    def _start(self, label: str, rest: str, marked: bool = True) -> None:
        text = rest.strip() if marked else rest.strip().lstrip(",;:").strip()
        self.current = _Entry(label, [text])
        if not marked and re.match(r"[-–—]\s", text):
            self.current.doubt = "The dash after the label may or may not be a minus sign."
        self.entries.append(self.current)


def _is_next_row(previous: str, line: str) -> bool:
    """Whether two lines are rows of one matrix: equally many entries, and no words."""
    entries = [re.split(r"\s*[,&]\s*|\s+", row.strip("[]()|; ")) for row in (previous, line)]
    entries[0] = entries[0][2:] if entries[0][1:2] == ["="] else entries[0]
    words = re.search(r"[^\W\d]{4}", line.replace("sqrt", ""))
    return len(entries[0]) == len(entries[1]) > 1 and not words


def read_answers(source: str, text: str, collector: Collector) -> None:
    lines = text.splitlines()
    if len(lines) > _LONGEST or len(text) > limits.MB:
        raise limits.too_large(source, f"{_LONGEST:,} lines or 1 MB for one student's answers")
    reading = _Reading(collector.expected.parts)
    for line in lines:
        tidy = re.sub("[\u200b\u200e\u200f]", "", line).replace("\xa0", " ").strip()
        for piece in _NEXT_ON_LINE.split(tidy) if _ANSWER.match(tidy) else [tidy]:
            if piece:
                reading.read(piece)
    attempt = Attempt()
    for entry in reading.entries:
        attempt.add(entry.label, Typed("\n".join(entry.lines).strip(), entry.doubt))
    match = _author(reading, collector)
    if not any(attempt.answers.values()):
        fault = (
            "No answers were found. A text file needs lines such as '1a: 3/4'; a table needs the "
            "headings student, part, answer, or a student column and a column for each part."
        )
        collector.accept(source, Match(match.students, fault), attempt)
        return
    if reading.loose:
        attempt.add("no label", Typed(" / ".join(reading.loose)))
    collector.accept(source, match, attempt)


def _author(reading: _Reading, collector: Collector) -> Match:
    directory = collector.directory
    claims = [collector.owner(token) for token in reading.tokens]
    claims += [collector.claimed(directory.match([id], reading.name)) for id in reading.identifiers]
    if not claims:
        by_path, by_name = collector.clues.identify(), directory.named(reading.name)
        if by_name and not by_name & set(by_path.students):
            fault = f"The answers are headed '{reading.name}', which the file's name does not bear"
            students = tuple(sorted({*by_name, *by_path.students}))
            return Match(students, f"{fault} out. Add a line 'student: ID'.")
        return by_path
    # An address that the roster lacks does no harm beside an id that it has.
    known = [claim for claim in claims if not claim.fault.startswith("Unknown student")]
    claims = known or claims
    students = tuple(sorted({id for claim in claims for id in claim.students}))
    fault = next((claim.fault for claim in claims if claim.fault), "")
    if len(students) > 1 and not fault:
        fault = f"The file names {' and '.join(students)}. Give each student a file of their own."
    return Match(students, fault)

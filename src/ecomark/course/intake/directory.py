"""Telling which student an id, username, email or name means."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ecomark.course.submission import Student


@dataclass(frozen=True)
class Match:
    """One student and no fault, or a fault and whoever may have been meant."""

    students: tuple[str, ...]
    fault: str = ""


class Directory:
    def __init__(self, students: Sequence[Student]) -> None:
        self._ids = {student.id for student in students}
        # Tried in turn, so that one student's alias never hides another's id.
        self._by_id: dict[str, set[str]] = defaultdict(set)
        self._by_other: dict[str, set[str]] = defaultdict(set)
        self._by_number: dict[str, set[str]] = defaultdict(set)
        self._by_mailbox: dict[str, set[str]] = defaultdict(set)
        self._by_name: dict[str, set[str]] = defaultdict(set)
        for student in students:
            self._add(student)

    def _add(self, student: Student) -> None:
        self._by_id[_folded(student.id)].add(student.id)
        for text in filter(None, (student.id, student.username, student.email, *student.aliases)):
            self._by_other[_folded(text)].add(student.id)
            if number := _number(text):
                self._by_number[number].add(student.id)
            # Forms record an address where the roster may have only the username in it.
            if not student.email:
                self._by_mailbox[_folded(text)].add(student.id)
        words = _words(student.name)
        for start in range(len(words)):
            self._by_name["".join(words[start:] + words[:start])].add(student.id)

    def find(self, identifier: str, zeros_kept: bool = True) -> set[str]:
        """Everyone an identifier may mean. If zeros may have been stripped, 7 may be 007."""
        by_number = self._by_number.get(_number(identifier), set())
        if not zeros_kept and len(by_number & self._ids_like(identifier)) > 1:
            return by_number
        if identifier in self._ids:
            return {identifier}
        key = _folded(identifier)
        by_mailbox = self._by_mailbox.get(key.partition("@")[0], set())
        return self._by_id.get(key) or self._by_other.get(key) or by_number or by_mailbox

    def _ids_like(self, identifier: str) -> set[str]:
        number = _number(identifier)
        return {id for id in self._by_number.get(number, ()) if _number(id) == number}

    def named(self, name: str) -> set[str]:
        """Those with this name, surname first or last, whatever its accents and spacing."""
        return self._by_name.get("".join(_words(name)), set())

    def match(self, identifiers: Sequence[str], name: str = "", zeros_kept: bool = True) -> Match:
        """The one student whom all the known identifiers mean. A name alone is only a lead."""
        known = [found for text in identifiers if (found := self.find(text, zeros_kept))]
        given = " and ".join(f"'{text[:80]}'" for text in identifiers)
        if not known:
            leads = self.named(name).union(*map(self.named, identifiers))
            cause = f"Unknown student {given}" if given else "No student id is given"
            offer = f" It may be {listed(leads)}." if leads else ""
            fix = "Say whose it is in `ecomark review`, or add the student with `ecomark generate`."
            return Match(tuple(sorted(leads)), f"{cause}.{offer} {fix}")
        agreed = set.intersection(*known)
        if len(agreed) == 1:
            return Match(tuple(agreed))
        possible = agreed or set.union(*known)
        fault = f"{given} could mean {listed(possible)}. Correct it to one student's full id."
        return Match(tuple(sorted(possible)), fault)


def listed(students: Iterable[str]) -> str:
    return " or ".join(sorted(students))


def _folded(text: str) -> str:
    return unicodedata.normalize("NFKC", text).casefold().strip()


def _number(text: str) -> str:
    """A numeric id as a spreadsheet leaves it; empty for any other id."""
    found = re.fullmatch(r"0*(\d{1,30}?)(?:[.,]0{1,2})?", text.strip()[:64])
    return found[1] if found else ""


def _words(name: str) -> list[str]:
    bare = "".join(c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c))
    return re.findall(r"[^\W_]+", bare.casefold())[:12]

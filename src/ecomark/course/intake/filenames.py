"""What the names of a file and its folders say about who handed it in."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from ecomark.course.intake.directory import Directory, Match, listed

_MOODLE = re.compile(r"(?P<name>.+?)_(?P<number>\d+)_assignsubmission_[a-z]+_?(?P<rest>.*)")
_CANVAS = re.compile(r"(?P<name>[^\W\d_A-Z-]+)_(?:LATE_|late_)?(?P<number>\d+)_\d+_(?P<rest>.*)")
_BLACKBOARD = re.compile(r".+_(?P<user>[^_]+)_attempt_\d{4}(?:-\d\d){5}_?(?P<rest>.*)")
# Weeks, copies and years are numbered too, so such a number is only weak evidence.
_SMALL_NUMBER = re.compile(r"\d{1,3}|(?:19|20)\d\d")
_LONGEST_RUN = 6


@dataclass(frozen=True)
class Clues:
    # For each name that points at anybody, the students it may mean.
    pointers: tuple[frozenset[str], ...] = ()
    # Those whose short numeric id is the whole name of the file or its folder.
    weak: frozenset[str] = frozenset()
    # A learning platform's label for whoever uploaded the file, known to the roster or not.
    uploader: str = ""

    @property
    def students(self) -> tuple[str, ...]:
        return tuple(sorted(frozenset().union(*self.pointers) or self.weak))

    def confirm(self, student: str, claim: str) -> Match:
        """Check the student whom a file's contents name against those whom its path names."""
        others = {id for ids in self.pointers if student not in ids for id in ids}
        if not others:
            return Match((student,))
        cause = f"{claim} {student}, but the file or folder name points at {listed(others)}."
        fix = "Two students may have handed in the same sheet: decide whose work it is."
        return Match(tuple(sorted({student, *others})), f"{cause} {fix}")

    def identify(self) -> Match:
        """The student, for a file that does not name one itself."""
        agreed = frozenset.intersection(*self.pointers) if self.pointers else self.weak
        if len(agreed) == 1:
            return Match(tuple(agreed))
        cause = (
            f"The file or folder name could mean {listed(self.students)}."
            if self.students
            else "Unknown student: neither the file nor its name says whose it is."
        )
        return Match(self.students, f"{cause} Name the file after the student's id.")


def clues_in(names: Sequence[str], directory: Directory) -> Clues:
    """`names` are the folders, outermost first, and then the file."""
    weak: set[str] = set()
    pointers, uploader = [], ""
    for place, name in enumerate(names):
        stem = re.sub(r"\.[A-Za-z]{2,4}$", "", name)
        if (
            platform := _MOODLE.fullmatch(stem)
            or _BLACKBOARD.fullmatch(stem)
            or (_CANVAS.fullmatch(stem))
        ):
            pointers.append(_uploaders(platform, directory))
            uploader, stem = platform.groupdict().get("user") or platform["name"], platform["rest"]
        if not _SMALL_NUMBER.fullmatch(stem):
            pointers.append(directory.find(name) or _mentioned(stem, directory))
        elif place >= len(names) - 2:
            weak = directory.find(stem) or weak
    return Clues(tuple(frozenset(ids) for ids in pointers if ids), frozenset(weak), uploader)


def _uploaders(platform: re.Match[str], directory: Directory) -> set[str]:
    if platform.re is _BLACKBOARD:
        return directory.find(platform["user"])
    # The number is the platform's own and may equal a stranger's id, so it only parts namesakes.
    named = directory.named(platform["name"]) or _mentioned(platform["name"], directory)
    number = platform["number"]
    participant = directory.find(f"Participant {number}")
    return participant or (named & directory.find(number)) or named


def _mentioned(stem: str, directory: Directory) -> set[str]:
    """Students whose id or full name stands in a name, as whole words. Longer mentions win."""
    words = list(re.finditer(r"[^\W_]+", stem[:255]))
    found: set[str] = set()
    start = 0
    while start < len(words):
        for end in range(min(start + _LONGEST_RUN, len(words)), start, -1):
            text = stem[words[start].start() : words[end - 1].end()]
            if _SMALL_NUMBER.fullmatch(text):
                continue
            if ids := directory.find(text) or directory.named(text):
                found |= ids
                start = end - 1
                break
        start += 1
    return found

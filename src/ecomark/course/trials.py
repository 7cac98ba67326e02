"""Noticing that a trial with the answer key is still counted among real work."""

from collections.abc import Iterator

from ecomark.course.grading import Work
from ecomark.course.record import IssuedSheet, Record
from ecomark.course.submission import Submission


def trial_warnings(record: Record, work: Work) -> Iterator[str]:
    """Left in place, the key would answer every part that a student leaves blank."""
    files: dict[str, list[bool]] = {}
    for sheet in record.students:
        for attempt in work.attempts.get(sheet.student.id, ()):
            if not attempt.withdrawn:
                submission = attempt.submission
                files.setdefault(submission.file, []).append(_is_key(sheet, submission))
    # One student may well be right to the letter, but hardly several together.
    keys = [file for file, matches in files.items() if len(matches) > 1 and all(matches)]
    if len(keys) < len(files):
        for file in keys:
            yield (
                f"{file} holds the key's own answers, and counts towards these marks. If it was a"
                " trial, take it back: `ecomark review` with --withdraw and that path."
            )


def _is_key(sheet: IssuedSheet, submission: Submission) -> bool:
    return submission.answers == {p.label: p.key.expected for p in sheet.parts if p.key}

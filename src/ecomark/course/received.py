"""Everything that has been handed in, kept as it was read. Nothing is ever taken out."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from ecomark.course.storage import digest
from ecomark.course.submission import Intake, Problem, Submission


@dataclass(frozen=True)
class Attempt:
    submission: Submission
    # Rises with each path given to `mark`. The files inside one folder or zip share a number.
    arrival: int
    # For a changed copy of a file: the earlier copy's place among this student's attempts.
    corrects: int | None = None
    # Whether the lecturer has said that its file was given by mistake.
    withdrawn: bool = False


@dataclass(frozen=True)
class ProblemFile:
    problem: Problem
    arrival: int
    # Whether the file has since been withdrawn, or read without this problem.
    closed: bool = False


@dataclass
class Received:
    # By student id, in order of arrival.
    attempts: dict[str, list[Attempt]] = field(default_factory=dict)
    # By the reference that `ecomark review` shows.
    problems: dict[str, ProblemFile] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for student, attempts in self.attempts.items():
            for index, attempt in enumerate(attempts):
                if attempt.corrects is not None and not 0 <= attempt.corrects < index:
                    raise ValueError(f"an attempt by {student} corrects one that is not there")

    def add(self, intake: Intake, paths: Sequence[Path]) -> list[Attempt]:
        """Take in what was read from the paths. Returns the attempts that were new."""
        arrivals = self._arrivals(intake, paths)
        copies: dict[tuple[str, str], list[Submission]] = {}
        for submission in sorted(intake.submissions, key=lambda item: arrivals[item.file]):
            copies.setdefault((submission.student, submission.file), []).append(submission)
        added = []
        for (student, file), copy in copies.items():
            attempts = self.attempts.setdefault(student, [])
            new = _new_attempts(attempts, copy, arrivals[file])
            attempts.extend(new)
            added.extend(new)
        self._add_problems(intake, arrivals)
        return added

    def withdraw(self, path: Path) -> int:
        """Set aside what came from a file, zip or folder. Returns how many things that was."""
        place, count = str(path.resolve()), 0
        for attempts in self.attempts.values():
            for index, attempt in enumerate(attempts):
                if not attempt.withdrawn and _within(attempt.submission.file, place):
                    attempts[index] = replace(attempt, withdrawn=True)
                    count += 1
        for reference, stored in self.problems.items():
            if not stored.closed and _within(stored.problem.file, place):
                self.problems[reference] = replace(stored, closed=True)
                count += 1
        return count

    def _arrivals(self, intake: Intake, paths: Sequence[Path]) -> dict[str, int]:
        earlier = [item.arrival for attempts in self.attempts.values() for item in attempts]
        earlier += [item.arrival for item in self.problems.values()]
        first = max(earlier, default=0) + 1
        places = [str(path.resolve()) for path in paths]
        files = {item.file for item in intake.submissions} | {item.file for item in intake.problems}
        return {file: first + _position(file, places) for file in files}

    def _add_problems(self, intake: Intake, arrivals: Mapping[str, int]) -> None:
        found = {problem_reference(problem): problem for problem in intake.problems}
        for reference, stored in self.problems.items():
            if reference not in found and _is_mended(stored.problem, intake):
                self.problems[reference] = replace(stored, closed=True)
        for reference, problem in found.items():
            known = self.problems.get(reference)
            arrival = known.arrival if known else arrivals[problem.file]
            self.problems[reference] = ProblemFile(problem, arrival)


def problem_reference(problem: Problem) -> str:
    """A short name that is the same each time the same problem is met in the same file."""
    # The letter keeps a spreadsheet from taking the reference for a number.
    return "f" + digest(problem.file, problem.message, problem.students, problem.answers, length=7)


def is_blank(submission: Submission) -> bool:
    return not submission.doubts and not any(text.strip() for text in submission.answers.values())


def content(submission: Submission) -> object:
    """What makes two submissions by one student the same, wherever they came from."""
    return submission.answers, submission.doubts, submission.submitted


def _within(file: str, place: str) -> bool:
    return file == place or file.startswith((f"{place}/", place + os.sep))


def _position(file: str, places: Sequence[str]) -> int:
    """Which of the paths on the command line a file came from."""
    return max((index for index, place in enumerate(places) if _within(file, place)), default=0)


def _new_attempts(known: list[Attempt], copy: Sequence[Submission], arrival: int) -> list[Attempt]:
    """What one file now holds for one student that it did not when it was last read."""
    corrected = {attempt.corrects for attempt in known}
    last_copy = {
        index: attempt.submission
        for index, attempt in enumerate(known)
        if attempt.submission.file == copy[0].file
        and index not in corrected
        and not attempt.withdrawn
    }
    before, now = list(map(content, last_copy.values())), list(map(content, copy))
    gone = {i: old for i, old in last_copy.items() if content(old) not in now and not is_blank(old)}
    new = []
    for submission in copy:
        if content(submission) not in before:
            # With another time it is another attempt; and a blank sheet corrects nothing.
            same_time = (i for i, old in gone.items() if old.submitted == submission.submitted)
            corrects = None if is_blank(submission) else next(same_time, None)
            gone = {index: old for index, old in gone.items() if index != corrects}
            new.append(Attempt(submission, arrival, corrects))
    return new


def _is_mended(problem: Problem, intake: Intake) -> bool:
    """Whether the file was read again, and nothing that the problem held would be lost."""
    again = [item for item in intake.submissions if _within(item.file, problem.file)]
    found = {answer for submission in again for answer in submission.answers.items()}
    held = {answer for answer in problem.answers.items() if answer[1].strip()}
    return not all(map(is_blank, again)) and held <= found

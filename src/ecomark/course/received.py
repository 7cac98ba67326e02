"""Everything that has been handed in, kept as it was read, in order of arrival."""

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
    # Whether a corrected copy of the same file has taken its place.
    replaced: bool = False


@dataclass(frozen=True)
class ProblemFile:
    problem: Problem
    arrival: int
    # Whether the same file has since been read without this problem.
    mended: bool = False


@dataclass
class Received:
    attempts: list[Attempt] = field(default_factory=list)
    # By the reference that `ecomark review` shows.
    problems: dict[str, ProblemFile] = field(default_factory=dict)

    def add(self, intake: Intake, paths: Sequence[Path]) -> int:
        """Take in what was read from the paths. Returns how many submissions were new."""
        earlier = [item.arrival for item in self.attempts]
        earlier += [item.arrival for item in self.problems.values()]
        first = max(earlier, default=0) + 1
        places = [path.resolve() for path in paths]
        files = {item.file for item in intake.submissions} | {item.file for item in intake.problems}
        arrivals = {file: first + _position(Path(file), places) for file in files}

        by_student: dict[str, list[Attempt]] = {}
        for attempt in self.attempts:
            by_student.setdefault(attempt.submission.student, []).append(attempt)
        copies: dict[tuple[str, str], list[Submission]] = {}
        for submission in intake.submissions:
            copies.setdefault((submission.student, submission.file), []).append(submission)

        before = len(self.attempts)
        for (student, file), copy in copies.items():
            _add_copy(by_student.setdefault(student, []), copy, arrivals[file])
        self.attempts = [attempt for attempts in by_student.values() for attempt in attempts]
        self._add_problems(intake, arrivals)
        return len(self.attempts) - before

    def _add_problems(self, intake: Intake, arrivals: Mapping[str, int]) -> None:
        found = {problem_reference(problem): problem for problem in intake.problems}
        for reference, stored in self.problems.items():
            if reference in found:
                self.problems[reference] = replace(stored, mended=False)
            elif _is_mended(stored.problem, intake):
                self.problems[reference] = replace(stored, mended=True)
        for reference, problem in found.items():
            self.problems.setdefault(reference, ProblemFile(problem, arrivals[problem.file]))


def problem_reference(problem: Problem) -> str:
    # The letter keeps a spreadsheet from taking the reference for a number.
    place = (
        problem.file or problem.source,
        problem.source.rpartition(", ")[2] * (", " in problem.source),
    )
    return "f" + digest(place, problem.message, problem.answers, length=6)


def is_blank(submission: Submission) -> bool:
    return not submission.doubts and not any(text.strip() for text in submission.answers.values())


def _position(file: Path, places: Sequence[Path]) -> int:
    """Which of the paths on the command line a file came from."""
    inside = [index for index, place in enumerate(places) if file.is_relative_to(place)]
    return max(inside, default=0)


def _content(submission: Submission) -> object:
    return submission.answers, submission.doubts, submission.submitted


def _add_copy(attempts: list[Attempt], copy: Sequence[Submission], arrival: int) -> None:
    """Add to one student's attempts what one file now holds for them."""
    file = copy[0].file
    # The same work under another name is no new attempt, even if it has been corrected since.
    # But a file may be corrected back to what it once said, or to what another file says.
    read_before = any(a.submission.file == file and not a.replaced for a in attempts)
    known = [
        _content(attempt.submission)
        for attempt in attempts
        if not read_before or (attempt.submission.file == file and not attempt.replaced)
    ]
    new = [submission for submission in copy if _content(submission) not in known]
    if file and not all(map(is_blank, new)):
        for index, attempt in enumerate(attempts):
            if _is_corrected_by(attempt.submission, copy):
                attempts[index] = replace(attempt, replaced=True)
    attempts.extend(Attempt(submission, arrival) for submission in new)


def _is_corrected_by(old: Submission, copy: Sequence[Submission]) -> bool:
    """Whether the file that gave `old` now says something else about the same attempt."""
    return (
        old.file == copy[0].file
        and all(_content(old) != _content(new) for new in copy)
        and any(new.submitted == old.submitted for new in copy)
    )


def _is_mended(problem: Problem, intake: Intake) -> bool:
    """Whether the file was read again, and nothing that the problem held would be lost."""
    again = [item for item in intake.submissions if item.file and item.file == problem.file]
    held = problem.answers.items()
    found = {answer for submission in again for answer in submission.answers.items()}
    return any(not is_blank(item) for item in again) and all(
        answer in found for answer in held if answer[1].strip()
    )

"""Turning what was read from one file into submissions and problems."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from ecomark.course.intake.directory import Directory, Match
from ecomark.course.intake.filenames import Clues
from ecomark.course.submission import Expected, Intake, Problem, Submission
from ecomark.course.tables.damage import Typed


@dataclass
class Attempt:
    """Answers by part label, before it is known whether their student and parts exist."""

    answers: dict[str, str] = field(default_factory=dict)
    doubts: dict[str, str] = field(default_factory=dict)
    submitted: str | None = None

    def add(self, part: str, typed: Typed) -> None:
        """Record an answer. Two different answers to one part are for a person to choose from."""
        earlier = self.answers.get(part, "")
        self.answers[part] = typed.text or earlier
        if typed.doubt:
            self.doubts[part] = typed.doubt
        elif earlier and typed.text and earlier != typed.text:
            both = f"'{earlier[:200]}' and '{typed.text[:200]}'"
            self.doubts[part] = f"The part is answered twice: {both}. Choose which counts."

    def doubt(self, parts: Sequence[str], cause: str) -> None:
        for part in parts:
            self.answers.setdefault(part, "")
            self.doubts.setdefault(part, cause)


@dataclass
class Collector:
    """What the reader of one file knows, and where it puts what it finds."""

    expected: Expected
    directory: Directory
    clues: Clues
    intake: Intake = field(default_factory=Intake)

    def problem(self, source: str, message: str, attempt: Attempt | None = None) -> None:
        """Report a file whose only link with a student is its name."""
        self.accept(source, Match(self.clues.students, message), attempt or Attempt())

    def owner(self, token: str) -> Match:
        """Whose sheet has this code in its hidden field."""
        if token in self.expected.sheets:
            return self.clues.confirm(self.expected.sheets[token], "The sheet was issued to")
        assignments = {issued.partition(":")[0] for issued in self.expected.sheets}
        fault = (
            "The sheet's code was issued to nobody in this class."
            if token.partition(":")[0] in assignments
            else "The sheet is from another assignment."
        )
        return Match(self.clues.students, f"{fault} Ask the student for their own sheet.")

    def claimed(self, match: Match) -> Match:
        """A student whom a file names, checked against the file's own name."""
        if match.fault:
            return Match(match.students or self.clues.students, match.fault)
        return self.clues.confirm(match.students[0], "The answers are headed")

    def accept(self, source: str, match: Match, attempt: Attempt) -> None:
        parts = self.expected.parts
        answers = {part: text for part, text in attempt.answers.items() if part in parts}
        strays = {
            part: text for part, text in attempt.answers.items() if part not in parts and text
        }
        if match.fault:
            self.intake.problems.append(Problem(source, match.fault, match.students, answers))
            return
        if strays:
            shown = "; ".join(f"{part[:40]}: {text[:80]}" for part, text in [*strays.items()][:10])
            message = f"Unknown part, so not marked ({shown}). The parts are {', '.join(parts)}."
            self.intake.problems.append(Problem(source, message, match.students, strays))
        if answers:
            doubts = {part: why for part, why in attempt.doubts.items() if part in parts}
            submission = Submission(match.students[0], source, answers, doubts, attempt.submitted)
            self.intake.submissions.append(submission)

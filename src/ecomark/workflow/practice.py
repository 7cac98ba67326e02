"""A student working through a variant in the terminal."""

from collections.abc import Callable
from dataclasses import dataclass

from ecomark.answers.verdict import Verdict
from ecomark.authoring.marking import mark_question
from ecomark.authoring.variant import Variant
from ecomark.render.text import plain, steps_text
from ecomark.terminal import printable
from ecomark.workflow.preview import opening_text, part_text, working_text

TRIES = 2
HELP = "Type an answer, or: hint, skip (to see the working), quit."
_WORDS = {"correct": "Correct.", "partial": "Partly right.", "incorrect": "Not right."}


class Quit(Exception):
    """The student has had enough."""


@dataclass
class Practice:
    ask: Callable[[str], str]
    tell: Callable[[str], None]
    earned: float = 0
    possible: float = 0

    def work_through(self, variant: Variant) -> None:
        question, solution = variant.pose(), variant.solve()
        self.tell(f"\n{opening_text(question)}")
        for index, (part, solved) in enumerate(zip(question.parts, solution.parts, strict=True)):
            self.tell(f"\n{part_text(index, part)}")
            self.earned += part.marks * self._attempt(variant, part.name)
            self.possible += part.marks
            self.tell(f"\n{working_text(solved)}")
        self.tell(f"\n{steps_text(solution.closing)}\n\n{self.score()}")

    def score(self) -> str:
        return f"Marks so far: {round(self.earned, 2):g} of {self.possible:g}."

    def _attempt(self, variant: Variant, name: str) -> float:
        """The best credit over the tries. An answer that cannot be read does not use one up."""
        hint = plain(variant.hint(name)) or "Look again at what the earlier parts gave."
        credits: list[float] = []
        while len(credits) < TRIES and 1 not in credits:
            response = self.ask("Your answer").strip()
            if response.lower() == "quit":
                raise Quit
            if response.lower() == "skip":
                break
            if response.lower() in ("hint", "?", ""):
                self.tell(f"Hint: {hint}" if response else HELP)
                continue
            # The true earlier answers have been shown, so there is nothing to follow through.
            keys = {name: variant.keys()[name]}
            verdict = mark_question(keys, {name: response}, lambda: variant)[name]
            self._report(verdict)
            if verdict.status in _WORDS:
                credits.append(verdict.credit)
                if verdict.credit < 1 and len(credits) < TRIES:
                    self.tell(f"Hint: {hint} Try once more.")
        return max(credits, default=0)

    def _report(self, verdict: Verdict) -> None:
        if verdict.read_as:
            self.tell(printable(f"Read as: {verdict.read_as}"))
        outcome = _WORDS.get(verdict.status, "Please type that another way.")
        self.tell(printable(f"{outcome} {verdict.feedback}".strip()))

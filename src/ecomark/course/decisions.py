"""What the lecturer has decided. Marking reads these and never changes them."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Override:
    # The response that the lecturer was looking at, so that its replacement can be noticed.
    judged: str
    # Marked in place of what was typed.
    reading: str | None = None
    # Given whatever the checker says.
    marks: float | None = None
    comment: str = ""

    @property
    def decides(self) -> bool:
        return self.reading is not None or self.marks is not None


@dataclass
class Decisions:
    # By student id, then by part label.
    overrides: dict[str, dict[str, Override]] = field(default_factory=dict)
    # The labels of parts that count for nobody, each with the lecturer's comment.
    voided: dict[str, str] = field(default_factory=dict)
    # By a problem file's reference: the student it was given to, or None if it was dismissed.
    settled: dict[str, str | None] = field(default_factory=dict)

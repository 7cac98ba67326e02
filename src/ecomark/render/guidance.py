"""What a sheet tells students about marks and precision."""

from collections import Counter
from collections.abc import Sequence

from ecomark.answers.verdict import Key
from ecomark.authoring.posed import Question

_USUAL_FIGURES = 3


def usual_figures(questions: Sequence[Question]) -> int:
    """The number of significant figures that most parts ask for."""
    keys = (part.key for question in questions for part in question.parts)
    counts = Counter(k.figures for k in keys if k and k.kind != "choice" and k.tolerance is None)
    return max(
        sorted(counts), key=lambda n: (counts[n], n == _USUAL_FIGURES), default=_USUAL_FIGURES
    )


def precision(key: Key | None, usual: int) -> str:
    """The part's own rule for decimals, if it differs from the sheet's."""
    if key is None or key.kind == "choice":
        return ""
    if key.tolerance is not None:
        return f"decimals to within {key.tolerance}"
    return "" if key.figures == usual else f"decimals to {significant_figures(key.figures)}"


def significant_figures(count: int) -> str:
    return f"{count} significant figure{'' if count == 1 else 's'}"


def score(marks: float) -> str:
    """At most two decimal places, and none that are not needed."""
    return f"{round(marks, 2) + 0:g}".replace("-", "−")


def marks_text(marks: float) -> str:
    return f"{score(marks)} mark{'' if marks == 1 else 's'}"


def total_marks(questions: Sequence[Question]) -> float:
    return sum(part.marks for question in questions for part in question.parts)

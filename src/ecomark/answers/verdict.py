"""What is needed to mark one answer, and what marking it gives. Both are plain data."""

from dataclasses import dataclass
from typing import Literal

Kind = Literal[
    "number",
    "expression",
    "equation",
    "condition",
    "set",
    "point",
    "matrix",
    "choice",
    "vector-up-to-scale",
    "expression-up-to-constant",
    "expression-up-to-scale-and-constant",
]
Status = Literal[
    "correct", "follow-through", "partial", "incorrect", "blank", "unreadable", "review"
]


@dataclass(frozen=True)
class Key:
    """A reference answer, written in the answer grammar, and the rules for comparing with it."""

    kind: Kind
    expected: str
    # The question's symbols, beyond those that `expected` itself uses.
    symbols: tuple[str, ...] = ()
    positive: tuple[str, ...] = ()
    # Symbols that take only whole values, such as a count of years.
    integers: tuple[str, ...] = ()
    # For a choice: everything that was offered, `expected` included.
    options: tuple[str, ...] = ()
    # Decimals must be right to this many significant figures...
    figures: int = 3
    # ...unless an absolute tolerance is given, as a decimal.
    tolerance: str | None = None
    # Answers other than `expected` may be right, which only the exercise's own code can tell.
    others_accepted: bool = False


@dataclass(frozen=True)
class Verdict:
    """`credit` is the share of the marks earned, from 0 to 1. The two texts are plain text."""

    status: Status
    credit: float = 0.0
    read_as: str = ""
    feedback: str = ""

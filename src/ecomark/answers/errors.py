"""A student's faults and an author's faults are different types."""

from ecomark.errors import EcomarkError

_CONTEXT = 30


class ReadError(EcomarkError):
    """Text that is not in the answer grammar. The message has a caret under the fault."""

    def __init__(self, reason: str, text: str = "", position: int = 0) -> None:
        start = max(0, position - _CONTEXT)
        excerpt = "".join(c if c.isprintable() else " " for c in text[start : position + _CONTEXT])
        caret = f"\n  {excerpt}\n  {' ' * (position - start)}^" if text else ""
        super().__init__(reason + caret)


class TooLarge(ReadError):
    """An answer that would take unreasonable time or memory to work out."""


class BadKey(EcomarkError):
    """The reference answer cannot be used. This is never the student's fault."""


class WrongShape(Exception):
    """A readable answer of another kind than was asked for. The message is feedback."""

"""An author's faults, as distinct from a student's."""

import traceback
from pathlib import Path

from ecomark.errors import EcomarkError


class ExerciseError(EcomarkError):
    """An exercise is wrongly written, or cannot be drawn as asked."""


def describe(error: BaseException, file: Path | None) -> str:
    """What went wrong, and on which line of the author's file."""
    cause = f"{type(error).__name__}: {error}"
    if isinstance(error, EcomarkError):
        cause = str(error)
    if isinstance(error, SyntaxError):
        return f"line {error.lineno}: {error.msg}"
    frames = traceback.extract_tb(error.__traceback__)
    lines = [frame.lineno for frame in frames if Path(frame.filename) == file]
    return f"line {lines[-1]}: {cause}" if lines else cause

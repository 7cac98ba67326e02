"""Running an exercise file. Bundled exercises and a lecturer's own are loaded alike."""

from functools import cache
from typing import Any

from ecomark.authoring.errors import ExerciseError, describe
from ecomark.authoring.exercise import Exercise
from ecomark.bank import Entry


def load(entry: Entry) -> Exercise:
    try:
        source = entry.path.read_bytes()
    except OSError as error:
        raise ExerciseError(f"{entry.path}: {error.strerror}. Check the path.") from None
    return _run(entry, source)


@cache
def _run(entry: Entry, source: bytes) -> Exercise:
    namespace: dict[str, Any] = {"__name__": "exercise", "__file__": str(entry.path)}
    try:
        exec(compile(source, str(entry.path), "exec"), namespace)
    except Exception as error:
        raise ExerciseError(f"{entry.path}: {describe(error, entry.path)}") from error
    exercise = namespace.get("exercise")
    if not isinstance(exercise, Exercise):
        raise ExerciseError(
            f"{entry.path}: it does not define `exercise = Exercise(...)`. `ecomark new` writes an"
            " example; start a file's name with _ to leave it out."
        )
    if not any(part.answer for part in exercise.parts.values()):
        raise ExerciseError(f"{entry.path}: it has no part to mark. Add one with `@exercise.part`.")
    exercise.id, exercise.file = entry.id, entry.path
    return exercise

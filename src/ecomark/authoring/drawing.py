"""Drawing parameters until they meet an exercise's requirements."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from ecomark.authoring.errors import ExerciseError
from ecomark.authoring.exercise import Exercise
from ecomark.authoring.names import call, canonical
from ecomark.authoring.ranges import Dice, EmptyRange, Range, exact
from ecomark.authoring.workings import Workings
from ecomark.errors import suggestion
from ecosolve.budget import OverBudget
from ecosolve.errors import SolverError

MOST_DRAWS = 2000


class _Rejected(Exception):
    """The draw is unusable, for the reason given."""


def draw(exercise: Exercise, seed: str) -> Workings:
    """The first usable draw for a seed.

    The case is chosen once, so that one with few usable draws is as likely as the others. Another
    is tried only when an assignment's ranges rule it out.
    """
    dice = Dice(seed)
    reasons: Counter[str] = Counter()
    for case in dice.shuffled(exercise.cases) or [""]:
        for workings in _usable_draws(exercise, case, dice, reasons):
            return workings
    commonest = "; ".join(f"{count} {reason}" for reason, count in reasons.most_common(3))
    raise ExerciseError(
        f"none of {reasons.total()} draws of the parameters was usable: {commonest}."
        " Widen or move the ranges."
    )


def can_draw(exercise: Exercise, case: str, seed: str) -> bool:
    return any(_usable_draws(exercise, case, Dice(seed), Counter()))


def _usable_draws(
    exercise: Exercise, case: str, dice: Dice, reasons: Counter[str]
) -> Iterator[Workings]:
    # Narrow ranges give the same draw again and again, and solving it once is enough.
    rejected: dict[tuple[Any, ...], str] = {}
    for _ in range(MOST_DRAWS):
        try:
            parameters = _parameters(exercise, case, dice)
        except _Rejected as rejection:
            reasons[str(rejection)] += 1
            continue
        identity = tuple(parameters.values())
        if identity not in rejected:
            workings = Workings(exercise, parameters)
            rejected[identity] = _objection(workings)
            if not rejected[identity]:
                yield workings
                return
        reasons[rejected[identity]] += 1


def _parameters(exercise: Exercise, case: str, dice: Dice) -> dict[str, Any]:
    drawn: dict[str, Any] = {"case": case} if case else {}

    def earlier(name: str) -> Any:
        if canonical(name) not in drawn:
            raise ExerciseError(f"'{name}' has not been drawn yet.{suggestion(name, drawn)}")
        return drawn[canonical(name)]

    for name, rule in exercise.draw.items():
        value = call(rule, earlier) if callable(rule) else rule
        try:
            drawn[name] = value.draw(dice) if isinstance(value, Range) else exact(value)
        except EmptyRange:
            raise _Rejected(f"left no value for {name}") from None
        if name in exercise.limits and not exercise.limits[name].allows(drawn[name]):
            raise _Rejected(f"put {name}, which is built from other draws, outside its range")
    return drawn


def _objection(workings: Workings) -> str:
    """Why the draw cannot be used, or nothing."""
    try:
        for words, holds in workings.exercise.require.items():
            if not workings.scope().call(holds):
                return f"failed the requirement that {words}"
        for name in workings.exercise.parts:
            workings.answer(name)
    except OverBudget:
        raise
    except SolverError as error:
        return f"could not be solved ({str(error).rstrip('.')})"
    return ""

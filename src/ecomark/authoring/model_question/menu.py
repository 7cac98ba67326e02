"""What may be asked about one kind of model, and how a choice from it becomes an exercise."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import wraps
from typing import Any

from ecomark.authoring.errors import ExerciseError
from ecomark.authoring.exercise import Exercise
from ecomark.authoring.names import Function, arguments
from ecomark.authoring.part import Part
from ecomark.errors import suggestion
from ecosolve.working import Worked

_LECTURERS_RANGES = "the assignment sets the ranges"


@dataclass(frozen=True)
class Item:
    part: Part
    # The words for it in `ask`, the documented one first. With none, it is only ever a step.
    words: Sequence[str] = ()
    require: Mapping[str, Function] = field(default_factory=dict)
    # Parameters that it needs besides the model's.
    draws: Sequence[str] = ()


@dataclass(frozen=True)
class Menu:
    subject: str
    title: str
    intro: str
    closing: str
    # In the order in which they build on each other.
    items: Sequence[Item]
    usual: Sequence[str]
    # Symbols and values that the parts and wording use.
    values: Mapping[str, Any] = field(default_factory=dict)
    # Where to try the symbols that its parts bring in.
    sample: Mapping[str, Function] = field(default_factory=dict)

    def choose(self, words: Sequence[str]) -> list[Item]:
        offered = {word: item for item in self.items for word in item.words}
        tidied = [word.lower().replace("_", "-").replace(" ", "-") for word in words or self.usual]
        for word in tidied:
            if word not in offered:
                listed = ", ".join(item.words[0] for item in self.items if item.words)
                raise ExerciseError(
                    f"'{word}' cannot be asked about {self.subject}.{suggestion(word, offered)}"
                    f" Choose from {listed}."
                )
        return [item for item in self.items if set(item.words) & set(tidied)]

    def also_drawn(self, asked: Iterable[Item]) -> set[str]:
        return {name for item in asked for name in item.draws}

    def requirements(self, asked: Sequence[Item]) -> dict[str, Function]:
        used = [step for item in asked for step in (*self._steps_before(item, ()), item)]
        return {words: test for item in used for words, test in item.require.items()}

    def fill(self, exercise: Exercise, asked: Sequence[Item]) -> None:
        """Add the parts. A step that is needed but not asked for is shown in the next solution."""
        exercise.let(**self.values)
        done: list[Item] = []
        for item in asked:
            steps = self._steps_before(item, done)
            exercise.let(**{step.part.name: _as_value(step.part) for step in steps})
            working = "".join(f"{{{{ working_of('{step.part.name}') }}}}" for step in steps)
            exercise.add(item.part, why=working + item.part.why, usually_same=_LECTURERS_RANGES)
            done += [*steps, item]

    def _steps_before(self, item: Item, done: Sequence[Item]) -> list[Item]:
        """What an item builds on that is not yet done, in order."""
        needed, steps = _needs(item), []
        for earlier in reversed(self.items[: self.items.index(item)]):
            if earlier.part.name in needed and earlier not in done:
                needed |= _needs(earlier)
                steps.append(earlier)
        return steps[::-1]


def _needs(item: Item) -> set[str]:
    return set(arguments(item.part.solve)) if item.part.solve else set()


def _as_value(part: Part) -> Function:
    solve, answer = part.solve, part.answer
    assert solve is not None and answer is not None

    @wraps(solve)
    def value(*given: Any) -> Worked[Any]:
        result = solve(*given)
        return (result if isinstance(result, Worked) else Worked(result)).map(answer.clean)

    return value

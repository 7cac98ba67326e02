"""Working an exercise through, from its parameters and perhaps a student's earlier answers."""

from collections.abc import Callable, Mapping
from typing import Any

from ecomark.authoring.errors import ExerciseError
from ecomark.authoring.exercise import Exercise
from ecomark.authoring.names import split
from ecomark.authoring.part import Part
from ecomark.authoring.scope import Scope
from ecosolve.working import Worked


class Workings:
    """Each part's answer, found when first wanted.

    Those in `given` are taken as they are, and so is whatever `recall` finds for a part.
    """

    def __init__(
        self,
        exercise: Exercise,
        parameters: Mapping[str, Any],
        given: Mapping[str, Any] | None = None,
        recall: Callable[[Part], Any] = lambda _: None,
    ) -> None:
        self.exercise = exercise
        self.parameters = parameters
        self._solved = {name: Worked(value) for name, value in (given or {}).items()}
        self._recall = recall
        self._started: set[str] = set()
        self._scopes: dict[frozenset[str], Scope] = {}

    def scope(self, part: Part | None = None) -> Scope:
        """What a part sees: the parameters, except that those its answer may use stay symbols."""
        names = split(f"{part.keep} {part.answer.symbols}") if part and part.answer else ()
        kept = frozenset(self.parameters.keys() & names)
        if kept not in self._scopes:
            numbers = {name: v for name, v in self.parameters.items() if name not in kept}
            self._scopes[kept] = Scope(self.exercise, numbers, self.answer)
        return self._scopes[kept]

    def answer(self, name: str) -> Any:
        return self.solved(name).value

    def solved(self, name: str) -> Worked[Any]:
        if name not in self._solved:
            if name in self._started:
                raise ExerciseError(f"part '{name}' needs its own answer.")
            self._started.add(name)
            try:
                self._solved[name] = self._solve(self.exercise.parts[name])
            finally:
                self._started.remove(name)
        return self._solved[name]

    def symbols(self, part: Part) -> tuple[str, ...]:
        """The symbols that a part's answer may use."""
        names: list[str] = []
        for name in split(part.answer.symbols if part.answer else ""):
            if name == "variables":
                names += [item.name for item in self.scope(part)[part.local("model")].variables]
            else:
                names.append(name)
        return tuple(dict.fromkeys(names))

    def _solve(self, part: Part) -> Worked[Any]:
        if part.solve is None or part.answer is None:
            return Worked(None)
        if (recalled := self._recall(part)) is not None:
            return Worked(recalled)
        result = self.scope(part).call(part.solve, part)
        return (result if isinstance(result, Worked) else Worked(result)).map(part.answer.clean)

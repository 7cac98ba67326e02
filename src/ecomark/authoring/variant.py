"""One student's version of an exercise."""

import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from decimal import Decimal
from functools import cached_property
from string import ascii_uppercase
from typing import Any

import sympy as sp

from ecomark.answers.symbolic import value_of, write
from ecomark.answers.verdict import Key
from ecomark.authoring import drawing, writing
from ecomark.authoring.errors import ExerciseError, describe
from ecomark.authoring.exercise import Exercise
from ecomark.authoring.kinds import Choice, Diagram, Set, WrongKind
from ecomark.authoring.names import split
from ecomark.authoring.part import Part
from ecomark.authoring.posed import Question, Solution
from ecomark.authoring.ranges import Dice
from ecomark.authoring.stored import from_json, to_json
from ecomark.authoring.workings import Workings
from ecosolve.notation import decimal_style

_MOST_DIAGRAMS = 4


@contextmanager
def running(exercise: Exercise, part: Part | None = None) -> Iterator[None]:
    """Run an author's code in its own number style, and say where any fault in it lies."""
    try:
        with decimal_style(bool(exercise.decimals)):
            yield
    except Exception as error:
        place = f"{exercise.place}, part '{part.name}'" if part else exercise.place
        if isinstance(error, ExerciseError) and str(error).startswith(exercise.place):
            raise
        raise ExerciseError(f"{place}: {describe(error, exercise.file)}") from error


class Variant:
    def __init__(self, workings: Workings) -> None:
        self.workings = workings
        self.exercise = workings.exercise
        self.parameters = workings.parameters

    @classmethod
    def draw(cls, exercise: Exercise, seed: str) -> "Variant":
        with running(exercise):
            return cls(drawing.draw(exercise, seed))

    @classmethod
    def restore(cls, exercise: Exercise, stored: Mapping[str, Any]) -> "Variant":
        with running(exercise):
            if missing := [name for name in exercise.draw if name not in stored]:
                raise ExerciseError(f"it now draws '{missing[0]}', which was not issued.")
            return cls(Workings(exercise, {name: from_json(v) for name, v in stored.items()}))

    def trust(self, keys: Mapping[str, Key]) -> None:
        """Take the answers from keys that this same code issued, instead of solving again.

        The variant can then mark, but has no working to show.
        """
        self._keys = dict(keys)

        def recall(part: Part) -> Any:
            # A diagram's letter, or an option that is worked out, needs its part solved first.
            kind = part.answer
            if isinstance(kind, Diagram) or (isinstance(kind, Choice) and callable(kind.options)):
                return None
            return self.read(part, keys[part.name].expected)

        self.workings = Workings(self.exercise, self.parameters, recall=recall)

    def stored(self) -> dict[str, Any]:
        with running(self.exercise):
            return {name: to_json(value) for name, value in self.parameters.items()}

    def parts(self, by_hand: bool = False) -> list[Part]:
        return [part for part in self.exercise.parts.values() if by_hand or part.answer]

    def keys(self) -> dict[str, Key]:
        return dict(self._keys)

    def pose(self, by_hand: bool = False) -> Question:
        with running(self.exercise):
            intro = writing.words(self, self.exercise.intro)
        posed = []
        for part in self.parts(by_hand):
            with running(self.exercise, part):
                posed.append(writing.pose(self, part))
        return Question(self.exercise.title, intro, tuple(posed))

    def solve(self, by_hand: bool = False) -> Solution:
        solved = []
        for part in self.parts(by_hand):
            with running(self.exercise, part):
                solved.append(writing.solve(self, part))
        with running(self.exercise):
            return Solution(tuple(solved), writing.words(self, self.exercise.closing))

    def hint(self, name: str) -> str:
        part = self.exercise.parts[name]
        with running(self.exercise, part):
            return writing.sentence(self, part.hint, part)

    def carried(self, name: str, answers: Mapping[str, str]) -> str | None:
        """The answer to a part that follows from these typed answers to earlier ones."""
        from ecomark.authoring.follow_through import carried_key

        with running(self.exercise):
            key = carried_key(self, self.exercise.parts[name], answers)
        return key.expected if key else None

    def key_for(self, part: Part, value: Any) -> Key:
        """The key by which `value` is the right answer to a part."""
        answer = part.answer
        assert answer is not None
        if isinstance(answer, Choice):
            options = self.options(part)
            if value not in options:
                raise WrongKind(f"'{value}' is not among the options {', '.join(options)}")
            offered = self._offered(part)
            return Key("choice", offered[options.index(value)], options=offered)
        names = self.workings.symbols(part)
        whole = sp.FiniteSet(*value) if isinstance(answer, Set) else value
        if stray := sorted({item.name for item in whole.free_symbols} - set(names)):
            raise WrongKind(f"the answer uses {', '.join(stray)}, which its kind does not list")
        return Key(
            answer.kind,
            write(whole),
            symbols=names,
            positive=tuple(name for name in names if name not in split(self.exercise.signed)),
            integers=tuple(name for name in names if name in split(self.exercise.integers)),
            figures=answer.figures,
            tolerance=f"{Decimal(str(answer.tolerance)):f}" if answer.tolerance else None,
            others_accepted=part.accept is not None,
        )

    def read(self, part: Part, response: str) -> Any:
        """A student's answer in the form that later parts receive, or None if it has none."""
        value = value_of(self._keys[part.name], response)
        if value is None or part.answer is None:
            return None
        if isinstance(part.answer, Choice):
            return dict(zip(self._offered(part), self.options(part), strict=True)).get(value)
        try:
            return part.answer.clean(value)
        except WrongKind:
            return None

    def options(self, part: Part) -> tuple[str, ...]:
        """A choice's phrases, or the behaviours that the diagrams show, in order."""
        assert isinstance(part.answer, Choice)
        given = part.answer.options
        options = tuple(self.workings.scope(part).call(given, part) if callable(given) else given)
        if not isinstance(part.answer, Diagram):
            return options
        right = self.workings.answer(part.name)
        if right not in options:
            raise WrongKind(f"'{right}' is not among the options {', '.join(options)}")
        dice = Dice(part.name + json.dumps(self.stored(), sort_keys=True))
        wrong = dice.shuffled([option for option in options if option != right])
        return tuple(dice.shuffled([right, *wrong[: _MOST_DIAGRAMS - 1]]))

    def _offered(self, part: Part) -> tuple[str, ...]:
        options = self.options(part)
        lettered = isinstance(part.answer, Diagram)
        return tuple(ascii_uppercase[: len(options)]) if lettered else options

    @cached_property
    def _keys(self) -> dict[str, Key]:
        keys = {}
        for part in self.parts():
            with running(self.exercise, part):
                keys[part.name] = self.key_for(part, self.workings.answer(part.name))
        return keys

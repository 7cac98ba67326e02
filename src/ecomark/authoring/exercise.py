"""An exercise: a story, parameters to draw, and parts that build on each other."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, fields, replace
from itertools import takewhile
from pathlib import Path
from typing import Any, Unpack

from ecomark.authoring.equations import Equations
from ecomark.authoring.errors import ExerciseError
from ecomark.authoring.kinds import Answer, Choice
from ecomark.authoring.names import Function, arguments, canonical, optional_arguments, split
from ecomark.authoring.part import Part, PartOptions, shared
from ecomark.authoring.ranges import Range
from ecomark.authoring.settings import Setting, read_setting
from ecomark.errors import suggestion


@dataclass(eq=False)
class Exercise:
    title: str
    _: KW_ONLY
    intro: str
    # Each is a range, a fixed value, or a function of earlier ones that gives either.
    draw: Mapping[str, Any] = field(default_factory=dict)
    # `Flow(...)` or `Map(...)`, or a function that gives one, or a matrix.
    model: Equations | Function | None = None
    # Chosen first, evenly, and given to functions and wording as `case`.
    cases: Sequence[str] = ()
    # What must be true of a draw, in words that complete "needs that...", and the test for it.
    require: Mapping[str, Function] = field(default_factory=dict)
    closing: str = ""
    # 1 is routine, 2 a typical examination question, 3 demanding.
    difficulty: int = 2
    # Symbols are positive and need not be whole, unless named here.
    signed: str = ""
    integers: str = ""
    # Where `ecomark verify` tries each symbol: (low, high), or a function that gives that.
    sample: Mapping[str, Any] = field(default_factory=dict)
    # Whether to write 0.4 for 2/5. By default, yes if any parameter is drawn in decimals.
    decimals: bool | None = None

    parts: dict[str, Part] = field(default_factory=dict, repr=False)
    values: dict[str, Any] = field(default_factory=dict, repr=False)
    # An assignment's ranges for parameters that are built from others.
    limits: Mapping[str, Setting] = field(default_factory=dict, repr=False)
    id: str = ""
    file: Path | None = None

    def __post_init__(self) -> None:
        self.draw = {canonical(name): rule for name, rule in self.draw.items()}
        self.sample = {canonical(name): ends for name, ends in self.sample.items()}
        if self.model is not None:
            self.values["model"] = self.model
        if self.decimals is None:
            self.decimals = any(isinstance(r, Range) and r.decimal for r in self.draw.values())

    def let(self, **values: Any) -> None:
        """Name further values: functions of other values, or more equations."""
        for name, value in values.items():
            self.values[self._unused(canonical(name))] = value

    def part(self, answer: Answer, **options: Unpack[PartOptions]) -> Callable[[Function], Part]:
        """Make a function the next part. Naming an earlier part gives follow-through marks."""
        return lambda solve: self._append(shared(answer, **options)(solve))

    def add(self, part: Part, *, symbols: str = "", **changes: Any) -> None:
        """Make a shared part the next part, with any of its options changed.

        `symbols` are further symbols for its answer, and `slips` add to its own.
        """
        known = [option.name for option in fields(Part)]
        if unknown := sorted(changes.keys() - known):
            raise ExerciseError(f"a part has no '{unknown[0]}'.{suggestion(unknown[0], known)}")
        name = canonical(changes.pop("name", part.name))
        using = {**part.using, part.name: name, **changes.pop("using", {})}
        slips = {**changes.pop("slips", {}), **part.slips}
        answer = changes.pop("answer", part.answer)
        if symbols and isinstance(answer, Choice):
            raise ExerciseError("a choice has no symbols. Use `keep` to leave a parameter free.")
        if symbols:
            answer = replace(answer, symbols=f"{answer.symbols} {symbols}")
        self._append(replace(part, name=name, using=using, slips=slips, answer=answer, **changes))

    def by_hand(
        self,
        name: str,
        *,
        marks: float,
        ask: str,
        rubric: Sequence[str],
        why: str = "",
        figure: Function | None = None,
    ) -> None:
        """Add a sketch or explanation for a person to mark; `why` and `figure` answer it."""
        part = Part(canonical(name), None, None, marks, ask, why, figure=figure, rubric=rubric)
        self._append(part)

    def with_ranges(self, ranges: Mapping[str, Any]) -> "Exercise":
        """The exercise with an assignment's own ranges.

        A parameter built from others is still built that way, which keeps the answers pleasant,
        and is redrawn until it falls in its range.
        """
        draw, limits = dict(self.draw), dict(self.limits)
        for given, values in ranges.items():
            name = canonical(given)
            if name not in draw:
                raise ExerciseError(
                    f"{self.place} has no parameter '{given}'.{suggestion(name, draw)}"
                    f" Its parameters are {', '.join(draw)}."
                )
            setting = read_setting(given, values)
            if callable(draw[name]):
                limits[name] = setting
            else:
                draw[name] = setting.range
        return replace(self, draw=draw, limits=limits)

    @property
    def place(self) -> str:
        return self.id or f"'{self.title}'"

    def offers(self, name: str, part: Part) -> bool:
        """Whether the name is a parameter, a named value or a part before this one."""
        earlier = takewhile(part.name.__ne__, self.parts)
        return name in self.draw or name in self.values or name in earlier

    def builds_on(self, part: Part) -> list[str]:
        """The earlier parts that a part's answer uses, directly or through named values."""
        found: set[str] = set()
        waiting = list(part.needs(part.solve)) if part.solve else []
        optional = map(part.local, optional_arguments(part.solve) if part.solve else ())
        waiting += [name for name in optional if self.offers(name, part)]
        while waiting:
            name = waiting.pop()
            if name not in found and callable(self.values.get(name)):
                waiting += map(canonical, arguments(self.values[name]))
            found.add(name)
        return [name for name in self.parts if name in found]

    def declared_symbols(self) -> set[str]:
        """Names that stand for themselves, apart from those in the model."""
        words = [self.signed, self.integers, *self.sample]
        for part in self.parts.values():
            words += [part.keep, part.answer.symbols if part.answer else ""]
        return set(split(" ".join(words))) - {"variables"}

    def _append(self, part: Part) -> Part:
        if not part.marks > 0:
            raise ExerciseError(f"part '{part.name}' needs marks above zero.")
        self.parts[self._unused(part.name)] = part
        return part

    def _unused(self, name: str) -> str:
        if name in self.parts or name in self.values or name in self.draw or name == "case":
            raise ExerciseError(f"the name '{name}' is used twice. Rename one of them.")
        return name

"""The lecturer's assignment file, in TOML."""

import math
import re
import tomllib
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from datetime import date, datetime
from pathlib import Path
from typing import Any, NoReturn, cast, get_args

from ecomark.course.record import Cover, Repeats, Request
from ecomark.course.tables import read_text
from ecomark.errors import EcomarkError, suggestion

MOST_STUDENTS = 100_000
_COVER_KEYS = ("title", "course", "instructions", "due", "paper")
_KEYS = (
    *_COVER_KEYS,
    *("seed", "roster", "students", "exercise_folders", "hand_marked", "repeats"),
    *("question", "questions"),
)
_SOURCES = ("id", "topic", "pool", "model")
# What is left of `\theta`, `\rho`, `\nu` and their like.
_EATEN_COMMAND = re.compile(r"[\t\r][a-z]|\n(u|e|eq|abla|ot)\b")
# By what the faulty line holds.
_ADVICE = {
    "[“”]|= *[‘’]": 'If a word processor made the quotes curly, type them again as ".',
    r"\\": "Text with a backslash, such as LaTeX or a path, goes in 'single quotes'.",
    "[\xa0\u2000-\u200b\u202f]": "It has a non-breaking or invisible space. Type the line again.",
    "^```": "Delete the lines of backticks.",
    r"= *\d+,\d": "Write decimals with a point.",
    "": "`ecomark init` writes an example.",
}


@dataclass(frozen=True)
class Assignment:
    """What is asked of `generate`. Whatever is None or empty stays as it was issued."""

    questions: tuple[Request, ...] = ()
    cover: Cover | None = None
    seed: str | None = None
    roster: Path | None = None
    students: int | None = None
    exercise_folders: tuple[Path, ...] | None = None
    by_hand: bool | None = None
    repeats: Repeats | None = None
    file: Path | None = None


@dataclass(frozen=True)
class _Table:
    """A TOML table that knows where it is, so that every complaint names its place."""

    values: Mapping[str, Any]
    place: str

    def fail(self, message: str) -> NoReturn:
        raise EcomarkError(f"{self.place}: {message}")

    def allow_only(self, keys: Collection[str]) -> None:
        for key in self.values:
            if key in keys:
                continue
            if key in _KEYS:
                self.fail(f"'{key}' is for the whole sheet. Move it above the first [[question]].")
            hint = suggestion(key.lower(), keys)
            self.fail(f"unknown key '{key}'.{hint} The keys are {', '.join(keys)}.")

    def require_whole_latex(self, keys: Iterable[str]) -> None:
        """In double quotes TOML reads `\\beta` as a backspace and `eta`, without complaint."""
        for key in keys:
            text = str(self.values.get(key, ""))
            maths = "".join(text.split("$")[1:-1:2])
            if "\b" in text or "\f" in text or _EATEN_COMMAND.search(maths):
                self.fail(f"'{key}' holds a backslash in double quotes. Use 'single quotes'.")

    def get(self, key: str, kinds: Iterable[type], wanted: str, default: Any = None) -> Any:
        if key in self.values and type(self.values[key]) not in kinds:
            quoted = ", without quotes" if isinstance(self.values[key], str) else ""
            self.fail(f"'{key}' must be {wanted}{quoted}.")
        return self.values.get(key, default)

    def text(self, key: str, default: str = "") -> str:
        return str(self.get(key, [str], "text in quotes", default)).replace("\r\n", "\n").strip()

    def texts(self, key: str) -> tuple[str, ...]:
        wanted = 'a list of texts in quotes, such as ["a", "b"]'
        value = self.get(key, [list, str], wanted, [])
        items = [value] if isinstance(value, str) else value
        if not all(isinstance(item, str) for item in items):
            self.fail(f"'{key}' must be {wanted}.")
        return tuple(items)

    def choice(self, key: str, options: Collection[str]) -> str | None:
        value = self.text(key).lower()
        if key in self.values and value not in options:
            hint = suggestion(value, options)
            self.fail(f"'{key}' must be {' or '.join(options)}, not '{value}'.{hint}")
        return value or None


def read_assignment(path: Path) -> Assignment:
    table = _Table(_parse(path), str(path))
    table.allow_only(_KEYS)
    roster = table.text("roster")
    students = table.get("students", [int], "a whole number")
    if students is not None and not 1 <= students <= MOST_STUDENTS:
        table.fail(f"'students' must be from 1 to {MOST_STUDENTS}.")
    if roster and students:
        table.fail("it has both 'roster' and 'students'. Delete the 'students' line.")
    seed = table.get("seed", [str, int], "text in quotes or a whole number")
    return Assignment(
        questions=_questions(table),
        cover=_cover(table),
        seed=None if seed is None else str(seed),
        roster=_beside(path, roster) if roster else None,
        students=students,
        exercise_folders=tuple(_beside(path, name) for name in table.texts("exercise_folders")),
        by_hand=table.get("hand_marked", [bool], "true or false", False),
        repeats=cast(Repeats | None, table.choice("repeats", get_args(Repeats))),
        file=path,
    )


def _parse(path: Path) -> dict[str, Any]:
    text = read_text(path).replace("\r\n", "\n").replace("\r", "\n")
    try:
        return tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        place = re.search(r"at line (\d+)", str(error))
        line = "".join(text.split("\n")[int(place[1]) - 1 : int(place[1])]) if place else text
        advice = next(advice for sign, advice in _ADVICE.items() if re.search(sign, line))
        raise EcomarkError(f"{path}: this is not valid TOML: {error}. {advice}") from None


def _beside(file: Path, name: str) -> Path:
    return file.parent / Path(name).expanduser()


def _cover(table: _Table) -> Cover:
    table.require_whole_latex(_COVER_KEYS)
    return Cover(
        title=table.text("title") or Cover.title,
        course=table.text("course"),
        instructions=table.text("instructions"),
        due=_due(table.get("due", [str, date, datetime], "a date, or text in quotes", "")),
        paper="letter" if table.choice("paper", ("a4", "letter")) == "letter" else "a4",
    )


def _due(value: str | date) -> str:
    if isinstance(value, str):
        return value
    day = f"{value:%A} {value.day} {value:%B %Y}"
    return f"{day}, {value:%H:%M} {value:%Z}".strip() if isinstance(value, datetime) else day


def _questions(table: _Table) -> tuple[Request, ...]:
    if "question" in table.values and "questions" in table.values:
        table.fail("it has both 'question' and 'questions'. Head every one [[question]].")
    key = "questions" if "questions" in table.values else "question"
    wanted = "a list of tables, each headed [[question]] with double brackets"
    items = table.get(key, [list], wanted, [])
    if not all(isinstance(item, dict) for item in items):
        table.fail(f"'{key}' must be {wanted}.")
    return tuple(
        _request(_Table(item, f"{table.place}, question {number}"))
        for number, item in enumerate(items, 1)
    )


def _request(table: _Table) -> Request:
    if "model" in table.values:
        from ecomark.authoring.model_question import MODEL_KEYS

        table.allow_only(list(dict.fromkeys([*MODEL_KEYS, "marks"])))
        table.require_whole_latex(("story", "title"))
        model = {key: value for key, value in table.values.items() if key != "marks"}
        return Request(model=_plain(table, model), marks=_marks(table))
    table.allow_only((*_SOURCES, "marks", "ranges"))
    request = Request(
        exercise=table.text("id"),
        topic=table.text("topic"),
        pool=tuple(sorted(set(table.texts("pool")))),
        marks=_marks(table),
        ranges=_plain(table, table.get("ranges", [dict], "a table, such as { r = [1, 3] }", {})),
    )
    if sum(map(bool, (request.exercise, request.topic, request.pool))) != 1:
        table.fail("give exactly one of 'id', 'topic', 'pool' and 'model'.")
    return request


def _marks(table: _Table) -> float | tuple[float, ...] | None:
    wanted = "a positive number, or a list with one for each part"
    value = table.get("marks", [int, float, list], wanted)
    if value is None:
        return None
    numbers = value if isinstance(value, list) else [value]
    if not numbers or not all(type(n) in (int, float) and 0 < n < math.inf for n in numbers):
        table.fail(f"'marks' must be {wanted}.")
    return tuple(map(float, numbers)) if isinstance(value, list) else float(value)


def _plain(table: _Table, value: Any) -> Any:
    """The value, once it is known to come back unchanged from the record's JSON."""
    if isinstance(value, dict | list):
        for item in value.values() if isinstance(value, dict) else value:
            _plain(table, item)
    elif not isinstance(value, str | int) and not (type(value) is float and math.isfinite(value)):
        table.fail(f"{value} is neither a finite number nor text. Put text in quotes.")
    return value

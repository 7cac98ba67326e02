"""Finding the code behind each issued question again, wherever it has got to."""

import json
import os
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ecomark.answers import judge
from ecomark.answers.verdict import Key
from ecomark.authoring.fingerprint import fingerprint
from ecomark.bank import Bank, Entry, entries_under
from ecomark.course.folder import Folder
from ecomark.course.record import IssuedQuestion, Record, Request, SetQuestion
from ecomark.course.storage import write_atomically
from ecomark.errors import EcomarkError

if TYPE_CHECKING:
    from ecomark.authoring.exercise import Exercise
    from ecomark.authoring.variant import Variant


@dataclass(frozen=True)
class Source:
    """Where one question's exercise is. Small enough to hand to a worker process."""

    number: int
    # The exercise's id; empty for a model question.
    name: str
    entry: Entry | None = None
    model: dict[str, Any] = field(default_factory=dict)
    own: bool = False

    def __str__(self) -> str:
        return f"Question {self.number} ({self.name or 'a model'})"

    @property
    def fingerprint(self) -> str:
        """Empty if the exercise cannot be found."""
        return fingerprint(self.entry) if self.entry or self.model else ""

    def exercise(self) -> "Exercise":
        from ecomark.authoring.loader import load

        if self.model:
            return _model_exercise(json.dumps(self.model))
        if self.entry is None:
            raise EcomarkError("its exercise file cannot be found")
        return load(self.entry)

    def restore(self, issued: IssuedQuestion) -> "Variant":
        from ecomark.authoring.variant import Variant

        return Variant.restore(self.exercise(), issued.variant)

    def as_set(self, request: Request) -> SetQuestion:
        return SetQuestion(request, self.name, self.exercise().title, self.fingerprint, self.own)


@cache
def _model_exercise(table: str) -> "Exercise":
    from ecomark.authoring.model_question import model_exercise

    return model_exercise(json.loads(table))


def find_sources(folder: Folder, record: Record) -> list[Source]:
    """Look in the lecturer's folders, then at the copy kept at issue or in the bundled bank."""
    bundled = Bank().entries
    own = {entry.id: entry for place in _own_folders(folder, record) for entry in _entries(place)}
    sources = []
    for number, question in enumerate(record.questions, 1):
        name = question.exercise
        entry = own.get(name) or (_copy(folder, name) if question.own else bundled.get(name))
        is_own = name in own or question.own
        sources.append(Source(number, name, entry, question.request.model, is_own))
    return sources


def _own_folders(folder: Folder, record: Record) -> list[Path]:
    """Every place where the folders may be, the likeliest last so that it wins."""
    return [folder.path / place for places in record.exercise_folders for place in places[::-1]]


def _entries(place: Path) -> list[Entry]:
    return entries_under(place) if place.is_dir() else []


def _copy_path(folder: Folder, name: str) -> Path:
    return folder.path / "issued-exercises" / f"{name}.py"


def _copy(folder: Folder, name: str) -> Entry | None:
    path = _copy_path(folder, name)
    return Entry(name, path) if path.is_file() else None


def keep_copies(folder: Folder, sources: Iterable[Source]) -> None:
    """Keep the lecturer's own exercises with the record, in case the originals go."""
    for source in sources:
        if source.own and source.entry:
            write_atomically(_copy_path(folder, source.name), source.entry.path.read_bytes())


def places(folder: Folder, exercise_folders: Sequence[Path]) -> tuple[tuple[str, ...], ...]:
    """Each folder's relative path, for when all is moved together, and its absolute one."""
    found = []
    for path in map(Path.resolve, exercise_folders):
        paths = [path.as_posix()]
        # Windows has no relative path from one drive to another.
        with suppress(ValueError):
            paths.insert(0, Path(os.path.relpath(path, folder.path.resolve())).as_posix())
        found.append(tuple(paths))
    return tuple(found)


def changed_parts(issued: IssuedQuestion, variant: "Variant") -> list[str]:
    """The labels of the parts whose stored answers the exercise no longer gives."""
    keys = variant.keys()
    return [p.label for p in issued.parts if p.key and not agree(p.key, keys.get(p.name))]


def agree(stored: Key, fresh: Key | None) -> bool:
    """Whether two keys mark alike. Another version of SymPy may write one answer differently."""
    if fresh is None or replace(fresh, expected=stored.expected) != stored:
        return False
    return stored == fresh or all(
        judge(key, other.expected).status == "correct"
        for key, other in ((stored, fresh), (fresh, stored))
    )

"""The index of exercise files. It reads titles without running anything, so `list` is quick."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from ecomark.errors import EcomarkError, suggestion
from ecomark.resources import data_folder

_TITLE = re.compile(r"""\btitle\s*=\s*r?(["'])(.+?)\1""")


class Entry(NamedTuple):
    id: str
    path: Path

    @property
    def topic(self) -> str:
        return self.id.partition("/")[0]

    @property
    def title(self) -> str:
        found = _TITLE.search(self.path.read_text(encoding="utf-8", errors="replace"))
        return found[2] if found else self.id


def entry_at(path: Path) -> Entry:
    """An exercise's id is its folder's name and its own: `harvesting/fixed-effort`."""
    return Entry(f"{path.resolve().parent.name}/{path.stem}".replace("_", "-"), path)


def entries_under(folder: Path) -> list[Entry]:
    """The exercises in a folder and in the topic folders directly below it."""
    if not folder.is_dir():
        raise EcomarkError(f"{folder}: there is no such folder of exercises. Check the path.")
    paths = [*folder.glob("*.py"), *folder.glob("*/*.py")]
    hidden = ("_", ".")
    return sorted(
        entry_at(path)
        for path in paths
        if not any(part.startswith(hidden) for part in path.relative_to(folder).parts)
    )


class Bank:
    """The bundled exercises, and those in a lecturer's own folders."""

    def __init__(self, folders: Iterable[Path] = ()) -> None:
        self.entries: dict[str, Entry] = {}
        for folder in (data_folder("exercises"), *folders):
            # A lecturer's exercise wins, so an upgrade that adds the same id changes nothing.
            self.entries.update((entry.id, entry) for entry in entries_under(folder))

    @property
    def topics(self) -> list[str]:
        return sorted({entry.topic for entry in self.entries.values()})

    def find(self, exercise_id: str) -> Entry:
        if exercise_id not in self.entries:
            raise EcomarkError(
                f"There is no exercise '{exercise_id}'.{suggestion(exercise_id, self.entries)}"
                " `ecomark list` shows them all."
            )
        return self.entries[exercise_id]

    def locate(self, id_or_file: str) -> Entry:
        return entry_at(Path(id_or_file)) if id_or_file.endswith(".py") else self.find(id_or_file)

    def in_topic(self, topic: str) -> list[Entry]:
        if topic not in self.topics:
            raise EcomarkError(
                f"There is no topic '{topic}'.{suggestion(topic, self.topics)}"
                f" The topics are {', '.join(self.topics)}."
            )
        return sorted(entry for entry in self.entries.values() if entry.topic == topic)

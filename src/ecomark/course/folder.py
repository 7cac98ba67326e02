"""The folder that holds one assignment: where each file is, and who may write to it."""

import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from filelock import FileLock, Timeout

from ecomark.course.decisions import Decisions
from ecomark.course.received import Received
from ecomark.course.record import Record
from ecomark.course.storage import UNFINISHED, load
from ecomark.errors import EcomarkError
from ecomark.terminal import printable


@dataclass(frozen=True)
class Folder:
    path: Path

    @property
    def record_file(self) -> Path:
        return self.path / "issued.json"

    @property
    def received_file(self) -> Path:
        return self.path / "submissions.json"

    @property
    def decisions_file(self) -> Path:
        return self.path / "decisions.json"

    def record(self) -> Record:
        self._require_record()
        return load(self.record_file, Record)

    def received(self) -> Received:
        return load(self.received_file, Received) if self.received_file.exists() else Received()

    def decisions(self) -> Decisions:
        return load(self.decisions_file, Decisions) if self.decisions_file.exists() else Decisions()

    @contextmanager
    def locked(self, create: bool = False) -> Iterator[None]:
        """Wait for sole use of the folder. The system frees the lock if its holder is killed."""
        if create:
            self.path.mkdir(parents=True, exist_ok=True)
        else:
            self._require_record()
        lock = FileLock(self.path / ".lock")
        try:
            lock.acquire(timeout=0)
        except Timeout:
            notice = f"Waiting for another ecomark to finish with {self.path}..."
            print(printable(notice), file=sys.stderr, flush=True)
            lock.acquire()
        try:
            self._sweep()
            yield
        finally:
            lock.release()

    def _require_record(self) -> None:
        if not self.record_file.is_file():
            cause = "it holds no issued.json" if self.path.is_dir() else "there is no such folder"
            raise EcomarkError(
                f"{self.path}: {cause}. Give the folder that `ecomark generate -o` made."
            )

    def _sweep(self) -> None:
        """Clear away what a killed run left half written."""
        places = ("", "*/", "issued-exercises/*/")
        for path in [p for place in places for p in self.path.glob(f"{place}{UNFINISHED}*")]:
            if path.is_dir():
                shutil.rmtree(path, ignore_errors=True)
            else:
                path.unlink(missing_ok=True)

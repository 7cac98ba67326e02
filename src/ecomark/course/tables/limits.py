"""Limits on what is read, far above real use, so that a runaway file is refused at once."""

from pathlib import Path
from typing import IO

from ecomark.errors import EcomarkError

MB = 1_000_000
FILE_BYTES = 50 * MB
TEXT_BYTES = 20 * MB
ROWS = 100_000
COLUMNS = 2_000
CELLS = 1_000_000
WORKBOOK_BYTES = 60 * MB
# Parsed XML costs memory by the element rather than by the byte.
WORKBOOK_TAGS = 2_000_000
ZIP_BYTES = 2_000 * MB
ZIP_MEMBERS = 20_000
ZIP_DEPTH = 3


class FileError(EcomarkError):
    """A file that cannot be used. `cause` is the message without the file's name."""

    def __init__(self, source: str, cause: str) -> None:
        super().__init__(f"{source}: {cause}")
        self.cause = cause


def too_large(source: str, limit: str) -> FileError:
    return FileError(
        source, f"The file is over the limit of {limit}. Remove what is not needed, or split it."
    )


def read_limited(source: str, stream: IO[bytes]) -> bytes:
    data = stream.read(FILE_BYTES + 1)
    if len(data) > FILE_BYTES:
        raise too_large(source, f"{FILE_BYTES // MB} MB")
    return data


def read_bytes(path: Path) -> bytes:
    if path.is_dir():
        raise FileError(str(path), "This is a folder. Give the path of a file.")
    try:
        with path.open("rb") as stream:
            return read_limited(str(path), stream)
    except FileNotFoundError:
        raise FileError(str(path), "No such file. Check the path.") from None
    except OSError as error:
        cause = f"The file cannot be opened ({error.strerror}). Check its permissions."
        raise FileError(str(path), cause) from None


class GridBudget:
    """Counts the cells of one file as they are read."""

    def __init__(self, source: str) -> None:
        self._source = source
        self._cells = 0

    def spend(self, row: int, column: int, cells: int) -> None:
        """Make room for `cells` more cells, of which the last is at these indices."""
        self._cells += cells
        if row >= ROWS:
            raise too_large(self._source, f"{ROWS:,} rows")
        if column >= COLUMNS:
            raise too_large(self._source, f"{COLUMNS:,} columns")
        if self._cells > CELLS:
            raise too_large(self._source, f"{CELLS:,} cells")

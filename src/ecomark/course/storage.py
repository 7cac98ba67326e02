"""Files that are whole or absent, whenever the program is stopped."""

import hashlib
import os
import secrets
from pathlib import Path
from typing import TypeVar

import msgspec

from ecomark.errors import EcomarkError

FORMAT = 1
UNFINISHED = ".unfinished-"
T = TypeVar("T")


class _Versioned(msgspec.Struct):
    format: int


def write_atomically(path: Path, content: bytes) -> None:
    """Write beside the file and then rename, so that nobody ever meets half of it."""
    path.parent.mkdir(parents=True, exist_ok=True)
    unfinished = path.with_name(UNFINISHED + secrets.token_hex(8))
    try:
        with unfinished.open("wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        put_in_place(unfinished, path)
    finally:
        unfinished.unlink(missing_ok=True)


def put_in_place(finished: Path, path: Path) -> None:
    try:
        finished.replace(path)
    except OSError as error:
        raise EcomarkError(
            f"{path}: cannot be replaced ({error.strerror}). If it is open in another program,"
            " close it and run this again."
        ) from None


def save(path: Path, value: object) -> None:
    """Store a dataclass as JSON, under the format version."""
    fields = {"format": FORMAT, **msgspec.to_builtins(value)}
    write_atomically(path, msgspec.json.format(msgspec.json.encode(fields), indent=1) + b"\n")


def load(path: Path, kind: type[T]) -> T:
    """Read what `save` wrote, checking the type of every value."""
    content = path.read_bytes().removeprefix(b"\xef\xbb\xbf")
    try:
        version = msgspec.json.decode(content, type=_Versioned).format
        if version > FORMAT:
            raise EcomarkError(
                f"{path}: written by a newer ecomark (format {version}; this one reads format"
                f" {FORMAT}). Upgrade ecomark to use this folder."
            )
        return msgspec.json.decode(content, type=kind)
    except (msgspec.DecodeError, UnicodeDecodeError, RecursionError) as error:
        raise EcomarkError(
            f"{path}: the file is damaged ({error}). Nothing was changed. Restore it from a backup."
        ) from None


def digest(*values: object, length: int = 16) -> str:
    """A name for plain data that is the same on every machine."""
    return hashlib.sha256(msgspec.json.encode(values, order="sorted")).hexdigest()[:length]

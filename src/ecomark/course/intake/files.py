"""Finding the files in folders and zips. Nothing is unpacked to disk, so names are only labels."""

import io
import os
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import IO

from ecomark.course.tables import limits
from ecomark.course.tables.limits import FileError
from ecomark.course.tables.reader import kind_of

_LITTER = re.compile(
    r"__MACOSX|\._.*|\.DS_Store|Thumbs\.db|desktop\.ini|~\$.*|\.~lock\..*|\.git|\.gitkeep|Icon\r"
    r"|\.localized|.*:Zone\.Identifier",
    re.IGNORECASE,
)
# Deflate packs at most about a thousand to one, and only runs of one byte come close.
_BOMB_RATIO = 200


@dataclass(frozen=True)
class Found:
    source: str
    # The absolute path on the disk, and then the path inside any zip.
    location: str
    # The folders that may name a student, outermost first, and then the file.
    names: tuple[str, ...]
    data: bytes = b""
    # Why there is no data.
    fault: str = ""

    def inside(self, *names: str) -> "Found":
        tail = "/" + "/".join(names)
        return Found(self.source + tail, self.location + tail, (*self.names, *names))

    def holding(self, data: bytes) -> "Found":
        return replace(self, data=data)

    def failed(self, fault: str) -> "Found":
        return replace(self, data=b"", fault=fault)


@dataclass
class _Allowance:
    """What one zip, with the zips inside it, may still unpack."""

    size: int
    members: int = limits.ZIP_MEMBERS


def files_in(path: Path) -> Iterator[Found]:
    """Every file at or under a path, in order of name."""
    absolute = Path(os.path.abspath(path))
    source, location = _writable(path.as_posix()), _writable(str(path.resolve()))
    if path.is_dir():
        yield from _folder(path, Found(source, location, (absolute.name,)), set())
    else:
        yield from _file(path, Found(source, location, (absolute.parent.name, absolute.name)))


def _folder(path: Path, place: Found, seen: set[Path]) -> Iterator[Found]:
    seen.add(path.resolve())
    try:
        children = sorted(path.iterdir(), key=lambda child: _natural(child.name))
    except OSError as error:
        yield place.failed(f"The folder cannot be opened ({error.strerror}).")
        return
    for child in children:
        if _LITTER.fullmatch(child.name):
            continue
        inner = replace(
            place.inside(_writable(child.name)), location=_writable(str(child.resolve()))
        )
        if child.is_file():
            yield from _file(child, inner)
        elif not child.is_dir():
            yield inner.failed("This is a broken link or a device. Put the file itself there.")
        elif child.resolve() not in seen:
            yield from _folder(child, inner, seen)


def _writable(name: str) -> str:
    """A name in another encoding could not be written to a record as it is."""
    return name.encode("utf-8", "replace").decode()


def _natural(name: str) -> list[str]:
    """A sort key under which `a.pdf` precedes `a (2).pdf`, and that precedes `a (10).pdf`."""
    return [piece.zfill(20) if piece.isdigit() else piece for piece in _pieces(name)]


def _pieces(name: str) -> list[str]:
    stem, suffix = os.path.splitext(name)
    return [*re.split(r"(\d+)", stem), "", suffix]


def _file(path: Path, place: Found) -> Iterator[Found]:
    try:
        # A whole class's zip may be larger than any one file, so it is read from the disk.
        if path.suffix.lower() == ".zip" and path.is_file():
            with path.open("rb") as stream:
                yield from _zip(stream, place, _allowance(path.stat().st_size), 1)
        else:
            data = limits.read_bytes(path)
            yield from _opened(place.holding(data), _allowance(len(data)), 1)
    except FileError as error:
        yield place.failed(error.cause)
    except OSError as error:
        yield place.failed(f"The file cannot be opened ({error.strerror}). Check its permissions.")


def _allowance(packed: int) -> _Allowance:
    return _Allowance(min(limits.ZIP_BYTES, max(2 * limits.FILE_BYTES, _BOMB_RATIO * packed)))


def _opened(file: Found, allowance: _Allowance, depth: int) -> Iterator[Found]:
    if kind_of(file.data) != "zip":
        yield file
    elif depth > limits.ZIP_DEPTH:
        yield file.failed(f"Zips are nested over the limit of {limits.ZIP_DEPTH} deep. Unpack it.")
    else:
        yield from _zip(io.BytesIO(file.data), file, allowance, depth)


def _zip(stream: IO[bytes], place: Found, allowance: _Allowance, depth: int) -> Iterator[Found]:
    try:
        archive = zipfile.ZipFile(stream)
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        yield place.failed("The file is damaged or incomplete. Download it again.")
        return
    members = [(_names(member), member) for member in archive.infolist() if not member.is_dir()]
    members = [(names, m) for names, m in members if not any(map(_LITTER.fullmatch, names))]
    # A member over the limit for one file is refused by itself, unread.
    size = sum(m.file_size for _, m in members if m.file_size <= limits.FILE_BYTES)
    if len(members) > allowance.members or size > allowance.size:
        limit = f"{limits.ZIP_MEMBERS:,} files or {max(allowance.size, 0) // limits.MB} MB"
        yield place.failed(f"The zip unpacks to more than its limit of {limit}. Split it.")
        return
    allowance.members -= len(members)
    allowance.size -= size
    if not members:
        yield place.failed("The zip holds no files. Download it again.")
    for names, member in sorted(members, key=lambda pair: [_natural(name) for name in pair[0]]):
        yield from _opened(_unpacked(archive, member, place.inside(*names)), allowance, depth + 1)


def _names(member: zipfile.ZipInfo) -> list[str]:
    name = member.filename
    if not member.flag_bits & 0x800:
        # macOS writes UTF-8 without saying so.
        decoded = name.encode("cp437", "replace").decode("utf-8", "replace")
        name = name if "\ufffd" in decoded else decoded
    return [part for part in re.split(r"[/\\]", name) if part not in ("", ".", "..")] or ["file"]


def _unpacked(archive: zipfile.ZipFile, member: zipfile.ZipInfo, place: Found) -> Found:
    if member.file_size > limits.FILE_BYTES:
        return place.failed(limits.too_large("", f"{limits.FILE_BYTES // limits.MB} MB").cause)
    if member.flag_bits & 1:
        return place.failed("The zip has a password. Unpack it, and mark the folder.")
    # Other methods are unpacked without any bound on memory.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        return place.failed("The zip uses an unusual compression. Unpack it, and mark the folder.")
    try:
        with archive.open(member) as stream:
            return place.holding(stream.read(member.file_size + 1))
    except Exception:  # zipfile and zlib report damage in half a dozen ways.
        return place.failed("The file is damaged inside the zip. Download it again.")

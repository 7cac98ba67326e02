"""File names for students that are safe, and distinct, on every platform."""

import re
import unicodedata
from collections.abc import Iterable

from ecomark.course.storage import digest

_SAFE = re.compile(r"[A-Za-z0-9_][A-Za-z0-9_.@+-]{0,79}")
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)


def is_safe_stem(stem: str) -> bool:
    return bool(_SAFE.fullmatch(stem)) and not _DEVICE.fullmatch(stem) and not stem.endswith(".")


def file_stems(ids: Iterable[str], taken: Iterable[str] = ()) -> dict[str, str]:
    """The id itself where that will do; otherwise its safe letters and a code."""
    # Windows and macOS ignore case.
    used = {stem.lower() for stem in taken}
    stems = {}
    for student_id in ids:
        stem, attempt = student_id, 0
        while not is_safe_stem(stem) or stem.lower() in used:
            stem = f"{_safe_letters(student_id)}-{digest(student_id, attempt, length=6)}"
            attempt += 1
        used.add(stem.lower())
        stems[student_id] = stem
    return stems


def _safe_letters(text: str) -> str:
    unaccented = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
    return "_".join(re.findall("[A-Za-z0-9]+", unaccented))[:60] or "student"

"""A digest of all the code that reference answers depend on."""

import hashlib
from functools import cache
from importlib.metadata import version
from pathlib import Path

import ecosolve
from ecomark.bank import Entry


def fingerprint(entry: Entry | None) -> str:
    """While this is unchanged, so are the exercise's answers. None stands for a model question."""
    source = entry.path.read_bytes() if entry else b""
    return hashlib.sha256(_shared_code() + source).hexdigest()[:16]


@cache
def _shared_code() -> bytes:
    authoring = Path(__file__).parent
    digest = hashlib.sha256(version("sympy").encode())
    for folder in (authoring, authoring.parent / "answers", Path(ecosolve.__file__).parent):
        for path in sorted(folder.rglob("*.py")):
            digest.update(path.read_bytes())
    return digest.digest()

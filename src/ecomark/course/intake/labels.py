"""The ways people write a part's label: `1a`, `1(a)`, `Q1.a`, `Question 1 part a`."""

import re
import unicodedata
from collections.abc import Sequence

QUESTION = r"(?:question|problem|exercise|answer|part|qu?n?)\.?[ _]?"
LABEL = (
    rf"(?P<word>{QUESTION})?(?P<number>[0-9]{{1,3}})(?P<gap>[-._,)]? {{0,2}}(?:part )?)"
    r"(?:[(\[] ?(?P<bracketed>[a-z]) ?[)\]]|(?P<bare>[a-z])(?![^\W_]))"
)
_START = re.compile(rf"\W{{0,3}}{LABEL}(?P<rest>.*)", re.IGNORECASE | re.DOTALL)
_WHOLE_QUESTION = re.compile(rf"(?:{QUESTION})?([0-9]{{1,3}})[.:)]?", re.IGNORECASE)


def label_of(found: re.Match[str]) -> str:
    return f"{int(found['number'])}{(found['bracketed'] or found['bare']).lower()}"


def parts_of(question: int, parts: Sequence[str]) -> list[str]:
    return [part for part in parts if part.rstrip("abcdefghijklmnopqrstuvwxyz") == str(question)]


def part_in(heading: str, parts: Sequence[str]) -> str | None:
    """The label that a heading starts with, whether or not the assignment has that part."""
    text = unicodedata.normalize("NFKC", heading[:200]).strip()
    if whole := _WHOLE_QUESTION.fullmatch(text):
        only = parts_of(int(whole[1]), parts)
        return only[0] if len(only) == 1 else None
    found = _START.match(text)
    # In "1. A fish stock..." the letter begins a sentence.
    if not found or (found["bare"] and " " in found["gap"] and re.match(r" \w", found["rest"])):
        return None
    return label_of(found)

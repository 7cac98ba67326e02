"""When an earlier wrong answer leaves nothing in a later part to give marks for."""

from collections.abc import Iterable, Sequence
from typing import Any

import sympy as sp


def is_unusable(own: Any, true: Any) -> bool:
    """Whether a student's value has lost what gives the true one any work to do."""
    if isinstance(own, str):
        return False
    mine, theirs = _entries(own), _entries(true)
    if isinstance(true, sp.MatrixBase | sp.Tuple) and len(mine) != len(theirs):
        return True
    if isinstance(own, sp.MatrixBase) and own.is_diagonal() and not true.is_diagonal():
        return True
    return any(lost(mine) and not lost(theirs) for lost in (_nothing, _constant, _infinite))


def is_trivial(carried: Any, true: Any, earlier: Sequence[tuple[Any, Any]]) -> bool:
    """Whether a carried answer takes no work. `earlier` pairs the student's values with the true.

    Copying an earlier answer into the next box is no work, unless that is what the part asks.
    """
    if isinstance(carried, str):
        return False
    copied = any(
        set(_entries(carried)) == set(_entries(own)) and set(_entries(true)) != set(_entries(right))
        for own, right in earlier
    )
    return copied or is_unusable(carried, true)


def is_scattered(responses: Iterable[str]) -> bool:
    """Whether one text fills three boxes or more and nothing else is typed, which is no working."""
    typed = [response.strip() for response in responses if response.strip()]
    return len(typed) >= 3 and len(set(typed)) == 1


def _entries(value: Any) -> list[Any]:
    if isinstance(value, tuple | sp.Tuple | sp.MatrixBase):
        return [entry for item in value for entry in _entries(item)]
    return [value]


def _nothing(entries: list[Any]) -> bool:
    return all(entry == 0 for entry in entries)


def _constant(entries: list[Any]) -> bool:
    return not any(entry.free_symbols for entry in entries)


def _infinite(entries: list[Any]) -> bool:
    return any(entry.has(sp.oo, -sp.oo) for entry in entries)

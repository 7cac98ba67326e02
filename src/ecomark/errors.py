"""Errors that the person running ecomark can put right."""

from collections.abc import Iterable


class EcomarkError(Exception):
    """Shown without a traceback. The message names the place, the cause and the fix."""


def suggestion(wrong: str, known: Iterable[str]) -> str:
    """A sentence, with a leading space, that offers the closest match; empty if none is close."""
    from difflib import get_close_matches

    names = list(known)
    # `allee` should find `steady-states/allee`.
    endings = [name for name in names if name.rpartition("/")[2] == wrong.rpartition("/")[2]]
    close = get_close_matches(wrong, endings, n=1, cutoff=0) or get_close_matches(wrong, names, n=1)
    return f" Did you mean '{close[0]}'?" if close else ""

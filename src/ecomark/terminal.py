"""Keeping other people's text harmless in a terminal."""

import unicodedata


def printable(text: str) -> str:
    """The text with control and direction-changing characters shown as escapes."""
    return "".join(
        ascii(char)[1:-1] if char != "\n" and unicodedata.category(char)[0] == "C" else char
        for char in text
    )

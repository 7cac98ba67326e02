"""Commas that are not separators, and separators that are not commas."""

import re
from collections.abc import Sequence

from ecomark.answers.reading.formulas import OPERAND_STARTS
from ecomark.answers.reading.tokens import Token

_DECIMAL_COMMA = re.compile(r"(?<![\d.])(?<!\d,)(\d+),(\d+)(?!,?\d|\.\d)")
_THOUSANDS = re.compile(r"(?<![\d.])(?<!\d,)[1-9]\d{0,2}(?:,\d{3})+(?!,?\d)")
_CONTINENTAL = re.compile(r"^-?[1-9]\d{0,2}(?:\.\d{3})+,\d+$")
_SPACED_THOUSANDS = re.compile(r"(?<![\d.^])[1-9]\d{0,2}(?: \d{3})+(?![\d/])")
_OPERAND_ENDS = ("number", "symbol", "unknown", "constant", ")", "]", "}", "!", "°")


def other_number_styles(text: str) -> list[str]:
    """The text with commas read as thousands separators, and as decimal points, if that differs."""
    styles = (
        _THOUSANDS.sub(lambda found: found[0].replace(",", ""), text),
        _DECIMAL_COMMA.sub(r"\1.\2", text),
        _CONTINENTAL.sub(lambda found: found[0].replace(".", "").replace(",", "."), text),
    )
    return [style for style in styles if style != text]


def without_spaced_thousands(text: str) -> str:
    return _SPACED_THOUSANDS.sub(lambda found: found[0].replace(" ", ""), text)


def with_commas(tokens: Sequence[Token], numbers_only: bool) -> list[Token]:
    """Commas between entries that only spaces part, as in `[1 -2; 3 4]` or `(0, 0) (1, 0)`."""
    result: list[Token] = []
    # For each open bracket, whether spaces may part entries within it.
    parting = [not _has_comma(tokens, 0)]
    for index, token in enumerate(tokens):
        if result and parting[-1] and _starts_entry(tokens, index, numbers_only):
            result.append(Token(",", ",", token.position))
        if token.kind in ("(", "[", "{"):
            alone = not result or result[-1].kind in (",", ";", "(", "[", "{")
            is_list = token.kind == "[" or (alone and _ends_entry(tokens, index))
            parting.append(is_list and not _has_comma(tokens, index + 1))
        elif token.kind in (")", "]", "}") and len(parting) > 1:
            parting.pop()
        result.append(token)
    return result


def _starts_entry(tokens: Sequence[Token], index: int, numbers_only: bool) -> bool:
    before, token = tokens[index - 1], tokens[index]
    if before.kind + token.kind in (")(", "]["):
        return token.spaced or token.kind == "[" or _has_comma(tokens, index + 1)
    if not token.spaced or before.kind not in (("number", ")") if numbers_only else _OPERAND_ENDS):
        return False
    if token.kind in ("+", "-"):
        return not tokens[index + 1].spaced
    return token.kind == "number" if numbers_only else token.kind in OPERAND_STARTS


def _level(tokens: Sequence[Token], start: int) -> list[int]:
    """The places from `start` to the end of its bracket, passing over inner brackets."""
    places, level = [], 0
    for index in range(start, len(tokens)):
        kind = tokens[index].kind
        if not level:
            places.append(index)
        level += (kind in ("(", "[", "{")) - (kind in (")", "]", "}"))
        if level < 0:
            break
    return places


def _has_comma(tokens: Sequence[Token], start: int) -> bool:
    return any(tokens[index].kind == "," for index in _level(tokens, start))


def _ends_entry(tokens: Sequence[Token], opening: int) -> bool:
    """Whether the bracket is a whole entry, rather than the start of a formula."""
    after = _level(tokens, opening)[1:2]
    return not after or tokens[after[0]].kind in (",", ";", "(", ")", "]", "}", "end")

"""A parser's place in the tokens, and its record of what could be read in two ways."""

from collections.abc import Collection, Sequence

from ecomark.answers.errors import ReadError, TooLarge
from ecomark.answers.reading.tokens import Token

MOST_BRACKETS = 50


class Cursor:
    def __init__(self, text: str, tokens: Sequence[Token], flipped: Collection[int] = ()) -> None:
        self.text = text
        self.tokens = tokens
        self.index = 0
        self.token = tokens[0]
        self.doubts: list[int] = []
        self._flipped = flipped

    def peek(self, ahead: int = 1) -> Token:
        return self.tokens[min(self.index + ahead, len(self.tokens) - 1)]

    def take(self) -> Token:
        token = self.token
        self.index += 1
        if self.index < len(self.tokens):
            self.token = self.tokens[self.index]
        return token

    def accept(self, kind: str) -> bool:
        found = self.token.kind == kind
        if found:
            self.take()
        return found

    def read_otherwise(self) -> bool:
        """Note that the text has two ordinary readings here, and say whether to take the second."""
        if self.token.position not in self.doubts:
            self.doubts.append(self.token.position)
        return self.token.position in self._flipped

    def fault(self, reason: str, token: Token | None = None) -> ReadError:
        return ReadError(reason, self.text, (token or self.token).position)

    def unexpected(self) -> ReadError:
        if self.token.kind == "end":
            return self.fault("The answer stops where a number or symbol should follow.")
        if self.token.kind == "number":
            return self.fault("A sign or a comma is missing before this number.")
        return self.fault(f"{self.token.text!r} cannot come here.")


def check_nesting(tokens: Sequence[Token]) -> None:
    if len(tokens) <= MOST_BRACKETS:
        return
    level = 0
    for token in tokens:
        level += (token.kind in ("(", "[", "{")) - (token.kind in (")", "]", "}"))
        if level > MOST_BRACKETS:
            raise TooLarge(f"The answer is more than {MOST_BRACKETS} brackets deep.")

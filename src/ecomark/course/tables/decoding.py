"""Bytes to text: Unicode in any form, or Windows-1252 where that reading makes sense."""

import codecs
import re
from dataclasses import dataclass
from pathlib import Path

from ecomark.course.tables import limits
from ecomark.course.tables.limits import FileError

# UTF-32 comes first because its little-endian mark begins with UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
# What other code pages look like when read as Windows-1252, and Western text never does.
_STRAY = "[\ufffd‚ƒ„†‡ˆ‰‹›˜¡¢£¤¥¦¨©ª«¬®¯¶¸»¿]"
_GARBLED = re.compile(
    rf"\ufffd|[^\W\d]{_STRAY}[^\W\d]|(?<!\w)[£¥¦¯ƒ][a-z]|[a-z][‡ˆ‰ŠŒŽŸ]|[a-z][À-ÖØ-Þ][a-z]"
    r"|[¡-ÿ]{4}|[¥¦][¡-ÿ]|[ÂÃÎÏ][\xa1-\xbf]|â[€ˆ‰]|[a-z]{2}[³¹¼¾•™][a-z]{2}"
)
_BINARY = re.compile(r"[\x00-\x06]")
_SAVE_AGAIN = "Save it again as UTF-8 (in Excel, 'CSV UTF-8')."


@dataclass(frozen=True)
class Encoding:
    name: str = "utf-8"
    mark: bytes = b""

    def encode(self, text: str) -> bytes:
        return self.mark + text.encode(self.name, errors="replace")


def read_text(path: Path) -> str:
    """The text of a file, with every line ending in a plain newline."""
    text, _ = decode(str(path), limits.read_bytes(Path(path)))
    return plain_newlines(text)


def plain_newlines(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")


def decode(source: str, data: bytes) -> tuple[str, Encoding]:
    if len(data) > limits.TEXT_BYTES:
        raise limits.too_large(source, f"{limits.TEXT_BYTES // limits.MB} MB of text")
    encoding = _encoding_of(data)
    body = data[len(encoding.mark) :]
    # Old programs end a file with padding or a control-Z; joined files hold further marks.
    text = body.decode(encoding.name, errors="replace").rstrip("\0\x1a").replace("\ufeff", "")
    if "\0" in text[:4096] and len(_BINARY.findall(text[:4096])) > 3:
        raise FileError(source, "This is not a text file. Save it as CSV or plain text.")
    if encoding.name == "cp1252":
        fault = _GARBLED.search(text)
    else:
        fault = None if _decodes(body, encoding.name) else re.search("\ufffd", text)
    if fault:
        line = plain_newlines(text[: fault.start()]).count("\n") + 1
        seen = text[max(fault.start() - 8, 0) : fault.end() + 8]
        cause = f"The character encoding cannot be told: line {line} reads {seen!r}."
        raise FileError(source, f"{cause} {_SAVE_AGAIN}")
    return text, encoding


def _encoding_of(data: bytes) -> Encoding:
    for mark, name in _MARKS.items():
        if data.startswith(mark):
            return Encoding(name, mark)
    # Without a mark, UTF-16 shows itself by the empty half of each Latin letter.
    start = data[:2048].rstrip(b"\0")
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4 and min(even, odd) < len(start) / 20:
        return Encoding("utf-16-le" if odd > even else "utf-16-be")
    return Encoding("utf-8" if _decodes(data, "utf-8") else "cp1252")


def _decodes(data: bytes, name: str) -> bool:
    try:
        data.decode(name)
    except UnicodeDecodeError:
        return False
    return True

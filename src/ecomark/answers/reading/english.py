"""Mathematics said in words, such as `x is at least 2`, put into signs."""

import re
from collections.abc import Iterable
from typing import TypeAlias

Rules: TypeAlias = list[tuple[re.Pattern[str], str]]

_COUNTING = "zero one two three four five six seven eight nine ten eleven twelve"
_NUMBER_WORDS = {word: str(value) for value, word in enumerate(_COUNTING.split())} | {"half": "1/2"}
_LONE_NUMBER = re.compile(
    rf"(^-?|[=<>] *|, *| or | and )({'|'.join(_NUMBER_WORDS)})(?=$|,| or )", re.I
)
_MORE, _LESS = "(?:greater|more|bigger|larger) than", "(?:less|smaller) than"
_IS = r" (?:is |are |must be )?(?:strictly )?"

NOTHING = re.compile(
    r"(?:there (?:are|is) )?(?:none|nothing|never(?: true)?|impossible|dne|does not exist"
    r"|(?:the )?(?:empty|null)(?: set)?|no(?: (?:real|positive|such))? (?:solutions?|roots?|\w"
    r"|values?(?: of \w+)?|steady states?|fixed points?|equilibri(?:a|um))(?: exists?)?)\.?",
    re.I,
)
_ALL = (
    r"(?:true |\w+ (?:is|can be) )?(?:for )?(?:all|any|every)(?: reals?)?(?: numbers?| values?)?"
    r"(?: of)?(?: \w\b)?"
)
EVERYTHING = re.compile(rf"(?:always(?: true)?|R|{_ALL})\.?", re.I)


def rules(*pairs: tuple[str, str]) -> Rules:
    return [(re.compile(pattern), replacement) for pattern, replacement in pairs]


def rewritten_by(text: str, table: Iterable[tuple[re.Pattern[str], str]]) -> str:
    for pattern, replacement in table:
        text = pattern.sub(replacement, text)
    return text


_WORDS = rules(
    (r"\bplus(?: or |/| )minus\b", "±"),
    (r"\b(?:minus\b|^negative(?= \d)) *", "-"),
    (r"\bplus\b", "+"),
    (r" times(?= [\d(])", " *"),
    (r" (?:over|divided by)(?= [\d(])", " /"),
    (r" squared\b", "^2"),
    (r" cubed\b", "^3"),
    (r"\bcube root(?: of)?", "cbrt"),
    (r"\bsquare root(?: of)?|(?<![a-z])root(?= ?\d| ?\([^,]*$)", "sqrt"),
    (r"\b[Ee]ither ", ""),
    (r" *\((?:twice|repeated|double|triple|multiplicity \d)(?: root)?\)| only$", ""),
    (r"\+ *const(?:ant)?$", "+ C"),
    (
        rf"(?i)^(?:{_ALL}|R|reals),? (?:except(?: for)?|but|other than) (?:\w *= *)?(.+)",
        r"R \\ {\1}",
    ),
    (rf"{_IS}(?:{_MORE} or equal to|at least|no {_LESS}) ", " >= "),
    (rf"{_IS}(?:{_LESS} or equal to|at most|no {_MORE}) ", " <= "),
    (rf"{_IS}(?:{_MORE}|above|exceeds) ", " > "),
    (rf"{_IS}(?:{_LESS}|below) ", " < "),
    (r" (?:is )?not equal to ", " != "),
    (r" (?:is equal to|equals) ", " = "),
    (r" is positive$", " > 0"),
    (r" is negative$", " < 0"),
    (r"\bnot +in\b", "∉"),
    (r"^(\S+) (?:is |lies )?between (\S+) and (\S+) inclusive$", r"\2 <= \1 <= \3"),
    (r"^(\S+) (?:is |lies )?(?:strictly )?between (\S+) and (\S+)$", r"\2 < \1 < \3"),
    (r"^between (\S+) and (\S+)$", r"(\1, \2)"),
)


def in_signs(text: str) -> str:
    if not re.search("[A-Za-z]{3}", text):
        return text
    text = rewritten_by(text, _WORDS)
    return _LONE_NUMBER.sub(lambda found: found[1] + _NUMBER_WORDS[found[2].lower()], text)

"""Taking off what people write round an answer: labels, units and full stops."""

import re

from ecomark.answers.errors import ReadError
from ecomark.answers.reading.english import in_signs, rewritten_by, rules
from ecomark.answers.reading.names import Vocabulary
from ecomark.answers.reading.tokens import tokenise

_LETTER = r"[^\W\d_]"
_JOINING = r"(?:and|or)\b"
_NAME = rf"(?!{_JOINING})\\?(?:{_LETTER}|∂)(?:\w|[\u0300-\u036f])*"
_MARKS = (
    r"\*(?![\w(*])|'|\^\{?\(?[*+-]\)?\}?|_?\{[^{}=]*\}|(?<=_)[+±-]|[+-](?= =)|(?<=\d),\d(?= ?=)"
    r"| ?[(\[](?:[^()\[\]=]|\([^()=]*\))*[)\]]"
)
# `N*`, `f'(N)`, `λ_{1,2}`, `dN/dt`, `growth rate`, `|λ|`, `(u*, v*)`
_ONE_LABEL = rf"(?>{_NAME}(?:{_MARKS}|[ /]{_NAME})*)"
_LABEL = rf"(?:{_ONE_LABEL}|\|{_ONE_LABEL}\||[(\[] *{_ONE_LABEL}(?: *, *{_ONE_LABEL})+ *[)\]]\*?)"
_EQUALS = r" *(?::?=(?![=<>])|≈|:|∈|\\in\b| in(?= *\{))"
_ANY_EQUALS = re.compile("[=≈:∈]|in")
_FIRST_LABEL = re.compile(rf" *(?:{_ONE_LABEL} *, *(?={_LABEL}))*{_LABEL}{_EQUALS}")
_ITEM_LABEL = re.compile(rf"(?:^|(?<=[,;(\[{{\n ]))(?P<label>{_LABEL}){_EQUALS}")
_ONLY_ARITHMETIC = re.compile(r"[-+*/^()\[\]{},;0-9 ]*(?:\.[0-9]+)?")
# Two letters together, a letter or full stop at the end of an item, or a sign that prose brings.
_MAY_BE_PROSE = re.compile(
    r"[A-Za-z]{2}|[ /(\d][msght]\b|\.(?!\d)|^=|\(=|[≈~∴£€°\"“”]|\s$|\d ?[sd][. ]"
)
_LEAD_IN = re.compile(
    r"^(?:(?:(?:the |my )?(?:final )?answer(?: is)?|it is|it's|so|therefore|hence|about|roughly"
    r"|approx(?:imately|\.)?|when(?:ever)?|if and only if|iff?|only|valid"
    r"|true(?= if| when)|for(?! all| any| every)|provided)\b\.?[ :,]*"
    r"|(?:in |after )?(?:year|week|day|month|generation) (?=\d+$)"
    r"|[=≈~∴£€] *|(?:[a-z-]{3,} )*[a-z-]{4,} *: *|(?:[a-z-]{3,} )+(?:is|are) +)+",
    re.I,
)
_ACCURACY = re.compile(
    r"[ ,]*\(?(?:(?:correct )?to )?(?<=[ (])\d ?(?:s\.? ?f|d\.? ?p|sig\.? figs?|significant figures"
    r"|decimal places?)\.?\)?$| *\(?\bapprox(?:imately|\.)?\)?$",
    re.I,
)
_ALSO_AS_A_DECIMAL = re.compile(r"(?<=[\w)]) \((?:[=≈~]|approx\.?|about) ?(-?\d*\.?\d+)\)$")
_UNIT = re.compile(r"(?: +| ?/ ?)\(?([A-Za-z]+)(?:\^\(?\{?-?\d\}?\)?)?\)?$")
_SHORT_UNITS = (
    "kg km cm mm mg ml ha yr yrs hr hrs day per of rad min mol Hz Pa kJ kW ms ft lb m s g h t"
)
_USUAL_UNIT = re.compile(
    r"[a-z]{3,}s|fish|deer|sheep|prey|people|year|month|week|hour|unit|time|tonne|generation", re.I
)
_ITEM_BREAK = re.compile(r"(, |; | and | or )")
_ATTACHED_UNIT = re.compile(r"(?<=\d)(?=(?:kg|km|cm|mm|mg|g|ml|ha|yrs?|hrs?)\b)")
# Words that change a number's meaning, and so are never mere units.
_NOT_UNITS = re.compile(
    r"(?:hundred|thousand|[mb]illion|dozen|half|third|quarter|fifth|tenth|square|cube|root|minus"
    r"|plus|negative|times|over|less|more|least|most|above|below|wrong|maybe|factorial|degree)"
    r"(?:d|s|ths?)?",
    re.I,
)
_MOST_UNIT_WORDS = 5
_NEXT_POINT = "\ue000"
_MULTIPLIERS = rules(
    (r"(?<=\d) ?per ?cent\b", "%"),
    (r"(?<=\d) ?thousand\b", "*10^3"),
    (r"(?<=\d) ?million\b", "*10^6"),
    (r"(?<=\d) ?deg(?:rees?)?\b", "°"),
)
_STAR = re.compile(r"(?<=\w)(?:\^\*|\^\{\*\}|\*(?= *(?:[=<>,;)/]|!=|$)))")


def without_prose(text: str, vocabulary: Vocabulary) -> str:
    if _ONLY_ARITHMETIC.fullmatch(text) or not _MAY_BE_PROSE.search(text):
        return text
    text = _LEAD_IN.sub("", text.strip('"“”')).rstrip()
    text = _ACCURACY.sub("", text.removesuffix(".") if not text.endswith("..") else text)
    text = re.sub(r"(?<=\.\d)(\d*)\.\.\.", r"\1", text)
    text = _ALSO_AS_A_DECIMAL.sub(r" = \1", text)
    text = rewritten_by(text, _MULTIPLIERS)
    if not vocabulary.symbols:
        text = _ATTACHED_UNIT.sub(" ", re.sub(r" ?°[CF]$", "", text))
    pieces = _ITEM_BREAK.split(in_signs(text))
    pieces[::2] = [_without_units(item, vocabulary) for item in pieces[::2]]
    return "".join(pieces)


def _without_units(text: str, vocabulary: Vocabulary) -> str:
    if text.endswith(")") and "(" not in text:
        # The last entry of a point.
        return _without_units(text[:-1], vocabulary) + ")" if text.count(")") == 1 else text
    rest = text
    for _ in range(_MOST_UNIT_WORDS):
        found = _UNIT.search(rest)
        # The `a` of `20 a year`.
        is_per = found and rest != text and not vocabulary.symbols and found[1] in ("a", "an")
        if not found or not (is_per or _is_unit(found[1], rest[: found.start()], vocabulary)):
            break
        shorter = rest[: found.start()]
        if found[0].count(")") > found[0].count("(") and shorter.count("(") > shorter.count(")"):
            break
        rest = shorter
    # Words alone, as in `no idea`, are not a quantity with its unit.
    return text if re.fullmatch(r"[A-Za-z' ]*", rest) and not vocabulary.symbols else rest


def _is_unit(word: str, before: str, vocabulary: Vocabulary) -> bool:
    if _NOT_UNITS.fullmatch(word) or set(word) <= vocabulary.symbols or word in vocabulary.symbols:
        return False
    if word in _SHORT_UNITS.split():
        return len(word) > 1 or (not vocabulary.symbols and before[-1:] not in "+-*/^(")
    if vocabulary.symbols and not (_USUAL_UNIT.fullmatch(word) or before.endswith(" per")):
        # After a formula, any other word may be more factors.
        return False
    try:
        kinds = [token.kind for token in tokenise(word, vocabulary)]
    except ReadError:
        return True
    # `deer` and `mice` could be products of e or i with unknown letters, but never are.
    return len(word) > 3 and kinds.count("unknown") > 1 and "function" not in kinds


def without_first_labels(text: str) -> str:
    start = 0
    if not _ANY_EQUALS.search(text):
        return text.lstrip()
    while (found := _FIRST_LABEL.match(text, start)) and text[found.end() :].strip():
        if re.match(rf" *{_ONE_LABEL} *," if start else r" *\w\*? *,", found[0]):
            # In `N = K, N = K/2` the K is a value, not one of two labels.
            break
        start = found.end()
    return text[start:].lstrip()


def without_item_labels(text: str) -> tuple[str, list[str]]:
    """The list without its members' labels, and those labels."""
    labels: list[str] = []
    if not _ANY_EQUALS.search(text):
        return text.strip(), labels

    def removed(found: re.Match[str]) -> str:
        before = text[: found.start()].rstrip(" ")
        if before.endswith(tuple("+-*/^")):
            return found[0]
        if found["label"] in labels[:-1] and re.search(rf"\b{_JOINING}$", before):
            # `x = 1, y = 2 or x = 3, y = 4`: the word parts two points.
            labels.append(found["label"])
            return _NEXT_POINT
        labels.append(found["label"])
        follows_value = before and not re.search(rf"(?:[,;(\[{{\n=]|\b{_JOINING})$", before)
        return "," if follows_value else ""

    whole = _FIRST_LABEL.match(text)
    if whole and "," in whole[0]:
        text = text[whole.end() :]
        if whole[0].lstrip()[0] in "([" and "=" not in text:
            return text.strip(), re.findall(_NAME, whole[0].removesuffix("in").rstrip("\\"))
    text = _ITEM_LABEL.sub(removed, text).strip()
    return re.sub(rf",? *\b{_JOINING} *{_NEXT_POINT}", "; ", text), labels


def without_stars(text: str) -> str:
    """In a statement, the steady state `N*` is the symbol N."""
    return _STAR.sub("", text)

"""Marking answers given in words."""

import re
import unicodedata
from collections.abc import Collection, Sequence
from functools import lru_cache

from ecomark.answers.verdict import Key, Verdict

_Words = tuple[str, ...]

_SYNONYMS = {
    "stable": "sink attractor attracting attractive attracts",
    "unstable": "source repeller repellor repelling repulsive repels instable nonstable",
    "semistable": "halfstable",
    "spiral": "focus foci spiralling spiraling",
    "centre": "center",
    "node": "nodal",
    "saddle": "saddlepoint",
    "neutral": "neutrally marginal marginally",
    "grow": "growing growth increase increasing rise rising",
    "decline": "declining decrease decreasing decay decaying shrink shrinking fall falling",
    "steady": "constant stationary unchanged",
    "monotone": "monotonic monotonically monotonous",
    "oscillatory": "oscillating oscillate oscillation",
    "approach": "approaches approaching converge converging convergence convergent",
    "diverge": "diverging divergence divergent",
    "persist": "persisting persistence survive survival",
    "collapse": "collapsing extinct extinction",
    "coexist": "coexisting coexistence",
    "win": "winning winner",
    "chaos": "chaotic",
    "fold": "saddlenode tangent",
    "mutualism": "mutualistic",
    "competition": "competitive",
    "flip": "perioddoubling",
    "maximum": "max maxima",
    "minimum": "min minima",
    "yes": "true",
    "no": "false",
}
_MEANING = {word: meaning for meaning, words in _SYNONYMS.items() for word in words.split()}
_PHRASES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"\b(?:because|since)\b.*", ""),
        (r"n't\b", " not"),
        (r"\b(semi|half|non|un|co|sub|super|trans)[- ]+(?=stable|exist|critical)", r"\1"),
        (r"\bsaddle[- ]node\b(?! *[/,])", "saddlenode"),
        (r"\bperiod[- ]doubling\b", "perioddoubling"),
        (r"\b(?:neutrally|marginally) stable\b", "neutral"),
        (r"\b(?:steady state|fixed point|critical point|stationary point)s?\b", ""),
        (r"\b(?:dies|die|dying) out\b", "collapse"),
        (r"^(?:it is |it's )?not (?:asymptotically )?stable\W*$", "unstable"),
        (r"(?<=\w)'s\b", ""),
    )
]
_FILLER = (
    "a an the it its is are this will be and point equilibrium local locally asymptotically "
    "linearly bifurcation population species option diagram figure graph picture answer goes "
    "becomes stays sketch they stock"
)
_HEDGE = re.compile(r"\bor\b|(?<!\d)/|/(?!\d)|\?")
_DOUBT = {"not", "no", "never", "neither", "nor", "maybe", "perhaps", "possibly", "either"}
_DOUBT |= {"probably", "might", "could", "unsure", "guess", "sometimes", "cannot", "non"}
_STABILITIES = {"stable", "unstable", "semistable", "neutral"}
_TYPES = {"node", "spiral", "saddle", "centre"}
_IMPLIED = {"saddle": "unstable", "centre": "neutral"}
_INITIALS = {"y": "yes", "t": "yes", "n": "no", "f": "no"}
_SHORTEST_ABBREVIATION = 3


def mark_choice(key: Key, response: str) -> Verdict:
    options = key.options or (key.expected,)
    if chosen := option_meant(key, response):
        right = chosen == key.expected
        return Verdict("correct" if right else "incorrect", float(right), chosen)
    read_as = " ".join(response.split())
    if _HEDGE.search(response.lower()):
        return Verdict("incorrect", 0.0, read_as, "Give one answer only.")
    wanted, given = set(_words(key.expected, ())), set(_words(response, _vocabulary(options)))
    wanted |= {_IMPLIED[word] for word in wanted if word in _IMPLIED}
    if given and given < wanted <= _STABILITIES | _TYPES:
        return Verdict("partial", 0.5, read_as, "Give both the type and the stability.")
    others = given - wanted
    contrary = {*_vocabulary(options), *_SYNONYMS, *_DOUBT}
    contrary |= {word for word in given if len(word) == 1 and word.isalpha()}
    if given >= set(_words(key.expected, ())) and others and others.isdisjoint(contrary):
        return Verdict("review", 0.0, read_as, "This has the right words, but others too.")
    offered = f"The choices are: {', '.join(key.options)}." if key.options else ""
    return Verdict("incorrect", 0.0, read_as, offered)


def option_meant(key: Key, response: str) -> str | None:
    """The one option that the response names, if there is one."""
    options = key.options or (key.expected,)
    for plain in (str.strip, _plain):
        if exact := [option for option in options if plain(option) == plain(response)]:
            return exact[0]
    # `spiral or focus` is no hedge, since both mean the same.
    meant = {_option(part, key) for part in _HEDGE.split(response.lower())}
    return meant.pop() if len(meant) == 1 else None


def _option(text: str, key: Key) -> str | None:
    options = key.options or (key.expected,)
    given = _words(text, _vocabulary(options))
    for fits in (_is_same, _is_more_exact, *([_is_shortened] if key.options else [])):
        if found := [option for option in options if given and fits(given, _words(option, ()))]:
            return found[0] if len(found) == 1 else None
    return None


def _is_same(given: _Words, option: _Words) -> bool:
    """The order matters only among names, as in `u excludes v`."""
    names = [[word for word in words if len(word) == 1] for words in (given, option)]
    return set(given) == set(option) and names[0] == names[1]


def _is_more_exact(given: _Words, option: _Words) -> bool:
    """`stable node`, where only the stability was asked for."""
    stabilities = {_IMPLIED.get(word, word) for word in given} - _TYPES
    return len(set(given) & _TYPES) == 1 and stabilities == set(option) <= _STABILITIES


def _is_shortened(given: _Words, option: _Words) -> bool:
    # Half of `stable node` is half an answer, even if no other option is stable.
    halved = set(option) <= _STABILITIES | _TYPES
    return set(given) < set(option) and not halved and _DOUBT.isdisjoint(set(option) - set(given))


def _plain(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text).lower().split()).strip(" .")


@lru_cache(maxsize=1024)
def _vocabulary(options: Sequence[str]) -> _Words:
    return tuple(sorted({word for option in options for word in _words(option, ())}))


@lru_cache(maxsize=4096)
def _words(text: str, vocabulary: _Words) -> _Words:
    """The words that carry the meaning, each in its standard form."""
    text = _plain(text).replace("–", "-").replace("’", "'")
    for pattern, replacement in _PHRASES:
        text = pattern.sub(replacement, text)
    typed = re.findall(r"[^\W_]+|[<>=+]|-(?=\d)", text)
    kept = [word for word in typed if word not in _FILLER.split()]
    # `A` is an article, unless it is all there is or names an option.
    letter = "a" in typed and (not kept or "a" in vocabulary or len(kept) == 1 == len(kept[0]))
    words = [_standard(word, vocabulary) for word in ["a"] * letter + kept]
    implied = {_IMPLIED.get(word) for word in words}
    return tuple(dict.fromkeys(word for word in words if word not in implied))


def _standard(word: str, vocabulary: Collection[str]) -> str:
    singular = word[:-1] if len(word) > 3 and word.endswith("s") else word
    for form in (word, singular):
        if form in _SYNONYMS or form in _MEANING:
            return _MEANING.get(form, form)
    if word in _INITIALS and vocabulary and {*vocabulary} <= {"yes", "no"}:
        return _INITIALS[word]
    if singular in vocabulary or not vocabulary or len(word) < _SHORTEST_ABBREVIATION:
        return singular
    known = {*vocabulary, *_SYNONYMS}
    close = {other for other in vocabulary if other.startswith(word)} if word.isalpha() else set()
    close = close or {other for other in known if _is_misspelling(word, other)}
    return close.pop() if len(close) == 1 else singular


def _is_misspelling(word: str, other: str) -> bool:
    """Whether one letter was dropped or added, or two were swapped, after the first two."""
    if len(other) < 6 or word[:2] != other[:2]:
        return False
    swaps = (word[:n] + word[n + 1] + word[n] + word[n + 2 :] for n in range(len(word) - 1))
    short, long = sorted((word, other), key=len)
    return other in swaps or any(long[:n] + long[n + 1 :] == short for n in range(len(long)))

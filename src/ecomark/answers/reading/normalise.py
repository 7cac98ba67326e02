"""Bringing pasted Unicode and LaTeX's decoration down to a small alphabet."""

import re
import unicodedata

from ecomark.answers.errors import TooLarge

MOST_CHARACTERS = 2000

_LOOKALIKES = {
    "-": "−–—‐‑‒﹣",
    "*": "×·⋅∙•∗✕⨯",
    "/": "÷⁄∕",
    "<=": "≤⩽≦",
    ">=": "≥⩾≧",
    "!=": "≠",
    "'": "′’‘´",
    "|": "∣│",
    "^": "ˆ",
    "(": "⟨",
    ")": "⟩",
    "°": "º",
    "≈": "≃≅",
    "\\ ": "∖",
    " reals ": "ℝ",
    "floor(": "⌊",
    "ceiling(": "⌈",
    ") ": "⌋⌉",
    "i": "ⅈ",
    "\\sqrt[4]": "∜",
    " ": "$`\t\r",
    "": "\u200b\u200c\u200d\u2060\u2061\u2062\ufeff\u00ad",
}
_TRANSLATION = {ord(odd): plain for plain, odds in _LOOKALIKES.items() for odd in odds}
_RAISED = re.compile("[⁰¹²³⁴-⁹⁺⁻⁽⁾ⁿⁱˣʸᵃᵇᶜᵈᵉᵏᵐᵖʳˢᵗᵀ]+")
_LOWERED = re.compile("₁,₂|[₀-₎ₐ-ₜᵢᵣⱼ]+")
_FRACTION = re.compile(r"(?:(?<![\d.^/])(\d+) ?)?([¼-¾⅐-⅞])")
_BUILT_FRACTION = re.compile("([⁰¹²³⁴-⁹]+)[⁄/]([₀-₉]+)")
_ENVIRONMENT = re.compile(
    r"\\begin\s*\{(?:[pbB]?matrix|smallmatrix|array\}\s*\{[lcr| ]*)\}(.*?)\\end\s*\{[a-zB]+\}", re.S
)
_RECURRING = re.compile(r"(?<![\d.])(\d*)\.(\d*)\\(?:overline|bar|dot)\{(\d+)\}(?![\d\\])")
# With nothing before it to add to, `+-` can only be ±.
_LEADING_SIGNS = re.compile(r"(^|[=(,{] *)\+ ?-")
_ALREADY_PLAIN = re.compile(r"(?:[A-Za-z0-9 ()\[\]*/^.,;=<>_-]|\+(?! ?-))*+")
_LATEX = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"(?<=[\w )}])\\\\(?= |-|\d)", ";"),
        (r"\\left\s*(?:\||\\[lr]?vert)|\\lvert", " abs("),
        (r"\\right\s*(?:\||\\[lr]?vert)|\\rvert", ")"),
        (r"\\(?:left|right|[bB]igg?[lr]?)(?![a-zA-Z])\.?|\\(?:display|text)style", ""),
        (r"\{([^{}]*)\\over(?![a-z])([^{}]*)\}", r"\\frac{\1}{\2}"),
        (r"\{([^{}]*)\\choose(?![a-z])([^{}]*)\}", r"\\binom{\1}{\2}"),
        (r"\\mathbb\s*(?:\{R\}|R)", " reals "),
        (r"\\(?:text(?:rm|bf|it)?|mbox|operatorname)\s*\{([^{}]*)\}", r" \1 "),
        (r"\\math(?:rm|it|bf|sf)\s*\{([^{}]*)\}", r" \1"),
        (r"\\(?:hat|bar|tilde|vec|overline)\s*\{(\\?[^\W\d_]+)\}", r" \1"),
        (r"\\overline(?=\{)", " conj"),
        (r"\\l?dots", "..."),
        (r"\\lbrace", "{"),
        (r"\\rbrace", "}"),
        (r"^\s*\\[(\[]|\\[)\]]\s*$|\\boxed|\\!", ""),
        (r"(?<=\d)\\,(?=\d{3})", ""),
        (r"\\[,;:]|\\ (?!\s*\{|\s*\\\{)|\\q?quad|~(?=\D)", " "),
        (r"\^\s*(?:\\circ|\{\\circ\})", "°"),
        (r"(?<=[)\]]) ?\\(?=\{[^\\]*$)", r" \\ "),
        (r"\\([{}%])", r"\1"),
        (r"\\lfloor", " floor("),
        (r"\\lceil", " ceiling("),
        (r"\\langle", "("),
        (r"\\r(?:floor|ceil|angle)", ")"),
        (r"\\approx|\\simeq", "≈"),
        (r"\\(?:ast|star)(?![a-z])", "*"),
        (r"\\(?:mid|vert)(?![a-z])", "|"),
        (r"\\var(?=epsilon|theta|phi|rho)", r"\\"),
    )
]


def normalised(text: str) -> str:
    if len(text) > MOST_CHARACTERS:
        raise TooLarge(f"The answer is longer than {MOST_CHARACTERS:,} characters.")
    if _ALREADY_PLAIN.fullmatch(text):
        return text.strip()
    if not text.isascii():
        text = _without_small_print(text)
    text = text.translate(_TRANSLATION)
    if "\\" in text:
        text = _RECURRING.sub(_recurring, _ENVIRONMENT.sub(_matrix, text))
        for pattern, replacement in _LATEX:
            text = pattern.sub(replacement, text)
    return _LEADING_SIGNS.sub(r"\1±", text.replace("{,}", ",").strip())


def _without_small_print(text: str) -> str:
    """Superscripts, subscripts and fractions spelt out, before NFKC would flatten them."""
    text = _BUILT_FRACTION.sub(lambda m: f"({_flat(m[1])}/{_flat(m[2])})", text)
    text = re.sub(r"(?<![\w)])([³⁴-⁹ⁿ])√", lambda m: f"sqrt[{_flat(m[1])}]", text)
    text = _RAISED.sub(lambda m: f"^({_flat(m[0])})", text)
    text = _LOWERED.sub(lambda m: f"_{{{_flat(m[0])}}}", text)
    text = _FRACTION.sub(lambda m: f"({m[1] + '+' if m[1] else ''}{_flat(m[2])})", text)
    return _flat(text.translate(_TRANSLATION))


def _flat(text: str) -> str:
    return unicodedata.normalize("NFKC", text)


def _matrix(found: re.Match[str]) -> str:
    rows = [row.replace("&", ",") for row in found[1].split("\\\\") if row.strip()]
    return "[" + ",".join(f"[{row}]" for row in rows).replace("\n", " ") + "]"


def _recurring(found: re.Match[str]) -> str:
    units, once, repeated = found.groups()
    top = int(units + once + repeated) - int(units + once or 0)
    return f"({top}/{'9' * len(repeated)}{'0' * len(once)})"

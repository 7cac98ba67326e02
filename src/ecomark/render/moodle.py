"""Questions as Moodle XML: a category for each question, and a cloze question for each variant."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from html import escape
from string import ascii_lowercase
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ecomark.answers.verdict import Key
from ecomark.authoring.posed import Question, Solution
from ecomark.render import guidance
from ecomark.render.moodle_text import MoodleText
from ecomark.render.text import plain
from ecomark.terminal import printable

_ON_PAPER = "<p><i>Work this out on paper: it is not marked here.</i></p>"
# Wide enough for rounding on the way, and too narrow for the next whole number.
_AROUND_A_WHOLE_NUMBER = Decimal("0.49")


@dataclass(frozen=True)
class Cloze:
    question: Question
    solution: Solution
    # By the name of each part that Moodle marks: its value, or None for a choice.
    gaps: Mapping[str, float | None]


def quiz_xml(title: str, categories: Mapping[str, Sequence[Cloze]]) -> bytes:
    quiz = Element("quiz")
    for name, variants in categories.items():
        # A slash parts a category from its parent, unless it is doubled.
        path = "/".join(printable(piece).replace("/", "//") for piece in (title, name))
        _add_text(SubElement(quiz, "question", type="category"), "category", f"$course$/top/{path}")
        for number, cloze in enumerate(variants, 1):
            question = SubElement(quiz, "question", type="cloze")
            _add_text(question, "name", f"{name}, variant {number}")
            question.extend([_question_text(cloze), _general_feedback(cloze)])
    indent(quiz)
    return bytes(tostring(quiz, encoding="utf-8", xml_declaration=True)) + b"\n"


def _add_text(parent: Element, tag: str, text: str) -> None:
    SubElement(SubElement(parent, tag), "text").text = text


def _question_text(cloze: Cloze) -> Element:
    """Unmarked parts keep their wording, since later parts may build on them."""
    text, parts = MoodleText("questiontext"), cloze.question.parts
    text.add(cloze.question.intro)
    weights = _weights({part.name: part.marks for part in parts if part.name in cloze.gaps})
    for letter, part in zip(ascii_lowercase, parts, strict=False):
        text.add(part.ask, f"({letter})")
        if part.key is None or part.name not in cloze.gaps:
            text.add_html(_ON_PAPER)
        elif (value := cloze.gaps[part.name]) is None:
            text.add_html(f"<p>{choice_gap(weights[part.name], part.key)}</p>")
        else:
            gap = number_gap(weights[part.name], part.key, value)
            text.add_html(f"<p>{gap} <small>({_precision(part.key)})</small></p>")
    return text.element()


def _general_feedback(cloze: Cloze) -> Element:
    text = MoodleText("generalfeedback")
    for letter, part in zip(ascii_lowercase, cloze.solution.parts, strict=False):
        text.add(part.steps, f"({letter})")
        text.add([part.answer] if part.answer else [], "Answer:" if part.answer else "")
    text.add(cloze.solution.closing)
    return text.element()


def _weights(marks: Mapping[str, float]) -> dict[str, int]:
    """Moodle takes only whole weights, so half marks scale them all up."""
    exact = {name: Fraction(value).limit_denominator(100) for name, value in marks.items()}
    scale = math.lcm(*(value.denominator for value in exact.values()))
    return {name: int(value * scale) for name, value in exact.items()}


def number_gap(weight: int, key: Key, value: float) -> str:
    reference = Decimal(f"{value:.15g}")
    half_unit = Decimal(5).scaleb(reference.adjusted() - key.figures)
    if key.tolerance is not None:
        tolerance = Decimal(key.tolerance)
    elif reference == reference.to_integral_value():
        tolerance = min(half_unit, _AROUND_A_WHOLE_NUMBER) if reference else Decimal(0)
    else:
        tolerance = half_unit
    return f"{{{weight}:NUMERICAL:={reference:f}:{tolerance:f}}}"


def choice_gap(weight: int, key: Key) -> str:
    options = (f"{'=' if text == key.expected else ''}{_option(text)}" for text in key.options)
    return f"{{{weight}:MULTICHOICE_V:{'~'.join(options)}}}"


def _option(text: str) -> str:
    """Moodle decodes entities in an option only after it has found the gap's own punctuation."""
    html = escape(escape(plain(text), quote=False))
    return re.sub(r"[{}~#\\]|^[=%]", lambda mark: f"&#{ord(mark[0])};", html)


def _precision(key: Key) -> str:
    if key.tolerance is not None:
        return f"a decimal, to within {key.tolerance}"
    return f"a whole number, or a decimal to {guidance.significant_figures(key.figures)}"

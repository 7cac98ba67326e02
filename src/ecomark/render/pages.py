"""Whole documents: sheets, solutions, feedback and analyses, as PDF or HTML."""

import re
from collections.abc import Sequence
from functools import cache
from string import ascii_lowercase
from typing import Any, NamedTuple

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from ecomark.authoring.posed import PosedPart, Question
from ecomark.render import fonts, guidance
from ecomark.render.documents import Feedback, Format, Paper, Sheet, Solutions
from ecomark.render.markup import Writer
from ecomark.render.pdf import require_pdf
from ecomark.render.svg import SvgPictures
from ecomark.render.text import plain
from ecomark.resources import data_folder
from ecosolve.working import Step

# Control characters, lone surrogates, and the overrides that make text read backwards.
_UNPRINTABLE = re.compile(
    "[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\u202a-\u202e\u2066-\u2069\ufffe\uffff]"
)
_BETWEEN_OPTIONS = "\u00a0\u00a0/\u00a0 "


class _Box(NamedTuple):
    """Where a student answers one part."""

    name: str
    hint: str
    is_choice: bool
    multiline: bool

    @property
    def tooltip(self) -> str:
        return plain(self.hint)


def render_sheet(sheet: Sheet, format: Format) -> bytes:
    figures = guidance.usual_figures(sheet.questions)
    boxes = {
        label: _box(label, part, figures)
        for number, question in enumerate(sheet.questions, 1)
        for label, part in _labelled(number, question)
    }
    context = {
        "heading": sheet.heading,
        "questions": sheet.questions,
        "token": sheet.token,
        "boxes": boxes,
        "precision": guidance.significant_figures(figures),
    }
    return _render("sheet", format, sheet.heading.paper, context)


def render_solutions(solutions: Solutions, format: Format) -> bytes:
    return _render("solutions", format, solutions.heading.paper, _worked(solutions))


def render_feedback(feedback: Feedback, format: Format) -> bytes:
    context = _worked(feedback.worked) | {"feedback": feedback}
    return _render("feedback", format, feedback.worked.heading.paper, context)


def render_analysis(
    title: str, sections: Sequence[tuple[str, Sequence[Step]]], format: Format, paper: Paper = "a4"
) -> bytes:
    return _render("analysis", format, paper, {"title": title, "sections": sections})


def _worked(solutions: Solutions) -> dict[str, Any]:
    return {
        "heading": solutions.heading,
        "questions": solutions.questions,
        "solutions": solutions.solutions,
        "notes": solutions.notes,
    }


def _labelled(number: int, question: Question) -> list[tuple[str, PosedPart]]:
    return [(f"{number}{ascii_lowercase[at]}", part) for at, part in enumerate(question.parts)]


def _box(label: str, part: PosedPart, figures: int) -> _Box:
    options = part.key.options if part.key else ()
    form = f"{part.form}:\u2002{_BETWEEN_OPTIONS.join(options)}" if options else part.form
    hint = "; ".join(filter(None, (form, guidance.precision(part.key, figures))))
    return _Box(label, f"{label}: {hint}", bool(options), multiline=part.key is None)


def _render(name: str, format: Format, paper: Paper, context: dict[str, Any]) -> bytes:
    template = _environment().get_template(f"{name}.html")
    context = context | {"format": format, "paper": paper}
    if format == "html":
        svg = SvgPictures()
        html = template.render(context, write=Writer(svg), definitions=svg.definitions)
        return _printable(html).encode()
    require_pdf()
    from ecomark.render import fields, weasy

    pictures = weasy.PdfPictures()
    html = template.render(context, write=Writer(pictures))
    form = None
    if "token" in context:
        boxes = context["boxes"].values()
        answers = [fields.Field(box.name, _printable(box.tooltip), box.multiline) for box in boxes]
        form = fields.Form(answers, context["token"])
    return pictures.write(_printable(html), paper, form)


def _printable(text: str) -> str:
    return _UNPRINTABLE.sub("\ufffd", text)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(data_folder("templates")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.filters.update(
        marks=guidance.marks_text, score=guidance.score, sum_marks=guidance.total_marks, plain=plain
    )
    environment.globals.update(labelled=_labelled, web_font=lambda f: Markup(fonts.web_font(f)))
    return environment

"""The benchmark's inputs, made from an issued folder: the class's answers, and sheets in LaTeX."""

import random
import re
from collections.abc import Iterable
from pathlib import Path

from ecomark.answers.symbolic import value_of
from ecomark.answers.verdict import Key
from ecomark.authoring.posed import Question
from ecomark.course.folder import Folder
from ecomark.course.tables import csv_text
from ecomark.workflow.demo_class import answers_with_slips
from ecomark.workflow.sources import find_sources

# The share of questions in which a student slips once, and carries the slip through.
SLIP_RATE = 0.3

# Only amsmath, with ruled boxes in place of form fields: about the least that pdflatex could do.
PREAMBLE = r"""\documentclass[a4paper,11pt]{article}
\usepackage{amsmath,amssymb}
\setlength{\parindent}{0pt}
\begin{document}
"""


def write_answers(path: Path) -> Path:
    folder, chance = Folder(path), random.Random(0)
    record = folder.record()
    sources = find_sources(folder, record)
    rows = [["student", "part", "answer"]]
    for sheet in record.students:
        for source, issued in zip(sources, sheet.questions, strict=True):
            answers = {part.label: part.key.expected for part in issued.parts if part.key}
            if chance.random() < SLIP_RATE:
                answers |= answers_with_slips(source.restore(issued), issued)
            rows += [
                [sheet.student.id, part.label, _retyped(part.key, answers[part.label])]
                for part in issued.parts
                if part.key
            ]
    table = path / "class-answers.csv"
    table.write_text(csv_text(rows), encoding="utf-8")
    return table


def _retyped(key: Key, answer: str) -> str:
    """As a person would type it: the key's own text is marked right without being read."""
    if key.options:
        return answer.capitalize()
    if key.kind == "number" and "/" in answer:
        return f"{float(value_of(key, answer)):.3g}"
    return answer.replace(" ", "").replace("*", " ").strip("{}")


def write_latex_sheets(path: Path) -> list[Path]:
    folder = Folder(path)
    record = folder.record()
    sources = find_sources(folder, record)
    (path / "latex").mkdir()
    files = []
    for sheet in record.students:
        pairs = zip(sources, sheet.questions, strict=True)
        body = [_question(source.restore(issued).pose()) for source, issued in pairs]
        heading = rf"\section*{{{record.cover.title}: {sheet.student.id}}}"
        files.append(path / "latex" / f"{sheet.file}.tex")
        text = "\n\n".join([PREAMBLE, heading, *body, r"\end{document}"])
        files[-1].write_text(text, encoding="utf-8")
    return files


def _question(question: Question) -> str:
    parts = [
        rf"\item {_prose(part.ask)} \hfill [{part.marks:g}]\\"
        rf" {{\small {_prose([part.form])}}}\\ \framebox[\linewidth]{{\strut}}"
        for part in question.parts
    ]
    opening = rf"\section{{{question.title}}} {_prose(question.intro)}"
    return "\n".join([opening, r"\begin{enumerate}", *parts, r"\end{enumerate}"])


def _prose(steps: Iterable[object]) -> str:
    text = "\n\n".join(step for step in steps if isinstance(step, str))
    return re.sub(r"(?<!\\)%", r"\\%", re.sub(r"\*\*(\w.*?)\*\*", r"\\textbf{\1}", text))

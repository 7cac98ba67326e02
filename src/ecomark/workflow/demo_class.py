"""A placeholder class, and the work that it hands in."""

import io
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import sympy as sp

from ecomark.answers.symbolic import value_of, write
from ecomark.answers.verdict import Key
from ecomark.authoring.variant import Variant
from ecomark.course.folder import Folder
from ecomark.course.record import IssuedPart, IssuedQuestion, IssuedSheet
from ecomark.course.storage import write_atomically
from ecomark.course.tables import csv_text
from ecomark.workflow.sources import Source, find_sources

SEED = "demo"
EXERCISES = (
    "steady-states/allee",
    "jacobian-stability/competition",
    "leslie/eigenvalues",
    "cobweb/logistic-map",
    "harvesting/fixed-effort",
)
ASSIGNMENT = f"""\
title = "Problem sheet 1: single species and interactions"
course = "Mathematical Ecology (a demonstration)"
due = "Friday at noon"
instructions = "Answer every question. Type into the boxes, save this file, and hand it in."
roster = "roster.csv"
seed = "{SEED}"
""" + "".join(f'\n[[question]]\nid = "{name}"\n' for name in EXERCISES)
ROSTER = csv_text(
    [
        ["id", "name"],
        ["s001", "Placeholder Allright"],
        ["s002", "Placeholder Slipsonce"],
        ["s003", "Placeholder Halfwrong"],
        ["s004", "Placeholder Stopsearly"],
        ["s005", "Placeholder Scribbles"],
        ["s006", "Placeholder Absent"],
    ]
)


@dataclass(frozen=True)
class Scribble:
    """The answer that cannot be read, and what was meant by it."""

    student: str
    part: str
    meant: str


def hand_in(folder: Folder, destination: Path) -> Scribble:
    """Write everybody's work, as filled sheets, a table and text."""
    record = folder.record()
    right, slips, half, early, scribbles, _absent = record.students
    _fill(folder, right, _key(right), destination)
    _fill(folder, slips, _with_slips(slips, find_sources(folder, record)), destination)

    guesses = {part.label: _wrong(key) for part, key in list(_keyed(half.parts))[1::2]}
    unfinished = dict(list(_key(early).items())[: len(early.parts) // 2])
    table = {half.student.id: _key(half) | guesses, early.student.id: unfinished}
    rows = [[name, *answer] for name, answers in table.items() for answer in answers.items()]
    text = csv_text([["student", "part", "answer"], *rows])
    write_atomically(destination / "answers.csv", text.encode())

    part, key = next((part, key) for part, key in _keyed(scribbles.parts) if key.kind == "number")
    _type(scribbles, _key(scribbles) | {part.label: f"{key.expected} (I think?"}, destination)
    return Scribble(scribbles.student.id, part.label, key.expected)


def _keyed(parts: Sequence[IssuedPart]) -> Iterator[tuple[IssuedPart, Key]]:
    return ((part, part.key) for part in parts if part.key)


def _key(sheet: IssuedSheet) -> dict[str, str]:
    return {part.label: key.expected for part, key in _keyed(sheet.parts)}


def _wrong(key: Key) -> str:
    """Another option, a wrong sign or a factor of two. Blank where none of them makes sense."""
    if key.options:
        return next(option for option in key.options if option != key.expected)
    if key.kind in ("condition", "equation", "vector-up-to-scale"):
        return ""
    value = value_of(key, key.expected)
    if isinstance(value, sp.MatrixBase):
        # Doubling a Jacobian would change nothing that follows from it.
        slipped = value.as_mutable()
        slipped[0] = -slipped[0] or 1
        return write(slipped.as_immutable())
    return write(_doubled(value))


def _doubled(value: sp.Basic) -> sp.Basic:
    if isinstance(value, sp.FiniteSet | sp.Tuple):
        return value.func(*map(_doubled, value.args))
    return 2 * value


def _with_slips(sheet: IssuedSheet, sources: Sequence[Source]) -> dict[str, str]:
    answers = _key(sheet)
    for source, issued in zip(sources, sheet.questions, strict=True):
        answers |= answers_with_slips(source.restore(issued), issued)
    return answers


def answers_with_slips(variant: Variant, issued: IssuedQuestion) -> dict[str, str]:
    """The earliest slip that matters later, and the answers that rightly follow from it."""
    parts = list(_keyed(issued.parts))
    for index, (slipped, key) in enumerate(parts):
        typed = {part.name: right.expected for part, right in parts[:index]}
        typed[slipped.name] = _wrong(key)
        later = parts[index + 1 :]
        for part, right in later:
            typed[part.name] = variant.carried(part.name, typed) or right.expected
        if typed[slipped.name] and any(typed[part.name] != k.expected for part, k in later):
            return {part.label: typed[part.name] for part, _ in parts}
    return {}


def _fill(
    folder: Folder, sheet: IssuedSheet, answers: Mapping[str, str], destination: Path
) -> None:
    blank = folder.path / "sheets" / f"{sheet.file}.pdf"
    if not blank.exists():
        _type(sheet, answers, destination)
        return
    from pypdf import PdfWriter

    filled, content = PdfWriter(clone_from=blank), io.BytesIO()
    filled.update_page_form_field_values(None, answers)
    filled.write(content)
    write_atomically(destination / blank.name, content.getvalue())


def _type(sheet: IssuedSheet, answers: Mapping[str, str], destination: Path) -> None:
    lines = [f"student: {sheet.student.id}", *(f"{k}: {text}" for k, text in answers.items())]
    write_atomically(destination / f"{sheet.file}.txt", "\n".join([*lines, ""]).encode())

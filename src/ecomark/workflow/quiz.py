"""An issued assignment's questions, made into a Moodle quiz."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

from ecomark.answers.symbolic import value_of
from ecomark.course.folder import Folder
from ecomark.course.record import IssuedPart, IssuedQuestion, Record
from ecomark.course.storage import digest
from ecomark.errors import EcomarkError
from ecomark.render.moodle import Cloze, quiz_xml
from ecomark.render.text import plain
from ecomark.workflow.sources import Source, changed_parts, find_sources
from ecomark.workflow.worked import as_issued


@dataclass(frozen=True)
class Quiz:
    content: bytes
    questions: int
    variants: int
    # A sentence for each part that Moodle will not mark.
    left_out: list[str]


def moodle_quiz(folder: Folder, most_variants: int) -> Quiz:
    with folder.locked():
        record, voided = folder.record(), folder.decisions().voided
        sources = find_sources(folder, record)
    categories: dict[str, list[Cloze]] = {}
    left_out: list[str] = []
    for index, (source, chosen) in enumerate(zip(sources, record.questions, strict=True)):
        variants = _distinct(record, index)[:most_variants]
        left_out += _left_out(variants, voided)
        clozes = [
            _cloze(source, issued, gaps, record.by_hand)
            for issued in variants
            if (gaps := _gaps(issued, voided))
        ]
        if clozes:
            categories[f"{source.number}. {plain(chosen.title)}"] = clozes
    if not categories:
        cause = "Moodle can mark only numbers and choices, and there are none here."
        raise EcomarkError("\n".join([f"{folder.path}: {cause}", *left_out]))
    content = quiz_xml(record.cover.title, categories)
    return Quiz(content, len(categories), sum(map(len, categories.values())), left_out)


def _distinct(record: Record, index: int) -> list[IssuedQuestion]:
    issued = (sheet.questions[index] for sheet in record.students)
    return list({digest(question): question for question in issued}.values())


def _obstacle(part: IssuedPart, voided: Collection[str]) -> str:
    """Why Moodle cannot mark a part; empty if it can."""
    if part.label in voided:
        return "it is void"
    if part.key is None:
        return "it is marked by hand"
    if part.key.others_accepted:
        return "it has several right answers"
    if part.key.kind == "number":
        value = value_of(part.key, part.key.expected)
        return "" if value is not None and value.is_real else "its answer is not a real number"
    if part.key.kind == "choice":
        return ""
    return f"Moodle cannot mark this kind of answer ({part.key.kind.replace('-', ' ')})"


def _left_out(variants: list[IssuedQuestion], voided: Collection[str]) -> Iterator[str]:
    reasons: dict[str, list[str]] = {}
    for part in (part for issued in variants for part in issued.parts):
        if obstacle := _obstacle(part, voided):
            reasons.setdefault(part.label, []).append(obstacle)
    for label, found in reasons.items():
        extent = "" if len(found) == len(variants) else " of some variants"
        yield f"Left {label} out{extent}: {found[0]}."


def _gaps(issued: IssuedQuestion, voided: Collection[str]) -> dict[str, float | None]:
    return {
        part.name: float(value_of(key, key.expected)) if key.kind == "number" else None
        for part in issued.parts
        if (key := part.key) and not _obstacle(part, voided)
    }


def _cloze(
    source: Source, issued: IssuedQuestion, gaps: dict[str, float | None], by_hand: bool
) -> Cloze:
    variant = source.restore(issued)
    # Today's wording and working beside yesterday's keys would mark right answers wrong.
    if changed_parts(issued, variant):
        raise EcomarkError(
            f"{source} no longer gives the stored answers. Run `ecomark review` with --rekey first."
        )
    solution = variant.solve(by_hand)
    solved = {part.name: part for part in solution.parts}
    solution = replace(solution, parts=tuple(solved[part.name] for part in issued.parts))
    return Cloze(as_issued(variant.pose(by_hand), issued), solution, gaps)

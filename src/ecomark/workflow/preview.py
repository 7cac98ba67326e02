"""One variant of one exercise, outside any assignment."""

from pathlib import Path
from string import ascii_lowercase

from ecomark.authoring.loader import load
from ecomark.authoring.posed import PosedPart, Question, SolvedPart
from ecomark.authoring.variant import Variant
from ecomark.bank import Entry
from ecomark.errors import EcomarkError
from ecomark.render.documents import Format, Heading, Sheet, Solutions
from ecomark.render.text import plain, steps_text


def draw(entry: Entry, seed: str) -> Variant:
    return Variant.draw(load(entry), seed)


def as_text(variant: Variant, solution: bool, by_hand: bool) -> str:
    question = variant.pose(by_hand)
    worked = variant.solve(by_hand) if solution else None
    blocks = [opening_text(question)]
    for index, part in enumerate(question.parts):
        blocks.append(part_text(index, part))
        if worked:
            blocks.append(working_text(worked.parts[index]))
    if worked:
        blocks.append(steps_text(worked.closing))
    return "\n\n".join(filter(None, blocks))


def opening_text(question: Question) -> str:
    title = plain(question.title)
    return f"{title}\n{'=' * len(title)}\n\n{steps_text(question.intro, plots=True)}"


def part_text(index: int, part: PosedPart) -> str:
    marks = f"{part.marks:g} mark{'s' * (part.marks != 1)}"
    options = f": {' / '.join(part.key.options)}" if part.key and part.key.options else ""
    form = plain(part.form + options)
    return f"({ascii_lowercase[index]}) {steps_text(part.ask, plots=True)}\n    [{marks}; {form}]"


def working_text(part: SolvedPart) -> str:
    answer = f"Answer: {plain(part.answer)}" if part.answer else ""
    rubric = "\n".join(f"  - {plain(line)}" for line in part.rubric)
    return "\n\n".join(filter(None, (steps_text(part.steps), answer, rubric)))


def write_page(variant: Variant, path: Path, solution: bool, by_hand: bool) -> None:
    from ecomark.course.storage import write_atomically
    from ecomark.render.pages import render_sheet, render_solutions

    if path.suffix.lower() not in (".pdf", ".html"):
        raise EcomarkError(f"{path}: the name must end in .pdf or .html.")
    kind: Format = "pdf" if path.suffix.lower() == ".pdf" else "html"
    heading = Heading(variant.exercise.place, student_id="preview")
    questions = [variant.pose(by_hand)]
    if solution:
        page = render_solutions(Solutions(heading, questions, [variant.solve(by_hand)]), kind)
    else:
        page = render_sheet(Sheet(heading, questions, token="preview:preview"), kind)
    write_atomically(path, page)

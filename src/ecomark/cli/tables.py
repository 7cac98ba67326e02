"""Marks, and what needs a person, as they appear in the terminal."""

from collections import Counter
from collections.abc import Collection, Sequence
from pathlib import Path

from rich.cells import cell_len

from ecomark.cli.options import counted, say
from ecomark.course.marks import ClassMarks, PartMark, StudentMarks
from ecomark.course.marksheet import figure
from ecomark.course.submission import Problem, Student
from ecomark.terminal import printable

_LEGEND = {
    "?": "? marks are pending, so this is the sum so far",
    "*": "* includes the lecturer's decision",
}


def show_table(rows: Sequence[Sequence[str]], left: Collection[int]) -> None:
    """Columns as wide as their contents: no id or mark is ever cut short to fit the window."""
    cells = [[printable(cell).replace("\n", " ") for cell in row] for row in rows]
    widths = [max(map(cell_len, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        gaps = [" " * (width - cell_len(cell)) for cell, width in zip(row, widths, strict=True)]
        padded = [c + gaps[i] if i in left else gaps[i] + c for i, c in enumerate(row)]
        say("  ".join(padded).rstrip())


def show_marks(marks: ClassMarks, folder: Path) -> None:
    numbers = [f"Q{number}" for number in range(1, len(marks.record.questions) + 1)]
    rows = [["Student", "Name", *(f"{number} " for number in numbers), "Total", "Status"]]
    for marked, sheet in zip(marks.students, marks.record.students, strict=True):
        parts = iter(marked.parts)
        sums = [_sum([next(parts) for _ in question.parts]) for question in sheet.questions]
        rows.append([marked.student.id, marked.student.name, *sums, total(marked), marked.status])
    signs = {sign for row in rows for cell in row[2:] for sign in cell if sign in _LEGEND}
    if not any(marked.student.name for marked in marks.students):
        show_table([[row[0], *row[2:]] for row in rows], left={0, len(numbers) + 2})
    else:
        show_table(rows, left={0, 1, len(numbers) + 3})
    for sign in sorted(signs):
        say(_LEGEND[sign])
    tally = Counter(marked.status for marked in marks.students)
    say(
        f"\n{tally['marked']} marked, {tally['review']} awaiting review,"
        f" {tally['missing']} missing. Wrote {folder / 'marks.csv'}."
    )
    if marks.queue or marks.problems:
        say(f"{outstanding(marks)} Run `ecomark review {folder}`.")


def outstanding(marks: ClassMarks) -> str:
    counts = {"answer": len(marks.queue), "file": len(marks.problems)}
    items = " and ".join(counted(count, noun) for noun, count in counts.items() if count)
    return f"To look at: {items}." if items else "Nothing needs review."


def total(marked: StudentMarks) -> str:
    return "-" if marked.total is None else f"{marked.total:g}/{marked.max:g}"


def _sum(parts: Sequence[PartMark]) -> str:
    marks = [part.marks for part in parts if part.marks is not None]
    pending, decided = any(p.pending for p in parts), any(p.override for p in parts)
    sign = "?" if pending else "*" if decided else " "
    return (figure(round(sum(marks), 2)) if marks else "-") + sign


def show_answer(marks: ClassMarks, student: Student, part: PartMark) -> None:
    issued = marks.record.sheet_of(student.id).part(part.label)
    earned = "worth" if part.pending or part.marks is None else f"{part.marks:g} of"
    who = f"{student.id} ({student.name})" if student.name else student.id
    say(f"{who}, part {part.label}: {part.status}, {earned} {part.max:g}")
    details = {
        "typed": part.response,
        "read as": part.read_as,
        "key": issued.key.expected if issued.key else "",
        "reason": part.feedback,
        "decision": part.note,
    }
    _show_details(details)


def show_problem(reference: str, problem: Problem) -> None:
    say(f"File {reference}: {problem.source}")
    answers = "; ".join(f"{label}: {text}" for label, text in problem.answers.items() if text)
    _show_details(
        {"reason": problem.message, "holds": answers, "whose": ", ".join(problem.students)}
    )


def _show_details(details: dict[str, str]) -> None:
    for name, text in details.items():
        if text:
            say(f"  {name + ':':<10}" + text.replace("\n", "\n" + " " * 12))

"""New reference answers for the parameters that were issued, after an exercise is put right."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from ecomark.course.folder import Folder
from ecomark.course.record import IssuedQuestion, IssuedSheet, Record
from ecomark.errors import EcomarkError
from ecomark.parallel import run_all
from ecomark.workflow.sources import Source, agree, find_sources, places


def rekeyed(
    folder: Folder, record: Record, exercise_folders: Sequence[Path], jobs: int | None
) -> tuple[Record, dict[str, int]]:
    """The new record, and how many students' answers it changes in each part."""
    for path in exercise_folders:
        if not path.is_dir():
            raise EcomarkError(f"{path}: there is no such folder of exercises. Check the path.")
    added = places(folder, exercise_folders)
    kept = tuple(known for known in record.exercise_folders if known not in added)
    record = replace(record, exercise_folders=kept + added)
    sources = find_sources(folder, record)
    questions = []
    for source, question in zip(sources, record.questions, strict=True):
        if source.name and source.entry is None:
            raise EcomarkError(f"{source} cannot be found. Say where it is with --exercise-folder.")
        questions.append(source.as_set(question.request))
    sheets = run_all(partial(_rekey_sheet, sources), record.students, jobs=jobs, label="Solving")
    counts = Counter(
        old.label
        for before, after in zip(record.students, sheets, strict=True)
        for old, new in zip(before.parts, after.parts, strict=True)
        if old.key and not agree(old.key, new.key)
    )
    return replace(record, questions=tuple(questions), students=tuple(sheets)), dict(counts)


def _rekey_sheet(sources: Sequence[Source], sheet: IssuedSheet) -> IssuedSheet:
    return replace(sheet, questions=tuple(map(_rekey_question, sources, sheet.questions)))


def _rekey_question(source: Source, issued: IssuedQuestion) -> IssuedQuestion:
    keys = source.restore(issued).keys()
    if gone := [part for part in issued.parts if part.key and part.name not in keys]:
        raise EcomarkError(
            f"{source} no longer has part {gone[0].label}, named '{gone[0].name}'. Nothing was"
            " changed. Put the part back; --void stops it counting."
        )
    parts = (replace(part, key=keys[part.name]) if part.key else part for part in issued.parts)
    return replace(issued, parts=tuple(parts))

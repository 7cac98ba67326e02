"""Gathering what the class report shows."""

from collections import Counter

from ecomark.course import statistics
from ecomark.course.coincidences import coincidences
from ecomark.course.marks import ClassMarks
from ecomark.course.record import Record
from ecomark.render.report import render_report


def class_report(marks: ClassMarks) -> bytes:
    results = {result.label: result for result in statistics.part_results(marks)}
    questions = [
        (question.title, [(name, results[label]) for label, name in names.items()])
        for question, names in zip(marks.record.questions, _part_names(marks.record), strict=True)
    ]
    findings = {
        "marks": marks,
        "tally": Counter(marked.status for marked in marks.students),
        "distribution": statistics.distribution(marks),
        "questions": questions,
        "fewest_to_correlate": statistics.FEWEST_TO_CORRELATE,
        "slips": statistics.commonest_slips(marks),
        "coincidences": coincidences(marks),
        "overrides": [(m.student, p) for m in marks.students for p in m.parts if p.override],
    }
    return render_report(findings)


def _part_names(record: Record) -> list[dict[str, str]]:
    """For each question, its parts' names by label."""
    return [
        {part.label: part.name.replace("_", " ") for issued in variants for part in issued.parts}
        for variants in zip(*(sheet.questions for sheet in record.students), strict=True)
    ]

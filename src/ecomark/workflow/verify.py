"""Verifying many exercises at once, and saying what was found."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from ecomark.authoring.errors import ExerciseError
from ecomark.authoring.exercise import Exercise
from ecomark.authoring.loader import load
from ecomark.authoring.model_question import model_exercise
from ecomark.authoring.verify import Findings, verify
from ecomark.bank import Bank, Entry, entries_under
from ecomark.course.assignment import read_assignment
from ecomark.course.record import Request
from ecomark.course.selection import candidates
from ecomark.errors import EcomarkError
from ecomark.parallel import run_all
from ecomark.render.formulas import typeset_faults
from ecomark.terminal import printable


@dataclass(frozen=True)
class _Target:
    name: str
    # None for a question that is only a model.
    entry: Entry | None
    request: Request | None = None

    def exercise(self) -> Exercise:
        request = self.request or Request()
        if self.entry is None:
            return model_exercise(request.model or {})
        return load(self.entry).with_ranges(request.ranges)


def verify_all(
    bank: Bank, names: Sequence[str], variants: int, seed: str, jobs: int | None
) -> list[Findings]:
    targets = [target for name in names for target in _targets(bank, name)]
    if not names:
        targets = [_Target(entry.id, entry) for entry in sorted(bank.entries.values())]
    return run_all(partial(_verify, variants, seed), targets, jobs, "Verifying")


def summary(results: Sequence[Findings], variants: int) -> str:
    width = max(len(findings.exercise) for findings in results)
    lines = [f"{'':{width}}  {'':6}  {'distinct':>9}  each part's answers (share of commonest)"]
    for found in results:
        spread = ", ".join(
            f"{len(answers)} ({found.commonest_share(name):.0%})"
            for name, answers in found.answers.items()
        )
        verdict = "FAILED" if found.faults else "ok"
        distinct = f"{found.distinct}/{found.drawn}"
        lines.append(f"{found.exercise:{width}}  {verdict:6}  {distinct:>9}  {spread}")
        lines += [f"    - {fault}" for fault in found.faults]
    failed = sum(bool(findings.faults) for findings in results)
    lines.append(f"{len(results) - failed} of {len(results)} sound, over {variants} variants each.")
    return printable("\n".join(lines))


def _targets(bank: Bank, name: str) -> list[_Target]:
    path = Path(name)
    if name.endswith(".toml"):
        return _questions(path)
    if name in bank.topics and not path.is_dir():
        entries = bank.in_topic(name)
    else:
        entries = entries_under(path) if path.is_dir() else [bank.locate(name)]
    if not entries:
        raise EcomarkError(f"{path}: it holds no exercise files. `ecomark new` writes one.")
    return [_Target(entry.id, entry) for entry in entries]


def _questions(path: Path) -> list[_Target]:
    assignment = read_assignment(path)
    if not assignment.questions:
        raise EcomarkError(f"{path}: it has no [[question]] to verify.")
    bank, targets = Bank(assignment.exercise_folders or ()), []
    for number, request in enumerate(assignment.questions, 1):
        entries = [bank.find(name) for name in candidates(request, bank)]
        targets += [_Target(f"{number}: {entry.id}", entry, request) for entry in entries]
        if request.model:
            targets.append(_Target(f"{number}: model", None, request))
    return targets


def _verify(variants: int, seed: str, target: _Target) -> Findings:
    try:
        findings = verify(target.exercise(), variants, typeset_faults, seed)
    except ExerciseError as error:
        return Findings(target.name, faults=[str(error)])
    findings.exercise = target.name
    return findings

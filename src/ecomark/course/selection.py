"""Which exercise each question is, and what its parts are worth."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction

from ecomark.bank import Bank
from ecomark.course.record import Request
from ecomark.course.storage import digest
from ecomark.errors import EcomarkError


def candidates(request: Request, bank: Bank) -> list[str]:
    """The ids of the exercises that would meet the request; none for a model question."""
    if request.topic:
        return [entry.id for entry in bank.in_topic(request.topic)]
    return [bank.find(name).id for name in request.pool or [request.exercise] if name]


def choose(options: Sequence[Sequence[str]], seed: str) -> list[str]:
    """One exercise for each question, none twice unless that cannot be helped."""
    ranked = [sorted(ids, key=lambda name: digest(seed, "choice", name)) for ids in options]
    holders: dict[str, int] = {}

    def claim(question: int, tried: set[str]) -> bool:
        # Take a free exercise, or one whose holder can move on to another.
        for name in sorted(ranked[question], key=holders.__contains__):
            if name not in tried:
                tried.add(name)
                if name not in holders or claim(holders[name], tried):
                    holders[name] = question
                    return True
        return False

    for question in sorted(range(len(ranked)), key=lambda index: len(ranked[index])):
        claim(question, set())
    chosen = {question: name for name, question in holders.items()}
    for question, ids in enumerate(ranked):
        if question not in chosen:
            chosen[question] = min(ids, key=Counter(chosen.values()).__getitem__, default="")
    return [chosen[question] for question in range(len(ranked))]


def share_marks(own: Sequence[float], wanted: float | Sequence[float] | None) -> list[float]:
    """The marks of each part: the exercise's own, those listed, or shares of a total."""
    if wanted is None:
        return list(map(float, own))
    if isinstance(wanted, int | float):
        return _apportion(Fraction(str(wanted)), [Fraction(str(marks)) for marks in own])
    if len(wanted) != len(own):
        raise EcomarkError(
            f"'marks' lists {len(wanted)} but the question has {len(own)} parts."
            " Give one number for each part, or one total."
        )
    return list(wanted)


def _apportion(total: Fraction, weights: Sequence[Fraction]) -> list[float]:
    """Shares in the coarsest steps that leave every part something, and add up exactly."""
    exact = [total * weight / sum(weights) for weight in weights]
    if all((4 * share).denominator == 1 for share in exact):
        return list(map(float, exact))
    for step in (Fraction(1, 2), Fraction(1, 10), Fraction(1, 100)):
        if total % step == 0 and min(exact) >= step:
            steps = [share // step for share in exact]
            by_remainder = sorted(range(len(exact)), key=lambda index: -(exact[index] % step))
            for index in by_remainder[: total // step - sum(steps)]:
                steps[index] += 1
            return [float(count * step) for count in steps]
    raise EcomarkError(
        f"{float(total):g} marks cannot be shared among {len(weights)} parts in hundredths."
        " Give a rounder total, or one number for each part."
    )

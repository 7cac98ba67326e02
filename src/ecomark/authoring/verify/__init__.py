"""Stress-testing an exercise over many variants."""

from collections import Counter
from dataclasses import dataclass, field

from ecomark.authoring.drawing import can_draw
from ecomark.authoring.errors import ExerciseError
from ecomark.authoring.exercise import Exercise
from ecomark.authoring.variant import Variant
from ecomark.authoring.verify.marks import marking_faults
from ecomark.authoring.verify.pages import Typesetter, page_faults
from ecomark.authoring.verify.routes import route_faults

GUESSABLE_SHARE = 0.8
# Few variants say little about a part's spread of answers, so at least this many are drawn for it.
FEWEST_FOR_SPREAD = 60


@dataclass
class Findings:
    exercise: str
    drawn: int = 0
    distinct: int = 0
    # For each part, how often each answer was right.
    answers: dict[str, Counter[str]] = field(default_factory=dict)
    faults: list[str] = field(default_factory=list)

    def commonest_share(self, part: str) -> float:
        return max(self.answers[part].values()) / self.answers[part].total()


def verify(exercise: Exercise, variants: int, typeset: Typesetter, seed: str = "") -> Findings:
    """Test so many variants. Each kind of fault is reported once, with a seed that shows it."""
    findings = Findings(exercise.place)
    faults: dict[str, str] = {}
    seen: set[object] = set()
    cases: set[str] = set()
    for number in range(1, max(variants, FEWEST_FOR_SPREAD) + 1):
        its_seed = f"{seed}{number}"
        variant = None
        try:
            variant = Variant.draw(exercise, its_seed)
            keys = variant.keys()
            # Variants are the same if they read the same, whatever was drawn behind the scenes.
            question = variant.pose()
            identity = repr([question.intro, *(part.ask for part in question.parts)])
            if number <= variants and identity not in seen:
                for kind, fault in faults_in(variant, typeset):
                    faults.setdefault(kind, f"{fault} (seed {its_seed})")
        except ExerciseError as error:
            faults.setdefault(str(error)[:80], f"{error} (seed {its_seed})")
            if variant is None:
                break
            continue
        findings.drawn += 1
        seen.add(identity)
        cases.add(variant.parameters.get("case", ""))
        for name, key in keys.items():
            findings.answers.setdefault(name, Counter())[key.expected] += 1
    findings.distinct = len(seen)
    findings.faults = [*faults.values()]
    if findings.drawn >= FEWEST_FOR_SPREAD:
        findings.faults += _spread_faults(exercise, findings, cases)
    return findings


def faults_in(variant: Variant, typeset: Typesetter) -> list[tuple[str, str]]:
    found = []
    for part in variant.parts():
        for kind, detail in (*route_faults(variant, part), *marking_faults(variant, part)):
            found.append((f"{part.name} {kind}", f"part '{part.name}': {kind}{detail}"))
    return found + [(kind, kind + detail) for kind, detail in page_faults(variant, typeset)]


def _spread_faults(exercise: Exercise, findings: Findings, cases: set[str]) -> list[str]:
    faults = [
        f"no draw gives the case '{case}' within the cap"
        for case in exercise.cases
        if case not in cases and not exercise.limits and not can_draw(exercise, case, "")
    ]
    for name, answers in findings.answers.items():
        share = findings.commonest_share(name)
        if share > GUESSABLE_SHARE and not exercise.parts[name].usually_same:
            faults.append(
                f"part '{name}': {answers.most_common(1)[0][0]} is right in {share:.0%} of"
                " variants. Vary the draw, or give the reason as `usually_same`."
            )
    return faults

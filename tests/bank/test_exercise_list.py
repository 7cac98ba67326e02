"""docs/exercises.md lists the bank. Run this file to write its tables again."""

import ast
from pathlib import Path

from ecomark.authoring.loader import load
from ecomark.bank import Bank

PAGE = Path(__file__).parents[2] / "docs" / "exercises.md"
# Ids are public, so an exercise may be added to a topic but never removed or renamed.
RELEASED = {
    "steady-states": "logistic allee phase-line immigration von-bertalanffy famine"
    " constant-predators budworm scaling",
    "jacobian-stability": "linear lotka-volterra competition exclusion mutualism"
    " saturating-mutualism crowded-predators holling-ii holling-ii-linear holling-iii"
    " holling-tanner ivlev prey-allee false-centre scaling",
    "leslie": "projection eigenvalues euler-lotka periodic late-maturity stages sensitivity"
    " life-history",
    "cobweb": "geometric read-diagram logistic-map two-cycle ricker beverton-holt"
    " overcompensation depensation bifurcations mate-finding",
    "harvesting": "fixed-effort fixed-quota gompertz allee discrete escapement bioeconomic"
    " age-structured wasp-colony",
    "birth-death": "first-event breeding-season viability pure-birth periodic-growth"
    " seasonal-logistic periodic-capacity",
    "sex-structure": "mass-action female-limited harmonic-mean geometric-mean dominance",
    "lyapunov": "predator-prey competition food-chain may-leonard",
}


def row(entry):
    exercise = load(entry)
    about = " ".join(ast.get_docstring(ast.parse(entry.path.read_bytes())).split("\n\n")[0].split())
    marks = sum(part.marks for part in exercise.parts.values() if part.answer)
    by_hand = sum(part.marks for part in exercise.parts.values() if not part.answer)
    total = f"{marks:g} + {by_hand:g}" if by_hand else f"{marks:g}"
    return f"| `{entry.id}` | {about} | {exercise.difficulty} | {total} |\n"


def tables():
    bank = Bank()
    heading = "| id | about | difficulty | marks |\n|---|---|---|---|\n"
    return "".join(
        f"\n## {topic}\n\n{heading}{''.join(map(row, bank.in_topic(topic)))}"
        for topic in dict.fromkeys([*RELEASED, *bank.topics])
    )


def opening():
    return PAGE.read_text(encoding="utf-8").partition("\n## ")[0]


def test_every_released_id_is_still_there():
    ids = {f"{topic}/{name}" for topic, names in RELEASED.items() for name in names.split()}
    assert len(ids) == 67 and ids <= Bank().entries.keys()


def test_the_manual_lists_the_bank_as_it_is():
    assert PAGE.read_text(encoding="utf-8") == opening() + tables(), f"run python {__file__}"


if __name__ == "__main__":
    PAGE.write_text(opening() + tables(), encoding="utf-8")

"""A few seeded variants of every exercise. `ecomark verify --variants 100` is the full trial."""

import pytest

from ecomark.authoring.loader import load
from ecomark.authoring.marking import mark_question
from ecomark.authoring.variant import Variant
from ecomark.authoring.verify import faults_in
from ecomark.authoring.verify.nearby import nearby_wrong
from ecomark.bank import Bank
from ecomark.render.formulas import typeset_faults

ENTRIES = sorted(Bank().entries.values())
each_exercise = pytest.mark.parametrize("entry", ENTRIES, ids=lambda entry: entry.id)


@each_exercise
def test_seeded_variants_are_sound(entry):
    for seed in ("first", "second", "third"):
        assert faults_in(Variant.draw(load(entry), seed), typeset_faults) == []


@each_exercise
def test_it_has_what_a_question_needs(entry):
    exercise = load(entry)
    marked = [part for part in exercise.parts.values() if part.answer]
    assert 3 <= len(marked) <= 6 and all(part.hint for part in marked)
    assert any(exercise.builds_on(part) for part in marked)
    assert any(part.slips for part in marked)
    assert exercise.closing and exercise.difficulty in (1, 2, 3)
    assert entry.title == exercise.title


@each_exercise
def test_stored_keys_carry_a_slip_as_solving_again_does(entry):
    solved, trusting = (Variant.draw(load(entry), "first") for _ in range(2))
    keys = solved.keys()
    trusting.trust(keys)
    for part in solved.parts():
        typed = {name: key.expected for name, key in keys.items()}
        typed[part.name] = solved.key_for(part, nearby_wrong(solved, part)[0]).expected
        for later in solved.parts()[solved.parts().index(part) + 1 :]:
            typed[later.name] = solved.carried(later.name, typed) or typed[later.name]
        verdicts = mark_question(keys, typed, lambda: trusting)
        assert verdicts == mark_question(keys, typed, lambda: solved)
        assert {name for name, verdict in verdicts.items() if verdict.credit < 1} <= {part.name}

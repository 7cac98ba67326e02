import pytest

from ecomark.authoring.loader import load
from ecomark.authoring.marking import mark_question
from ecomark.authoring.names import canonical
from ecomark.authoring.ranges import exact
from ecomark.authoring.stored import to_json
from ecomark.authoring.variant import Variant
from ecomark.bank import Bank


class Drawn:
    """A variant whose parameters and answers are attributes: `v.r`, `v.best_effort`."""

    def __init__(self, variant):
        self.variant = variant

    def __getattr__(self, name):
        workings = self.variant.workings
        return workings.answer(name) if name in workings.exercise.parts else workings.scope()[name]

    def mark(self, **typed):
        """Each part's verdict, for a student who types these and has the rest right."""
        keys = self.variant.keys()
        responses = {name: key.expected for name, key in keys.items()} | typed
        return mark_question(keys, responses, lambda: self.variant)

    def accepts(self, **typed):
        """Whether these answers, typed as a student would, are all marked right."""
        return all(self.mark(**typed)[name].status == "correct" for name in typed)


@pytest.fixture(scope="session")
def variants():
    """`variants(id)` gives a few drawn variants; `where` keeps those with these parameters."""

    def draw(name, count=4, **where):
        exercise = load(Bank().find(name))
        found = []
        for seed in range(400):
            variant = Variant.draw(exercise, str(seed))
            if all(variant.parameters[key] == value for key, value in where.items()):
                found.append(Drawn(variant))
            if len(found) == count:
                return found
        raise AssertionError(f"{name} seldom draws {where}")

    return draw


@pytest.fixture(scope="session")
def fixed():
    """`fixed(id, r=0.5)` is a variant with those parameters, whether or not it could be drawn."""

    def restore(name, **values):
        exercise = load(Bank().find(name))
        stored = Variant.draw(exercise, "0").stored()
        changes = {canonical(key): to_json(exact(value)) for key, value in values.items()}
        return Drawn(Variant.restore(exercise, stored | changes))

    return restore

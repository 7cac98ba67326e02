import pytest

from ecomark.authoring.loader import load
from ecomark.bank import entry_at

FISHERY = """
from ecomark.authoring import *
from ecomark.authoring import numerics
from ecosolve.calculus import maximise, solve_for

exercise = Exercise(
    title="A small fishery",
    model=Flow("dN/dt = r N (1 - N/K) - E N"),
    draw={"r": tenths(2, 12), "K": multiples(100, 2, 20), "used": tenths(1, 6)},
    require={"the effort is not the best": lambda r, used: used != r / 2},
    sample={"E": lambda r: (0, r)},
    intro="A stock is fished with effort $E$: {{ model }}",
)

@exercise.part(
    Expression("E"), marks=2, ask="Find the stock.", why="Divide by $N$.",
    check=lambda model, K: numerics.settle(model, K),
)
def stock(model, N):
    return solve_for((model.rules[0] / N).expand(), N)

@exercise.part(
    Expression("E"), marks=1, ask="Find the yield.", why="It is $E N^*$.",
    check=lambda model, K, E: E * numerics.settle(model, K),
)
def catch(stock, E):
    return (E * stock).expand()

@exercise.part(
    Number(), marks=2, ask="Find the best effort.", hint="Differentiate.",
    slips={"At that effort the stock collapses.": lambda r: r},
    check=lambda catch, E, r: numerics.argmax(lambda e: catch.subs(E, e), 0, r),
)
def best(catch, E):
    return maximise(catch, E).map(lambda top: top.at)

@exercise.part(
    Choice("raise it", "lower it"), marks=1, ask="The effort is {{ used }}. What now?",
    why="Compare.", check=lambda r, used: "raise it" if 2 * used < r else "lower it",
)
def advice(best, used):
    return "raise it" if used < best else "lower it"
"""


@pytest.fixture
def fishery_file(tmp_path):
    """Writes the fishery exercise with some of its text replaced, and more added."""

    def write(*swaps, more=""):
        source = FISHERY
        for old, new in swaps:
            assert old in source
            source = source.replace(old, new)
        path = tmp_path / "own" / "fishery.py"
        path.parent.mkdir(exist_ok=True)
        path.write_text(source + more, encoding="utf-8")
        return path

    return write


@pytest.fixture
def fishery(fishery_file):
    return lambda *swaps, more="": load(entry_at(fishery_file(*swaps, more=more)))

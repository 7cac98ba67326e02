"""`ecomark verify` passes a sound exercise and catches each planted fault."""

import pytest
from click.testing import CliRunner

from ecomark.authoring import variant
from ecomark.cli import main

SAME_DIAGRAMS = """
from ecosolve.figure import Axis, Curve, Figure

def line(option):
    return Figure(Axis("x", 0, 1), Axis("y", 0, 1), [Curve([0, 1], [0, 0.5 + len(option) / 1e4])])

@exercise.part(Diagram(["up", "down"], line), marks=1, ask="Which?", why=".", check="by eye")
def picture():
    return "up"
"""
CONDITION = """
@exercise.part(
    Condition("E"), marks=1, ask="When is the stock over half its capacity?", why=".",
    check=lambda model, K: numerics.settle(model, K) > K / 2,
)
def healthy(E, r):
    return E < r * 13 / 25
"""


def verify(path):
    return CliRunner().invoke(main, ["verify", str(path), "--variants", "3", "--jobs", "1"])


def test_a_sound_exercise_passes_with_its_counts(fishery_file):
    result = verify(fishery_file())
    assert result.exit_code == 0, result.output
    assert "/60" in result.output and "11 (" in result.output


@pytest.mark.parametrize(
    ("swaps", "more", "reported"),
    [
        ([("top: top.at", "top: top.at * 1001 / 1000")], "", "'best': the reference disagrees"),
        (
            [("(E * stock).expand()", "E * stock * 101 / 100")],
            "",
            "'catch': the reference disagrees",
        ),
        ([("if used < best", "if used > best")], "", "'advice': the reference disagrees"),
        ([], CONDITION, "'healthy': the reference disagrees"),
        ([("check=lambda model, K: numerics.settle(model, K),", "")], "", "has no `check`"),
        ([("model, K: numerics.settle(model, K),", "stock: True,")], "", "cannot fail"),
        ([("Number(), marks=2", "Number(tolerance=0.5), marks=2")], "", "is not refused"),
        ([('"lower it"), marks', '"lower it", "Lower it"), marks')], "", "options coincide"),
        ([], SAME_DIAGRAMS, "diagrams look alike"),
        ([("tenths(1, 6)", "hundredths(1, 9)")], "", "raise it is right in 100%"),
        ([("Find the yield.", r"Find $\\frak{Y$.")], "", "fails to typeset"),
        ([("Find the yield.", "Find $1N + -3$.")], "", "the wording shows"),
        ([("used != r / 2", "used > 1")], "", "draws of the parameters was usable"),
        ([("require={", 'cases=("a", "b"), require={"x": lambda case: case == "a", ')], "", "'b'"),
        ([("lambda r: r}", "lambda rr: rr}")], "", "nothing is called 'rr'"),
        ([("exercise = Exercise(", "exercise = Exercise((")], "", "line "),
        (
            [
                ("exercise = Exercise(", "seen = set()\nexercise = Exercise("),
                ("def catch(stock, E):", "def catch(stock, E, r, K, used):"),
                (
                    "    return (E * stock).expand()",
                    "    again = (r, K, used) in seen\n    seen.add((r, K, used))\n"
                    "    return (E * stock).expand() * (2 if again else 1)",
                ),
            ],
            "",
            "follow-through from the true earlier answers",
        ),
    ],
)
def test_a_planted_fault_is_caught(fishery_file, swaps, more, reported):
    result = verify(fishery_file(*swaps, more=more))
    assert result.exit_code == 1
    assert reported in result.output


def test_a_key_that_cannot_be_read_back_is_caught(fishery_file, monkeypatch):
    write = variant.write
    monkeypatch.setattr(variant, "write", lambda value: write(value) + ")")
    result = verify(fishery_file())
    assert result.exit_code == 1
    assert "This bracket closes nothing" in result.output


def test_a_constant_answer_may_be_declared(fishery_file):
    declared = ('why="Compare.",', 'why="Compare.", usually_same="fishing has just begun",')
    assert verify(fishery_file(("tenths(1, 6)", "hundredths(1, 9)"), declared)).exit_code == 0

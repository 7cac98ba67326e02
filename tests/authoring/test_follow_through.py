import pytest

from ecomark.authoring import second_look
from ecomark.authoring.marking import mark_question
from ecomark.authoring.variant import Variant

# With r = 0.8 and K = 400: N* = 400 - 500E, Y = 400E - 500E^2, and the best effort is 0.4.
NUMBERS = {"r": "4/5", "K": "400", "used": "3/10"}
TIMES_SEVEN = """
@exercise.part(Number(), marks=1, ask="Times seven?", why=".", check="trivial")
def sevenfold(best):
    return 7 * best
"""


def mark(exercise, **responses):
    variant = Variant.restore(exercise, NUMBERS)
    return mark_question(variant.keys(), responses, lambda: variant)


def statuses(exercise, **responses):
    return [verdict.status for verdict in mark(exercise, **responses).values()]


def test_right_answers_never_consult_the_exercise(fishery):
    keys = Variant.restore(fishery(), NUMBERS).keys()
    responses = {"stock": "400(1-E/0.8)", "catch": "400E-500E^2", "best": "2/5"}
    verdicts = mark_question(keys, responses, lambda: pytest.fail("consulted"))
    assert [v.status for v in verdicts.values()] == ["correct"] * 3 + ["blank"]


def test_an_early_slip_costs_only_its_own_marks(fishery):
    verdicts = mark(
        fishery(), stock="400 - 800E", catch="400E - 800E^2", best="0.25", advice="lower it"
    )
    assert [v.credit for v in verdicts.values()] == [0, 1, 1, 1]
    assert verdicts["best"].status == "follow-through"
    assert "your own" in verdicts["best"].feedback


def test_the_true_answer_is_right_whatever_came_before(fishery):
    assert statuses(fishery(), stock="400 - 800E", best="0.4")[2] == "correct"


def test_a_second_slip_is_still_a_slip(fishery):
    assert statuses(fishery(), stock="400 - 800E", catch="400E - 700E^2")[1] == "incorrect"


def test_a_blank_step_is_passed_over(fishery):
    assert statuses(fishery(), stock="400 - 800E", best="1/4")[2] == "follow-through"


@pytest.mark.parametrize(
    ("stock", "catch"), [("0", "0"), ("1", "E"), ("250", "250E"), ("(((", "E"), ("oo", "oo")]
)
def test_an_answer_that_leaves_no_work_carries_nothing(fishery, stock, catch):
    assert mark(fishery(), stock=stock, catch=catch)["catch"].credit == 0


def test_a_yield_with_no_maximum_carries_nothing(fishery):
    assert statuses(fishery(), catch="400E + 500E^2", best="-0.4")[2] == "incorrect"


@pytest.mark.parametrize(
    ("best", "sevenfold", "status"),
    [
        ("0.333", "2.331", "follow-through"),
        ("0.333", "7/3", "follow-through"),
        ("0.123", "0.864", "follow-through"),  # from 0.12345 on a calculator
        ("0.123", "0.870", "incorrect"),
        ("0.3", "2.2", "incorrect"),
    ],
)
def test_a_rounded_slip_may_be_carried_unrounded(fishery, best, sevenfold, status):
    assert statuses(fishery(more=TIMES_SEVEN), best=best, sevenfold=sevenfold)[-1] == status


def test_a_known_slip_gets_its_own_feedback(fishery):
    verdict = mark(fishery(), best="0.8")["best"]
    assert verdict.status == "incorrect"
    assert verdict.feedback == "At that effort the stock collapses."


def test_other_right_answers_are_accepted(fishery):
    more = """
@exercise.part(
    Number(), marks=1, ask="Give an effort that the stock survives.", why=".", check="none",
    accept=lambda safe, r: 0 < safe < r,
)
def safe(best):
    return best
"""
    assert statuses(fishery(more=more), safe="0.7")[-1] == "correct"
    assert statuses(fishery(more=more), safe="0.9")[-1] == "incorrect"


def test_our_own_failure_goes_to_review(fishery):
    exercise = fishery(
        ("    return (E * stock)", "    assert stock.coeff(E) == -500\n    return (E * stock)")
    )
    assert statuses(exercise, stock="400 - 800E", catch="400E - 800E^2")[1] == "review"


def test_endless_follow_through_goes_to_review(fishery, monkeypatch):
    monkeypatch.setattr(second_look, "_SECONDS", 0.1)
    endless = "    while stock.coeff(E) != -500: pass\n    return (E * stock)"
    exercise = fishery(("    return (E * stock)", endless))
    assert statuses(exercise, stock="400 - 800E", catch="400E - 800E^2")[1] == "review"


def test_without_the_exercise_a_possible_follow_through_goes_to_review(fishery):
    keys = Variant.restore(fishery(), NUMBERS).keys()
    verdicts = mark_question(keys, {"stock": "400 - 800E", "catch": "400E - 800E^2"}, lambda: None)
    assert [verdicts[name].status for name in ("stock", "catch")] == ["incorrect", "review"]

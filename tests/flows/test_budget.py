import pytest

from ecosolve.budget import OverBudget, within


def forever():
    while True:
        try:
            sum(range(100))
        except Exception:
            continue


def test_endless_work_is_stopped_and_later_work_is_not():
    with pytest.raises(OverBudget):
        within(0.05, forever)
    assert within(60, lambda: sum(x for x in range(3_000_000))) == 4_499_998_500_000


def test_an_inner_budget_leaves_the_outer_work_running():
    def outer():
        with pytest.raises(OverBudget):
            within(0.05, forever)
        return "finished"

    assert within(60, outer) == "finished"


def test_an_outer_budget_stops_work_that_survives_its_inner_ones():
    def stubborn():
        while True:
            try:
                within(0.01, forever)
            except OverBudget:
                continue

    with pytest.raises(OverBudget, match=r"0\.2 seconds"):
        within(0.2, stubborn)

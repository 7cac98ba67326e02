"""1a is worth 2 and 2a is worth 1; neither follows from the other."""

import shutil

import pytest

WRONG = {"1a": "1", "2a": "1"}


@pytest.fixture
def right(issued):
    return {part: issued.key()[part] for part in WRONG}


def total(issued, *arguments):
    return issued.mark(*arguments)["s001"]["total"]


def form(issued, name, *rows):
    lines = [f"{time},s001,{answers['1a']},{answers['2a']}\n" for time, answers in rows]
    return issued.write(name, "Timestamp,Student ID,1a,2a\n" + "".join(lines))


@pytest.mark.parametrize(("rule", "expected"), [("latest", 1), ("first", 0), ("best", 3)])
def test_each_rule(issued, right, rule, expected):
    for number, answers in enumerate([WRONG, right, right | {"1a": "2"}]):
        issued.mark(issued.table(f"{number}.csv", s001=answers))
    assert total(issued, "--repeats", rule) == expected
    assert total(issued) == expected


def test_the_rule_can_be_set_in_the_assignment(issued, right):
    issued.assign('repeats = "first"')
    issued.generate()
    assert total(issued, issued.table("a.csv", s001=right), issued.table("b.csv", s001=WRONG)) == 3


def test_best_does_not_pick_and_mix(issued, right):
    one = issued.table("a.csv", s001=right | {"2a": "1"})
    other = issued.table("b.csv", s001=right | {"1a": "1"})
    assert total(issued, one, other, "--repeats", "best") == 2


def test_the_order_of_paths_is_the_order_of_arrival(issued, right):
    paths = issued.table("z.csv", s001=WRONG), issued.table("a.csv", s001=right)
    assert "more than once: s001" in issued.run("mark", "w", *paths).stderr
    assert total(issued) == 3


def test_times_outrank_the_order_of_arrival(issued, right):
    issued.mark(form(issued, "a.csv", ("2030-01-20 10:00", right), ("2030-01-19 10:00", WRONG)))
    assert total(issued, form(issued, "b.csv", ("2030-01-18 10:00", WRONG))) == 3


def test_a_second_download_with_a_new_row_is_a_second_attempt(issued, right):
    first = ("2030-01-19 10:00", WRONG)
    issued.mark(form(issued, "a.csv", first))
    assert total(issued, form(issued, "a.csv", first, ("2030-01-20 10:00", right))) == 3
    assert total(issued, "--repeats", "first") == 0


def test_rivals_in_one_folder_go_to_review_where_they_differ(issued, right):
    issued.table("in/work.csv", s001=right | {"1a": "1"})
    issued.table("in/work (1).csv", s001=right)
    student = issued.mark("in")["s001"]
    assert (student["1a"]["status"], student["2a"]["status"]) == ("review", "correct")
    assert "work (1).csv" in student["1a"]["feedback"]


def test_a_later_file_with_only_some_parts_erases_nothing(issued, right):
    issued.mark(issued.table("a.csv", s001=right | {"2a": "1"}))
    assert total(issued, issued.table("b.csv", s001={"1a": "", "2a": right["2a"]})) == 3


@pytest.mark.parametrize("name", ["a.csv", "b.csv"])
def test_a_blank_sheet_erases_nothing(issued, right, name):
    issued.mark(issued.table("a.csv", s001=right))
    student = issued.mark(issued.table(name, s001={"1a": "", "2a": ""}))["s001"]
    assert (student["status"], student["total"]) == ("marked", 3)


@pytest.mark.parametrize("rule", ["latest", "first", "best"])
def test_a_corrected_copy_counts_under_every_rule_and_can_be_put_back(issued, right, rule):
    copies = [right, right | {"1a": "1"}, right | {"2a": ""}, right]
    totals = [total(issued, issued.table("a.csv", s001=c), "--repeats", rule) for c in copies]
    assert totals == [3, 1, 2, 3]


def test_a_corrected_copy_does_not_bring_back_what_was_replaced_meanwhile(issued, right):
    issued.mark(issued.table("class.csv", s001=WRONG))
    issued.mark(issued.table("late.csv", s001={"2a": right["2a"]}))
    assert total(issued, issued.table("class.csv", s001=WRONG | {"1a": right["1a"]})) == 3


def test_old_work_under_a_new_name_is_no_new_attempt(issued, right):
    issued.mark(issued.table("a.csv", s001=WRONG), issued.table("b.csv", s001=right))
    assert total(issued, shutil.copy("a.csv", "a (1).csv")) == 3


def test_a_trial_with_the_key_is_noticed_and_can_be_withdrawn(issued):
    issued.write("key.csv", issued.run("key", "w").stdout)
    assert issued.run("mark", "w", "key.csv").stderr == ""
    issued.mark(issued.table("real.csv", s001=issued.key(), s002={"1a": "1"}))
    for command in ("mark", "review", "feedback"):
        assert "--withdraw" in issued.run(command, "w").stderr
    issued.review("--withdraw", "key.csv", "--yes")
    assert [student["total"] for student in issued.mark().values()] == [4, 0, None]
    assert issued.mark("key.csv")["s003"]["total"] == 4

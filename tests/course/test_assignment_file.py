from itertools import product
from pathlib import Path

import pytest

from ecomark.course.assignment import read_assignment
from ecomark.course.filenames import file_stems
from ecomark.course.selection import choose, share_marks

FROGS = '[[question]]\nid = "ponds/frogs"\n'


@pytest.mark.parametrize(
    ("settings", "questions", "words"),
    [
        ('titel = "x"', FROGS, ["week.toml", "'titel'", "Did you mean 'title'"]),
        ("", FROGS + "mark = 3", ["question 1", "Did you mean 'marks'"]),
        ("", FROGS + 'title = "x"', ["above the first [[question]]"]),
        ("", FROGS + '[[question]]\nid = "ponds/frog"', ["question 2", "'ponds/frogs'"]),
        ("", '[[question]]\ntopic = "pond"', ["question 1", "Did you mean 'ponds'"]),
        ("", '[[question]]\npool = ["ponds/frogs", "newts"]', ["'ponds/newts'"]),
        ("", FROGS + 'topic = "ponds"', ["exactly one"]),
        ("", "[[question]]\npool = []", ["exactly one"]),
        ("", '[question]\nid = "ponds/frogs"', ["double brackets"]),
        ("", FROGS + "marks = -1", ["positive number"]),
        ("", FROGS + "marks = nan", ["positive number"]),
        ("", FROGS + "marks = true", ["positive number"]),
        ("", FROGS + "marks = [1, 2, 3]", ["question 1", "has 2 parts"]),
        ("", FROGS + "ranges = { aa = [1, 5] }", ["question 1", "'aa'"]),
        ("", FROGS + "ranges = { a = 2030-01-01 }", ["neither"]),
        ('paper = "leter"', FROGS, ["Did you mean 'letter'"]),
        ('repeats = "last"', FROGS, ["latest or first or best"]),
        ('hand_marked = "yes"', FROGS, ["true or false"]),
        ('roster = "a.csv"\nstudents = 3', FROGS, ["both"]),
        ("title = “Week 1”", FROGS, ["line 3", "curly"]),
        (r'instructions = "Take $\alpha$."', FROGS, ["line 3", "single quotes"]),
        (r'instructions = "Take $\beta$."', FROGS, ["single quotes"]),
        (r'instructions = "Take $\theta$."', FROGS, ["single quotes"]),
        (r'instructions = "Take $\rho$."', FROGS, ["single quotes"]),
        (r'instructions = "Take $\nu$."', FROGS, ["single quotes"]),
        ("", '[[question]]\nmodel = "dN/dt = r N"', ["week.toml, question 1", "no range for r"]),
        ("", '[[question]]\nmodel = "dN/dt = (N"', ["week.toml, question 1", "never closed"]),
        ("", FROGS + "[[question]]\nmodel = 'x -> x/2'\nstory = '$\\foo$'", ["question 2", "foo"]),
        (r"instructions = 'Take $\frac{1}{2$.'", FROGS, ["week.toml, instructions", "typeset"]),
        ("title =\xa0'A'\ninstructions = '$\\ln 2$'", FROGS, ["line 3", "non-breaking"]),
        ("```toml", FROGS, ["backticks"]),
        ("", FROGS + "marks = 7,5", ["with a point"]),
        ("", FROGS + 'marks = "7"', ["without quotes"]),
        ("", "", ["no questions"]),
    ],
)
def test_a_mistake_is_named_with_its_place_and_fix(lecturer, settings, questions, words):
    lecturer.assign(settings, questions)
    message = lecturer.generate(code=1).stderr
    assert [word for word in words if word not in message] == []
    assert not Path("w").exists()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_it_reads_the_same_however_it_was_saved(tmp_path, encoding, line_end):
    text = f'title = "Écologie à deux"\ninstructions = """\nOne.\n\nTwo."""\n{FROGS}'
    path = tmp_path / "a.toml"
    path.write_bytes(text.replace("\n", line_end).encode(encoding))
    cover = read_assignment(path).cover
    assert (cover.title, cover.instructions) == ("Écologie à deux", "One.\n\nTwo.")


def test_paths_are_relative_to_the_file(lecturer):
    lecturer.write("course/class.csv", "id\nab1\n")
    lecturer.write(
        "course/a.toml", f'roster = "class.csv"\nexercise_folders = ["../mine"]\n{FROGS}'
    )
    lecturer.run("generate", "course/a.toml", "-o", "w")
    assert Path("w/sheets/ab1.html").is_file()


def test_no_exercise_is_chosen_twice_when_that_can_be_avoided():
    pools = ["ab", "bc", "ac", "abc", "a", "cd"]
    for seed, options in enumerate(product(pools, repeat=3)):
        chosen = choose([list(pool) for pool in options], str(seed))
        assert all(name in pool for name, pool in zip(chosen, options, strict=True))
        assert len(set(chosen)) == max(len(set(way)) for way in product(*options))


def test_the_choice_varies_with_the_seed():
    assert {choose([list("abc")], str(seed))[0] for seed in range(30)} == set("abc")


@pytest.mark.parametrize(
    ("total", "shares"),
    [
        (14, [4, 2, 6, 2]),
        (3.5, [1, 0.5, 1.5, 0.5]),
        (10, [3, 1.5, 4, 1.5]),
        (1, [0.3, 0.2, 0.4, 0.1]),
    ],
)
def test_a_total_is_shared_in_round_steps(total, shares):
    assert share_marks([2, 1, 3, 1], total) == shares


def test_ids_that_differ_only_in_case_get_different_files():
    stems = file_stems(["ab1", "AB1", "Ab2"], taken=["aB2"])
    assert stems["ab1"] == "ab1"
    assert len({stem.lower() for stem in [*stems.values(), "aB2"]}) == 4

import json
import re
from pathlib import Path

import pytest
from click.testing import CliRunner

from ecomark.bank import Bank
from ecomark.cli import main
from ecomark.workflow.preview import draw

DOCS = Path(__file__).parents[2] / "docs"
FISHING = "harvesting/fixed-effort"


@pytest.fixture
def ecomark(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda *words, typed=None: CliRunner().invoke(main, words, typed, catch_exceptions=False)


def test_list_gives_ids_topics_and_titles(ecomark):
    listed = json.loads(ecomark("list", "--topic", "harvesting", "--json").stdout)
    assert {row["topic"] for row in listed} == {"harvesting"}
    row = next(row for row in listed if row["id"] == FISHING)
    assert row["title"] == "Fishing with constant effort"


def test_an_unknown_id_or_topic_offers_the_closest(ecomark):
    assert "Did you mean 'leslie'" in ecomark("list", "--topic", "lesley").stderr
    refused = ecomark("show", "harvesting/fixed-efort")
    assert refused.exit_code == 1 and FISHING in refused.stderr


def test_show_is_plain_text_and_holds_answers_only_when_asked(ecomark):
    question, worked = (ecomark("show", FISHING, *more).stdout for more in ((), ("--solution",)))
    assert "Answer:" in worked and "Answer:" not in question
    assert not re.search(r"[\\$]", worked)
    assert ecomark("show", FISHING, "--seed", "2").stdout != question


def test_new_writes_a_sound_exercise_and_replaces_nothing(ecomark):
    assert ecomark("new", "mine/patches").exit_code == 0
    verified = ecomark("verify", "mine", "--variants", "3")
    assert verified.exit_code == 0, verified.stdout
    Path("mine/patches.py").write_text("# my work")
    assert ecomark("new", "mine/patches.py").exit_code == 1
    assert Path("mine/patches.py").read_text() == "# my work"


def test_the_tutorial_builds_a_sound_exercise(ecomark):
    page = (DOCS / "writing-exercises.md").read_text(encoding="utf-8")
    Path("sink.py").write_text("\n\n".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL)))
    verified = ecomark("verify", "sink.py", "--variants", "3")
    assert verified.exit_code == 0, verified.stdout
    assert "How many frogs are lost?" in ecomark("show", "sink.py").stdout


def test_practice_echoes_marks_hints_and_then_shows_the_working(ecomark):
    first, second, *_ = (key.expected for key in draw(Bank().find(FISHING), "5").keys().values())
    typed = "\n".join(["2(", "7E", first, "hint", "1", "2", "quit", ""])
    said = ecomark("practice", FISHING, "--seed", "5", typed=typed).stdout
    order = ["another way", "Read as", "Not right", "Try once more", "Correct.", "Answer:", "Hint:"]
    assert re.search(".*".join(map(re.escape, order)), said, re.DOTALL)
    assert said.count("Not right") == 3 and second not in ("1", "2")
    assert said.rstrip().endswith("Marks so far: 2 of 3.")

"""Killing a command, or running two at once, never spoils the folder."""

import os
import shutil
import signal
from itertools import count
from pathlib import Path

import pytest
from tests.course.lecturer import finish, snapshot, start

from ecomark.course.folder import Folder

GENERATE = ("generate", "week.toml", "--format", "html", "-o", "w", "-j", 1)
needs_fork = pytest.mark.skipif(not hasattr(os, "fork"), reason="kills a forked copy of the test")
# Says when the first sheet is being made, and never finishes it.
STUCK = """
import multiprocessing, time
from ecomark.cli import main
from ecomark.workflow import issuing
multiprocessing.set_start_method("fork")
issuing.render_sheet = lambda *_: print("working", flush=True) or time.sleep(600)
main()
"""
# Each worker dies as it gets ready, while the submissions are still being read.
DYING = """
import multiprocessing, os
from functools import partial
from ecomark.cli import main
from ecomark.workflow import marking
multiprocessing.set_start_method("spawn")
marking.prepare_to_judge = partial(os._exit, 1)
main()
"""


def killed_at(step, command):
    """Run the command in a process that is killed just before it renames a file.

    A rename is the only way that the folder's contents change, so the steps cover every state in
    which a kill can leave it. False if the command finished first.
    """
    if child := os.fork():
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        assert status in (0, -signal.SIGKILL)
        return status != 0
    steps, rename = count(), Path.replace

    def replace(*paths):
        if next(steps) == step:
            os.kill(os.getpid(), signal.SIGKILL)
        rename(*paths)

    Path.replace = replace
    try:
        command()
        os._exit(0)
    finally:
        os._exit(1)


def kill_at_every_step(command, check):
    """After each kill, `check` the folder and see that running the command again finishes it."""
    Path("w").mkdir(exist_ok=True)
    shutil.copytree("w", "before")
    command()
    finished = snapshot("w")
    for step in count():
        shutil.rmtree("w")
        shutil.copytree("before", "w")
        if not killed_at(step, command):
            break
        check()
        command()
        assert snapshot("w") == finished
    return step


@needs_fork
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("earlier_students", [0, 1])
def test_generate_can_be_killed_at_any_point(lecturer, earlier_students):
    if earlier_students:
        lecturer.generate(students=earlier_students)

    def every_sheet_can_be_marked():
        for sheet in Path("w/sheets").glob("*.html"):
            assert lecturer.key(sheet.stem)

    assert kill_at_every_step(lambda: lecturer.generate(students=2), every_sheet_can_be_marked) >= 3


@needs_fork
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_mark_can_be_killed_at_any_point(issued):
    issued.mark(issued.table("early.csv", s001=issued.key()))
    issued.review("--student", "s001", "--part", "2a", "--marks", "0.5")
    issued.table("late.csv", s002=issued.slip("s002"))

    def earlier_work_stands():
        assert issued.marks_csv()["s001"]["total"] == "3.5"
        assert "0.5 of 1" in issued.review("--decisions").stdout

    assert kill_at_every_step(lambda: issued.mark("late.csv"), earlier_work_stands) >= 3


@needs_fork
def test_a_killed_run_leaves_no_worker_holding_the_folder(lecturer):
    process = start(*GENERATE, "--students", 2, "-j", 2, script=STUCK)
    assert process.stdout.readline().startswith("working")
    process.kill()
    # The workers share the pipes, which close only when the last of them has gone.
    process.communicate(timeout=60)
    lecturer.generate(students=2)
    assert sorted(path.name for path in Path("w/sheets").iterdir()) == ["s001.html", "s002.html"]
    assert not list(Path("w").glob(".unfinished*"))


def test_workers_that_die_early_lose_no_submission(issued):
    issued.table("a.csv", s001=issued.key())
    process = start("mark", "w", "a.csv", "-j", 2, script=DYING)
    _, err = process.communicate(timeout=60)
    assert process.returncode == 1
    assert "--jobs 1" in err
    assert "Traceback" not in err
    Path("a.csv").unlink()
    assert issued.mark()["s001"]["total"] == 4


def at_once(*commands):
    """Let the commands loose together, once all are waiting for the folder."""
    with Folder(Path("w")).locked(create=True):
        processes = [start(*command) for command in commands]
        for process in processes:
            assert "Waiting" in process.stderr.readline()
    for process in processes:
        finish(process)


def test_two_first_runs_of_generate_agree_on_one_secret_seed(lecturer):
    lecturer.assign(seed="")
    rosters = [lecturer.write(f"{name}.csv", f"id\n{name}\n") for name in ("ab1", "ab2")]
    at_once(*((*GENERATE, "--roster", roster) for roster in rosters))
    record = lecturer.record()
    assert {sheet["student"]["id"] for sheet in record["students"]} == {"ab1", "ab2"}
    lecturer.write("both.csv", "id\nab1\nab2\n")
    lecturer.generate("--roster", "both.csv", "--seed", record["seed"], students=None, folder="v")
    assert snapshot("w/sheets") == snapshot("v/sheets")


def test_two_runs_of_mark_lose_nothing_of_each_other(issued):
    tables = [issued.table(f"{name}.csv", **{name: issued.key(name)}) for name in ("s001", "s002")]
    at_once(*(("mark", "w", table, "-j", 1) for table in tables))
    assert [row["total"] for row in issued.marks_csv().values()] == ["4", "4", ""]

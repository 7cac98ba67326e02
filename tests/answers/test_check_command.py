import json

import pytest
from click.testing import CliRunner

from ecomark.cli import main

GOOD = '{"expected": "1/4", "response": "¼"}'


def run(*words, text=None):
    return CliRunner().invoke(main, ["check", *words], input=text, catch_exceptions=False)


def verdicts(result):
    return [json.loads(line)["verdict"] for line in result.stdout.splitlines()]


@pytest.mark.parametrize(
    "words",
    [
        ("-3", "-6/2"),
        ("-h/2", "-0.5h"),
        ("--", "-h", "-1h"),
        ("-x", "-sqrt(x^2)", "--positive", "x"),
        ("--kind", "set", "-1, 1", "±1"),
        ("1 < r < 3", "(1, 3)"),
        ("[[1, 2], [3, 4]]", "[1 2; 3 4]"),
        ("(1, 2)", "x = 1, y = 2"),
        ("stable spiral", "spiral sink"),
        ("y = 2x", "x = y/2"),
    ],
)
def test_answers_as_arguments(words):
    result = run(*words)
    assert (result.exit_code, result.stdout.splitlines()[0]) == (0, "correct")


@pytest.mark.parametrize("words", [(), ("1",), ("--kind", "sum", "1", "1"), ("--batch", "-", "1")])
def test_wrong_usage(words):
    assert run(*words).exit_code == 2


@pytest.mark.parametrize("expected", ["(1 +", "", "1/0", "9^9^9^9"])
def test_a_bad_key_is_not_the_students_fault(expected):
    result = run(expected, "1")
    assert (result.exit_code, result.stdout) == (1, "")
    assert "expected answer" in result.stderr


@pytest.mark.parametrize(
    "line",
    [
        "not json",
        "[1]",
        "[" * 100_000,
        '{"expected": "1"}',
        '{"expected": "1", "response": [1]}',
        '{"expected": "(", "response": "1"}',
        '{"expected": "1", "response": "1", "kind": "numbr"}',
        '{"expected": "1", "response": "1", "positive": [null]}',
    ],
    ids=lambda line: line[:60],
)
def test_a_bad_line_does_not_stop_the_batch(line):
    result = run("--batch", "-", text=f"{GOOD}\n{line}\n\n{GOOD}\n")
    assert verdicts(result) == ["correct", "review", "correct"]
    assert result.exit_code == 1
    assert "Line 2" in result.stderr


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_encodings_and_line_endings(tmp_path, encoding, newline):
    path = tmp_path / "cases.jsonl"
    path.write_bytes(((GOOD + newline) * 2).encode(encoding))
    assert verdicts(run("--batch", str(path))) == ["correct", "correct"]


def test_numbers_keep_their_figures_and_null_is_blank():
    lines = [f'{{"expected": "0.604", "response": {text}}}' for text in ("0.60", "0.600", "null")]
    assert verdicts(run("--batch", "-", text="\n".join(lines))) == ["partial", "incorrect", "blank"]


def test_an_empty_batch_is_a_failure():
    result = run("--batch", "-", text="\n")
    assert result.exit_code == 1
    assert "empty" in result.stderr

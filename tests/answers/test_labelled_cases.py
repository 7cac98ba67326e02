import json

import pytest
from click.testing import CliRunner
from tests.answers.labelled import SAMPLE, all_cases, sample_cases

from ecomark.answers import check
from ecomark.cli import main

GROUPS = {}
for case in all_cases():
    GROUPS.setdefault(f"{case['kind']}: {case['expected']}", []).append(case)


def verdict_on(case):
    options = {"kind": case["kind"], "positive": case.get("positive", ())}
    return check(case["expected"], case["response"], **options).status


@pytest.mark.parametrize("key", GROUPS)
def test_each_response_to_a_key_gets_its_verdict(key):
    found = [(case["response"], verdict_on(case)) for case in GROUPS[key]]
    assert found == [(case["response"], case["verdict"]) for case in GROUPS[key]]


def test_a_batch_gives_the_same_verdicts():
    result = CliRunner().invoke(main, ["check", "--batch", str(SAMPLE)])
    lines = [json.loads(line) for line in result.stdout.splitlines()]
    assert result.exit_code == 0
    assert len(lines) == 90
    assert [line["verdict"] for line in lines] == [case["verdict"] for case in sample_cases()]
    assert all({"read_as", "feedback"} <= line.keys() for line in lines)

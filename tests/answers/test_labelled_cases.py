import json

import pytest
from click.testing import CliRunner
from tests.answers.labelled import SAMPLE, all_cases, sample_cases

from ecomark.answers import check
from ecomark.cli import main


def verdict_on(case, response):
    return check(case["expected"], response, kind=case["kind"], positive=case.get("positive", ()))


@pytest.mark.parametrize("case", all_cases(), ids=lambda c: f"{c['expected']} | {c['response']}")
def test_a_case_gets_its_verdict(case):
    verdict = verdict_on(case, case["response"])
    assert verdict.status == case["verdict"], verdict


def test_a_batch_gives_the_same_verdicts():
    result = CliRunner().invoke(main, ["check", "--batch", str(SAMPLE)])
    lines = [json.loads(line) for line in result.stdout.splitlines()]
    assert result.exit_code == 0
    assert len(lines) == 90
    assert [line["verdict"] for line in lines] == [case["verdict"] for case in sample_cases()]
    assert all({"read_as", "feedback"} <= line.keys() for line in lines)

"""The examples in the two pages on answers. Their `console` blocks are run with the other pages."""

import doctest
import re
from pathlib import Path

import pytest

from ecomark.answers import check, checking

DOCS = Path(__file__).parents[2] / "docs"
ROW = re.compile(r"^\| ([a-z-]+) \| `([^`]+)` \| (`.*`) \|(?: ([a-z]+) \|)?$", re.M)


def examples(page):
    text = (DOCS / page).read_text(encoding="utf-8")
    rows = ROW.findall(text)
    assert len(rows) == len(re.findall(r"^\| [a-z-]+ \| `", text, re.M)) > 15
    for kind, expected, responses, verdict in rows:
        for response in re.findall("`([^`]+)`", responses):
            yield kind, expected, response.replace("\\|", "|"), verdict or "correct"


@pytest.mark.parametrize(
    ("kind", "expected", "response", "verdict"),
    [*examples("typing-answers.md"), *examples("marking-rules.md")],
)
def test_an_example_in_a_table(kind, expected, response, verdict):
    assert check(expected, response, kind=kind).status == verdict


def test_the_python_examples():
    page = doctest.testfile(str(DOCS / "marking-rules.md"), module_relative=False, encoding="utf-8")
    for results in (page, doctest.testmod(checking)):
        assert results.attempted
        assert not results.failed

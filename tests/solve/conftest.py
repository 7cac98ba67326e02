import json
import shlex

import pytest
from click.testing import CliRunner

from ecomark.cli import main


@pytest.fixture
def solve():
    """Run `ecomark solve` with the rest of a command line."""
    return lambda line: CliRunner().invoke(
        main, ["solve", *shlex.split(line)], catch_exceptions=False
    )


@pytest.fixture
def solved(solve):
    """The JSON of a run that succeeds."""

    def run(line):
        result = solve(f"{line} --json")
        assert result.exit_code == 0, result.output
        return json.loads(result.stdout)

    return run

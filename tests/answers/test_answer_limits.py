import json
import subprocess
import sys

import pytest

from ecomark.answers import check

PAST_THE_LIMITS = {
    "1+" * 1000 + "1": "2,000 characters",
    "(" * 51 + "x" + ")" * 51: "50 brackets",
    "a_" * 900: "in one word",
    "9^9^9^9": "too large",
    "2^2^2^2^2^2^2": "too large",
    "x + 9^9^9": "too large",
    "10^(10^10)": "too large",
    "10^-(10^10)": "too large",
    "x^(10^9)": "exponent",
    "1e999999999": "too large",
    "(10^9)!": "too large",
    "((9!)!)!": "too large",
    "exp(exp(exp(9)))": "too large",
    "binomial(10^9, 10^8)": "too large",
    "(((9^99)^99)^99)^99": "too large",
    "10^9999*10^9999*10^9999": "too large",
    "-" * 1900 + "x": "inside one another",
    "x" + "^x" * 900: "inside one another",
    "√" * 1900 + "x": "inside one another",
    "1" + "±1" * 40: "±",
}
CAPPED = """
import resource
resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
from ecomark.cli import main
main(["check", "--batch", "-"])
"""
KEYS = {"number": "7", "expression": "x", "set": "{x, 1}", "equation": "x = 1"}


def run(program, text=""):
    command = [sys.executable, "-c", program]
    return subprocess.run(command, input=text, capture_output=True, text=True, check=True).stdout


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap")
def test_what_is_past_a_limit_is_refused_within_a_gigabyte():
    cases = [
        {
            "kind": kind,
            "expected": key,
            "response": text + " = x" * (kind == "equation"),
            "why": why,
        }
        for kind, key in KEYS.items()
        for text, why in PAST_THE_LIMITS.items()
    ]
    lines = run(CAPPED, "\n".join(map(json.dumps, cases))).splitlines()
    faults = [
        (case["kind"], case["response"][:30], result["verdict"], result["feedback"])
        for case, result in zip(cases, map(json.loads, lines), strict=True)
        if result["verdict"] != "unreadable" or case["why"] not in result["feedback"]
    ]
    assert faults == []


@pytest.mark.parametrize("response", ["(" * 50 + "x" + ")" * 50, "x" + "+0" * 999])
def test_what_is_just_within_the_limits_is_marked(response):
    assert check("x", response).status == "correct"


def test_typed_code_is_never_run(tmp_path):
    mark = tmp_path / "ran"
    assert check("x", f"open({str(mark)!r}, 'w')").status == "unreadable"
    assert not mark.exists()


def test_checking_does_not_import_sympy():
    program = """
import sys
from ecomark.answers import check
print(check("log(x) < 1", "0 < x < 2.718").status, {"sympy", "numpy"} & set(sys.modules))
"""
    assert run(program).split() == ["correct", "set()"]

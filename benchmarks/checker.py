"""Time the answer checker, and compare it with math-verify on the same cases in the same run.

    pip install math-verify
    python benchmarks/checker.py

Times are CPU times. math-verify has no kinds or partial marks, so agreement is counted only on
whether an answer is right. It is given each text between dollar signs.
"""

import random
import statistics
import sys
import time
from pathlib import Path

ROOT = Path(__file__).parent.parent
sys.path[:0] = [str(ROOT), str(ROOT / "src")]

from tests.answers.labelled import sample_cases  # noqa: E402

from ecomark.answers import Key, check, judge  # noqa: E402

STUDENTS = 400


def ours(case):
    options = {"kind": case["kind"], "positive": case.get("positive", ())}
    return check(case["expected"], case["response"], **options).status == "correct"


def theirs(case):
    from math_verify import parse, verify

    return verify(*(parse(f"${case[side]}$") for side in ("expected", "response")))


def measure(name, is_right, cases):
    """Each case is met once, so no verdict comes from a cache."""
    is_right({"kind": "number", "expected": "sqrt(8)", "response": "2 sqrt(2)"})
    times, agreed, accepted = [], 0, 0
    for case in cases:
        start = time.process_time()
        right = is_right(case)
        times.append(time.process_time() - start)
        agreed += right == (case["verdict"] == "correct")
        accepted += right and case["verdict"] == "incorrect"
    median = statistics.median(times)
    print(
        f"{name}: median {median * 1000:.2f} ms, slowest {max(times) * 1000:.0f} ms, "
        f"{agreed} of {len(cases)} agree, {accepted} wrong answers accepted"
    )
    return median


def one_script(draw):
    """Fifteen answers in one student's own numbers. About one in five is wrong."""
    a, b, c = draw(2, 99), draw(101, 999), draw(2, 99)
    for kind, expected, response in [
        ("number", f"{a * b}", f"N* = {{}}{a * b}"),
        ("number", f"{b}/{a}", f"{{}}{b / a:.4g}"),
        ("number", f"{c}/{b}", f"{{}}{2 * c}/{2 * b}"),
        ("number", f"log({b})/{a}", f"{{}}ln {b} / {a}"),
        ("number", f"{a}*{b}/4", f"{{}}{a * b / 4} tonnes"),
        ("expression", f"{b}*(1 - E/{a})", f"{{}}{b} - {b}E/{a}"),
        ("expression", f"{a}*N*(1 - N/{b})", f"{{}}{a}N({b} - N)/{b}"),
        ("expression", f"{b}*exp(-{c}*t)", f"{{}}{b}e^(-{c}t)"),
        ("set", f"{{0, {a}, {b}}}", f"{{}}{b}, 0, {a}"),
        ("point", f"({a}, {b}/{c})", f"({{}}{a}, {b}/{c})"),
        ("matrix", f"[[0, -{a}], [{b}, -{c}]]", f"[0 -{a}; {{}}{b} -{c}]"),
        ("condition", f"{a} < r < {b}", f"r > {a} and r < {{}}{b}"),
        ("equation", f"v = ({b} - u)/{a}", f"u + {a}v = {{}}{b}"),
        ("choice", "stable spiral", "{}stable focus"),
        ("choice", "stable", "{}stable"),
    ]:
        slip = ("un" if kind == "choice" else "1") * (draw(1, 5) == 1)
        yield Key(kind, expected), response.format(slip)


def mark_a_class():
    draw = random.Random(1).randint
    answers = [answer for _ in range(STUDENTS) for answer in one_script(draw)]
    start = time.process_time()
    right = sum(judge(key, response).status == "correct" for key, response in answers)
    seconds = time.process_time() - start
    print(f"a class: {len(answers)} answers, {right} right, in {seconds:.2f} s")
    print(f"SymPy imported: {'sympy' in sys.modules}")


def main():
    cases = sample_cases()
    mine = measure("ecomark", ours, cases)
    mark_a_class()
    try:
        print(f"ratio of medians: {measure('math-verify', theirs, cases) / mine:.1f}")
    except ModuleNotFoundError:
        sys.exit("To compare with math-verify, run: pip install math-verify")


if __name__ == "__main__":
    main()

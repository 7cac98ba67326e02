"""Fuzz the answer checker with atheris, which is not a dependency of the package.

    pip install atheris
    python benchmarks/fuzz_answers.py -max_total_time=600 -max_len=200

Each input's first two bytes choose a key, and the rest is the response. A finding is an exception,
a slow verdict, or a right answer that is no longer right once it is typed as it was read. Findings
are printed and the run goes on. The exit status is libFuzzer's, so look for lines with FINDING.
"""

import sys
import tempfile
import time
import traceback
from contextlib import suppress
from pathlib import Path

import atheris

ROOT = Path(__file__).parent.parent
sys.path[:0] = [str(ROOT), str(ROOT / "src")]

# The arithmetic is run but not traced, since tracing its loops would leave no time for the parser.
ARITHMETIC = [f"ecomark.answers.comparing.{p.stem}" for p in ROOT.glob("src/**/comparing/*.py")]
with atheris.instrument_imports(include=["ecomark"], exclude=ARITHMETIC):
    from ecomark.answers import BadKey, Key, check
    from ecomark.answers.judging import attempt

from tests.answers.labelled import all_cases  # noqa: E402

SLOW_SECONDS = 10
CASES = all_cases()
SEEN = set()


def key_of(case):
    return Key(case["kind"], case["expected"], positive=tuple(case.get("positive", ())))


KEYS = [*dict.fromkeys(map(key_of, CASES))]


def report(fault, key, response):
    if fault not in SEEN:
        SEEN.add(fault)
        print(f"FINDING {fault}: {key.kind} {key.expected!r} {response!r}", flush=True)


def examine(key, response):
    verdict = attempt(key, response).verdict
    if verdict.status == "correct" and attempt(key, verdict.read_as).verdict.status != "correct":
        report(f"not right as read, {verdict.read_as[:12]!r}", key, response)
    with suppress(BadKey):
        check(response, "1")


def try_input(data):
    key = KEYS[int.from_bytes(data[:2]) % len(KEYS)]
    response, start = data[2:].decode(errors="ignore"), time.process_time()
    try:
        examine(key, response)
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        place = [frame for frame in frames if "ecomark" in frame.filename][-1]
        report(f"{type(error).__name__} in {place.name}:{place.lineno}", key, response)
    if time.process_time() - start > SLOW_SECONDS:
        report(f"slow, {time.process_time() - start:.1f} s", key, response)


def main():
    corpus = Path(tempfile.mkdtemp(prefix="ecomark-corpus-"))
    for number, case in enumerate(CASES):
        choice = KEYS.index(key_of(case)).to_bytes(2)
        (corpus / str(number)).write_bytes(choice + case["response"].encode())
    atheris.Setup([*sys.argv, str(corpus)], try_input)
    atheris.Fuzz()


if __name__ == "__main__":
    main()

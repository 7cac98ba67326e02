"""The model-labelled cases in `cases/`.

In a `.txt` file, a line `KIND: EXPECTED` starts a group, and may end in ` @ ` and the symbols that
are positive. Each line below it is a sign from `VERDICTS`, a space and a response. Several
responses with one verdict may share a line, with ` ¦ ` between them.
"""

import json
from pathlib import Path

FOLDER = Path(__file__).parent / "cases"
SAMPLE = FOLDER / "sample.jsonl"
VERDICTS = {"+": "correct", "-": "incorrect", "~": "partial", "?": "review", "!": "unreadable"}


def sample_cases():
    return [json.loads(line) for line in SAMPLE.read_text(encoding="utf-8").splitlines()]


def cases_in(path):
    for line in path.read_text(encoding="utf-8").splitlines():
        if not line or line[0] == "#":
            continue
        if line[0] not in VERDICTS:
            kind, _, rest = line.partition(": ")
            expected, _, positive = rest.partition(" @ ")
            question = {"kind": kind, "expected": expected, "positive": positive.split()}
            continue
        for response in line[2:].split(" ¦ "):
            yield {**question, "response": response, "verdict": VERDICTS[line[0]]}


def all_cases():
    written = (case for path in sorted(FOLDER.glob("*.txt")) for case in cases_in(path))
    return [*sample_cases(), *written]

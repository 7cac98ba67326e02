"""`ecomark check`"""

import json
from typing import Any, BinaryIO, get_args

import click

from ecomark.answers import BadKey, Verdict, check
from ecomark.answers.verdict import Kind
from ecomark.terminal import printable


class _Command(click.Command):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        # An answer such as -3 or -h/2 is no option. The space hides it, and is ignored later.
        shown = [
            f" {a}" if a[:1] == "-" and a[:2] != "--" and a not in ("-", "-h") else a for a in args
        ]
        return super().parse_args(ctx, shown)


@click.command(cls=_Command)
@click.argument("expected", required=False)
@click.argument("response", required=False)
@click.option(
    "--kind",
    type=click.Choice(get_args(Kind)),
    metavar="KIND",
    help=f"One of {', '.join(get_args(Kind))}. Inferred from EXPECTED if left out.",
)
@click.option("--positive", default="", metavar="r,K", help="Symbols that are positive.")
@click.option("--symbols", default="", metavar="a,b", help="Other symbols that the question uses.")
@click.option("--json", "as_json", is_flag=True, help="Print the verdict as JSON.")
@click.option(
    "--batch",
    type=click.File("rb"),
    help="Check each line of a JSON Lines file, or of standard input if it is -.",
)
def command(
    expected: str | None,
    response: str | None,
    kind: str | None,
    positive: str,
    symbols: str,
    as_json: bool,
    batch: BinaryIO | None,
) -> None:
    """Mark RESPONSE against EXPECTED, and show how it was read.

    Each line of a batch has "expected" and "response", and may have "kind", "positive" and
    "symbols". It gives one line with "verdict", "credit", "read_as" and "feedback".

    \b
    Examples:
      ecomark check --positive r,K "r*K/4" "0.25 K r"
      ecomark check --kind condition "1 < r < 3" "|2 - r| < 1"
      ecomark check --batch cases.jsonl
    """
    if batch:
        if expected is not None:
            raise click.UsageError("Give either --batch or two answers, not both.")
        _check_batch(batch, {"kind": kind, "positive": positive, "symbols": symbols})
        return
    if expected is None or response is None:
        raise click.UsageError('Give the expected answer and a response: ecomark check 1/4 "0.25"')
    verdict = check(expected.strip(), response, kind=kind, positive=positive, symbols=symbols)
    click.echo(_json(verdict) if as_json else _described(verdict))


def _described(verdict: Verdict) -> str:
    credit = f" ({verdict.credit:.0%} of the marks)" if verdict.status == "partial" else ""
    read_as = verdict.read_as and f"Read as: {verdict.read_as}"
    return printable("\n".join(filter(None, (verdict.status + credit, read_as, verdict.feedback))))


def _json(verdict: Verdict) -> str:
    said = {"read_as": verdict.read_as, "feedback": verdict.feedback}
    return json.dumps({"verdict": verdict.status, "credit": verdict.credit, **said})


def _check_batch(batch: BinaryIO, defaults: dict[str, Any]) -> None:
    from ecomark.course.tables.decoding import decode, plain_newlines

    text, _ = decode(getattr(batch, "name", "The batch"), batch.read())
    if not text.strip():
        raise BadKey("The batch is empty. Put one JSON object on each line.")
    faults = 0
    for number, line in enumerate(plain_newlines(text).split("\n"), 1):
        if not line.strip():
            continue
        try:
            verdict = _check_line(line, defaults)
        except BadKey as error:
            faults += 1
            verdict = Verdict("review", feedback=f"Line {number}: {error}")
            click.echo(printable(verdict.feedback), err=True)
        click.echo(_json(verdict))
    if faults:
        raise click.ClickException(f"{faults} of the lines could not be checked. Correct them.")


def _check_line(line: str, defaults: dict[str, Any]) -> Verdict:
    try:
        # Numbers are kept as typed, since 0.50 and 0.5 are different answers.
        case = json.loads(line, parse_float=str, parse_int=str)
    except (ValueError, RecursionError) as error:
        raise BadKey(f"This is not JSON ({error}). Put one object on each line.") from None
    if not isinstance(case, dict) or not {"expected", "response"} <= case.keys():
        raise BadKey('A line must be an object with "expected" and "response".')
    options = {name: case.get(name) or default for name, default in defaults.items()}
    expected, response = case["expected"], "" if case["response"] is None else case["response"]
    if not all(isinstance(text, str) for text in (expected, response, options["kind"] or "")):
        raise BadKey('"expected", "response" and "kind" must be text.')
    for names in (options["positive"], options["symbols"]):
        if not isinstance(names, str | list) or not all(isinstance(name, str) for name in names):
            raise BadKey('"positive" and "symbols" must be lists of names.')
    return check(expected, response, **options)

"""The verdict on an answer that has been read and has the right shape."""

from collections.abc import Sequence
from dataclasses import replace

from ecomark.answers import hints
from ecomark.answers.comparing import formulas
from ecomark.answers.comparing.formulas import match_formulas
from ecomark.answers.comparing.rounding import Match
from ecomark.answers.comparing.statements import match_statements
from ecomark.answers.comparing.vectors import match_directions
from ecomark.answers.errors import WrongShape
from ecomark.answers.printing import as_text
from ecomark.answers.readings import STATEMENT_KINDS
from ecomark.answers.tree import STATEMENTS, Node, args_of, difference, op_of, ops_in
from ecomark.answers.verdict import Key, Kind, Verdict

_HALF = 0.5
_RESIDUALS = {
    "expression-up-to-constant": formulas.up_to_constant,
    "expression-up-to-scale-and-constant": formulas.up_to_scale_and_constant,
}


def mark(reference: Node, answer: Node, key: Key) -> Verdict:
    if key.kind == "set":
        return _mark_set(args_of(reference), answer, key)
    _check_dimensions(reference, answer, key)
    result, read_as = match(reference, answer, key), as_text(answer)
    if result == Match.SAME:
        return Verdict("correct", 1.0, read_as)
    if result == Match.DIFFERENT:
        return Verdict("incorrect", 0.0, read_as)
    if result == Match.ROUGH:
        return Verdict("partial", _HALF, read_as, _too_coarse(key))
    advice = "The end points are right, but check whether each is included."
    return Verdict("partial", _HALF, read_as, advice)


def match(reference: Node, answer: Node, key: Key) -> Match:
    if reference == answer:
        return Match.SAME
    if key.kind in STATEMENT_KINDS:
        return match_statements(reference, answer, key)
    ops = op_of(reference), op_of(answer)
    if ops[0] in STATEMENTS or ops[1] in STATEMENTS:
        return _match_members(reference, answer, key)
    if ops.count("()") == 1:
        return Match.DIFFERENT
    if "{}" in ops:
        both = op_of(reference) == op_of(answer)
        same = both and _mark_set(args_of(reference), answer, key).status == "correct"
        return Match.SAME if same else Match.DIFFERENT
    if op_of(reference) not in ("()", "[]"):
        return match_formulas(reference, answer, key, _RESIDUALS.get(key.kind, difference))
    if len(args_of(reference)) != len(args_of(answer)):
        return Match.DIFFERENT
    if key.kind == "vector-up-to-scale":
        return match_directions(args_of(reference), args_of(answer), key)
    worst = Match.SAME
    for true, given in zip(args_of(reference), args_of(answer), strict=True):
        worst = worst and min(worst, match(true, given, key))
    return worst


def _match_members(reference: Node, answer: Node, key: Key) -> Match:
    """Members of a collection, of which at least one is a statement."""
    if op_of(reference) not in STATEMENTS or op_of(answer) not in STATEMENTS:
        return Match.DIFFERENT
    is_equation = ops_in(reference).isdisjoint(("<", "<=", ">", ">=", "!="))
    kind: Kind = "equation" if is_equation else "condition"
    result = match_statements(reference, answer, replace(key, kind=kind))
    return Match.DIFFERENT if result == Match.BUT_FOR_ENDS else result


def _too_coarse(key: Key) -> str:
    wanted = f"to within {key.tolerance}" if key.tolerance else f"{key.figures} significant figures"
    return f"This is rounded too coarsely. Give an exact form, or {wanted}."


def _check_dimensions(reference: Node, answer: Node, key: Key) -> None:
    if key.kind == "matrix":
        wanted, given = (
            f"{len(args_of(m))} × {len(args_of(args_of(m)[0]))}" for m in (reference, answer)
        )
        if wanted != given:
            raise WrongShape(f"A {wanted} matrix is wanted here, but this is {given}.")
    elif op_of(reference) == "()" and len(args_of(reference)) != len(args_of(answer)):
        count, typed = len(args_of(reference)), len(args_of(answer))
        raise WrongShape(f"{count} entries are wanted here, but this has {typed}.")


def _mark_set(members: Sequence[Node], answer: Node, key: Key) -> Verdict:
    """The credit is the share that is right among all members, whether wanted or given."""
    given = args_of(answer)
    if len(given) == len(members) and all(member in given for member in members):
        return Verdict("correct", 1.0, as_text(answer))
    table = [[match(member, item, key) for member in members] for item in given]
    extra = _distinct([item for item, row in zip(given, table, strict=True) if not any(row)], key)
    found = _paired(table, members, key)
    missing = len(members) - len(found)
    score = sum(1 if result == Match.SAME else _HALF for result in found)
    if score == len(members) and not extra:
        return Verdict("correct", 1.0, as_text(answer))
    # A list that is mostly guesses earns nothing.
    credit = score / (len(members) + len(extra)) if len(extra) <= len(members) else 0.0
    notes = [hints.membership(missing, extra), _too_coarse(key) * (Match.ROUGH in found)]
    feedback = " ".join(filter(None, notes))
    return Verdict("partial" if credit else "incorrect", credit, as_text(answer), feedback)


def _paired(table: list[list[Match]], members: Sequence[Node], key: Key) -> list[Match]:
    """How well each member was found. One item cannot stand for two different members."""
    found: dict[int, Match] = {}
    # Items with the fewest candidates choose first.
    for row in sorted(table, key=lambda row: (-max(row, default=0), sum(map(bool, row)))):
        free = [index for index, result in enumerate(row) if result and index not in found]
        if free:
            best = max(free, key=row.__getitem__)
            found |= {n: row[best] for n in free if _are_equal(members[n], members[best], key)}
    return [*found.values()]


def _distinct(items: Sequence[Node], key: Key) -> list[Node]:
    kept: list[Node] = []
    for item in items:
        if not any(_are_equal(other, item, key) for other in kept):
            kept.append(item)
    return kept


def _are_equal(a: Node, b: Node, key: Key) -> bool:
    if not {op_of(a), op_of(b)}.isdisjoint(("{}", *STATEMENTS)):
        return match(a, b, key) == Match.SAME
    if (op_of(a) == "()") != (op_of(b) == "()"):
        return False
    if op_of(a) == "()":
        pairs = zip(args_of(a), args_of(b), strict=False)
        return len(args_of(a)) == len(args_of(b)) and all(_are_equal(x, y, key) for x, y in pairs)
    return a == b or formulas.vanishes(difference(a, b), key)

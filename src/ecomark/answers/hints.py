"""Feedback on a wrong answer, which names the kind of slip without giving the answer away."""

from collections.abc import Collection, Sequence
from contextlib import suppress

from ecomark.answers.comparing.effort import Undecided
from ecomark.answers.comparing.evaluation import NO_VALUE, constant
from ecomark.answers.comparing.formulas import match_formulas, up_to_constant, up_to_scale, vanishes
from ecomark.answers.comparing.rounding import Match, decimals_in
from ecomark.answers.comparing.statements import match_statements
from ecomark.answers.printing import as_text
from ecomark.answers.tree import Apply, Node, apply, args_of, difference, names_in, op_of, rewritten
from ecomark.answers.verdict import Key

_REVERSED = {"<": ">", "<=": ">=", ">": "<", ">=": "<="}


def unknown_symbols(strays: Collection[str], allowed: Collection[str]) -> str:
    names = sorted(strays)
    said = f"{_listed(names[:5])} {'is not a symbol' if len(names) == 1 else 'are not symbols'}"
    if not allowed:
        return f"{said} of this question: the answer needs no symbols."
    return f"{said} of this question, which uses {_listed(sorted(allowed))}."


def wrong_case(typed: Collection[str], allowed: Collection[str]) -> str:
    for name in sorted(set(typed) - set(allowed)):
        for meant in sorted(set(allowed) - set(typed)):
            if name.lower() == meant.lower():
                return f"Capitals matter: did you mean {meant} rather than {name}?"
    return ""


def membership(missing: int, extra: Sequence[Node]) -> str:
    notes = []
    if missing:
        notes.append(
            "One member is missing." if missing == 1 else f"{missing} members are missing."
        )
    if extra:
        verb = "does" if len(extra) == 1 else "do"
        notes.append(f"{_listed([as_text(item) for item in extra[:5]])} {verb} not belong.")
    return " ".join(notes)


def slip(reference: Node, answer: Node, key: Key) -> str:
    """The likely slip, if one shows. The verdict is settled, so failing here is harmless."""
    with suppress(Undecided, *NO_VALUE):
        if key.kind in ("number", "expression"):
            return _in_formula(reference, answer, key)
        if key.kind in ("point", "matrix"):
            return _in_entries(reference, answer, key)
        if key.kind == "condition":
            return _in_condition(reference, answer, key)
        if key.kind == "equation" and not names_in(answer):
            return "This equation says nothing about the question's symbols."
    return ""


def _in_formula(reference: Node, answer: Node, key: Key) -> str:
    if _same(apply("neg", reference), answer, key):
        return "Check the sign."
    if not names_in(answer):
        try:
            constant(answer)
        except ArithmeticError:
            return "This has no finite value."
    elif names_in(reference):
        if vanishes(up_to_scale(reference, answer), key):
            return "This is out by a constant factor."
        if vanishes(up_to_constant(reference, answer), key):
            return "This is out by an added constant."
    return ""


def _in_entries(reference: Node, answer: Node, key: Key) -> str:
    true, given = _entries(reference), _entries(answer)
    if key.kind == "matrix":
        columns = zip(*map(args_of, args_of(answer)), strict=True)
        swapped, said = [x for column in columns for x in column], "Rows and columns are swapped."
    else:
        swapped, said = given[::-1], "The entries are in the wrong order."
    if all(_same(a, b, key) for a, b in zip(true, swapped, strict=True)):
        return said
    wrong = [n for n, pair in enumerate(zip(true, given, strict=True)) if not _same(*pair, key)]
    if len(wrong) != 1:
        return f"{len(wrong)} of the {len(true)} entries are wrong."
    row, column = divmod(wrong[0], len(true) // len(args_of(reference)))
    place = f"row {row + 1}, column {column + 1}" if key.kind == "matrix" else f"entry {row + 1}"
    return f"Only {place} is wrong. {_in_formula(true[wrong[0]], given[wrong[0]], key)}".strip()


def _in_condition(reference: Node, answer: Node, key: Key) -> str:
    def reverse(node: Node) -> Node:
        return Apply(_REVERSED[op_of(node)], args_of(node)) if op_of(node) in _REVERSED else node

    if op_of(answer) in _REVERSED and match_statements(reference, rewritten(answer, reverse), key):
        return "The inequality points the wrong way."
    return ""


def _entries(node: Node) -> list[Node]:
    return [x for row in args_of(node) for x in (args_of(row) if op_of(row) == "[]" else (row,))]


def _same(a: Node, b: Node, key: Key) -> bool:
    if names_in(a) and not decimals_in(a) and not decimals_in(b):
        return vanishes(difference(a, b), key)
    return match_formulas(a, b, key) == Match.SAME


def _listed(names: Sequence[str]) -> str:
    return f"{', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else names[0]

"""Relations that only have their terms moved or are scaled. Seeing this saves a survey."""

from collections.abc import Iterator
from contextlib import suppress

from ecomark.answers.comparing.evaluation import NO_VALUE, settled
from ecomark.answers.comparing.formulas import up_to_scale, vanishes
from ecomark.answers.comparing.lines import is_whole
from ecomark.answers.comparing.sampling import sample
from ecomark.answers.tree import (
    RELATIONS,
    Apply,
    E,
    Node,
    apply,
    args_of,
    difference,
    names_in,
    op_of,
    walk,
)
from ecomark.answers.verdict import Key

_SMOOTH = {"", "add", "neg", "mul", "exp", "sin", "cos", "sinh", "cosh", "tanh", "atan", *RELATIONS}


def ascending(relation: Node) -> Node:
    """`b < a` for `a > b`."""
    op = op_of(relation)
    return Apply(op.replace(">", "<"), args_of(relation)[::-1]) if op in (">", ">=") else relation


def is_multiple(a: Node, b: Node, key: Key) -> bool:
    """Whether, with all terms on one side, one is a multiple of the other on the same domain."""
    count = len(names_in(a))
    # A curve is not faulted for a hole where a divisor is zero, but a lone solution is.
    with_divisors = count == 1 or op_of(a) != "="
    breaks = {*_breaks(a, with_divisors)}
    if not count or breaks != {*_breaks(b, with_divisors)}:
        return False
    # Each is the divisor in turn, since x + |x| is a multiple of x wherever it is not zero.
    orders = [(a, b), (b, a)] if breaks else [(a, b)]
    return all(vanishes(up_to_scale(_gap(p), _gap(q)), key) for p, q in orders)


def is_rearranged(reference: Node, answer: Node, key: Key) -> bool:
    """Whether each inequality of one is a positive multiple of one of the other's."""
    if op_of(reference) in ("and", "or") and op_of(answer) == op_of(reference):
        table = [[is_rearranged(a, b, key) for a in args_of(reference)] for b in args_of(answer)]
        return all(map(any, table)) and all(map(any, zip(*table, strict=True)))
    true, given = ascending(reference), ascending(answer)
    if true == given:
        return True
    if op_of(true) != op_of(given) or op_of(true) not in ("<", "<="):
        return False
    with suppress(*NO_VALUE):
        if names_in(true) == names_in(given) and is_multiple(true, given, key):
            point = sample(sorted(names_in(true)), 0, key)
            ratio, _ = settled(apply("div", _gap(true), _gap(given)), point)
            return not ratio.imag and bool(ratio > 0)
    return False


def _gap(relation: Node) -> Node:
    return difference(*args_of(relation))


def _breaks(relation: Node, with_divisors: bool) -> Iterator[Node]:
    """The parts that may limit the relation's domain, or bend it."""
    for node in walk(relation):
        op, args = op_of(node), args_of(node)
        if op == "div":
            yield from [args[1]] if with_divisors and names_in(args[1]) else ()
        elif op == "pow" and (args[0] == E or is_whole(args[1])):
            continue
        elif op not in _SMOOTH and names_in(node):
            yield node

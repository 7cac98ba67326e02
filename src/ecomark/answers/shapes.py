"""Putting a tree into the one form that its kind of answer has, however it was typed.

A set becomes `{...}`, a point `(...)` and a matrix `[[...], ...]`, each holding plain formulas.
"""

from collections.abc import Iterator

from ecomark.answers.errors import TooLarge, WrongShape
from ecomark.answers.tree import (
    BRACKETS,
    COLLECTIONS,
    LISTS,
    STATEMENTS,
    Apply,
    Node,
    apply,
    args_of,
    op_of,
    ops_in,
    rewritten,
    walk,
)

_MOST_SIGN_CHOICES = 4
MOST_MEMBERS = 60
NOT_IN_FORMULAS = frozenset((*STATEMENTS, *COLLECTIONS, "±", "∓"))
_SEQUENCES = ("()", "[]", *LISTS)


def as_formula(node: Node) -> Node:
    if ops_in(node).isdisjoint(NOT_IN_FORMULAS):
        return node
    node = rewritten(node, _ungrouped)
    ops = ops_in(node)
    if ops.isdisjoint(NOT_IN_FORMULAS):
        return node
    if ops.isdisjoint((*COLLECTIONS, *STATEMENTS)):
        sign_choices(node)  # This refuses a long run of ± signs.
    if ops & {"=", "!=", "<", "<=", ">", ">=", "in"}:
        raise WrongShape("A value is wanted here, not an equation or inequality.")
    raise WrongShape("A single value is wanted here, but this gives several or none.")


def _ungrouped(node: Node) -> Node:
    grouping = op_of(node) in ("[]", "{}") and len(args_of(node)) == 1
    return args_of(node)[0] if grouping else node


def sign_choices(node: Node) -> list[Node]:
    """What ± stands for. With a ∓ the signs go together, and otherwise they are independent."""
    signs = [op_of(part) for part in walk(node) if op_of(part) in ("±", "∓")]
    if len(signs) > _MOST_SIGN_CHOICES:
        raise TooLarge("The answer has too many ± signs. List the values instead.")
    if not signs:
        return [node]
    patterns = (0, 2 ** len(signs) - 1) if "∓" in signs else range(2 ** len(signs))
    return [_signed(node, (pattern >> n & 1 for n in range(len(signs)))) for pattern in patterns]


def _signed(node: Node, lower: Iterator[int]) -> Node:
    def chosen(part: Node) -> Node:
        if op_of(part) not in ("±", "∓"):
            return part
        negative = bool(next(lower)) == (op_of(part) == "±")
        return apply("neg", *args_of(part)) if negative else args_of(part)[0]

    return rewritten(node, chosen)


def as_point(node: Node) -> Node:
    node = _distributed(node)
    while op_of(node) in BRACKETS and len(args_of(node)) == 1 and _is_sequence(args_of(node)[0]):
        node = args_of(node)[0]
    if op_of(node) not in (*_SEQUENCES, "and") or not args_of(node):
        raise WrongShape("A point is wanted here: its entries in round brackets, with commas.")
    return Apply("()", tuple(map(as_formula, args_of(node))))


def as_matrix(node: Node) -> Node:
    if op_of(node) == "transpose":
        columns = zip(*map(args_of, args_of(as_matrix(*args_of(node)))), strict=True)
        return Apply("[]", tuple(Apply("[]", column) for column in columns))
    node = _distributed(node)
    if op_of(node) not in (*_SEQUENCES, "{}") or not args_of(node):
        raise WrongShape("A matrix is wanted here, row by row, as in [[1, 2], [3, 4]].")
    rows = args_of(node)
    if len(rows) == 1 and any(map(_is_sequence, args_of(rows[0]))) and _is_sequence(rows[0]):
        return as_matrix(rows[0])
    if not any(map(_is_sequence, rows)):
        rows = rows if op_of(node) == ";" else (node,)
    entries = [args_of(row) if _is_sequence(row) else (row,) for row in rows]
    if len(set(map(len, entries))) > 1:
        raise WrongShape("The rows of the matrix are not all the same length.")
    return Apply("[]", tuple(Apply("[]", tuple(map(as_formula, row))) for row in entries))


def in_rows(node: Node, matrix: Node) -> Node:
    """A bare list of all the entries, row by row, cut to the width of the matrix."""
    entries, rows = args_of(node), args_of(matrix)
    width = len(args_of(rows[0]))
    if op_of(node) != "," or len(entries) != width * len(rows) or any(map(_is_sequence, entries)):
        return node
    starts = range(0, len(entries), width)
    return Apply("[]", tuple(Apply("[]", entries[n : n + width]) for n in starts))


def as_set(node: Node, of_points: bool) -> Node:
    if not of_points and op_of(node) == "{}" and "{}" in map(op_of, args_of(node)):
        inner = (as_set(x, False) if op_of(x) == "{}" else as_formula(x) for x in args_of(node))
        return Apply("{}", tuple(dict.fromkeys(inner)))
    members = [choice for item in _listed(node, of_points) for choice in sign_choices(item)]
    if len(members) > MOST_MEMBERS:
        raise TooLarge(f"The list has more than {MOST_MEMBERS} members.")
    return Apply("{}", tuple(dict.fromkeys(map(as_point if of_points else as_formula, members))))


def _listed(node: Node, of_points: bool) -> Iterator[Node]:
    op, args = op_of(node), args_of(node)
    is_point = (
        of_points and op in (*_SEQUENCES, "and") and args and not any(map(_is_sequence, args))
    )
    if op in (*_SEQUENCES, "{}", "and", "or", "union") and not is_point:
        for arg in args:
            if not of_points and op_of(arg) == "()":
                raise WrongShape("A list of values is wanted here, not of points.")
            yield from _listed(arg, of_points)
    else:
        yield node


def _is_sequence(node: Node) -> bool:
    return op_of(node) in (*_SEQUENCES, "{}", "and")


def _distributed(node: Node) -> Node:
    """A multiple of a vector or matrix, as in `(1/3)(1, 2)`, with the factor taken inside."""
    op, args = op_of(node), args_of(node)
    if op not in ("mul", "div", "neg"):
        return node
    place = 0 if op == "div" else len(args) - 1
    inner = _distributed(args[place])

    if op_of(inner) == "transpose":
        inner = as_matrix(inner)

    def scaled(part: Node) -> Node:
        if _is_sequence(part):
            return Apply(op_of(part), tuple(map(scaled, args_of(part))))
        return Apply(op, (*args[:place], part, *args[place + 1 :]))

    return scaled(inner) if _is_sequence(inner) else node

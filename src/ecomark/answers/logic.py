"""Putting an equation or condition into one form: relations joined by `and`, `or` and `not`."""

from ecomark.answers.comparing.rounding import infinite_sign
from ecomark.answers.comparing.statements import never_holds
from ecomark.answers.errors import WrongShape
from ecomark.answers.shapes import as_formula, as_set, sign_choices
from ecomark.answers.tree import (
    BRACKETS,
    COLLECTIONS,
    FALSE,
    LISTS,
    RELATIONS,
    STATEMENTS,
    TRUE,
    Apply,
    Node,
    apply,
    args_of,
    joined,
    names_in,
    op_of,
    ops_in,
)
from ecomark.answers.verdict import Key


def as_statement(node: Node, subject: Node | None, key: Key) -> Node:
    """`subject` is what a bare interval is about, where the question leaves no doubt."""
    op, args = op_of(node), args_of(node)
    if op in RELATIONS:
        return _relation(node)
    if op == "in" and len(args) == 2:
        return _membership(as_formula(args[0]), args[1])
    if op in ("true", "false", "not"):
        return Apply(op, tuple(as_statement(arg, subject, key) for arg in args))
    if op in ("and", "or", *LISTS) or (op in COLLECTIONS and ops_in(node) & set(STATEMENTS)):
        parts = [as_statement(part, subject, key) for part in _completed(args)]
        return joined(_joining_word(op, parts, key), parts)
    if node in (Apply("{}"), Apply("reals")):
        return TRUE if op == "reals" else FALSE
    if op in COLLECTIONS and subject:
        return _membership(subject, node)
    wanted = "An equation" if key.kind == "equation" else "An inequality"
    raise WrongShape(f"{wanted} is wanted here, with both of its sides.")


def _relation(node: Node) -> Node:
    op, (left, right) = op_of(node), args_of(node)
    are_alike = len(args_of(left)) == len(args_of(right)) > 0
    if op == "=" and op_of(left) == "()" == op_of(right) and are_alike:
        pairs = zip(args_of(left), args_of(right), strict=True)
        return joined("and", [_relation(Apply("=", pair)) for pair in pairs])
    if op == "=" and op_of(right) in ("{}", "(]", "[)") and len(args_of(right)) != 1:
        return _membership(as_formula(left), right)
    if order := infinite_sign(right) - infinite_sign(left):
        return TRUE if op == "!=" or op[0] == ("<" if order > 0 else ">") else FALSE
    choices: list[Node] = [
        Apply(op, tuple(map(as_formula, args_of(c)))) for c in sign_choices(node)
    ]
    if len(choices) > 1 and op not in ("=", "!="):
        raise WrongShape("An inequality with ± does not say which values are meant.")
    return joined("or" if op == "=" else "and", choices)


def _completed(parts: tuple[Node, ...]) -> list[Node]:
    """Supply what is left unsaid in `x = 1 or 2` and in `a, b > 0`."""
    completed = [*parts]
    bare = [op_of(part) not in (*STATEMENTS, *COLLECTIONS) for part in parts]
    for index in range(1, len(parts)):
        before = completed[index - 1]
        if bare[index] and op_of(before) in ("=", "!="):
            completed[index] = apply(op_of(before), args_of(before)[0], parts[index])
            bare[index] = False
    for index in reversed(range(len(parts) - 1)):
        after = completed[index + 1]
        if bare[index] and op_of(after) in RELATIONS and names_in(parts[index]):
            completed[index] = apply(op_of(after), parts[index], args_of(after)[1])
    return completed


def _joining_word(op: str, parts: list[Node], key: Key) -> str:
    """A comma means `and`, unless that is absurd, as in `x < -1, x > 1` or `x = 1, x = 2`."""
    if op in ("or", "union"):
        return "or"
    subjects = {args_of(part)[0] for part in parts if op_of(part) == "="}
    is_literal = op == "and" and key.kind == "equation"
    if len(subjects) == 1 and all(op_of(part) == "=" for part in parts) and not is_literal:
        return "or"
    if op in ("and", "intersection") or len(names_in(*parts)) != 1:
        return "and"
    return "or" if never_holds(joined("and", parts), key) else "and"


def _membership(subject: Node, collection: Node) -> Node:
    op, args = op_of(collection), args_of(collection)
    if op == "reals":
        return TRUE
    if op == "{}":
        values = args_of(as_set(collection, of_points=False))
        return joined("or", [apply("=", subject, as_formula(value)) for value in values] or [FALSE])
    if op in ("union", "intersection", "without"):
        first, *rest = (_membership(subject, arg) for arg in args)
        rest = [apply("not", part) for part in rest] if op == "without" else rest
        return apply("or" if op == "union" else "and", first, *rest)
    if op not in BRACKETS or len(args) != 2:
        raise WrongShape("An interval has two ends, as in (1, 3].")
    low, high = map(as_formula, args)
    if infinite_sign(low) > 0 or infinite_sign(high) < 0:
        return FALSE
    above: list[Node] = [apply("<" if op[0] == "(" else "<=", low, subject)]
    below: list[Node] = [apply("<" if op[1] == ")" else "<=", subject, high)]
    bounds = above * (not infinite_sign(low)) + below * (not infinite_sign(high))
    return joined("and", bounds or [TRUE])

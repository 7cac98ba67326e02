"""Collections whose members are equations, inequalities or other collections."""

from ecomark.answers.comparing.effort import Ambiguous
from ecomark.answers.errors import TooLarge, WrongShape
from ecomark.answers.logic import as_statement
from ecomark.answers.shapes import MOST_MEMBERS, as_formula, sign_choices
from ecomark.answers.tree import LISTS, STATEMENTS, Apply, Node, args_of, op_of, ops_in
from ecomark.answers.verdict import Key

_ORDERED = ("()", "[]")


def is_structure(tree: Node) -> bool:
    """Whether a key's brackets hold statements, or more than a set of values or of points."""
    members = args_of(tree)
    inner = {op_of(member) for member in members}
    if op_of(tree) not in ("{}", "[]"):
        return False
    return bool(ops_in(tree) & set(STATEMENTS) or inner & {"[]", "{}"})


def as_structure(node: Node, reference: Node, key: Key) -> Node:
    """The answer with sets in braces and ordered lists in round brackets."""
    is_set, op = op_of(reference) == "{}", op_of(node)
    if ops_in(reference) & set(STATEMENTS) and not ops_in(node) & set(STATEMENTS):
        if _gives_values_of(reference, node):
            raise Ambiguous("This gives the values, where equations were expected.")
        raise WrongShape("Equations or inequalities are wanted here, not only values.")
    if op in (*LISTS, "and", *["or"] * is_set):
        node = Apply(op_of(reference), args_of(node))
    elif is_set and op != "{}":
        node = Apply("{}", (node,))
    elif not is_set and op not in _ORDERED:
        raise WrongShape("A list is wanted here: its entries in order, in brackets.")
    return _tidied(node, key)


def _gives_values_of(reference: Node, node: Node) -> bool:
    members = args_of(reference)
    values = {args_of(member)[1] for member in members if op_of(member) == "="}
    is_solved = all(op_of(m) == "=" and not op_of(args_of(m)[0]) for m in members)
    return is_solved and values == set(args_of(node) or (node,))


def _tidied(node: Node, key: Key) -> Node:
    op, args = op_of(node), args_of(node)
    if len(args) > MOST_MEMBERS:
        raise TooLarge(f"The list has more than {MOST_MEMBERS} members.")
    if op == "{}":
        members = (_tidied(choice, key) for arg in args for choice in sign_choices(arg))
        return Apply(op, tuple(dict.fromkeys(members)))
    if op in _ORDERED:
        return Apply("()", tuple(_tidied(arg, key) for arg in args))
    return as_statement(node, None, key) if op in STATEMENTS else as_formula(node)

"""A tree as plain text that reads back to the same value, with nothing left ambiguous."""

from itertools import pairwise

from ecomark.answers.reading.names import TRIGONOMETRIC
from ecomark.answers.tree import BRACKETS, RELATIONS, Apply, Node, Number, Symbol, args_of, op_of

_SUM, _PRODUCT, _POWER, _ATOM = 7, 8, 9, 10
_INFIX = {
    ";": 0,
    ",": 1,
    "or": 2,
    "and": 3,
    **dict.fromkeys((*RELATIONS, "in"), 4),
    "union": 5,
    "without": 6,
    "intersection": 6,
}
_SIGNS = {"neg": "-", "±": "±", "∓": "∓"}
_BINDING = {
    **_INFIX,
    **dict.fromkeys(("add", *_SIGNS), _SUM),
    "not": 3,
    "mul": _PRODUCT,
    "div": _PRODUCT,
    "pow": _POWER,
    "factorial": _POWER,
}
_SPELLING = {",": ", ", ";": "; ", "without": " \\ ", "intersection": " ∩ "}
# `asin(x)` could be a times sin(x), and `re` r times e.
_FUNCTION_NAMES = {f"a{name}": f"arc{name}" for name in TRIGONOMETRIC} | {"re": "Re", "im": "Im"}


def as_text(node: Node) -> str:
    if isinstance(node, Number):
        return node.text
    if isinstance(node, Symbol):
        return node.name
    op, args = node
    if op in BRACKETS:
        return op[0] + ", ".join([_inner(arg, _INFIX["or"]) for arg in args]) + op[1]
    if op in _INFIX:
        parts = [_inner(arg, _INFIX[op] + 1) for arg in args]
        return _chain(node) or _SPELLING.get(op, f" {op} ").join(parts)
    if op in _BINDING:
        return _operation(op, args)
    name = "ln" if op == "log" and len(args) == 1 else _FUNCTION_NAMES.get(op, op)
    return f"{name}({', '.join([as_text(arg) for arg in args])})" if args else name


def _operation(op: str, args: tuple[Node, ...]) -> str:
    if op == "add":
        return _inner(args[0], _SUM) + "".join([_later_term(term) for term in args[1:]])
    if op == "mul":
        first = _inner(args[0], _POWER if op_of(args[0]) == "div" else _PRODUCT)
        return "*".join([first, *[_inner(arg, _POWER) for arg in args[1:]]])
    if op == "div":
        return f"{_inner(args[0], _PRODUCT)}/{_inner(args[1], _POWER)}"
    if op == "pow":
        return f"{_inner(args[0], _ATOM)}^{_inner(args[1], _ATOM)}"
    if op == "factorial":
        return f"{_inner(args[0], _ATOM)}!"
    if op == "not":
        return f"not ({as_text(args[0])})"
    return _SIGNS[op] + _inner(args[0], _PRODUCT)


def _later_term(term: Node) -> str:
    if isinstance(term, Apply) and term.op in _SIGNS:
        return f" {_SIGNS[term.op]} {_inner(term.args[0], _PRODUCT)}"
    return f" + {_inner(term, _PRODUCT)}"


def _inner(node: Node, binding: int) -> str:
    """The text, in brackets unless it binds at least as tightly as its place needs."""
    text = as_text(node)
    return text if _BINDING.get(op_of(node), _ATOM) >= binding else f"({text})"


def _chain(node: Apply) -> str:
    """`1 < r < 3` for `1 < r and r < 3`, and nothing for other statements."""
    directions = {op_of(link)[:1] for link in node.args}
    if node.op != "and" or directions not in ({"<"}, {">"}):
        return ""
    if any(args_of(a)[1] != args_of(b)[0] for a, b in pairwise(node.args)):
        return ""
    later = (f" {op_of(link)} {_inner(args_of(link)[1], _SUM)}" for link in node.args[1:])
    return as_text(node.args[0]) + "".join(later)

"""What an answer is read into: numbers, symbols, and operations on them.

The operations are named by strings:

    arithmetic   add  neg  mul  div  pow  ±  ∓, and the functions: sin, log, abs...
    constants    pi  e  i  infinity  reals  true  false, which take no arguments
    statements   =  !=  <  <=  >  >=  and  or  not  in
    collections  ()  []  (]  [)  {}  for brackets, "," and ";" for bare lists,
                 union  intersection  without  transpose
"""

from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from typing import NamedTuple, TypeAlias


class Number(NamedTuple):
    value: Fraction
    text: str
    # For a decimal, the worth of its last digit. A whole number has none.
    place: Fraction | None = None

    @property
    def figures(self) -> int:
        """Significant figures. A whole number's final zeros are not counted."""
        if self.place is None:
            return len(str(self.value).rstrip("0"))
        return len(str(self.value / self.place))


class Symbol(NamedTuple):
    name: str


class Apply(NamedTuple):
    op: str
    args: tuple["Node", ...] = ()


Node: TypeAlias = Number | Symbol | Apply

RELATIONS = ("=", "!=", "<", "<=", ">", ">=")
STATEMENTS = (*RELATIONS, "and", "or", "not", "in", "true", "false")
BRACKETS = ("()", "[]", "(]", "[)", "{}")
LISTS = (",", ";")
COLLECTIONS = (*BRACKETS, *LISTS, "union", "intersection", "without", "reals", "transpose")
E, I, PI, INFINITY = Apply("e"), Apply("i"), Apply("pi"), Apply("infinity")  # noqa: E741
TRUE, FALSE = Apply("true"), Apply("false")


def apply(op: str, *args: Node) -> Apply:
    return Apply(op, args)


def whole(value: int) -> Number:
    return Number(Fraction(value), str(value))


def joined(op: str, items: list[Node]) -> Node:
    """The operation on the items, or the item itself if there is only one."""
    return items[0] if len(items) == 1 else Apply(op, tuple(items))


def difference(left: Node, right: Node) -> Node:
    return apply("add", left, apply("neg", right))


def op_of(node: Node) -> str:
    return node.op if isinstance(node, Apply) else ""


def args_of(node: Node) -> tuple[Node, ...]:
    return node.args if isinstance(node, Apply) else ()


def walk(node: Node) -> Iterator[Node]:
    """Every node, parents first and from left to right."""
    waiting = [node]
    while waiting:
        node = waiting.pop()
        yield node
        if type(node) is Apply:
            waiting += node.args[::-1]


def _all_nodes(nodes: tuple[Node, ...]) -> list[Node]:
    """Quicker than `walk`, where the order does not matter."""
    found = [*nodes]
    for node in found:
        if type(node) is Apply:
            found += node.args
    return found


def names_in(*nodes: Node) -> frozenset[str]:
    return frozenset([node.name for node in _all_nodes(nodes) if type(node) is Symbol])


def ops_in(*nodes: Node) -> frozenset[str]:
    return frozenset([node.op for node in _all_nodes(nodes) if type(node) is Apply])


def rewritten(node: Node, change: Callable[[Node], Node]) -> Node:
    """The tree with `change` applied to every node, children first."""
    if isinstance(node, Apply):
        node = Apply(node.op, tuple([rewritten(arg, change) for arg in node.args]))
    return change(node)


def substituted(node: Node, values: Mapping[str, Node]) -> Node:
    return rewritten(node, lambda n: values.get(n.name, n) if isinstance(n, Symbol) else n)


def depth(node: Node) -> int:
    level, count = [node], 0
    while level:
        level, count = [arg for item in level for arg in args_of(item)], count + 1
    return count

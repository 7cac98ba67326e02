"""What a student's own labels, extra symbols and equals signs ordinarily mean."""

import re
from collections.abc import Iterator, Set

from ecomark.answers.comparing.formulas import match_formulas
from ecomark.answers.comparing.rounding import decimals_in
from ecomark.answers.reference import ANY_VARIABLE, Reference
from ecomark.answers.shapes import as_formula
from ecomark.answers.tree import (
    Apply,
    I,
    Node,
    Symbol,
    args_of,
    names_in,
    op_of,
    ops_in,
    substituted,
    whole,
)

_CONSTANTS_OF_INTEGRATION = frozenset("CcKkAD") | {"C_1", "c_1", "C_0"}
_NAMES_WITH_AN_ORDER = re.compile(r"[xyz]+|[uvw]+|\d+")


def have_an_order(labels: tuple[str, ...]) -> bool:
    return bool(_NAMES_WITH_AN_ORDER.fullmatch("".join(_distinguishing(labels))))


def _distinguishing(labels: tuple[str, ...]) -> list[str]:
    """What tells each label from the others: its digits, or else its first letter."""
    return [re.sub(r"\D", "", label).strip("0") or label[0] for label in labels]


def in_order_of_labels(tree: Node, labels: tuple[str, ...]) -> Node:
    """`y = 5, x = 2` as the point (2, 5)."""
    if len(labels) < 2 or len(labels) != len(args_of(tree)):
        return tree
    pairs = sorted(zip(_distinguishing(labels), args_of(tree), strict=True), key=lambda p: p[0])
    return Apply(op_of(tree), tuple(entry for _, entry in pairs))


def forms_given(tree: Node, reference: Reference) -> Iterator[Node]:
    """The forms that `rK/4 = 5000/4 = 1250` gives for its value, without those that name it."""
    if op_of(tree) == "or" and len(args_of(tree)) == 2 and not names_in(tree):
        # `1/7 or 0.143` gives one value twice.
        exact, decimal = sorted(args_of(tree), key=lambda form: len(decimals_in(form)))
        if match_formulas(as_formula(exact), as_formula(decimal), reference.key):
            tree = Apply("=", (exact, decimal))
    links = args_of(tree) if op_of(tree) == "and" else (tree,)
    if any(op_of(link) != "=" for link in links):
        yield tree
        return
    allowed = reference.vocabulary.symbols
    sides = [*dict.fromkeys(side for link in links for side in args_of(link))]
    if isinstance(sides[-1], Symbol) and len(sides) > 1 and sides[-1].name not in allowed:
        sides.pop()
    for side in sides[:-1]:
        strays = names_in(side) - allowed
        is_name = len(strays) > 1 or (strays and op_of(side) in ("", "pow"))
        if not is_name:
            yield side
    yield sides[-1]


def with_strays_explained(reference: Reference, tree: Node) -> Node:
    """The tree without those symbols from outside the question that have an ordinary meaning."""
    kind, allowed = reference.key.kind, reference.vocabulary.symbols
    strays = names_in(tree) - allowed
    if not strays:
        return tree
    if reference.is_anonymous and len(names_in(tree)) == 1:
        return substituted(tree, dict.fromkeys(strays, Symbol(ANY_VARIABLE)))
    bases = {name.partition("_")[0] for name in strays}
    if kind == "equation" and len(strays) > 1 and len(bases) == 1 and bases == allowed:
        # `x_1 = 2, x_2 = 3` numbers the solutions.
        return substituted(tree, dict.fromkeys(strays, Symbol(*bases)))
    if _are_terms_of_a_map(strays, names_in(tree), allowed):
        return substituted(tree, {name: Symbol(name.partition("_")[0]) for name in strays})
    if strays == {"j"} and "i" in ops_in(reference.tree) - ops_in(tree):
        return substituted(tree, {"j": I})
    if "constant" in kind and len(strays) == 1 and strays <= _CONSTANTS_OF_INTEGRATION:
        return _without_term(tree, Symbol(*strays))
    return tree


def _are_terms_of_a_map(strays: Set[str], typed: Set[str], allowed: Set[str]) -> bool:
    """Whether `N_t` stands for the question's N, as it does where a map is printed with it."""
    bases, _, indices = zip(*(name.partition("_") for name in strays), strict=True)
    indexed = {name.partition("_")[0] for name in allowed if "_" in name}
    is_time = set(indices) in ({"t"}, {"n"}) and allowed.isdisjoint(indices)
    return is_time and set(bases) <= allowed - typed - indexed


def _without_term(tree: Node, term: Node) -> Node:
    if op_of(tree) != "add":
        return tree
    return Apply("add", tuple(arg for arg in args_of(tree) if arg != term) or (whole(0),))

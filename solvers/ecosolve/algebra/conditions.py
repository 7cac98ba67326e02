"""Conditions on parameters, reduced to what a lecturer would write."""

from collections.abc import Callable, Iterator, Set
from functools import lru_cache
from itertools import pairwise

import sympy as sp
from sympy.logic.boolalg import Boolean

from ecosolve.algebra.cases import reduce_by_cases
from ecosolve.algebra.factors import factors
from ecosolve.algebra.roots import ascending, breaks, known_roots
from ecosolve.algebra.signs import domain, sign, value_at, vanishing_roots

_SIGNS_THAT_HOLD = {">": {1}, ">=": {0, 1}, "<": {-1}, "<=": {-1, 0}, "==": {0}, "!=": {-1, 1}}


def holds_when(
    condition: Boolean | bool, positive: Set[sp.Symbol] = frozenset(), given: Boolean = sp.true
) -> Boolean:
    """The same condition in a reduced form, such as 1 < r < 3 or a e > b d.

    It is false where a formula in it is not real. That the symbols in `positive` are positive,
    and that `given` holds, is assumed and left unsaid.
    """
    if isinstance(condition, bool) or condition in (sp.true, sp.false):
        return sp.true if condition else sp.false
    return _reduced(condition, frozenset(positive), given)


@lru_cache(maxsize=4096)
def _reduced(condition: Boolean, positive: frozenset[sp.Symbol], given: Boolean) -> Boolean:
    condition = _replace_relations(condition, lambda relation: _settled(relation, positive))
    names = condition.free_symbols
    if not names:
        return condition
    if len(names) == 1 and given.free_symbols <= names:
        (name,) = names
        if (ranges := _ranges(condition, name, name in positive, given)) is not None:
            return ranges
    return reduce_by_cases(condition, positive, given)


def _replace_relations(condition: Boolean, change: Callable[[sp.Rel], Boolean]) -> Boolean:
    if condition.is_Relational:
        return change(condition)
    return condition.func(*(_replace_relations(arg, change) for arg in condition.args))


def _settled(relation: sp.Rel, positive: frozenset[sp.Symbol]) -> Boolean:
    """True or false if that is plain already, and otherwise the relation without moduli."""
    difference = relation.lhs - relation.rhs
    for modulus in sorted(difference.atoms(sp.Abs), key=sp.default_sort_key):
        rest, multiple = difference.xreplace({modulus: 0}), difference.coeff(modulus)
        side = sign(multiple, positive)
        if side and relation.rel_op[0] in "<>" and not multiple.has(modulus):
            join = sp.And if (side == 1) == (relation.rel_op[0] == "<") else sp.Or
            ends = (rest + end * multiple * modulus.args[0] for end in (1, -1))
            if sign(difference - rest - multiple * modulus) == 0:
                cases = (relation.func(end, 0, evaluate=False) for end in ends)
                return join(*(_settled(case, positive) for case in cases))
    side = sign(difference, positive)
    if side is None or (side and vanishing_roots(difference, positive)):
        return sp.false if difference.is_number else relation
    if side not in _SIGNS_THAT_HOLD[relation.rel_op]:
        return sp.false
    return sp.And(*(_settled(need, positive) for need in domain(difference)))


def _ranges(condition: Boolean, x: sp.Symbol, positive: bool, given: Boolean) -> Boolean | None:
    """Test the condition at and between the points where its truth can change."""
    cuts = _cuts(sp.Tuple(condition, given), x)
    if cuts is None:
        return None
    edges = [sp.S.Zero if positive else -sp.oo]
    edges += [cut for cut in cuts if not positive or sign(cut) == 1] + [sp.oo]
    pieces = [(low, high, _between(low, high)) for low, high in pairwise(edges)]
    pieces = [part for low, high, at in pieces for part in ((low, low, low), (low, high, at))][1:]
    pieces = [piece for piece in pieces if _true_at(given, x, piece[2])]
    truths = [_true_at(condition, x, point) for _, _, point in pieces]
    runs = []
    for first, last in _runs(truths):
        (low, after, _), (before, high, _) = pieces[first], pieces[last]
        ends = [(sp.Ge if low == after else sp.Gt)(x, low)] if first else []
        ends += [(sp.Le if before == high else sp.Lt)(x, high)] if last < len(pieces) - 1 else []
        runs.append(sp.Eq(x, low) if low == high else sp.And(*ends))
    return sp.Or(*runs)


def _cuts(conditions: sp.Tuple, x: sp.Symbol) -> tuple[sp.Expr, ...] | None:
    cuts: list[sp.Expr] = []
    for relation in sorted(conditions.atoms(sp.Rel), key=sp.default_sort_key):
        difference = relation.lhs - relation.rhs
        for base in [*(base for base, _ in factors(difference)[1]), *breaks(difference)]:
            if base.has(sp.sin, sp.cos, sp.tan) and base.has(x):
                return None
            cuts += known_roots(base, x, frozenset()).values
    return ascending(sorted(cuts, key=lambda cut: (cut.has(sp.Float), str(cut))), frozenset())


def _between(low: sp.Expr, high: sp.Expr) -> sp.Expr:
    if high is sp.oo:
        return sp.S.Zero if low is -sp.oo else sp.floor(low) + 1
    if low is -sp.oo:
        return sp.ceiling(high) - 1
    middle = (low + high) / 2
    return middle if middle.is_Rational else sp.Rational(middle.evalf(20))


def _true_at(condition: Boolean, x: sp.Symbol, point: sp.Expr) -> bool:
    def test(relation: sp.Rel) -> Boolean:
        value = value_at(relation.lhs - relation.rhs, {x: point})
        holds = value is not None and sign(value) in _SIGNS_THAT_HOLD[relation.rel_op]
        return sp.true if holds else sp.false

    return bool(_replace_relations(condition, test))


def _runs(truths: list[bool]) -> Iterator[tuple[int, int]]:
    """The first and last index of each run of true values."""
    first = 0
    for index, (before, here, after) in enumerate(
        zip([False, *truths], truths, [*truths[1:], False], strict=False)
    ):
        first = first if before else index
        if here and not after:
            yield first, index

"""Conditions on several parameters, reduced through the signs of their factors."""

import random
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import product

import sympy as sp
from sympy.logic.boolalg import Boolean

from ecosolve.algebra.factors import factors, is_negated, size, tidy
from ecosolve.algebra.numerics import numeric
from ecosolve.algebra.signs import domain, sign, split_linear, split_surd, vanishing_roots

Positive = frozenset[sp.Symbol]
_MOST_FACTORS = 7
_SAMPLES = 300
# Proofs by substitution are not tried on formulas with more names and numbers than this.
_LARGEST_PROOF = 150


def reduce_by_cases(condition: Boolean, positive: Positive, given: Boolean) -> Boolean:
    """Each factor of unknown sign becomes a switch, and the switches' logic is minimised.

    Settings of the switches that are proved impossible are free to count either way.
    """
    switches = _Switches(positive)
    logic = switches.logic(condition.to_nnf(simplify=False))
    assumed = switches.logic(given)
    names = list(switches.names.values())
    if switches.names and len(names) <= _MOST_FACTORS and not (logic & assumed).atoms(sp.Rel):
        logic = _minimised(logic, assumed, switches)
    return switches.written(logic.to_nnf(simplify=False))


class _Switches:
    """Factors, each standing for the statement that it is positive."""

    def __init__(self, positive: Positive) -> None:
        self.positive = positive
        self.names: dict[sp.Expr, sp.Symbol] = {}
        self.strict: set[sp.Expr] = set()

    def logic(self, condition: Boolean) -> Boolean:
        if not condition.is_Relational:
            return condition.func(*map(self.logic, condition.args))
        if isinstance(condition, sp.Eq | sp.Ne):
            return self._equation(condition)
        difference = condition.gts - condition.lts
        strict = isinstance(condition, sp.Gt | sp.Lt)
        real = [self.logic(need) for need in domain(difference)]
        real += [
            self.above_zero(base, strict) for base in vanishing_roots(difference, self.positive)
        ]
        return sp.And(*real, self.above_zero(difference, strict))

    def above_zero(self, expr: sp.Expr, strict: bool) -> Boolean:
        number, parts = factors(expr)
        if number == 0:
            return sp.false if strict else sp.true
        result = sp.true if number > 0 else sp.false
        for base, power in parts:
            if power % 2:
                above = self._factor(base, strict or power < 0)
                result = (result & above) | (~result & ~above)
        return result

    def _factor(self, factor: sp.Expr, strict: bool) -> Boolean:
        if (side := sign(factor, self.positive)) is not None:
            return sp.true if side == 1 else sp.false
        if surd := split_surd(factor):
            rest, multiple, radicand = surd
            first, second = self.above_zero(rest, strict), self.above_zero(multiple, strict)
            if first == second:
                return first
            larger = self.above_zero(rest**2 - multiple**2 * radicand, strict)
            return (first & larger) | (second & ~larger)
        for log in sorted(factor.atoms(sp.log), key=sp.default_sort_key):
            pair = split_linear(factor, log)
            if pair and (pair[0] / pair[1]).is_number and (side := sign(pair[1], self.positive)):
                return self.above_zero(side * (log.args[0] - sp.exp(-pair[0] / pair[1])), strict)
        for power in sorted(factor.atoms(sp.Pow), key=sp.default_sort_key):
            # A positive power of u exceeds 1 just when u does.
            pair = None if power.exp.is_Integer else split_linear(factor, power)
            if pair and pair[0] == -pair[1] and (side := sign(pair[1] * power.exp, self.positive)):
                return self.above_zero(side * (power.base - 1), strict)
        if strict:
            self.strict.add(factor)
        return self.names.setdefault(factor, sp.Symbol(f"switch{len(self.names)}"))

    def _equation(self, relation: sp.Rel) -> Boolean:
        bases = [base for base, power in factors(relation.lhs - relation.rhs)[1] if power > 0]
        cases = [sp.Eq(*_sides(base)) for base in bases if sign(base, self.positive) is None]
        return sp.Or(*cases) if isinstance(relation, sp.Eq) else sp.And(*(~case for case in cases))

    def written(self, logic: Boolean) -> Boolean:
        for factor, name in self.names.items():
            if logic in (name, ~name):
                larger, smaller = _sides(factor if logic == name else -factor)
                relation = (sp.Gt if factor in self.strict else sp.Ge)(larger, smaller)
                return relation.reversed if larger.is_number else relation
        return logic if logic.is_Relational else logic.func(*map(self.written, logic.args))


def _sides(factor: sp.Expr) -> tuple[sp.Expr, sp.Expr]:
    terms = sp.Add.make_args(factor)
    added = sp.Add(*(term for term in terms if not is_negated(term)))
    return tidy(added), tidy(added - factor)


def _minimised(logic: Boolean, assumed: Boolean, switches: _Switches) -> Boolean:
    bases, names = list(switches.names), list(switches.names.values())
    seen = _sampled_signs(bases, switches.positive)
    true, free = [], []
    for case in product((False, True), repeat=len(names)):
        setting = {name: sp.true if on else sp.false for name, on in zip(names, case, strict=True)}
        claims = frozenset(base if on else -base for base, on in zip(bases, case, strict=True))
        if not assumed.xreplace(setting) or (
            case not in seen and _contradictory(claims, switches.positive)
        ):
            free.append(list(map(int, case)))
        elif logic.xreplace(setting):
            true.append(list(map(int, case)))
    if not true or len(true) + len(free) == 2 ** len(names):
        return sp.true if true else sp.false
    forms = sp.SOPform(names, true, free), sp.POSform(names, true, free)
    lengths = {name: size(base) for base, name in switches.names.items()}
    return min(forms, key=lambda form: sum(lengths.get(n, 0) for n in sp.preorder_traversal(form)))


def _sampled_signs(bases: Sequence[sp.Expr], positive: Positive) -> set[tuple[bool, ...]]:
    """Patterns of signs that do occur, and so need no attempt at a proof that they cannot."""
    names = sorted(sp.Tuple(*bases).free_symbols, key=str)
    evaluate, generator = numeric(bases, names), random.Random(0)
    seen = set()
    for _ in range(_SAMPLES):
        point = [
            generator.lognormvariate(0, 2) * (1 if name in positive else generator.choice((-1, 1)))
            for name in names
        ]
        seen.add(tuple(value > 0 for value in evaluate(*point)))
        if len(seen) == 2 ** len(bases):
            break
    return seen


@lru_cache(maxsize=8192)
def _contradictory(claims: frozenset[sp.Expr], positive: Positive) -> bool:
    """Whether it can be proved that these formulas are never all positive.

    One claim is absorbed into a change of parameter, which may make another's sign plain.
    """
    ordered = sorted(claims, key=lambda claim: (size(claim), sp.default_sort_key(claim)))
    if any(sign(claim, positive) in (0, -1) for claim in ordered):
        return True
    open_claims = [claim for claim in ordered if sign(claim, positive) is None]
    if len(open_claims) < 2 or size(open_claims[1]) > _LARGEST_PROOF:
        return False
    if len(open_claims) > 2 and any(
        _contradictory(frozenset(open_claims) - {claim}, positive) for claim in open_claims[::-1]
    ):
        return True
    if len(open_claims) > 3 or size(open_claims[-1]) > _LARGEST_PROOF:
        return False
    for claim in open_claims:
        others = [other for other in open_claims if other != claim]
        for name, value in _absorbing(claim, sp.Tuple(*others).free_symbols, positive):
            wider = positive | {name}
            changed = (_unsigned_part(other.xreplace({name: value}), wider) for other in others)
            if _contradictory(frozenset(changed), wider):
                return True
    return False


def _absorbing(
    claim: sp.Expr, names: Iterable[sp.Symbol], positive: Positive
) -> list[tuple[sp.Symbol, sp.Expr]]:
    """Substitutions which, as the symbol runs over positive values, cover where claim > 0."""
    found = []
    for name in sorted(names, key=str):
        if (pair := split_linear(claim, name)) and (side := sign(pair[1], positive)):
            edge = -pair[0] / pair[1]
            bounded = side == -1 and name in positive and sign(edge, positive) == 1
            found.append((name, edge / (1 + name) if bounded else edge + side * name))
    return found


def _unsigned_part(expr: sp.Expr, positive: Positive) -> sp.Expr:
    """The formula without the factors whose sign is known."""
    number, parts = factors(expr)
    kept = [sign(base, positive) or base for base, power in parts if power % 2]
    return sp.Mul(sp.sign(number), *kept)

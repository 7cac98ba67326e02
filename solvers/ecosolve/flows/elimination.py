"""Simultaneous equations, solved as by hand: one variable at a time, case by case."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import product

import sympy as sp

from ecosolve.algebra import tidy
from ecosolve.algebra.factors import factors, size
from ecosolve.algebra.roots import Roots, ascending, candidate_roots
from ecosolve.algebra.signs import split_linear, value_at
from ecosolve.flows.results import Point

Values = dict[sp.Symbol, sp.Expr]


@dataclass(frozen=True)
class Move:
    """`equation` = 0, after `known` was put in, was solved for `variable`.

    With no variable, the equation could not hold.
    """

    equation: sp.Expr
    known: Values
    variable: sp.Symbol | None = None
    values: tuple[sp.Expr, ...] = ()


@dataclass
class Case:
    """One factor from each equation, and what follows from setting them all to zero."""

    equations: tuple[sp.Expr, ...]
    moves: list[Move] = field(default_factory=list)
    points: list[Point] = field(default_factory=list)
    region: tuple[float, float] | None = None
    solved: bool = True


def split_product(rule: sp.Expr) -> tuple[sp.Expr, ...]:
    """The factors that a reader would see, with whatever every term shares taken outside."""
    pieces: list[sp.Expr] = []
    for piece in sp.Mul.make_args(rule):
        shared = sp.S.One
        if piece.is_Add:
            powers = [term.as_powers_dict() for term in piece.args]
            for name in sorted(piece.free_symbols, key=str):
                least = [sp.S.One * power.get(name, 0) for power in powers]
                if all(power.is_Rational and power > 0 for power in least):
                    shared *= name ** min(least)
            piece = sp.Add(*(term / shared for term in piece.args))
        pieces += [*sp.Mul.make_args(shared), piece]
    return tuple(piece for piece in pieces if piece != 1)


def vanishing_factors(expr: sp.Expr, variables: Sequence[sp.Symbol]) -> list[sp.Expr]:
    """The irreducible factors that some values of the variables might make zero."""
    found = []
    for base, power in factors(expr)[1]:
        if power > 0 and base.has(*variables) and not isinstance(base, sp.exp):
            if not base.is_Pow:
                found.append(base)
            elif not base.exp.is_negative:
                found += vanishing_factors(base.base, variables)
    return list(dict.fromkeys(found))


def alternatives(rule: sp.Expr, variables: Sequence[sp.Symbol]) -> list[sp.Expr]:
    """The visible factors of a rule, one of which must be zero if the rule is."""
    if factors(rule)[0] == 0:
        return [sp.S.Zero]
    pieces = [piece for piece in split_product(rule) if vanishing_factors(piece, variables)]
    bases = dict.fromkeys(piece.base if piece.is_Pow else piece for piece in pieces)
    return sorted(bases, key=lambda piece: not piece.is_Symbol)


def cases(rules: Sequence[sp.Expr], variables: Sequence[sp.Symbol]) -> list[Case]:
    choices = [alternatives(rule, variables) for rule in reversed(rules)]
    return [Case(choice[::-1]) for choice in product(*choices)]


class Stuck(Exception):
    """No equation can be solved for any of its variables."""


class Elimination:
    """Solves one case. A variable that stays free stands for itself in the points found."""

    def __init__(
        self, case: Case, variables: Sequence[sp.Symbol], positive: frozenset[sp.Symbol]
    ) -> None:
        self.case, self.variables, self.positive = case, variables, positive

    def run(self) -> None:
        for values in self._solve(list(self.case.equations), {}):
            point = tuple(tidy(values.get(name, name), self.positive) for name in self.variables)
            if point not in self.case.points:
                self.case.points.append(point)

    def _solve(self, equations: list[sp.Expr], known: Values) -> Iterator[Values]:
        # Equations with the same factors say the same thing.
        equations = list(
            {
                frozenset(vanishing_factors(equation, self.variables)): equation
                for equation in reversed(equations)
                if factors(equation)[0] != 0
            }.values()
        )[::-1]
        impossible = [e for e in equations if not vanishing_factors(e, self.variables)]
        if impossible:
            self.case.moves.append(Move(impossible[0], known))
        elif not equations:
            yield known
        else:
            yield from self._advance(sorted(equations, key=size), known)

    def _advance(self, equations: list[sp.Expr], known: Values) -> Iterator[Values]:
        """Take the first of these that applies; rounded roots come late, as errors would spread."""
        single = [(e, *found) for e in equations if (found := self._in_one_variable(e))]
        for equation, name, roots in single:
            if roots.exact or len(equations) == 1:
                return self._substitute(equations, equation, name, roots, known)
        for equation in equations:
            if len(pieces := vanishing_factors(equation, self.variables)) > 1:
                rest = [other for other in equations if other is not equation]
                return (found for piece in pieces for found in self._solve([piece, *rest], known))
        if linear := self._best_linear(equations):
            return self._eliminate(equations, *linear, known)
        for equation, name, roots in single:
            return self._substitute(equations, equation, name, roots, known)
        return self._last_resort(equations, known)

    def _unknowns(self, expr: sp.Expr) -> list[sp.Symbol]:
        return [name for name in self.variables if expr.has(name)]

    def _in_one_variable(self, equation: sp.Expr) -> tuple[sp.Symbol, Roots] | None:
        cleared = sp.Mul(*vanishing_factors(equation, self.variables))
        names = self._unknowns(cleared)
        if len(names) > 1:
            return None
        roots = candidate_roots(cleared, names[0], self.positive)
        return None if roots.unsolved else (names[0], roots)

    def _best_linear(self, equations: list[sp.Expr]) -> tuple[sp.Expr, sp.Symbol] | None:
        options = []
        for equation in equations:
            (cleared,) = vanishing_factors(equation, self.variables)
            for name in reversed(self.variables):
                if pair := split_linear(cleared, name):
                    cost = bool(self._unknowns(pair[1])), size(pair[1]), pair[1] not in (1, -1)
                    options.append((cost, equation, name))
        return min(options, key=lambda option: option[0])[1:] if options else None

    def _eliminate(
        self, equations: list[sp.Expr], equation: sp.Expr, name: sp.Symbol, known: Values
    ) -> Iterator[Values]:
        (cleared,) = vanishing_factors(equation, self.variables)
        pair = split_linear(cleared, name)
        assert pair is not None
        rest, multiple = pair
        yield from self._substitute(equations, equation, name, Roots((-rest / multiple,)), known)
        if self._unknowns(multiple):
            # Dividing by the multiple would lose the solutions at which it is zero.
            others = [other for other in equations if other is not equation]
            written = len(self.case.moves)
            lost = list(self._solve([multiple, rest, *others], known))
            if not lost:
                del self.case.moves[written:]
            yield from lost

    def _last_resort(self, equations: list[sp.Expr], known: Values) -> Iterator[Values]:
        cleared = [vanishing_factors(equation, self.variables)[0] for equation in equations]
        names = self._unknowns(sp.Tuple(*cleared))
        if len(cleared) > 1 and all(equation.is_polynomial(*names) for equation in cleared):
            if sp.Tuple(*cleared).has(sp.Float) or sp.Tuple(*cleared).free_symbols - set(names):
                raise Stuck
            basis = sp.groebner(cleared, *names, order="lex", extension=True).exprs
            if {sp.Poly(e, *names).monic() for e in basis} == {
                sp.Poly(e, *names).monic() for e in cleared
            }:
                raise Stuck
            return self._solve(list(basis), known)
        for equation, plain in zip(equations, cleared, strict=True):
            for name in reversed(self._unknowns(plain)):
                if not (roots := candidate_roots(plain, name, self.positive)).unsolved:
                    return self._substitute(equations, equation, name, roots, known)
        raise Stuck

    def _substitute(
        self,
        equations: list[sp.Expr],
        equation: sp.Expr,
        name: sp.Symbol,
        roots: Roots,
        known: Values,
    ) -> Iterator[Values]:
        values = ascending([tidy(value, self.positive) for value in roots.values], self.positive)
        self.case.moves.append(Move(equation, known, name, values))
        self.case.region = self.case.region or roots.region
        others = [other for other in equations if other is not equation]
        for value in values:
            remaining = [self._put(other, name, value) for other in others]
            earlier = {v: value_at(e, {name: value}, self.positive) for v, e in known.items()}
            if None not in remaining and None not in earlier.values():
                yield from self._solve(remaining, {**earlier, name: value})

    def _put(self, equation: sp.Expr, name: sp.Symbol, value: sp.Expr) -> sp.Expr | None:
        """Clear denominators if need be, so that states where the rules are singular are kept."""
        result = value_at(equation, {name: value}, self.positive)
        if result is None:
            cleared = sp.Mul(*vanishing_factors(equation, self.variables))
            return value_at(cleared, {name: value}, self.positive)
        return result

"""Models in continuous and discrete time."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from numbers import Real
from typing import Self

import sympy as sp

from ecosolve.errors import SolverError
from ecosolve.notation import tex


def symbol(name: str) -> sp.Symbol:
    """The one symbol of that name.

    SymPy tells symbols apart by their assumptions, so all of ours are simply real. A solver that
    needs signs takes them from `Model.positive`.
    """
    return sp.Symbol(name, real=True)


def symbols(names: str) -> tuple[sp.Symbol, ...]:
    """The symbols with these names, which spaces or commas separate."""
    return tuple(symbol(name) for name in names.replace(",", " ").split())


def _exact(value: sp.Expr | float) -> sp.Expr:
    """The value in our symbols, with each decimal as the fraction that it spells."""
    if not isinstance(value, sp.Expr | Real):
        raise SolverError(f"{value!r} is not a number or a SymPy expression.")
    expr = sp.S.One * value
    fractions = {number: sp.Rational(repr(float(number))) for number in expr.atoms(sp.Float)}
    return expr.xreplace(fractions | {name: symbol(name.name) for name in expr.free_symbols})


@dataclass(frozen=True)
class Model:
    """Variables, each with a right-hand side. Every other symbol is a parameter."""

    variables: tuple[sp.Symbol, ...]
    rules: tuple[sp.Expr, ...]
    # Parameters are positive unless listed here.
    signed: frozenset[sp.Symbol] = frozenset()
    # The right-hand sides in LaTeX as their author arranged them, which SymPy would not keep.
    written: tuple[str, ...] = ()

    @classmethod
    def of(cls, rules: Mapping[sp.Symbol, sp.Expr], signed: Iterable[sp.Symbol] = ()) -> Self:
        """The model with a rule for each variable, as in `Flow.of({N: r * N * (1 - N / K)})`.

        Any SymPy symbols will do: results come in `symbol`s of the same names.
        """
        if not rules or not all(isinstance(variable, sp.Symbol) for variable in rules):
            raise SolverError("A model needs a rule for each variable, with its symbol as the key.")
        return cls(
            tuple(symbol(variable.name) for variable in rules),
            tuple(map(_exact, rules.values())),
            frozenset(symbol(parameter.name) for parameter in signed),
        )

    @property
    def parameters(self) -> tuple[sp.Symbol, ...]:
        used = {s for rule in self.rules for s in rule.free_symbols}
        return tuple(sorted(used - set(self.variables), key=str))

    @property
    def positive(self) -> frozenset[sp.Symbol]:
        return frozenset(self.parameters) - self.signed

    def subs(self, values: Mapping[sp.Symbol, sp.Expr | float]) -> Self:
        """The same model with values for some parameters."""
        # A SymPy float is a result found numerically, and stays marked as one.
        exact = {
            symbol(name.name): value if isinstance(value, sp.Expr) else _exact(value)
            for name, value in values.items()
        }
        return replace(self, rules=tuple(rule.xreplace(exact) for rule in self.rules), written=())

    def rule_tex(self, index: int = 0) -> str:
        return self.written[index] if self.written else tex(self.rules[index])

    def left_tex(self, index: int = 0) -> str:
        raise NotImplementedError

    def equations_tex(self) -> tuple[str, ...]:
        return tuple(f"{self.left_tex(i)} = {self.rule_tex(i)}" for i in range(len(self.rules)))


@dataclass(frozen=True)
class Flow(Model):
    """Differential equations: each rule is its variable's rate of change."""

    def left_tex(self, index: int = 0) -> str:
        return rf"\frac{{d{tex(self.variables[index])}}}{{dt}}"


@dataclass(frozen=True)
class Map(Model):
    """Difference equations: each rule is its variable's next value."""

    def left_tex(self, index: int = 0) -> str:
        return f"{tex(self.variables[index])}_{{t+1}}"

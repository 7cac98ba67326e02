"""The kinds of answer that a part can ask for."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, ClassVar, Literal

import sympy as sp

from ecomark.answers.symbolic import member_order
from ecomark.answers.verdict import Kind
from ecomark.authoring.names import Function
from ecomark.authoring.ranges import exact


class WrongKind(ValueError):
    """A value is not of the kind that its part asks for."""


@dataclass(frozen=True)
class Answer:
    # The symbols the answer may use, parted by spaces. The word "variables" means the model's.
    symbols: str = ""
    _: KW_ONLY
    # LaTeX to put before the answer in the solution, as `N^*`, and words to put after it.
    label: str = ""
    unit: str = ""
    # What the answer box says it wants, when the usual words will not do.
    form: str = ""
    figures: int = 3
    tolerance: float | None = None

    wanted: ClassVar[str]
    key_kind: ClassVar[Kind]

    @property
    def kind(self) -> Kind:
        return self.key_kind

    def clean(self, value: Any) -> Any:
        """The value in the one form that later parts receive, whoever worked it out."""
        return _scalar(value)

    def describe(self, value: Any, symbols: str) -> str:
        """What the answer box wants. `symbols` is " in $r$ and $K$", or nothing."""
        return self.wanted + symbols


class Number(Answer):
    wanted, key_kind = "a number", "number"


@dataclass(frozen=True)
class Expression(Answer):
    _: KW_ONLY
    up_to: Literal["constant", "scale and constant"] | None = None

    wanted = "an expression"

    @property
    def kind(self) -> Kind:
        if self.up_to == "constant":
            return "expression-up-to-constant"
        return "expression-up-to-scale-and-constant" if self.up_to else "expression"


class Equation(Answer):
    """Return `Eq(left, right)`, or an expression that equals zero."""

    wanted, key_kind = "an equation", "equation"

    def clean(self, value: Any) -> Any:
        return value if isinstance(value, sp.Eq) else sp.Eq(_scalar(value), 0, evaluate=False)


class Condition(Answer):
    wanted, key_kind = "an inequality or inequalities", "condition"

    def clean(self, value: Any) -> Any:
        if isinstance(value, bool):
            return sp.true if value else sp.false
        if not isinstance(value, sp.logic.boolalg.Boolean) or isinstance(value, sp.Symbol):
            raise WrongKind(f"{value!r} is not a condition")
        return value


@dataclass(frozen=True)
class Set(Answer):
    """Later parts receive a tuple, in increasing order where the members are numbers."""

    _: KW_ONLY
    points: bool = False

    key_kind = "set"

    def clean(self, value: Any) -> Any:
        members = {_vector(item) if self.points else _scalar(item) for item in _items(value)}
        return tuple(sorted(members, key=member_order))

    def describe(self, value: Any, symbols: str) -> str:
        if self.points:
            return f"a list of points{symbols}, each in brackets"
        return f"a list of {'expressions' if symbols else 'numbers'}{symbols}, with commas between"


class Point(Answer):
    key_kind: ClassVar[Kind] = "point"

    def clean(self, value: Any) -> Any:
        return _vector(value)

    def describe(self, value: Any, symbols: str) -> str:
        entries = "expressions" if symbols else "numbers"
        return f"{len(value)} {entries}{symbols}, as ({', '.join('…' * len(value))})"


class Direction(Point):
    """A vector, of which any non-zero multiple is right."""

    key_kind = "vector-up-to-scale"

    def describe(self, value: Any, symbols: str) -> str:
        return f"{super().describe(value, symbols)}, at any scale"


class Matrix(Answer):
    key_kind = "matrix"

    def clean(self, value: Any) -> Any:
        rows = value.tolist() if isinstance(value, sp.MatrixBase) else _items(value)
        return sp.ImmutableMatrix([list(_vector(row)) for row in rows])

    def describe(self, value: Any, symbols: str) -> str:
        return f"a {value.rows} × {value.cols} matrix{symbols}, row by row"


@dataclass(frozen=True, init=False)
class Choice(Answer):
    """One of some short phrases: `Choice("grows", "declines")`."""

    options: Sequence[str] | Function = ()

    wanted, key_kind = "one of", "choice"

    def __init__(self, *options: str) -> None:
        super().__init__()
        object.__setattr__(self, "options", options)

    def clean(self, value: Any) -> Any:
        if not isinstance(value, str):
            raise WrongKind(f"{value!r} is not one of the options' words")
        return value


@dataclass(frozen=True, init=False)
class Diagram(Choice):
    """Which diagram is right. The part returns the name of a behaviour, one of `options`.

    `draw` makes the figure for the behaviour it is given as `option`. Up to four are shown, in an
    order that differs between variants. `options` may be a function of the exercise's values.
    """

    draw: Function = print

    wanted = "a letter"

    def __init__(self, options: Sequence[str] | Function, draw: Function) -> None:
        super().__init__()
        object.__setattr__(self, "options", options)
        object.__setattr__(self, "draw", draw)


def _scalar(value: Any) -> sp.Expr:
    number = sp.Float(value) if isinstance(value, float) else exact(value)
    if not isinstance(number, sp.Expr) or isinstance(number, sp.MatrixBase):
        raise WrongKind(f"{value!r} is not a number or a formula")
    if number.has(sp.nan, sp.zoo):
        raise WrongKind("the value is undefined")
    return number


def _items(value: Any) -> list[Any]:
    if value is sp.S.EmptySet:
        return []
    collections = (list, tuple, set, frozenset, sp.Tuple, sp.FiniteSet, sp.MatrixBase)
    if not isinstance(value, collections):
        raise WrongKind(f"{value!r} is not a list")
    return list(value)


def _vector(value: Any) -> sp.Tuple:
    return sp.Tuple(*(_scalar(item) for item in _items(value)))

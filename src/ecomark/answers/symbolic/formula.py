"""A formula that an author typed, such as the right of a model's equation."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from ecomark.answers.errors import ReadError
from ecomark.answers.reading.names import Vocabulary
from ecomark.answers.reading.parser import read
from ecomark.answers.symbolic.building import build
from ecomark.answers.symbolic.typesetting import Typesetter
from ecomark.answers.tree import Node, names_in


@dataclass(frozen=True)
class Formula:
    tree: Node

    @property
    def names(self) -> frozenset[str]:
        return names_in(self.tree)

    def value(self, values: Mapping[str, Any]) -> Any:
        """The expression, condition or matrix. Names without a value stay as real symbols."""
        return build(self.tree, values)

    def latex(self, values: Mapping[str, Any], show: Callable[[Any], str]) -> str:
        """The formula as its author arranged it, with the values put in and tidied."""
        return Typesetter(values, show).latex(self.tree)


def read_formula(text: str, symbols: Iterable[str] = (), guess: bool = True) -> Formula:
    """Read `r N (1 - N/K)`. With `guess`, letters that are not among `symbols` are symbols too."""
    known = frozenset(symbols)
    formula = Formula(read(text, Vocabulary(known, guess)))
    if not guess and (unknown := sorted(formula.names - known)):
        raise ReadError(f"{unknown[0]} is not one of the symbols {', '.join(sorted(known))}.")
    return formula

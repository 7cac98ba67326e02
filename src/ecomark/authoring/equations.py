"""Models typed as equations, read by the same grammar as students' answers."""

import re
import unicodedata
from collections.abc import Collection, Mapping, Sequence
from decimal import Decimal
from functools import cache
from typing import Any, ClassVar

import sympy as sp

from ecomark.answers.reading.names import Vocabulary, canonical, split_word
from ecomark.answers.symbolic import Formula, ReadError, read_formula
from ecomark.answers.tree import Apply, E, Node, Number, Symbol, rewritten, walk
from ecomark.authoring.errors import ExerciseError
from ecosolve import models
from ecosolve.notation import tex

_NAME = r"(\\?[^\W\d_]+(?:_?\d+|_[^\W_]+|_\{\w+\})?)"
_STEP = r"(?:\s*_?\s*[({\[]\s*[tnk]\s*\+\s*1\s*[)}\]]|_[tnk]\s*\+\s*1|_next|_new)"
_FLOW_STARTS = (
    rf"d\s*{_NAME}(?:\(t\))?\s*/\s*d\s*(?:t|τ|tau)\s*=",
    rf"\\d?frac\s*\{{d\s*{_NAME}\}}\s*\{{d\s*t\}}\s*=",
    rf"{_NAME}\s*['′’](?:\(t\))?\s*=",
    rf"\\dot\s*\{{{_NAME}\}}\s*=",
    rf"{_NAME}(?:_?dot|\N{{COMBINING DOT ABOVE}})\s*=",
)
_MAP_STARTS = (rf"{_NAME}\s*(?:\|?->|→|↦|\\mapsto|\\to)", rf"{_NAME}{_STEP}\s*=")
_EXAMPLES = "Write it as `dN/dt = r N (1 - N/K)` or as `x -> r x (1 - x)`."
_SCIENTIFIC = re.compile(r"(?<![\w.])(?:[0-9]+\.?[0-9]*|\.[0-9]+)[eE][-+]?[0-9]{1,3}(?![0-9.])")
_WORD = re.compile(r"(?<![^\W\d])(?<![\\{])([A-Za-z][a-z]{2,}(?:_[A-Za-z]+|_?\d+)?)\b(\s*\()?")
_LOOSE_EXPONENT = re.compile(r"e\s*(?:\^|\*\*)\s*(?:[-−]|\w\w)")
_LETTERS_OF_A_NAME = 3
_E = Symbol("e")


class Equations:
    """A model as typed, which each variant fills with its own numbers."""

    model_type: ClassVar[type[models.Model]] = models.Model

    def __init__(self, *equations: str) -> None:
        self.equations = equations
        found = _split(equations)[0]
        if not issubclass(found, self.model_type):
            raise ExerciseError(f"'{equations[0]}' is not a {type(self).__name__}. {_EXAMPLES}")

    def bind(
        self, values: Mapping[str, sp.Expr], known: Collection[str], signed: Collection[str]
    ) -> Any:
        return read_model(self.equations, values, signed, known)


class Flow(Equations):
    """Differential equations: `Flow("dN/dt = r N (1 - N/K)")`."""

    model_type = models.Flow


class Map(Equations):
    """Difference equations: `Map("x -> r x (1 - x)")`."""

    model_type = models.Map


def read_model(
    equations: Sequence[str],
    values: Mapping[str, sp.Expr] | None = None,
    signed: Collection[str] = (),
    known: Collection[str] = (),
) -> models.Flow | models.Map:
    """The model with `values` put in. Their names and those `known` may be of several letters."""
    model_type, names, sides = _split(tuple(equations))
    numbers = {name: value for name, value in (values or {}).items() if name not in names}
    given = {*names, *numbers, *known}
    formulas = [read_expression(side, given | _words(sides, given)) for side in sides]
    rules = tuple(formula.value(numbers) for formula in formulas)
    for equation, rule in zip(equations, rules, strict=True):
        if not isinstance(rule, sp.Expr) or isinstance(rule, sp.MatrixBase):
            raise ExerciseError(f"The right of '{equation}' must be one formula. {_EXAMPLES}")
    # A map is shown with its variables at time t.
    timed = {name: models.symbol(f"{name}_t") for name in names if model_type is models.Map}
    return model_type(
        tuple(map(models.symbol, names)),
        rules,
        frozenset(map(models.symbol, signed)),
        tuple(formula.latex({**numbers, **timed}, tex) for formula in formulas),
    )


def read_expression(text: str, known: Collection[str] = ()) -> Formula:
    return _read(text, frozenset(known))


@cache
def _read(text: str, known: frozenset[str]) -> Formula:
    """For an author, `2e-6` is a number, `e^x` an exponential, and `i` or another `e` a symbol."""
    spelt_out = _SCIENTIFIC.sub(lambda number: f"{Decimal(number[0]):f} ", text)
    try:
        tree = read_formula(spelt_out, known | {"e", "i"}).tree
        if _E not in walk(tree):
            return Formula(tree)
        tree = rewritten(tree, lambda node: _as_exponential(node, "e" in known))
        # The grammar reads e^-rt as e^(-rt) only where every e is the constant.
        if _E not in walk(tree):
            return read_formula(spelt_out, known - {"e"} | {"i"})
        if _LOOSE_EXPONENT.search(text):
            raise ReadError("e is also a parameter here, so write the exponential as exp(...).")
        return Formula(tree)
    except ReadError as error:
        raise ExerciseError(f"Cannot read '{text.strip()}': {error}") from None


def _as_exponential(node: Node, is_declared: bool) -> Node:
    """A power of e as one of the constant, but for the likes of e^2 where e is a parameter."""
    if not isinstance(node, Apply) or node.op != "pow" or node.args[0] != _E:
        return node
    exponent = node.args[1]
    return node if is_declared and isinstance(exponent, Number) else Apply("pow", (E, exponent))


def _words(sides: Sequence[str], known: Collection[str]) -> set[str]:
    """The runs of letters that are names, as `death` and `rmax` are, and not products."""
    vocabulary = Vocabulary(frozenset(known), guess=True)
    words = set()
    for word, bracket in _WORD.findall(" ".join(sides)):
        pieces = split_word(word, vocabulary)
        strange = sum(piece.kind in ("unknown", "constant") for piece in pieces)
        if strange >= _LETTERS_OF_A_NAME or (pieces[-1].name in ("min", "max") and not bracket):
            words.add(canonical(word))
    return words


@cache
def _split(
    equations: tuple[str, ...],
) -> tuple[type[models.Flow] | type[models.Map], tuple[str, ...], tuple[str, ...]]:
    """The kind of model, its variables' names and its right-hand sides."""
    if not equations:
        raise ExerciseError(f"The model has no equations. {_EXAMPLES}")
    types, typed, sides = zip(*map(_split_one, equations), strict=True)
    if len(set(types)) > 1:
        raise ExerciseError("The equations mix continuous and discrete time. Use one kind.")
    names = tuple(canonical(name) for name in typed)
    if repeated := [name for name in names if names.count(name) > 1]:
        raise ExerciseError(f"{repeated[0]} has two equations. Give each variable one.")
    # N(t), x_t and x[n] are the variable itself.
    now = r"\s*[(\[]\s*t\s*[)\]]"
    if types[0] is models.Map:
        now = r"(?:_?[(\[{]\s*[tnk]\s*[)\]}]|_[tnk])"
    timed = re.compile(f"({'|'.join(map(re.escape, typed))}){now}")
    return types[0], names, tuple(timed.sub(r"\1 ", side) for side in sides)


def _split_one(equation: str) -> tuple[type[models.Flow] | type[models.Map], str, str]:
    left, equals, right = equation.strip().partition("=")
    # Taken apart, a dotted letter shows its variable.
    text = unicodedata.normalize("NFD", left) + equals + right
    for model_type, starts in ((models.Flow, _FLOW_STARTS), (models.Map, _MAP_STARTS)):
        for start in starts:
            if found := re.match(start, text):
                return model_type, found[1], text[found.end() :]
    raise ExerciseError(f"Cannot tell which variable '{equation}' is for. {_EXAMPLES}")

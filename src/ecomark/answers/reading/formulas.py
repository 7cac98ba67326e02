"""The grammar of formulas: sums, products, powers and functions."""

import re
from abc import ABC, abstractmethod
from collections.abc import Collection

from ecomark.answers.reading.cursor import Cursor
from ecomark.answers.reading.names import TRIGONOMETRIC
from ecomark.answers.reading.tokens import number_from
from ecomark.answers.tree import PI, Apply, E, Node, Symbol, apply, args_of, op_of
from ecomark.answers.tree import whole as whole_number

_SIGNS = {"+": "", "-": "neg", "±": "±", "∓": "∓"}
_LETTERS = ("symbol", "unknown", "constant")
_AFTER_A_BASE = ("^", "!", "⊤", "%", "°")
_AFTER_A_PRODUCT = {"end", ")", "]", "}", ",", "+", "-"}
_OPENERS = ("(", "[", "{")
OPERAND_STARTS = ("number", *_LETTERS, *_OPENERS, "function", "frac", "binom")
_ARGUMENTS: dict[str, Collection[int]] = {
    "log": (1, 2),
    **dict.fromkeys(("root", "binomial", "pow", "div", "=", "!=", "()", "[]", "(]", "[)"), (2,)),
    **dict.fromkeys(("min", "max", "and", "or", "union"), range(2, 9)),
    "{}": range(61),
}
_MIXED_NUMBER = re.compile(r"(\d+) (?:(\d+) / (\d+)|\S+ \{ (\d+) \} \{ (\d+) \})")
_MINUS_ONE = apply("neg", whole_number(1))


class FormulaParser(Cursor, ABC):
    open_bars = 0

    @abstractmethod
    def bracket(self) -> Node:
        """Whatever stands between the opening bracket here and its partner."""

    def sum(self) -> Node:
        terms: list[Node] = []
        while not terms or self.token.kind in _SIGNS:
            sign = _SIGNS[self.take().kind] if self.token.kind in _SIGNS else ""
            term = self._product()
            terms.append(apply(sign, _ungrouped(term)) if sign else term)
        return _combined("add", terms)

    def _product(self) -> Node:
        factors = [self._mixed_number() or self._factor()]
        while True:
            if self.token.kind in _AFTER_A_PRODUCT:
                return _combined("mul", factors)
            if self.accept("*") or self._is_juxtaposed():
                factors.append(self._factor())
            elif self.accept("/"):
                factors = [_combined("div", [_combined("mul", factors), self._divisor()])]
            else:
                return _combined("mul", factors)

    def _divisor(self) -> Node:
        """`K/2r` is read from left to right, but may have meant K/(2r)."""
        factors = [self._factor()]
        if self._is_juxtaposed() and self.read_otherwise():
            while self._is_juxtaposed():
                factors.append(self._factor())
        return _combined("mul", factors)

    def _is_juxtaposed(self) -> bool:
        """Whether another factor starts here with no sign before it."""
        kind = self.token.kind
        if kind == "|":
            return not self.open_bars or self._opens_inner_bars()
        if kind == "number" and self.peek(-1).kind == "number":
            # `x^2 3^x` is a product, but `2 3` is more likely a slip.
            after_power = self.index > 1 and self.peek(-2).kind == "^"
            return self.token.spaced and (after_power or self.peek().kind == "^")
        return kind in OPERAND_STARTS

    def _opens_inner_bars(self) -> bool:
        """Tell the second bar of `|2|x| - 1|` from that of `|x|y`."""
        remaining = sum(token.kind == "|" for token in self.tokens[self.index :])
        coefficient = self.peek(-1).kind == "number" and self.peek(-2).kind == "|"
        return coefficient and self.peek().kind in OPERAND_STARTS and remaining > self.open_bars + 1

    def _mixed_number(self) -> Node | None:
        """`2 1/3`, which is seven thirds. In LaTeX it may also have meant a product."""
        if self.token.kind != "number" or self.peek().kind not in ("number", "frac"):
            return None
        ahead = [self.peek(n) for n in range(4 if self.peek().kind == "number" else 8)]
        found = _MIXED_NUMBER.fullmatch(" ".join(token.text for token in ahead))
        if not found:
            return None
        units, top, bottom = filter(None, found.groups())
        if int(top) >= int(bottom) or (self.peek().kind == "frac" and self.read_otherwise()):
            return None
        for _ in ahead:
            self.take()
        return apply("add", number_from(units), apply("div", number_from(top), number_from(bottom)))

    def _factor(self) -> Node:
        if self.token.kind in _SIGNS:
            sign, factor = _SIGNS[self.take().kind], _ungrouped(self._factor())
            return apply(sign, factor) if sign else factor
        is_number = self.token.kind == "number"
        base = number_from(self.take().text) if is_number else self._primary()
        while self.token.kind in _AFTER_A_BASE:
            if self.accept("^"):
                base = _combined("pow", [base, self._exponent(base)])
            elif self.accept("!"):
                if self.token.kind == "!":
                    raise self.fault("Double factorials are not read. Write out the product.")
                base = apply("factorial", base)
            elif self.accept("⊤"):
                base = apply("transpose", base)
            elif self.accept("%"):
                base = apply("div", base, whole_number(100))
            elif self.accept("°"):
                base = apply("div", apply("mul", base, PI), whole_number(180))
        return base

    def _exponent(self, base: Node) -> Node:
        """`e^-rt` takes the whole run of letters, and `x^2y` does not; either may be a slip."""
        if self.token.kind in _OPENERS:
            closed_by_brace = self.token.kind == "{"
            return self.bracket() if closed_by_brace else self._factor()
        factors = [self._factor()]
        if self._run_continues(spaces=False) and (base == E) != self.read_otherwise():
            while self._run_continues(spaces=False):
                factors.append(self._factor())
        bracket_follows = self.token.kind == "(" and not self.token.spaced
        if bracket_follows and base == E and self.read_otherwise():
            factors.append(self._factor())
        exponent = _combined("mul", factors)
        # Nobody writes `x^1/2` for half of x.
        if exponent in (whole_number(1), _MINUS_ONE) and isinstance(base, Symbol):
            return self._perhaps_divided(exponent)
        return exponent

    def _run_continues(self, spaces: bool) -> bool:
        token = self.token
        starts_exponential = token.text == "e" and token.kind == "constant"
        return token.kind in _LETTERS and not starts_exponential and (spaces or not token.spaced)

    def _perhaps_divided(self, top: Node) -> Node:
        tight = self.token.kind == "/" and not self.token.spaced and self.peek().kind == "number"
        if tight and self.read_otherwise():
            self.take()
            return apply("div", top, self._primary())
        return top

    def _primary(self) -> Node:
        kind = self.token.kind
        if kind in _OPENERS:
            return self.bracket()
        if kind not in OPERAND_STARTS and kind != "|":
            raise self.unexpected()
        if kind == "|":
            return self._bars()
        if kind == "function":
            return self._call()
        text = self.take().text
        if kind == "number":
            return number_from(text)
        if kind in ("frac", "binom"):
            return apply("div" if kind == "frac" else "binomial", *self._two_latex_arguments())
        return Apply(text) if kind == "constant" else Symbol(text)

    def _bars(self) -> Node:
        opening = self.take()
        self.open_bars += 1
        inside = self.sum()
        self.open_bars -= 1
        if not self.accept("|"):
            raise self.fault("This bar has no partner.", opening)
        return apply("abs", _ungrouped(inside))

    def _two_latex_arguments(self) -> list[Node]:
        digits = self.token.text
        if self.token.kind == "number" and len(digits) == 2 and digits.isdigit():
            self.take()
            return [number_from(digit) for digit in digits]
        return [_ungrouped(self._primary()), _ungrouped(self._primary())]

    def _call(self) -> Node:
        token = self.take()
        name, power = token.text, None
        extra: list[Node] = []
        if name == "log10":
            name, extra = "log", [whole_number(10)]
        elif name == "log" and self.accept("_"):
            extra = [_ungrouped(self._primary())]
        elif name == "sqrt" and self.token.kind == "[" and self._has_root_index():
            name, extra = "root", [_ungrouped(self.bracket())]
        if self.accept("^"):
            negative = self.accept("-")
            power = _ungrouped(self._primary())
            power = apply("neg", power) if negative else power
        if power == _MINUS_ONE and name in TRIGONOMETRIC:
            name, power = f"a{name}", None
        arguments = [*self._arguments(name), *extra]
        if len(arguments) not in _ARGUMENTS.get(name, (1,)):
            raise self.fault(f"{name} cannot take this number of arguments.", token)
        call = apply(name, *arguments)
        return apply("pow", call, power) if power else call

    def _has_root_index(self) -> bool:
        """Tell `sqrt[n+1]{x}` from `sqrt[x+1]`."""
        rest = [token.kind for token in self.tokens[self.index :]]
        if "]" not in rest:
            return False
        end = rest.index("]")
        return rest[end + 1] == "{" or (end == 2 and rest[end + 1] in OPERAND_STARTS)

    def _arguments(self, name: str) -> list[Node]:
        if self.token.kind in _OPENERS:
            inside = self.bracket()
            return [*args_of(inside)] if op_of(inside) in ("()", "[]", "{}") else [inside]
        if name in ("sqrt", "cbrt", "root"):
            # `√2x` is x√2, but may have meant √(2x).
            factors = [self._factor()]
            if self._run_continues(spaces=False) and self.read_otherwise():
                while self._run_continues(spaces=False):
                    factors.append(self._factor())
            return [_combined("mul", factors)]
        return [self._perhaps_divided(self._bare_argument(name))]

    def _bare_argument(self, name: str) -> Node:
        """`sin 2x` and `cos ω t` take the whole run, while a space ends that of `ln 2 t`."""
        closed = self.token.kind in ("|", "function")
        factors = [self._factor()]
        while not closed and self._run_continues(spaces=True):
            if self.token.spaced:
                after_coefficient = len(factors) == 1 and self._is_coefficient(factors[0])
                usual = name in TRIGONOMETRIC and after_coefficient
                if usual == self.read_otherwise():
                    break
            factors.append(self._factor())
        return _combined("mul", factors)

    @staticmethod
    def _is_coefficient(node: Node) -> bool:
        return not isinstance(node, Symbol) or node.name not in ("x", "y", "t", "theta")


def _ungrouped(node: Node) -> Node:
    """In a formula, square brackets and braces round one thing only group it."""
    while isinstance(node, Apply) and node.op in ("[]", "{}") and len(node.args) == 1:
        node = node.args[0]
    return node


def _combined(op: str, operands: list[Node]) -> Node:
    return operands[0] if len(operands) == 1 else Apply(op, tuple(map(_ungrouped, operands)))

"""LaTeX for a formula with values put in, keeping its author's arrangement."""

import re
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import sympy as sp

from ecomark.answers.symbolic.building import build
from ecomark.answers.tree import Apply, E, Node

_FUNCTIONS = {
    **{name: rf"\{name}" for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")},
    "log": r"\ln",
}


class _Term(NamedTuple):
    """A number times some factors, which are already typeset."""

    number: Any
    factors: tuple[str, ...] = ()
    # Whether the only factor is a sum, which needs brackets once it is multiplied.
    is_sum: bool = False
    # Whether the only factor can take a power without brackets.
    is_atom: bool = False


class Typesetter:
    def __init__(self, values: Mapping[str, Any], show: Callable[[Any], str]) -> None:
        self._values = values
        self._show = show

    def latex(self, node: Node) -> str:
        return self._text(self._term(node))

    def _term(self, node: Node) -> _Term:
        if not isinstance(node, Apply) or not node.args:
            return self._value(build(node, self._values))
        op, args = node
        if op == "neg":
            term = self._term(args[0])
            return term._replace(number=-term.number)
        if op == "add":
            return self._sum([self._term(arg) for arg in args])
        if op == "mul":
            return self._product([self._term(arg) for arg in args])
        if op == "div":
            return self._quotient(self._term(args[0]), self._term(args[1]))
        if op == "pow":
            return self._exponential(args[1]) if args[0] == E else self._power(*args)
        return self._exponential(args[0]) if op == "exp" else self._function(node)

    def _value(self, value: Any) -> _Term:
        if not isinstance(value, sp.Expr) or isinstance(value, sp.MatrixBase):
            return _Term(sp.S.One, (self._show(value),))
        number, rest = value.as_coeff_Mul()
        if rest == 1 or number == 0:
            return _Term(number)
        if rest.is_Symbol or rest.is_NumberSymbol:
            return _Term(number, (self._show(rest),), is_atom=True)
        sign = sp.sign(number)
        return _Term(sign, (self._show(sign * value),), is_sum=(sign * value).is_Add)

    def _text(self, term: _Term) -> str:
        if not term.factors or term.number == 0:
            return self._show(term.number)
        if term.number == 1 and term.is_sum:
            return term.factors[0]
        size = [] if abs(term.number) == 1 else [self._show(abs(term.number))]
        text, *rest = [*size, *_factors(term)]
        for factor in rest:
            text += rf" \times {factor}" if _would_merge(text, factor) else f" {factor}"
        return f"-{text}" if term.number < 0 else text

    def _sum(self, terms: list[_Term]) -> _Term:
        terms = [term for term in terms if term.number != 0]
        numbers = [term for term in terms if not term.factors]
        if len(numbers) > 1:
            first, total = terms.index(numbers[0]), sum(term.number for term in numbers)
            rest = [term for term in terms[first:] if term.factors]
            return self._sum([*terms[:first], _Term(total), *rest])
        if len(terms) < 2:
            return terms[0] if terms else _Term(sp.S.Zero)
        first_text, *others = map(self._text, terms)
        later = (f" - {text[1:].lstrip()}" if text[0] == "-" else f" + {text}" for text in others)
        return _Term(sp.S.One, (first_text + "".join(later),), is_sum=True)

    def _product(self, terms: list[_Term]) -> _Term:
        number = sp.Mul(*(term.number for term in terms))
        lettered = [term for term in terms if term.factors]
        if number == 0 or not lettered:
            return _Term(number)
        if len(lettered) == 1:
            return lettered[0]._replace(number=number)
        return _Term(number, tuple(factor for term in lettered for factor in _factors(term)))

    def _quotient(self, top: _Term, bottom: _Term) -> _Term:
        if top.number == 0 or not (top.factors or bottom.factors):
            return _Term(top.number / bottom.number)
        sign = sp.sign(top.number * bottom.number)
        above, below = abs(top.number), abs(bottom.number)
        if (not bottom.factors and (above / below).is_Rational) or (
            r"\frac" in self._show(above) and not bottom.is_sum and (above / below).is_Rational
        ):
            above, below = (above / below).as_numer_denom()
        if below == 1 and not bottom.factors:
            return top._replace(number=sign * above)
        upper = self._text(top._replace(number=above))
        lower = self._text(bottom._replace(number=below))
        return _Term(sign, (rf"\frac{{{upper}}}{{{lower}}}",))

    def _power(self, base_node: Node, exponent_node: Node) -> _Term:
        base, exponent = self._term(base_node), self._term(exponent_node)
        if not exponent.factors:
            if exponent.number in (0, 1):
                return base if exponent.number == 1 else _Term(sp.S.One)
            if not base.factors and (exponent.number.is_Integer or base.number == 1):
                return _Term(base.number**exponent.number)
        text = self._text(base)
        if not (base.is_atom and base.number == 1) and not text.isdigit():
            text = _bracketed(text)
        return _Term(sp.S.One, (f"{text}^{{{_sloped(self._text(exponent))}}}",))

    def _exponential(self, exponent: Node) -> _Term:
        text = _sloped(self.latex(exponent))
        if text == "0":
            return _Term(sp.S.One)
        tall = r"\frac" in text
        return _Term(
            sp.S.One, (rf"\exp{_bracketed(self.latex(exponent))}" if tall else f"e^{{{text}}}",)
        )

    def _function(self, node: Apply) -> _Term:
        if node.op not in (*_FUNCTIONS, "sqrt", "abs") or len(node.args) > 1:
            return self._value(build(node, self._values))
        inside = self.latex(node.args[0])
        if node.op == "sqrt":
            return _Term(sp.S.One, (rf"\sqrt{{{inside}}}",))
        if node.op == "abs":
            return _Term(sp.S.One, (rf"\left|{inside}\right|",), is_atom=True)
        return _Term(sp.S.One, (_FUNCTIONS[node.op] + _bracketed(inside),))


def _factors(term: _Term) -> tuple[str, ...]:
    return (_bracketed(term.factors[0]),) if term.is_sum else term.factors


def _bracketed(text: str) -> str:
    return rf"\left({text}\right)"


def _would_merge(before: str, factor: str) -> bool:
    """Whether two factors side by side would look like one number, or like a mixed number."""
    numeric = re.fullmatch(r"[\d.]+", before) and re.match(r"\\frac\{[\d.]+\}", factor)
    return factor[0].isdigit() or bool(numeric)


def _sloped(text: str) -> str:
    """Simple fractions written with a slash, since stacked ones are too small in an exponent."""
    return re.sub(r"\\frac\{((?:[\w. ]|_\{\w+\})+)\}\{([\d.]+|\w)\}(?! ?[\w\\])", r"\1/\2", text)

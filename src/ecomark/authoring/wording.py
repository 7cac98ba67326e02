"""Filling an exercise's wording with a variant's values."""

import re
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

import jinja2
import jinja2.meta
import sympy as sp

from ecomark.authoring.errors import ExerciseError
from ecosolve.figure import Figure, Gallery
from ecosolve.models import Model
from ecosolve.notation import bracketed, listed, rounded, tex, with_decimal
from ecosolve.working import Step, Table, Worked

# Private-use characters fence what was filled in, until it is known whether it is in a formula.
_OPEN, _CLOSE, _BLOCK = "\ue000", "\ue001", "\ue002"
_FILLED = re.compile(f"{_OPEN}(.*?){_CLOSE}", re.DOTALL)
_DOLLARS = re.compile(r"(?<!\\)\$\$?")
_FACTOR = re.compile(r"\s*(?:\\,)?\s*(?:[A-Za-z]|\\(?:sqrt|ln|sin|cos|[a-z]*a|mu|rho|pi)\b)")
_OPERATOR = re.compile(r"(?:-|\\times|\\cdot)\s*$")


class Latex(str):
    """Text that is mathematics, and gets dollar signs if it lands outside a formula."""


def _each(show: Callable[..., str]) -> Callable[..., Latex]:
    return lambda value, *options: Latex(show(value, *options))


def _list(values: Any, joiner: str = "and") -> str:
    return listed([f"${tex(value)}$" for value in values], joiner)


@jinja2.pass_context
def _finalize(context: jinja2.runtime.Context, value: Any) -> str:
    if isinstance(value, jinja2.Undefined):
        return str(value)
    if isinstance(value, Worked | Figure | Gallery | Table):
        blocks = context["_blocks"]
        blocks.append(value.steps if isinstance(value, Worked) else (value,))
        return f"\n\n{_BLOCK}{len(blocks) - 1}\n\n"
    if isinstance(value, Model):
        return f"$${_equations(value)}$$"
    if isinstance(value, str) and not isinstance(value, Latex):
        return value
    return f"{_OPEN}{tex(value)}{_CLOSE}"


_ENVIRONMENT = jinja2.Environment(
    undefined=jinja2.StrictUndefined,
    finalize=_finalize,
    comment_start_string="{##",
    comment_end_string="##}",
)
_ENVIRONMENT.filters.update(
    approx=_each(with_decimal), rounded=_each(rounded), brackets=_each(bracketed), listed=_list
)
_ENVIRONMENT.globals.update(
    {name: getattr(sp, name) for name in ("sqrt", "exp", "log", "expand", "factor")},
    abs=abs,
    min=min,
    max=max,
)


@cache
def _compiled(text: str) -> tuple[jinja2.Template, frozenset[str]]:
    # In `\frac{{{ a }}}{2}` the first brace is LaTeX's.
    source = re.sub(r"\{(?=\{[{%])", "{ ", text)
    try:
        names = jinja2.meta.find_undeclared_variables(_ENVIRONMENT.parse(source))
        return _ENVIRONMENT.from_string(source), frozenset(names)
    except jinja2.TemplateSyntaxError as error:
        raise ExerciseError(f"cannot read the wording '{text[:50]}': {error.message}") from None


def names_in(text: str) -> frozenset[str]:
    return _compiled(text)[1]


def fill(text: str, lookup: Callable[[str], Any], extra: Mapping[str, Any]) -> tuple[Step, ...]:
    """Paragraphs, with any figures, tables and working that the text places among them."""
    template, names = _compiled(text)
    blocks: list[tuple[Step, ...]] = []
    values = {name: extra[name] if name in extra else lookup(name) for name in sorted(names)}
    steps: list[Step] = []
    for piece in re.split(r"\n\s*\n", template.render(values, _blocks=blocks)):
        paragraph = " ".join(piece.split())
        if paragraph.startswith(_BLOCK):
            steps += blocks[int(paragraph[1:])]
        elif paragraph:
            steps.append(_settle(paragraph))
    return tuple(steps)


def _equations(model: Model) -> str:
    equations = model.equations_tex()
    if len(equations) == 1:
        return equations[0]
    rows = r" \\ ".join(equation.replace(" = ", " &= ", 1) for equation in equations)
    return rf"\begin{{aligned}} {rows} \end{{aligned}}"


def _settle(paragraph: str) -> str:
    """Set each filled-in value to suit its neighbours: no `1N`, `+ -3` or `-3^2`."""
    done, rest = "", paragraph
    while found := _FILLED.search(rest):
        done, value, rest = done + rest[: found.start()], found[1], rest[found.end() :]
        if len(_DOLLARS.findall(done)) % 2 == 0:
            done += f"${value}$"
            continue
        negative = value.startswith("-")
        if rest.lstrip().startswith("^"):
            plain = re.fullmatch(r"[\d.]+|\\?[A-Za-z]+(_\{\w+\})?|\\left\([^()]*\\right\)", value)
            value = value if plain else rf"\left({value}\right)"
        elif negative and _OPERATOR.search(done):
            value = rf"\left({value}\right)"
        else:
            if negative and done.rstrip().endswith("+"):
                done = done.rstrip().removesuffix("+")
            if value in ("1", "-1") and _FACTOR.match(rest):
                value = value[:-1]
        done += f" {value}" if re.search(r"\\[A-Za-z]+$", done) else value
        done += " " if re.search(r"\\[A-Za-z]+$", done) else ""
    return done + rest

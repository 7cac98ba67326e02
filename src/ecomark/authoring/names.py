"""The names by which an exercise's functions and wording ask for values."""

import inspect
import re
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import Any

Function = Callable[..., Any]


@cache
def canonical(name: str) -> str:
    """`K0` is the symbol `K_0`, and `lambda_` stands for Python's reserved word."""
    return re.sub(r"^([A-Za-z]+)(\d+)$", r"\1_\2", name.removesuffix("_"))


def split(names: str) -> tuple[str, ...]:
    return tuple(canonical(name) for name in names.replace(",", " ").split())


@cache
def arguments(function: Function) -> tuple[str, ...]:
    """The names a function asks for: its arguments without defaults."""
    return tuple(
        name
        for name, argument in inspect.signature(function).parameters.items()
        if argument.default is argument.empty
        and argument.kind not in (argument.VAR_POSITIONAL, argument.VAR_KEYWORD)
    )


@cache
def optional_arguments(function: Function) -> tuple[str, ...]:
    """The arguments that default to None: a shared part uses these if the exercise has them."""
    found = inspect.signature(function).parameters
    return tuple(name for name, argument in found.items() if argument.default is None)


def call(function: Function, lookup: Callable[[str], Any]) -> Any:
    return function(*(lookup(name) for name in arguments(function)))


def asking_for(names: Sequence[str], use: Callable[[Mapping[str, Any]], Any]) -> Function:
    """A function whose arguments have these names, and are handed to `use` as a table."""

    def function(*values: Any) -> Any:
        return use(dict(zip(names, values, strict=True)))

    # The underscore lets a reserved word, such as `lambda`, be a name.
    kind = inspect.Parameter.POSITIONAL_ONLY
    asked = [inspect.Parameter(f"{name}_", kind) for name in names]
    function.__dict__["__signature__"] = inspect.Signature(asked)
    return function

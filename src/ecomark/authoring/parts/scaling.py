"""Shared parts for making a flow dimensionless.

They ask for a `model` with all its parameters as symbols, the `form` that it is to take, and the
`numbers` for its parameters in alphabetical order. `add` them with `symbols=` the parameters.
"""

from collections.abc import Sequence
from itertools import product
from typing import Any

import sympy as sp

from ecomark.authoring import numerics
from ecomark.authoring.equations import read_model
from ecomark.authoring.kinds import Point
from ecomark.authoring.part import shared
from ecomark.authoring.ranges import Range, pick
from ecosolve import scaling
from ecosolve.models import Flow, symbol
from ecosolve.notation import listed, tex
from ecosolve.units import units as units_of
from ecosolve.working import Worked

# Arbitrary values, at which checks compare two formulas.
_TRIALS = (1.3, 0.7, 2.1, 0.45, 1.7, 0.85, 2.9, 1.15)


def flow(equations: Sequence[str]) -> Flow:
    model = read_model(equations)
    return Flow(model.variables, model.rules, model.signed, model.written)


def dimensionless(equations: Sequence[str]) -> Flow:
    """A form, which is shown with tau for the time."""
    model = read_model(equations)
    return scaling.Scaled(model.variables, model.rules, model.signed, model.written)


def in_units(
    equations: Sequence[str], sizes: Sequence[Any], pure: Sequence[Any]
) -> tuple[Any, ...]:
    """Parameters that are `pure` numbers when the variables and time are measured in `sizes`.

    Every dimensionless group is then as pleasant as those numbers are.
    """
    model = flow(equations)
    powers = units_of(model).value
    return tuple(
        number * sp.Mul(*(size**power for size, power in zip(sizes, powers[name], strict=True)))
        for name, number in zip(model.parameters, pure, strict=True)
    )


def one_of_each(*choices: Sequence[Any]) -> Range:
    """A tuple with one member from each list."""
    return pick(*product(*choices))


def stated(model: Flow, numbers: Sequence[sp.Expr]) -> str:
    """The parameters' values, for wording."""
    return listed(
        [f"${tex(name)} = {tex(value)}$" for name, value in _given(model, numbers).items()]
    )


def with_numbers(model: Flow, numbers: Sequence[Any]) -> Flow:
    return model.subs(_given(model, numbers))


def _given(model: Flow, numbers: Sequence[Any]) -> dict[sp.Symbol, Any]:
    return dict(zip(model.parameters, numbers, strict=True))


def same_flow(first: Flow, second: Flow, sizes: Sequence[Any]) -> bool:
    """Whether, at trial states, `second` is `first` with its variables and time in these units."""
    import numpy as np

    lengths, time = np.array(sizes[:-1], dtype=float), float(sizes[-1])
    states = [np.array(_TRIALS[start : start + len(lengths)]) for start in range(4)]
    ours = [numerics.rule(first)(*(lengths * state)) * time / lengths for state in states]
    theirs = [numerics.rule(second)(*state) for state in states]
    return bool(np.allclose(np.ravel(ours), np.ravel(theirs), rtol=1e-8, atol=1e-12))


def _units_hold(model: Flow, asked: str, units: sp.Tuple) -> bool:
    """Changing the units of measurement, and the parameters to match, must change nothing."""
    powers = units_of(model).value | {symbol(asked): tuple(units)}
    sizes = (2, 3, 5, 7, 11)[: len(units)]
    before = _given(model, _TRIALS[: len(powers)])
    after = {
        name: value / sp.Mul(*(size**n for size, n in zip(sizes, powers[name], strict=True)))
        for name, value in before.items()
    }
    return same_flow(model.subs(before), model.subs(after), sizes)


def _gives_form(model: Flow, form: Flow, scales: sp.Tuple, groups: sp.Tuple) -> bool:
    trial = _given(model, _TRIALS[: len(model.parameters)])
    return same_flow(model.subs(trial), with_numbers(form, groups.subs(trial)), scales.subs(trial))


def _right_scales(model: Flow, form: Flow, numbers: Sequence[Any]) -> Any:
    return sp.Tuple(*scaling.scales(model, form).value).subs(_given(model, numbers))


@shared(
    Point(),
    marks=1,
    ask="""With square brackets for the units of a quantity, $[{{ asked }}] = [{{ variables[0] }}]^k
        {% if variables[1:] %}[{{ variables[1] }}]^m [t]^n$. Find $(k, m, n)$.
        {% else %}[t]^n$. Find $(k, n)$.{% endif %}""",
    hint="Every term of an equation has the same units, and so has every term of a sum.",
    check=_units_hold,
)
def units(model: Flow, asked: str) -> Worked[tuple[sp.Expr, ...]]:
    return units_of(model).map(lambda powers: powers[symbol(asked)])


@shared(
    Point(),
    marks=3,
    ask="Find the scale of each variable, and then of time, that gives the form {{ form }}",
    hint="Substitute, use the chain rule, and see which constants the form makes equal to 1.",
    slips={
        "The time scale is a time, not a rate: it is the reciprocal of this.": lambda model, form: (
            *(found := scaling.scales(model, form).value)[:-1],
            1 / found[-1],
        )
    },
    check=_gives_form,
)
def scales(model: Flow, form: Flow) -> Worked[tuple[sp.Expr, ...]]:
    return scaling.scales(model, form)


@shared(
    Point(),
    marks=2,
    ask="Find the groups ${{ form.parameters }}$ in terms of the original parameters.",
    hint="Put your scales into the constants that remain. Each group must have no units.",
    check=_gives_form,
)
def groups(model: Flow, form: Flow, scales: sp.Tuple) -> Worked[tuple[sp.Expr, ...]]:
    return scaling.groups(model, form, tuple(scales))


@shared(
    Point(),
    marks=1,
    ask="Field work gives {{ measured }}, in consistent units. Evaluate ${{ form.parameters }}$.",
    why="Put the numbers into ${{ form.parameters }} = {{ groups }}$.",
    hint="Put the numbers into your formulas for the groups.",
    check=lambda model, form, numbers, group_values: same_flow(
        with_numbers(model, numbers),
        with_numbers(form, group_values),
        _right_scales(model, form, numbers),
    ),
)
def group_values(model: Flow, numbers: Sequence[sp.Expr], groups: sp.Tuple) -> Any:
    """The wording asks for `measured`, which `stated` gives."""
    return groups.subs(_given(model, numbers))


@shared(
    Point(),
    marks=1,
    ask="With those values, turn the scaled state and time {{ reading }} back into real ones.",
    hint="Multiply each scaled quantity by its scale.",
    check=lambda model, form, numbers, group_values, reading, unscaled: same_flow(
        with_numbers(model, numbers),
        with_numbers(form, group_values),
        [real / scaled for real, scaled in zip(unscaled, reading, strict=True)],
    ),
)
def unscaled(
    model: Flow, numbers: Sequence[sp.Expr], scales: sp.Tuple, reading: Sequence[sp.Expr]
) -> Worked[list[sp.Expr]]:
    sizes = scales.subs(_given(model, numbers))
    return Worked(
        [size * scaled for size, scaled in zip(sizes, reading, strict=True)],
        lambda: [f"With the numbers, the scales are ${tex(sizes)}$. Multiply by these."],
    )

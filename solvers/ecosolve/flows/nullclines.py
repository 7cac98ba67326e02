"""The curves on which one variable of a planar flow is momentarily at rest."""

from collections.abc import Iterator
from functools import lru_cache

import sympy as sp

from ecosolve.algebra import tidy
from ecosolve.algebra.factors import size
from ecosolve.algebra.roots import known_roots
from ecosolve.errors import SolverError
from ecosolve.flows.elimination import split_product, vanishing_factors
from ecosolve.flows.phrases import product_tex
from ecosolve.flows.reasoning import attempt
from ecosolve.models import Flow
from ecosolve.notation import listed, tex
from ecosolve.working import Step, Worked

Branches = tuple[sp.Eq, ...]


def nullclines(flow: Flow) -> Worked[tuple[Branches, ...]]:
    """For each variable, the branches where its rate is zero.

    Each is y = g(x) if it can be, else x = h(y), else an expression equal to zero.
    """
    if len(flow.variables) != 2:
        raise SolverError("nullclines are drawn for models with two variables")
    found = _nullclines(flow)
    return Worked(found, lambda: _explain(flow, found))


@lru_cache(maxsize=1024)
def _nullclines(flow: Flow) -> tuple[Branches, ...]:
    return tuple(_branches(flow, rule) for rule in flow.rules)


def _branches(flow: Flow, rule: sp.Expr) -> Branches:
    def solve() -> Branches:
        pieces = sorted(vanishing_factors(rule, flow.variables), key=size)
        return tuple(branch for piece in pieces for branch in _solved(flow, piece))

    return attempt(solve, (sp.Eq(rule, 0, evaluate=False),))


def _solved(flow: Flow, factor: sp.Expr) -> list[sp.Eq]:
    names = [name for name in reversed(flow.variables) if factor.has(name)]
    options = [(name, known_roots(factor, name, flow.positive)) for name in names]
    options = [(name, roots) for name, roots in options if not roots.unsolved]
    if not options:
        return [sp.Eq(factor, 0, evaluate=False)]
    name, roots = min(options, key=lambda option: len(option[1].values) > 1)
    return [sp.Eq(name, _plain(value, flow), evaluate=False) for value in roots.values]


def _plain(value: sp.Expr, flow: Flow) -> sp.Expr:
    straight = value.is_polynomial() and not flow.parameters
    return min(sp.expand(value), value, key=size) if straight else tidy(value, flow.positive)


def _explain(flow: Flow, found: tuple[Branches, ...]) -> Iterator[Step]:
    for index, crossing in enumerate(("vertically", "horizontally")):
        name = tex(flow.variables[index])
        rate = f"{flow.left_tex(index)} = {product_tex(split_product(flow.rules[index]))}"
        if found[index]:
            curves = listed([f"${tex(branch)}$" for branch in found[index]])
            yield (
                f"The ${name}$-nullclines are where ${rate} = 0$: {curves}. There ${name}$ is not"
                f" changing, so solutions move {crossing}."
            )
        else:
            yield f"There is no curve on which ${rate}$ changes sign."
    yield "The steady states lie where a nullcline of one kind meets one of the other."

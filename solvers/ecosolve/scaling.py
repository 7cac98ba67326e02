"""Making a flow dimensionless, for any number of species.

A `form` is the flow that is wanted, in new variables and with the groups as its parameters.
Each old variable is its scale times the new one, and t is the last scale times tau.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache

import sympy as sp

from ecosolve.errors import SolverError
from ecosolve.models import Flow, symbol
from ecosolve.monomials import power_of, solve_products
from ecosolve.notation import bracketed, listed, tex
from ecosolve.terms import Splitter, Term
from ecosolve.working import Step, Worked


class Scaled(Flow):
    """A flow in the dimensionless time tau."""

    def left_tex(self, index: int = 0) -> str:
        return rf"\frac{{d{tex(self.variables[index])}}}{{d\tau}}"


def scale_names(flow: Flow) -> tuple[sp.Symbol, ...]:
    """N_c for each variable N, and then t_c."""
    names = [*(x.name for x in flow.variables), "t"]
    return tuple(symbol(f"{name}c" if "_" in name else f"{name}_c") for name in names)


@lru_cache(maxsize=256)
def scales(flow: Flow, form: Flow) -> Worked[tuple[sp.Expr, ...]]:
    """The scales of the variables, then of time, that give the form. They must be unique."""
    names = scale_names(flow)
    pairs = _matched(flow, form)
    try:
        found = solve_products([ours / theirs for ours, theirs in pairs], names + form.parameters)
    except SolverError as error:
        raise SolverError(f"no one choice of scales gives that form: {error}") from None

    def explain() -> Iterator[Step]:
        changes = zip(
            (*flow.variables, symbol("t")), names, (*form.variables, r"\tau"), strict=True
        )
        x, u = tex(flow.variables[0]), tex(form.variables[0])
        yield (
            f"Put {listed([f'${tex(old)} = {tex(by)} {tex(new)}$' for old, by, new in changes])}."
            rf" By the chain rule $\frac{{d{u}}}{{d\tau}} = {tex(names[-1] / names[0])}"
            rf" \frac{{d{x}}}{{dt}}${', and so on' * (len(flow.variables) > 1)}. So"
        )
        yield from _displayed(flow, form)
        yield f"Multiply out the form wanted too, and match the constants: {_stated(pairs)}."
        yield f"These hold together only if {_stated([(name, found[name]) for name in names])}."

    return Worked(tuple(found[name] for name in names), explain)


@lru_cache(maxsize=256)
def groups(flow: Flow, form: Flow, chosen: tuple[sp.Expr, ...]) -> Worked[tuple[sp.Expr, ...]]:
    """The form's parameters, in alphabetical order. The `chosen` scales are taken on trust."""
    names = scale_names(flow)
    values = dict(zip(names, chosen, strict=True))
    pairs = [pair for pair in _matched(flow, form) if pair[1].free_symbols]
    general = _read_off(tuple(pairs), form.parameters)
    found = {name: power_of(general[name].xreplace(values), sp.S.One) for name in form.parameters}

    def explain() -> Iterator[Step]:
        yield "Read each group from the matched constants, and put in the scales:"
        for name, value in found.items():
            sides = dict.fromkeys(map(tex, (name, general[name], value)))
            yield f"$${' = '.join(sides)}$$"

    return Worked(tuple(found.values()), explain)


@lru_cache(maxsize=256)
def _read_off(
    pairs: tuple[tuple[sp.Expr, sp.Expr], ...], names: tuple[sp.Symbol, ...]
) -> dict[sp.Symbol, sp.Expr]:
    """Each group from the simplest constant that holds it. With the right scales the rest agree."""
    used: list[sp.Expr] = []
    seen: set[sp.Symbol] = set()
    for ours, theirs in sorted(pairs, key=lambda pair: sp.count_ops(pair[1])):
        if theirs.free_symbols - seen:
            used.append(ours / theirs)
            seen |= theirs.free_symbols
    try:
        return solve_products(used, names)
    except SolverError:
        return solve_products([ours / theirs for ours, theirs in pairs], names)


def rescaled(flow: Flow, variables: Sequence[sp.Symbol], chosen: Sequence[sp.Expr]) -> Scaled:
    """The flow in new variables, with a scale for each and then one for time."""
    if not len(flow.variables) == len(variables) == len(chosen) - 1:
        raise SolverError("give a new variable and a scale for each species, and a scale for time")
    *sizes, time = chosen
    change = {x: size * u for x, size, u in zip(flow.variables, sizes, variables, strict=True)}
    change[symbol("t")] = time * symbol("tau")
    rules = [
        sp.Add(*(time / size * term.xreplace(change) for term in sp.Add.make_args(rule)))
        for rule, size in zip(flow.rules, sizes, strict=True)
    ]
    return Scaled(tuple(variables), tuple(rules), flow.signed)


@lru_cache(maxsize=256)
def _matched(flow: Flow, form: Flow) -> list[tuple[sp.Expr, sp.Expr]]:
    """Each constant of the rescaled flow, beside the constant of the form that it must equal."""
    if shared := set(flow.parameters) & {*form.parameters, *form.variables, *scale_names(flow)}:
        raise SolverError(f"{min(map(str, shared))} is a parameter of the model already; rename it")
    pairs: list[tuple[sp.Expr, sp.Expr]] = []
    for ours, theirs in _split(flow, form):
        for one, other in zip(ours, theirs, strict=True):
            pairs += zip((one.size, *one.inner), (other.size, *other.inner), strict=True)
    return list(dict.fromkeys((-a, -b) if _is_negated(b) else (a, b) for a, b in pairs if a != b))


def _is_negated(constant: sp.Expr) -> bool:
    return bool(constant.as_coeff_Mul()[0].is_negative)


def _split(flow: Flow, form: Flow) -> Iterator[tuple[list[Term], list[Term]]]:
    """For each equation, the terms of the rescaled flow and those of the form."""
    rules = rescaled(flow, form.variables, scale_names(flow)).rules
    for rule, wanted in zip(rules, form.rules, strict=True):
        splitter = Splitter(form.variables)
        theirs, ours = splitter.terms(wanted), splitter.terms(rule)
        if [term.shape for term in ours] != [term.shape for term in theirs]:
            raise SolverError(f"no scaling gives {wanted}: its terms are not those of the model")
        yield ours, theirs


def _displayed(flow: Flow, form: Flow) -> Iterator[str]:
    for index, (terms, _) in enumerate(_split(flow, form)):
        right = ""
        for term in sorted(terms, key=lambda term: _is_negated(term.size)):
            sign, size = ("-", -term.size) if _is_negated(term.size) else ("+", term.size)
            body = "" if term.body == 1 else rf"\, {bracketed(term.body)}"
            right += f" {sign} {bracketed(size)}{body}"
        left = Scaled(form.variables, form.rules).left_tex(index)
        yield f"$${left} = {right.removeprefix(' + ')}$$"


def _stated(pairs: Sequence[tuple[sp.Expr, sp.Expr]]) -> str:
    return listed([f"${tex(left)} = {tex(right)}$" for left, right in pairs])

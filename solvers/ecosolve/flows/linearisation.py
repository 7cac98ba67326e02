"""The Jacobian matrix, in general and at a point."""

from collections.abc import Iterator, Sequence, Set
from functools import lru_cache

import sympy as sp

from ecosolve.algebra import tidy
from ecosolve.algebra.factors import size
from ecosolve.algebra.signs import value_at
from ecosolve.errors import SolverError
from ecosolve.flows.phrases import displayed
from ecosolve.flows.reasoning import attempt
from ecosolve.models import Flow
from ecosolve.notation import listed, tex
from ecosolve.working import Step, Worked

_RATE_NAMES = "fgh"
# A matrix with more LaTeX than this in a row is too wide for the page.
_WIDEST_ROW = 220


def jacobian(flow: Flow) -> Worked[sp.ImmutableMatrix]:
    """The matrix whose row i holds the partial derivatives of rule i."""
    matrix = _jacobian(flow)
    return Worked(matrix, lambda: _explain_jacobian(flow, matrix))


@lru_cache(maxsize=2048)
def _jacobian(flow: Flow) -> sp.ImmutableMatrix:
    rows = [[derivative(rule, name) for name in flow.variables] for rule in flow.rules]
    return sp.ImmutableMatrix(rows)


def is_linear(flow: Flow) -> bool:
    """Whether every term is a constant multiple of one variable."""
    terms = (term for rule in flow.rules for term in sp.Add.make_args(rule) if term != 0)
    return all(term.as_independent(*flow.variables)[1] in flow.variables for term in terms)


def derivative(rule: sp.Expr, name: sp.Symbol) -> sp.Expr:
    """Differentiated term by term and tidied term by term, as it would be by hand."""
    if rule.is_polynomial():
        expanded = attempt(lambda: sp.expand(rule).diff(name), None)
        return rule.diff(name) if expanded is None else expanded
    forms = dict.fromkeys([rule, _multiplied_out(rule)])
    return min((_by_terms(form, name) for form in forms), key=size)


def _multiplied_out(rule: sp.Expr) -> sp.Expr:
    """x(a + b) as xa + xb, leaving what is inside a and b alone."""
    sums = [factor for factor in sp.Mul.make_args(rule) if factor.is_Add]
    if len(sums) != 1:
        return rule
    return sp.Add(*(rule / sums[0] * term for term in sums[0].args))


def _by_terms(rule: sp.Expr, name: sp.Symbol) -> sp.Expr:
    terms = [term.diff(name) for term in sp.Add.make_args(rule)]
    return attempt(lambda: sp.Add(*map(_neat, terms)), sp.Add(*terms))


def _neat(term: sp.Expr) -> sp.Expr:
    if term.is_polynomial():
        return sp.expand(term)
    # SymPy writes the derivative of x^n as n x^n / x, which is undefined at 0.
    term = sp.powsimp(term, combine="exp")
    return min(tidy(term), term, key=size)


def jacobian_at(flow: Flow, point: Sequence[sp.Expr]) -> Worked[sp.ImmutableMatrix]:
    """The flow's Jacobian at a point."""
    return evaluate(_jacobian(flow), flow.variables, point, flow.positive)


def evaluate(
    matrix: sp.ImmutableMatrix,
    variables: Sequence[sp.Symbol],
    point: Sequence[sp.Expr],
    positive: Set[sp.Symbol] = frozenset(),
) -> Worked[sp.ImmutableMatrix]:
    """Any matrix of formulas at a point. Raises `SolverError` where an entry is undefined."""
    if len(point) != len(variables):
        raise SolverError(f"a point needs {len(variables)} coordinates, not {len(point)}")
    values = {name: sp.S.One * value for name, value in zip(variables, point, strict=True)}
    entries = [value_at(entry, values, positive) for entry in matrix]
    if None in entries:
        raise SolverError("the Jacobian is undefined at this point")
    entries = attempt(lambda: [tidy(entry, positive) for entry in entries], entries)
    result = sp.ImmutableMatrix(*matrix.shape, entries)

    def explain() -> Iterator[Step]:
        where = listed([f"${tex(name)} = {tex(value)}$" for name, value in values.items()])
        yield " ".join([f"Putting {where} into the Jacobian gives", *matrix_lines(result)])

    return Worked(result, explain)


def matrix_lines(matrix: sp.ImmutableMatrix) -> list[str]:
    """The matrix J displayed whole, or entry by entry if it is too wide."""
    if max(sum(len(tex(entry)) for entry in row) for row in matrix.tolist()) <= _WIDEST_ROW:
        relation = r"\approx" if matrix.has(sp.Float) else "="
        return [f"$$J {relation} {tex(matrix)}$$"]
    rows = enumerate(matrix.tolist(), 1)
    entries = [[f"J_{{{i}{j}}} = {tex(e)}" for j, e in enumerate(row, 1)] for i, row in rows]
    return [line for row in entries for line in displayed(row)]


def _explain_jacobian(flow: Flow, matrix: sp.ImmutableMatrix) -> Iterator[Step]:
    count = len(flow.variables)
    names = _RATE_NAMES[:count]
    if count > len(_RATE_NAMES) or {str(p) for p in flow.parameters + flow.variables} & set(names):
        rates = [f"F_{{{index + 1}}}" for index in range(count)]
    else:
        rates = list(names)
    rules = [f"{rate} = {flow.rule_tex(index)}" for index, rate in enumerate(rates)]
    yield " ".join(["Call the right-hand sides", *displayed(rules)])
    order = listed([f"${tex(name)}$" for name in flow.variables])
    lead = (
        "Each row of the Jacobian holds the partial derivatives of one of them, with respect to"
        f" {order} in that order:"
    )
    yield " ".join([lead, *matrix_lines(matrix)])

"""The working for a diagram: the conditions, the points that meet them, and what they mean."""

import math
from collections.abc import Iterator
from itertools import pairwise

import sympy as sp

from ecosolve.algebra import tidy
from ecosolve.bifurcations.diagrams import figures
from ecosolve.bifurcations.results import LONGEST_PERIOD, ODD_PERIODS, Bifurcation, Diagram, State
from ecosolve.budget import OverBudget, within
from ecosolve.models import Map, Model
from ecosolve.notation import listed, rounded, tex
from ecosolve.working import Step, Table

_FIGURES = 7
_TIDY_SECONDS = 1
_LONGEST_FORMULA = 60
_LONGEST_JACOBIAN = 330


def explain(diagram: Diagram) -> Iterator[Step]:
    yield from _method(diagram)
    if diagram.points:
        yield _summary(diagram)
    else:
        states = "" if diagram.all_states else " of a non-negative state"
        yield f"No bifurcation{states} was found in this range."
    for point in diagram.points:
        if point.period == 1 or point.kind != "period-doubling":
            yield _account(diagram, point)
    yield from _cascade(diagram)
    if diagram.points and not diagram.caveats:
        yield "Between these values, the following are stable."
        yield _stable_ranges(diagram)
    yield from diagram.caveats
    yield from figures(diagram)


def _noun(diagram: Diagram) -> str:
    return "fixed point" if isinstance(diagram.model, Map) else "steady state"


def _method(diagram: Diagram) -> Iterator[Step]:
    model, p = diagram.model, tex(diagram.parameter)
    discrete, single = isinstance(model, Map), len(model.variables) == 1
    jacobian = _jacobian(model)
    if single:
        critical = "the multiplier passes through $1$ or $-1$" if discrete else "the slope is zero"
        formula = f"f'({tex(model.variables[0])}) = {tex(jacobian[0])}"
    else:
        edge = "unit circle" if discrete else "imaginary axis"
        critical = f"an eigenvalue of the Jacobian crosses the {edge}"
        formula = f"J = {tex(jacobian)}"
    shown = f": $${formula}.$$" if len(formula) < _LONGEST_JACOBIAN else "."
    yield f"A {_noun(diagram)} can appear, vanish or change stability only where {critical}{shown}"
    which = f"{_noun(diagram)}s" if diagram.all_states else f"non-negative {_noun(diagram)}s"
    yield (
        f"A numerical search found the {which} for ${rounded(diagram.low, _FIGURES)} \\leq {p} "
        f"\\leq {rounded(diagram.high, _FIGURES)}$, and followed each as ${p}$ varied. Each "
        "crossing was then solved for in high precision. An exact value is given where one agrees "
        "with the result to fifty figures."
    )
    if odd := sorted({branch.period for branch in diagram.branches} & set(ODD_PERIODS)):
        periods = listed([str(period) for period in odd])
        yield f"Iteration also found cycles of period {periods}, which were followed likewise."
    elif discrete:
        yield (
            f"Cycles born by doubling were followed up to period {LONGEST_PERIOD}. Other cycles "
            "may exist. Those of period 3 or 5 are looked for only in an otherwise empty range."
        )


def _jacobian(model: Model) -> sp.Matrix:
    """Tidied term by term, which keeps each process recognisable."""

    def slope(i: int, j: int) -> sp.Expr:
        terms = sp.Add.make_args(model.rules[i])
        return sp.Add(*(tidy(term.diff(model.variables[j])) for term in terms))

    size = len(model.variables)
    try:
        return within(_TIDY_SECONDS, lambda: sp.Matrix(size, size, slope))
    except OverBudget:
        return sp.Matrix(model.rules).jacobian(model.variables)


def _name(diagram: Diagram, point: Bifurcation) -> str:
    if point.kind == "period-doubling":
        return f"period-doubling, {point.period} to {2 * point.period}"
    name = f"degenerate {point.kind}" if point.degenerate else point.kind
    if point.kind == "hopf":
        name = "Hopf (Neimark–Sacker)" if isinstance(diagram.model, Map) else "Hopf"
    return name if point.period == 1 else f"{name} of the {point.period}-cycle"


def _value(point: Bifurcation) -> str:
    decimal = rounded(point.value, _FIGURES)
    if point.exact is None or point.exact.is_Integer:
        return decimal if point.exact is None else tex(point.exact)
    if point.exact.is_Rational and sp.Rational(f"{point.value:.{_FIGURES}g}") == point.exact:
        return decimal
    exact = tex(point.exact)
    return rf"{exact} \approx {decimal}" if len(exact) < _LONGEST_FORMULA else decimal


def _coordinates(parts: list[str]) -> str:
    return parts[0] if len(parts) == 1 else r"\left(" + r",\, ".join(parts) + r"\right)"


def _decimal_state(state: State) -> str:
    return _coordinates([rounded(x, 5) for x in state])


def _state(point: Bifurcation) -> str:
    exact = _coordinates([tex(x) for x in point.exact_state]) if point.exact_state else ""
    return exact if 0 < len(exact) < _LONGEST_FORMULA else _decimal_state(point.state)


def _variables(diagram: Diagram) -> str:
    return _coordinates([tex(x) for x in diagram.model.variables])


def _summary(diagram: Diagram) -> Table:
    return Table(
        ("Bifurcation", f"${tex(diagram.parameter)}$", f"${_variables(diagram)}$"),
        [
            (_name(diagram, point), f"${_value(point)}$", f"${_decimal_state(point.state)}$")
            for point in diagram.points
        ],
    )


def _account(diagram: Diagram, point: Bifurcation) -> str:
    name = _name(diagram, point)
    where = "At" if point.period == 1 else "For the cycle through"
    account = (
        f"**{name[0].upper()}{name[1:]}** at ${tex(diagram.parameter)} = {_value(point)}$. "
        f"{where} ${_variables(diagram)} = {_state(point)}$ {_eigenvalues(diagram, point)}. "
        f"{_meaning(diagram, point)}"
    )
    if point.also_at:
        others = listed([f"${_decimal_state(state)}$" for state in point.also_at[:4]])
        more = ", among others" if len(point.also_at) > 4 else ""
        account += f" The same happens at {others}{more}."
    return account


def _eigenvalues(diagram: Diagram, point: Bifurcation) -> str:
    values = [f"${rounded(z)}$" for z in point.eigenvalues]
    if len(values) > 1:
        return f"the eigenvalues are {listed(values)}"
    return f"the {'multiplier' if isinstance(diagram.model, Map) else 'slope'} is {values[0]}"


def _meaning(diagram: Diagram, point: Bifurcation) -> str:
    noun = _noun(diagram) if point.period == 1 else "cycle"
    if point.frequency is not None:
        period = rounded(2 * math.pi * point.period / point.frequency)
        return (
            f"Small oscillations change between dying away and growing. Their angular frequency is "
            f"${rounded(point.frequency / point.period, 6)}$, so their period is ${period}$."
        )
    if point.kind == "fold":
        return f"Two {noun}s meet here. On one side both exist, and on the other neither does."
    if point.kind == "period-doubling":
        return "A disturbance changes sign at each step without dying away, and a 2-cycle is born."
    if point.degenerate:
        return (
            f"At this value alone it lies on a whole curve of {noun}s, and its stability in that "
            "direction changes as it crosses the curve."
        )
    negative = not diagram.all_states and 0 in point.state
    if point.kind == "pitchfork":
        arms = " One of the two is negative." if negative else ""
        return f"Two more {noun}s branch from this one, both on the same side.{arms}"
    entering = " One of them enters or leaves the non-negative region." if negative else ""
    return (
        f"Two {noun}s pass through each other, and exchange stability in that direction.{entering}"
    )


def _cascade(diagram: Diagram) -> Iterator[Step]:
    doublings = sorted(
        (point for point in diagram.points if point.kind == "period-doubling"),
        key=lambda point: point.period,
    )
    if not doublings or doublings[-1].period == 1:
        return
    single = len(diagram.model.variables) == 1
    product = "the slopes" if single else "the Jacobians"
    critical = "is $-1$" if single else "has an eigenvalue $-1$"
    yield f"Each cycle doubles in its turn where the product of {product} around it {critical}."
    if len(doublings) > 2 and all(b.period == 2 * a.period for a, b in pairwise(doublings)):
        gaps = [b.value - a.value for a, b in pairwise(doublings)]
        ratios = [f"${rounded(a / b)}$" for a, b in pairwise(gaps) if b]
        yield (
            f"The ratio of each gap between doublings to the next is {listed(ratios)}. In a "
            "cascade that leads to chaos, it usually tends to Feigenbaum's constant, $4.669$."
        )


def _stable_ranges(diagram: Diagram) -> Table:
    edges = sorted({diagram.low, diagram.high, *(point.value for point in diagram.points)})
    p = tex(diagram.parameter)
    return Table(
        ("Range", "Stable"),
        [
            (
                f"${rounded(low, _FIGURES)} < {p} < {rounded(high, _FIGURES)}$",
                _stable_at(diagram, (low + high) / 2),
            )
            for low, high in pairwise(edges)
        ],
    )


def _stable_at(diagram: Diagram, value: float) -> str:
    stable = [
        (branch.period, branch.states[i])
        for branch in diagram.branches
        for i, (start, end) in enumerate(pairwise(branch.values))
        if (start <= value) != (end <= value)
        and branch.stable[i if abs(start - value) < abs(end - value) else i + 1]
    ]
    periods = sorted({period for period, _ in stable} - {1})
    found = [f"{'an' if period == 8 else 'a'} {period}-cycle" for period in periods]
    if steady := [state for period, state in stable if period == 1]:
        found.insert(0, _counted(diagram, steady))
    nothing = "no fixed point, nor any cycle followed here"
    return listed(found) or (nothing if isinstance(diagram.model, Map) else "no steady state")


def _counted(diagram: Diagram, states: list[State]) -> str:
    """Naming the absent populations tells apart two states that exchange stability."""
    if len(states) > 1:
        return f"{len(states)} {_noun(diagram)}s"
    absent = [
        tex(x) for x, size in zip(diagram.model.variables, states[0], strict=True) if not size
    ]
    return f"1 {_noun(diagram)}" + (f", with ${' = '.join(absent)} = 0$" if absent else "")

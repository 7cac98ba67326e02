"""Closed-form solutions of one first-order equation, dy/dt = rate, with y = start at t = 0."""

from collections.abc import Iterator

import sympy as sp

from ecosolve.algebra.factors import factorised
from ecosolve.algebra.roots import known_roots
from ecosolve.calculus.antiderivatives import antiderivative, real_near
from ecosolve.calculus.forms import coefficients, is_finite, multiplied_out, neat, one_exponential
from ecosolve.calculus.integrals import integral, spare_symbol
from ecosolve.errors import SolverError
from ecosolve.notation import bracketed, tex
from ecosolve.working import Step, Worked


def solution(rate: sp.Expr, y: sp.Symbol, t: sp.Symbol, start: sp.Expr) -> Worked[sp.Expr]:
    """y(t), by the first method that applies: linear, Bernoulli (as the logistic), separable."""
    start = sp.S.One * start
    powers = _powers(rate, y)
    if powers is not None and set(powers) <= {0, 1}:
        return linear_solution(rate, y, t, start)
    if powers is not None and len(powers) == 2 and 1 in powers:
        return bernoulli_solution(rate, y, t, start)
    return separable_solution(rate, y, t, start)


def linear_solution(rate: sp.Expr, y: sp.Symbol, t: sp.Symbol, start: sp.Expr) -> Worked[sp.Expr]:
    """The solution of dy/dt = a(t) y + g(t), by an integrating factor."""
    powers = _powers(rate, y)
    if powers is None or not set(powers) <= {0, 1}:
        raise SolverError(f"The equation is not linear in {y}.")
    own, source = powers.get(sp.S.One, sp.S.Zero), powers.get(sp.S.Zero, sp.S.Zero)
    exponent = _running(own, t)
    factor = sp.exp(-exponent)
    weighted = one_exponential(source * factor)
    gained = _running(weighted, t)
    value = _collected((start + gained) * sp.exp(exponent), t)

    def explain() -> Iterator[Step]:
        result = f"$${tex(y)}({tex(t)}) = {tex(value)}.$$"
        initial = f"${tex(y)}(0) = {tex(start)}$"
        if own == 0:
            yield f"The rate does not depend on ${tex(y)}$, so integrate from {initial}: {result}"
        elif source == 0:
            yield f"The rate is proportional to ${tex(y)}$, so separate the variables."
            ratio = rf"\ln \frac{{{tex(y)}({tex(t)})}}{{{tex(y)}(0)}}"
            yield from integral(own, t, 0, t, ratio).steps
            yield f"With {initial}, {result}"
        else:
            product = rf"{tex(y)} \, {bracketed(factor)}"
            yield (
                f"The equation is linear: $${_change(y, t)} {_signed(-own)} {tex(y)} = "
                f"{tex(source)}.$$ Multiplying by the integrating factor ${tex(factor)}$ makes the "
                rf"left side a derivative: $$\frac{{d}}{{d{tex(t)}}} \left({product}\right) = "
                f"{tex(weighted)}.$$"
            )
            yield (
                f"Integrate from $0$ to ${tex(t)}$, with {initial}: "
                f"$${product} = {tex(start + gained)}.$$ Dividing by the factor gives {result}"
            )

    return Worked(value, explain)


def linearised(rate: sp.Expr, y: sp.Symbol, u: sp.Symbol, t: sp.Symbol) -> Worked[sp.Expr]:
    """du/dt for u = y^(1 - n), which makes dy/dt = a y + c y^n linear."""
    power, own, other = _bernoulli_terms(rate, y)
    value = multiplied_out(power * own) * u + multiplied_out(power * other)

    def explain() -> Iterator[Step]:
        chain = bracketed((y**power).diff(y))
        yield (
            f"The substitution ${tex(u)} = {tex(y**power)}$ makes the equation linear. By the "
            f"chain rule, $${_change(u, t)} = {chain} {_change(y, t)} = {tex(value)}.$$"
        )

    return Worked(value, explain)


def bernoulli_solution(
    rate: sp.Expr, y: sp.Symbol, t: sp.Symbol, start: sp.Expr
) -> Worked[sp.Expr]:
    """The solution of dy/dt = a(t) y + c(t) y^n. The logistic equation has n = 2."""
    power = _bernoulli_terms(rate, y)[0]
    start = sp.S.One * start
    if not is_finite(start**power):
        return _constant_solution(rate, y, t, start)
    u = spare_symbol("uvwz", rate, y, t, start)
    changed = linearised(rate, y, u, t)
    solved = linear_solution(changed.value, u, t, start**power)
    value = _logistic_form(solved.value, t) if power == -1 else solved.value ** (1 / power)

    def explain() -> Iterator[Step]:
        yield from changed.steps
        yield from solved.steps
        back = f"{tex(y)} = {tex(u ** (1 / power))}"
        yield f"Return to ${back}$: $${tex(y)}({tex(t)}) = {tex(value)}.$$"

    return Worked(value, explain)


def separable_solution(
    rate: sp.Expr, y: sp.Symbol, t: sp.Symbol, start: sp.Expr
) -> Worked[sp.Expr]:
    """The solution of dy/dt = g(t) h(y)."""
    start = sp.S.One * start
    in_time, in_y = factorised(rate).as_independent(y, as_Add=False)
    if in_y.has(t):
        raise SolverError(f"The equation for {y} is not linear, of Bernoulli's kind or separable.")
    if in_y.xreplace({y: start}) == 0:
        return _constant_solution(rate, y, t, start)
    found, method = antiderivative(1 / in_y, y)
    found = real_near(found, y, start)
    left, right = found - found.xreplace({y: start}), _running(in_time, t)
    value = _branch_through(left, right, y, t, start)

    def explain() -> Iterator[Step]:
        yield (
            rf"Separate the variables: $$\int \frac{{d{tex(y)}}}{{{tex(in_y)}}} = "
            rf"\int {bracketed(in_time)} \, d{tex(t)}.$$ Integrate{' ' + method if method else ''}"
            f", and fix the constant by ${tex(y)}(0) = {tex(start)}$: "
            f"$${tex(left)} = {tex(right)}.$$"
        )
        yield f"Solve for ${tex(y)}$: $${tex(y)}({tex(t)}) = {tex(value)}.$$"

    return Worked(value, explain)


def _branch_through(
    left: sp.Expr, right: sp.Expr, y: sp.Symbol, t: sp.Symbol, start: sp.Expr
) -> sp.Expr:
    """The solution of left(y) = right(t) that passes through the starting value."""
    level = sp.Dummy("level", real=True)
    for branch in known_roots(left - level, y, frozenset(left.free_symbols) - {y}).values:
        gap = branch.xreplace({level: 0}) - start
        if is_finite(gap) and neat(gap) == 0:
            return branch.xreplace({level: right})
    raise SolverError(f"The solution is implicit: it cannot be rearranged to give {y}.")


def _constant_solution(
    rate: sp.Expr, y: sp.Symbol, t: sp.Symbol, start: sp.Expr
) -> Worked[sp.Expr]:
    if rate.xreplace({y: start}) != 0:
        raise SolverError(f"The equation is not defined at {y} = {start}.")
    words = f"${tex(y)} = {tex(start)}$ is a steady state, so it holds for all ${tex(t)}$."
    return Worked(start, lambda: [words])


def _powers(rate: sp.Expr, y: sp.Symbol) -> dict[sp.Expr, sp.Expr] | None:
    """The coefficient of each power of y, if the rate is a sum of powers."""
    found = {}
    for shape, constant in coefficients(rate, y).items():
        base, power = (y, sp.S.Zero) if shape == 1 else sp.powsimp(shape).as_base_exp()
        if base != y or power.has(y):
            return None
        found[power] = constant
    return found


def _bernoulli_terms(rate: sp.Expr, y: sp.Symbol) -> tuple[sp.Expr, sp.Expr, sp.Expr]:
    """1 - n, a and c, for the rate a y + c y^n."""
    powers = _powers(rate, y) or {}
    own = powers.pop(sp.S.One, sp.S.Zero)
    if len(powers) != 1:
        raise SolverError(f"The rate is not of the form a {y} + c {y}^n.")
    [(power, other)] = powers.items()
    return 1 - power, own, other


def _running(expr: sp.Expr, t: sp.Symbol) -> sp.Expr:
    return integral(expr, t, 0, t).value if expr.has(t) else expr * t


def _collected(expr: sp.Expr, t: sp.Symbol) -> sp.Expr:
    """One term for each function of t."""
    return sp.Add(*(_short(size) * shape for shape, size in coefficients(expr, t).items()))


def _short(expr: sp.Expr) -> sp.Expr:
    return min(expr, neat(expr), key=sp.count_ops)


def _logistic_form(reciprocal: sp.Expr, t: sp.Symbol) -> sp.Expr:
    """1/u written as K/(1 + ...), where u has the constant term 1/K."""
    constant = reciprocal.as_independent(t, as_Add=True)[0]
    if constant == 0:
        return 1 / reciprocal
    return _short(1 / constant) / _collected(reciprocal / constant, t)


def _change(y: sp.Symbol, t: sp.Symbol) -> str:
    return rf"\frac{{d{tex(y)}}}{{d{tex(t)}}}"


def _signed(coefficient: sp.Expr) -> str:
    """A coefficient with its sign, to follow another term."""
    negative = coefficient.as_coeff_Mul()[0].is_negative
    size = -coefficient if negative else coefficient
    return f"{'-' if negative else '+'} {'' if size == 1 else bracketed(size)}"

"""The steady state of prey and predators, found as a student would.

The prey are the flow's first variable, and their losses are proportional to the predators.
"""

from collections.abc import Iterator

import sympy as sp

from ecosolve.algebra import real_roots, sign, tidy
from ecosolve.algebra.factors import factorised
from ecosolve.calculus import solve_for
from ecosolve.errors import SolverError
from ecosolve.flows.linearisation import jacobian, jacobian_at
from ecosolve.flows.phrases import equals
from ecosolve.models import Flow
from ecosolve.notation import tex, with_decimal
from ecosolve.working import Step, Table, Worked


def per_head(flow: Flow, index: int) -> sp.Expr:
    """One population's rate of growth, divided by its size."""
    size = flow.variables[index]
    return sp.Add(*(term / size for term in sp.Add.make_args(flow.rules[index])))


def prey_level(flow: Flow) -> Worked[sp.Expr]:
    """The density of prey at which the predators just replace themselves."""
    prey, predators = flow.variables
    growth = per_head(flow, 1)
    if growth.has(predators):
        raise SolverError(f"the predators' growth per head depends on {predators} itself")
    even = growth.is_rational_function(prey) and growth.xreplace({prey: -prey}) == growth
    solved = _by_its_square(growth, prey) if even else solve_for(growth, prey)
    lead = f"With predators present, their equation can be divided by ${tex(predators)}$."
    return Worked(solved.value, lambda: [f"{lead} {solved.steps[0]}", *solved.steps[1:]])


def _by_its_square(growth: sp.Expr, prey: sp.Symbol) -> Worked[sp.Expr]:
    """The positive root of an even function, in the form that a student reaches."""
    square = factorised(solve_for(growth.xreplace({prey: sp.sqrt(prey)}), prey).value)
    level = sp.sqrt(square)

    def explain() -> Iterator[Step]:
        yield f"Solve $${tex(growth)} = 0.$$"
        yield (
            f"This gives ${tex(prey**2)} = {tex(square)}$, and the positive root is "
            f"${equals(prey, level)}$."
        )

    return Worked(level, explain)


def prey_nullcline(flow: Flow) -> Worked[sp.Expr]:
    """The density of predators that holds the prey steady, as a formula in the prey."""
    prey, predators = flow.variables
    growth = per_head(flow, 0)
    risk = -growth.diff(predators)
    if risk == 0 or risk.has(predators):
        raise SolverError(f"the prey's losses are not proportional to {predators}")
    height = growth.xreplace({predators: 0}) / risk
    # Factorising would turn e^(-u) into e^u, which hides the response.
    height = factorised(height) if height.is_rational_function() else height

    def explain() -> Iterator[Step]:
        yield (
            f"Set the prey's rate of change to zero, and divide by ${tex(prey)}$. This gives their "
            f"nullcline, $${tex(predators)} = {tex(height)}.$$"
        )

    return Worked(height, explain)


def state_with(flow: Flow, level: sp.Expr) -> Worked[tuple[sp.Expr, sp.Expr]]:
    """The point of the prey's nullcline with this many prey, which is taken on trust."""
    prey, predators = flow.variables
    nullcline = prey_nullcline(flow)
    height = _on_nullcline(flow, level)

    def explain() -> Iterator[Step]:
        yield from nullcline.steps
        yield f"At ${equals(prey, level)}$ it gives $${equals(predators, height)}.$$"

    return Worked((level, height), explain)


def coexistence(flow: Flow) -> Worked[tuple[sp.Expr, sp.Expr]]:
    """The steady state off the axes. It may lie outside the positive quadrant."""
    return prey_level(flow).then(lambda level: state_with(flow, level))


def jacobian_with(flow: Flow, level: sp.Expr) -> Worked[sp.ImmutableMatrix]:
    """The Jacobian at the point of the prey's nullcline with this many prey."""
    return jacobian_at(flow, (level, _on_nullcline(flow, level)))


def prey_feedback(flow: Flow) -> sp.Expr:
    """The Jacobian's first entry along the prey's nullcline, whose slope has the same sign."""
    on_nullcline = {flow.variables[1]: prey_nullcline(flow).value}
    return factorised(jacobian(flow).value[0, 0].xreplace(on_nullcline))


def hopf_period(flow: Flow, level: sp.Expr) -> Worked[sp.Expr]:
    """The period of small cycles about the state with this many prey, taken to have no trace."""
    there = jacobian_with(flow, level)
    size = determinant(there.value)
    if sign(size, flow.positive) != 1:
        raise SolverError("the determinant is not positive, so there are no small cycles")
    period = tidy(2 * sp.pi / sp.sqrt(size), flow.positive)

    def explain() -> Iterator[Step]:
        yield from there.steps
        yield (
            rf"The eigenvalues are $\pm i\omega$, where $\omega^2 = \det J = {tex(size)}$. So the "
            rf"period is $$\frac{{2\pi}}{{\omega}} = {with_decimal(period)}.$$"
        )

    return Worked(period, explain)


def determinant(matrix: sp.ImmutableMatrix) -> sp.Expr:
    return tidy(matrix[0, 0] * matrix[1, 1] - matrix[0, 1] * matrix[1, 0])


def stable_without_predators(flow: Flow) -> Worked[list[tuple[sp.Expr, sp.Expr]]]:
    """The stable states on the prey's axis, for a flow without parameters."""
    prey, predators = flow.variables
    levels = real_roots(flow.rules[0].xreplace({predators: 0}), prey).values
    points = [(level, sp.S.Zero) for level in levels if level >= 0]
    rates = {point: jacobian_at(flow, point).value.diagonal() for point in points}
    if any(0 in pair for pair in rates.values()):
        raise SolverError("an eigenvalue is zero, so linearisation cannot decide")
    stable = [point for point in points if max(rates[point]) < 0]

    def explain() -> Iterator[Step]:
        yield (
            f"At a steady state with ${tex(predators)} = 0$ the Jacobian is triangular, so its "
            "eigenvalues are its diagonal entries."
        )
        rows = [
            [
                f"${tex(point)}$",
                *(f"${tex(rate)}$" for rate in pair),
                "stable" if point in stable else "unstable",
            ]
            for point, pair in rates.items()
        ]
        yield Table(["state", "$J_{11}$", "$J_{22}$", "stability"], rows)

    return Worked(stable, explain)


def _on_nullcline(flow: Flow, level: sp.Expr) -> sp.Expr:
    prey, predators = flow.variables
    height = prey_nullcline(flow).value.xreplace({prey: level})
    if height.has(sp.nan, sp.zoo, predators):
        raise SolverError(f"no value of {predators} holds the prey at {level}")
    # In factors, its sign can be read off.
    return factorised(height) if height.is_polynomial() else tidy(height, flow.positive)

"""Choosing a vital rate: to hold the population steady, or to make it grow fastest."""

from collections.abc import Iterator

import sympy as sp

from ecosolve.algebra import real_roots, sign, tidy
from ecosolve.calculus.equations import solve_for
from ecosolve.errors import SolverError
from ecosolve.leslie.matrices import LAMBDA, MatrixLike, exact, projection_matrix
from ecosolve.leslie.polynomials import polynomial_tex
from ecosolve.leslie.spectrum import characteristic_polynomial, growth_rate
from ecosolve.leslie.wording import equals
from ecosolve.notation import tex
from ecosolve.working import Step, Worked


def rate_for_growth(
    matrix: MatrixLike, unknown: sp.Symbol, target: "sp.Expr | int" = 1
) -> Worked[sp.Expr]:
    """The value of a symbol in the matrix that makes the growth rate `target`."""
    matrix, goal = projection_matrix(matrix), exact(target)
    polynomial = characteristic_polynomial(matrix).value
    condition = sp.expand(polynomial.xreplace({LAMBDA: goal}))
    others = frozenset(condition.free_symbols - {unknown})
    roots = real_roots(condition, unknown, others).values if condition.has(unknown) else ()
    values = [root for root in roots if _gives_growth(matrix.xreplace({unknown: root}), goal)]
    if len(values) != 1:
        amount = "more than one value" if values else "no value"
        raise SolverError(f"{amount} of {unknown} makes the growth rate {goal}")

    def explain() -> Iterator[Step]:
        aim = "holds steady" if goal == 1 else "grows at this rate"
        yield (
            rf"The population {aim} when $\lambda = {tex(goal)}$ is the dominant root of "
            f"$${polynomial_tex(polynomial)} = 0$$"
        )
        yield f"This needs ${tex(condition)} = 0$, so ${tex(unknown)} {equals(values[0])}$."

    return Worked(values[0], explain)


def _gives_growth(matrix: sp.ImmutableMatrix, goal: sp.Expr) -> bool:
    """The goal is an eigenvalue, but perhaps not the greatest, or not of a possible matrix."""
    if any(sign(entry, frozenset(entry.free_symbols)) == -1 for entry in matrix.values()):
        return False
    if matrix.free_symbols or goal.free_symbols:
        return True
    return abs(float(growth_rate(matrix).value - goal)) <= 1e-9 * float(goal)


def optimality_condition(equation: "sp.Eq | sp.Expr", trait: sp.Symbol) -> Worked[sp.Eq]:
    """What holds where the growth rate, a root of `equation`, is stationary in the trait."""
    expression = equation.lhs - equation.rhs if isinstance(equation, sp.Eq) else equation
    if not (expression.has(trait) and expression.has(LAMBDA)):
        raise SolverError(f"the equation must contain both lambda and {trait}")
    slope = tidy(expression.diff(trait), frozenset(expression.free_symbols))

    def explain() -> Iterator[Step]:
        name = tex(trait)
        yield (
            rf"Differentiate the equation with respect to ${name}$, remembering that $\lambda$ "
            rf"depends on it. At the best ${name}$ we have $d\lambda / d{name} = 0$, so the terms "
            f"that carry this factor vanish, leaving $${tex(slope)} = 0$$"
        )

    return Worked(sp.Eq(slope, 0, evaluate=False), explain)


def best_response(equation: sp.Eq, trait: sp.Symbol) -> Worked[sp.Expr]:
    """The trait, in terms of `LAMBDA`, at which the growth rate is stationary."""
    # With fractions cleared, every form of one equation gives the same condition.
    cleared = sp.together(equation.lhs - equation.rhs).as_numer_denom()[0]
    if not cleared.is_polynomial(LAMBDA):
        raise SolverError("the equation must be a polynomial in lambda once fractions are cleared")
    condition = optimality_condition(sp.Poly(cleared, LAMBDA).monic().as_expr(), trait)
    value = solve_for(condition.value, trait).value
    return Worked(value, lambda: [*condition.steps, f"So ${tex(trait)} = {tex(value)}$."])


def best_age(rate: sp.Expr, age: sp.Symbol) -> Worked[sp.Expr]:
    """The age at maturity that makes a growth `rate`, a formula in that age, greatest."""
    constant, varying = rate.as_independent(age, as_Add=False)
    powers = (factor.as_base_exp() for factor in sp.Mul.make_args(varying))
    logarithm = sp.Add(*(power * sp.log(base) for base, power in powers))
    slope = sp.together(logarithm.diff(age))
    top = sp.expand_log(slope.as_numer_denom()[0], force=True)
    value = sp.expand(solve_for(top, age).value)
    if not slope.diff(age).xreplace({age: value}).evalf().is_negative:
        raise SolverError("the growth rate has no maximum at any age")

    def explain() -> Iterator[Step]:
        name = tex(age)
        yield (
            rf"It is easier to maximise the logarithm, $$\ln\lambda = \ln {tex(constant)} + "
            rf"{tex(logarithm)}, \qquad "
            rf"\frac{{d \ln\lambda}}{{d{name}}} = {tex(slope)}$$ The derivative passes from "
            f"positive to negative at ${name} {equals(value)}$, so this is the maximum."
        )

    return Worked(value, explain)

"""Lyapunov functions for Lotka-Volterra systems: V = Σ γ (x - x* - x* ln(x/x*)).

Along solutions dV/dt is a quadratic form in the distances from the steady state, whatever that
state is. Its coefficients are the weights γ times the interaction matrix.
"""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise

import sympy as sp
from sympy.logic.boolalg import Boolean

from ecosolve.algebra import holds_when
from ecosolve.errors import SolverError
from ecosolve.figure import Axis, Curve, Figure, Marker
from ecosolve.flows import trajectory
from ecosolve.flows.contours import zero_curve
from ecosolve.flows.window import Window
from ecosolve.models import Flow
from ecosolve.notation import in_powers, listed, tex
from ecosolve.working import Step, Worked

Symbols = Sequence[sp.Symbol]


def interactions(flow: Flow) -> sp.ImmutableMatrix:
    """The matrix A for which each growth rate per head is a constant plus a row of Ax."""
    rates = [sp.expand(rule / x) for x, rule in zip(flow.variables, flow.rules, strict=True)]
    matrix = sp.ImmutableMatrix(rates).jacobian(flow.variables)
    if matrix.has(*flow.variables):
        raise SolverError("The growth rates per head are not linear in the populations.")
    return matrix


def rate_of_change(flow: Flow, weights: Sequence[sp.Expr], gaps: Symbols) -> Worked[sp.Expr]:
    """dV/dt, in the distances `gaps` from the steady state with every population present."""
    per_head = list(interactions(flow) * sp.Matrix(gaps))
    terms = [w * gap * rate for w, gap, rate in zip(weights, gaps, per_head, strict=True)]
    value = sp.expand(sp.Add(*terms))

    def explain() -> Iterator[Step]:
        name, gap = tex(flow.variables[0]), tex(gaps[0])
        yield (
            rf"By the chain rule, ${name} - {name}^* - {name}^* \ln({name}/{name}^*)$ changes at "
            rf"the rate $(1 - {name}^*/{name}) \, d{name}/dt$. That is ${gap}$ times the growth "
            "rate per head, and the same holds for each species."
        )
        rates = [
            rf"\frac{{1}}{{{tex(x)}}} \frac{{d{tex(x)}}}{{dt}} = {tex(rate)}"
            for x, rate in zip(flow.variables, per_head, strict=True)
        ]
        yield (
            "The growth rates per head are linear, and vanish at the steady state. So their "
            "constant terms drop out when they are written in the distances from it: "
            + "$$"
            + r", \quad ".join(rates)
            + ".$$"
        )
        yield (
            "Multiply each by its distance and its weight, and add: "
            rf"$$\frac{{dV}}{{dt}} = {in_powers(value, *gaps)}.$$"
        )

    return Worked(value, explain)


def balanced_weights(form: sp.Expr, gaps: Symbols, weights: Symbols) -> Worked[tuple[sp.Expr, ...]]:
    """The simplest weights that give two species' effects on each other the same size.

    For a predator and its prey the cross term then cancels. For competitors no other weights make
    it smaller beside the squares. Species are taken as a chain, each linked to the next.
    """
    polynomial = sp.Poly(form, *gaps)
    crosses = [polynomial.coeff_monomial(a * b) for a, b in pairwise(gaps)]
    found = [sp.S.One]
    for cross, (first, second) in zip(crosses, pairwise(weights), strict=True):
        ratio = sp.expand(cross).coeff(first) / sp.expand(cross).coeff(second)
        if not ratio.is_Rational or ratio == 0:
            raise SolverError("Two neighbours in the chain do not both affect each other.")
        found.append(found[-1] * abs(ratio))
    scale = sp.ilcm(*(weight.q for weight in found))
    value = tuple(weight * scale for weight in found)
    chosen = form.xreplace(dict(zip(weights, value, strict=True)))

    def explain() -> Iterator[Step]:
        zeros = listed([f"${tex(cross)} = 0$" for cross in crosses])
        yield (
            f"A cross term can have either sign, so choose the weights to remove "
            f"{'them' if crosses[1:] else 'it'}: {zeros}. The weights ${tex(value)}$ do this, and "
            rf"leave $$\frac{{dV}}{{dt}} = {in_powers(chosen, *gaps)},$$ which is negative except "
            "at the steady state. Any multiple of these weights will do, as will others near them."
        )

    return Worked(value, explain)


def form_matrix(form: sp.Expr, gaps: Symbols) -> sp.ImmutableMatrix:
    """The symmetric matrix S with form = XᵀSX."""
    matrix = sp.ImmutableMatrix(sp.hessian(form, gaps) / 2)
    if matrix.has(*gaps):
        raise SolverError("The rate of change is not a quadratic form.")
    return matrix


def negative_definite(matrix: sp.MatrixBase) -> Boolean:
    """When a symmetric matrix is negative definite, by its leading minors. Symbols are positive."""
    minors = [sp.factor((-matrix[:n, :n]).det()) for n in range(1, matrix.rows + 1)]
    return holds_when(sp.And(*(minor > 0 for minor in minors)), frozenset(matrix.free_symbols))


def definite_in_plane(form: sp.Expr, gaps: Symbols) -> Worked[Boolean]:
    """When a form in two distances is negative except at the origin."""
    matrix = form_matrix(form, gaps)
    value = negative_definite(matrix)

    def explain() -> Iterator[Step]:
        square, product = sp.factor(4 * matrix[0, 1] ** 2), 4 * matrix[0, 0] * matrix[1, 1]
        yield (
            rf"Here $$\frac{{dV}}{{dt}} = {in_powers(form, *gaps)}.$$ A form $AX^2 + BXY + CY^2$ "
            f"with $A < 0$ is negative except at the origin just when $B^2 < 4AC$. Now "
            f"$B^2 = {tex(square)}$ and $4AC = {tex(product)}$."
        )
        if matrix.free_symbols:
            gap = sp.factor(square - product)
            yield f"So we need ${tex(gap)} < 0$, that is ${tex(value)}$."
        else:
            yield "So $dV/dt$ is negative." if value else "So $dV/dt$ takes both signs."

    return Worked(value, explain)


def contour_figure(flow: Flow, state: Sequence[sp.Expr], weights: Sequence[sp.Expr]) -> Figure:
    """Level curves of V for two species, and an orbit that crosses them."""
    centre, factors = [float(x) for x in state], [float(weight) for weight in weights]

    def height(point: Sequence[float], level: float = 0) -> float:
        shares = [max(x / at, 1e-9) for x, at in zip(point, centre, strict=True)]
        rows = zip(factors, centre, shares, strict=True)
        return sum(weight * at * (u - 1 - math.log(u)) for weight, at, u in rows) - level

    top = min(height([2.6 * centre[0], centre[1]]), height([centre[0], 2.6 * centre[1]]))
    window = Window.around([[2.6 * x for x in centre]], 2, True, 0.1)
    contours = []
    for share in (0.08, 0.4, 1):
        xs, ys = zip(*zero_curve(partial(height, level=share * top), window), strict=True)
        contours.append(Curve(xs, ys, "dashed", "thin", "constant $V$"))
    slowest = min(abs(float(interactions(flow)[i, i])) * x for i, x in enumerate(centre))
    orbits = []
    for shares in ((1.9, 0.3), (0.3, 2.3)):
        start = [share * x for share, x in zip(shares, centre, strict=True)]
        xs, ys = zip(*trajectory(flow, start, 12 / slowest, 1e-8).points, strict=True)
        orbits.append(Curve(xs, ys, legend="solution", arrows=1))
    x, y = (
        Axis(f"${tex(v)}$", 0, high) for v, high in zip(flow.variables, window.highs, strict=True)
    )
    caption = "Solutions cross the level curves of $V$ inwards."
    return Figure(x, y, [*contours, *orbits, Marker(centre[0], centre[1])], caption)

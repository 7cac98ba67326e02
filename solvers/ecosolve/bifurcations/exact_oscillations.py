"""Where oscillations begin, found exactly: Hopf points and period-doublings."""

from collections.abc import Iterator, Set
from dataclasses import dataclass

import sympy as sp

from ecosolve.algebra import sign, tidy
from ecosolve.algebra.signs import value_at
from ecosolve.bifurcations.parameter_values import allowed_roots, only_value
from ecosolve.notation import tex, with_decimal
from ecosolve.working import Step, Worked


@dataclass(frozen=True)
class Hopf:
    """The parameter's value at a Hopf point, and the angular frequency of small cycles there."""

    value: sp.Expr
    frequency: sp.Expr

    @property
    def period(self) -> sp.Expr:
        return tidy(2 * sp.pi / self.frequency)


def hopf_point(
    trace: sp.Expr,
    determinant: sp.Expr,
    parameter: sp.Symbol,
    positive: Set[sp.Symbol] = frozenset(),
    *,
    frequency: bool = True,
) -> Worked[Hopf]:
    """The one value at which a steady state of a planar flow has trace 0 and determinant > 0.

    Unset `frequency` to leave the cycles' frequency out of the working.
    """
    sizes = {
        value: tidy(size, positive)
        for value in allowed_roots(trace, parameter, positive)
        if (size := value_at(determinant, {parameter: value}, positive)) is not None
    }
    value = only_value(
        [value for value, size in sizes.items() if sign(size, positive) not in (0, -1)],
        f"of {parameter} at which the trace is zero and the determinant positive",
    )
    hopf = Hopf(value, tidy(sp.sqrt(sizes[value]), positive))

    def explain() -> Iterator[Step]:
        yield (
            "At a Hopf bifurcation a pair of complex eigenvalues crosses the imaginary axis, so "
            "the trace of the Jacobian is zero while its determinant is positive. The trace is "
            f"zero when $${tex(trace)} = 0, \\quad\\text{{so}}\\quad "
            f"{tex(parameter)} = {with_decimal(value)}.$$"
        )
        verdict = "which is" if sign(sizes[value], positive) == 1 else "which must be"
        cycles = (
            ", and the eigenvalues are $\\pm i\\omega$ with $\\omega = \\sqrt{\\det J} = "
            f"{with_decimal(hopf.frequency)}$"
        )
        yield (
            f"There the determinant is ${with_decimal(sizes[value])}$, {verdict} positive"
            f"{cycles if frequency else ''}."
        )
        yield from _stable_side(trace, parameter, value, positive, "the trace is negative")

    return Worked(hopf, explain)


def doubling_point(
    multiplier: sp.Expr, parameter: sp.Symbol, positive: Set[sp.Symbol] = frozenset()
) -> Worked[sp.Expr]:
    """The one value at which the multiplier of a fixed point or a cycle is -1."""
    value = only_value(
        allowed_roots(multiplier + 1, parameter, positive),
        f"of {parameter} at which the multiplier is -1",
    )

    def explain() -> Iterator[Step]:
        yield (
            "The period doubles where the multiplier passes through $-1$, since a small "
            "disturbance then changes sign at each step without dying away: "
            f"$${tex(multiplier)} = -1, \\quad\\text{{so}}\\quad "
            f"{tex(parameter)} = {with_decimal(value)}.$$"
        )
        yield from _stable_side(
            -multiplier, parameter, value, positive, "the multiplier is above $-1$"
        )

    return Worked(value, explain)


def _stable_side(
    rising: sp.Expr, parameter: sp.Symbol, value: sp.Expr, positive: Set[sp.Symbol], reason: str
) -> Iterator[Step]:
    """`rising` increases towards instability."""
    slope = value_at(rising.diff(parameter), {parameter: value}, positive)
    if slope is not None and (direction := sign(slope, positive)):
        stable, unstable = ("below", "above") if direction > 0 else ("above", "below")
        yield (
            f"Just {stable} this value of ${tex(parameter)}$ {reason} and disturbances die away; "
            f"just {unstable} it they oscillate and grow."
        )

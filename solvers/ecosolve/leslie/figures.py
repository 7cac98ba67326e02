"""Figures of a structured population."""

from collections.abc import Sequence

import sympy as sp

from ecosolve.errors import SolverError
from ecosolve.figure import Axis, Bars, Curve, Dash, Figure, Item, Marker
from ecosolve.leslie.matrices import (
    LAMBDA,
    MatrixLike,
    Rate,
    float_rows,
    population,
    project,
    projection_matrix,
    require_numbers,
)
from ecosolve.notation import rounded

_DASHES: tuple[Dash, ...] = ("solid", "dashed", "dotted", "dash-dot")
_POINTS = 60


def distribution_figure(
    shares: Sequence[Rate],
    names: Sequence[str] = (),
    label: str = "Proportion",
    caption: str = "The stable distribution.",
) -> Figure:
    """A bar for each class. Classes are numbered unless they have `names`."""
    require_numbers(sp.Tuple(*shares), "a figure")
    heights = [float(share) for share in shares]
    places = range(1, len(heights) + 1)
    ticks = [(float(k), names[k - 1] if names else str(k)) for k in places]
    return Figure(
        Axis("Class", 0.4, len(heights) + 0.6, ticks if len(heights) <= 15 else None),
        Axis(label, 0, 1.1 * max(heights) or 1),
        [Bars(places, heights)],
        caption,
    )


def projection_figure(
    matrix: MatrixLike,
    start: Sequence[Rate] | None = None,
    steps: int | None = None,
    names: Sequence[str] = (),
    proportions: bool = False,
) -> Figure:
    """Numbers, or `proportions`, over time: by default from 100 members of class 1.

    With more than four classes it shows the first, the last and the total.
    """
    matrix = projection_matrix(matrix)
    size = matrix.rows
    first = population(matrix, [100] + [0] * (size - 1) if start is None else start)
    require_numbers(sp.Tuple(matrix, *first), "a figure")
    history = [[float(n) for n in first]]
    for _ in range(max(12, 3 * size) if steps is None else max(steps, 1)):
        now = history[-1]
        if sum(now) > 1e100:
            break
        history.append([sum(map(float.__mul__, row, now)) for row in float_rows(matrix)])
    if proportions:
        history = [[n / (sum(now) or 1) for n in now] for now in history]
    times = range(len(history))
    shown = range(size) if size <= len(_DASHES) else (0, size - 1)
    curves = [
        Curve(
            times, [now[k] for now in history], dash, legend=names[k] if names else f"class {k + 1}"
        )
        for k, dash in zip(shown, _DASHES, strict=False)
    ]
    if not proportions and size > 1:
        curves.append(Curve(times, [sum(now) for now in history], weight="bold", legend="total"))
    origin = ", starting from 100 members of class 1" if start is None else ""
    return Figure(
        Axis("Time $t$", 0, max(times[-1], 1)),
        Axis(
            "Proportion" if proportions else "Number", 0, 1.05 * max(max(c.y) for c in curves) or 1
        ),
        curves,
        f"The {'proportions in the classes' if proportions else 'population'} over time{origin}.",
    )


def recruits_figure(matrix: MatrixLike, steps: int = 12) -> Figure:
    """The size of class 1 at each step, with no scale, when at first all are in class 1."""
    matrix = projection_matrix(matrix)
    require_numbers(matrix, "a figure")
    history = [sp.Tuple(1, *[0] * (matrix.rows - 1))]
    for _ in range(steps):
        history.append(project(matrix, history[-1]).value)
    heights = [float(numbers[0]) for numbers in history]
    return Figure(
        Axis("Time $t$", -0.7, steps + 0.7, [(t, str(t)) for t in range(0, steps + 1, 2)]),
        Axis("Class 1", 0, 1.1 * max(heights), [(0, "0")]),
        [Bars(range(steps + 1), heights)],
        "The number in class 1, when at first there are no others.",
    )


def euler_lotka_figure(equation: sp.Eq, rate: Rate) -> Figure:
    """The left side of the equation falling through 1 at the growth rate."""
    require_numbers(sp.Tuple(equation.lhs, rate), "a figure")
    root = float(rate)
    terms = [_term(term) for term in sp.Add.make_args(equation.lhs)]

    def height(x: float) -> float:
        total = 0.0
        for weight, poles in terms:
            for pole in poles:
                weight = weight / (x - pole) if x > pole else float("inf")
            total += weight
        return total

    if not abs(height(root) - 1) < 0.01:
        raise SolverError("the growth rate is not a root of the Euler-Lotka equation")
    # Long lives make the curve steep, so the range is set by its heights, not by the rate.
    at_one = height(1.0)
    top = max(3.0, 1.15 * at_one) if at_one < 8 else 3.0
    low = high = root
    while height(low) < top:
        low *= 0.99
    while height(high) > min(0.3, max(0.9 * at_one, 0.05)):
        high *= 1.01
    xs = [low + (high - low) * (k / _POINTS) ** 1.5 for k in range(_POINTS + 1)]
    left = max(0.0, low - 0.1 * (high - low))
    items: list[Item] = [
        Curve([left, high], [1, 1], "dashed", "thin"),
        Curve(xs, [min(height(x), 2 * top) for x in xs], weight="bold"),
        Curve([root, root], [0, 1], "dotted", "thin"),
        Marker(root, 1, label=rf"$\lambda_0 = {rounded(root)}$"),
    ]
    caption = r"The sum falls steadily, so it equals 1 only once, at $\lambda_0$."
    if low < 1 < high and abs(root - 1) > 1e-9:
        items.append(Marker(1, at_one, "open", f"$R_0 = {rounded(at_one)}$"))
        caption += r" At $\lambda = 1$ it equals $R_0$."
    return Figure(Axis(r"$\lambda$", left, high), Axis("Euler-Lotka sum", 0, top), items, caption)


def _term(term: sp.Expr) -> tuple[float, list[float]]:
    """A term c / ((lambda - p)(lambda - q)...) as c and the list p, q..."""
    weight, discount = term.as_independent(LAMBDA, as_Add=False)
    poles = []
    for base, power in discount.as_powers_dict().items():
        pole = LAMBDA - base
        if not (pole.is_number and power.is_Integer and power < 0):
            raise SolverError("this is not an Euler-Lotka equation")
        poles += [float(pole)] * -int(power)
    return float(weight), poles

"""Where boundaries meet and where formulas level out, in several symbols at once.

Lines drawn at random miss the solutions of simultaneous equations, lone points and small islands.
These are only suggestions: what is true at a corner is always found by evaluating there.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import combinations, islice
from typing import TypeAlias

from ecomark.answers.comparing.arithmetic import Value
from ecomark.answers.comparing.evaluation import NO_VALUE, Evaluator, Point
from ecomark.answers.comparing.sampling import POINTS, is_positive, sample
from ecomark.answers.comparing.scanning import surface
from ecomark.answers.tree import (
    Node,
    Number,
    Symbol,
    apply,
    args_of,
    difference,
    names_in,
    op_of,
    ops_in,
    substituted,
    walk,
)
from ecomark.answers.verdict import Key

_Heights: TypeAlias = Callable[[list[Value]], list[Value]]

_MOST_SYSTEMS = 40
_MOST_SOLUTIONS = 6
_MOST_STEPS = 30
_ALGEBRAIC = {"add", "neg", "mul", "div", "pow", "sqrt", "pi", "e"}
_NUDGE = Number(Fraction(1, 1024), "")


def corners(
    formulas: Sequence[Node], systems: Sequence[Sequence[Node]], key: Key, bits: int, meeting: bool
) -> Iterator[Point]:
    """Solutions of `systems`, then where `formulas` level out, then where they meet."""
    names = sorted(names_in(*formulas))
    varying = [formula for formula in formulas if names_in(formula)]
    slopes = ([_slope(f, n) for n in sorted(names_in(f))] for f in varying if _may_turn(f))
    meetings = (group for n in range(2, len(names) + 1) for group in combinations(varying, n))
    most = _MOST_SYSTEMS if meeting else 0
    seen = set()
    for system in (*systems, *slopes, *islice(meetings, most)):
        for point in _solutions(system, names, key, bits) if len(system) > 1 else ():
            if (place := tuple(point.values())) not in seen:
                seen.add(place)
                yield point


def _may_turn(formula: Node) -> bool:
    """Whether it is algebraic, and has a power or a symbol that comes twice."""
    ops, symbols = ops_in(formula), sum(isinstance(node, Symbol) for node in walk(formula))
    powers = [args_of(node)[1] for node in walk(formula) if op_of(node) == "pow"]
    is_algebraic = ops <= _ALGEBRAIC and not names_in(*powers)
    return is_algebraic and (bool(powers) or symbols > len(names_in(formula)))


def _slope(formula: Node, name: str) -> Node:
    ahead, behind = apply("add", Symbol(name), _NUDGE), difference(Symbol(name), _NUDGE)
    return difference(substituted(formula, {name: ahead}), substituted(formula, {name: behind}))


def _solutions(system: Sequence[Node], names: list[str], key: Key, bits: int) -> Iterator[Point]:
    fine = Evaluator(2 * bits)
    size = sum(1 for formula in system for _ in walk(formula))
    try:
        surfaces = [surface(formula, names, fine) for formula in system]
    except NO_VALUE:
        return

    def heights(place: list[float]) -> list[float]:
        fine.effort.spend(1 + size // 40)
        return [height(place) for height in surfaces]

    found: list[list[float]] = []
    for index in range(0, POINTS, 2):
        start = [float(x) for x in sample(names, index + (index < 8 and index % 3), key).values()]
        place = _newton(heights, start, 1e-5, 1e-9)
        if place is None or any(_is_near(place, other) for other in found):
            continue
        found.append(place)
        with suppress(*NO_VALUE):
            yield _sharpened(system, names, place, fine)
        if len(found) == (_MOST_SOLUTIONS if len(system) >= len(names) else 2):
            return


def is_allowed(point: Point, key: Key) -> bool:
    return all(value > 0 for name, value in point.items() if is_positive(name, key))


def _is_near(a: list[float], b: list[float]) -> bool:
    return all(abs(x - y) <= 1e-5 * (1 + abs(x)) for x, y in zip(a, b, strict=True))


def _sharpened(system: Sequence[Node], names: list[str], at: list[float], fine: Evaluator) -> Point:
    """The solution as simple fractions if it is so, and otherwise to full precision."""

    def heights(place: list[Value]) -> list[Value]:
        point = dict(zip(names, place, strict=True))
        return [fine.value(formula, point) for formula in system]

    simple = [Fraction(x).limit_denominator(1000) for x in at]
    if any(heights(simple)):
        tiny = fine.mp.ldexp(1, -fine.bits // 3)
        start = [fine.inexact(x) for x in at]
        place = _newton(lambda p: [*map(fine.inexact, heights(p))], start, tiny, tiny**1.5)
        if place:
            return {n: fine.denoised(x, 0) for n, x in zip(names, place, strict=True)}
    return dict(zip(names, simple, strict=True))


def _newton(heights: _Heights, place: list[Value], nudge: Value, goal: Value) -> list[Value] | None:
    with suppress(ArithmeticError, ValueError, TypeError):
        for _ in range(_MOST_STEPS):
            here, columns = heights(place), []
            for n, x in enumerate(place):
                step = nudge * (1 + abs(x))
                there = heights([*place[:n], x + step, *place[n + 1 :]])
                columns.append([(b - a) / step for a, b in zip(here, there, strict=True)])
            moves = _solved([[*row] for row in zip(*columns, here, strict=True)], nudge / 100)
            place = [x - move for x, move in zip(place, moves, strict=True)]
            if all(abs(move) <= goal * (1 + abs(x)) for x, move in zip(place, moves, strict=True)):
                return place if all(abs(height) < 1e-4 for height in here) else None
            if not all(abs(x) < 1e15 for x in place):
                break
    return None


def _solved(rows: list[list[Value]], negligible: Value) -> list[Value]:
    """Gauss-Jordan elimination. Spare unknowns are left at zero, and spare rows are ignored."""
    count, pivots = len(rows[0]) - 1, {}
    for index in range(len(rows)):
        row = rows[index]
        column = max(range(count), key=lambda n: abs(row[n]))
        if abs(row[column]) > negligible:
            pivots[column] = index
            rows = [
                other if other is row else _less(other, row, other[column] / row[column])
                for other in rows
            ]
    return [rows[pivots[n]][-1] / rows[pivots[n]][n] if n in pivots else 0 for n in range(count)]


def _less(row: list[Value], other: list[Value], times: Value) -> list[Value]:
    return [a - times * b for a, b in zip(row, other, strict=True)]

"""Whether two equations, or two conditions, hold at the same points.

Random points would miss a narrow gap, and never land on an equation's solutions. So the statements
are followed along lines, cut wherever either could change, and tested at and between the cuts.
"""

import math
from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from itertools import islice, product
from typing import NamedTuple

from ecomark.answers.comparing.arithmetic import (
    USUAL_BITS,
    Imprecise,
    Undefined,
    as_fraction,
    is_exact,
)
from ecomark.answers.comparing.corners import corners, is_allowed
from ecomark.answers.comparing.evaluation import NO_VALUE, Evaluator, Point, settled
from ecomark.answers.comparing.lines import Line, critical_formulas
from ecomark.answers.comparing.polynomials import NotPolynomial, Polynomials
from ecomark.answers.comparing.sampling import is_positive, sample, share
from ecomark.answers.errors import TooLarge
from ecomark.answers.tree import (
    RELATIONS,
    Node,
    Symbol,
    apply,
    args_of,
    difference,
    names_in,
    op_of,
    ops_in,
    walk,
)
from ecomark.answers.verdict import Key

_SIGNS = {"<": (-1,), "<=": (-1, 0), ">": (1,), ">=": (0, 1)}
_MOST_CORNERS = 4
_MOST_MEETINGS = 16
_BESIDE = Fraction(1, 2**36)
_WAVES = {"sin", "cos", "tan", "sec", "csc", "cot"}
_NEAR = Fraction(1, 4096)


class Probe(NamedTuple):
    point: Point
    # Whether the reference and the answer hold there. None if that cannot be told.
    truths: tuple[bool, bool] | None
    is_cut: bool = False
    # Whether it lies between a cell where the reference holds and one where it does not.
    is_end: bool = False


def relations_in(*statements: Node) -> list[Node]:
    return [*dict.fromkeys(n for s in statements for n in walk(s) if op_of(n) in RELATIONS)]


def _gaps(*statements: Node) -> list[Node]:
    return [difference(*args_of(relation)) for relation in relations_in(*statements)]


def holds(statement: Node, point: Point, evaluator: Evaluator) -> bool:
    """A relation does not hold where one of its sides is undefined."""
    op, args = op_of(statement), args_of(statement)
    if op in ("and", "or", "not", "true", "false"):
        truths = (holds(part, point, evaluator) for part in args)
        return all(truths) if op in ("and", "true") else any(truths) != (op == "not")
    try:
        gap = evaluator.value(difference(*args), point)
        return evaluator.sign(gap) in _SIGNS[op] if op in _SIGNS else bool(gap) == (op == "!=")
    except Undefined:
        return False


def precision_for(statements: tuple[Node, ...], key: Key) -> int:
    """Enough for the statements' own numbers, judged at a typical point."""
    point, needs = sample(sorted(names_in(*statements)), 0, key), [USUAL_BITS]
    for relation in relations_in(*statements):
        with suppress(*NO_VALUE):
            needs.append(settled(difference(*args_of(relation)), point, True, 8 * USUAL_BITS)[1])
    return max(needs)


class Survey:
    """A walk through the space of two statements, testing both as it goes."""

    def __init__(self, reference: Node, answer: Node, key: Key, bits: int) -> None:
        self._statements = reference, answer
        self._key = key
        self._bits = bits
        self._names = sorted(names_in(reference, answer))
        self._formulas = critical_formulas(reference, answer)
        # Simultaneous equations hold only where the walk follows one of them exactly.
        self._follows_cuts = any({"and", "="} <= ops_in(s) for s in self._statements)

    def probes(self) -> Iterator[Probe]:
        count = len(self._names)
        if not count:
            yield self._probe({})
        compound = len(relations_in(*self._statements)) > 2
        point: Point = {}
        lines = 8 if ops_in(*self._statements) & _WAVES else 48 if compound else 16
        for step in range(count if count < 2 else max(3 * count, lines)):
            if step % (2 * count) == 0:
                point = sample(self._names, step // (2 * count), self._key)
            axis = self._names[(step + step // (2 * count)) % count]
            line = Line(self._formulas, axis, point, is_positive(axis, self._key), self._bits)
            is_whole, probes = axis in self._key.integers, []
            for probe in self._whole(line, axis) if is_whole else self._all(line, step):
                probes.append(probe)
                yield probe
            point = self._next_point(probes, step) or point

    def corner_probes(self) -> Iterator[Probe]:
        """Tests on lines through turning points, which find small islands and lone points."""
        curved = ops_in(*self._statements) & {"pow", "abs"}
        if len(self._names) < 2 or not curved or self._key.integers:
            return
        everywhere = apply("add", *_gaps(*self._statements))
        points = [sample(self._names, 0, self._key)]
        for step, axis in enumerate([*self._names, self._names[0]]):
            positive = is_positive(axis, self._key)
            lines = [Line(self._formulas, axis, p, positive, self._bits) for p in points]
            for line in lines if step else ():
                yield from (p for p in self._all(line, step) if self._counts(p, everywhere))
            corners = [line.at(cut) for line in lines for cut in line.cuts if is_exact(cut)]
            points = sorted(corners, key=lambda p: not p[axis])[:_MOST_CORNERS] or points

    def meeting_probes(self) -> Iterator[Probe]:
        """Tests at and beside the points where boundaries meet or a formula levels out."""
        if len(self._names) < 2 or self._key.integers:
            return
        everywhere = apply("add", *_gaps(*self._statements))
        edges: list[Node] = [Symbol(n) for n in self._names if is_positive(n, self._key)]
        formulas = [*dict.fromkeys(self._formulas + edges * (len(self._names) == 2))]
        if len(names_in(*formulas)) < len(self._names):
            return
        systems = [_gaps(n) for s in self._statements for n in walk(s) if op_of(n) == "and"]
        angular = bool(ops_in(*self._statements) & {"and", "or", "min", "max", "abs"})
        found = corners(formulas, systems, self._key, self._bits, meeting=angular)
        most = 2 if ops_in(*self._statements) & _WAVES else _MOST_MEETINGS
        for point in islice(found, most):
            yield from (p for p in self._around(point) if self._counts(p, everywhere))

    def _around(self, point: Point) -> Iterator[Probe]:
        *others, axis = self._names
        if self._key.kind == "equation":
            yield from [self._probe(point)] if is_allowed(point, self._key) else ()
            return
        numbers = Evaluator(2 * self._bits)
        sides = product((_BESIDE, -_BESIDE), repeat=len(others)) if len(others) < 3 else ()
        for shifts in ((0,) * len(others), *sides):
            pairs = zip(others, shifts, strict=True)
            moved = {name: numbers.sum((point[name], Fraction(by))) for name, by in pairs}
            if is_allowed(moved, self._key):
                positive = is_positive(axis, self._key)
                line = Line(self._formulas, axis, {**point, **moved}, positive, self._bits)
                yield from self._middles(line, 0) if any(shifts) else self._all(line, 0)

    def _middles(self, line: Line, step: int) -> list[Probe]:
        across = Fraction(1, 4) + share(step) / 2
        return [self._probe(line.at(line.inside(c, across))) for c in range(len(line.cuts) + 1)]

    def _counts(self, probe: Probe, everywhere: Node) -> bool:
        """`y/x = 2` is not faulted for having no value at the origin."""
        if probe.truths and probe.truths[0] != probe.truths[1]:
            try:
                Evaluator(self._bits).value(everywhere, probe.point)
            except NO_VALUE:
                return False
        return True

    def complex_probes(self) -> list[Probe]:
        """Tests at the complex solutions along one line, if the statements are polynomial."""
        axis, point = self._names[-1], sample(self._names, 0, self._key)
        algebra = Polynomials(Evaluator(2 * self._bits, complex_allowed=True), axis, point)
        gaps = _gaps(*self._statements)
        with suppress(NotPolynomial, *NO_VALUE):
            roots = [root for gap in gaps for root in algebra.complex_roots(algebra.numerator(gap))]
            return [self._probe({**point, axis: root}, True) for root in roots if root.imag]
        return []

    def _probe(self, point: Point, complex_allowed: bool = False) -> Probe:
        evaluator = Evaluator(self._bits, complex_allowed)
        try:
            reference, answer = (holds(s, point, evaluator) for s in self._statements)
        except (Imprecise, TooLarge):
            return Probe(point, None)
        return Probe(point, (reference, answer) if evaluator.is_resolved() else None)

    def _all(self, line: Line, step: int) -> Iterator[Probe]:
        """The middle of each cell, each cut, and both ends of each cell."""
        cells = range(len(line.cuts) + 1)
        offset = share(step) / 2
        middles = self._middles(line, step)
        yield from middles
        sides = [probe.truths and probe.truths[0] for probe in middles]
        for n, cut in enumerate(line.cuts):
            yield self._probe(line.at(cut))._replace(is_cut=True, is_end=sides[n] != sides[n + 1])
        near = (_NEAR * (1 + offset), 1 - _NEAR * (1 + offset))
        yield from (self._probe(line.at(line.inside(c, s))) for c in cells for s in near)

    def _whole(self, line: Line, axis: str) -> list[Probe]:
        floors = [0, *(math.floor(as_fraction(cut)) for cut in line.cuts)]
        values = sorted({floor + step for floor in floors for step in (-1, 0, 1, 2)})
        allowed = (value for value in values if value > 0 or not is_positive(axis, self._key))
        return [self._probe(line.at(Fraction(value))) for value in allowed]

    def _next_point(self, probes: list[Probe], step: int) -> Point | None:
        """Mostly somewhere that a statement holds, since regions differ at their corners."""
        usable = [p for p in probes if p.truths and (self._follows_cuts or not p.is_cut)]
        inside = [probe for probe in usable if probe.truths and any(probe.truths)]
        cuts = [probe for probe in usable if probe.is_cut]
        choices = (inside if step % 4 < 3 else []) or cuts or usable
        return choices[int(share(step, "next") * len(choices))].point if choices else None

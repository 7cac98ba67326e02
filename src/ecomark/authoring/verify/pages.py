"""Checking that a variant's sheet and solution read well."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations

import numpy as np

from ecomark.authoring.variant import Variant
from ecosolve.figure import Arrow, Bars, Curve, Dots, Figure, Gallery, Marker, Region
from ecosolve.working import Step, Table

# Gives a line for each formula that does not typeset.
Typesetter = Callable[[Sequence[Step]], list[str]]

_FORMULA = re.compile(r"(?<!\\)\$\$(.+?)\$\$|(?<!\\)\$(.+?)(?<!\\)\$", re.DOTALL)
_UGLY_MATHS = re.compile(
    r"[+-]\s*-|(?<![\d.,_^{a-zA-Z])(?<!\\ln )1\s*[A-Za-z](?![a-z])|\d\.\d{9}|\b(?:nan|zoo|None)\b"
)
_UGLY_PROSE = re.compile(r"\\[A-Za-z]+|(?<!\\)\$|\d\.\d{9}|\{\{|[_^]\{")
_CELLS = 40
_FEWEST_DIFFERENCES = 3


def page_faults(variant: Variant, typeset: Typesetter) -> Iterator[tuple[str, str]]:
    question, solution = variant.pose(by_hand=True), variant.solve(by_hand=True)
    steps: list[Step] = [*question.intro, *solution.closing]
    for posed, solved in zip(question.parts, solution.parts, strict=True):
        steps += [*posed.ask, posed.form, *solved.steps, solved.answer, *solved.rubric]
        steps.append(variant.hint(posed.name))
        if not solved.steps:
            yield f"part '{posed.name}': it has no working", ". Give it a `why`."
        for gallery in (step for step in posed.ask if isinstance(step, Gallery)):
            if any(_look_alike(*pair) for pair in combinations(gallery.figures, 2)):
                yield f"part '{posed.name}': two options coincide", ": their diagrams look alike"
    for fault in typeset([step for step in steps if step]):
        yield "a formula fails to typeset", f": {fault}"
    for text in _texts(steps):
        formulas = [found[1] or found[2] for found in _FORMULA.finditer(text)]
        ugly = [_UGLY_PROSE.search(_FORMULA.sub("", text)), *map(_UGLY_MATHS.search, formulas)]
        for found in filter(None, ugly):
            context = found.string[max(found.start() - 30, 0) : found.end() + 20]
            yield f"the wording shows '{found[0]}'", f" in '{context}'"


def _texts(steps: Sequence[Step]) -> Iterator[str]:
    for step in steps:
        if isinstance(step, str):
            yield step
        elif isinstance(step, Table):
            yield from (cell for row in (step.header, *step.rows) for cell in row)
        elif isinstance(step, Figure):
            yield step.caption


def _look_alike(first: Figure, second: Figure) -> bool:
    return len(_ink(first) ^ _ink(second)) < _FEWEST_DIFFERENCES


def _ink(figure: Figure) -> set[tuple[object, ...]]:
    """What is drawn in each cell of a coarse grid over the figure."""
    low, high = (figure.y.low, figure.y.high) if figure.y else (-1, 1)
    ink: set[tuple[object, ...]] = set()
    for item in figure.items:
        x, y, look = _outline(item)
        across = (x - figure.x.low) / (figure.x.high - figure.x.low) * _CELLS
        up = (y - low) / (high - low) * _CELLS
        inside = (across >= 0) & (across <= _CELLS) & (up >= 0) & (up <= _CELLS)
        cells = zip(across[inside].astype(int), up[inside].astype(int), strict=True)
        ink.update((column, row, look) for column, row in cells)
        if isinstance(item, Curve) and item.arrows and inside.any():
            # The same curve run backwards is another behaviour.
            ink.update((int(across[inside][0]), int(up[inside][0]), n) for n in range(item.arrows))
    return ink


def _outline(item: object) -> tuple[np.ndarray, np.ndarray, object]:
    if isinstance(item, Curve | Region):
        along, ends = np.linspace(0, len(item.x) - 1, 8 * len(item.x)), np.arange(len(item.x))
        x, y = (np.interp(along, ends, np.array(v, dtype=float)) for v in (item.x, item.y))
        return x, y, item.dash if isinstance(item, Curve) else "region"
    if isinstance(item, Dots):
        return np.array(item.x, dtype=float), np.array(item.y, dtype=float), "dots"
    if isinstance(item, Bars):
        return np.array(item.x, dtype=float), np.array(item.heights, dtype=float), "bars"
    if isinstance(item, Arrow | Marker):
        look = item.shape if isinstance(item, Marker) else (item.dx > 0, item.dy > 0)
        return np.array([item.x], dtype=float), np.array([item.y], dtype=float), look
    return np.array([]), np.array([]), None

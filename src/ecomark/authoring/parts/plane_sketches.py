"""Typical phase portraits, without scales, as the options of "which diagram" parts."""

from functools import cache
from typing import Any

import sympy as sp

from ecosolve import flows
from ecosolve.figure import Figure
from ecosolve.models import Flow, symbols

# The effect per head of each species on the other.
PAIRS = {"settles": 0.4, "runs away": 1.5, "competes": -0.5, "excludes": -2.0}
# The signs of the outward speed inside the cycle, and of the rate of turning.
CYCLES = {
    f"{pull} {turn}": (outwards, turning)
    for pull, outwards in (("attracting", 1), ("repelling", -1))
    for turn, turning in (("anticlockwise", 1), ("clockwise", -1))
}


@cache
def pair(option: str) -> Figure:
    """Two logistic species that help or harm each other, weakly or strongly."""
    u, v = symbols("u v")
    effect = PAIRS[option]
    flow = Flow.of({u: u * (1 - u + effect * v), v: v * (1 - v + effect * u)})
    return flows.phase_portrait(flow, bare=True)


@cache
def cycle(option: str) -> Figure:
    """A circular limit cycle about the origin."""
    x, y = symbols("x y")
    outwards, turning = CYCLES[option]
    growth = sp.Rational(outwards, 3) * (1 - x**2 - y**2)
    return flows.ring_portrait(
        Flow.of({x: growth * x - turning * y, y: turning * x + growth * y}), 1
    )


def cycle_name(outwards: Any, turning: Any) -> str:
    """The one of `CYCLES` for these rates of moving outwards and of turning, inside the cycle."""
    names = {signs: name for name, signs in CYCLES.items()}
    return names[sp.sign(outwards), sp.sign(turning)]

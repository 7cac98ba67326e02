"""What an exercise file imports. The names here are public; the modules behind them are not."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ecomark.authoring.equations import Flow, Map
    from ecomark.authoring.exercise import Exercise
    from ecomark.authoring.kinds import (
        Choice,
        Condition,
        Diagram,
        Direction,
        Equation,
        Expression,
        Matrix,
        Number,
        Point,
        Set,
    )
    from ecomark.authoring.ranges import fractions, hundredths, integers, multiples, pick, tenths

__all__ = [
    "Choice",
    "Condition",
    "Diagram",
    "Direction",
    "Equation",
    "Exercise",
    "Expression",
    "Flow",
    "Map",
    "Matrix",
    "Number",
    "Point",
    "Set",
    "fractions",
    "hundredths",
    "integers",
    "multiples",
    "pick",
    "tenths",
]


def __getattr__(name: str) -> Any:
    # Late, so that marking right answers need not import SymPy.
    if name in __all__:
        for home in ("kinds", "ranges", "equations", "exercise"):
            if value := getattr(import_module(f"{__name__}.{home}"), name, None):
                return value
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

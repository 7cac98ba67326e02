"""The mathematics of population models: a model in, a result and its working out.

Each name is imported when it is first used, so that a program pays only for the solvers it needs.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = [
    "Flow",
    "Map",
    "SolverError",
    "Worked",
    "bifurcations",
    "calculus",
    "flows",
    "harvest",
    "leslie",
    "maps",
    "solve_for",
    "symbol",
    "symbols",
]

_HOMES = {
    "Flow": "models",
    "Map": "models",
    "SolverError": "errors",
    "Worked": "working",
    "solve_for": "calculus",
    "symbol": "models",
    "symbols": "models",
}

if TYPE_CHECKING:
    from ecosolve import bifurcations, calculus, flows, harvest, leslie, maps
    from ecosolve.calculus import solve_for
    from ecosolve.errors import SolverError
    from ecosolve.models import Flow, Map, symbol, symbols
    from ecosolve.working import Worked
else:

    def __getattr__(name: str) -> object:
        if name in _HOMES:
            return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
        if name in __all__:
            return import_module(f"{__name__}.{name}")
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)

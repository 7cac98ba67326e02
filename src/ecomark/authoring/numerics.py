"""Plain numerical routes to an answer, for the `check` of a part.

They share no code with the solvers, so that agreement between the two means something. NumPy and
SciPy are imported late because exercise files import this module, and only `verify` runs it.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import pairwise, product
from typing import Any

import sympy as sp

from ecosolve.models import Map, Model

Function = Callable[[float], Any]
# Of the scale of the problem: smaller than this is zero.
_TINY = 1e-7


def rule(model: Model) -> Callable[..., Any]:
    """The right-hand side as a function of floats, giving an array for several variables."""
    import numpy as np

    compiled = _compiled(model.rules, model.variables, model.parameters)

    def evaluate(*state: Any) -> Any:
        with np.errstate(all="ignore"):
            values = compiled(*state)
        return values[0] + 0 * state[0] if len(values) == 1 else np.array(values, dtype=float)

    return lambda *state: evaluate(*(np.asarray(x, dtype=float) for x in state))


@lru_cache(maxsize=256)
def _compiled(rules: Any, variables: Any, parameters: Any) -> Callable[..., Any]:
    if parameters:
        raise ValueError(f"{', '.join(map(str, parameters))} must be given a value first")
    compiled: Callable[..., Any] = sp.lambdify(variables, list(rules), "numpy", dummify=True)
    return compiled


def at(model: Model, **values: Any) -> Model:
    """The model with numbers for the parameters named."""
    known = {parameter.name: parameter for parameter in model.parameters}
    return model.subs({known[name]: value for name, value in values.items()})


def slope(function: Function, x: Any) -> Any:
    """A derivative by finite differences."""
    x = float(x)
    step = 1e-4 * (abs(x) or 1e-2)
    near = function(x + step) - function(x - step)
    far = function(x + 2 * step) - function(x - 2 * step)
    return (8 * near - far) / (12 * step)


def jacobian(model: Model, point: Sequence[Any]) -> Any:
    import numpy as np

    f, state = rule(model), [float(x) for x in point]

    def column(i: int) -> Any:
        return slope(lambda x: f(*state[:i], x, *state[i + 1 :]), state[i])

    return np.column_stack([column(i) for i in range(len(state))])


def root(function: Function, low: Any, high: Any) -> float:
    """Where a function changes sign between two ends."""
    from scipy.optimize import brentq

    return float(brentq(lambda x: float(function(x)), float(low), float(high), xtol=1e-14))


def roots(function: Function, low: Any, high: Any) -> list[float]:
    """Every zero between two ends, including those where the graph only touches the axis."""
    import numpy as np

    low, high = float(low), float(high)
    # Dense near the lower end as well, where states of very different sizes crowd together.
    shares = np.unique([*np.linspace(0, 1, 701), *np.geomspace(1e-6, 1, 301)])
    xs = low + (high - low) * shares
    ys = np.array([float(function(x)) for x in xs])
    found = [x for x, y in zip(xs, ys, strict=True) if y == 0]
    found += [root(function, xs[i], xs[i + 1]) for i in np.flatnonzero(ys[:-1] * ys[1:] < 0)]
    for i in np.flatnonzero((abs(ys[1:-1]) < abs(ys[:-2])) & (abs(ys[1:-1]) <= abs(ys[2:]))):
        if ys[i] * ys[i + 2] > 0:
            x = argmax(lambda x: -abs(function(x)), xs[i], xs[i + 2])
            if abs(function(x)) < _TINY * max(abs(ys[i]), abs(ys[i + 2])):
                found.append(x)
    found.sort()
    return found[:1] + [b for a, b in pairwise(found) if b - a > 1e-5 * abs(b)]


def argmax(function: Function, low: Any, high: Any) -> float:
    """Where a function is greatest between two ends."""
    import numpy as np
    from scipy.optimize import minimize_scalar

    xs = np.linspace(float(low), float(high), 25)
    best = int(np.nanargmax([float(function(x)) for x in xs]))
    ends = xs[max(best - 1, 0)], xs[min(best + 1, 24)]
    options = {"xatol": 1e-10 * (ends[1] - ends[0])}
    return float(minimize_scalar(lambda x: -float(function(x)), bounds=ends, options=options).x)


def maximum(function: Function, low: Any, high: Any) -> float:
    return float(function(argmax(function, low, high)))


def threshold(holds: Callable[[float], Any], low: Any, high: Any) -> float:
    """Where a statement that is true at one end becomes false."""
    low, high = float(low), float(high)
    at_low = bool(holds(low))
    if at_low == bool(holds(high)):
        raise ValueError(f"the statement is {at_low} at both {low:g} and {high:g}")
    for _ in range(30):
        middle = (low + high) / 2
        low, high = (middle, high) if bool(holds(middle)) == at_low else (low, middle)
    return float(low + high) / 2


def integral(function: Function, low: Any, high: Any) -> float:
    from scipy.integrate import quad

    return float(quad(lambda x: float(function(x)), float(low), float(high), limit=400)[0])


def states(model: Model, top: Any = None) -> list[Any]:
    """Steady states or fixed points from zero to `top`: floats, or tuples for several variables."""
    top = top or _reach(model)
    f = rule(model)

    def change(*x: Any) -> Any:
        return f(*x) - (x if len(x) > 1 else x[0]) if isinstance(model, Map) else f(*x)

    if len(model.variables) > 1:
        return _states_of_system(change, len(model.variables), float(top))
    found = roots(change, 0, top)
    # Zero counts where the rule, such as N ln(K/N), only tends to it.
    undefined = change(0.0) != change(0.0)
    return [0.0, *found] if undefined and abs(change(1e-40)) < 1e-9 else found


def _reach(model: Model) -> float:
    """A size well beyond any that the model's numbers suggest."""
    numbers = [abs(float(n)) for n in sp.Tuple(*model.rules).atoms(sp.Number) if n]
    return 200 * max([10, *numbers, *(1 / n for n in numbers)])


def _states_of_system(change: Callable[..., Any], size: int, top: float) -> list[Any]:
    import numpy as np
    from scipy.optimize import root as newton

    found: list[Any] = []
    levels = [0, *np.geomspace(0.02, top, 14 if size == 2 else 6)]
    for start in product(levels, repeat=size):
        x = newton(lambda x: change(*x), start, tol=1e-13).x
        x[abs(x) < 1e-7] = 0
        settled = np.all(abs(change(*x)) < 1e-9 * (1 + abs(x).max()))
        new = not any(np.allclose(x, known, rtol=1e-4, atol=1e-6) for known in found)
        if settled and new and np.all((x >= 0) & (x <= top)):
            found.append(tuple(float(value) for value in x))
    return sorted(found)


def evolve(model: Model, start: Any, time: Any) -> Any:
    """The state after so much time, or so many steps of a map. A flow's rules may use `t`."""
    import numpy as np
    from scipy.integrate import solve_ivp

    state = np.atleast_1d(np.array(start, dtype=float))
    if isinstance(model, Map):
        f = rule(model)
        for _ in range(int(time)):
            state = np.atleast_1d(f(*state))
    else:
        clock = next((s for s in model.parameters if s.name == "t"), sp.Dummy())
        others = tuple(s for s in model.parameters if s != clock)
        rates = _compiled(model.rules, (clock, *model.variables), others)
        with np.errstate(all="ignore"):
            path = solve_ivp(
                lambda t, x: rates(t, *x), (0, float(time)), state, "LSODA", rtol=1e-10, atol=1e-12
            )
        state = path.y[:, -1]
    return float(state[0]) if len(state) == 1 else tuple(map(float, state))


def settle(model: Model, start: Any) -> Any:
    """Where the state ends up, if it comes to rest."""
    return evolve(model, start, 3000 if isinstance(model, Map) else 1e5)


def eigenvalues(matrix: Any) -> list[complex]:
    """The eigenvalues, largest in size first."""
    import numpy as np

    values = np.linalg.eigvals(np.array(matrix, dtype=float))
    return sorted(map(complex, values), key=lambda z: (-round(abs(z), 9), -z.real))


def classify(matrix: Any) -> str:
    """The type of a plane steady state, from its Jacobian's numerical eigenvalues."""
    import numpy as np

    entries = np.array(matrix, dtype=float)
    first, second = eigenvalues(entries)
    zero = 1e-4 * abs(first)
    if abs(second) < 1e-3 * zero:
        return "non-hyperbolic"
    stability = "stable" if first.real < 0 else "unstable"
    if abs(first - second) < zero:
        star = abs(entries[0, 1]) + abs(entries[1, 0]) < zero
        return f"{stability} {'star' if star else 'degenerate node'}"
    if first.imag:
        return "centre" if abs(first.real) < 1e-3 * zero else f"{stability} spiral"
    return "saddle" if first.real * second.real < 0 else f"{stability} node"


def stability(model: Model, state: Any) -> str:
    """Whether a state is "stable", "unstable" or "semi-stable", by probing around it."""
    if len(model.variables) > 1:
        values = eigenvalues(jacobian(model, state))
        growth = [abs(z) - 1 if isinstance(model, Map) else z.real for z in values]
        return "stable" if max(growth) < 0 else "unstable"
    f, x = rule(model), float(state)
    step = 1e-4 * (abs(x) or 1e-3)
    # A population cannot approach zero from below.
    nudges = [step, -step] if x else [step]
    if isinstance(model, Map):
        returns = [abs(f(f(x + nudge)) - x) < step for nudge in nudges]
    else:
        returns = [f(x + nudge) * nudge < 0 for nudge in nudges]
    return "stable" if all(returns) else "semi-stable" if any(returns) else "unstable"

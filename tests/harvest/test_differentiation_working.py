"""The working of a derivative shows the method."""

import pytest
import sympy as sp

from ecosolve import calculus
from ecosolve.models import symbol

x, u = symbol("x"), symbol("u")


@pytest.mark.parametrize(
    ("expr", "shown"),
    [
        (3 * x * (1 - x), ["Multiply out", "3 x - 3 x^{2}"]),
        (x * sp.exp(-2 * x), ["product rule", "$u = x$", "$v' = - 2 e^{- 2 x}$"]),
        (
            3 * x / (1 + x**2),
            ["quotient rule", r"3 \times \left(x^{2} + 1\right) - 3 x \times 2 x"],
        ),
        (sp.log(1 + x**2), ["chain rule", r"\frac{1}{x^{2} + 1} \times 2 x"]),
        (x / (1 + x) - x, ["term by term", "quotient rule", "$v = x + 1$"]),
        (u * x * sp.log(x), ["$g = u x$", r"$h = \ln x$"]),
    ],
)
def test_the_pieces_are_shown(expr, shown):
    found = calculus.derivative(expr, x)
    assert sp.simplify(found.value - expr.diff(x)) == 0
    assert [piece for piece in shown if piece not in " ".join(found.steps)] == []

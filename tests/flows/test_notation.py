import pytest
import sympy as sp

from ecosolve.algebra import sign
from ecosolve.models import symbols
from ecosolve.notation import decimal_style, in_powers, tex, with_decimal

E, N, x, y = symbols("E N x y")
R = sp.Rational


@pytest.mark.parametrize(
    ("value", "written"),
    [
        (21 - 4 * x - y, "21 - 4 x - y"),
        (-3 * N**2 + 400 * N - 6400, "- 3 N^{2} + 400 N - 6400"),
        (4 + 2 * x - x**2, "4 + 2 x - x^{2}"),
        (1 + sp.sqrt(x), r"1 + \sqrt{x}"),
        (R(4, 5) - N / 1500, r"0.8 - \frac{N}{1500}"),
        (R(9, 10) * x ** R(3, 2), "0.9 x^{3/2}"),
        (sp.Integer(3 * 10**12), r"3 \times 10^{12}"),
        (N / 10**12, r"\frac{N}{10^{12}}"),
    ],
)
def test_formulas_are_written_as_a_lecturer_would(value, written):
    with decimal_style():
        assert tex(value) == written


def test_a_decimal_is_called_approximate_only_when_it_is():
    assert with_decimal(R(1, 32)) == r"\frac{1}{32} = 0.03125"
    assert with_decimal(R(1, 3)) == r"\frac{1}{3} \approx 0.3333"


def test_a_polynomial_is_ordered_by_its_own_variable():
    assert in_powers(5 * E + N**2 - 5 * N + 1, N) == r"N^{2} - 5 N + \left(5 E + 1\right)"


def test_an_undecidable_sign_with_fourth_roots_is_given_up():
    crowding = 116 * sp.root(15, 4) * N ** R(3, 4) / 3 + 1
    slope = R(79, 50) / crowding - 45 * sp.root(15, 4) * N ** R(3, 4) / crowding**2 - 1
    assert sign(slope, {N}) is None

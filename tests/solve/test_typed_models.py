"""The many ways to type a model or save a matrix all give the same result."""

import math

import pytest


def states(data):
    return [value for state in data["steady_states"] for value in state["value"]]


@pytest.mark.parametrize(
    "line",
    [
        '"dN/dt = rN(1-N/K)" --set r=2 --set K=5',
        '"dN/dt = r*N - r*N**2/K" --set "r = 2, K = 10/2"',
        '"N\' = 2N(1 − N/5)"',
        '"N\'(t) = 2 N(t) (1 - N(t)/5)"',
        '"ẋ = x(5 - x)"',
        '"xdot = 5x - x²"',
        '"f(x) = x(5 - x)"',
        r"'\frac{dN}{dt} = \alpha N \left(1 - \frac{N}{5}\right)' --set α=3",
        '"dI/dt = beta I (S - I) - gamma I" --set β=1 --set S=7 --set γ=2',
        '"dE/dt = lambda*E - E^2" --set lambda=5',
        '"dp/dt = p(7 - p) - e p" --set e=2',
        '"dN/dt = N(1 - e^(N - e))" --set e=5',
        '"dN/dt = N(5e-3 - 1E-3N)"',
        '"dN/dt = N(1 - e N)" --set e=2e-1',
        '"dN1/dt = r1 N1 (1 - N1/K_1)" --set r_1=1 --set K1=5',
        '"dfish/dt = rmax*fish*(1 - fish/cap)" --set rmax=1 --set cap=5',
        '"dx/dt = growth_rate*x*(5 - x)"',
        '"dN/dt = N(K - N)" --set "K=5 ln(e)"',
    ],
)
def test_ways_to_type_a_flow(solved, line):
    assert states(solved(f"ode {line}")) == [0, 5]


@pytest.mark.parametrize(
    "equation",
    [
        "N -> r N exp(-N)",
        "N → rNe^-N",
        "N_{t+1} = r N_t e^{-N_t}",
        "N_{t+1} = rN_te^{-N_t}",
        "N(t+1) = r*N(t)*e**(-N(t))",
        "x[n+1] = r x[n] exp(-x[n])",
        "x_n+1 = r x_n exp(-x_n)",
        "p' = r p exp(-p)",
        "f(x) = r x exp(-x)",
    ],
)
def test_ways_to_type_a_map(solved, equation):
    assert states(solved(f'map "{equation}" --set r=3')) == pytest.approx([0, math.log(3)])


@pytest.mark.parametrize(
    ("equations", "parameters"),
    [
        ("dx/dt = ax - bxy; dy/dt = cxy - dy", "a b c d"),
        ("dx/dt = birth*x - x*y, dy/dt = eff*x*y - death*y", "birth death eff"),
        ("dS/dt = μ - βSI - μS; dI/dt = betaSI - (γ + mu)I", "beta gamma mu"),
        ("dN/dt = rmax*N*(1 - N/Kcap)", "Kcap rmax"),
    ],
)
def test_words_are_names_and_other_letters_are_products(solved, equations, parameters):
    assert solved(f'ode "{equations}"')["parameters"] == parameters.split()


@pytest.mark.parametrize(
    "matrix",
    [
        '"0 2; 0.3 0.7"',
        '"[0, 2; 3/10, 70%]"',
        '"((0, 2), (.3, 7e-1))"',
        '"[[0, f], [s, 1 - s]]" --set f=2 --set s=0.3',
        r"'\begin{pmatrix} 0 & 2 \\ 0.3 & 0.7 \end{pmatrix}'",
    ],
)
def test_ways_to_type_a_matrix(solved, matrix):
    assert solved(f"leslie {matrix}")["stable_distribution"] == [0.625, 0.375]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("0,2\n0.3,0.7\n", "utf-8"),
        ("0,2\r\n0.3,0.7", "utf-8-sig"),
        ("0\t2\n0.3\t0.7\n", "utf-16"),
        ("0 2\n0.3 0.7\n", "utf-8"),
        ("âge;jeune;adulte\njeune;0;2\nadulte;0,3;0,7\n", "cp1252"),
        ("Turtles\n\n,young,old\nyoung,,2\nold,30%,70%\n\nA note\n", "utf-8"),
        ("stage,old,young\nyoung,2,0\nold,0.7,0.3\n", "utf-8"),
        ("old,young,stage\n2,0,young\n0.7,0.3,old\n", "utf-8"),
        ("age,1,2\n1,0,2\n2,0.3,0.7\n", "utf-8"),
    ],
)
def test_ways_to_save_a_matrix(solved, tmp_path, text, encoding):
    path = tmp_path / "rates.csv"
    path.write_bytes(text.encode(encoding))
    assert solved(f"leslie '{path}'")["stable_distribution"] == [0.625, 0.375]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "rates.csv"),
        ("a,b\nc,d\n", "no numbers"),
        ("0,2,1\n0.3,0.7,0\n", "2 rows and 3 columns"),
        ("0,2\n0.3,n/a\n", "row 2, column 2"),
        ("0,2\n0.3\n", "stops short"),
        ("0;1,250\n1;0\n", "decimals or thousands"),
    ],
)
def test_a_doubtful_file_is_refused(solve, tmp_path, text, message):
    path = tmp_path / "rates.csv"
    path.write_text(text)
    result = solve(f"leslie '{path}'")
    assert result.exit_code == 1
    assert message in result.stderr

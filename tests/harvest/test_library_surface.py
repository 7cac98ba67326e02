"""What `import ecosolve` offers."""

import subprocess
import sys

import pytest
import sympy as sp

import ecosolve
from ecosolve import Flow, SolverError, symbols


def test_every_public_name_exists_and_no_other():
    assert all(getattr(ecosolve, name) for name in ecosolve.__all__)
    assert not hasattr(ecosolve, "nonsense")


def test_importing_loads_no_mathematics():
    program = "import sys, ecosolve; print(sorted({'sympy', 'numpy'} & set(sys.modules)))"
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "[]"


def test_a_model_takes_any_symbols_and_makes_decimals_exact():
    plain, size = sp.Symbol("N"), sp.Symbol("K", positive=True)
    model = Flow.of({plain: 0.1 * plain * (1 - plain / size)}).subs({size: 2.5})
    (N,) = symbols("N")
    assert model.variables == (N,)
    assert sp.expand(model.rules[0]) == N / 10 - N**2 / 25


@pytest.mark.parametrize("rules", [{}, {"N": 1}, {sp.Symbol("N"): "N + 1"}])
def test_text_is_not_a_model(rules):
    with pytest.raises(SolverError):
        Flow.of(rules)

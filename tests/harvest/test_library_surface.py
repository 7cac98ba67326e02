"""What `import ecosolve` offers."""

import re
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest
import sympy as sp

import ecosolve
from ecosolve import Flow, SolverError, symbols

MANUAL = (Path(__file__).parents[2] / "docs" / "solvers.md").read_text("utf-8")
# Names may be added here, and never taken away.
PUBLIC = {
    "ecosolve": {"Flow", "Map", "SolverError", "Worked", "solve_for", "symbol", "symbols"},
    "ecosolve.flows": {"analyse", "steady_states", "jacobian", "classify"},
    "ecosolve.maps": {"analyse", "fixed_points", "multiplier"},
    "ecosolve.bifurcations": {"bifurcations"},
    "ecosolve.leslie": {"analyse", "growth_rate", "stable_distribution"},
    "ecosolve.harvest": {"analyse", "maximum_yield"},
    "ecosolve.calculus": {"solution", "solve_for"},
}
PACKAGES = {package.removeprefix("ecosolve.") for package in PUBLIC} - {"ecosolve"}


def test_the_manual_lists_exactly_the_public_names():
    rows = re.findall(r"^\| `(ecosolve[\w.]*)` \|(.*)", MANUAL, re.MULTILINE)
    assert {package: set(re.findall(r"\w+", names)) for package, names in rows} == PUBLIC


def test_the_manuals_examples_use_only_public_names():
    used = re.findall(rf"\b({'|'.join(PACKAGES)})\.(\w+)\(", MANUAL)
    assert used
    assert [name for package, name in used if name not in PUBLIC[f"ecosolve.{package}"]] == []


@pytest.mark.parametrize("package", PUBLIC)
def test_every_public_name_exists(package):
    assert all(callable(getattr(import_module(package), name)) for name in PUBLIC[package])


def test_the_top_level_offers_nothing_else():
    assert set(ecosolve.__all__) == PUBLIC["ecosolve"] | PACKAGES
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

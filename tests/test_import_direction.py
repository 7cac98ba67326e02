import ast
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
# A package may import only those on later lines.
LAYERS = [
    {"ecomark.__main__"},
    {"ecomark.cli"},
    {"ecomark.workflow"},
    {"ecomark.course", "ecomark.render"},
    {"ecomark.authoring"},
    {"ecomark.answers", "ecomark.bank", "ecomark.parallel"},
    {"ecomark.errors", "ecomark.resources", "ecomark.terminal"},
    {"ecosolve"},
]
DEPTH = {package: depth for depth, layer in enumerate(LAYERS) for package in layer}
EVALUATORS = {"eval", "exec", "sympify", "parse_expr", "parse_latex", "literal_eval"}
MODULES = {
    ".".join(path.relative_to(ROOT / folder).with_suffix("").parts): ast.parse(path.read_bytes())
    for folder in ("src", "solvers")
    for path in (ROOT / folder).rglob("*.py")
    if path != ROOT / "src/ecomark/__init__.py"
}


def package_of(module):
    return ".".join(module.split(".")[: 2 if module.startswith("ecomark") else 1])


def imported(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, "relative imports would escape this check"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def upward_imports(module, tree):
    own = package_of(module)
    ours = {package_of(name) for name in imported(tree) if name.startswith(("ecomark", "ecosolve"))}
    return sorted(other for other in ours - {own} if DEPTH[other] <= DEPTH[own])


def test_imports_point_one_way():
    found = {module: upward_imports(module, tree) for module, tree in MODULES.items()}
    assert {module: names for module, names in found.items() if names} == {}


@pytest.mark.parametrize(
    ("module", "line"),
    [
        ("ecosolve.flows.line", "from ecomark.errors import EcomarkError"),
        ("ecomark.course.marks", "def late():\n    from ecomark import render"),
        ("ecomark.answers.judge", "import ecomark.authoring.kinds"),
    ],
)
def test_an_import_the_wrong_way_is_noticed(module, line):
    assert upward_imports(module, ast.parse(line))


def test_only_the_exercise_loader_evaluates_text():
    evaluating = {
        module
        for module, tree in MODULES.items()
        for node in ast.walk(tree)
        if isinstance(node, ast.Call)
        and getattr(node.func, "id", getattr(node.func, "attr", "")) in EVALUATORS
    }
    assert evaluating == {"ecomark.authoring.loader"}


@pytest.mark.parametrize("arguments", [["--help"], ["list"], ["check", "x^2", "x x"]])
def test_quick_commands_import_nothing_heavy(arguments):
    command = [sys.executable, "-X", "importtime", "-m", "ecomark", *arguments]
    log = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    loaded = {line.rpartition("|")[2].strip() for line in log.splitlines()}
    assert "click" in loaded and not loaded & {"sympy", "numpy", "scipy", "weasyprint"}

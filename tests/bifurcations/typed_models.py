"""Models written as one line of Python: "x, y' = ..." for a flow and "x, y -> ..." for a map."""

import re

import sympy as sp

from ecosolve.bifurcations import bifurcations
from ecosolve.models import Flow, Map, symbol, symbols


def formula(text):
    names = {name: symbol(name) for name in re.findall(r"[A-Za-z]\w*\b(?!\()", text)}
    return sp.sympify(text.replace("^", "**"), names | {"pi": sp.pi}, rational=True)


def model(text):
    kind, arrow = (Map, "->") if "->" in text else (Flow, "' =")
    variables, rules = text.split(arrow)
    return kind(symbols(variables), tuple(map(formula, rules.split(";"))))


def worked(text, low, high, all_states=False):
    """The analysis along the model's only parameter."""
    typed = model(text)
    return bifurcations(typed, typed.parameters[0], low, high, all_states)

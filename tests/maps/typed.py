"""Maps written as a lecturer would type them."""

from ecomark.workflow.solve.inputs import read_equations


def read_map(*equations):
    return read_equations(equations, {}, discrete=True)

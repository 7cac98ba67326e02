"""Between the answer grammar and SymPy, which the rest of `ecomark.answers` never imports.

SymPy's objects are built from trees, so no typed text ever reaches SymPy's own parser.
"""

from ecomark.answers.errors import ReadError
from ecomark.answers.symbolic.building import value_of
from ecomark.answers.symbolic.formula import Formula, read_formula
from ecomark.answers.symbolic.writing import member_order, write

__all__ = ["Formula", "ReadError", "member_order", "read_formula", "value_of", "write"]

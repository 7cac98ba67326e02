"""Roots, signs and conditions: the algebra that every solver shares."""

from ecosolve.algebra.conditions import holds_when
from ecosolve.algebra.factors import tidy
from ecosolve.algebra.numerics import numeric
from ecosolve.algebra.roots import Roots, real_roots
from ecosolve.algebra.signs import sign

__all__ = ["Roots", "holds_when", "numeric", "real_roots", "sign", "tidy"]

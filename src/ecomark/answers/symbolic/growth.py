"""Formulas whose exact value would be too large to work out.

Python cannot be interrupted in the middle of one huge multiplication, so no time limit would help.
"""

import sympy as sp

_MOST_BITS = 100_000
_LARGEST_IN_EXPONENT = 1000


def power_explodes(base: sp.Expr, exponent: sp.Expr) -> bool:
    if base is sp.E:
        # SymPy turns exp(n ln 2) into 2^n.
        terms = [term.as_coeff_Mul() for term in sp.Add.make_args(exponent)]
        return any(power_explodes(log.args[0], n) for n, log in terms if isinstance(log, sp.log))
    if not exponent.is_Rational:
        return False
    bits = max((max(abs(n.p), n.q).bit_length() - 1 for n in base.atoms(sp.Rational)), default=0)
    return bool(max(bits, 1) * abs(exponent) > _MOST_BITS and base not in (0, 1, -1))


def factorial_explodes(*arguments: sp.Expr) -> bool:
    return any(value.is_Rational and abs(value) > _LARGEST_IN_EXPONENT for value in arguments)


def may_explode(value: sp.Basic) -> bool:
    """Whether putting ordinary numbers for the symbols could give such a value, as in 2^(N^9)."""
    exponentials = [item.exp for item in value.atoms(sp.exp)]
    exponents = [
        *(item.exp for item in value.atoms(sp.Pow)),
        *(exponent for exponent in exponentials if exponent.has(sp.log)),
        *(n for item in value.atoms(sp.factorial, sp.binomial, sp.gamma) for n in item.args),
    ]
    towering = any(inner.exp.has(sp.exp) for outer in exponentials for inner in outer.atoms(sp.exp))
    return towering or any(map(_grows_fast, exponents))


def _grows_fast(exponent: sp.Expr) -> bool:
    powers = [item for item in exponent.atoms(sp.Pow) if item.free_symbols]
    return any(not (item.exp.is_Rational and abs(item.exp) <= 1) for item in powers) or any(
        abs(number) > _LARGEST_IN_EXPONENT for number in exponent.atoms(sp.Rational)
    )

"""Antiderivatives by the methods of a first course, which are far quicker than general ones."""

from functools import lru_cache

import sympy as sp
from sympy.simplify.fu import TR8

from ecosolve.calculus.forms import (
    by_general_method,
    coefficients,
    multiplied_out,
    one_exponential,
    sign_of,
)

_WAVES = (sp.sin, sp.cos)


@lru_cache(maxsize=1024)
def antiderivative(expr: sp.Expr, x: sp.Symbol) -> tuple[sp.Expr, str]:
    """An antiderivative, and the name of the method where one is worth mentioning."""
    constant, shape = one_exponential(expr).as_independent(x, as_Add=False)
    for method, name in _METHODS:
        found = method(shape, x)
        if found is not None:
            return multiplied_out(constant * found), name
    if (split := _split(shape, x)) is not None:
        parts = [antiderivative(term, x) for term in split[0]]
        name = split[1] or next((name for _, name in parts if name), "")
        return multiplied_out(constant * sp.Add(*(found for found, _ in parts))), name
    return constant * by_general_method("the integral", sp.integrate, shape, x), ""


def real_near(found: sp.Expr, x: sp.Symbol, point: sp.Expr) -> sp.Expr:
    """The antiderivative with ln(u) changed to ln(-u) wherever u is negative at the point."""
    logs = (log for log in found.atoms(sp.log) if log.has(x))
    negative = (log for log in logs if sign_of(log.args[0].xreplace({x: point})) == -1)
    return found.xreplace({log: sp.log(-log.args[0]) for log in negative})


def _split(shape: sp.Expr, x: sp.Symbol) -> tuple[list[sp.Expr], str] | None:
    """The integrand as a sum of simpler terms, and the name of the rewriting."""
    rewritings = [(shape, "")]
    if shape.has(*_WAVES):
        rewritings.append((TR8(shape), "with the double-angle and product formulas"))
    elif shape.is_rational_function(x) and not shape.is_polynomial(x):
        rewritings.insert(0, (sp.apart(shape, x), "by partial fractions"))
    for rewritten, name in rewritings:
        terms = coefficients(rewritten, x)
        if len(terms) > 1:
            return [constant * term for term, constant in terms.items()], name
    return None


def _slope(expr: sp.Expr, x: sp.Symbol) -> sp.Expr | None:
    """The slope of an expression that is linear in x."""
    slope = expr.diff(x)
    return None if slope.has(x) or slope == 0 else slope


def _power_rule(base: sp.Expr, power: sp.Expr) -> sp.Expr:
    return sp.log(base) if power == -1 else base ** (power + 1) / (power + 1)


def _standard(shape: sp.Expr, x: sp.Symbol) -> sp.Expr | None:
    """A power, exponential, logarithm, sine or cosine of a linear function."""
    if shape == 1:
        return x
    if shape.is_Add:
        return None
    if isinstance(shape, sp.exp | sp.log | sp.sin | sp.cos):
        inner = shape.args[0]
        known = {
            sp.exp: shape,
            sp.log: inner * shape - inner,
            sp.sin: -sp.cos(inner),
            sp.cos: sp.sin(inner),
        }
        slope = _slope(inner, x)
        return None if slope is None else known[shape.func] / slope
    base, power = shape.as_base_exp()
    slope = _slope(base, x)
    return None if slope is None or power.has(x) else _power_rule(base, power) / slope


def _by_substitution(shape: sp.Expr, x: sp.Symbol) -> sp.Expr | None:
    """A constant times u' exp(u) or u' u^n."""
    for factor in shape.args if shape.is_Mul else ():
        if isinstance(factor, sp.exp):
            inner, found = factor.exp, factor
        elif factor.is_Pow and not factor.exp.has(x):
            inner, found = factor.base, _power_rule(factor.base, factor.exp)
        else:
            continue
        rest, slope = shape / factor, multiplied_out(inner.diff(x))
        if slope.has(x) and not (ratio := sp.cancel(rest / slope)).has(x):
            return ratio * found
    return _after_fading_factor(shape, x)


def _after_fading_factor(shape: sp.Expr, x: sp.Symbol) -> sp.Expr | None:
    """The same for u' exp(u) when u' held an exponential, which has been joined to exp(u)."""
    for factor in sp.Mul.make_args(shape):
        if isinstance(factor, sp.exp) and factor.exp.has(sp.exp):
            terms = sp.Add.make_args(multiplied_out(factor.exp))
            linear = sp.Add(*(term for term in terms if _slope(term, x) is not None))
            inner = sp.Add(*terms) - linear
            ratio = sp.cancel(shape / factor * sp.exp(linear) / multiplied_out(inner.diff(x)))
            if not ratio.has(x):
                return ratio * sp.exp(inner)
    return None


def _damped_wave(shape: sp.Expr, x: sp.Symbol) -> sp.Expr | None:
    if not shape.is_Mul or len(shape.args) != 2:
        return None
    growth, wave = sorted(shape.args, key=lambda factor: isinstance(factor, _WAVES))
    if not isinstance(growth, sp.exp) or not isinstance(wave, _WAVES):
        return None
    rate, frequency = _slope(growth.exp, x), _slope(wave.args[0], x)
    if rate is None or frequency is None:
        return None
    return growth * (rate * wave - wave.diff(x)) / (rate**2 + frequency**2)


def _whole_power(shape: sp.Expr, x: sp.Symbol) -> tuple[int, sp.Expr]:
    """The shape as x^n times the rest, for a whole n of at least 0."""
    power = shape.as_powers_dict().get(x, sp.S.Zero)
    degree = int(power) if sp.S(power).is_Integer and power > 0 else 0
    return degree, shape / x**degree


def _by_parts(shape: sp.Expr, x: sp.Symbol) -> sp.Expr | None:
    """A whole power of x times an exponential, a wave or both."""
    degree, rest = _whole_power(shape, x)
    if not degree or not rest.has(sp.exp, *_WAVES) or rest.has(sp.log):
        return None
    once = _standard(rest, x)
    once = _damped_wave(rest, x) if once is None else once
    if once is None:
        return None
    return x**degree * once - degree * antiderivative(x ** (degree - 1) * once, x)[0]


def _gaussian(shape: sp.Expr, x: sp.Symbol) -> sp.Expr | None:
    """A whole power of x times exp(-a x^2 + b x + c)."""
    degree, bell = _whole_power(shape, x)
    if not isinstance(bell, sp.exp) or not bell.exp.is_polynomial(x):
        return None
    terms = sp.Poly(bell.exp, x).all_coeffs()
    if len(terms) != 3 or sign_of(terms[0]) != -1:
        return None
    a, b, c = -terms[0], terms[1], terms[2]
    height = sp.sqrt(sp.pi) / (2 * sp.sqrt(a)) * sp.exp(c + b**2 / (4 * a))
    found = [sp.S.Zero, height * sp.erf(sp.sqrt(a) * (x - b / (2 * a)))]
    for n in range(degree):
        found.append((b * found[-1] + n * found[-2] - x**n * bell) / (2 * a))
    return found[-1]


_METHODS = (
    (_standard, ""),
    (_damped_wave, "by parts twice"),
    (_by_parts, "by parts"),
    (_by_substitution, "by substitution"),
    (_gaussian, "with the Gaussian integral"),
)

"""Populations whose growth rate or carrying capacity is periodic."""

from collections.abc import Iterator

import sympy as sp

from ecosolve import calculus
from ecosolve.calculus.forms import coefficients, sign_of
from ecosolve.errors import SolverError
from ecosolve.notation import bracketed, listed, tex, with_decimal
from ecosolve.working import Step, Worked


def mean_rate(rate: sp.Expr, t: sp.Symbol, period: sp.Expr) -> Worked[sp.Expr]:
    """The average of the rate over one period."""
    total = calculus.integral(rate, t, 0, period)
    value = sp.expand(total.value / period)
    words = f"Dividing by the period, ${tex(period)}$, gives the mean rate ${tex(value)}$."
    return Worked(value, lambda: [*total.steps, words])


def after_periods(
    size: sp.Expr, t: sp.Symbol, period: sp.Expr, count: sp.Expr, extra: sp.Expr
) -> Worked[sp.Expr]:
    """N(count * period + extra) for a whole count, from a formula with waves of that period."""
    time = count * period + extra
    turns = {x: x.args[0].diff(t) * period / (2 * sp.pi) for x in size.atoms(sp.sin, sp.cos)}
    repeating = {wave: wave.xreplace({t: extra}) for wave in turns if turns[wave].is_Integer}
    value = size.xreplace(repeating).xreplace({t: time})
    value = value.replace(sp.exp, lambda power: sp.exp(sp.expand(power)))

    def explain() -> Iterator[Step]:
        waves = [f"${tex(wave)} = {tex(repeating[wave])}$" for wave in sorted(repeating, key=str)]
        if waves:
            yield f"The censuses are whole periods apart, so at every one {listed(waves)}."
        yield rf"Putting $t = {tex(time)}$ gives $$N\left({tex(time)}\right) = {tex(value)}.$$"

    return Worked(value, explain)


def turning_time(
    rate: sp.Expr, t: sp.Symbol, period: sp.Expr, peak: bool = True
) -> Worked[sp.Expr]:
    """The first time after 0 that a wave about zero turns negative, or positive for a trough."""
    middle, cosine, sine, angle = _wave(rate, t)
    if middle != 0:
        raise SolverError("The rate must be a wave whose mean is zero.")
    # The wave is a multiple of cos(angle - crest), which falls through 0 a quarter turn later.
    turn = sp.atan2(sine, cosine) / (2 * sp.pi) + sp.Rational(1 if peak else 3, 4)
    value = period * (turn - sp.ceiling(turn) + 1)
    change = "positive to negative" if peak else "negative to positive"
    words = (
        f"The rate first changes from {change} when ${tex(angle)} = "
        f"{tex(angle.xreplace({t: value}))}$, at ${tex(t)} = {tex(value)}$."
    )
    return Worked(value, lambda: [words])


def logistic_from_gain(gain: sp.Expr, capacity: sp.Expr, start: sp.Expr) -> Worked[sp.Expr]:
    """N(t) for N' = rho(t) N (1 - N/K), where `gain` is the integral of rho from 0 to t."""
    if start in (0, capacity):
        return Worked(start, lambda: [f"$N = {tex(start)}$ is a steady state."])
    odds = start / (capacity - start)
    value = capacity / (1 + sp.exp(-gain) / odds)

    def explain() -> Iterator[Step]:
        room = f"{tex(capacity)} - N"
        yield (
            "Separate the variables and use partial fractions: "
            rf"$$\int \left(\frac{{1}}{{N}} + \frac{{1}}{{{room}}}\right) dN = "
            rf"\int \rho(t) \, dt.$$ At the start $N/({room}) = {tex(odds)}$, so "
            rf"$$\frac{{N}}{{{room}}} = {tex(odds * sp.exp(gain))}.$$ Solving for $N$ gives "
            f"$$N(t) = {tex(value)}.$$"
        )

    return Worked(value, explain)


def logistic_from_exposure(
    exposure: sp.Expr, rate: sp.Expr, t: sp.Symbol, start: sp.Expr
) -> Worked[sp.Expr]:
    """N(t) for N' = rho N (1 - N/K(t)), where `exposure` is G, the integral of rho e^(rho t)/K."""
    growth = sp.exp(rate * t)
    terms = coefficients((1 / start + exposure) / growth, t)
    scale = sp.ilcm(1, 1, *(size.q for size in terms.values() if size.is_Rational))
    value = scale / sp.Add(*(scale * size * shape for shape, size in terms.items()))

    def explain() -> Iterator[Step]:
        first = tex(start)
        yield (
            f"Multiplied by the integrating factor ${tex(growth)}$, the equation for $u = 1/N$ "
            rf"says that $\left(u \, {tex(growth)}\right)' = G'$. So $u \, {tex(growth)} = "
            rf"1/{first} + G(t)$, and $$N(t) = \frac{{{tex(start * growth)}}}{{1 + {first} \, "
            f"G(t)}} = {tex(value)}.$$"
        )

    return Worked(value, explain)


def cycle_start(exposure: sp.Expr, rate: sp.Expr, t: sp.Symbol, period: sp.Expr) -> Worked[sp.Expr]:
    """The N(0) to which that population returns after one period."""
    growth, total = sp.exp(rate * period), exposure.xreplace({t: period})
    if total == 0:
        raise SolverError("G is zero after one period, so no positive population repeats.")
    value = sp.cancel((growth - 1) / total)

    def explain() -> Iterator[Step]:
        gained = f"{tex(growth)} - 1"
        end = rf"G\left({tex(period)}\right)"
        yield (
            f"The solution repeats if it is back at $N_0$ after one period, ${tex(period)}$: "
            rf"$$\frac{{N_0 \, {tex(growth)}}}{{1 + N_0 \, {end}}} = N_0.$$ Here "
            rf"${end} = {tex(1 / value)} \left({gained}\right)$, so $$N_0 = \frac{{{gained}}}"
            f"{{{end}}} = {with_decimal(value)}.$$"
        )

    return Worked(value, explain)


def lasting_part(expr: sp.Expr, t: sp.Symbol) -> sp.Expr:
    """A sum without the terms that die away exponentially."""

    def fades(shape: sp.Expr) -> bool:
        factors = sp.Mul.make_args(shape)
        return any(isinstance(f, sp.exp) and sign_of(f.exp.diff(t)) == -1 for f in factors)

    terms = coefficients(expr, t).items()
    return sp.Add(*(size * shape for shape, size in terms if not fades(shape)))


def wave_range(expr: sp.Expr, t: sp.Symbol) -> Worked[tuple[sp.Expr, sp.Expr]]:
    """The least and greatest values of m + a cos(w t) + b sin(w t)."""
    middle, cosine, sine, _ = _wave(expr, t)
    height = sp.sqrt(cosine**2 + sine**2)

    def explain() -> Iterator[Step]:
        squares = " + ".join(rf"\left({tex(abs(size))}\right)^2" for size in (cosine, sine))
        yield (
            f"The cosine and sine add up to one wave, of amplitude $$\\sqrt{{{squares}}} = "
            rf"{tex(height)},$$ so the extremes are ${tex(middle)} \pm {bracketed(height)}$."
        )

    return Worked((middle - height, middle + height), explain)


def _wave(expr: sp.Expr, t: sp.Symbol) -> tuple[sp.Expr, sp.Expr, sp.Expr, sp.Expr]:
    """m, a, b and w t, for m + a cos(w t) + b sin(w t)."""
    terms = coefficients(expr, t)
    middle = terms.pop(sp.S.One, sp.S.Zero)
    angles = {shape.args[0] for shape in terms if isinstance(shape, sp.sin | sp.cos)}
    if len(angles) == 1 and not ((angle := angles.pop()) / t).has(t):
        cosine, sine = (terms.pop(wave(angle), sp.S.Zero) for wave in (sp.cos, sp.sin))
        if not terms:
            return middle, cosine, sine, angle
    raise SolverError(f"The formula is not of the form m + a cos(w {t}) + b sin(w {t}).")

"""The ages at which a population breeds decide whether its proportions settle or cycle."""

from sympy import Rational as R

from ecomark.authoring import Choice, Diagram, Exercise, Expression, Number, fractions, pick
from ecomark.authoring.parts import leslie as parts
from ecosolve import leslie

# The breeding ages, and each one's share of the births in steady growth.
SCHEDULES = {
    "1 and 2": [(1 - c, c) for c in (R(1, 2), R(1, 3), R(2, 3), R(3, 4))],
    "2 and 3": [(0, 1 - c, c) for c in (R(1, 2), R(2, 9), R(3, 16), R(3, 4))],
    "2": [(0, 1)],
    "2 and 4": [(0, 1 - c, 0, c) for c in (R(1, 4), R(1, 9), R(4, 9), R(1, 2))],
    "3": [(0, 0, 1)],
    "4": [(0, 0, 0, 1)],
}


def fecundities(shares, rate, survivals):
    reached = leslie.survivorship(survivals).value
    return [share * rate ** (k + 1) / reached[k] for k, share in enumerate(shares)]


def pattern(rate, period):
    return f"{'rises' if rate > 1 else 'falls'} with period {period}"


def sketch(option):
    """A population of that kind, changing slowly enough for every year to be seen."""
    period, rate = int(option[-1]), R(9, 8) if "rises" in option else R(7, 8)
    shares = (R(2, 3), R(1, 3)) if period == 1 else [0] * (period - 1) + [1]
    survivals = [R(1, 2)] * (len(shares) - 1)
    matrix = leslie.leslie_matrix(fecundities(shares, rate, survivals), survivals)
    return leslie.recruits_figure(matrix.value)


exercise = Exercise(
    title="Breeding ages and population waves",
    difficulty=2,
    cases=tuple(SCHEDULES),
    draw={
        "shares": lambda case: pick(*SCHEDULES[case]),
        "rate": pick(R(1, 2), R(2, 3), R(3, 2), 2),
        **{f"p{age}": fractions(0, 1, (2, 3, 4, 5)) for age in (1, 2, 3)},
        "survivals": lambda shares, p1, p2, p3: (p1, p2, p3)[: len(shares) - 1],
        "births": fecundities,
        "decoy": pick(0, 1, 2),
    },
    require={
        "the fecundities are simple": lambda births: all(f.q < 7 and f.p < 61 for f in births)
    },
    model=lambda births, survivals: leslie.leslie_matrix(births, survivals),
    intro="""The females of a wood-boring beetle are counted each year in age classes, and obey
        $n_{t+1} = Ln_t$ with $$L = {{ model }}.$$""",
    closing="""{% if period == 1 %}The descendants of one year's beetles come to breed in every
        year, so waves die away and the age distribution settles.{% else %}The population is really
        {{ period }} broods that never interbreed, so a good year echoes for ever, every
        {{ period }} years.{% endif %}""",
)
exercise.let(largest=lambda eigenvalues: max(map(abs, eigenvalues)))
exercise.add(parts.characteristic, marks=1)
exercise.add(
    parts.eigenvalues,
    ask=r"Find all the eigenvalues, real or complex. One is $\frac12$, $\frac23$, $\frac32$ or $2$.",
    slips={},
)


@exercise.part(
    Choice("yes", "no"),
    marks=1,
    ask="Is one eigenvalue strictly dominant, that is, greater in modulus than every other?",
    why="""The greatest modulus is {{ largest }}, and {{ "only one eigenvalue has" if dominant ==
        "yes" else "several eigenvalues share" }} it.""",
    hint="Compare moduli: a negative or complex eigenvalue can be as large as a positive one.",
    check=lambda model: "yes" if parts.observed_period(model) == 1 else "no",
)
def dominant(eigenvalues, largest):
    return "no" if len([z for z in eigenvalues if abs(z) > 0.99 * largest]) > 1 else "yes"


@exercise.part(
    Number(),
    marks=1,
    ask="""A wood is colonised by beetles of class 1 only. With what period, in years, do the
        proportions in the classes repeat in the long run? Answer 1 if they settle down.""",
    hint="After how many years can a beetle have descendants in class 1?",
    slips={
        "Only the ages at which they breed count, not the number of classes.": (
            lambda model, period: period == model.rows and sum(map(bool, model.row(0))) > 1
        )
    },
    check=lambda model: parts.observed_period(model),
)
def period(model):
    return leslie.structure(model).map(lambda found: found.period)


def options(model, decoy):
    own = leslie.structure(model).value.period
    return [pattern(rate, k) for k in (own, (own + decoy) % 4 + 1) for rate in (0, 2)]


@exercise.part(
    Diagram(options, sketch),
    marks=1,
    ask="Which sketch, not to scale, shows how the number in class 1 behaves in that wood?",
    why=r"""As $\lambda_0 = {{ largest }}$, numbers {{ "rise" if largest > 1 else "fall" }} in the
        long run. {% if period == 1 %}There are young beetles every year.{% else %}Class 1 is empty
        except every {{ period }} years.{% endif %}""",
    hint="The dominant eigenvalue gives the trend, and the period gives the gaps.",
    check=lambda model: pattern(parts.spectral_radius(model), parts.observed_period(model)),
)
def picture(largest, period):
    return pattern(largest, period)


exercise.let(once=lambda survivals, f: leslie.leslie_matrix([0] * len(survivals) + [f], survivals))


@exercise.part(
    Expression("f", label=r"\lambda_0"),
    marks=2,
    ask=r"""A related beetle has the same survivals, but the top row of its matrix is zero except
        for the last entry, $f$. Find its positive eigenvalue $\lambda_0$.""",
    why=r"""In {{ once.rows }} years each beetle of class 1 is replaced by
        ${{ survivals | map("string") | join(" \\times ") }} \times f$ others, so
        $\lambda^{ {{ once.rows }} } = {{ general ** once.rows }}$. Its {{ once.rows }} roots all have the
        same modulus, and one is positive.""",
    hint="Follow one beetle of class 1 until she breeds.",
    check=lambda once: parts.spectral_radius(once),
)
def general(once):
    return leslie.growth_rate(once).value

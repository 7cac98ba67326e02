"""The ages at which a population breeds decide whether its proportions settle or cycle."""

from sympy import Pow
from sympy import Rational as R

from ecomark.authoring import Exercise, Expression, Number, fractions, pick
from ecomark.authoring.parts import leslie as parts
from ecomark.authoring.parts import leslie_cycles as cycles
from ecosolve import leslie

# The breeding ages, and each one's share of the births in steady growth.
SCHEDULES = {
    "1 and 2": [(1 - c, c) for c in (R(1, 2), R(1, 3), R(2, 3), R(3, 4))],
    "2 and 3": [(0, 1 - c, c) for c in (R(1, 2), R(2, 9), R(3, 16), R(3, 4))],
    "1 and 3": [(1 - c, 0, c) for c in (R(1, 2), R(2, 3), R(4, 5))],
    "2": [(0, 1)],
    "2 and 4": [(0, 1 - c, 0, c) for c in (R(1, 4), R(1, 9), R(4, 9), R(1, 2))],
    "3": [(0, 0, 1)],
    "4": [(0, 0, 0, 1)],
}


exercise = Exercise(
    title="Breeding ages and population waves",
    difficulty=2,
    cases=tuple(SCHEDULES),
    draw={
        "shares": lambda case: pick(*SCHEDULES[case]),
        "rate": pick(R(1, 2), R(2, 3), R(3, 2), 2),
        **{f"p{age}": fractions(0, 1, (2, 3, 4, 5)) for age in (1, 2, 3)},
        "survivals": lambda shares, p1, p2, p3: (p1, p2, p3)[: len(shares) - 1],
        "births": cycles.fecundities,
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
    ask="Find all the eigenvalues, real or complex. One of them is $1/2$, $2/3$, $3/2$ or $2$.",
    slips={},
)
exercise.add(cycles.dominant)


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
def period(model, eigenvalues, largest):
    return leslie.structure(model).map(lambda _: cycles.count_leading(eigenvalues, largest))


exercise.add(cycles.picture)
exercise.let(once=lambda survivals, f: leslie.leslie_matrix([0] * len(survivals) + [f], survivals))


@exercise.part(
    Expression("f", label=r"\lambda_0"),
    marks=2,
    ask=r"""A related beetle has the same survivals, but the top row of its matrix is zero except
        for the last entry, $f$. Find its positive eigenvalue $\lambda_0$.""",
    why=r"""In {{ once.rows }} years each beetle of class 1 is replaced by
        ${{ survivals | map("string") | join(" \\times ") }} \times f$ others, so
        $\lambda^{ {{ once.rows }} } = {{ general.base }}$. Just one root is positive.""",
    hint="Follow one beetle of class 1 until she breeds.",
    check=lambda once: parts.spectral_radius(once),
)
def general(once):
    power = leslie.growth_rate(once).value ** once.rows
    return Pow(power, R(1, once.rows), evaluate=False)

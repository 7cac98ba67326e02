"""Eggs, larvae and adults: a matrix by stage, in which a class can keep its members."""

from ecomark.authoring import Condition, Equation, Exercise, Matrix, Number, numerics, pick, tenths
from ecomark.authoring.parts import leslie as parts
from ecosolve import calculus, leslie

exercise = Exercise(
    title="Eggs, larvae and adults",
    difficulty=2,
    cases=("growing", "declining"),
    draw={
        "rate": lambda case: pick(1.1, 1.2, 1.5) if case == "growing" else pick(0.6, 0.8, 0.9),
        "pEL": pick(0.1, 0.2, 0.3, 0.4, 0.5, 0.6),
        "pLL": tenths(2, 7),
        "pLA": lambda pLL: tenths(1, min(4, 9 - 10 * pLL)),
        "pAA": tenths(2, 8),
        "f": lambda rate, pEL, pLL, pLA, pAA: rate * (rate - pLL) * (rate - pAA) / (pEL * pLA),
    },
    require={
        "the fecundity is simple": lambda f: 2 <= f <= 60 and (2 * f).is_Integer,
        "the rates differ": lambda rate, pEL, pLL, pLA, pAA: (
            len({pEL, pLL, pLA, pAA}) == 4 and rate > max(pLL, pAA)
        ),
        "the ratio is simple": lambda stable_ratio: all(x.q <= 4 for x in stable_ratio),
    },
    model=lambda f, pEL, pLL, pLA, pAA: leslie.projection_matrix(
        [[0, 0, f], [pEL, pLL, 0], [0, pLA, pAA]]
    ),
    sample={"f": lambda f, pEL, pLA: (0.01, 1 / (pEL * pLA))},
    intro="""Female weevils in a grain store are counted each week as eggs, larvae and adults. In
        a week, an egg becomes a larva with probability {{ pEL }}, and otherwise dies. A larva
        remains a larva with probability {{ pLL }}, becomes an adult with probability {{ pLA }},
        and otherwise dies. An adult survives with probability {{ pAA }}. For each adult at one
        count there are $f$ new eggs at the next.""",
    closing="""With $f = {{ f }}$ the infestation is {{ case }}. A stage can last many weeks, so
        the chances of staying in one matter as well as those of moving on.""",
)


@exercise.part(
    Matrix("f", label="L"),
    marks=2,
    ask="Find the matrix $L$ for which $n_{t+1} = Ln_t$, for the column (eggs, larvae, adults).",
    why="""Column $k$ says what one member of stage $k$ leaves a week later. Staying in a stage goes
        on the diagonal, moving on goes just below it, and the new eggs go in the top row.""",
    hint="The entry in row $i$ and column $j$ takes stage $j$ to stage $i$.",
    slips={"This is the transpose: each column is a stage of origin.": lambda model: model.T},
    check="The matrix only restates the story; the later parts check what follows from it.",
)
def matrix(model):
    return model


@exercise.part(
    Equation("f lambda"),
    marks=2,
    ask=r"Find the characteristic equation, in $\lambda$ and $f$.",
    hint=r"Expand $\det(\lambda I - L)$ along the top row.",
    check=lambda model: numerics.eigenvalues(model),
)
def characteristic(matrix, f):
    return leslie.characteristic_polynomial(matrix).map(lambda found: leslie.separated(found, f))


@exercise.part(
    Number(label=r"\lambda_0"),
    marks=2,
    ask=r"With $f = {{ f }}$, find the long-run weekly growth factor. It is a multiple of $0.1$.",
    why=r"""The equation is now $${{ characteristic }}.$$ Beyond
        $\lambda = {{ max(pLL, pAA) }}$ the left side rises steadily from zero, so just one root
        lies there, and it is the greatest. Trying multiples of $0.1$ finds it:
        ${{ rate }} \times {{ rate - pLL }} \times {{ rate - pAA }} = {{ f * pEL * pLA }}$.""",
    hint=r"Leave the cubic as a product, and try $\lambda = 1$ to see which way to go.",
    check=lambda model: parts.spectral_radius(model),
)
def growth_rate(characteristic):
    return leslie.greatest_root(characteristic).value


exercise.add(
    parts.stable_ratio,
    marks=2,
    using={"model": "matrix"},
    ask="With this $f$, find the long-run numbers per adult, as (eggs, larvae, 1).",
)


@exercise.part(
    Condition("f"),
    marks=2,
    ask="A treatment changes $f$ and nothing else. For which $f$ do the weevils die out?",
    why=r"""They die out when $\lambda_0 < 1$. As $\lambda_0$ rises with $f$, this is when $f$ is
        below the value that makes $\lambda = 1$ a root: $${{ filled("(1 - pLL) (1 - pAA)") }} =
        {{ f * pEL * pLA }}.$$""",
    hint=r"Find the $f$ for which $\lambda = 1$ solves the characteristic equation.",
    check=lambda model: parts.spectral_radius(model) < 1,
)
def dies_out(characteristic, lambda_, f):
    at_one = (characteristic.lhs - characteristic.rhs).subs(lambda_, 1)
    return f < calculus.solve_for(at_one, f).value

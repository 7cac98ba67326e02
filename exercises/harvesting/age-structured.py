"""Holding a growing Leslie population steady, by taking from every class or from one."""

from sympy import Eq, diag

from ecomark.authoring import Exercise, Expression, Number, Point, multiples, numerics, pick, tenths
from ecomark.authoring.parts import leslie as parts
from ecosolve import calculus, harvest, leslie


def harvested(model, target, h):
    return diag(*(1 - h if k == target else 1 for k in (1, 2, 3))) * model


def steady_share(model, target):
    return numerics.root(lambda h: parts.spectral_radius(harvested(model, target, h)) - 1, 0, 1)


def settled(model, target, young):
    shares = parts.perron_vector(harvested(model, target, steady_share(model, target)))
    return young * shares / shares[0]


def simple_share(target, f1, f2, f3, p1, p2):
    births = (f1, f2 * p1, f3 * p1 * p2)
    return ((sum(births) - 1) / sum(births[target - 1 :])).q <= 25


exercise = Exercise(
    title="Harvesting an age-structured population",
    difficulty=2,
    cases=("youngest", "middle", "oldest"),
    draw={
        "target": lambda case: ("youngest", "middle", "oldest").index(case) + 1,
        "rate": pick(1.2, 1.2, 1.4, 1.5, 1.6, 2),
        "p1": pick(0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.75, 0.8),
        "p2": pick(0.25, 0.4, 0.5, 0.6, 0.75, 0.8),
        "f1": pick(0, 0.2, 0.4, 0.5, 0.6, 0.8),
        "f2": lambda target, f1, p1: tenths(4, min(50, 9.9 * (1 - f1) / p1) if target == 3 else 50),
        "f3": lambda rate, p1, p2, f1, f2: (rate**3 - f1 * rate**2 - f2 * p1 * rate) / (p1 * p2),
        "young": multiples(600, 1, 5),
    },
    require={
        "the last fecundity is simple": lambda f3: 0 < f3 <= 25 and (10 * f3).is_Integer,
        "the fraction is simple": simple_share,
        "the numbers are whole": lambda stock, catch: all(n.is_Integer for n in (*stock, catch)),
        "the two fractions differ": lambda share, uniform: share != uniform,
    },
    model=lambda f1, f2, f3, p1, p2: leslie.leslie_matrix((f1, f2, f3), (p1, p2)),
    sample={"h": (0.05, 0.9)},
    intro="""Female trout in a lake are counted in three age classes. Each year the numbers $n$
        first become $Ln$, where $$L = {{ model }},$$ and then the harvest is taken.""",
    closing="""The fishery can take {{ uniform }} of all the trout, or {{ share }} of the {{ case }}
        class. Either way it removes just the surplus: any more, and the stock dies out.""",
)


@exercise.part(
    Number(label=r"\lambda_0"),
    marks=2,
    ask=r"Find the growth factor with no harvest. It is a multiple of $0.1$, and at most 2.",
    hint="Find the characteristic polynomial and try values above 1.",
    check=lambda model: parts.spectral_radius(model),
)
def growth_rate(model):
    return leslie.characteristic_polynomial(model).then(leslie.greatest_root)


@exercise.part(
    Number(),
    marks=1,
    ask="The same fraction of every class is taken. Which fraction holds the population steady?",
    hint="The harvest multiplies the whole matrix, and so its eigenvalues, by one number.",
    slips={
        "The fraction is of the stock after it has grown, not before.": lambda rate: rate - 1,
        "This is the fraction left.": lambda rate, uniform: rate != 2 and uniform == 1 / rate,
    },
    check=lambda model: numerics.root(lambda h: parts.spectral_radius((1 - h) * model) - 1, 0, 1),
)
def uniform(growth_rate):
    return harvest.uniform_fraction(growth_rate)


exercise.let(fished=harvested)


@exercise.part(
    Expression("h", label="R_0"),
    marks=2,
    ask="""Instead, a fraction $h$ of class {{ target }} is taken, and no others. Find the net
        reproductive rate $R_0$ of the harvested population.""",
    why="The harvest multiplies row {{ target }} of the matrix by $1 - h$: $$M = {{ fished }}.$$",
    hint="Multiply one row of the matrix by $1 - h$, then weight each fecundity by survival.",
    check=lambda fished: parts.cohort_offspring(fished),
)
def offspring(fished):
    reached = leslie.survivorship(fished.diagonal(-1))
    return reached.then(lambda chances: leslie.lifetime_offspring(fished.row(0), chances))


@exercise.part(
    Number(label="h"),
    marks=1,
    ask="Which $h$ holds the population steady?",
    why="Each female must just replace herself, so $R_0 = 1$.",
    hint="Set $R_0$ equal to 1.",
    check=steady_share,
)
def share(offspring, h):
    return calculus.solve_for(Eq(offspring, 1), h, 0, 1)


@exercise.part(
    Point(label="n"),
    marks=1,
    ask="""With that $h$, the population settles with {{ young }} in class 1 just after each
        harvest. Find the numbers in all three classes at that time.""",
    why=r"""In a steady population each class is what is left of the one before it. With
        $h = {{ share }}$, the lower rows of $M$ give
        $n_2 = {{ stock[1] / young }} \times {{ young }}$ and
        $n_3 = {{ stock[2] / stock[1] }} \times {{ stock[1] }}$.""",
    hint=r"With $\lambda = 1$, each class is the one before times its survival, harvest included.",
    check=settled,
)
def stock(fished, h, share, young):
    return [young * x for x in leslie.survivorship(fished.subs(h, share).diagonal(-1)).value]


@exercise.part(
    Number(unit="females"),
    marks=2,
    ask="How many females are then taken each year?",
    why="""{{ working }} The harvest brings class {{ target }} back to {{ stock[target - 1] }}, so
        it takes {{ catch }}.""",
    hint="Find the numbers just before the harvest.",
    slips={
        "The fraction applies to the class before the harvest.": lambda share, stock, target: (
            share * stock[target - 1]
        )
    },
    check=lambda model, target, young: sum(model @ (n := settled(model, target, young)) - n),
)
def catch(model, stock, target):
    return leslie.project(model, stock).map(lambda grown: grown[target - 1] - stock[target - 1])

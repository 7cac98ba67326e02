"""Holding a growing Leslie population steady, by taking from every class or from one."""

from ecomark.authoring import Exercise, Number, Point, multiples, pick, tenths
from ecomark.authoring.parts import class_harvest as classes
from ecomark.authoring.parts import leslie as parts
from ecosolve import leslie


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
exercise.add(
    parts.growth_factor,
    name="growth_rate",
    ask="Find the growth factor with no harvest. It is a multiple of $0.1$, and at most 2.",
)
exercise.add(classes.uniform)
exercise.let(fished=classes.harvested)
exercise.add(classes.offspring)
exercise.add(classes.share)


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
    check=classes.settled,
)
def stock(fished, h, share, young):
    return [young * x for x in leslie.survivorship(fished.subs(h, share).diagonal(-1)).value]


@exercise.part(
    Number(unit="females"),
    marks=2,
    ask="How many females are then taken each year?",
    why="""{{ working }} The harvest takes {{ share }} of class {{ target }}. That is {{ catch }},
        and brings the class back to {{ stock[target - 1] }}.""",
    hint="Find the numbers just before the harvest.",
    slips={
        "The fraction applies to the class before the harvest.": lambda share, stock, target: (
            share * stock[target - 1]
        )
    },
    check=lambda model, target, young: sum(
        model @ (n := classes.settled(model, target, young)) - n
    ),
)
def catch(model, stock, share, target):
    return leslie.project(model, stock).map(lambda grown: share * grown[target - 1])

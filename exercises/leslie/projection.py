"""From a life table in words to a Leslie matrix, under either census, and two steps with it."""

from sympy import Eq

from ecomark.authoring import Exercise, Expression, Matrix, Number, multiples, numerics, pick
from ecomark.authoring.parts import life_tables as tables
from ecosolve import calculus, leslie

exercise = Exercise(
    title="From a life table to a Leslie matrix",
    difficulty=1,
    cases=("before", "after"),
    draw={
        "p0": pick(0.2, 0.3, 0.4, 0.5),
        "p1": pick(0.6, 0.7, 0.8),
        "p2": pick(0.4, 0.5, 0.6),
        "b1": pick(1, 2),
        "b2": pick(2, 3, 4),
        "b3": pick(1, 2, 3),
        "n1": multiples(100, 5, 12),
        **{name: multiples(100, 1, 4) for name in ("n2", "n3")},
    },
    require={
        "the survivals differ": lambda p0, p1, p2: len({p0, p1, p2}) == 3,
        "the break-even survival is simple and new": lambda break_even, p0: (
            break_even != p0 and break_even.q <= 20
        ),
    },
    model=lambda case, b, p: leslie.life_table_matrix(b, p, case),
    sample={"p0": (0.1, 0.9)},
    intro=r"""A female wagtail survives from hatching to age 1 with probability
        $p_0 = {{ p0 }}$, from age 1 to 2 with probability {{ p1 }}, and from 2 to 3 with
        probability {{ p2 }}. At ages 1, 2 and 3 she hatches on average {{ b | listed }} daughters,
        and straight after her third brood she dies. The females are counted each year just
        **{{ case }}** breeding, so the three classes are those aged
        {{ "1, 2 and 3" if case == "before" else "0 (just hatched), 1 and 2" }}. This year they
        number $n_0 = {{ start }}$, youngest first.""",
    closing="""The totals run {{ start | sum }}, {{ first | sum }}, {{ second | sum }}. Changes over
        a year or two depend on the mix of ages at the start, and are no guide to the long run.""",
)
exercise.let(b=lambda b1, b2, b3: (b1, b2, b3), p=lambda p0, p1, p2: (p0, p1, p2))
exercise.let(start=lambda n1, n2, n3: (n1, n2, n3))


@exercise.part(
    Matrix(label="L"),
    marks=3,
    ask="Find the Leslie matrix $L$ for which $n_{t+1} = Ln_t$, where $n_t$ is a column.",
    hint="Follow one female of each class from one census to the next. Who must survive the year?",
    slips={
        "The top row must allow for a year's survival.": lambda model, b: [b, *model.tolist()[1:]],
        "This is the transpose: fecundities go along the top row.": lambda model: model.T,
        "This is the matrix for a census on the other side of breeding.": lambda case, b, p: (
            leslie.life_table_matrix(b, p, "after" if case == "before" else "before")
        ),
    },
    check=lambda case, b, p: list(
        zip(
            *(tables.year([int(i == j) for i in range(3)], case, b, p) for j in range(3)),
            strict=True,
        )
    ),
)
def matrix(case, b, p):
    return leslie.life_table_matrix(b, p, case)


exercise.add(tables.first)
exercise.add(tables.second)


@exercise.part(
    Expression("p0", label="N_1"),
    marks=2,
    ask="Chick survival varies with the weather. Find next year's total for a general $p_0$.",
    hint="Which entries of the matrix contain $p_0$?",
    check=lambda start, case, b, p: sum(tables.year(start, case, b, p)),
)
def total(model, matrix, case, b, p, start):
    # A student who took the census on the wrong side of breeding goes on with that census.
    other = leslie.life_table_matrix(b, p, "after" if case == "before" else "before").value
    swapped = all(own == x for own, x in zip(matrix, other, strict=True) if x.is_number)
    return leslie.project(other if swapped else model, start).map(sum)


@exercise.part(
    Number(label="p_0"),
    marks=1,
    keep="p0",
    ask="Which value of $p_0$ would make next year's total the same as this year's?",
    why="This year's total is {{ start | sum }}.",
    hint="Add up this year's classes, and set your last answer equal to that.",
    check=lambda start, case, b, p1, p2: numerics.root(
        lambda p0: sum(tables.year(start, case, b, (p0, p1, p2))) - sum(start), 0, 1
    ),
)
def break_even(total, start, p0):
    return calculus.solve_for(Eq(total, sum(start)), p0, 0, 1)

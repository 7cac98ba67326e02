"""The wait for a first brood, when breeding is possible for only part of each cycle."""

from sympy import exp

from ecomark.authoring import Exercise, Expression, Number, fractions, integers, pick
from ecomark.authoring.parts.timed_checks import seasonal_area, still_waiting
from ecosolve import births, calculus, symbol

STORIES = (("vole", "month", 12), ("reef fish", "day", 30), ("shore crab", "day", 14))

exercise = Exercise(
    title="A breeding season",
    difficulty=2,
    draw={
        "story": pick(*STORIES),
        "T": lambda story: story[2],
        "a": fractions(0, 0.8, (2, 3, 4, 5, 6, 7, 10)),
        "lambda": pick(0.05, 0.1, 0.125, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5),
        "k": integers(2, 4),
    },
    require={
        "the season is a whole number of days or months": lambda season: season.is_Integer,
        "a season is a fair chance": lambda lambda_, season: 0.4 <= lambda_ * season <= 2,
    },
    intro=r"""A female {{ story[0] }} can breed only in a season that takes up the first
        {{ season }} {{ story[1] }}s of every {{ T }}. In season she produces broods at random, at
        the rate $\lambda$ per {{ story[1] }}. She matures at $t = 0$, just as a season opens.
        Let $P(t)$ be the probability that she has not bred by time $t$, and ignore death.""",
    closing=r"""Without seasons the mean wait would be $1/\lambda$. Every season that she misses
        adds the {{ closed }} closed {{ story[1] }}s, so seasons cost slow breeders the most.""",
)
exercise.let(season=lambda a, T: a * T, closed=lambda season, T: T - season)


@exercise.part(
    Expression("lambda", label="P(T)"),
    marks=1,
    ask="Find the probability that she has not bred by the end of the first cycle, $T = {{ T }}$.",
    why=r"""In season $P' = -\lambda P$, so $P = e^{-\lambda t}$ until $t = {{ season }}$. It then
        stays constant until the next season opens.""",
    hint="$P$ falls only during the season.",
    slips={"She can breed only in season, not all cycle.": lambda lambda_, T: exp(-lambda_ * T)},
    check=lambda lambda_, season: still_waiting(lambda_, season),
)
def missed(lambda_, season):
    return exp(-calculus.integral(lambda_, symbol("t"), 0, season).value)


@exercise.part(
    Number(),
    marks=2,
    ask=r"""If $\lambda = {{ lambda_ }}$, what is the probability that her first brood comes in her
        {{ ("second", "third", "fourth")[k - 2] }} season?""",
    why="""She misses each season with probability $q = {{ missed | approx }}$. To miss {{ k - 1 }}
        and then succeed has probability $q{% if k > 2 %}^{{ k - 1 }}{% endif %} (1 - q)$.""",
    hint="She must miss all the earlier seasons, and not miss this one.",
    slips={"She must also breed in this season.": lambda missed, k: missed ** (k - 1)},
    check=lambda lambda_, season, k: (
        still_waiting(lambda_, (k - 1) * season) - still_waiting(lambda_, k * season)
    ),
)
def later_season(missed, k):
    return missed ** (k - 1) * (1 - missed)


@exercise.part(
    Expression("lambda"),
    marks=2,
    ask=r"For a general $\lambda$, find $\int_0^{{{ T }}} P(t) \, dt$.",
    hint="Split the integral where the season closes. After that $P$ is constant, and not zero.",
    slips={"Add the closed part of the cycle.": lambda missed, lambda_: (1 - missed) / lambda_},
    check=lambda lambda_, season, T: seasonal_area(lambda_, season, T, 1),
)
def first_cycle(lambda_, missed, closed):
    return births.wait_within_cycle(lambda_, missed, closed)


@exercise.part(
    Expression("lambda"),
    marks=2,
    ask=r"Hence find her mean wait for a first brood, for a general $\lambda$.",
    why=r"The mean wait is $\int_0^\infty P \, dt$.",
    hint="The mean wait is the area under $P$. Compare each cycle's area with the one before.",
    check=lambda lambda_, season, T: seasonal_area(lambda_, season, T),
)
def mean(first_cycle, missed):
    return births.repeated_wait(first_cycle, missed)


exercise.by_hand(
    "sketch",
    marks=2,
    ask=r"Sketch $P(t)$ over three cycles, when $\lambda = {{ lambda_ }}$.",
    rubric=["Starts at 1 and decays in each season.", "Is level between seasons, with no jumps."],
    figure=lambda lambda_, season, T: births.seasonal_survival_figure(lambda_, season, T),
)

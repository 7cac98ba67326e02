"""Whether an animal lives long enough to breed, when its rates depend on its age."""

from ecomark.authoring import Choice, Condition, Exercise, Number, pick
from ecomark.authoring.parts import timed
from ecomark.authoring.parts.timed_checks import while_waiting
from ecosolve import algebra, births, symbol

t = symbol("t")
LONGER = ("life expectancy", "generation time")
STEADY = pick(0.1, 0.125, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.75, 0.8, 1)
RISING = pick(0.02, 0.04, 0.05, 0.08, 0.1, 0.125, 0.18, 0.2, 0.32, 0.4, 0.5, 0.72, 2)

exercise = Exercise(
    title="Living long enough to breed",
    difficulty=2,
    decimals=True,
    cases=LONGER,
    draw={
        "animal": pick("squirrel", "lizard", "sparrow", "stickleback"),
        "powers": pick((0, 1), (1, 0), (1, 1)),  # of age, in the birth and death rates
        "beta": lambda powers: RISING if powers[0] else STEADY,
        "mu": lambda powers: RISING if powers[1] else STEADY,
    },
    require={
        "the case is clear": lambda case, lifespan, generation, daughters: all(
            1.15 < ratio ** (1 if case == LONGER[0] else -1) < 6
            for ratio in (lifespan / generation, daughters)
        ),
        "R0 does not repeat the life expectancy": lambda lifespan, daughters: lifespan != daughters,
    },
    sample={"mu": lambda mu: (mu / 10, 10 * mu)},
    intro=r"""A female {{ animal }} of age $t$ years has daughters at the rate $b(t) = {{ birth }}$
        and dies at the rate $d(t) = {{ death }}$. You may use
        $\int_0^\infty e^{-x^2} \, dx = \sqrt{\pi}/2$.""",
    closing="""Comparing the two mean times is a quick guide to viability, and $R_0$ is the exact
        test. Here they agree: the population {{ "grows" if daughters > 1 else "dies out" }}.""",
)
exercise.let(
    birth=lambda beta, powers: beta * t ** powers[0],
    death=lambda mu, powers: mu * t ** powers[1],
    childless=lambda birth: births.survival(birth, t).value,
    curves=lambda alive, childless: {"alive": alive, "no daughter yet": childless},
    lifespan_for=lambda death: births.mean_wait(births.survival(death, t).value, t),
)
exercise.add(
    timed.waiting,
    name="alive",
    using={"rate": "death"},
    ask="Find the probability $P(t)$ that a newborn female is alive at age $t$.",
)
exercise.add(
    timed.mean_wait,
    name="lifespan",
    using={"rate": "death", "waiting": "alive"},
    ask="Find her life expectancy at birth, in years.",
)
exercise.add(
    timed.mean_wait,
    name="generation",
    using={"rate": "birth", "waiting": "childless"},
    ask="Find the generation time: her mean age at her first birth, if she could not die.",
    why="In the same way, she has no daughter by age $t$ with probability ${{ childless }}$.",
)


@exercise.part(
    Choice(*LONGER),
    marks=1,
    ask="Which of the two is longer?",
    why="She lives {{ lifespan | rounded }} years on average, against {{ generation | rounded }}.",
    hint="Compare your last two answers as decimals.",
    figure=lambda curves, lifespan: births.time_courses(curves, t, 4 * lifespan, "probability"),
    check=lambda birth, death: LONGER[while_waiting(death) < while_waiting(birth)],
)
def longer(lifespan, generation):
    return LONGER[bool(lifespan < generation)]


@exercise.part(
    Condition("mu"),
    marks=2,
    ask=r"""Suppose instead that $d(t) = {{ death }}$, with $\mu > 0$. For which $\mu$ is the life
        expectancy longer than the generation time?""",
    why="Only the life expectancy changes. Solve $${{ lifespan_for }} > {{ generation }}.$$",
    hint=r"Find the life expectancy in terms of $\mu$.",
    check=lambda birth, death: while_waiting(death) > while_waiting(birth),
)
def viable(lifespan_for, generation, mu):
    return algebra.holds_when(lifespan_for > generation, {mu})


@exercise.part(
    Number(label="R_0"),
    marks=2,
    ask="With the original rates, find the mean number $R_0$ of daughters in a female's life.",
    why="She has daughters at the rate $b(t)$ for as long as she is alive.",
    hint="Weight the birth rate at each age by the chance of being alive, and integrate.",
    check=lambda birth, death: while_waiting(death, birth),
)
def daughters(birth, alive):
    return births.expected_events(birth, alive, t)

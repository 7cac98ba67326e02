"""Whether an animal lives long enough to breed, when its rates depend on its age."""

from ecomark.authoring import Choice, Condition, Exercise, Expression, Number, pick
from ecomark.authoring.parts.births import still_waiting, while_waiting
from ecosolve import algebra, births, symbol

t = symbol("t")
LONGER = ("life expectancy", "generation time")
STEADY = pick(0.1, 0.125, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.75, 0.8, 1)
RISING = pick(0.02, 0.04, 0.05, 0.08, 0.1, 0.125, 0.18, 0.2, 0.32, 0.4, 0.5, 0.72, 2)

exercise = Exercise(
    title="Living long enough to breed",
    difficulty=2,
    cases=LONGER,
    draw={
        "animal": pick("tortoise", "rockfish", "petrel", "bat"),
        # The powers of age in the birth rate and the death rate.
        "powers": pick((0, 1), (1, 0), (1, 1)),
        "beta": lambda powers: RISING if powers[0] else STEADY,
        "mu": lambda powers: RISING if powers[1] else STEADY,
    },
    require={
        "the case is clear": lambda case, lifespan, generation: (
            1.2 < (lifespan / generation) ** (1 if case == LONGER[0] else -1) < 3
        ),
        "R0 tells the same story": lambda case, daughters: (
            daughters > 1.1 if case == LONGER[0] else daughters < 0.9
        ),
    },
    sample={"mu": lambda mu: (mu / 10, 10 * mu), "t": lambda lifespan: (0, 2 * lifespan)},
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
    lifespan_for=lambda death: births.mean_wait(births.survival(death, t, "S").value, t),
)


@exercise.part(
    Expression("t", label="S(t)"),
    marks=1,
    ask="Find the probability $S(t)$ that a newborn female is alive at age $t$.",
    hint="$S' = -d(t) S$, and $S(0) = 1$.",
    check=lambda death, t: still_waiting(death, t),
)
def alive(death):
    return births.survival(death, t, "S")


@exercise.part(
    Number(label="L", unit="years"),
    marks=2,
    ask="Find her life expectancy at birth, $L$.",
    why="The mean length of life is the area under the survival curve.",
    hint="Integrate $S(t)$ over all ages.",
    check=lambda death: while_waiting(death),
)
def lifespan(alive):
    return births.mean_wait(alive, t, "L")


@exercise.part(
    Number(label="G", unit="years"),
    marks=2,
    ask="""Take the generation time $G$ to be the mean age at which she would have her first
        daughter if she could not die. Find $G$.""",
    why="In the same way, she has no daughter by age $t$ with probability $P(t) = {{ childless }}$.",
    hint="Treat the first birth as you treated death, with $b$ in place of $d$.",
    check=lambda birth: while_waiting(birth),
)
def generation(childless):
    return births.mean_wait(childless, t, "G")


@exercise.part(
    Choice(*LONGER),
    marks=1,
    ask="Which of the two is longer?",
    why="""The life expectancy is {{ lifespan | rounded(3) }} years and the generation time is
        {{ generation | rounded(3) }} years.""",
    hint="Compare your last two answers as decimals.",
    figure=lambda alive, childless, lifespan, generation: births.time_courses(
        {"$S$: alive": alive, "$P$: no daughter yet": childless},
        t,
        2.5 * max(lifespan, generation),
        "probability",
        caption="$L$ and $G$ are the areas under the two curves.",
    ),
    check=lambda birth, death: LONGER[while_waiting(death) < while_waiting(birth)],
)
def longer(lifespan, generation):
    return LONGER[bool(lifespan < generation)]


@exercise.part(
    Condition("mu"),
    marks=2,
    ask=r"""Suppose instead that $d(t) = {{ death }}$, with $\mu > 0$. For which $\mu$ is the life
        expectancy longer than the generation time?""",
    why=r"""Now $L = {{ lifespan_for }}$, while $G$ is unchanged. $L$ falls as $\mu$ rises, so solve
        $${{ lifespan_for }} > {{ generation }}.$$""",
    hint=r"Find $L$ in terms of $\mu$. The generation time does not change.",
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
    slips={
        "This is her life expectancy: weight it by the birth rate.": lambda birth, alive: (
            births.mean_wait(alive, t).value
        )
    },
    check=lambda birth, death: while_waiting(death, birth),
)
def daughters(birth, alive):
    return births.expected_events(birth, alive, t)

"""Sensitivities and elasticities of a two-stage matrix, and the rate most worth protecting."""

from ecomark.authoring import Choice, Exercise, pick, tenths
from ecomark.authoring.parts import leslie as parts
from ecomark.authoring.parts import leslie_perturbation as perturbation
from ecosolve import leslie

# Maturing is left out: its elasticity always equals that of fecundity.
PLACES = {"staying juvenile": (0, 0), "fecundity": (0, 1), "adult survival": (1, 1)}


def ranked(effects):
    return sorted(PLACES, key=lambda name: -effects[PLACES[name]])


def leads(case, rate, stay, survive):
    """The three elasticities are in the ratio of these odds."""
    odds = dict(zip(PLACES, (stay / (rate - stay), 1, survive / (rate - survive)), strict=True))
    return odds.pop(case) > 1.1 * max(odds.values())


exercise = Exercise(
    title="Which vital rate to protect",
    difficulty=2,
    cases=tuple(PLACES),
    draw={
        "rate": pick(0.6, 0.75, 0.8, 0.9, 1, 1.2, 1.25),
        "gap": pick(0.4, 0.5, 0.6, 0.75, 0.8, 1, 1.2, 1.25, 1.5),
        "stay": lambda case: tenths(5, 8) if case == "staying juvenile" else tenths(1, 5),
        "survive": lambda rate, gap, stay: 2 * rate - gap - stay,
        "mature": lambda stay: pick(
            *(g / 20 for g in (1, 2, 3, 4, 5, 6, 8, 10) if g < 20 - 20 * stay)
        ),
        "births": lambda rate, stay, survive, mature: (rate - stay) * (rate - survive) / mature,
    },
    require={
        "adults survive plausibly": lambda rate, stay, survive: (
            0.2 <= survive < min(rate, 1) and survive != stay and stay < rate
        ),
        "the fecundity is simple": lambda births, mature: (
            mature < births <= 8 and (20 * births).is_Integer
        ),
        "the intended rate leads clearly": leads,
    },
    model=lambda stay, births, mature, survive: leslie.projection_matrix(
        [[stay, births], [mature, survive]]
    ),
    intro="""A rare orchid is counted each year as juveniles (class 1) and flowering adults (class
        2), with $n_{t+1} = Ln_t$ and $$L = (a_{ij}) = {{ model }}.$$ Here $a_{11}$ is the chance of
        staying juvenile, $a_{21}$ that of maturing, $a_{12}$ is fecundity and $a_{22}$ is adult
        survival.""",
    closing="""Effort is best spent on {{ protect }}, if a 1% gain costs the same in each rate.
        Sensitivities alone can mislead, since the rates are on different scales.""",
)
exercise.add(parts.growth_factor, name="growth_rate", marks=1)
exercise.add(parts.stable_ratio)
exercise.add(parts.reproductive_values, marks=1)
exercise.add(perturbation.sensitivities)
exercise.add(perturbation.elasticities)


@exercise.part(
    Choice(*PLACES),
    marks=1,
    ask=r"""Wardens can raise the chance of staying juvenile, fecundity or adult survival by 1% of
        its value. Name the one that does most for $\lambda_0$.""",
    why=r"""A rise of 1% in $a_{ij}$ raises $\lambda_0$ by about $e_{ij}$ per cent. The three
        elasticities are {{ elasticities[0] | rounded(3) }}, {{ elasticities[1] | rounded(3) }} and
        {{ elasticities[3] | rounded(3) }}, and the greatest is that of {{ protect }}.""",
    hint="Proportional changes are compared by elasticities.",
    check=lambda model: ranked(perturbation.nudged(model, relative=True))[0],
)
def protect(elasticities):
    return ranked(elasticities)[0]


exercise.by_hand(
    "tie",
    marks=2,
    ask="Show that $e_{12} = e_{21}$ for every such matrix.",
    rubric=[
        "Finds how the two entries enter the characteristic equation.",
        "Draws the conclusion.",
    ],
    why=r"""The equation is $(\lambda - a_{11})(\lambda - a_{22}) = a_{12}a_{21}$. The two entries
        enter only as a product, so a 1% rise in either has the same effect.""",
)

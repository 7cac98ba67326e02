"""Predators that ignore scarce prey: a refuge that can make enrichment harmless."""

from ecomark.authoring import Exercise, Flow, Number, integers, numerics, pick
from ecomark.authoring.parts import predators
from ecosolve import calculus, flows
from ecosolve.algebra import tidy
from ecosolve.flows import predation

# The prey's steady density and the half-saturation density A, in proportion.
PROPORTIONS = {"sheltered": ((1, 2), (1, 3), (2, 3)), "exposed": ((2, 1), (3, 1), (3, 2))}


def measured_peak(model, B):
    rates = numerics.rule(numerics.at(model, K=1))
    return numerics.argmax(lambda n: (rates(n, 0)[0] - rates(n, 1)[0]) / n, 0.01, 2 * B)


exercise = Exercise(
    title="Predators that overlook scarce prey",
    difficulty=3,
    model=Flow(
        "dN/dt = rho N (1 - N/K) - gamma N^2 P/(B + N^2)", "dP/dt = P (sigma N^2/(B + N^2) - mu)"
    ),
    cases=tuple(PROPORTIONS),
    draw={
        "species": pick(*predators.PAIRS),
        "shape": lambda case: pick(*PROPORTIONS[case]),
        "level": lambda shape: pick(*(n * shape[0] for n in (1, 2, 3))),
        "A": lambda shape, level: level * shape[1] / shape[0],
        "B": lambda A: A**2,
        "sigma": lambda shape: 13 if set(shape) == {2, 3} else pick(1, 2, 3, 4, 5, 10),
        "mu": lambda sigma, B, level: sigma * level**2 / (B + level**2),
        "rho": integers(1, 5),
        "gamma": integers(1, 5),
    },
    require={"P* is simple": lambda rho, gamma, sigma, mu: (rho * sigma / (gamma * mu)).q <= 4},
    sample={
        "mu": lambda sigma: (sigma / 10, sigma * 9 / 10),
        "K": lambda level: (level / 2, 6 * level),
    },
    intro=r"""The densities of {{ species[0] }}, $N(t)$, and of {{ species[1] }}, $P(t)$, obey
        {{ model }} The predators hunt poorly when prey are scarce. Their death rate is
        $\mu = {{ mu }}$, and the prey's capacity $K$ is a positive constant.""",
    closing="""{% if case == "sheltered" %}The {{ species[0] }} are held below $N = {{ A }}$, where
        any rise in their density raises each one's risk. That steadies them however rich the
        habitat.{% else %}The {{ species[0] }} are held above $N = {{ A }}$, where there is safety
        in numbers. Only crowding steadies them, so a rich habitat brings cycles.{% endif %}""",
)
exercise.let(risk=lambda model, P: -predation.per_head(model, 0).diff(P))


@exercise.part(
    Number(label="N"),
    marks=2,
    ask="For a fixed $P$, at what density $N$ is each individual prey at most risk of being eaten?",
    why="""Divide the losses by $N$: each one's risk is $P$ times $${{ risk }}.$$ This tends to zero
        for small and for large $N$, so it is greatest where its derivative is zero.""",
    hint="Divide the predation term by $N$, and find where the result is greatest.",
    check=measured_peak,
)
def riskiest(risk, N):
    return calculus.solve_for(tidy(risk.diff(N)), N)


exercise.add(
    predators.prey_level,
    slips={"This is the square of the density.": lambda balance: balance**2},
    check=lambda model: predators.located(numerics.at(model, K=1))[0],
)
exercise.add(predators.state, name="interior", symbols="K")
exercise.let(
    balance=lambda model: predation.prey_level(model),
    feasible=lambda model, interior: predators.feasible.solve(model, interior),
    determinant=predators.determinant,
)
exercise.add(predators.trace, symbols="K")
exercise.add(
    predators.stable_range,
    symbols="K",
    marks=3,
    ask="For which $K$ is that steady state both positive and stable?",
)
exercise.by_hand(
    "nullclines",
    marks=3,
    ask="""Take $K = {{ 6 * level }}$. Sketch the nullclines and a typical solution in the $(N, P)$
        plane, and explain how the slope of the prey's nullcline shows the stability.""",
    rubric=[
        "The prey's nullcline runs from infinity at $N = 0$ to zero at $N = {{ 6 * level }}$.",
        "The predators' nullcline is the line $N = {{ level }}$, and solutions turn anticlockwise.",
        "The state is stable where the prey's nullcline falls, and unstable where it rises.",
    ],
    why="""The trace has the sign of the slope of the prey's nullcline at the steady state. Here the
        nullcline {% if case == "sheltered" %}falls there, so solutions approach the
        state.{% else %}rises there, so solutions leave it for a limit cycle.{% endif %}""",
    figure=lambda model, level: flows.phase_portrait(predators.with_values(model, K=6 * level)),
)

"""Sated predators whose births follow the density of prey: the paradox of enrichment."""

from ecomark.authoring import Diagram, Exercise, Expression, Flow, integers, numerics, pick
from ecomark.authoring.parts import predators
from ecomark.authoring.parts.predators import CYCLE, SETTLE, STARVE, put
from ecosolve import bifurcations


def is_clear(case, rho, mu, level, capacity, half):
    trace = rho * level * (capacity - half - 2 * level) / (capacity * (half + level))
    return case != SETTLE or trace**2 < rho * mu * (1 - level / capacity)


def measured_trace(model, hopf, K):
    return abs(predators.measured(numerics.at(model, K=K, A=put(hopf, K=K))).trace())


def probed(model, capacity, half):
    habitat = numerics.at(model, K=capacity, A=half)
    if numerics.jacobian(habitat, (capacity, 0))[1, 1] < 0:
        return STARVE
    return SETTLE if predators.settles(habitat) else CYCLE


exercise = Exercise(
    title="The paradox of enrichment",
    difficulty=2,
    model=Flow("dN/dt = rho N (1 - N/K) - gamma N P/(A + N)", "dP/dt = P (sigma N - mu)"),
    cases=(SETTLE, CYCLE, STARVE),
    # The prey's steady `level` is drawn first. The last part has K = `capacity` and A = `half`.
    draw={
        "species": pick(*predators.PAIRS),
        "level": integers(2, 6),
        "sigma": integers(1, 3),
        "mu": lambda sigma, level: sigma * level,
        "rho": integers(1, 4),
        "gamma": integers(1, 4),
        "half": integers(1, 8),
        "capacity": lambda case, level, half: {
            STARVE: integers(1, level - 1),
            SETTLE: integers(level + 1, 2 * level + half - 1),
            CYCLE: integers(2 * level + half + 1, 4 * level + half),
        }[case],
    },
    require={"a stable state is clearly a spiral": is_clear},
    sample={"K": lambda level: (level / 2, 4 * level), "A": (1, 8)},
    intro="""The densities of {{ species[0] }}, $N(t)$, and of the {{ species[1] }} that eat them,
        $P(t)$, obey {{ model }} The prey's capacity $K$ and the density $A$ at which a predator
        feeds at half its greatest rate are positive constants.""",
    closing="""More food does not raise the steady density of {{ species[0] }}. It feeds
        more {{ species[1] }}, and beyond $K = A + {{ 2 * level }}$ it throws both into cycles.""",
)

exercise.add(predators.interior, symbols="A K")
exercise.add(
    predators.feasible,
    symbols="K",
    ask="For which $K$ are both populations positive there?",
    check=lambda model, half: predators.located(numerics.at(model, A=half))[1] > 0,
)
exercise.add(predators.trace, symbols="A K")
exercise.let(determinant=predators.determinant)
exercise.let(damping=lambda trace, capacity, half: put(trace, K=capacity, A=half))


@exercise.part(
    Expression("K", label="A"),
    marks=2,
    ask="""When $K$ is large enough, that steady state has a Hopf bifurcation as $A$ varies. Find
        the value of $A$ at which it happens.""",
    why="{{ working }} Both it and this value of $A$ are positive for $K > {{ 2 * level }}$.",
    hint="A Hopf bifurcation needs a zero trace and a positive determinant.",
    check=lambda model, hopf, level: measured_trace(model, hopf, 3 * level) < 1e-6,
)
def hopf(trace, determinant, A, K):
    found = bifurcations.hopf_point(trace, determinant, A, {A, K}, frequency=False)
    return found.map(lambda hopf: hopf.value)


@exercise.part(
    Diagram(predators.FATES, predators.fate_sketch),
    marks=2,
    ask="""Take $K = {{ capacity }}$ and $A = {{ half }}$, with both species present at first. Which
        sketch shows the kind of behaviour that follows?""",
    why="""{% if case == "predators starve" %}Coexistence needs {{ feasible }}, which fails. The
        predators decline even with the prey at capacity, so they die out and $N$ tends to
        {{ capacity }}.{% else %}The steady state is positive, as {{ feasible }}. Its determinant is
        positive, and its trace is {{ damping }}. {% if case == "both settle" %}It is stable, and
        the oscillations about it die away.{% else %}It is unstable, and solutions are bounded, so
        they approach a limit cycle.{% endif %}{% endif %}""",
    hint="Is the steady state positive? If so, what is the sign of the trace?",
    check=probed,
)
def behaviour(feasible, damping, capacity):
    return STARVE if not put(feasible, K=capacity) else SETTLE if damping < 0 else CYCLE

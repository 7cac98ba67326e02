"""The Rosenzweig-MacArthur model: predators that become sated, and a Hopf bifurcation."""

import sympy as sp

from ecomark.authoring import Exercise, Flow, Number, integers, multiples, numerics, pick
from ecomark.authoring.parts import plane, predators
from ecosolve import bifurcations, flows
from ecosolve.algebra import tidy
from ecosolve.flows import predation


def is_clearly(case, rho, K, A, sigma, level):
    trace = rho * level * (K - A - 2 * level) / (K * (A + level))
    ratio = trace**2 / (4 * rho * (1 - level / K) * sigma * A * level / (A + level) ** 2)
    return trace.q <= 12 and (ratio > 1.1 if case == "stable node" else ratio < 0.9)


def measured_hopf(model, sigma, K, A):
    return predators.traceless(model, "mu", sigma / 100, sigma * K / (K + A))


def angular_frequency(model, hopf_rate):
    return abs(numerics.eigenvalues(predators.measured(numerics.at(model, mu=hopf_rate)))[0])


exercise = Exercise(
    title="Predators with a limited appetite",
    difficulty=3,
    model=Flow("dN/dt = rho N (1 - N/K) - gamma N P/(A + N)", "dP/dt = P (sigma N/(A + N) - mu)"),
    cases=("stable node", "stable spiral", "unstable spiral"),
    # The steady state is drawn first: the prey's `level`, to one side of their nullcline's hump.
    draw={
        "species": pick(*predators.PAIRS),
        "A": integers(1, 4),
        "K": lambda A: pick(*(K for K in (4, 5, 6, 8, 9, 10, 12, 15, 16) if K > A + 1)),
        "level": lambda case, A, K: (
            integers(1, (K - A - 1) / 2) if "un" in case else integers((K - A + 1) / 2, K - 1)
        ),
        "rho": lambda A, K, level: multiples(((1 - level / K) * (A + level)).q, 1, 4),
        "gamma": lambda rho, A, K, level: pick(*sp.divisors(rho * (1 - level / K) * (A + level))),
        "sigma": lambda A, level: pick(*(n for n in range(1, 10) if (n * A / (A + level)).q < 4)),
        "mu": lambda sigma, A, level: sigma * level / (A + level),
    },
    require={
        "the rates are small": lambda rho, gamma: max(rho, gamma) <= 9,
        "the state is simple, and clearly of the type chosen": is_clearly,
    },
    sample={"mu": lambda sigma: (sigma / 10, sigma * 9 / 10)},
    intro="""The densities of {{ species[0] }}, $N(t)$, and of the {{ species[1] }} that eat them,
        $P(t)$, obey {{ model }} where $\\mu = {{ mu }}$ is the predators' death rate.""",
    closing="""If the {{ species[1] }} live long enough, they hold the {{ species[0] }} so far
        below capacity that crowding no longer damps a disturbance, and the two cycle.""",
)

exercise.add(predators.prey_level)
exercise.add(predators.state, name="interior")
exercise.add(predators.linearisation)
exercise.add(plane.classification, figure=lambda model: flows.phase_portrait(model))
exercise.let(feedback=lambda model: predation.prey_feedback(model))


@exercise.part(
    Number(label=r"\mu"),
    marks=3,
    keep="mu",
    ask=r"Now let $\mu$ vary. At what value does that steady state have a Hopf bifurcation?",
    why=r"""At the steady state $J_{22} = 0$, so the trace is $J_{11}$. Use the prey's nullcline to
        remove $P$ from it: $$T = {{ feedback }}.$$ Now put $N = {{ prey_level }}$.""",
    hint="Write the trace in terms of $N^*$ alone. It is zero at the top of the prey's nullcline.",
    check=measured_hopf,
)
def hopf_rate(model, prey_level, feedback, mu, N):
    there = predation.jacobian_with(model, prey_level).value
    trace = tidy(feedback.subs(N, prey_level))
    found = bifurcations.hopf_point(trace, -there[0, 1] * there[1, 0], mu, {mu}, frequency=False)
    return found.map(lambda hopf: hopf.value)


@exercise.part(
    Number(),
    marks=2,
    keep="mu",
    why=r"Take $\mu = {{ hopf_rate }}$ in the steady state and in the Jacobian.",
    ask="Find the period of small oscillations about the steady state at the Hopf bifurcation.",
    hint=r"The eigenvalues there are $\pm i\omega$, where $\omega^2$ is the determinant.",
    slips={"This is the angular frequency ω. The period is 2π/ω.": angular_frequency},
    check=lambda model, hopf_rate: 2 * sp.pi / angular_frequency(model, hopf_rate),
)
def period(model, prey_level, hopf_rate):
    return predation.hopf_period(
        predators.with_values(model, mu=hopf_rate), predators.put(prey_level, mu=hopf_rate)
    )

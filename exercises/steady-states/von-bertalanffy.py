"""The growth of one animal, which feeds through a surface and spends in proportion to its mass."""

from ecomark.authoring import Exercise, Expression, Flow, Number, integers, numerics, pick
from ecomark.authoring.parts import line
from ecosolve import calculus, flows

exercise = Exercise(
    title="How a fish grows",
    difficulty=2,
    model=Flow("dw/dt = alpha w^(2/3) - beta w"),
    # The cube roots of the final, first and a later mass are whole numbers.
    draw={
        "beta": pick(0.3, 0.6, 0.75, 0.9, 1.2, 1.5),
        "length": pick(6, 9, 12, 15),
        "alpha": lambda beta, length: beta * length,
        "first": integers(1, 3),
        "start": lambda first: first**3,
        "later": lambda first, length: integers(first + 1, length - 1),
        "target": lambda later: later**3,
    },
    sample={"t": (0, 6), "u": (1, 4)},
    intro="""A perch takes in food at a rate proportional to its surface area, and spends energy at
        a rate proportional to its mass. Its mass $w(t)$ in grams, $t$ years after it is tagged,
        obeys von Bertalanffy's equation {{ model }} with $w(0) = {{ start }}$.""",
    closing="""Costs grow faster than intake, so growth stops at {{ length**3 }} grams. Length,
        which is proportional to $u$, grows ever more slowly, but mass follows an S-shaped
        curve.""",
)


@exercise.part(
    Number(label="w^*", unit="grams"),
    marks=1,
    ask="Find the positive steady state, which is the mass that the fish tends to.",
    hint="Set the rate to zero and divide by $w^{2/3}$.",
    slips={"This is the cube root of the mass.": lambda length: length},
    check=lambda model, start: numerics.settle(model, start),
)
def final_mass(model, w):
    return calculus.solve_for(model.rules[0], w)


@exercise.part(
    Number(label="w", unit="grams"),
    marks=2,
    ask="At what mass does a perch gain the most grams a year?",
    why="Call the right-hand side $f(w)$.",
    hint="Differentiate the right-hand side with respect to $w$.",
    check=lambda model, length: numerics.argmax(numerics.rule(model), 0, length**3),
)
def fastest(model, w):
    return calculus.maximise(model.rules[0], w).map(lambda top: top.at)


@exercise.part(
    Expression("u", label=r"\frac{du}{dt}"),
    marks=2,
    ask="Let $u = w^{1/3}$. Find $du/dt$ in terms of $u$.",
    hint="Put $w = u^3$, so that $dw/dt = 3 u^2 \\, du/dt$.",
    slips={"The chain rule brings in a factor of 1/3.": lambda alpha, beta, u: alpha - beta * u},
    check=lambda model, u: (
        numerics.slope(lambda w: w ** (1 / 3), u**3) * numerics.rule(model)(u**3)
    ),
)
def linear(model, w, u, t):
    return calculus.linearised(model.rules[0], w, u, t)


@exercise.part(
    Expression("t", label="w(t)"),
    marks=3,
    ask="Hence find $w(t)$.",
    why="At the start, $u = {{ start }}^{1/3} = {{ first }}$. {{ working }} Finally, $w = u^3$.",
    hint="The equation for $u$ is linear. Remember to change the starting value too.",
    slips={
        "This is u(t). The mass is its cube.": lambda linear, u, t, first: (
            calculus.solution(linear, u, t, first).value
        )
    },
    figure=lambda model, start: flows.time_series(model, [start]),
    check=lambda model, start, t: numerics.evolve(model, start, t),
)
def solution(linear, u, t, first):
    return calculus.linear_solution(linear, u, t, first).map(lambda root: root**3)


exercise.add(
    line.time_to_reach,
    ask="How many years after tagging does it weigh {{ target }} grams?",
    why="It is easiest to take cube roots first, so that $u(t) = {{ later }}$.",
)
exercise.by_hand(
    "dynamics",
    marks=2,
    ask="Explain from the equation why growth must stop, whatever its two constants are.",
    rubric=["Intake per gram falls as $w$ rises.", "Cost per gram is fixed, so the two balance."],
    why="""Intake per gram is ${{ alpha }} w^{-1/3}$, which falls towards zero as the fish grows.
        Cost per gram stays at {{ beta }}. So there is just one mass at which they are equal.""",
)

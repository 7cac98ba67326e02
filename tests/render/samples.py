"""Hand-built questions and figures, so that these tests do not depend on the bank."""

import math

from ecomark.answers.verdict import Key
from ecomark.authoring.posed import PosedPart, Question, Solution, SolvedPart
from ecomark.render.documents import Feedback, Heading, MarkedPart, Sheet, Solutions
from ecosolve.figure import Arrow, Axis, Curve, Figure, Marker
from ecosolve.working import Table

HEADING = Heading(
    "Problem sheet 2",
    "s001",
    "Student One",
    course="MATH 301 Mathematical Ecology",
    due="Friday 6 March, 12:00",
    instructions="Answer every question. Populations $N$ are never negative.",
)
TOKEN = "a1b2c3:q9z8"


def growth_figure(size=800):
    stocks = [size * step / 100 for step in range(121)]
    rates = [0.4 * stock * (1 - stock / size) for stock in stocks]
    items = [
        Curve(stocks, rates, "solid", "bold", "growth $f(N)$"),
        Curve([0, size], [0, 0.1 * size], "dashed", legend="catch $EN$"),
        Arrow(size / 3, 0, 1, 0),
        Marker(0, 0, "open", legend="unstable"),
        Marker(0.75 * size, 0.075 * size, label="$N^*$", legend="stable"),
    ]
    axes = Axis("stock $N$", 0, 1.2 * size), Axis("$dN/dt$", -0.05 * size, 0.13 * size)
    return Figure(*axes, items, "Growth and catch balance at $N^*$.")


def phase_line(stable=2):
    items = [Marker(0, 0, "open"), Marker(stable, 0), Arrow(1, 0, 1, 0), Arrow(3.5, 0, -1, 0)]
    return Figure(Axis("$N$", 0, 4), None, items, "The right one")


def spiral():
    times = [step / 20 for step in range(400)]
    xs = [1 + math.exp(-t / 8) * math.cos(t) for t in times]
    ys = [1 + math.exp(-t / 8) * math.sin(t) for t in times]
    items = [Curve(xs, ys, weight="thin", arrows=4), Marker(1, 1, label="$(1, 1)$")]
    return Figure(Axis("$x$", 0, 2), Axis("$y$", 0, 2), items, square=True)


def question(size=800):
    intro = (
        "A fish stock $N(t)$, in tonnes, is caught with effort $E$, so that "
        rf"$$\frac{{dN}}{{dt}} = 0.4N\left(1 - \frac{{N}}{{{size}}}\right) - EN.$$"
        rf"Here $r = 0.4$ is the growth rate and $K = {size}$ is the carrying capacity."
    )
    choice = Key("choice", "stable", options=("stable", "unstable", "semi-stable"))
    parts = (
        PosedPart(
            "stock",
            2,
            ("Find the positive steady state $N^*$ in terms of $E$.",),
            "an expression in $E$",
            Key("expression", f"{size}(1 - 5E/2)"),
        ),
        PosedPart("kind", 1, (f"Classify $N = {size}$ when $E = 0$.",), "one option", choice),
        PosedPart(
            "best",
            1.5,
            (rf"Which effort gives the greatest yield $Y = EN^*$, given $N(0) = {size // 2}$?",),
            "a number",
            Key("number", "0.2718", tolerance="0.005"),
        ),
        PosedPart("why", 3, ("Explain why more effort can mean fewer fish.",), "in words", None),
    )
    return Question("Fishing with constant effort", (intro,), parts)


def solution(size=800):
    stock = (
        "At a steady state growth balances the catch. Dividing by $N \\neq 0$,"
        rf"$$0.4\left(1 - \frac{{N}}{{{size}}}\right) = E \implies N = {size} - {size * 2.5:g}E.$$",
        growth_figure(size),
    )
    table = Table(["$N^*$", "$f'(N^*)$", "verdict"], [["$0$", "$0.4$", "unstable"]] * 2)
    return Solution(
        (
            SolvedPart("stock", stock, rf"$N^* = {size}\left(1 - \frac{{5E}}{{2}}\right)$"),
            SolvedPart("kind", ("The slope decides: it is **negative**.", table), "stable"),
            SolvedPart("best", ("Set $Y'(E) = 0$.", phase_line()), "$E = 0.2718$"),
            SolvedPart("why", ("The stock falls.",), "", ("says that $N^*$ falls", "a reason")),
        ),
        ("Fishing harder than this catches less in the long run.",),
    )


def sheet(count=1, heading=HEADING):
    return Sheet(heading, [question(800 + 100 * at) for at in range(count)], TOKEN)


def solutions(count=1, heading=HEADING, notes=()):
    sizes = [800 + 100 * at for at in range(count)]
    return Solutions(heading, [question(n) for n in sizes], [solution(n) for n in sizes], notes)


def feedback(response="800(1-2.5E)"):
    parts = {
        "1a": MarkedPart("correct", 2, 2, response, "800*(1 - 2.5*E)", ""),
        "1b": MarkedPart("incorrect", 0, 1, "unstable", "unstable", "Check the slope's sign."),
        "1c": MarkedPart("partial", 0.75, 1.5, "0.3", "0.3", "Too coarse.", "Nearly there."),
        "1d": MarkedPart("review", None, 3, "Because.", "", ""),
    }
    return Feedback(solutions(), parts, 2.75, 7.5)

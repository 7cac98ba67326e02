"""The Gordon-Schaefer fishery: open access, a sole owner, and discounting."""

from ecomark.authoring import Exercise, Expression, Flow, Number, multiples, numerics, pick
from ecomark.authoring.parts import harvest as parts
from ecosolve import calculus, harvest

exercise = Exercise(
    title="The economics of a fishery",
    difficulty=3,
    model=Flow("dN/dt = r N (1 - N/K)"),
    draw={
        "r": pick(0.2, 0.4, 0.5, 0.6, 0.8, 1),
        "K": multiples(1000, 2, 12),
        "q": pick(0.005, 0.01, 0.02),
        "p": pick(2, 3, 4, 5, 6),
        "share": pick(0.1, 0.2, 0.25, 0.4, 0.6),
        "c": lambda p, q, K, share: p * q * K * share,
    },
    require={
        "the fleets are whole": lambda r, q, share: (r * (1 - share) / q / 2).q == 1,
        "the sums are short": lambda c, p, q, K, r: c.q == (10 * p * q**2 * K / r).q == 1,
    },
    sample={"E": lambda r, q: (0, r / q), "delta": lambda r: (0, r)},
    intro="""A fleet of $E$ boats fishes a stock of $N(t)$ tonnes of hake. With time in years,
        {{ fishery }} Hake sell for {{ p }} thousand pounds a tonne, and each boat costs {{ c }}
        thousand pounds a year to run. Treat $E$ as a continuous variable.""",
    closing=r"""Open access employs twice the boats that an owner would, and earns nothing. But an
        owner is no sure guardian: if fishing is free and $\delta > {{ r }}$, money grows faster
        than hake ever can, and it pays to catch them all.""",
)
exercise.let(
    fishery=Flow("dN/dt = r N (1 - N/K) - q E N"),
    stock=lambda model, E, q: harvest.stock_under_effort(model, E, q),
    earned=lambda model, p, q, c: lambda e: e * (p * q * parts.thinned(model, q * e) - c),
)


@exercise.part(
    Expression("E", label="P(E)"),
    marks=3,
    ask="Find the yearly profit $P(E)$, in thousands of pounds, at the positive steady state.",
    why="{{ working_of('stock') }}",
    hint="Find the steady stock, then the catch. Profit is revenue less cost.",
    slips={"This is the revenue; take off the cost.": lambda stock, p, q, E: p * q * E * stock},
    check=lambda earned, E: earned(E),
)
def profit(stock, E, p, q, c):
    return harvest.sustained_yield(stock, E, q).then(lambda catch: harvest.profit(catch, E, p, c))


@exercise.part(
    Number(label="E", unit="boats"),
    marks=1,
    ask="With open access, boats join until there is no profit left. How many boats then fish?",
    why="While there is a profit more boats join, so they stop at the positive root of $P(E) = 0$.",
    hint="Find the positive root of $P(E) = 0$.",
    check=lambda earned, r, q: numerics.root(earned, 0.01, 0.99 * r / q),
)
def open_fleet(profit, E):
    return calculus.solve_for(profit, E).value


@exercise.part(
    Number(label="N^*", unit="tonnes"),
    marks=1,
    ask="What steady stock does open access leave?",
    why=r"""Put $E = {{ open_fleet }}$ into $N^* = {{ stock }}$. As a check, a boat then earns
        ${{ p }} \times {{ q }} \times {{ open_stock }} = {{ c }}$, which is just its cost.""",
    hint="Use the steady state, or ask at what stock one boat just covers its cost.",
    check=lambda p, q, c, K: numerics.root(lambda n: p * q * n - c, 0, K),
)
def open_stock(stock, open_fleet, E):
    return stock.subs(E, open_fleet)


@exercise.part(
    Number(label="E", unit="boats"),
    marks=2,
    ask="How many boats would a sole owner use, to make the steady profit greatest?",
    hint="Differentiate the profit.",
    slips={"This gives the greatest catch, but boats cost money.": lambda r, q: r / (2 * q)},
    figure=lambda model, p, c, q: harvest.profit_figure(model, p, c, q),
    check=lambda earned, r, q: numerics.argmax(earned, 0, 0.95 * r / q),
)
def owner_fleet(profit, E):
    return harvest.best_effort(profit, E, "P").map(lambda top: top.at)


@exercise.part(
    Expression("delta", label="N^*"),
    marks=2,
    ask=r"""Now suppose that boats cost nothing, and that the owner maximises the present value of
        all future catches, discounted by $e^{-\delta t}$. Find the stock that is kept in the long
        run, in terms of $\delta$, when it is positive.""",
    hint="Compare the extra growth from one more tonne left in the sea with the interest on it.",
    slips={"This ignores discounting, which makes a smaller stock better.": lambda K: K / 2},
    check=lambda r, K, delta: numerics.argmax(lambda n: r * n * (1 - n / K) / delta - n, 0, K),
)
def discounted(model, delta, q):
    return harvest.discounted_optimum(model, delta, catchability=q).map(lambda best: best.stock)

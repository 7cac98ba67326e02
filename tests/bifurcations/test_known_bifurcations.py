"""Published and hand-derived values. Each list is complete: nothing else may be reported."""

from dataclasses import replace
from math import e, exp, pi, sqrt

import pytest
import sympy as sp
from tests.bifurcations.typed_models import model, worked

from ecosolve.bifurcations import bifurcations
from ecosolve.errors import SolverError
from ecosolve.models import symbol

F, T, P, H, D = "fold", "transcritical", "pitchfork", "hopf", "period-doubling"
ROSENZWEIG = "N, P' = N*(1 - N/{K}) - N*P/({A} + N); P*(2*N/({A} + N) - {m})"
LORENZ = "x, y, z' = 10*(y - x); r*x - y - x*z; x*y - 8*z/3"
LOGISTIC = "x -> r*x*(1 - x)"
LOGISTIC_CASCADE = [3, 1 + sqrt(6), 3.544090360, 3.564407266, 3.568759420]

FLOWS = {
    "budworm": ("u' = r*u*(1 - u/10) - u^2/(1 + u^2)", 0, 1, [(F, 0.3839707), (F, 0.5595250)]),
    "famine": ("N' = N*(N/(4 + N^2) - d)", 0, 1, [(F, 1 / 4)]),
    "constant predators": ("u' = u*(1 - u) - a*u/(0.5 + u)", 0, 1, [(T, 0.5), (F, 9 / 16)]),
    "huge stock": ("N' = 0.08*N*(1 - N/400000000000) - Q", 0, 1e10, [(F, 8e9)]),
    "tiny stock": ("N' = 0.08*N*(1 - N/0.000001) - Q", 0, 1e-6, [(F, 2e-8)]),
    "wide range": ("N' = 0.08*N*(1 - N/400000) - Q", 0, 1e12, [(F, 8000)]),
    "narrow range": ("N' = 0.08*N*(1 - N/400000) - Q", 7999.99, 8000.01, [(F, 8000)]),
    "effort, at the end": ("N' = 0.5*N*(1 - N/1000000) - E*N", 0, 0.5, [(T, 0.5)]),
    "Gompertz quota": ("N' = N*log(100/N)/2 - Q", 0, 30, [(F, 50 / e)]),
    "Gompertz effort": ("N' = N*log(100/N)/2 - E*N", 0, 3, []),
    "Allee effort": ("N' = N*(1 - N/100)*(N/20 - 1) - E*N", 0, 2, [(F, 0.8)]),
    "fractional power": ("w' = w^(2/3) - w - Q", 0, 1, [(F, 4 / 27)]),
    "fold form": ("x' = r - x^2", 0, 1, [(F, 0)]),
    "transcritical form": ("x' = r*x - x^2", -1, 1, [(T, 0)]),
    "subcritical pitchfork": ("x' = r*x + x^3 - x^5", -1, 1, [(F, -0.25), (P, 0)]),
    "pitchfork away from zero": ("x' = (x - 1)*(r - 2 - (x - 1)^2)", 0, 3, [(P, 2)]),
    "crossing away from zero": ("x' = r*log(x) + x - 1", -3, 1, [(T, -1)]),
    "isola": ("x' = 0.0001 - (x - 2)^2 - (p - 3)^2", 0, 10, [(F, 2.99), (F, 3.01)]),
    "enrichment": (ROSENZWEIG.format(K="K", A=10**5, m=1), 0, 1e6, [(T, 1e5), (H, 3e5)]),
    "prey Allee": (
        "x, y' = x*((x/0.2 - 1)*(1 - x) - y); (x - a)*y",
        *(0, 1.5, [(T, 0.2), (H, 0.6), (T, 1)]),
    ),
    "ratio dependence": (
        "x, y' = x*(1 - x) - a*x*y/(x + y); 0.6*y*(x/(x + y) - 0.5)",
        *(0, 1.9, [(H, 23 / 15)]),
    ),
    "centres": ("N, P' = N*(a - P); P*(N - 1)", 0, 3, []),
    "competition": ("u, v' = u*(1 - u - a*v); v*(1 - v - 1.5*u)", 0, 3, [(T, 1)]),
    "inhibited chemostat": (
        "S, x' = D*(10 - S) - S*x/(1 + S + S^2/4); x*(S/(1 + S + S^2/4) - D)",
        *(0, 1, [(T, 5 / 18), (F, 0.5)]),
    ),
    "SIR": ("S, I' = 1000 - b*S*I - 0.0001*S; b*S*I - 0.1*I", 0, 1, [(T, 1e-8)]),
    "Brusselator": ("x, y' = 1 - (b + 1)*x + x^2*y; b*x - x^2*y", 0, 4, [(H, 2)]),
    "Selkov": (
        "x, y' = -x + 0.1*y + x^2*y; b - 0.1*y - x^2*y",
        *(0, 1.2, [(H, sqrt(0.4 - sqrt(0.05))), (H, sqrt(0.4 + sqrt(0.05)))]),
    ),
    "toggle switch": ("u, v' = a/(1 + v^2) - u; a/(1 + u^2) - v", 0, 5, [(P, 2)]),
    "Lorenz": (LORENZ, 0, 30, [(P, 1), (H, 470 / 19)]),
    "May-Leonard": (
        "x, y, z' = x*(1 - x - a*y - z/2); y*(1 - y - a*z - x/2); z*(1 - z - a*x - y/2)",
        *(0, 2, [(T, 1), (H, 1.5)]),
    ),
}

MAPS = {
    "logistic": (LOGISTIC, 0, 4, [(T, 1), *((D, r) for r in LOGISTIC_CASCADE)]),
    "both ends": (LOGISTIC, 1, 3, [(T, 1), (D, 3)]),
    "cycles born outside": (LOGISTIC, 3.5, 3.6, [(D, r) for r in LOGISTIC_CASCADE[2:]]),
    "Ricker": ("N -> N*exp(r*(1 - N/1000000))", 0, 2.6, [(D, 2), (D, 2.526468)]),
    "Hassell": ("N -> r*N/(1 + N)^5", 0, 30, [(T, 1), (D, (5 / 3) ** 5)]),
    "Beverton-Holt": ("N -> r*N/(1 + N)", 0, 5, [(T, 1)]),
    "sine": ("x -> r*sin(pi*x)", 0, 0.85, [(P, 1 / pi), (D, 0.7199617), (D, 0.8332664)]),
    "cubic": ("x -> r*x - x^3", 0, 2.25, [(P, 1), (D, 2), (D, sqrt(5))]),
    "depensation": ("N -> a*N^2/(1 + N^3)", 0, 6, [(F, (27 / 4) ** (1 / 3))]),
    "Allee-Ricker": ("N -> r*N^2*exp(-N)", 0, 8, [(F, e), (D, exp(3) / 3)]),
    "mate-finding": ("N -> N/2 + c*N^2/(1 + 2*N + N^2/4)", 0, 3, [(F, 1.5)]),
    "Henon": ("x, y -> 1 - a*x^2 + y; 0.3*x", -1, 1, [(F, -0.1225), (D, 0.3675), (D, 0.9125)]),
    "delayed logistic": ("x, y -> r*x*(1 - y); x", 0, 2.3, [(T, 1), (H, 2)]),
    # Both multipliers tend to 1 with r, so the test for a Hopf point is tiny near there.
    "Beddington": (
        "H, P -> H*exp(r*(1 - H/10) - 0.3*P); H*(1 - exp(-0.3*P))",
        *(0, 2.4, [(D, 2)]),
    ),
}


def assert_found(diagram, expected):
    assert [(point.kind, point.value) for point in diagram.points] == [
        (kind, pytest.approx(value, rel=2e-7, abs=0)) for kind, value in expected
    ]
    assert not diagram.caveats


@pytest.mark.parametrize("name", FLOWS | MAPS)
def test_every_bifurcation_is_found_once(name):
    *question, expected = (FLOWS | MAPS)[name]
    assert_found(worked(*question).value, expected)


def test_negative_states_count_only_when_asked_for():
    fold = 2 / sqrt(27)
    assert_found(worked("x' = h + x - x^3", -1, 1).value, [(F, -fold)])
    assert_found(worked("x' = h + x - x^3", -1, 1, all_states=True).value, [(F, -fold), (F, fold)])


def test_mirror_images_make_one_entry():
    _, hopf = worked(LORENZ, 0, 30, all_states=True).value.points
    x, y, z = hopf.state
    assert hopf.also_at == ((-x, -y, z),)
    assert hopf.frequency == pytest.approx(sqrt(8 / 3 * (10 + 470 / 19)))


@pytest.mark.parametrize(
    ("units", "all_states"), [((2500, 37000, "37/1000"), True), ((3700000, 1, 1000), False)]
)
def test_the_units_of_the_variables_do_not_matter(units, all_states):
    lorenz = model(LORENZ)
    factors = dict(zip(lorenz.variables, map(sp.Rational, units), strict=True))
    scaled = {x: x / factor for x, factor in factors.items()}
    rules = (
        k * rule.xreplace(scaled) for k, rule in zip(factors.values(), lorenz.rules, strict=True)
    )
    found = bifurcations(replace(lorenz, rules=tuple(rules)), symbol("r"), 0, 30, all_states).value
    assert_found(found, [(P, 1), (H, 470 / 19)])


def test_two_folds_are_told_apart_beside_the_cusp():
    u = 1.733
    r, q = 2 * u**3 / (1 + u**2) ** 2, 2 * u**3 / (u**2 - 1)
    folds = worked(f"u' = r*u*(1 - u/{q!r}) - u^2/(1 + u^2)", 0, 1).value.points
    assert len(folds) == 2
    assert folds[0].value == pytest.approx(r, rel=1e-12)


@pytest.mark.parametrize(
    "text",
    ["u, v' = u*(1 - u - a*v); v*(1 - v - a*u)", "N -> R*N/(1 + (R - 1)*N/100)"],
)
def test_stability_exchanged_along_a_line_of_states_is_called_degenerate(text):
    (point,) = worked(text, 0.5, 3).value.points
    assert (point.kind, point.value, point.degenerate) == (T, 1, True)


def test_exact_values_are_given_only_where_they_exist():
    exact = [point.exact for point in worked(LOGISTIC, 2, 3.55).value.points]
    assert exact == [3, 1 + sp.sqrt(6), None]


def test_a_conserved_total_is_admitted():
    diagram = worked("S, I' = I/10 - b*S*I; b*S*I - I/10", 0, 1).value
    assert "conserved" in diagram.caveats[0]


@pytest.mark.parametrize(
    ("text", "name", "low", "high", "message"),
    [
        ("x' = r - x^2", "s", 0, 1, "s is not a parameter of this model. Vary r."),
        ("x' = r - a*x^2", "r", 0, 1, "give a value to a"),
        ("x' = r - x^2", "r", 1, 1, "up to a larger one"),
        ("x' = r - x^2", "r", 0, float("inf"), "up to a larger one"),
        ("x' = r - x/0", "r", 0, 1, "division by zero"),
        ("w, x, y, z' = r*w; x; y; z", "r", 0, 1, "up to 3 variables"),
    ],
)
def test_a_bad_request_says_what_to_change(text, name, low, high, message):
    with pytest.raises(SolverError, match=message):
        bifurcations(model(text), symbol(name), low, high)

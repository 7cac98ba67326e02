"""SymPy supplies the equal forms and the three notations, independently of the checker."""

import re

import pytest
import sympy as sp
from hypothesis import HealthCheck, assume, given, settings
from hypothesis import strategies as st

from ecomark.answers import Key, check
from ecomark.answers.judging import attempt
from ecomark.answers.symbolic import read_formula, write

x, y, beta = SYMBOLS = sp.symbols("x y beta", positive=True)
NAMES = [symbol.name for symbol in SYMBOLS]
POINT = {x: sp.Rational(7, 10), y: sp.Rational(13, 11), beta: sp.Rational(3, 7)}
RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def seeded(examples):
    return settings(
        max_examples=examples,
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )


def combined(parts):
    return st.one_of(
        st.builds(lambda a, b: a + b, parts, parts),
        st.builds(lambda a, b: a - 2 * b, parts, parts),
        st.builds(lambda a, b: a * b, parts, parts),
        st.builds(lambda a, b: a / (b + 1), parts, parts),
        st.builds(lambda a, n: a**n, parts, st.integers(2, 3)),
    )


NUMBERS = st.builds(sp.Rational, st.integers(1, 12), st.integers(1, 4))
LETTERS = st.sampled_from(SYMBOLS)
FUNCTIONS = st.sampled_from([sp.sqrt, sp.exp, sp.log, sp.sin, sp.cos, sp.tanh, sp.atan])
CALLS = st.builds(lambda f, n, a: f(n * a), FUNCTIONS, NUMBERS, LETTERS)
FORMULAS = combined(st.recursive(LETTERS | CALLS | NUMBERS, combined, max_leaves=4)).filter(
    lambda formula: formula.free_symbols and formula.subs(POINT).evalf().is_finite
)
REWRITES = st.sampled_from([sp.expand, sp.factor, sp.together, sp.logcombine, sp.powsimp])


def as_unicode(formula):
    text = re.sub(r"\*\*(\d+)", lambda found: found[1].translate(RAISED), str(formula))
    for plain, sign in {"**": "^", "*": "·", "-": "−", "sqrt": "√", "beta": "β"}.items():
        text = text.replace(plain, sign)
    return text


def verdicts(expected, response):
    texts = (str(response), as_unicode(response), sp.latex(response))
    return {text: check(str(expected), text, positive=NAMES).status for text in texts}


@seeded(30)
@given(FORMULAS, REWRITES)
def test_a_rewritten_formula_is_correct_in_every_notation(formula, rewrite):
    found = verdicts(formula, rewrite(formula))
    assert set(found.values()) == {"correct"}, found


@seeded(30)
@given(FORMULAS, st.data())
def test_a_mutated_formula_is_incorrect(formula, data):
    part = data.draw(st.sampled_from([*sp.preorder_traversal(formula)]))
    change = data.draw(st.sampled_from([-part, part + 1, part * x, part + sp.Rational(1, 10**9)]))
    mutated = formula.xreplace({part: change})
    gap = (mutated - formula).subs(POINT).evalf(60)
    assume(gap.is_real and abs(gap) > 1e-40)
    found = verdicts(formula, mutated)
    assert set(found.values()) == {"incorrect"}, found


@seeded(18)
@given(FORMULAS)
def test_a_written_formula_reads_back_to_its_value(formula):
    value = read_formula(write(formula), NAMES).value({s.name: n for s, n in POINT.items()})
    assert abs((value - formula.subs(POINT)).evalf(40)) < 1e-20


@seeded(12)
@given(st.lists(st.fractions(-50, 50, max_denominator=9), min_size=3, max_size=3, unique=True))
def test_a_cubic_inequality_matches_only_its_intervals(roots):
    a, b, c = sorted(map(sp.Rational, roots))
    expected = f"{sp.expand((x - a) * (x - b) * (x - c))} > 0"
    assert check(expected, f"({a}, {b}) U ({c}, oo)").status == "correct"
    assert check(expected, f"({a}, {b}] U ({c}, oo)").status == "partial"
    assert check(expected, f"({a}, {b} + 10^-15) U ({c}, oo)").status == "incorrect"


@pytest.mark.parametrize(
    "power", [(x + 1) ** 50, (2 * x - 3 * y) ** 20, (x / 2 + 3) ** 24, (x + y + beta) ** 9], ids=str
)
def test_one_coefficient_of_a_long_expansion_matters(power):
    terms = sp.expand(power).as_ordered_terms()
    _, monomial = terms[len(terms) // 2].as_coeff_Mul()
    for expected, error in ((power, 0), (power, 1), (sum(terms), -1)):
        response = str(sum(terms) + error * monomial)
        assert check(str(expected), response).status == ("incorrect" if error else "correct")


KEYS = [
    Key("number", "2/3"),
    Key("expression", "r*x/4", positive=("r",)),
    Key("equation", "y = 2*x"),
    Key("condition", "1 < x < 3"),
    Key("set", "{0, 2}"),
    Key("set", "{(0, 0), (1, 2)}"),
    Key("point", "(1, 2)"),
    Key("matrix", "[[1, 2], [3, 4]]"),
    Key("choice", "stable"),
    Key("vector-up-to-scale", "(1, 2)"),
    Key("expression-up-to-constant", "x^2"),
]
PIECES = [*"xyrei0129.,;+-*/^()[]{}|=<>!±√∞²_%∪∈ ", "sin", "ln", " or ", " and ", "\\frac", "0.5"]


@seeded(180)
@given(
    st.sampled_from(KEYS), st.text() | st.lists(st.sampled_from(PIECES), max_size=9).map("".join)
)
def test_any_text_gets_a_verdict(key, text):
    # `judge` would turn an exception into a review, and so hide it.
    verdict = attempt(key, text).verdict
    assert (verdict.credit > 0) == (verdict.status in ("correct", "partial"))
    assert verdict.feedback or verdict.status not in ("unreadable", "review")

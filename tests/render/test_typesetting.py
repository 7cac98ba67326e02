import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st

from ecomark.render import formulas, prose
from ecomark.render.drawing import EM, Glyph, Rule
from ecomark.render.paragraphs import Column, Paragraph, set_paragraph
from ecomark.render.prose import Span
from ecomark.render.tex import symbols
from ecomark.render.text import plain, steps_text
from ecosolve.working import Table

x, y, r, n = sp.symbols("x y r n")
f = sp.Function("f")
LONG_SUM = " + ".join(f"{k}x^{{{k}}}" for k in range(2, 40))


def glyphs(source):
    marks = formulas.display(source).marks
    return {mark.text: mark for mark in marks if isinstance(mark, Glyph)}


@pytest.mark.parametrize(
    "expression",
    [
        sp.Integral(sp.exp(-r * x) / (1 + x**2), (x, 0, sp.oo)),
        sp.Sum(x**n / sp.factorial(n), (n, 0, sp.oo)) * sp.Product(n, (n, 1, r)),
        sp.Limit(sp.sin(x) / x, x, 0),
        sp.Subs(sp.Derivative(f(x, y), x, 2, y), x, 1),
        sp.Piecewise((x / 2, x < 1), (sp.sqrt(x), True)),
        sp.Matrix(12, 12, lambda i, j: i * j),
        sp.Abs(x / y) + sp.floor(x) + sp.ceiling(x) + sp.Max(x, y) + sp.Mod(x, 3),
        sp.LambertW(x, -1) + sp.CRootOf(x**5 - x - 1, 0) + sp.cbrt(x) + sp.binomial(n, 2),
        sp.re(x) + sp.I * sp.im(x) + sp.conjugate(y) + sp.Float("1.2e-9"),
        sp.Interval.open(0, sp.oo) | sp.FiniteSet(-1),
        sp.ConditionSet(x, x > sp.exp(-x), sp.S.Reals),
        sp.And(x > 0, sp.Or(y <= 1, sp.Ne(r, 2))),
        sp.Tuple(sp.zoo, sp.nan, sp.S.EmptySet, sp.true, sp.O(x**3)),
        sp.symbols("xdot Nhat xprime xbar alpha_12 Lambda"),
    ],
    ids=str,
)
def test_what_sympy_prints_can_be_typeset(expression):
    assert formulas.typeset_faults([f"$${sp.latex(expression)}$$"]) == []


@pytest.mark.parametrize("command", [*symbols.ACCENTS, *symbols.ALPHABETS])
def test_every_accent_and_alphabet_is_in_the_font(command):
    marks = formulas.display(f"{command}{{R}} {command}{{h}}").marks
    assert marks
    assert all(mark.id for mark in marks)


def test_every_named_symbol_is_in_the_font():
    assert formulas.typeset_faults(f"$x {command} y$" for command in symbols.COMMANDS) == []


@pytest.mark.parametrize(
    ("text", "spelt"),
    [
        (r"$\frac{\ln 3}{4}$", "(ln 3)/4"),
        (r"$\frac{a+b}{2c}$", "(a + b)/(2c)"),
        (r"$\frac{1}{2}x$", "(1/2)x"),
        (r"${a \over b}$", "a/b"),
        (r"$x_1^2 - e^{-rt}$", "x₁² − e^(−rt)"),
        (r"$\sqrt{x+1}$", "√(x + 1)"),
        (r"$f'(N^*) \le 0$", "f′(N*) ≤ 0"),
        (r"$\begin{pmatrix}1&2\\3&4\end{pmatrix}$", "[[1, 2], [3, 4]]"),
        (r"\(\lambda\) and \[{\rm d}\textcolor{red}{x}\]", "λ and dx"),
        (r"\$5 for **big** *Daphnia* or `x^2`", "$5 for big Daphnia or x^2"),
        ("N* and x* or 2*a*b", "N* and x* or 2*a*b"),
    ],
)
def test_formulas_are_spelt_out_for_the_terminal(text, spelt):
    assert plain(text) == spelt


def test_tables_line_up_in_the_terminal():
    table = Table(["$x$", "verdict"], [["$100$", "stable"]])
    assert steps_text([table]).split("\n") == [
        "    x     verdict",
        "    ───   ───────",
        "    100   stable",
    ]


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        (r"$\frac{1}$", "ends too soon"),
        (r"$\input{notes}$", "not a known command"),
        (r"$\left( x$", r"\right is missing"),
        ("$x^2^3$", "need braces"),
        ("$" + "{" * 500 + "$", "nested too deeply"),
        ("$" + r"a \over " * 500 + "b$", "nested too deeply"),
        ("costs $5", "no partner"),
        ("$日$", "font has no"),
        (rf"$$\sqrt{{{LONG_SUM}}}$$", "too wide"),
    ],
    ids=range(9),
)
def test_faults_are_explained(text, fault):
    [found] = formulas.typeset_faults([text])
    assert fault in found


def test_a_fraction_is_stacked_about_its_bar():
    [bar] = [mark for mark in formulas.display(r"\frac{a}{b}").marks if isinstance(mark, Rule)]
    placed = glyphs(r"\frac{a}{b}")
    assert placed["a"].y > bar.y > placed["b"].y + 0.7 * EM


def test_scripts_are_small_and_raised_or_lowered():
    placed = glyphs("x_i^n")
    assert placed["n"].y > placed["x"].y > placed["i"].y
    assert placed["n"].size == placed["i"].size < placed["x"].size


def test_a_sign_is_spaced_only_when_it_joins_two_terms():
    def gap(source):
        return glyphs(source)["x"].x - glyphs(source)["−"].x

    assert gap("y - x") > gap("-x") == pytest.approx(gap("y = -x"))


def test_brackets_grow_to_hold_a_matrix():
    body = r"\begin{matrix}" + r"1 \\" * 8 + r"\end{matrix}"
    bracket = formulas.display(rf"\left( \phantom{{{body}}} \right.")
    heights = [mark.y for mark in bracket.marks]
    assert max(heights) - min(heights) > 6 * EM


@pytest.mark.parametrize("shape", ["y = %s", r"r\left(%s\right)", r"\frac{%s}{K}"])
def test_a_long_sum_is_broken_rather_than_shrunk(shape):
    drawing = formulas.display(shape % LONG_SUM)
    letters = [mark for mark in drawing.marks if getattr(mark, "text", "") == "x"]
    assert drawing.width <= formulas.LINE
    assert len(letters) == LONG_SUM.count("x")
    assert {letter.size for letter in letters} == {EM}
    assert len({letter.y for letter in letters}) > 1


PIECES = [*"x2+=^_'{}&()[] ", r"\\", r"\frac", r"\sqrt", r"\left(", r"\right)", r"\hat", r"\over "]
PIECES += [r"\begin{aligned}", r"\end{aligned}", r"\text", r"\quad ", r"\rm ", r"\not", LONG_SUM]


@settings(max_examples=300, deadline=None, derandomize=True)
@given(st.lists(st.sampled_from(PIECES), min_size=1, max_size=7).map("".join))
def test_any_source_is_either_typeset_or_explained(source):
    faults = formulas.typeset_faults([f"$${source}$$", f"${source}$"])
    if not faults and list(prose.spans(f"$${source}$$")) == [Span("display", source)]:
        assert formulas.display(source).width <= formulas.LINE + 1e-6


def lines_of(items, width, align="justify"):
    lines = {}
    for placed in set_paragraph(Paragraph(items), Column(width, 0, 13.6, align, False)).placed:
        lines.setdefault(placed.y, []).append(placed)
    return list(lines.values())


def test_every_line_but_the_last_is_justified():
    *full, last = lines_of((Span("text", "the stock of fish falls " * 12 + "end"),), 300)
    assert len(full) > 2
    for line in full:
        assert line[-1].x + line[-1].drawing.width == pytest.approx(300)
    assert last[-1].x + last[-1].drawing.width < 300


@pytest.mark.parametrize("width", range(40, 100, 7))
def test_no_line_starts_with_the_comma_after_a_formula(width):
    items = (*formulas.inline("x = 1"), Span("text", ", so ")) * 5
    assert all(line[0].drawing.marks[0].text != "," for line in lines_of(items, width))


def test_tall_formulas_push_lines_apart():
    [tall] = formulas.inline(r"\frac{1}{2}", large=True)
    first, second = lines_of((tall, Span("text", " "), tall), tall.width + 1, "left")
    assert first[0].y - second[0].y > tall.height + tall.depth

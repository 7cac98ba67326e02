"""Classifying a matrix, with the reasons."""

from collections.abc import Iterator, Set

import sympy as sp
from sympy.logic.boolalg import Boolean

from ecosolve.flows.classification import classification, plane_signs, routh_hurwitz
from ecosolve.flows.phrases import displayed, signed
from ecosolve.flows.reasoning import Assumptions
from ecosolve.flows.results import DEPENDS, Classification
from ecosolve.flows.spectrum import (
    Matrix,
    blocks,
    coefficients,
    eigenvalues,
    eigenvalues_tex,
    polynomial_tex,
    square,
)
from ecosolve.notation import listed, tex
from ecosolve.working import Step, Worked

_SHAPES = {
    "node": "real and distinct",
    "spiral": "complex",
    "star": "equal, with every direction an eigenvector",
    "degenerate node": "equal, with only one direction of eigenvectors",
}
_NO_VERDICT = "so linearisation cannot decide the stability"


def classify(
    matrix: sp.MatrixBase,
    positive: Set[sp.Symbol] = frozenset(),
    *,
    given: Boolean = sp.true,
    linear: bool = False,
) -> Worked[Classification]:
    """The type and stability of a steady state that has this Jacobian.

    `given` is taken to hold, as a state's condition for existing. With `linear`, the working
    treats the matrix as the whole system, so a centre is certain to have closed orbits.
    """
    checked, known = square(matrix), Assumptions(frozenset(positive), given)
    result = classification(checked, known)

    def explain() -> Iterator[Step]:
        if len(blocks(checked)) == checked.rows:
            yield from eigenvalues(checked, positive).steps
            yield _from_eigenvalues(checked, result, known)
        elif checked.rows == 2:
            yield from _in_the_plane(checked, result, known, linear)
        else:
            yield from _in_space(checked, result, known)

    return Worked(result, explain)


def _named(result: Classification) -> str:
    if result.type == "saddle":
        return "a **saddle**, which is unstable"
    if result.type == DEPENDS:
        return f"**{result.stability}**"
    return f"{'an' if result.type.startswith('un') else 'a'} **{result.type}**"


def _conditional(result: Classification, known: Assumptions, need: str) -> str:
    where = "" if known.given is sp.true else "where it exists, "
    if result.stable_when is sp.false:
        return f"Stability needs {need}, which cannot happen. So {where}the state is never stable."
    condition = tex(result.stable_when)
    return f"Stability needs {need}. So {where}the state is **stable** when $${condition}.$$"


def _from_eigenvalues(matrix: Matrix, result: Classification, known: Assumptions) -> str:
    if result.type == DEPENDS:
        return _conditional(result, known, "every eigenvalue to have negative real part")
    if result.type == "non-hyperbolic":
        lead = "An eigenvalue has zero real part: the state is **non-hyperbolic**"
        if result.stability == "unstable":
            return f"{lead}. Another has positive real part, so it is unstable."
        return f"{lead}, {_NO_VERDICT}."
    real = "spiral" not in result.type and len(blocks(matrix)) == matrix.rows
    each = "Both" if matrix.rows == 2 else "All"
    side = "negative" if result.stability == "stable" else "positive"
    if result.type == "saddle":
        reason = "They have opposite signs" if real else "Their real parts have opposite signs"
    else:
        reason = f"{each} are {side}" if real else f"{each} have {side} real part"
    shape = result.type.partition(" ")[2]
    if shape in ("star", "degenerate node"):
        reason += f" and {_SHAPES[shape]}"
    where = "" if known.given is sp.true else " wherever the state exists"
    return f"{reason}{where}, so this is {_named(result)}."


def _in_the_plane(
    matrix: Matrix, result: Classification, known: Assumptions, linear: bool
) -> Iterator[Step]:
    trace, determinant, gap = plane_signs(matrix, known)
    lines = displayed([signed("T", *trace), signed("D", *determinant)])
    where = "The" if known.given is sp.true else "Where the state exists, the"
    yield " ".join([f"{where} trace and determinant are", *lines])
    shape = result.type.partition(" ")[2]
    if result.type == "saddle":
        yield (
            "The determinant is the product of the eigenvalues, so they are real and of opposite"
            f" signs. This is {_named(result)}."
        )
    elif result.type == "centre":
        yield _centre(matrix, known, linear)
    elif result.type == DEPENDS:
        yield _conditional(result, known, "$T < 0$ and $D > 0$")
    elif result.type == "non-hyperbolic":
        yield "Since $D = 0$, the eigenvalues are $0$ and $T$."
        yield _from_eigenvalues(matrix, result, known)
    else:
        relation, side = ("<", "negative") if result.stability == "stable" else (">", "positive")
        text = f"Since $D > 0$ and $T {relation} 0$, both eigenvalues have {side} real part."
        if shape in _SHAPES:
            text += f" As ${signed('T^2 - 4D', *gap)}$, they are {_SHAPES[shape]}."
        yield f"{text} This is {_named(result)}."


def _centre(matrix: Matrix, known: Assumptions, linear: bool) -> str:
    values = eigenvalues_tex(eigenvalues(matrix, known.positive).value)
    text = f"Since $T = 0$ and $D > 0$, the eigenvalues are purely imaginary: {values}."
    if linear:
        return f"{text} This is a **centre**: orbits are closed, and neither approach nor leave it."
    return (
        f"{text} The linearised system has a **centre**. The non-linear terms may turn its closed"
        f" orbits into spirals, {_NO_VERDICT}."
    )


def _in_space(matrix: Matrix, result: Classification, known: Assumptions) -> Iterator[Step]:
    parts = blocks(matrix)
    if len(parts) > 1:
        yield "The zeros in the matrix split its characteristic polynomial into factors."
    for block in parts:
        if block.rows == 1:
            value = signed(r"\lambda", block[0], known.sign(block[0]))
            yield f"One eigenvalue is ${value}$."
        else:
            yield _hurwitz(block, known, whole=len(parts) == 1)
    if matrix.free_symbols:
        certain = result.stability == "stable" or result.type not in (DEPENDS, "non-hyperbolic")
        need = "every eigenvalue to have negative real part"
        yield f"So this is {_named(result)}." if certain else _conditional(result, known, need)
    else:
        values = eigenvalues_tex(eigenvalues(matrix).value)
        yield f"The eigenvalues are {values}. {_from_eigenvalues(matrix, result, known)}"


def _hurwitz(block: Matrix, known: Assumptions, whole: bool) -> str:
    terms, tests = coefficients(block), routh_hurwitz(block)
    general = polynomial_tex([sp.Symbol(f"a_{index + 1}") for index in range(block.rows)])
    needs = listed([f"${tex(name)} > 0$" for name, _ in tests])
    found = {f"a_{{{index + 1}}}": term for index, term in enumerate(terms)}
    found |= {tex(name): value for name, value in tests}
    lines = displayed([signed(name, value, known.sign(value)) for name, value in found.items()])
    lead = (
        f"{'The characteristic polynomial' if whole else 'One factor'} has the form ${general}$."
        f" By the Routh–Hurwitz criterion its roots all have negative real part exactly when"
        f" {needs}. Here"
    )
    return " ".join([lead, *lines])

"""Polynomial equations that share their real solutions, yet are not the same equation.

`x = 2` solves `(x - 2)^2 = 0`, but is not that characteristic equation. Only a person knows which
was asked for.
"""

from contextlib import suppress

from ecomark.answers.comparing.evaluation import NO_VALUE, Evaluator
from ecomark.answers.comparing.polynomials import NotPolynomial, Polynomials
from ecomark.answers.comparing.regions import holds, relations_in
from ecomark.answers.comparing.sampling import is_positive, sample
from ecomark.answers.tree import Node, args_of, difference, names_in, ops_in
from ecomark.answers.verdict import Key


def repeats_differ(reference: Node, answer: Node, key: Key, bits: int) -> bool:
    """Whether some solution is a repeated root more often in one than in the other."""
    if ops_in(reference, answer) & {"and", "not"}:
        return False
    names = sorted(names_in(reference, answer))
    point = sample(names, 0, key)
    for axis in names:
        algebra = Polynomials(Evaluator(2 * bits), axis, point)
        with suppress(NotPolynomial, *NO_VALUE):
            sides = [
                [algebra.numerator(difference(*args_of(r))) for r in relations_in(equation)]
                for equation in (reference, answer)
            ]
            for root in (x for side in sides for p in side for x in algebra.landmarks(p)):
                if root <= 0 and is_positive(axis, key):
                    continue
                true, given = (max(algebra.repeats(p, root) for p in side) for side in sides)
                if true != given and holds(reference, {**point, axis: root}, Evaluator(bits)):
                    return not _lists_a_root_again(answer if given < true else reference)
    return False


def _lists_a_root_again(equation: Node) -> bool:
    """As `x = 2 or x = 2` does."""
    return len(set(args_of(equation))) < len(args_of(equation))

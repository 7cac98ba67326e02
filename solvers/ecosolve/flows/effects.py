"""Whether each of two species helps or harms the other."""

from collections.abc import Iterator

from ecosolve.algebra import sign, tidy
from ecosolve.errors import SolverError
from ecosolve.models import Flow
from ecosolve.notation import tex
from ecosolve.working import Step, Worked

_WORDS = {1: ("> 0", "helps"), -1: ("< 0", "harms"), 0: ("", "does not affect")}


def effects(flow: Flow) -> Worked[tuple[int, ...]]:
    """The signs of the second species' effect on the first, and of the first's on the second."""
    if len(flow.variables) != 2:
        raise SolverError("an interaction needs a model of two species")
    positive = flow.positive | set(flow.variables)
    others = flow.variables[::-1]
    slopes = [tidy(rule.diff(x), positive) for rule, x in zip(flow.rules, others, strict=True)]
    signs = [side for slope in slopes if (side := sign(slope, positive)) is not None]
    if len(signs) < 2:
        raise SolverError("the kind of interaction depends on the densities or the parameters")

    def explain() -> Iterator[Step]:
        yield "Call the right-hand sides $f$ and $g$. Each responds to the other species:"
        for name, own, x, slope, side in zip(
            "fg", flow.variables, others, slopes, signs, strict=True
        ):
            relation, verb = _WORDS[side]
            yield (
                rf"$\partial {name}/\partial {tex(x)} = {tex(slope)} {relation}$,"
                f" so ${tex(x)}$ {verb} ${tex(own)}$."
            )

    return Worked(tuple(signs), explain)

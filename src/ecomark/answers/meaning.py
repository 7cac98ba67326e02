"""What a student's answer says, for working on from it."""

from ecomark.answers.choices import option_meant
from ecomark.answers.comparing.arithmetic import USUAL_BITS, is_exact, size_in_bits
from ecomark.answers.comparing.evaluation import NO_VALUE, Evaluator
from ecomark.answers.comparing.sampling import sample
from ecomark.answers.judging import attempt
from ecomark.answers.reading.normalise import normalised
from ecomark.answers.tree import Node, args_of, names_in, op_of, walk
from ecomark.answers.verdict import Key

# Computer algebra has no bound on its work, so it is given only answers of an ordinary size.
_MOST_NODES = 400
_HIGHEST_DEGREE = 60
_LARGEST_NUMBER_BITS = 400


def meaning_of(key: Key, response: str) -> Node | str | None:
    """The answer in its kind's standard form, or a choice's option. None if it has neither."""
    verdict, answer = attempt(key, response)
    if key.kind == "choice" and verdict.status in ("correct", "incorrect"):
        return option_meant(key, normalised(response))
    return answer if answer is not None and _is_modest(answer, key) else None


def _is_modest(answer: Node, key: Key) -> bool:
    if sum(1 for _ in walk(answer)) > _MOST_NODES:
        return False
    point = sample(sorted(names_in(answer)), 0, key)
    evaluator = Evaluator(USUAL_BITS, complex_allowed=True)

    def degree(node: Node) -> float:
        """Roughly how large the node would be if it were multiplied out."""
        inner = [degree(arg) for arg in args_of(node)]
        if op_of(node) in ("pow", "factorial", "binomial") and not names_in(args_of(node)[-1]):
            size = abs(evaluator.value(args_of(node)[0 if op_of(node) != "pow" else 1], point))
            return max(1.0, inner[0]) * max(1.0, float(min(size, 1000)))
        return sum(inner) if op_of(node) == "mul" else max(inner, default=len(names_in(node)))

    try:
        numbers = [evaluator.value(n, {}) for n in walk(answer) if not op_of(n) and not names_in(n)]
        small = all(is_exact(n) and size_in_bits(n) <= _LARGEST_NUMBER_BITS for n in numbers)
        return small and degree(answer) <= _HIGHEST_DEGREE
    except NO_VALUE:
        return False

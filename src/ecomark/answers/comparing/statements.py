"""Comparing equations and conditions."""

from collections.abc import Hashable
from fractions import Fraction

from ecomark.answers.comparing.effort import Ambiguous, Undecided
from ecomark.answers.comparing.evaluation import Point
from ecomark.answers.comparing.fitting import Fit, Slot, loosened, match_slots, tightened
from ecomark.answers.comparing.formulas import match_formulas, vanishes
from ecomark.answers.comparing.rearranging import ascending, is_multiple, is_rearranged
from ecomark.answers.comparing.regions import Survey, precision_for, relations_in
from ecomark.answers.comparing.rounding import Match, approximations_in, decimals_in
from ecomark.answers.tree import (
    FALSE,
    Apply,
    Node,
    apply,
    args_of,
    difference,
    names_in,
    op_of,
    ops_in,
    rewritten,
)
from ecomark.answers.verdict import Key

# A boundary further than this many allowances from the reference's is not a rounding of it.
_FURTHEST = 200


def match_statements(reference: Node, answer: Node, key: Key) -> Match:
    if _unordered(reference) == _unordered(answer):
        return Match.SAME
    if op_of(reference) == "=" == op_of(answer):
        if vanishes(_gap(reference), key):
            return _match_identities(reference, answer, key)
        if is_multiple(reference, answer, key):
            return Match.SAME
    elif is_rearranged(reference, answer, key):
        return Match.SAME
    bits = precision_for((reference, answer), key)
    match = _match_exactly(reference, answer, key, bits)
    return match or _match_rounded(reference, answer, key, bits)


def _unordered(statement: Node) -> Hashable:
    """The same for `1 < r < 3` as for `r < 3 and r > 1`, which saves a survey."""
    op, args = op_of(statement), args_of(statement)
    if op in ("and", "or"):
        return op, frozenset(map(_unordered, args))
    return ascending(statement)


def never_holds(statement: Node, key: Key) -> bool:
    probes = Survey(statement, FALSE, key, precision_for((statement,), key)).probes()
    return not any(probe.truths and probe.truths[0] for probe in probes)


def _gap(relation: Node) -> Node:
    return difference(*args_of(relation))


def _match_identities(reference: Node, answer: Node, key: Key) -> Match:
    """All identities have the same solutions, so their sides are compared instead."""
    if not names_in(answer):
        return Match.DIFFERENT
    return min(match_formulas(args_of(reference)[0], side, key) for side in args_of(answer))


def _match_exactly(reference: Node, answer: Node, key: Key, bits: int) -> Match:
    survey = Survey(reference, answer, key, bits)
    match, seen = Match.SAME, set()
    for probes in (survey.probes, survey.corner_probes, survey.meeting_probes):
        for probe in probes() if match == Match.SAME else ():
            if probe.truths is None:
                continue
            seen.add(probe.truths[0])
            if probe.truths[0] != probe.truths[1]:
                if key.kind == "equation" or not probe.is_end:
                    return Match.DIFFERENT
                match = Match.BUT_FOR_ENDS
    if not seen:
        raise Undecided("it could not be worked out anywhere")
    if key.kind == "equation" and names_in(reference):
        return _match_complex(survey, (reference, answer), key, solved=True in seen)
    if len(seen) == 1 and len(names_in(reference)) > 1 and names_in(answer):
        raise Undecided("the boundary of its region could not be found")
    return match


def _match_complex(survey: Survey, equations: tuple[Node, Node], key: Key, solved: bool) -> Match:
    """Complex solutions count where both equations have some, or where there are no others."""
    names = names_in(*equations)
    if solved and (len(names) > 1 or names <= set(key.positive)):
        return Match.SAME
    truths = [probe.truths for probe in survey.complex_probes() if probe.truths]
    both_have_some = any(mine for mine, _ in truths) and any(theirs for _, theirs in truths)
    if solved and not both_have_some and "i" not in ops_in(*equations):
        if any(map(any, truths)):
            raise Ambiguous("This has the right real solutions, but not the same complex ones.")
        return Match.SAME
    alike = all(mine == theirs for mine, theirs in truths)
    return Match.SAME if alike and (solved or both_have_some) else Match.DIFFERENT


def _match_rounded(reference: Node, answer: Node, key: Key, bits: int) -> Match:
    """Move the answer's decimals onto the reference's boundary, or the other way about."""
    best = Match.DIFFERENT
    if decimals_in(answer):
        moved, closeness = _moved(answer, reference, key, bits, in_key=False)
        best = closeness and min(closeness, _match_exactly(reference, moved, key, bits))
    if not best and approximations_in(reference):
        moved, closeness = _moved(reference, answer, key, bits, in_key=True)
        best = closeness and min(closeness, _match_exactly(moved, answer, key, bits))
    return best


def _moved(statement: Node, target: Node, key: Key, bits: int, in_key: bool) -> tuple[Node, Match]:
    """The statement with each relation fitted to the target's boundary, and how far it moved."""
    edges = apply("or", *(Apply("=", args_of(relation)) for relation in relations_in(target)))
    if names_in(statement) != names_in(target):
        return statement, Match.DIFFERENT
    probes = Survey(edges, FALSE, key, bits).probes()
    boundary = [probe.point for probe in probes if probe.truths and probe.truths[0]]
    fitted, matches = {}, []
    for relation in relations_in(statement):
        numbers = approximations_in(relation) if in_key else decimals_in(relation)
        loose, slots = loosened(relation, numbers, in_key)
        if slots and (meant := _fit(loose, slots, boundary, key, bits)):
            fitted[relation] = tightened(loose, meant)
            matches.append(match_slots(meant, key))
    return rewritten(statement, lambda n: fitted.get(n, n)), min(matches, default=Match.DIFFERENT)


def _fit(
    relation: Node, slots: list[Slot], boundary: list[Point], key: Key, bits: int
) -> dict[Slot, Fraction] | None:
    """Fit to the nearest points of the boundary, dropping the furthest until the rest agree."""
    fit = Fit(_gap(relation), slots, key, bits)
    distances = ((fit.distance(point), index) for index, point in enumerate(boundary))
    near = sorted((d, index) for d, index in distances if d is not None and d <= _FURTHEST)
    points = [boundary[index] for _, index in near]
    while points:
        if meant := fit.solve(points[:: 1 + len(points) // (4 * len(slots) + 4)]):
            return meant
        points = points[: len(points) // 2]
    return None

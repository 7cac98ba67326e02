"""What the pattern of non-zero entries says: which classes lead to which, and in how many steps."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import sympy as sp

from ecosolve.leslie import perron
from ecosolve.leslie.matrices import MatrixLike, float_rows, projection_matrix
from ecosolve.leslie.wording import classes
from ecosolve.notation import listed
from ecosolve.working import Step, Worked

Group = tuple[int, ...]


class LifeCycle:
    """The graph with an arrow from class j to class i wherever entry (i, j) is not zero."""

    def __init__(self, matrix: sp.ImmutableMatrix) -> None:
        self.matrix = matrix
        self.arrows = [
            [i for i, entry in enumerate(column) if entry != 0]
            for column in zip(*matrix.tolist(), strict=True)
        ]
        self.distances = [self._distances(start) for start in range(matrix.rows)]

    def _distances(self, start: int) -> dict[int, int]:
        found, queue = {start: 0}, [start]
        for source in queue:
            for target in self.arrows[source]:
                if target not in found:
                    found[target] = found[source] + 1
                    queue.append(target)
        return found

    def downstream(self, sources: Iterable[int]) -> list[int]:
        return sorted({target for source in sources for target in self.distances[source]})

    def upstream(self, targets: Sequence[int]) -> list[int]:
        return [k for k, reach in enumerate(self.distances) if any(t in reach for t in targets)]

    @cached_property
    def groups(self) -> tuple[Group, ...]:
        """The largest sets of classes that all lead to one another."""
        found = (
            tuple(sorted(i for i in reach if k in self.distances[i]))
            for k, reach in enumerate(self.distances)
        )
        return tuple(dict.fromkeys(found))

    def period(self, group: Group) -> int:
        """The greatest common divisor of the lengths of the group's loops; 0 if it has none."""
        depth, members = self.distances[group[0]], set(group)
        return math.gcd(
            *(depth[j] + 1 - depth[i] for j in group for i in self.arrows[j] if i in members)
        )

    @cached_property
    def rates(self) -> dict[Group, float]:
        """The growth rate of each group taken alone."""
        rows = float_rows(self.matrix)
        return {group: perron.radius(perron.submatrix(rows, group)) for group in self.groups}

    @cached_property
    def leading(self) -> tuple[Group, ...]:
        """The groups that set the growth rate, or that may do so if the rates are symbols."""
        looped = tuple(group for group in self.groups if self.period(group))
        if len(looped) < 2 or self.matrix.free_symbols:
            return looped
        fastest = max(self.rates.values())
        return tuple(g for g in looped if math.isclose(self.rates[g], fastest, rel_tol=1e-10))


life_cycle = lru_cache(maxsize=256)(LifeCycle)


@dataclass(frozen=True)
class Structure:
    """Classes are counted from 0. The period is that of the classes that set the growth rate.

    It is 1 if the proportions settle, and 0 if the life cycle has no loop, so that all die out.
    """

    irreducible: bool
    period: int
    groups: tuple[Group, ...]
    post_reproductive: tuple[int, ...]

    @property
    def primitive(self) -> bool:
        return self.irreducible and self.period == 1

    @property
    def description(self) -> str:
        if self.period == 0:
            return "reducible, with growth rate zero"
        if self.primitive:
            return "irreducible and primitive"
        kind = "irreducible" if self.irreducible else "reducible"
        return f"{kind} and periodic, with period {self.period}" if self.period > 1 else kind


def structure(matrix: MatrixLike) -> Worked[Structure]:
    """Whether the matrix is irreducible, and its period."""
    cycle = life_cycle(projection_matrix(matrix))
    size = cycle.matrix.rows
    period = math.lcm(*map(cycle.period, cycle.leading)) if cycle.leading else 0
    parents = [j for j, targets in enumerate(cycle.arrows) if targets and targets[0] < j]
    fertile = cycle.upstream(parents)
    spent = tuple(k for k in cycle.downstream(parents) if k not in fertile)
    found = Structure(len(cycle.groups) == 1 and period > 0, period, cycle.groups, spent)

    def explain() -> Iterator[Step]:
        if not period:
            yield (
                "No class leads back to itself, so the matrix is **reducible** and its growth rate "
                f"is zero: everyone has gone after at most {size} step{'s' * (size > 1)}."
            )
            return
        yield _reducibility(cycle, found)
        yield f"{_loops(cycle, period)} {_dominance(cycle, found)}"

    return Worked(found, explain)


def _reducibility(cycle: LifeCycle, found: Structure) -> str:
    if found.irreducible:
        return "Every class leads in time to every other, so the matrix is **irreducible**."
    text = "Not every class leads to every other, so the matrix is **reducible**."
    if spent := found.post_reproductive:
        verb = "is" if len(spent) == 1 else "are"
        text += f" {classes(spent).capitalize()} {verb} **post-reproductive**."
    if len(cycle.leading) == 1:
        return f"{text} The growth rate is set by {classes(cycle.leading[0])} alone."
    return text


def _loops(cycle: LifeCycle, period: int) -> str:
    by_age = all(set(targets) <= {0, k + 1} for k, targets in enumerate(cycle.arrows))
    if not by_age:
        return f"The lengths of the loops in the life cycle have greatest common divisor {period}."
    ages = [k for k in cycle.leading[0] if 0 in cycle.arrows[k]]
    if len(ages) == 1:
        return f"Only {classes(ages)} breeds, so every loop of the life cycle has length {period}."
    lengths = listed([str(k + 1) for k in ages]) if len(ages) < 7 else "those same numbers"
    return (
        f"Breeding takes place in {classes(ages)}, so the loops of the life cycle have lengths "
        f"{lengths}. Their greatest common divisor is {period}."
    )


def _dominance(cycle: LifeCycle, found: Structure) -> str:
    if found.period > 1:
        return (
            f"The matrix is therefore **periodic**, with period {found.period}: that many "
            "eigenvalues share the greatest modulus, so none is strictly dominant. From most "
            f"starts the proportions go round a cycle of {found.period} steps and never settle."
        )
    if len(cycle.leading) > 1:
        return "The parts of the life cycle do not mix, so the outcome may depend on the start."
    reason = "The matrix is therefore **primitive**, and by the Perron-Frobenius theorem"
    return (
        f"{reason if found.primitive else 'Hence'} one positive eigenvalue is strictly dominant: "
        "the proportions in the classes settle down."
    )

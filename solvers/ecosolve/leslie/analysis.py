"""Everything that can be said about one projection matrix."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeVar

import sympy as sp

from ecosolve.budget import within
from ecosolve.errors import SolverError
from ecosolve.figure import Figure
from ecosolve.leslie import figures, generations, perturbation, spectrum, vectors
from ecosolve.leslie.births import fecundity_matrix
from ecosolve.leslie.life_cycle import Structure, structure
from ecosolve.leslie.matrices import MatrixLike, projection_matrix
from ecosolve.leslie.wording import MOST_WRITTEN
from ecosolve.notation import decimal_style, tex
from ecosolve.working import Step, Worked

T = TypeVar("T")
_SECONDS = 4


@dataclass(frozen=True)
class Analysis:
    """A result is None where it does not exist, and `missing` then says why, under its name."""

    matrix: sp.ImmutableMatrix
    structure: Structure
    characteristic_polynomial: sp.Expr | None
    eigenvalues: tuple[sp.Expr, ...] | None
    growth_rate: sp.Expr | None
    stable_distribution: sp.Tuple | None
    reproductive_values: sp.Tuple | None
    euler_lotka: sp.Eq | None
    net_reproductive_rate: sp.Expr | None
    generation_time: sp.Expr | None
    sensitivities: sp.ImmutableMatrix | None
    elasticities: sp.ImmutableMatrix | None
    missing: dict[str, str]
    _working: dict[str, Worked[Any]] = field(repr=False, compare=False)

    @cached_property
    def sections(self) -> tuple[tuple[str, tuple[Step, ...]], ...]:
        """The working and figures, under titles."""
        parts = {
            "The life cycle": self._life_cycle(),
            "Growth rate": self._growth(),
            "Stable distribution": self._distribution(),
            "Reproductive values": self._steps("reproductive_values"),
            "Offspring in a lifetime": self._lifetime(),
            "Sensitivities": self._steps("sensitivities"),
            "Elasticities": self._elasticities(),
        }
        with decimal_style(not self.matrix.free_symbols):
            return tuple((title, tuple(steps)) for title, steps in parts.items())

    @property
    def assumptions(self) -> tuple[str, ...]:
        """How births were told from survival for R0, unless they are simply the top row."""
        births = fecundity_matrix(self.matrix)
        plain = births.value[0, :] == self.matrix[0, :] and not any(births.value[1:, :])
        return () if plain else tuple(f"For R0: {step}" for step in births.steps)

    def _steps(self, name: str) -> Iterator[Step]:
        if name in self.missing:
            reason = self.missing[name]
            yield f"{reason[0].upper()}{reason[1:]}."
        else:
            yield from self._working[name].steps

    def _life_cycle(self) -> Iterator[Step]:
        size = self.matrix.rows
        lead = f"The population has {size} class{'es' * (size > 1)} and follows $n_{{t+1}} = Ln_t$"
        fits = size <= MOST_WRITTEN + 2
        yield f"{lead}, where $$L = {tex(self.matrix)}$$" if fits else f"{lead}."
        yield from self._steps("structure")

    def _growth(self) -> Iterator[Step]:
        if self.characteristic_polynomial is not None:
            yield from self._steps("characteristic_polynomial")
        if self.eigenvalues is not None:
            yield from self._steps("eigenvalues")
        yield from self._steps("growth_rate")
        if self.growth_rate is not None and self.growth_rate.is_number:
            yield from spectrum.fate(self.growth_rate).steps
        yield from _if_drawable(lambda: figures.projection_figure(self.matrix))

    def _distribution(self) -> Iterator[Step]:
        yield from self._steps("stable_distribution")
        if (shares := self.stable_distribution) is not None:
            yield from _if_drawable(lambda: figures.distribution_figure(shares))

    def _lifetime(self) -> Iterator[Step]:
        yield from self._steps("net_reproductive_rate")
        if self.generation_time is not None:
            yield from self._steps("generation_time")
        equation, rate = self.euler_lotka, self.growth_rate
        if equation is not None:
            yield from self._steps("euler_lotka")
            if rate is not None:
                yield from _if_drawable(lambda: figures.euler_lotka_figure(equation, rate))

    def _elasticities(self) -> Iterator[Step]:
        yield from self._steps("elasticities")
        if self.elasticities is not None and not self.elasticities.free_symbols:
            yield from perturbation.most_influential(self.elasticities).steps


def _if_drawable(draw: Callable[[], Figure]) -> list[Figure]:
    try:
        return [draw()]
    except SolverError:
        return []


def analyse(matrix: MatrixLike) -> Analysis:
    """Every result for a matrix. Only a matrix that is not square and non-negative is an error."""
    matrix = projection_matrix(matrix)
    working: dict[str, Worked[Any]] = {}
    missing: dict[str, str] = {}

    def attempt(solver: Callable[[sp.ImmutableMatrix], Worked[T]]) -> T | None:
        name = solver.__name__
        try:
            symbolic = matrix.free_symbols
            working[name] = within(_SECONDS, lambda: solver(matrix)) if symbolic else solver(matrix)
        except SolverError as error:
            missing[name] = str(error)
            return None
        value: T = working[name].value
        return value

    working["structure"] = structure(matrix)
    small = matrix.rows <= spectrum.MOST_EXACT
    if not small:
        missing["characteristic_polynomial"] = "the characteristic polynomial is too long to give"
    return Analysis(
        matrix,
        working["structure"].value,
        attempt(spectrum.characteristic_polynomial) if small else None,
        attempt(spectrum.eigenvalues),
        attempt(spectrum.growth_rate),
        attempt(vectors.stable_distribution),
        attempt(vectors.reproductive_values),
        attempt(generations.euler_lotka),
        attempt(generations.net_reproductive_rate),
        attempt(generations.generation_time),
        attempt(perturbation.sensitivities),
        attempt(perturbation.elasticities),
        missing,
        working,
    )

"""Everything that can be said about one system of differential equations."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property

import sympy as sp
from sympy.logic.boolalg import Boolean

from ecosolve.budget import within
from ecosolve.errors import SolverError
from ecosolve.figure import Figure
from ecosolve.flows.line import derivative_text
from ecosolve.flows.line_figures import phase_line
from ecosolve.flows.linearisation import is_linear, jacobian, jacobian_at
from ecosolve.flows.nullclines import Branches, nullclines
from ecosolve.flows.phrases import state_tex
from ecosolve.flows.portraits import phase_portrait
from ecosolve.flows.results import DEPENDS, Classification, State, SteadyStates
from ecosolve.flows.series import time_series, typical_starts
from ecosolve.flows.spectrum import eigenvalues
from ecosolve.flows.states import steady_states
from ecosolve.flows.verdicts import classify_state
from ecosolve.models import Flow
from ecosolve.notation import tex
from ecosolve.working import Step, Table, Worked

_SECONDS_A_STATE = 4.0
_SECONDS_A_FIGURE = 5.0
# With longer coordinates than this, a table would overflow the page.
_WIDEST_CELL = 110
_LONGEST_STEP = 1500
_TOO_LONG = "The conditions are too long to be of use. Give some of the parameters values."


@dataclass(frozen=True)
class Finding:
    """One steady state. The Jacobian and eigenvalues are None if undefined or without a formula."""

    state: State
    classification: Classification
    jacobian: sp.ImmutableMatrix | None
    eigenvalues: tuple[sp.Expr, ...] | None
    working: Worked[Classification] = field(repr=False, compare=False)


@dataclass(frozen=True)
class Analysis:
    """`findings` has an entry for each of `states`. `nullclines` is None outside the plane."""

    flow: Flow
    non_negative: bool
    states: SteadyStates
    findings: tuple[Finding, ...]
    jacobian: sp.ImmutableMatrix
    nullclines: tuple[Branches, ...] | None

    @property
    def notes(self) -> tuple[str, ...]:
        """In plain text, the ways in which the findings may be incomplete."""
        return tuple(self._notes())

    @cached_property
    def sections(self) -> tuple[tuple[str, tuple[Step, ...]], ...]:
        """The working and figures, under titles."""
        found = steady_states(self.flow, non_negative=self.non_negative, partial=True)
        parts = {
            "Steady states": found.steps,
            "Stability": tuple(self._stability()),
            "Nullclines": nullclines(self.flow).steps if self.nullclines else (),
            "Summary": (*self._summary(), *self._figures()),
        }
        return tuple((title, steps) for title, steps in parts.items() if steps)

    def _notes(self) -> Iterator[str]:
        if self.states.unsolved:
            names = ", ".join(map(str, self.flow.parameters))
            advice = f" To find them, give values for {names}." if names else ""
            yield f"There may be more steady states, which could not be solved for.{advice}"
        if self.states.region:
            low, high = self.states.region
            yield f"Steady states were searched for numerically, from {low:.4g} to {high:.4g}."

    def _stability(self) -> Iterator[Step]:
        if not self.findings:
            return
        if len(self.flow.variables) == 1:
            yield derivative_text(self.flow)
        else:
            yield from jacobian(self.flow).steps
        for finding in self.findings:
            if len(self.flow.variables) > 1:
                yield f"**At** ${tex(finding.state.point)}$:"
            steps = finding.working.steps
            legible = all(len(str(step)) <= _LONGEST_STEP for step in steps)
            yield from steps if legible else [_TOO_LONG]

    def _summary(self) -> Iterator[Step]:
        rows = [self._row(finding) for finding in self.findings]
        if not rows:
            return
        if max(len("".join(row)) for row in rows) > _WIDEST_CELL:
            for name, exists, stability, kind in rows:
                facts = (exists, "" if kind.startswith(stability) else stability, kind)
                yield f"{name}: {'; '.join(filter(None, facts))}."
            return
        header = ("Steady state", "Existence", "Stability", "Type")
        used = [column for column in zip(header, *rows, strict=True) if any(column[1:])]
        titles, *cells = zip(*used, strict=True)
        yield Table(titles, cells)

    def _row(self, finding: Finding) -> tuple[str, str, str, str]:
        state, verdict = finding.state, finding.classification
        point = state.point
        if state.floats and len(tex(point)) > _WIDEST_CELL // 3:
            point = tuple(value if value.is_Integer else value.evalf() for value in point)
        exists = "" if state.exists_when is sp.true else _provided("exists", state.exists_when)
        stability: str = verdict.stability
        if verdict.type == DEPENDS and stability == "undecided":
            never = verdict.stable_when is sp.false
            stability = "never stable" if never else _provided("stable", verdict.stable_when)
        kind = "" if verdict.type in (DEPENDS, stability) else verdict.type
        return f"${state_tex(self.flow.variables, point)}$", exists, stability, kind

    def _figures(self) -> Iterator[Figure]:
        flow, non_negative = self.flow, self.non_negative
        drawings: list[Callable[[], Figure]] = []
        if len(flow.variables) == 1:
            drawings.append(lambda: phase_line(flow, non_negative=non_negative))
        if len(flow.variables) == 2:
            quadrant = non_negative and not is_linear(flow)
            drawings.append(lambda: phase_portrait(flow, non_negative=quadrant))
        drawings.append(lambda: time_series(flow, typical_starts(flow, non_negative)))
        for draw in drawings if not flow.parameters else ():
            with suppress(SolverError):
                yield within(_SECONDS_A_FIGURE, draw)


def _provided(claim: str, condition: Boolean) -> str:
    text = tex(condition)
    return f"{claim} if ${text}$" if len(text) <= 2 * _WIDEST_CELL else f"{claim} conditionally"


def analyse(flow: Flow, *, non_negative: bool = True) -> Analysis:
    """Every steady state, or by default those that can be populations, and its stability.

    What cannot be found is left out, and `notes` says so.
    """
    states = steady_states(flow, non_negative=non_negative, partial=True).value
    return Analysis(
        flow,
        non_negative,
        states,
        tuple(_finding(flow, state) for state in states),
        jacobian(flow).value,
        nullclines(flow).value if len(flow.variables) == 2 else None,
    )


def _finding(flow: Flow, state: State) -> Finding:
    working = classify_state(flow, state)
    matrix = values = None
    with suppress(SolverError):
        if not state.singular:
            there = matrix = jacobian_at(flow, state.point).value
            values = within(_SECONDS_A_STATE, lambda: eigenvalues(there, flow.positive).value)
    return Finding(state, working.value, matrix, values, working)

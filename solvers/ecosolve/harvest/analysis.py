"""Everything that can be said about harvesting one population."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, TypeVar

import sympy as sp

from ecosolve.budget import OverBudget, within
from ecosolve.calculus import NoMaximum
from ecosolve.calculus.integrals import spare_symbol
from ecosolve.errors import SolverError
from ecosolve.harvest import economics
from ecosolve.harvest.effort import (
    Collapse,
    critical_effort,
    recovery_time,
    stock_under_effort,
    sustained_yield,
)
from ecosolve.harvest.figures import growth_figure, yield_figure
from ecosolve.harvest.law import Harvest, amount, stock_symbol
from ecosolve.harvest.quota import critical_quota, maximum_yield, states_under_quota
from ecosolve.harvest.states import stability
from ecosolve.models import Map, Model
from ecosolve.notation import tex, with_decimal
from ecosolve.working import Step, Table, Worked

T = TypeVar("T")
Section = tuple[str, tuple[Step, ...]]
_SECONDS = 5


@dataclass(frozen=True)
class Analysis:
    """A result is None if it was not asked for, or if `missing` says why, under its name."""

    maximum: Harvest | None
    collapse: Collapse | None
    under_effort: Harvest | None
    recovery_time: sp.Expr | None
    under_quota: tuple[tuple[sp.Expr, str], ...] | None
    open_access: Harvest | None
    most_profitable: Harvest | None
    discounted: Harvest | None
    missing: dict[str, str]
    _write: Callable[[], Iterable[Section]] = field(repr=False, compare=False)

    @property
    def sections(self) -> tuple[Section, ...]:
        """The working and figures under titles, ending in a summary."""
        return (*self._write(), ("Summary", tuple(self._summary())))

    def _summary(self) -> Iterator[Step]:
        harvests = {
            "maximum sustainable yield": self.maximum,
            "the effort given": self.under_effort if self.recovery_time is not None else None,
            "open access": self.open_access,
            "greatest steady profit": self.most_profitable,
            "discounted optimum": self.discounted,
        }
        rows = [
            (name, *(f"${_brief(value)}$" for value in (found.stock, found.catch, found.effort)))
            for name, found in harvests.items()
            if found is not None
        ]
        if rows:
            yield Table(("harvest", "stock", "yield", "effort"), rows)
        if self.collapse is not None and self.collapse.effort.is_infinite:
            yield "No constant effort wipes out the stock."
        elif self.collapse is not None:
            yield f"An effort above ${_brief(self.collapse.effort)}$ wipes out the stock."
        if "maximum" in self.missing:
            yield self.missing["maximum"]


def analyse(
    model: Model,
    *,
    catchability: sp.Expr | int = 1,
    effort: sp.Expr | None = None,
    quota: sp.Expr | None = None,
    discount: sp.Expr | None = None,
    price: sp.Expr | None = None,
    cost: sp.Expr | None = None,
) -> Analysis:
    """The MSY and the collapse of a growth law, and the results of any terms that are given.

    A law with no MSY is an error, unless an effort or a quota is given.
    """
    stock_symbol(model)
    terms = {"effort": effort, "quota": quota, "discount rate": discount, "cost": cost}
    for name, value in terms.items():
        amount(0 if value is None else value, name)
    if cost is not None and price is None:
        raise SolverError("A cost means nothing without a price. Give both.")
    q = amount(catchability, "catchability", zero=False)
    market = (amount(1 if price is None else price, "price", False), sp.S.One * (cost or 0), q)
    work = _Work(model, q, effort, quota)
    maximum = work.attempt("maximum", lambda: maximum_yield(model, q), effort is quota is None)
    under_effort = work.under_effort()
    return Analysis(
        maximum,
        work.attempt("collapse", lambda: critical_effort(model, q)),
        under_effort,
        work.recovery(under_effort),
        work.under_quota(),
        work.given(cost, "open_access", lambda: economics.open_access(model, *market)),
        work.given(cost, "most_profitable", lambda: economics.most_profitable(model, *market)),
        work.given(
            discount, "discounted", lambda: economics.discounted_optimum(model, discount, *market)
        ),
        work.missing,
        work.sections,
    )


@dataclass
class _Work:
    """The steps of one analysis, each under a budget, so that one failure spares the rest."""

    model: Model
    catchability: sp.Expr
    effort: sp.Expr | None
    quota: sp.Expr | None
    done: dict[str, Worked[Any]] = field(default_factory=dict)
    missing: dict[str, str] = field(default_factory=dict)

    def attempt(self, name: str, solve: Callable[[], Worked[T]], vital: bool = False) -> T | None:
        try:
            self.done[name] = worked = within(_SECONDS, solve)
        except SolverError as error:
            if vital and isinstance(error, NoMaximum):
                raise
            self.missing[name] = _sentence(error, self.model)
            return None
        return worked.value

    def given(self, term: sp.Expr | None, name: str, solve: Callable[[], Worked[T]]) -> T | None:
        return None if term is None else self.attempt(name, solve)

    def under_effort(self) -> Harvest | None:
        """At the effort given, or else as formulas in the effort."""
        used = (*self.model.rules, *self.model.variables, self.catchability)
        effort = spare_symbol("EFU", *used) if self.effort is None else sp.S.One * self.effort

        def catch(stock: sp.Expr) -> Worked[Harvest]:
            found = sustained_yield(stock, effort, self.catchability)
            return found.map(lambda value: Harvest(stock, value, effort))

        return self.attempt(
            "under_effort",
            lambda: stock_under_effort(self.model, effort, self.catchability).then(catch),
        )

    def recovery(self, steady: Harvest | None) -> sp.Expr | None:
        if self.effort is None or steady is None or steady.stock == 0:
            return None
        return self.attempt(
            "recovery_time",
            lambda: recovery_time(self.model, steady.effort, self.catchability, steady.stock),
        )

    def under_quota(self) -> tuple[tuple[sp.Expr, str], ...] | None:
        def judged(states: tuple[sp.Expr, ...]) -> tuple[tuple[sp.Expr, str], ...]:
            return tuple((state, stability(self.model, self.quota, state)) for state in states)

        return self.given(
            self.quota,
            "under_quota",
            lambda: states_under_quota(self.model, self.quota).map(judged),
        )

    def sections(self) -> Iterator[Section]:
        parts = {
            "Maximum sustainable yield": self._maximum(),
            "Constant effort": self._constant_effort(),
            "Constant quota": self._constant_quota(),
            "Open access": self._steps("open_access"),
            "Greatest steady profit": self._steps("most_profitable"),
            "The discounted optimum": self._steps("discounted"),
        }
        for title, steps in parts.items():
            if written := tuple(steps):
                yield title, written

    def _maximum(self) -> Iterator[Step]:
        if isinstance(self.model, Map):
            name = tex(stock_symbol(self.model))
            yield (
                f"The catch is taken after each step of growth, so the stock ${name}$ is the "
                "**escapement**: what is left to breed. The effort is reckoned on that stock."
            )
        yield from self._steps("maximum")
        if "maximum" in self.done:
            yield from self._warning(self.done["maximum"].value)
        yield from _if_possible(lambda: [growth_figure(self.model)])

    def _warning(self, best: Harvest) -> Iterator[Step]:
        catch = best.effort * self.catchability * stock_symbol(self.model)
        if best.stock.is_number and stability(self.model, catch, best.stock) == "unstable":
            yield (
                "With this effort held constant the steady state is unstable: the stock "
                "overshoots it at each step. Leaving a fixed escapement does keep it there."
            )

    def _constant_effort(self) -> Iterator[Step]:
        model, q, effort = self.model, self.catchability, self.effort
        if effort is not None or "under_effort" in self.done:
            yield from self._steps("under_effort")
        yield from self._steps("recovery_time")
        yield from self._steps("collapse")
        if effort is not None:
            yield from _if_possible(lambda: [growth_figure(model, effort, catchability=q)])
        yield from _if_possible(lambda: [yield_figure(model, q, effort)])

    def _constant_quota(self) -> Iterator[Step]:
        yield from self._steps("under_quota")
        yield from _if_possible(lambda: critical_quota(self.model).steps)
        if self.quota is not None:
            yield from _if_possible(lambda: [growth_figure(self.model, quota=self.quota)])

    def _steps(self, name: str) -> Iterator[Step]:
        if name in self.missing:
            yield self.missing[name]
        elif name in self.done:
            yield from _if_possible(lambda: self.done[name].steps) or ["The working is too long."]


def _if_possible(write: Callable[[], Iterable[Step]]) -> tuple[Step, ...]:
    try:
        return within(_SECONDS, lambda: tuple(write()))
    except SolverError:
        return ()


def _sentence(error: SolverError, model: Model) -> str:
    text = str(error).rstrip(".")
    if isinstance(error, OverBudget) and model.parameters:
        text += f"; give values for {', '.join(map(str, model.parameters))}"
    return f"{text[0].upper()}{text[1:]}."


def _brief(value: sp.Expr) -> str:
    """For a table: a long exact number gives way to its decimal value."""
    long = value.is_number and sp.count_ops(value) > 4
    return with_decimal(value.evalf() if long else value)

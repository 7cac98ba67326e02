"""A limit on the processor time of symbolic work, without signals, which Windows lacks."""

import ctypes
import os
import threading
import time
from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass
from typing import TypeVar

from ecosolve.errors import SolverError

T = TypeVar("T")
_POLL_SECONDS = 0.05


class OverBudget(SolverError):
    """The work was stopped because it took too long."""


@dataclass(eq=False)
class _Budget:
    thread: int
    deadline: float
    stop: type[BaseException]
    outer: "_Budget | None"
    running: bool = True

    @property
    def live(self) -> bool:
        # An outer budget's interruption may have left this one no chance to tidy up.
        return self.running and (self.outer is None or self.outer.live)


class _Watcher:
    """One thread for all budgets, as starting a thread costs more than most symbolic steps."""

    def __init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        self._lock = threading.Lock()
        self._budgets: list[_Budget] = []
        self._thread: threading.Thread | None = None

    def start(self, budget: _Budget) -> None:
        with self._lock:
            self._budgets.append(budget)
            if self._thread is None:
                self._thread = threading.Thread(target=self._watch, daemon=True)
                self._thread.start()

    def finish(self, budget: _Budget) -> None:
        # An interruption already on its way lands here, and no later one is sent.
        with self._lock:
            budget.running = False

    def _watch(self) -> None:
        interrupt = ctypes.pythonapi.PyThreadState_SetAsyncExc
        while True:
            time.sleep(_POLL_SECONDS)
            with self._lock:
                if not self._budgets:
                    self._thread = None
                    return
                self._budgets = [budget for budget in self._budgets if budget.live]
                now = time.process_time()
                # The outermost comes last, so that its interruption is the one that stands.
                for budget in reversed(self._budgets):
                    if now > budget.deadline:
                        interrupt(ctypes.c_ulong(budget.thread), ctypes.py_object(budget.stop))


_WATCHER = _Watcher()
_INNERMOST: ContextVar[_Budget | None] = ContextVar("budget", default=None)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_WATCHER.reset)


def within(seconds: float, work: Callable[[], T]) -> T:
    """Run `work`, or raise `OverBudget` once it has used `seconds` of processor time.

    Processor time makes the outcome independent of what else the machine is doing. Budgets nest.
    """

    # Not an Exception, which SymPy would catch; a class for each call, so that budgets nest.
    class Stop(BaseException):
        pass

    budget = _Budget(threading.get_ident(), time.process_time() + seconds, Stop, _INNERMOST.get())
    try:
        try:
            _INNERMOST.set(budget)
            _WATCHER.start(budget)
            return work()
        finally:
            _WATCHER.finish(budget)
    except Stop:
        raise OverBudget(f"stopped after {seconds:g} seconds of symbolic work") from None
    finally:
        budget.running = False
        _INNERMOST.set(budget.outer)

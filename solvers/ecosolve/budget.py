"""A limit on the processor time of symbolic work, without signals, which Windows lacks."""

import ctypes
import threading
import time
from collections.abc import Callable
from typing import TypeVar

from ecosolve.errors import SolverError

T = TypeVar("T")
_POLL_SECONDS = 0.05


class OverBudget(SolverError):
    """The work was stopped because it took too long."""


def within(seconds: float, work: Callable[[], T]) -> T:
    """Run `work`, or raise `OverBudget` once it has used `seconds` of processor time.

    Processor time makes the outcome independent of what else the machine is doing. Budgets nest.
    """

    # Not an Exception, which SymPy would catch; a class for each call, so that budgets nest.
    class Stop(BaseException):
        pass

    worker = ctypes.c_ulong(threading.get_ident())
    interrupt = ctypes.pythonapi.PyThreadState_SetAsyncExc
    deadline = time.process_time() + seconds
    finished = threading.Event()
    running = True

    def watch() -> None:
        while not finished.wait(_POLL_SECONDS):
            if time.process_time() > deadline and running:
                interrupt(worker, ctypes.py_object(Stop))

    watcher = threading.Thread(target=watch, daemon=True)
    try:
        try:
            watcher.start()
            return work()
        finally:
            running = False
            finished.set()
            # An interruption already on its way must land inside this `try`.
            if watcher.is_alive():
                watcher.join()
    except Stop:
        raise OverBudget(f"stopped after {seconds:g} seconds of symbolic work") from None

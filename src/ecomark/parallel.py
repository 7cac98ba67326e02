"""Doing the same work for many items on every core, with a progress bar."""

import gc
import os
import signal
import sys
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from multiprocessing import parent_process
from threading import Thread
from typing import TypeVar

from ecomark.errors import EcomarkError

Item = TypeVar("Item")
Result = TypeVar("Result")
_LARGEST_BATCH = 8


def run_all(
    function: Callable[[Item], Result],
    items: Iterable[Item],
    jobs: int | None = None,
    label: str = "",
) -> list[Result]:
    """The results in the items' order. With several jobs, function and items must pickle."""
    return list(run_each(function, items, jobs, label))


def run_each(
    function: Callable[[Item], Result],
    items: Iterable[Item],
    jobs: int | None = None,
    label: str = "",
) -> Iterator[Result]:
    """As `run_all`, giving each result as soon as those before it are ready."""
    work = list(items)
    collect_seldom()
    workers = min(jobs or _cores(), len(work))
    if workers <= 1:
        yield from _with_progress(map(function, work), len(work), label)
        return
    # The processes fill the cores; NumPy's own threads would only compete with them.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    batch = max(1, min(_LARGEST_BATCH, len(work) // (workers * 8)))
    pool = ProcessPoolExecutor(workers, initializer=_start_worker)
    try:
        yield from _with_progress(pool.map(function, work, chunksize=batch), len(work), label)
    except BrokenProcessPool:
        raise EcomarkError(
            "A worker process was stopped, perhaps for lack of memory."
            " Run the command again with --jobs 1."
        ) from None
    finally:
        pool.shutdown(cancel_futures=True)


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    # Windows allows a pool no more than 61 processes.
    return min(os.cpu_count() or 1, 61)


def _start_worker() -> None:
    # Ctrl-C is for the parent to handle; here it would only print a traceback.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    collect_seldom()
    Thread(target=_end_with_parent, daemon=True).start()


def collect_seldom() -> None:
    """Reading, algebra and layout make many short-lived objects, and few of them are in cycles."""
    gc.set_threshold(100_000, 5, 5)


def _end_with_parent() -> None:
    """A killed command must leave no worker behind, writing files or holding the folder's lock."""
    if parent := parent_process():
        parent.join()
        os._exit(1)


def _with_progress(results: Iterator[Result], total: int, label: str) -> Iterator[Result]:
    if not (label and sys.stderr.isatty()):
        yield from results
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True) as progress:
        yield from progress.track(results, total=total, description=label)

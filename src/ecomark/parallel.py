"""Doing the same work for many items on every core, with a progress bar."""

import gc
import os
import signal
import sys
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import dataclass
from multiprocessing import parent_process
from threading import Thread
from typing import TypeAlias, TypeVar

from ecomark.errors import EcomarkError

Item = TypeVar("Item")
Result = TypeVar("Result")
_LARGEST_BATCH = 8


@dataclass(frozen=True)
class Workers:
    """Processes that are already running."""

    pool: ProcessPoolExecutor
    count: int


# How many processes to use, by default one for each core, or the very ones.
Jobs: TypeAlias = int | Workers | None


def run_all(
    function: Callable[[Item], Result], items: Iterable[Item], jobs: Jobs = None, label: str = ""
) -> list[Result]:
    """The results in the items' order. With several jobs, function and items must pickle."""
    work = list(items)
    collect_seldom()
    with nullcontext(jobs) if isinstance(jobs, Workers) else started(jobs, len(work)) as workers:
        results: Iterator[Result] = map(function, work)
        if isinstance(workers, Workers):
            batch = max(1, min(_LARGEST_BATCH, len(work) // (workers.count * 8)))
            results = workers.pool.map(function, work, chunksize=batch)
        return list(_with_progress(results, len(work), label))


@contextmanager
def started(
    jobs: int | None, most: int, prepare: Callable[[], None] | None = None
) -> Iterator[Jobs]:
    """Workers that `prepare` themselves while the caller gets their work ready.

    Preparing may only save time: a worker may miss it, and its failures are ignored.
    """
    count = min(jobs or _cores(), most)
    if count <= 1:
        yield 1
        return
    # The processes fill the cores; NumPy's own threads would only compete with them.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    pool = ProcessPoolExecutor(count, initializer=_start_worker)
    try:
        # A pool that is already broken is reported when it is used, after the caller has saved.
        if prepare:
            with suppress(BrokenProcessPool):
                for _ in range(count):
                    pool.submit(prepare)
        yield Workers(pool, count)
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

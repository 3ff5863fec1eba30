"""The threads of a run, and its memory budget.

Threads only: on Windows and macOS, a new process would start another copy of QGIS.
"""

from __future__ import annotations

import collections
import contextlib
import dataclasses
import os
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent import futures
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from ..settings import require, require_positive
from ..support import blas
from ..support.errors import CancelledError
from ..support.feedback import POLL_SECONDS, Log, polling
from ..support.text import tr

Item = TypeVar("Item")
Answer = TypeVar("Answer")

LEAST_MEMORY_MB = 128
# What one thread's searches take at most, besides its tile.
SCRATCH_BYTES = 48 << 20
_LARGEST_REUSED_BYTES = 31 << 20
# A block of a file may stand compressed, decoded, in GDAL's cache and in two arrays of ours.
_BLOCK_COPIES = 5


@dataclass(frozen=True)
class Resources:
    """THREADS (0 is all cores), MEMORY_MB and SCHEDULER."""

    threads: int = 0
    memory_mb: int = 1024
    scheduler: str = ""

    def __post_init__(self) -> None:
        require(self.threads >= 0, "THREADS", self.threads, "0, 1, 2, …")
        require_positive("MEMORY_MB", self.memory_mb)

    @property
    def _bytes(self) -> int:
        return max(self.memory_mb, LEAST_MEMORY_MB) << 20

    @property
    def cache_bytes(self) -> int:
        """For the searches' tables, and as much again for the sample."""
        return self._bytes // 8

    @property
    def thread_count(self) -> int:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        return max(1, min(self.threads or cores or 1, self._bytes // (2 * SCRATCH_BYTES)))

    @property
    def threads_bytes(self) -> int:
        """For all threads' tiles and searches together."""
        return self._bytes * 5 // 8

    @property
    def tile_bytes(self) -> int:
        """For each thread's tile."""
        return max(self.threads_bytes // self.thread_count - SCRATCH_BYTES, 8 << 20)


class Workers:
    """Runs functions on threads while the calling thread watches for a cancel."""

    def __init__(self, resources: Resources, log: Log, count: int) -> None:
        self.resources, self.log, self.count = resources, log, count
        self._pool = futures.ThreadPoolExecutor(count, "fmmesma")
        self._stopped = threading.Event()
        self._failure: BaseException | None = None

    def make_room(self, block_bytes: int) -> None:
        """Go on with fewer threads if the files' blocks, which are decoded whole, are large."""
        fitting = max(
            1, self.resources.threads_bytes // (SCRATCH_BYTES + _BLOCK_COPIES * block_bytes)
        )
        if fitting < self.count:
            self._pool.shutdown()
            self._pool, self.count = futures.ThreadPoolExecutor(fitting, "fmmesma"), fitting
            self.resources = dataclasses.replace(self.resources, threads=fitting)
            self.log.info(
                tr(
                    "The rasters are stored in blocks of {size} MB, so threads are cut to {count}. "
                    "Raise MEMORY_MB to use more.",
                    size=block_bytes >> 20,
                    count=fitting,
                )
            )

    def _guarded(self, function: Callable[[Item], Answer], item: Item) -> Answer:
        try:
            with polling(self._stop_if_asked):
                self._stop_if_asked()
                return function(item)
        except BaseException as error:
            self._failure = self._failure or error
            self._stopped.set()
            raise

    def _stop_if_asked(self) -> None:
        if self._stopped.is_set():
            raise CancelledError

    def each(
        self,
        function: Callable[[Item], Answer],
        items: Iterable[Item],
        waiting: Callable[[], None] | None = None,
        ahead: int = 0,
    ) -> Iterator[Answer]:
        """Answers in order, with few of them in memory at once. `waiting` is called meanwhile."""
        pending: collections.deque[futures.Future[Answer]] = collections.deque()

        def oldest() -> Answer:
            while True:
                (waiting or self.log.poll)()
                if futures.wait([pending[0]], POLL_SECONDS).done:
                    if self._failure:
                        raise self._failure
                    return pending.popleft().result()

        for item in items:
            pending.append(self._pool.submit(self._guarded, function, item))
            if len(pending) > self.count + ahead:
                yield oldest()
        while pending:
            yield oldest()

    def close(self) -> None:
        self._stopped.set()
        self._pool.shutdown(cancel_futures=True)


@contextlib.contextmanager
def started(resources: Resources, log: Log) -> Iterator[Workers]:
    """What a run needs around it: threads, a BLAS that leaves them the cores, and cancelling."""
    if resources.memory_mb < LEAST_MEMORY_MB:
        log.warn(
            tr(
                "MEMORY_MB was raised to {count}, the least that a run needs.",
                count=LEAST_MEMORY_MB,
            )
        )
    # Once glibc has freed a block this large, it keeps smaller ones for reuse. Without that, every
    # temporary array is fetched from the system again, which costs a tenth of a run.
    np.empty(_LARGEST_REUSED_BYTES, np.uint8)
    workers = Workers(resources, log, resources.thread_count)
    with blas.single_threaded(), polling(log.poll), contextlib.closing(workers):
        if blas.is_slow():
            log.warn(
                tr(
                    "NumPy uses a slow BLAS, so this run takes several times longer than it could. "
                    "Install OpenBLAS: on Debian and Ubuntu, the package libopenblas0-pthread."
                )
            )
        yield workers

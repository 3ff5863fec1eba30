"""The linear algebra library under NumPy: its threads, and whether it is a fast one."""

from __future__ import annotations

import contextlib
import ctypes
import functools
import threading
import time
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

_THREAD_FUNCTIONS = (
    ("openblas_get_num_threads", "openblas_set_num_threads"),
    ("openblas_get_num_threads64_", "openblas_set_num_threads64_"),
    ("scipy_openblas_get_num_threads64_", "scipy_openblas_set_num_threads64_"),
    ("flexiblas_get_num_threads", "flexiblas_set_num_threads"),
    ("MKL_Get_Max_Threads", "MKL_Set_Num_Threads"),
)
# The reference BLAS reaches about 5e9 and any tuned one several times this.
_SLOW_FLOPS = 10e9

_lock = threading.Lock()
_runs = 0
_undo = contextlib.ExitStack()


@functools.cache
def _thread_functions() -> tuple[Callable[[], int], Callable[[int], None]] | None:
    # A handle on NumPy's own extension also finds the symbols of the libraries that it links.
    linalg: Any = np.linalg
    with contextlib.suppress(OSError, AttributeError):
        library = ctypes.CDLL(linalg._umath_linalg.__file__)
        for getter, setter in _THREAD_FUNCTIONS:
            if hasattr(library, getter):
                return getattr(library, getter), getattr(library, setter)
    return None


def _limit_threads() -> None:
    functions = _thread_functions()
    if functions:
        get_threads, set_threads = functions
        _undo.callback(set_threads, get_threads())
        set_threads(1)
        return
    with contextlib.suppress(ImportError):
        from threadpoolctl import threadpool_limits

        _undo.enter_context(threadpool_limits(1, user_api="blas"))


@contextlib.contextmanager
def single_threaded() -> Iterator[None]:
    """Keep BLAS threads from competing with tile threads, until the last run has ended."""
    global _runs
    with _lock:
        if _runs == 0:
            _limit_threads()
        _runs += 1
    try:
        yield
    finally:
        with _lock:
            _runs -= 1
            if _runs == 0:
                _undo.close()


@functools.cache
def is_slow() -> bool:
    """Whether matrix products run at the speed of the untuned reference BLAS."""
    if _thread_functions():
        return False
    matrix = np.ones((128, 128), np.float32)
    other = matrix.copy()
    seconds = []
    for _ in range(5):
        start = time.perf_counter()
        np.matmul(matrix, other)
        seconds.append(time.perf_counter() - start)
    return 2 * 128**3 / min(seconds) < _SLOW_FLOPS


def product(first: np.ndarray, second: np.ndarray, out: np.ndarray | None = None) -> np.ndarray:
    """first @ second. NumPy's own loops are two to four times as fast as the reference BLAS."""
    if is_slow():
        return np.einsum("ik,kj->ij", first, np.ascontiguousarray(second), out=out)
    return np.matmul(first, second, out=out)

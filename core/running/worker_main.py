"""The program of a worker process: it runs tiles for the process that started it.

It is run by its path, so the package is loaded here under the name that the parent has for it.
Both ends of its pipes belong to this plugin, so what is unpickled can be trusted.
"""

import importlib
import importlib.util
import os
import pickle  # nosec B403
import queue
import signal
import sys
import threading
from typing import Any, BinaryIO


def _receive(pipe: BinaryIO) -> Any:
    return pickle.load(pipe)  # nosec B301


def _listen(pipe: BinaryIO, orders: "queue.SimpleQueue[Any]") -> None:
    """The pipe closes when the parent ends, even by a kill, and this process ends with it."""
    try:
        while True:
            orders.put(_receive(pipe))
    finally:
        os._exit(0)


def _load_package(name: str, folder: str) -> None:
    spec: Any = importlib.util.spec_from_file_location(
        name, os.path.join(folder, "__init__.py"), submodule_search_locations=[folder]
    )
    sys.modules[name] = importlib.util.module_from_spec(spec)


def main() -> None:
    # Ctrl-C reaches every process of a terminal, and it is the parent's to answer.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    incoming, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what a library prints must not get among the answers
    sys.path[:], package, folder = _receive(incoming)
    # Left unrun, since the core's own start imports every job, reader and report.
    _load_package(package, folder)
    _load_package(package + ".core", os.path.join(folder, "core"))
    importlib.import_module(package + ".core.raster.scene")
    host = importlib.import_module(package + ".core.running.processes")
    importlib.import_module(package + ".core.support.blas").slowness_warning()  # may load SciPy
    orders: queue.SimpleQueue[Any] = queue.SimpleQueue()
    # Not sooner: on Windows, a read that waits on a pipe blocks the loading of libraries.
    threading.Thread(target=_listen, args=(incoming, orders), daemon=True).start()
    host.keep_freed_memory()
    answer = host.installation()
    work: Any = None
    while True:
        pickle.dump(answer, answers, pickle.HIGHEST_PROTOCOL)
        answers.flush()
        new_work, arguments = orders.get()
        work = new_work or work
        answer = work.run(*arguments)


if __name__ == "__main__":
    main()

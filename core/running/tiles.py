"""The tiled run: each tile is carried through all dates, and written as it goes."""

from __future__ import annotations

import contextlib
import math
import threading
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Protocol

import numpy as np

from ..raster.grid import Window
from ..raster.series import Series
from ..raster.writer import Layout, raster_writers
from ..support.staging import Staging
from ..support.text import as_duration, tr
from .cluster import Cluster
from .tiling import is_tiled, plan_tiles
from .workers import Workers

_STEP_SECONDS = 1.0
_STEP_BYTES_PER_PIXEL = 256
_PIXEL_SECONDS = 1e-6  # for reading and writing, however cheap the search


@dataclass
class Step:
    """What some dates of a tile gave."""

    bands: list[tuple[str, int, np.ndarray]] = field(
        default_factory=list
    )  # output, first band, values
    sums: dict[str, np.ndarray] = field(default_factory=dict)  # (dates, ...) to add up over tiles
    carried: Any = None  # for the tile's next dates


class Work(Protocol):
    """Plain, picklable values and the work on a tile: threads and Dask run the same code."""

    @property
    def pixel_bytes(self) -> int: ...

    @property
    def pixel_seconds(self) -> float: ...

    def run(self, tile: Window, dates: range, carried: Any) -> Step: ...


def run_tiles(
    work: Work,
    series: Series,
    staging: Staging,
    layouts: Mapping[str, Layout],
    metadata: Mapping[str, str],
    workers: Workers,
    cluster: Cluster | None = None,
    before: Callable[[Window], Any] = lambda _: None,
    after: Callable[[Window, Any], None] = lambda *_: None,
) -> dict[str, np.ndarray]:
    """Write the rasters, and return the sums.

    `before` gives what a tile carries into its first date; `after` takes what it carries out.
    """
    log, dates, window = workers.log, len(series.scenes), series.window
    count = cluster.slots if cluster else workers.count
    written = sum(layout.size(series.output_grid) for layout in layouts.values())
    date_bytes = max(written / window.pixels / dates, 1)
    seconds = work.pixel_seconds + _PIXEL_SECONDS
    pixel_bytes = work.pixel_bytes + 2 * int(max(date_bytes, _STEP_BYTES_PER_PIXEL))
    tiles = plan_tiles(series, count, workers.resources.tile_bytes, pixel_bytes, seconds)
    largest = max(tile.pixels for tile in tiles)
    stride = max(
        1, int(min(_STEP_BYTES_PER_PIXEL / date_bytes, _STEP_SECONDS / (seconds * largest)))
    )
    run = cluster.runner(work) if cluster else work.run
    log.info(
        tr(
            "Unmixing {tiles} tiles on {workers} workers, which should take about {time}.",
            tiles=len(tiles),
            workers=count,
            time=as_duration(seconds * window.pixels * dates / min(count, len(tiles))),
        )
    )
    lock, sums, meter = (
        threading.Lock(),
        dict[str, np.ndarray](),
        _Meter(workers, window.pixels * dates),
    )

    def carry_through(tile: Window) -> None:
        carried = before(tile)
        for start in range(0, dates, stride):
            own = range(start, min(start + stride, dates))
            step = run(tile, own, carried)
            carried = step.carried
            with lock:
                for name, first_band, values in step.bands:
                    writers[name].write(
                        values, tile.shifted(-window.column, -window.row), first_band
                    )
                for name, values in step.sums.items():
                    sums.setdefault(name, np.zeros((dates, *values.shape[1:])))[
                        start : own.stop
                    ] += values
                meter.done += tile.pixels * len(own)
        with lock:
            after(tile, carried)

    tiled = is_tiled(series)
    # The threads must have ended before the files that they write are closed.
    with (
        raster_writers(staging, series.output_grid, layouts, metadata, tiled) as writers,
        contextlib.closing(Workers(workers.resources, log, count)) as carriers,
    ):
        for _ in carriers.each(carry_through, tiles, meter.show, ahead=4 * count):
            pass
    return sums


class _Meter:
    """Moves the progress bar, and says once how long a long run will really take."""

    _TELL_AFTER_SECONDS = 10

    def __init__(self, workers: Workers, total: int) -> None:
        self.done = 0
        self._log, self._total = workers.log, total
        self._start = time.monotonic()
        self._tell_at = self._start + self._TELL_AFTER_SECONDS

    def show(self) -> None:
        now, share = time.monotonic(), self.done / self._total
        self._log.progress(share)
        if share and now > self._tell_at:
            self._tell_at = math.inf
            left = as_duration((now - self._start) * (1 / share - 1))
            self._log.info(tr("At the pace so far, about {time} remain.", time=left))

"""Cutting a window into tiles that suit the files, the memory and the threads."""

from __future__ import annotations

import math

import numpy as np

from ..raster.grid import Window
from ..raster.series import Series

# Enough to make NumPy's cost per call small, and few enough to stay near the cache.
_BEST_PIXELS = 32_768
_FEWEST_PIXELS = 512
_TILE_SECONDS = 5.0


def is_tiled(series: Series) -> bool:
    """Whether the first date is stored in tiles narrower than the work, rather than in rows."""
    header = series.headers[0]
    return header.block[0] < min(header.grid.width, series.window.width)


def plan_tiles(
    series: Series, workers: int, budget_bytes: int, pixel_bytes: int, pixel_seconds: float
) -> list[Window]:
    """Tiles along the first date's own blocks, since a block is decoded whole however it is cut.

    A pixel takes `pixel_bytes` besides its stored values, and `pixel_seconds` on each date.
    """
    window, header = series.window, series.headers[0]
    stored = max(
        own.bands * max(own.dtype.itemsize, 4 * (s.source.placement is None))
        for own, s in zip(series.headers, series.scenes)
    )
    block_width, block_height = header.block
    decoded = 2 * stored * block_width * block_height
    # The values may stand in GDAL's cache, in our array and in a copy with fewer bands.
    most = max(budget_bytes - decoded, budget_bytes // 4) // (3 * stored + pixel_bytes)
    most = min(most, _TILE_SECONDS / pixel_seconds, math.ceil(window.pixels / workers))
    most = max(int(most), _FEWEST_PIXELS)
    wanted = min(most, _BEST_PIXELS)

    if is_tiled(series):
        width = block_width * max(1, min(math.isqrt(wanted), wanted // block_height) // block_width)
    else:
        width = math.ceil(window.width / math.ceil(window.width / most))
    column, row = (series.scenes[0].source.placement or series.grid.whole)[:2]
    across = _cuts(
        window.column, window.width, width, column if is_tiled(series) else window.column
    )
    step = block_height if block_height * width <= most else 1
    # As many rows of tiles as share out evenly among the workers, each of whole blocks.
    count = math.ceil(window.height / max(step, wanted // width) / workers) * workers
    down = _cuts(
        window.row,
        window.height,
        step * math.ceil(window.height / count / step),
        row if step > 1 else window.row,
    )
    return [
        Window(left, top, right - left, bottom - top)
        for top, bottom in zip(down, down[1:])
        for left, right in zip(across, across[1:])
    ]


def _cuts(start: int, length: int, step: int, origin: int) -> list[int]:
    inner = np.arange(start + (origin - start) % step, start + length, step)
    return sorted({start, *inner.tolist(), start + length})

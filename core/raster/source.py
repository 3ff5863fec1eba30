"""Reading a file's pixels on the grid of a series."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from osgeo import gdal, gdal_array

from ..support import gdal_calls
from ..support.errors import GridError
from ..support.text import tr
from .grid import Grid, Window
from .header import Header, opened

_WARP_MARGIN = 2


@dataclass(frozen=True)
class Source:
    """A file, and where its pixels lie on `grid`: at `placement`, or if that is None, askew."""

    path: str
    own_grid: Grid
    grid: Grid
    placement: Window | None
    dtype: np.dtype
    by_pixel: bool

    @classmethod
    def of(cls, header: Header, grid: Grid, align: bool) -> Source:
        placement = grid.placement(header.grid)
        if placement is None and not (align and bool(grid.crs) == bool(header.grid.crs)):
            raise GridError(
                tr(
                    "{path} is not on the same pixel grid as the first date: its CRS, resolution "
                    "or origin differs. Switch on ALIGN to warp it, after giving it a CRS if it "
                    "lacks one.",
                    path=header.path,
                )
            )
        return cls(header.path, header.grid, grid, placement, header.dtype, header.by_pixel)

    @property
    def footprint(self) -> Window:
        return self.placement or self.grid.covering(self.own_grid.outline(), self.own_grid.crs)

    def own_window(self, window: Window) -> Window:
        """The file's pixels that make up a window of the grid."""
        if self.placement:
            return window.shifted(-self.placement.column, -self.placement.row)
        needed = self.own_grid.covering(self.grid.cropped(window.grown(1)).outline(), self.grid.crs)
        return needed.grown(_WARP_MARGIN).overlap(self.own_grid.whole)

    def read(self, dataset: gdal.Dataset, bands: Sequence[int], own: Window) -> np.ndarray:
        """(bands, pixels) stored values of 0-based bands, laid out as in the file for speed."""
        if not self.by_pixel:
            values = np.empty((len(bands), own.height, own.width), self.dtype)
            _fill(dataset, values, bands, own)
            return values.reshape(len(bands), -1)
        # GDAL copies whole pixels at once, but picks out single bands one value at a time.
        wanted = range(dataset.RasterCount) if 8 * len(bands) > dataset.RasterCount else bands
        pixels = np.empty((own.height, own.width, len(wanted)), self.dtype)
        _fill(dataset, pixels.transpose(2, 0, 1), wanted, own)
        pixels = pixels.reshape(-1, len(wanted))
        return pixels.T if list(wanted) == list(bands) else pixels.take(bands, axis=1).T

    def warped(self, values: np.ndarray, own: Window, window: Window, smooth: bool) -> np.ndarray:
        """(bands, pixels) float32 values of `own` resampled to `window`. NaN spreads."""
        result = np.full((len(values), window.height, window.width), np.nan, np.float32)
        source = gdal_array.OpenArray(
            np.ascontiguousarray(values).reshape(-1, own.height, own.width)
        )
        target = gdal_array.OpenArray(result)
        for dataset, grid in (
            (source, self.own_grid.cropped(own)),
            (target, self.grid.cropped(window)),
        ):
            dataset.SetGeoTransform(grid.transform)
            grid.apply_to(dataset)
        method = "average" if self.oversampling > 1.5 else "bilinear"
        # A fixed kernel and an exact transformation keep the result the same for any tiling.
        gdal.Warp(
            target,
            source,
            resampleAlg=method if smooth else "near",
            errorThreshold=0,
            warpOptions=["XSCALE=1", "YSCALE=1"],
        )
        target.FlushCache()
        return result.reshape(len(values), -1)

    @property
    def oversampling(self) -> float:
        """How many of the file's pixels fall in one of the grid's."""
        return self.own_grid.whole.pixels / max(1, self.footprint.pixels)


def _fill(dataset: gdal.Dataset, target: np.ndarray, bands: Sequence[int], window: Window) -> None:
    numbers = [int(band) + 1 for band in bands]
    if len(numbers) == 1:
        gdal_calls.checked(
            dataset.GetRasterBand(numbers[0]).ReadAsArray(*window, buf_obj=target[0])
        )
    else:
        gdal_calls.checked(dataset.ReadAsArray(*window, buf_obj=target, band_list=numbers))


def read_window(header: Header, bands: Sequence[int], window: Window) -> np.ndarray:
    """(bands, pixels) stored values of a window of the file's own grid."""
    with opened(header.path) as dataset:
        return Source.of(header, header.grid, align=False).read(dataset, bands, window)

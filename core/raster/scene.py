"""One date: how to read its pixels, which of them count, and what their values mean."""

from __future__ import annotations

import dataclasses
import datetime as dt
from dataclasses import dataclass

import numpy as np
from osgeo import gdal

from ..support.feedback import checkpoint
from .grid import Window
from .header import opened
from .sampling import Sample
from .source import Source

# No reflectance is stored as less or more than this; fill values such as -9999 and 3.4e38 are.
_LOWEST_STORED, _HIGHEST_STORED = -9000.0, 1e15
_LOWEST_REFLECTANCE = -0.9
_LEAST_FILL = 15_000
_SAMPLE_ELEMENTS = 1 << 22


@dataclass(frozen=True)
class Mask:
    """A band whose listed values, or by default all but 0, exclude a pixel."""

    source: Source
    band: int
    excluded: list[tuple[float, float]]

    def clear(self, window: Window) -> np.ndarray:
        source = self.source
        own = source.own_window(window)
        present = own.overlap(source.own_grid.whole)
        clear = np.zeros((own.height, own.width), bool)
        if present.pixels:
            with opened(source.path) as dataset:
                values = source.read(dataset, [self.band], present).reshape(present.height, -1)
                hit = [(values >= low) & (values <= high) for low, high in self.excluded]
                clear[present.within(own)] = ~np.any(hit, axis=0) if hit else values == 0
                if source.placement is None:
                    shares = clear.reshape(1, -1).astype(np.float32)
                    return source.warped(shares, own, window, source.oversampling > 1.5)[0] > 0.999
        return clear.ravel() if source.placement else np.zeros(window.pixels, bool)


@dataclass(frozen=True)
class Block:
    """Some pixels of one date as they are stored."""

    values: np.ndarray  # (bands, n)
    clear: np.ndarray  # (n,) not masked, though perhaps without data

    def take_bands(self, bands: np.ndarray) -> Block:
        is_all = np.array_equal(bands, np.arange(len(self.values)))
        return self if is_all else Block(self.values[bands], self.clear)


@dataclass(frozen=True)
class Scene:
    """Arrays have one entry for each band in use. Reflectance is value x gain + offset."""

    source: Source
    label: str
    date: dt.datetime | None
    bands: np.ndarray  # 0-based, in the file
    nodata: np.ndarray  # (declared and given, bands), NaN for none
    gains: np.ndarray
    offsets: np.ndarray
    alpha_band: int | None = None
    has_mask_band: bool = False
    masks: tuple[Mask, ...] = ()
    is_reflectance: bool = False  # its scale is settled, and is not that of digital numbers
    lowest: float = _LOWEST_STORED  # stored values at or below this are no data
    # A small raster that was read whole as the sample, and need not be read again.
    loaded: tuple[Window, Block] | None = None

    def __getstate__(self) -> dict[str, object]:
        """Another process reads the file for itself."""
        return {**vars(self), "loaded": None}

    def take_bands(self, bands: np.ndarray) -> Scene:
        return dataclasses.replace(
            self,
            bands=self.bands[bands],
            nodata=self.nodata[:, bands],
            gains=self.gains[bands],
            offsets=self.offsets[bands],
        )

    def read(self, window: Window) -> Block:
        if self.loaded:
            whole, block = self.loaded
            if window == whole:
                return block
            pixels = np.arange(whole.pixels).reshape(whole.height, -1)[window.within(whole)].ravel()
            return Block(block.values.T.take(pixels, axis=0).T, block.clear[pixels])
        with opened(self.source.path) as dataset:
            return self._read(dataset, window)

    def _read(self, dataset: gdal.Dataset, window: Window) -> Block:
        checkpoint()
        if self.source.placement:
            block = self._read_own(dataset, self.source.own_window(window))
        else:
            depth = len(self.bands) * max(1.0, self.source.oversampling)
            strips = [self._warp(dataset, part) for part in window.strips(depth)]
            block = Block(np.hstack(strips), np.ones(window.pixels, bool))
        for mask in self.masks:
            block.clear[:] &= mask.clear(window)
        return block

    def _read_own(self, dataset: gdal.Dataset, own: Window) -> Block:
        clear = np.ones(own.pixels, bool)
        if self.alpha_band is not None:
            clear &= self.source.read(dataset, [self.alpha_band], own)[0] != 0
        if self.has_mask_band:
            clear &= dataset.GetRasterBand(1).GetMaskBand().ReadAsArray(*own).ravel() != 0
        return Block(self.source.read(dataset, self.bands.tolist(), own), clear)

    def _warp(self, dataset: gdal.Dataset, window: Window) -> np.ndarray:
        own = self.source.own_window(window)
        if not own.pixels:
            return np.full((len(self.bands), window.pixels), np.nan, np.float32)
        block = self._read_own(dataset, own)
        with np.errstate(over="ignore"):
            values = block.values.astype(np.float32)
        values[self.missing(block.values) | ~block.clear | _blank(block.values)] = np.nan
        return self.source.warped(values, own, window, smooth=True)

    def read_sample(self, sample: Sample, block: tuple[int, int]) -> Block:
        """The sample's pixels, visiting each of the file's (width, height) blocks once."""
        whole = Window(int(sample.columns[0]), int(sample.rows[0]), *sample.shape[::-1])
        if (sample.rows[-1], sample.columns[-1]) == (whole.rows[-1], whole.columns[-1]):
            return self.read(whole)
        dtype = self.source.dtype if self.source.placement else np.dtype(np.float32)
        values = np.empty((*sample.shape, len(self.bands)), dtype)
        clear = np.empty(sample.shape, bool)
        budget = _SAMPLE_ELEMENTS // len(self.bands)
        reach = block[0] * max(1, budget // (block[0] * max(block[1], 8)))
        depth = block[1] * max(1, budget // (block[1] * min(reach, self.source.grid.width)))
        column, row = (self.source.placement or self.source.grid.whole)[:2]
        for band in _runs((sample.rows - row) // depth, 0):
            for across in _runs((sample.columns - column) // reach, 0):
                columns = sample.columns[across]
                # Closing the file drops the blocks that GDAL has cached.
                with opened(self.source.path) as dataset:
                    for down in _runs(sample.rows[band], 1):
                        rows, picks = sample.rows[band][down], columns - columns[0]
                        window = Window(
                            int(columns[0]), int(rows[0]), int(picks[-1]) + 1, len(rows)
                        )
                        part = self._read(dataset, window)
                        stored = part.values.T.reshape(len(rows), window.width, -1)
                        values[band][down, across] = stored[:, picks]
                        clear[band][down, across] = part.clear.reshape(len(rows), -1)[:, picks]
        return Block(values.reshape(sample.count, -1).T, clear.ravel())

    def missing(self, values: np.ndarray) -> np.ndarray:
        """Which of (bands, n) stored values are no data."""
        missing = ~(values > np.float32(self.lowest))
        if values.dtype.itemsize > 2:
            missing |= values >= _HIGHEST_STORED
        for nodata in self._nodata_as(values.dtype):
            missing |= values == nodata[:, None]
        return missing

    def has_data(self, block: Block, missing: np.ndarray) -> np.ndarray:
        """The pixels that are clear, and have data in some band."""
        return block.clear & ~missing.all(axis=0) & ~_blank(block.values)

    def valid(self, block: Block) -> np.ndarray:
        """The pixels that are clear, and have data in every band."""
        values = block.values
        valid = block.clear & ~_blank(values)
        if not valid.any():
            return valid
        low, high = values.min(), values.max()
        # Most blocks hold nothing suspect, and two quick passes show that.
        nodata = self._nodata_as(values.dtype)
        if (
            not self.lowest < low <= high < _HIGHEST_STORED
            or ((nodata >= low) & (nodata <= high)).any()
        ):
            valid &= ~self.missing(values).any(axis=0)
        return valid

    def reflectance(self, values: np.ndarray) -> np.ndarray:
        return values * self.gains[:, None] + self.offsets[:, None]

    def as_reflectance(self) -> Scene:
        """This scene once its scale is settled, which shows a scaled -9999 for what it is."""
        lowest = float(((_LOWEST_REFLECTANCE - self.offsets) / self.gains).max())
        return dataclasses.replace(self, is_reflectance=True, lowest=max(self.lowest, lowest))

    def _nodata_as(self, dtype: np.dtype) -> np.ndarray:
        nodata = self.nodata[~np.isnan(self.nodata).all(axis=1)]
        with np.errstate(over="ignore"):
            return (
                nodata.astype(np.float32) if dtype.itemsize <= 2 or dtype == np.float32 else nodata
            )


def _runs(numbers: np.ndarray, step: int) -> list[slice]:
    """Where ascending numbers rise by no more than `step`."""
    edges = [0, *(np.flatnonzero(np.diff(numbers) > step) + 1).tolist(), len(numbers)]
    return [slice(start, stop) for start, stop in zip(edges, edges[1:])]


def _blank(values: np.ndarray) -> np.ndarray:
    """Pixels of undeclared fill: one value in every band, which is not above 0 or is huge."""
    first = values[0]
    huge = (
        min(np.iinfo(values.dtype).max, _LEAST_FILL) if values.dtype.kind in "iu" else _LEAST_FILL
    )
    suspects = np.flatnonzero((first <= 0) | (first >= huge))
    suspects = suspects[values[-1, suspects] == first[suspects]]
    blank = np.zeros(len(first), bool)
    if len(suspects) == len(first) and values.min() == values.max():
        return ~blank
    blank[suspects] = (values[:, suspects] == first[suspects]).all(axis=0)
    return blank

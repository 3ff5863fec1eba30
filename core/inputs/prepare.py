"""Everything that is read, checked and logged before the long work starts."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..library.formats.reading import LibraryOptions, read_library
from ..library.library import Library
from ..raster.bands import Bands, excluded, positions_of
from ..raster.sampling import Sample
from ..raster.scene import Block, Scene
from ..raster.series import RasterOptions, Series
from ..running.workers import Workers
from ..support import limits
from ..support.errors import InputError
from ..support.feedback import Log
from ..support.staging import Staging
from ..support.text import listed, tr
from . import describing, diagnosis, resuming
from .assembling import open_series
from .mask_pairing import warn_of_unmatched_mask_rule
from .matching import match_library
from .normalising import normalised
from .scales import ScaleFinder, Scaling
from .state import StateReader
from .survey import Look, Pair, Samples, is_too_sparse, rows_and_columns, sample_of_data, survey

_PROBE_PIXELS = 256
_MOST_CHECKED_DATES = 24
_LEAST_PIXEL_SECONDS = 2e-6


@dataclass(frozen=True)
class Inputs:
    """A series whose scenes give reflectance, and a library on the same bands and scale."""

    series: Series
    samples: Samples
    pixel_counts: list[int]  # each date's sampled pixels with data
    scaling: Scaling
    lost_bands: Bands
    reference: np.ndarray | None  # for NORMALISE
    as_read: Library | None
    matched: Library | None
    shifted: set[str]  # the dates that lie a pixel off the one before

    @property
    def library(self) -> Library:
        if self.matched is None:
            raise TypeError("these inputs were prepared without a library")
        return self.matched

    @property
    def is_all_sampled(self) -> bool:
        """Whether the sample is just the pixels that are to be written."""
        series = self.series
        return series.window == series.area and self.samples.sample.count == series.area.pixels

    def reflectance(self, date: int, most: int) -> np.ndarray:
        """(bands, at most `most`) valid pixels of a date."""
        return self.samples.reflectance(date, self.series.scenes[date], most)

    def typical(self, most: int = _PROBE_PIXELS) -> np.ndarray:
        """Valid pixels of the first date that is not mostly missing."""
        counts = np.array(self.pixel_counts)
        return self.reflectance(int(np.argmax(2 * counts >= counts.max())), most)

    def warn_of_bad_fit(self, shares: np.ndarray, log: Log) -> None:
        """`shares` of each date's pixels have an RMSE above `bad_rmse`."""
        if not diagnosis.fits_badly(shares).any():
            return
        worst = self.reflectance(int(shares.argmax()), _PROBE_PIXELS)
        if worst.size:
            diagnosis.warn_of_bad_fit(self.library, self.series.scenes, shares, worst, log)


def prepare(
    rasters: RasterOptions,
    library: LibraryOptions | None,
    staging: Staging,
    workers: Workers,
    neighbourhood: int = 1,
    resume: StateReader | None = None,
) -> Inputs:
    log, state = workers.log, resume.state if resume else None
    as_read = matched = _read_library(library, staging, log) if library else None
    if resume and as_read:
        series = resuming.continued_series(resume, as_read, rasters, log)
    else:
        series = open_series(rasters, log)
        if as_read:
            matched, series = match_library(as_read, series, log)
    staging.protect(series.files)
    warn_of_unmatched_mask_rule(rasters, series, log)
    workers.make_room(max(header.block_bytes for header in series.headers))

    if library and not Sample.covers(series.area.pixels):
        # They get ready while the sample is read.
        workers.expect(series.window.pixels * len(series.scenes) * _LEAST_PIXEL_SECONDS)

    samples, looks, pairs = _surveyed(
        series, state.sample if state else None, neighbourhood, library is not None, workers
    )
    surveyed_bands = series.scenes[0].bands
    empty = np.any([look.empty_bands for look in looks], axis=0)
    _warn_of_mask_bands(series, looks, log)
    series = series.without(empty, tr("they have no data on some date"), log)
    if resume and as_read:
        matched, series = resuming.continued_library(resume, as_read, series)
    elif matched:
        matched = matched.take_bands(np.flatnonzero(~empty))

    # A resumed run's library comes from its state, already in reflectance.
    unscaled = None if resume else matched
    finder = ScaleFinder(
        series, [look.level for look in looks], [look.floor for look in looks], unscaled, log
    )
    series, scaling = finder.settle(state.scaling if state else None)
    if state:
        resuming.warn_of_other_scale(state.scaling, series.scenes[0], log)
    matched = unscaled.scaled(scaling.library) if unscaled else matched
    describing.log_dates(series, looks, finder.reasons, samples.sample, log)
    describing.log_bands(series, log)
    if matched:
        describing.log_library(matched, scaling, log)
        diagnosis.warn_of_zeros(matched, _dates_with_zeros(series, samples, looks), log)

    shifted = diagnosis.warn_of_shifts(series.labels, pairs, log)

    reference = None
    if rasters.normalise:
        series, reference = normalised(series, samples, state.reference if state else None, workers)
    else:
        kept = positions_of(series.scenes[0].bands, surveyed_bands)
        diagnosis.warn_of_whole_dates(series.scenes, pairs, kept, log)
    series = samples.loaded_into(series)
    inputs = Inputs(
        series=series,
        samples=samples,
        pixel_counts=[look.pixels for look in looks],
        scaling=scaling,
        lost_bands=state.lost_bands if state else _lost_bands(series, rasters),
        reference=reference,
        as_read=as_read,
        matched=matched,
        shifted=shifted,
    )
    if unscaled and not scaling.is_certain and (typical := inputs.typical()).size:
        diagnosis.check_common_scale(inputs.library, series.scenes[0], typical)
    return inputs


def _surveyed(
    series: Series, earlier: Sample | None, neighbourhood: int, has_library: bool, workers: Workers
) -> tuple[Samples, list[Look], list[Pair]]:
    """A resumed run keeps its `earlier` sample, and may bring nothing but cloud."""
    area, budget = series.area, workers.resources.sample_bytes
    # A library is drawn from the sample, which must then see as much of the scene as it can.
    places = rows_and_columns(series) if has_library else (area.rows, area.columns)
    sample = earlier or Sample.spread_over(*places, neighbourhood)
    samples = Samples(series, sample, budget)
    looks, pairs = survey(series, samples, workers)
    if not earlier and is_too_sparse(series, sample, looks):
        samples = Samples(series, sample_of_data(series, neighbourhood, workers) or sample, budget)
        looks, pairs = survey(series, samples, workers)
    if not earlier and not any(look.pixels for look in looks):
        raise InputError(
            tr(
                "No pixel of {files} has data and is clear. Check NODATA, EXTENT and the masks: "
                "by default every mask value but 0 is excluded.",
                files=listed([header.name for header in series.headers]),
            )
        )
    return samples, looks, pairs


def _warn_of_mask_bands(series: Series, looks: list[Look], log: Log) -> None:
    coded = [look.coded_bands for look in looks if look.pixels]
    if coded and np.all(coded, axis=0).any():
        log.warn(
            tr(
                "Bands {bands} hold only a few small codes, like a mask. If so, give MASK_BAND, "
                "and leave them and any thermal band out with BANDS.",
                bands=series.bands.take(np.all(coded, axis=0)).describe(),
            )
        )


def _dates_with_zeros(
    series: Series, samples: Samples, looks: list[Look]
) -> Iterator[tuple[Scene, Block]]:
    dates = [date for date, look in enumerate(looks) if look.has_zeros]
    for date in dates[:_MOST_CHECKED_DATES]:
        yield series.scenes[date], samples.block(date, series.scenes[date])


def _lost_bands(series: Series, rasters: RasterOptions) -> Bands:
    offered = series.offered
    is_unused = ~np.isin(offered.numbers, series.bands.numbers)
    return offered.take(is_unused & ~excluded(offered, rasters.exclude_wavelengths))


def _read_library(options: LibraryOptions, staging: Staging, log: Log) -> Library:
    staging.protect(options.files())
    library = read_library(options, log)
    if len(library.class_names) > limits.CLASSES:
        raise InputError(
            tr(
                "{source} has {count} classes, and the limit is {limit}. Set CLASS_FIELD to a "
                "column that names materials rather than spectra.",
                source=library.source,
                count=len(library.class_names),
                limit=limits.CLASSES,
            )
        )
    return library

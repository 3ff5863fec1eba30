"""Files and parameters made into a series: scenes in date order, on one grid, with shared bands."""

from __future__ import annotations

import dataclasses
import datetime as dt
import math
import os
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..support import limits, parsing
from ..support.errors import GridError, InputError
from ..support.feedback import Log, checkpoint
from ..support.text import listed, tr
from . import dates, discovery
from .bands import Bands, chosen_bands, excluded, shared_bands
from .grid import Extent, Grid, Window
from .header import Header, read_header
from .scene import Mask, Scene
from .source import Source


@dataclass(frozen=True)
class RasterOptions:
    """Each field is the parameter of the same name; `inputs` is INPUT."""

    inputs: Sequence[str | os.PathLike[str]] = ()
    folder: str | os.PathLike[str] = ""
    pattern: str = ""
    dates: str = ""
    masks: Sequence[str | os.PathLike[str]] = ()
    mask_folder: str | os.PathLike[str] = ""
    mask_band: int | None = None
    mask_values: str = ""
    bands: str = ""
    wavelengths: str = ""
    exclude_wavelengths: str = ""
    scale: str = ""
    offset: str = ""
    nodata: float | None = None
    extent: Extent | None = None
    calibrate_whole: bool = False
    align: bool = False
    normalise: bool = False

    def __post_init__(self) -> None:
        if bool(self.inputs) == bool(self.folder):
            raise InputError(tr("Give the rasters either in INPUT or as a FOLDER."))
        masking = sum(map(bool, (self.masks, self.mask_folder, self.mask_band)))
        if masking > 1 or (self.mask_values and not masking):
            raise InputError(tr("Give the masks in one of MASKS, MASK_FOLDER and MASK_BAND."))


@dataclass(frozen=True)
class Series:
    """`area` is the part of the grid that is calibrated on; `window` is the part written."""

    scenes: list[Scene]
    headers: list[Header]
    given_scales: list[float | None]
    grid: Grid
    area: Window
    window: Window
    bands: Bands
    offered: Bands  # before any were dropped
    files: list[str]

    @property
    def labels(self) -> list[str]:
        return [scene.label for scene in self.scenes]

    @property
    def output_grid(self) -> Grid:
        return self.grid.cropped(self.window)

    def without(self, dropped: np.ndarray, reason: str, log: Log) -> Series:
        """The series less some bands; `reason` finishes the sentence that says so."""
        if not dropped.any():
            return self
        message = tr(
            "Bands {bands} are left out: {reason}.",
            bands=self.bands.take(dropped).describe(),
            reason=reason,
        )
        if np.count_nonzero(~dropped) < 2:
            raise InputError(
                message
                + " "
                + tr(
                    "Fewer than two remain. Check BANDS and WAVELENGTHS, and that the "
                    "library and all dates cover the same part of the spectrum."
                )
            )
        (log.warn if dropped.mean() > 0.25 else log.info)(message)
        kept = np.flatnonzero(~dropped)
        scenes = [scene.take_bands(kept) for scene in self.scenes]
        return dataclasses.replace(self, scenes=scenes, bands=self.bands.take(kept))


def open_series(
    options: RasterOptions, log: Log, grid: Grid | None = None, first_number: int = 1
) -> Series:
    """`grid` is by default the first date's. Undated rasters are counted from `first_number`."""
    headers = _headers(options, log)
    count = len(headers)
    order, moments = dates.in_order(
        [header.path for header in headers],
        _moments(options, headers, log),
        bool(options.inputs),
        log,
    )
    if options.masks and len(options.masks) != count:
        raise dates.wrong_count("MASKS", len(options.masks), count)
    scales, offsets = (_per_date(options, name, count, order) for name in ("scale", "offset"))
    headers, moments = [headers[i] for i in order], [moments[i] for i in order]
    labels = dates.labels(moments, first_number)
    masks: Sequence[Header | None] = [None] * count
    if options.masks:
        masks = _paired([read_header(options.masks[i]) for i in order], labels, log)
    elif options.mask_folder:
        masks = discovery.masks_in(options.mask_folder, headers, labels)

    grid = grid or headers[0].grid
    chosen = [
        chosen_bands(h, options.bands, options.wavelengths, options.mask_band) for h in headers
    ]
    for header, own in zip(headers, chosen):
        limits.check(header.path, tr("bands"), len(own), limits.BANDS)
        if len(own) < 2:
            raise InputError(
                tr(
                    "{path} offers fewer than two bands. Stack each date's bands into one file, "
                    "and check BANDS.",
                    path=header.path,
                )
            )
    bands, places = shared_bands(headers, chosen, log)
    scenes = [
        _scene(options, grid, *own)
        for own in zip(headers, masks, labels, moments, places, scales, offsets)
    ]
    area = _overlap(scenes, grid, log)
    window = area.overlap(grid.window_of_extent(options.extent)) if options.extent else area
    if not window.pixels:
        raise InputError(tr("EXTENT lies outside the rasters. Check its coordinates and its CRS."))
    files = [file for header in [*headers, *masks] if header for file in header.files]
    area = area if options.calibrate_whole else window
    series = Series(scenes, headers, scales, grid, area, window, bands, bands, files)
    bad = np.any([header.bad[own] for header, own in zip(headers, places)], axis=0)
    shared = (places >= 0).all(axis=0)
    series = series.without(~shared, tr("not every date has them"), log)
    series = series.without(bad[shared], tr("a raster marks them as bad"), log)
    return series.without(
        excluded(series.bands, options.exclude_wavelengths), "EXCLUDE_WAVELENGTHS", log
    )


def _headers(options: RasterOptions, log: Log) -> list[Header]:
    limits.check("INPUT", tr("dates"), len(options.inputs), limits.DATES)
    headers = discovery.scenes_in(options.folder, options.pattern, log) if options.folder else []
    limits.check("FOLDER", tr("dates"), len(headers), limits.DATES)
    for path in options.inputs:
        checkpoint()
        headers.append(read_header(path))
    return headers


def _moments(
    options: RasterOptions, headers: list[Header], log: Log
) -> Sequence[dt.datetime | None]:
    if options.dates.strip():
        return dates.typed(options.dates, len(headers))
    named = [dates.in_name(header.path) for header in headers]
    for header in headers:
        full = dates.in_text(header.name)
        if header.date and full and abs(header.date - full) > dt.timedelta(days=2):
            log.warn(
                tr(
                    "{file} is dated {date} in its metadata, which is used, but otherwise in its "
                    "name. Give DATES if that is wrong.",
                    file=header.name,
                    date=header.date.date(),
                )
            )
    return [header.date or moment for header, moment in zip(headers, named)]


def _per_date(
    options: RasterOptions, name: str, count: int, order: list[int]
) -> list[float | None]:
    values = parsing.numbers(getattr(options, name), name.upper())
    if len(values) not in (0, 1, count):
        raise dates.wrong_count(name.upper(), len(values), count)
    if name == "scale" and min(values, default=1) <= 0:
        raise InputError(tr("SCALE must be above 0, such as 0.0001 for values of 0 to 10000."))
    return [values[position % len(values)] if values else None for position in order]


def _paired(masks: list[Header], labels: list[str], log: Log) -> list[Header]:
    """Masks in the order given, unless their own dates show another."""
    days = [str(mask.date or dates.in_text(mask.name) or "")[:10] for mask in masks]
    wanted = [label[:10] for label in labels]
    if days == wanted or sorted(days) != wanted or len(set(days)) < len(days):
        return masks
    log.warn(tr("MASKS are not in the order of the rasters, so they were paired by date."))
    return [masks[days.index(day)] for day in wanted]


def _scene(
    options: RasterOptions,
    grid: Grid,
    header: Header,
    mask: Header | None,
    label: str,
    moment: dt.datetime | None,
    bands: np.ndarray,
    scale: float | None,
    offset: float | None,
) -> Scene:
    source = Source.of(header, grid, options.align)
    values = parsing.ranges(options.mask_values, "MASK_VALUES")
    masks = [Mask(Source.of(mask, grid, options.align), 0, values)] if mask else []
    if options.mask_band:
        masks.append(Mask(source, options.mask_band - 1, values))
    ones = np.ones(len(bands))
    declared = ones if header.scales is None else header.scales[bands]
    given = math.nan if options.nodata is None else options.nodata
    alpha = [band for band in np.flatnonzero(header.alpha).tolist() if band not in bands]
    return Scene(
        source,
        label,
        moment,
        bands,
        np.array([header.nodata[bands], given * ones]),
        declared if scale is None else scale * ones,
        header.offsets[bands] if offset is None else offset * ones,
        alpha[0] if alpha else None,
        header.has_mask,
        tuple(masks),
    )


def _overlap(scenes: list[Scene], grid: Grid, log: Log) -> Window:
    area = grid.whole
    for scene in scenes:
        area = area.overlap(scene.source.footprint)
        if not area.pixels:
            raise GridError(
                tr(
                    "{path} does not overlap the dates before it. All dates must show one place; "
                    "run other places apart.",
                    path=scene.source.path,
                )
            )
    warped = [os.path.basename(scene.source.path) for scene in scenes if not scene.source.placement]
    if warped:
        log.info(tr("Warped to the first date's grid: {files}.", files=listed(warped)))
    if any(scene.source.placement not in (None, area) for scene in scenes) or area != grid.whole:
        log.info(
            tr(
                "The rasters' extents differ. Their overlap of {width} x {height} pixels is used.",
                width=area.width,
                height=area.height,
            )
        )
    return area

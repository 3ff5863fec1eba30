"""Libraries taken from the images: at labelled places, or with no labels at all."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .. import limits
from ..errors import InputError
from ..feedback import Feedback, Log
from ..inputs.prepare import Inputs, prepare
from ..inputs.survey import spread
from ..library import extraction
from ..library.classes import class_column, unify
from ..library.library import Library
from ..library.pruning import MOST_COMPARED, by_clusters
from ..library.writing import reserve_library
from ..raster.footprints import Features, footprints
from ..raster.grid import Window
from ..raster.series import RasterOptions, Series
from ..running.workers import Resources, Workers
from ..settings import require
from ..text import listed, tr
from .libraries import publish
from .run import Outputs, Results, running

_POOLED_PIXELS = 40_000
_POOLED_VALUES = 4_000_000
_FEWEST_PER_MATERIAL = 5
_CELL = 64


@dataclass(frozen=True)
class Pool:
    """Valid pixels from all dates."""

    values: np.ndarray  # (bands, n) reflectance
    dates: np.ndarray
    positions: np.ndarray  # on the grid, counted row by row

    @classmethod
    def of(cls, parts: list[tuple[np.ndarray, np.ndarray]]) -> Pool:
        """From each date's values and positions."""
        values, positions = zip(*parts)
        return cls(
            np.hstack(values),
            np.repeat(np.arange(len(parts)), list(map(len, positions))),
            np.concatenate(positions),
        )

    def take(self, pixels: np.ndarray) -> Pool:
        return Pool(self.values[:, pixels], self.dates[pixels], self.positions[pixels])

    def as_library(self, classes: list[str], series: Series) -> Library:
        """One spectrum for each pixel, with its date and place."""
        rows, columns = np.divmod(self.positions, series.grid.width)
        x, y = series.grid.to_map(np.array([columns, rows]) + 0.5)
        labels = series.labels
        dates = tuple(labels[date] for date in self.dates)
        names = tuple(
            f"{name} {date} r{row} c{column}"
            for name, date, row, column in zip(classes, dates, rows, columns)
        )
        places = {
            "date": dates,
            "map x": tuple(f"{v:.12g}" for v in x),
            "map y": tuple(f"{v:.12g}" for v in y),
        }
        bands = series.bands
        return Library(
            np.round(self.values.T, 8),
            names,
            tuple(classes),
            bands.wavelengths_nm,
            bands.fwhm_nm,
            places,
        )


def clear_pool(inputs: Inputs, workers: Workers) -> Pool:
    """An even share of every date's sample, less the pixels that look like cloud or glint."""
    series = inputs.series
    positions = inputs.samples.sample.positions(series.grid.width)
    budget = min(_POOLED_PIXELS, _POOLED_VALUES // len(series.bands))
    most = max(1, budget // np.count_nonzero(inputs.pixel_counts))

    def read(date: int) -> tuple[np.ndarray, np.ndarray]:
        scene = series.scenes[date]
        block = inputs.samples.block(date, scene)
        picks = spread(np.flatnonzero(scene.valid(block)), most)
        return scene.reflectance(block.values[:, picks]), positions[picks]

    pool = Pool.of(list(workers.each(read, range(len(series.scenes)))))
    _require_pixels(pool, 2)
    cloudy = extraction.is_cloud_like(pool.values, series.scenes[0].is_reflectance)
    if cloudy.any():
        workers.log.info(
            tr(
                "{share:.1%} of the sample looks like cloud, snow or glint, and is left out.",
                share=cloudy.mean(),
            )
        )
    return pool.take(np.flatnonzero(~cloudy & pool.values.any(axis=0)))


def _require_pixels(pool: Pool, materials: int) -> None:
    if len(pool.dates) < _FEWEST_PER_MATERIAL * materials:
        raise InputError(
            tr(
                "{count} valid pixels are too few to find {materials} materials. Give a larger "
                "area, or check the masks.",
                count=len(pool.dates),
                materials=materials,
            )
        )


def find_materials(
    pool: Pool, materials: int | None, seed: int, series: Series, log: Log
) -> tuple[np.ndarray, list[str]]:
    """A (materials, bands) reference for each material, and a suggested name."""
    most = min(len(series.bands) + 1, limits.CLASSES)
    require(materials is None or 2 <= materials <= most, "MATERIALS", materials, f"2 … {most}")
    require(seed >= 0, "SEED", seed, "0, 1, 2, …")
    if materials is None:
        materials = extraction.estimate_materials(pool.values)
        log.warn(
            tr(
                "The number of materials was estimated as {count}. Set MATERIALS if you know "
                "better.",
                count=materials,
            )
        )
    _require_pixels(pool, materials)
    corners = extraction.references(pool.values, materials, np.random.default_rng(seed))
    names = extraction.suggest_names(
        corners, series.bands.wavelengths_nm, series.scenes[0].is_reflectance
    )
    log.info(
        tr(
            "The class names are suggestions from the spectra's shapes: {names}. Check them on a "
            "map.",
            names=", ".join(names),
        )
    )
    return corners, names


def extract_library(
    rasters: RasterOptions,
    materials: int | None,
    count: int,
    seed: int,
    outputs: Outputs,
    resources: Resources | None = None,
    feedback: Feedback | None = None,
) -> Results:
    require(1 <= count <= 100, "SPECTRA", count, "1 … 100")
    with running(outputs, feedback, resources) as run:
        reserve_library(run.staging, "OUTPUT")
        run.log.stage(0.6)
        inputs = prepare(rasters, None, run.staging, run.workers)
        pool = clear_pool(inputs, run.workers)
        corners, names = find_materials(pool, materials, seed, inputs.series, run.log)
        chosen = extraction.bundles(pool.values, pool.dates, corners, count)
        classes = [name for name, own in zip(names, chosen) for _ in own]
        publish(pool.take(np.concatenate(chosen)).as_library(classes, inputs.series), run)
    return run.results


def sample_library(
    rasters: RasterOptions,
    features: Features,
    class_field: str,
    count: int | None,
    outputs: Outputs,
    resources: Resources | None = None,
    feedback: Feedback | None = None,
) -> Results:
    require(count is None or count >= 1, "SPECTRA", count, "1, 2, 3, …")
    with running(outputs, feedback, resources) as run:
        log = run.log
        reserve_library(run.staging, "OUTPUT")
        labels = unify(
            features.columns[
                class_column(features.columns, class_field, features.source, log) or ""
            ],
            log,
        )
        log.stage(0.3)
        inputs = prepare(rasters, None, run.staging, run.workers)
        series = inputs.series
        places = _labelled_pixels(
            features, labels, series, np.count_nonzero(inputs.pixel_counts), log
        )
        log.stage(0.9)
        pool = _read_pixels(
            series, np.unique(np.concatenate([[], *places.values()])).astype(int), run.workers
        )
        chosen = {
            name: np.flatnonzero(np.isin(pool.positions, own)) for name, own in places.items()
        }
        lost = [name for name, own in chosen.items() if not len(own)]
        if len(lost) == len(chosen):
            raise InputError(
                tr(
                    "No labelled feature of {source} lies on a valid pixel. Check its CRS, "
                    "CLASS_FIELD and the masks.",
                    source=features.source,
                )
            )
        if lost:
            log.warn(
                tr(
                    "These classes lie on no valid pixel, and are left out: {classes}.",
                    classes=listed(lost),
                )
            )
        if count:
            chosen = {
                name: own[by_clusters(pool.values.T[own], count)] for name, own in chosen.items()
            }
        classes = [name for name, own in chosen.items() for _ in own]
        publish(pool.take(np.concatenate(list(chosen.values()))).as_library(classes, series), run)
    return run.results


def _labelled_pixels(
    features: Features, labels: tuple[str, ...], series: Series, dates: int, log: Log
) -> dict[str, np.ndarray]:
    """Each class's positions on the grid, thinned evenly if they would make too large a library."""
    parts: dict[str, list[np.ndarray]] = {name: [np.zeros(0, int)] for name in labels if name}
    limits.check(features.source, tr("classes"), len(parts), limits.CLASSES)
    used, most = set(), max(1, MOST_COMPARED // max(1, dates * len(parts)))
    for number, (window, mask) in footprints(features, series.grid, series.window):
        if labels[number]:
            positions = (window.rows[:, None] * series.grid.width + window.columns).ravel()
            parts[labels[number]].append(spread(positions[mask], MOST_COMPARED))
            used.add(number)
    if used and len(used) < len(labels):
        log.warn(
            tr(
                "{count} features have no class or lie outside the rasters, and are left out.",
                count=len(labels) - len(used),
            )
        )
    places = {name: np.unique(np.concatenate(own)) for name, own in parts.items()}
    if dates * sum(map(len, places.values())) <= MOST_COMPARED:
        return places
    log.info(
        tr(
            "The features cover many pixels, so {count} of each class are used, evenly spread.",
            count=most,
        )
    )
    return {name: spread(own, most) for name, own in places.items()}


def _read_pixels(series: Series, positions: np.ndarray, workers: Workers) -> Pool:
    """Scattered pixels on every date, read a small window at a time."""
    rows, columns = np.divmod(positions, series.grid.width)
    cells = rows // _CELL * series.grid.width + columns // _CELL
    groups = [np.flatnonzero(cells == cell) for cell in np.unique(cells)]

    def read(date: int) -> tuple[np.ndarray, np.ndarray]:
        scene = series.scenes[date]
        values, valid = (
            np.zeros((len(series.bands), len(positions))),
            np.zeros(len(positions), bool),
        )
        for own in groups:
            left, top = int(columns[own].min()), int(rows[own].min())
            window = Window(left, top, int(np.ptp(columns[own])) + 1, int(np.ptp(rows[own])) + 1)
            block, picks = (
                scene.read(window),
                (rows[own] - top) * window.width + columns[own] - left,
            )
            values[:, own], valid[own] = block.values[:, picks], scene.valid(block)[picks]
        return scene.reflectance(values[:, valid]), positions[valid]

    parts = []
    for part in workers.each(read, range(len(series.scenes))):
        parts.append(part)
        workers.log.progress(len(parts) / len(series.scenes))
    return Pool.of(parts)

"""The main job: abundances for each date, and change between dates."""

from __future__ import annotations

import contextlib
import os
from dataclasses import dataclass

import numpy as np

from ..change.calibration import Calibrator
from ..change.summary import History
from ..change.tracker import Memory, Tracker
from ..inputs import resuming
from ..inputs.diagnosis import BAD_RMSE_SHARE
from ..inputs.prepare import Inputs, prepare
from ..inputs.state import State, StateReader, StateWriter
from ..library.formats.reading import LibraryOptions
from ..raster.grid import Window
from ..raster.series import RasterOptions
from ..raster.writer import described
from ..report.page import reserve_report
from ..report.series import write_series_report
from ..running.cluster import connected
from ..running.tiles import run_tiles
from ..running.workers import Resources
from ..settings import Method, Unmixing
from ..support.feedback import Feedback, Log
from ..support.text import tr
from ..unmixing.projection import Projection
from ..unmixing.solver import Engine
from .calibrating import calibrate, uncalibrated
from .run import Outputs, Results, Run, as_settings, log_settings, running
from .series_outputs import SeriesOutputs, require_two_dates
from .series_work import DatesWork, LibraryStepper, inner


def unmix_series(
    rasters: RasterOptions,
    library: LibraryOptions,
    unmixing: Unmixing,
    outputs: Outputs,
    resume: str | os.PathLike[str] = "",
    resources: Resources | None = None,
    feedback: Feedback | None = None,
    single: bool = False,
) -> Results:
    """With `single`, the series is one image and nothing is said of change."""
    with running(outputs, feedback, resources) as run, contextlib.ExitStack() as stack:
        log, staging = run.log, run.staging
        reserve_report(staging)
        binding = _binding_settings(rasters, unmixing)
        reader = StateReader(resume) if resume else None
        if reader:
            staging.protect([reader.path], but_from="STATE")
            resuming.check_settings(reader, binding)
        cluster = stack.enter_context(connected(run.workers.resources.scheduler, log))

        log.stage(0.03)
        inputs = prepare(
            rasters, library, staging, run.workers, unmixing.detection.neighbourhood, reader
        )
        series, classes = inputs.series, inputs.library.class_names
        if not (single or reader or "STATE" in staging):
            require_two_dates(series)
        products = SeriesOutputs(run, series, classes, reader.state.dates if reader else ())
        layouts = products.layouts()
        tracker = _tracker(inputs, unmixing, run)
        settings = _settings_in_force(rasters, unmixing, tracker, single, log)
        calibration = (
            uncalibrated(tracker, inputs)
            if single
            else calibrate(tracker, inputs, unmixing, reader, run)
        )

        thresholds = [rule.window_threshold for rule in calibration.rules]
        bad_rmse = BAD_RMSE_SHARE * float(np.sqrt(np.mean(inputs.library.spectra**2)))
        work = DatesWork(
            LibraryStepper(tracker, calibration.rules, calibration.ceiling),
            series.scenes,
            thresholds,
            frozenset(staging.targets),
            series.area,
            calibration.pixel_seconds,
            bad_rmse,
            unmixing.detection.neighbourhood,
            products.first_compared,
            products.pixel_areas(),
        )
        writer = None
        if calibration.calibrator and "STATE" in staging:
            writer = StateWriter(staging, _state(inputs, calibration.calibrator, binding, products))
        metadata = described(series.labels, classes, settings)
        log.stage(0.98)
        carrier = _Carrier(work, reader, writer)
        sums = run_tiles(
            work,
            series,
            staging,
            layouts,
            metadata,
            run.workers,
            cluster,
            carrier.before,
            carrier.after,
        )
        if writer:
            writer.finish()

        inputs.warn_of_bad_fit(sums["bad"] / np.maximum(sums["valid"], 1), log)
        products.write_layers(metadata, bad_rmse)
        unit = "ha" if work.areas else "px"
        if not single:
            products.write_numbers(sums, thresholds, unit)
        if "REPORT" in staging:
            write_series_report(
                staging,
                log,
                series.labels,
                classes,
                sums,
                products.table(sums, thresholds, unit),
                settings,
                unit,
            )
    return run.results


def _binding_settings(rasters: RasterOptions, unmixing: Unmixing) -> dict[str, object]:
    """Those that give a state its meaning, and so cannot change when it is resumed."""
    return {
        "METHOD FCLS": unmixing.method is Method.FCLS,
        "SHADE": unmixing.shade,
        "MAX_MATERIALS": unmixing.max_materials,
        "NEIGHBOURHOOD": unmixing.detection.neighbourhood,
        "NORMALISE": rasters.normalise,
    }


def _tracker(inputs: Inputs, unmixing: Unmixing, run: Run) -> Tracker:
    library = inputs.library
    projection = Projection(unmixing.space(library.spectra, library.labels))
    typical = projection.space.coordinates(inputs.typical())
    cache_bytes = run.workers.resources.cache_bytes
    return unmixing.tracker(projection, typical, inputs.series.area.pixels, cache_bytes, run.log)


def _settings_in_force(
    rasters: RasterOptions, unmixing: Unmixing, tracker: Tracker, single: bool, log: Log
) -> dict[str, object]:
    settings = as_settings(unmixing, rasters)
    approximate = tracker.solver.engine in (Engine.APPROXIMATE, Engine.AAM)
    settings["SEARCH"] = "approximate" if approximate else "exact"
    if single or unmixing.method is not Method.FM_MESMA:
        del settings["REFIT"]
    if single or unmixing.k is not None:
        del settings["SENSITIVITY"], settings["NEIGHBOURHOOD"]
        if unmixing.neighbourhood > 1 or unmixing.sensitivity != 1:
            log.warn(
                tr(
                    "K is given, so NEIGHBOURHOOD and SENSITIVITY have no effect. Leave K blank "
                    "to use them."
                )
            )
    else:
        settings["K"] = "automatic"
    log_settings(settings, log)
    return settings


def _state(
    inputs: Inputs, calibrator: Calibrator, binding: dict[str, object], products: SeriesOutputs
) -> State:
    series, last = inputs.series, inputs.series.scenes[-1].date
    return State(
        inputs.as_read.fingerprint() if inputs.as_read else "",
        inputs.library.class_names,
        inputs.library.spectra,
        binding,
        series.grid,
        series.area,
        series.window,
        series.bands,
        inputs.lost_bands,
        inputs.scaling,
        [*products.earlier_dates, *series.labels],
        last.isoformat() if last else "",
        calibrator.mean_error or 0.0,
        inputs.samples.sample,
        calibrator.memory,
        inputs.reference,
    )


@dataclass(frozen=True)
class _Carrier:
    """Brings a tile's past from RESUME, and takes its present to STATE."""

    work: DatesWork
    reader: StateReader | None
    writer: StateWriter | None

    def before(self, tile: Window) -> tuple[Memory, History] | None:
        if self.reader is None:
            return None
        reach = self.work.reach(tile)
        memory, history = self.reader.read(reach)
        history.bands, history.largest = (
            inner(history.bands, tile, reach),
            inner(history.largest, tile, reach),
        )
        return memory, history

    def after(self, tile: Window, carried: tuple[Memory, History]) -> None:
        if self.writer:
            own = (inner(field, tile, self.work.reach(tile)) for field in vars(carried[0]).values())
            self.writer.write(tile, Memory(*own), carried[1])

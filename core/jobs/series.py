"""The main job: abundances for each date, and change between dates."""

from __future__ import annotations

import os
from dataclasses import dataclass, field

import numpy as np

from ..change.calibration import Calibrator
from ..change.observations import Observer
from ..change.rules import Basis, Rule
from ..change.tracker import Tracker
from ..history.sources import write_sources
from ..inputs import resuming
from ..inputs.diagnosis import bad_rmse_for
from ..inputs.observed import OBSERVATIONS, Observed
from ..inputs.prepare import Inputs, prepare
from ..inputs.state import State, StateReader
from ..library.formats.reading import LibraryOptions
from ..raster.results import read_result
from ..raster.series import RasterOptions
from ..raster.writer import described
from ..report.page import reserve_report
from ..report.series import SeriesFigures, write_series_report
from ..running.cluster import Cluster, connected
from ..running.workers import Resources
from ..settings import Method, Unmixing
from ..support import limits
from ..support.feedback import Feedback, Log
from ..support.text import tr
from ..unmixing.projection import Projection
from ..unmixing.solver import Engine
from .averaging import Averager, IdleStepper
from .calibrating import Calibration
from .carrying import StateCarrier
from .events import Lasting, write_events
from .run import Outputs, Results, Run, as_settings, log_settings, running
from .searching import ensemble_for, space_for, tracker_for
from .series_outputs import SeriesOutputs, require_one_date, require_two_dates
from .series_work import DatesWork, LibraryStepper, Stepper
from .steady import UNSMOOTHED, write_steady
from .tiled import Tiled


@dataclass(frozen=True)
class SeriesJob:
    """What to unmix, and how. With `single`, it is one image and nothing is said of change."""

    rasters: RasterOptions
    library: LibraryOptions
    unmixing: Unmixing
    resume: str | os.PathLike[str] = ""
    single: bool = False
    lasting: Lasting = field(default_factory=Lasting)


def unmix_series(
    job: SeriesJob,
    outputs: Outputs,
    resources: Resources | None = None,
    feedback: Feedback | None = None,
) -> Results:
    with (
        running(outputs, feedback, resources) as run,
        connected(run.workers.resources.scheduler, run.log) as cluster,
    ):
        unmix_within(job, run, cluster)
    return run.results


def unmix_within(job: SeriesJob, run: Run, cluster: Cluster | None) -> None:
    log, staging, unmixing = run.log, run.staging, job.unmixing
    reserve_report(staging)
    binding = _binding_settings(job.rasters, unmixing)
    reader = StateReader(job.resume) if job.resume else None
    if reader:
        staging.protect([reader.path], but_from="STATE")
        resuming.check_settings(reader, binding)

    log.stage(0.03)
    side = unmixing.detection.neighbourhood
    inputs = prepare(job.rasters, job.library, staging, run.workers, side, reader)
    series, library, classes = inputs.series, inputs.library, inputs.library.class_names
    if job.single:
        require_one_date(series)
    elif not (reader or "STATE" in staging):
        require_two_dates(series)
    products = SeriesOutputs(run, series, classes, reader.state.dates if reader else ())
    layouts = products.layouts()
    tracker, averager = _searches(inputs, unmixing, run)
    is_idle = job.single and unmixing.method is Method.ENSEMBLE
    is_approximate = bool(averager and averager.is_method and averager.ensemble.is_approximate)
    is_approximate |= not is_idle and tracker.solver.engine in (Engine.APPROXIMATE, Engine.AAM)
    settings = _settings_in_force(job, is_approximate, log)
    metadata = described(series.labels, classes, settings)

    bad_rmse = bad_rmse_for(library.spectra)
    has_events = "EVENTS" in staging or bool(reader and reader.observations and "STATE" in staging)
    observer = None
    must_observe = has_events or "STEADY" in staging
    observed_bands = len(series.scenes) * (len(classes) + 2)
    if must_observe:
        job.lasting.check(classes, series.scenes[0].date is not None)
        limits.check("EVENTS", tr("bands"), observed_bands, limits.OUTPUT_BANDS)
    fits = observed_bands <= limits.OUTPUT_BANDS
    if must_observe or ("ABUNDANCES" in staging and fits and not job.single):
        observer = Observer.of(tracker.projection, library.spectra, library.labels, bad_rmse)
        layouts[OBSERVATIONS] = products.observations_layout(unmixing.shade)
    if "STEADY" in staging and "ABUNDANCES" not in staging:
        layouts[UNSMOOTHED] = products.unsmoothed_layout()

    calibration = Calibration(tracker, inputs, unmixing, reader.state if reader else None, run)
    # An ensemble costs enough to be worth sharing among the workers.
    in_one_pass = inputs.is_all_sampled and not (job.single or cluster or averager)
    stepper: Stepper = calibration
    if is_idle:
        stepper = IdleStepper(tracker.projection)
    elif job.single:
        stepper = LibraryStepper(tracker, [Rule(Basis.PAPER, 1, 1)], 1)
    elif not in_one_pass:
        stepper = calibration.learn()
        calibration.log_rules()
    work = DatesWork(
        stepper=stepper,
        scenes=series.scenes,
        outputs=frozenset([*staging.targets, *layouts]),
        area=series.area,
        bad_rmse=bad_rmse,
        observer=observer,
        averager=averager,
        neighbourhood=side,
        first_compared=products.first_compared,
        areas=products.pixel_areas(),
    )
    carrier = StateCarrier(
        work,
        reader,
        staging,
        lambda: _state(inputs, calibration.calibrator, binding, products),
        has_events,
    )
    log.stage(0.98 - 0.2 * sum(name in staging for name in ("EVENTS", "STEADY")))
    seconds = calibration.seconds() * (not is_idle)
    seconds += averager.ensemble.seconds_per_pixel if averager else 0
    tiled = Tiled(run, series, layouts, metadata, cluster)
    sums = tiled.write(work, seconds, carrier, in_one_pass)
    carrier.finish()
    if in_one_pass:
        calibration.log_rules()

    inputs.warn_of_bad_fit(sums["bad"] / np.maximum(sums["valid"], 1), log)
    products.write_layers(metadata, work.bad_rmse, sums)
    if "ABUNDANCES" in staging:
        write_sources(staging, series, library, job.rasters.resolution)
    thresholds = [stepper.threshold(date) for date in range(len(series.scenes))]
    unit = "ha" if work.areas else "px"
    if not job.single:
        products.write_numbers(sums, thresholds, unit)
    if "STEADY" in staging:
        log.stage(0.98 - 0.2 * ("EVENTS" in staging))
        source = "ABUNDANCES" if "ABUNDANCES" in staging else UNSMOOTHED
        own = Observed([read_result(staging.path(OBSERVATIONS))])
        write_steady(run, [read_result(staging.path(source))], own, job.lasting.finder(own))
    found = None
    if "EVENTS" in staging:
        log.stage(0.98)
        found = write_events(run, _observed(run, reader), job.lasting)
    if "REPORT" in staging:
        table = products.table(sums, thresholds, unit)
        figures = SeriesFigures(series.labels, classes, sums, table, unit)
        write_series_report(staging, log, figures, settings, found)


def _observed(run: Run, reader: StateReader | None) -> Observed:
    """This run's dates, after those that the state has kept."""
    earlier = [read_result(own.gdal_path) for own in reader.observations] if reader else []
    observed = Observed([*earlier, read_result(run.staging.path(OBSERVATIONS))])
    if reader and observed.labels[0] != reader.state.dates[0]:
        run.log.warn(
            tr(
                "The state was saved without EVENTS, so lasting change is sought from {date} on "
                "only. For the whole series, give the ABUNDANCES of every part to Find lasting "
                "change.",
                date=observed.labels[0],
            )
        )
    return observed


def _binding_settings(rasters: RasterOptions, unmixing: Unmixing) -> dict[str, object]:
    """Those that give a state its meaning, and so cannot change when it is resumed."""
    return {
        "METHOD FCLS": unmixing.method is Method.FCLS,
        "SHADE": unmixing.shade,
        "MAX_MATERIALS": unmixing.max_materials,
        "NEIGHBOURHOOD": unmixing.detection.neighbourhood,
        "NORMALISE": rasters.normalise,
    }


def _searches(inputs: Inputs, unmixing: Unmixing, run: Run) -> tuple[Tracker, Averager | None]:
    library, cache_bytes = inputs.library, run.workers.resources.cache_bytes
    space = space_for(unmixing, library.spectra, library.labels)
    ensemble = ensemble_for(
        unmixing, space, "UNCERTAINTY" in run.staging, cache_bytes // 2, run.log
    )
    tracker = tracker_for(
        unmixing,
        Projection(space),
        sample=space.coordinates(inputs.typical()),
        pixels=inputs.series.area.pixels,
        cache_bytes=cache_bytes // 2 if ensemble else cache_bytes,
        log=run.log,
    )
    is_method = unmixing.method is Method.ENSEMBLE
    if ensemble is None:
        return tracker, None
    return tracker, Averager(ensemble, is_method, "RESIDUALS" in run.staging)


def _settings_in_force(job: SeriesJob, is_approximate: bool, log: Log) -> dict[str, object]:
    unmixing, single = job.unmixing, job.single
    settings = as_settings(unmixing, job.rasters)
    settings["SEARCH"] = "approximate" if is_approximate else "exact"
    if single or not unmixing.follows_pixels:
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
        fingerprint=inputs.as_read.fingerprint() if inputs.as_read else "",
        classes=inputs.library.class_names,
        spectra=inputs.library.spectra,
        settings=binding,
        grid=series.grid,
        area=series.area,
        window=series.window,
        bands=series.bands,
        lost_bands=inputs.lost_bands,
        scaling=inputs.scaling,
        dates=[*products.earlier_dates, *series.labels],
        last_moment=last.isoformat() if last else "",
        mean_error=calibrator.mean_error or 0.0,
        sample=inputs.samples.sample,
        sample_memory=calibrator.memory,
        reference=inputs.reference,
    )

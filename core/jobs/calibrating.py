"""Carrying the sample through a series on disk, and telling what was learnt from it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..change.calibration import Calibrator
from ..change.rules import Basis, Rule
from ..change.threshold_warnings import warn_of_unusual_thresholds
from ..change.tracker import Tracker
from ..inputs.prepare import Inputs
from ..inputs.state import StateReader
from ..settings import Unmixing
from ..support.feedback import Log
from ..support.text import as_duration, tr
from ..unmixing.projection import Pixels
from .run import Run
from .series_work import project

_BAND_SECONDS = 4e-9
_LONG_SECONDS = 10


@dataclass(frozen=True)
class Calibration:
    rules: list[Rule]
    ceiling: float
    pixel_seconds: float
    calibrator: Calibrator | None = None


def uncalibrated(tracker: Tracker, inputs: Inputs) -> Calibration:
    seconds = tracker.solver.seconds_per_pixel(tracker.solver.engine)
    return Calibration(
        [Rule(Basis.PAPER, 1, 1)], 1, seconds + _BAND_SECONDS * len(inputs.series.bands)
    )


def calibrate(
    tracker: Tracker, inputs: Inputs, unmixing: Unmixing, reader: StateReader | None, run: Run
) -> Calibration:
    series, sample, log, solver = inputs.series, inputs.samples.sample, run.log, tracker.solver
    positions = sample.positions(series.grid.width)
    calibrator = Calibrator(
        tracker, unmixing.detection, sample, positions, run.workers.each, run.workers.count
    )
    if reader:
        calibrator.memory, calibrator.mean_error = (
            reader.state.sample_memory,
            reader.state.mean_error,
        )
    scratch_seconds = solver.seconds_per_pixel(solver.engine)
    first_seconds = scratch_seconds * series.window.pixels / run.workers.count
    if first_seconds > _LONG_SECONDS and not reader:
        log.info(
            tr("The first date alone should take about {time}.", time=as_duration(first_seconds))
        )

    def read(date: int) -> Pixels:
        return project(
            tracker.projection, series.scenes[date], inputs.samples.block(date, series.scenes[date])
        )

    dates, findings = len(series.scenes), []
    log.stage(0.03 + 0.95 * sample.count / (sample.count + series.window.pixels))
    for pixels in run.workers.each(read, range(dates)):
        findings.append(calibrator.step(pixels)[0])
        log.progress(len(findings) / dates)
        # The paper's rule needs the first date alone, unless a later run is to go on from here.
        if (
            not tracker.automatic
            and "STATE" not in run.staging
            and calibrator.mean_error is not None
        ):
            break
    rules = [own.rule for own in findings] if tracker.automatic else [calibrator.paper_rule] * dates
    _log_rules(rules, series.labels, inputs.pixel_counts, 0 if reader else 1, log)

    refitted = np.mean([own.refitted_share for own in findings]) + (0 if reader else 1 / dates)
    known = calibrator.memory.abundances[:, calibrator.memory.brightness > 0]
    seconds = scratch_seconds * (
        1 if tracker.refit_all else refitted
    ) + solver.seconds_per_selection(known)
    return Calibration(
        rules, calibrator.ceiling, float(seconds) + _BAND_SECONDS * len(series.bands), calibrator
    )


def _log_rules(
    rules: list[Rule], labels: list[str], counts: list[int], first: int, log: Log
) -> None:
    if rules[0].basis is Basis.PAPER:
        log.info(
            tr(
                "Threshold on the error's norm (RE0): {threshold:.6g}.",
                threshold=rules[0].threshold,
            )
        )
        return
    compared = [date for date, count in enumerate(counts) if count][first:]
    thresholds = ", ".join(
        f"{labels[date]} {rules[date].window_threshold:.3g}" for date in compared
    )
    log.info(
        tr(
            "Automatic thresholds, in standard deviations: {thresholds}.",
            thresholds=thresholds or "–",
        )
    )
    warn_of_unusual_thresholds([(labels[date], rules[date]) for date in compared], log)

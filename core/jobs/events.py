"""Lasting change: at the end of a run, or from the files of finished runs."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..change import events
from ..change.calendar import Calendar
from ..change.tally import Found, Tally
from ..inputs.observed import Observed, observed_by, runs_in_order
from ..library.formats.classes import class_key
from ..outputs import styles
from ..outputs.layers import LayerFolder
from ..outputs.patches import reserve_polygons, write_patches
from ..outputs.tables import write_table
from ..raster.grid import PixelAreas
from ..raster.header import RESULT_MARK
from ..raster.results import read_result
from ..raster.writer import Layout, described
from ..running.tiles import run_tiles
from ..running.tiling import plan_result
from ..running.workers import Resources
from ..settings import require, require_positive
from ..support.errors import InputError
from ..support.feedback import Feedback
from ..support.text import listed, tr
from .events_work import PATCHES, EventsWork, Tallier
from .run import Outputs, Results, Run, as_settings, running
from .steady import write_steady

_PIXEL_SECONDS = 0.7e-6  # on each date


@dataclass(frozen=True)
class Lasting:
    """What counts as lasting change. Each field is the parameter of the same name."""

    min_share: float | None = None
    min_days: float | None = None
    min_dates: int = 2
    lost_class: str = ""
    gained_class: str = ""
    min_area: float | None = None

    def __post_init__(self) -> None:
        share = self.min_share
        require(share is None or 0 < share <= 1, "MIN_SHARE", share, "0.01 … 1")
        require_positive("MIN_DAYS", self.min_days)
        require(2 <= self.min_dates <= 1000, "MIN_DATES", self.min_dates, "2 … 1000")
        require((self.min_area or 0) >= 0, "MIN_AREA", self.min_area, "≥ 0")

    def check(self, classes: Sequence[str], is_dated: bool) -> None:
        """Refuse, before any long work, what does not fit the series."""
        self.classes_asked(classes)
        if self.min_days and not is_dated:
            raise InputError(
                tr("MIN_DAYS needs dates, and this series has none. Give DATES, or use MIN_DATES.")
            )

    def classes_asked(self, classes: Sequence[str]) -> list[int | None]:
        """The positions of the class lost and of the class gained."""
        keys = [class_key(name) for name in classes]
        asked = {"LOST_CLASS": self.lost_class.strip(), "GAINED_CLASS": self.gained_class.strip()}
        for parameter, name in asked.items():
            require(not name or class_key(name) in keys, parameter, name, listed(classes))
        return [keys.index(class_key(name)) if name else None for name in asked.values()]

    def finder(self, observed: Observed) -> events.Finder:
        self.check(observed.classes, observed.is_dated)
        days, (lost, gained) = observed.days, self.classes_asked(observed.classes)
        return events.Finder(
            days=days,
            classes=len(observed.classes),
            calendar=Calendar(days[-1], observed.is_dated, self.min_days, self.min_dates),
            share=self.min_share or (None if observed.has_notes else events.USUAL_SHARE),
            lost=lost,
            gained=gained,
        )


def write_events(run: Run, observed: Observed, lasting: Lasting) -> Found:
    """EVENTS, as an output or as an extra, and POLYGONS if they were asked for."""
    staging, grid, labels, classes = run.staging, observed.grid, observed.labels, observed.classes
    layouts = {"EVENTS": Layout(events.BANDS, np.int32, events.NO_EVENTS_KNOWN)}
    if "POLYGONS" in staging:
        staging.add_extra(PATCHES, "POLYGONS")
        layouts[PATCHES] = Layout(["patch"], np.int32, 0)
    if "EVENTS" not in staging:
        staging.add_extra("EVENTS", next(iter(staging.targets)))
    work = EventsWork(observed, lasting.finder(observed), PixelAreas.of(grid), frozenset(layouts))
    plan = plan_result(
        observed.parts[0].header,
        len(labels) * observed.depth,
        len(labels) * _PIXEL_SECONDS,
        run.workers,
    )
    settings = {**observed.parts[-1].settings, **as_settings(lasting)}
    found = Found(labels, classes, Tally(), "ha" if work.areas else "px")
    with run.writers(grid, layouts, described(labels, classes, settings)) as writers:
        run_tiles(work, plan, writers, run.workers, carrier=Tallier(found.tally))
    style = styles.by_date(labels, found.tally.largest_dates, events.LARGEST + 1, dims=True)
    styles.write_styles(staging, {"EVENTS": style})
    if "EVENTS" in staging:
        # Also where nothing is pending, since an earlier run's layer may be on the map.
        layer = LayerFolder(staging, "EVENTS", grid, {RESULT_MARK: "PENDING"}).pending()
        run.results.pending = layer if found.tally.pending else None
    if "POLYGONS" in staging:
        keys, bands = (read_result(staging.path(name)) for name in (PATCHES, "EVENTS"))
        write_patches(staging, keys, bands, work.areas, lasting.min_area or 0)
    run.results.numbers["LASTING_SHARE"] = found.tally.changed_share
    run.log.conclude(found.sentence())
    return found


def find_events(
    paths: Sequence[str | os.PathLike[str]],
    lasting: Lasting,
    outputs: Outputs,
    resources: Resources | None = None,
    feedback: Feedback | None = None,
) -> Results:
    with running(outputs, feedback, resources) as run:
        require(bool(run.staging.targets), "EVENTS", "“”", tr("a file name"))
        reserve_polygons(run.staging)
        runs = runs_in_order(paths, run.log)
        observed = observed_by(runs, run.log)
        run.staging.protect(file for own in [*runs, *observed.parts] for file in own.header.files)
        run.results.classes, run.results.dates = observed.classes, observed.labels
        if "STEADY" in run.staging:
            run.log.stage(0.6)
            write_steady(run, runs, observed, lasting.finder(observed))
        run.log.stage(0.98)
        found = write_events(run, observed, lasting)
        if "TABLE" in run.staging:
            write_table(run.staging, "TABLE", *found.table(), kinds=(str, str, str, float))
    return run.results

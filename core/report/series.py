"""The report of a series."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from ..change.neighbourhood import HIGHEST_SCORE, SCORE_BINS
from ..inputs.survey import spread
from ..outputs.colours import class_colours
from ..outputs.styles import CHANGE_COLOUR
from ..raster.results import read_result
from ..support.feedback import Log, checkpoint
from ..support.staging import Staging
from ..support.text import tr
from .page import Page, new_figure, plain
from .plots import class_lines, panels, time_axis

_MOST_MAPS = 8
_MAP_SIDE = 320
_GREY = 0.85


def write_series_report(
    staging: Staging,
    log: Log,
    labels: Sequence[str],
    classes: Sequence[str],
    sums: Mapping[str, np.ndarray],
    table: tuple[list[str], list[list[object]]],
    settings: Mapping[str, object],
    unit: str,
) -> None:
    page = Page(tr("FM-MESMA: abundances and change"))
    page.paragraph(
        tr(
            "{count} dates, from {first} to {last}. {share:.2%} of the pixels compared changed.",
            count=len(labels),
            first=labels[0],
            last=labels[-1],
            share=sums["changed"].sum() / max(1, sums["compared"].sum()),
        )
    )
    page.heading(tr("Warnings"))
    page.warnings(log.warnings)
    if not log.warnings:
        page.paragraph(tr("There were none."))
    if "ABUNDANCES" in staging and sums["valid"].any():
        _add_maps(page, staging, labels, classes, sums["valid"])
    _add_areas(page, labels, classes, sums, unit)
    _add_quality(page, labels, sums)
    page.heading(tr("Figures for each date"))
    page.table(*table)
    page.heading(tr("Settings"))
    page.table(
        [tr("Parameter"), tr("Value")], [[name, str(value)] for name, value in settings.items()]
    )
    page.details(tr("What was read"), log.notes)
    page.write(staging)


def _add_maps(
    page: Page, staging: Staging, labels: Sequence[str], classes: Sequence[str], valid: np.ndarray
) -> None:
    from matplotlib.patches import Patch

    abundances = read_result(staging.path("ABUNDANCES"))
    has_change = "CHANGE" in staging and staging.path("CHANGE").exists()
    change = read_result(staging.path("CHANGE")) if has_change else None
    colours = np.array(class_colours(classes)) / 255
    dates = spread(np.flatnonzero(4 * valid >= valid.max()), _MOST_MAPS)
    grid = abundances.header.grid
    height = 2.3 * min(1.5, max(0.3, grid.height / grid.width)) + 0.35
    figure, plots = panels(len(dates), 4, 2.4, height)
    flagged, flag_plots = panels(len(dates), 4, 2.4, height)
    for date, axes, flag_axes in zip(dates, plots, flag_plots):
        checkpoint()
        picture = np.tensordot(
            abundances.thumbnail(abundances.bands_of(date), _MAP_SIDE), colours, (0, 0)
        )
        axes.imshow(np.nan_to_num(picture, nan=_GREY).clip(0, 1), interpolation="nearest")
        faded = np.nan_to_num(0.15 + 0.45 * picture, nan=_GREY)
        if change and (band := date - len(labels) + change.header.bands) >= 0:
            faded[change.thumbnail([band], _MAP_SIDE)[0] == 1] = np.array(CHANGE_COLOUR) / 255
        flag_axes.imshow(faded.clip(0, 1), interpolation="nearest")
        for own in (axes, flag_axes):
            own.set_title(labels[date], fontsize=9)
            own.set_axis_off()
    keys = [Patch(color=colour, label=plain(name)) for name, colour in zip(classes, colours)]
    legend = new_figure(9.6, 0.15 + 0.25 * -(-len(keys) // 5))
    legend.legend(handles=keys, loc="center left", ncol=5, frameon=False)
    page.heading(tr("Abundances"))
    page.figure(legend, tr("The colour of each material"))
    page.figure(figure, tr("Abundances"))
    if change:
        page.heading(tr("Change"))
        page.paragraph(
            tr("Yellow pixels differ from their last valid date. Light grey is no data.")
        )
        page.figure(flagged, tr("Change"))


def _add_areas(
    page: Page,
    labels: Sequence[str],
    classes: Sequence[str],
    sums: Mapping[str, np.ndarray],
    unit: str,
) -> None:
    page.heading(tr("Area through time"))
    page.paragraph(tr("Areas count valid pixels only, so they dip on cloudy dates."))
    figure, (areas, changes) = panels(2, 2, 4.8, 3.4)
    class_lines(
        areas, labels, classes, np.where(sums["valid"][:, None] > 0, sums["class_areas"], np.nan)
    )
    areas.set(title=tr("Area of each material"), ylabel=unit, ylim=(0, None))
    areas.legend(fontsize=8)
    places = time_axis(changes, labels)
    changes.bar(
        places,
        sums["changed_area"],
        max(0.5, np.ptp(places) / max(40, 2 * len(places))),
        color="#c99a00",
    )
    changes.set(title=tr("Area changed on each date"), ylabel=unit)
    page.figure(figure, tr("Area through time"))
    page.paragraph(
        tr(
            "The area changed ({unit}), by the material that lost most (rows) and gained most "
            "(columns):",
            unit=unit,
        )
    )
    exchanges = sums["exchanges"].sum(axis=0).reshape(len(classes), -1)
    page.table(["", *classes], [[name, *row] for name, row in zip(classes, exchanges)])


def _add_quality(page: Page, labels: Sequence[str], sums: Mapping[str, np.ndarray]) -> None:
    page.heading(tr("Scores and fit"))
    page.paragraph(
        tr(
            "A valley near the threshold means that change stands clear of noise. A date with a "
            "high RMSE has cloud, or a material or season that the library lacks."
        )
    )
    figure, (scores, fit) = panels(2, 2, 4.8, 3.4)
    step = HIGHEST_SCORE / SCORE_BINS
    scores.bar(
        np.arange(SCORE_BINS) * step,
        sums["scores"].sum(axis=0),
        step,
        align="edge",
        color="#51709c",
    )
    scores.axvline(1, color="#c1121f", label=tr("threshold"))
    scores.set(
        title=tr("Scores"),
        xlabel=tr("score over threshold (the last bar holds all above)"),
        ylabel=tr("pixels"),
    )
    scores.set_yscale("log" if sums["scores"].any() else "linear")
    scores.legend(fontsize=8)
    known = sums["valid"] > 0
    fit.plot(
        time_axis(fit, labels)[known],
        sums["rmse"][known] / sums["valid"][known],
        "o-",
        markersize=3,
    )
    fit.set(title=tr("Mean RMSE"), ylim=(0, None))
    page.figure(figure, tr("Scores and fit"))

"""From images alone to a change map: the library and the settings are chosen from the data."""

from __future__ import annotations

import dataclasses

from ..inputs.normalising import normalised
from ..inputs.prepare import prepare
from ..library.extraction import estimate_materials
from ..library.formats.reading import LibraryOptions
from ..library.formats.writing import reserve_library
from ..raster.series import RasterOptions
from ..running.workers import Resources
from ..settings import Unmixing
from ..support.feedback import Feedback
from ..support.text import tr
from .events import Lasting
from .extract import clear_pool, find_materials, library_around
from .libraries import publish
from .run import Outputs, Results, running
from .series import SeriesJob, unmix_within
from .series_outputs import require_two_dates

# More classes or models than these cost much time, and did not give better change maps.
_MOST_MATERIALS, _MOST_MODELS = 5, 700
# A few chosen dates are best matched to each other. An archive shows its own seasons and haze.
_MOST_NORMALISED_DATES = 12


def map_change(
    rasters: RasterOptions,
    seed: int,
    lasting: Lasting,
    outputs: Outputs,
    resources: Resources | None = None,
    feedback: Feedback | None = None,
) -> Results:
    with running(outputs, feedback, resources) as run:
        log = run.log
        if "OUTPUT" in run.staging:
            reserve_library(run.staging, "OUTPUT")
        log.stage(0.02)
        with log.quiet():
            inputs = prepare(rasters, None, run.staging, run.workers)
            series, dates = inputs.series, sum(map(bool, inputs.pixel_counts))
            require_two_dates(series)
            normalise = dates <= _MOST_NORMALISED_DATES or not series.scenes[0].is_reflectance
            if normalise:
                series = normalised(series, inputs.samples, None, run.workers)[0]
        pool = clear_pool(dataclasses.replace(inputs, series=series), run.workers)
        materials = max(2, min(estimate_materials(pool.values), _MOST_MATERIALS))
        spectra = max(2, min(dates, int(_MOST_MODELS ** (1 / materials))))
        corners, names = find_materials(pool, materials, seed, series, log)
        library = library_around(corners, names, spectra, pool, series)
        if "OUTPUT" in run.staging:
            publish(library, run)

        # With two dates, only a pixel's neighbours can confirm its change.
        side = 3 if dates == 2 else 1
        source = str(run.staging.targets.get("OUTPUT", tr("the extracted library")))
        job = SeriesJob(
            rasters=dataclasses.replace(rasters, normalise=normalise),
            library=LibraryOptions(dataclasses.replace(library, source=source, scale=1.0)),
            unmixing=Unmixing(neighbourhood=side),
            lasting=lasting,
        )
        shared = f"NORMALISE={normalise}"
        log.conclude(
            tr(
                "To repeat this, or to adjust it: Extract library with {extracting}, then Unmix "
                "series with {unmixing}.",
                extracting=f"MATERIALS={materials} SPECTRA={spectra} SEED={seed} {shared}",
                unmixing=f"{shared} NEIGHBOURHOOD={side} LIBRARY_SCALE=1",
            )
        )
        unmix_within(job, run, None)
    return run.results

"""The documented Python API. Keywords are the algorithms' parameters in lower case."""

from __future__ import annotations

import dataclasses
import enum
import os
from collections.abc import Sequence
from typing import Any, TypeVar

import numpy as np

from .jobs import events, series
from .jobs.arrays import ArrayResult, unmix_in_memory
from .jobs.events import Lasting
from .jobs.run import Results
from .library.formats import reading
from .library.library import Library
from .raster.grid import Extent
from .raster.series import RasterOptions
from .running.workers import Resources
from .settings import Method, Search, Unmixing, require
from .support.feedback import Feedback, Log

Options = TypeVar("Options", RasterOptions, Unmixing, Resources, Lasting)

_SERIES_OUTPUTS = (
    "abundances",
    "change",
    "score",
    "models",
    "rmse",
    "summary",
    "table",
    "report",
    "state",
    "events",
    "steady",
    "uncertainty",
)
_IMAGE_OUTPUTS = ("abundances", "models", "rmse", "residuals", "uncertainty")
_EVENTS_OUTPUTS = ("events", "polygons", "table", "steady")
_CHOICES: dict[str, type[enum.Enum]] = {"method": Method, "refit": Method, "search": Search}
_LISTS = (
    "dates",
    "mask_values",
    "mask_bits",
    "bands",
    "wavelengths",
    "exclude_wavelengths",
    "scale",
    "offset",
)


def _converted(name: str, value: Any) -> Any:
    if name in _CHOICES:
        choices = [choice.value for choice in _CHOICES[name]]
        require(str(value).lower() in choices, name, value, ", ".join(choices))
        return _CHOICES[name](value.lower())
    if name in _LISTS and not isinstance(value, str):
        return ",".join(map(str, np.atleast_1d(np.array(value, object))))
    return Extent(*value) if name == "extent" else value


def _take(kind: type[Options], keywords: dict[str, Any]) -> Options:
    """Options from those of the keywords that are their fields, which are removed."""
    own = {field.name: keywords.pop(field.name, None) for field in dataclasses.fields(kind)}
    return kind(
        **{name: _converted(name, value) for name, value in own.items() if value is not None}
    )


def _refuse_others(keywords: dict[str, Any]) -> None:
    if keywords:
        raise TypeError(f"unknown keywords: {', '.join(keywords)}")


def read_library(path: str | os.PathLike[str], class_field: str = "") -> Library:
    """A library file of any format, in its stored units."""
    return reading.read_library(reading.LibraryOptions(path, class_field), Log())


def unmix_arrays(
    images: np.ndarray,
    spectra: np.ndarray,
    classes: Sequence[object],
    *,
    feedback: Feedback | None = None,
    **settings: Any,
) -> ArrayResult:
    """Unmix (dates, bands, rows, columns) or (dates, bands, pixels) images, with NaN for no data.

    `spectra` is (spectra, bands) on the images' scale, and `classes` names the class of each.
    """
    extras = [name for name in ("uncertainty", "steady") if settings.pop(name, False)]
    unmixing = _take(Unmixing, settings)
    _refuse_others(settings)
    return unmix_in_memory(images, spectra, classes, unmixing, feedback, extras)


def unmix_series(
    rasters: str | os.PathLike[str] | Sequence[str | os.PathLike[str]],
    library: str | os.PathLike[str],
    *,
    feedback: Feedback | None = None,
    **parameters: Any,
) -> Results:
    """As the algorithm `unmixseries`. `rasters` is a folder, or a list of files."""
    parameters["folder" if isinstance(rasters, (str, os.PathLike)) else "inputs"] = rasters
    return _unmix(library, parameters, _SERIES_OUTPUTS, feedback)


def unmix_image(
    raster: str | os.PathLike[str],
    library: str | os.PathLike[str],
    *,
    feedback: Feedback | None = None,
    **parameters: Any,
) -> Results:
    """As the algorithm `unmiximage`."""
    return _unmix(
        library, {"method": "mesma", **parameters, "inputs": [raster]}, _IMAGE_OUTPUTS, feedback
    )


def find_events(
    abundances: str | os.PathLike[str] | Sequence[str | os.PathLike[str]],
    *,
    feedback: Feedback | None = None,
    **parameters: Any,
) -> Results:
    """As the algorithm `findevents`. `abundances` is one file, or those of a resumed series."""
    paths = {name.upper(): parameters.pop(name, None) for name in _EVENTS_OUTPUTS}
    lasting, resources = _take(Lasting, parameters), _take(Resources, parameters)
    _refuse_others(parameters)
    files = [abundances] if isinstance(abundances, (str, os.PathLike)) else abundances
    return events.find_events(files, lasting, paths, resources, feedback)


def _unmix(
    library: str | os.PathLike[str],
    parameters: dict[str, Any],
    outputs: Sequence[str],
    feedback: Feedback | None,
) -> Results:
    single = outputs == _IMAGE_OUTPUTS
    options = reading.LibraryOptions(
        library, parameters.pop("class_field", ""), parameters.pop("library_scale", None)
    )
    paths = {name.upper(): parameters.pop(name, None) for name in outputs}
    rasters, unmixing = _take(RasterOptions, parameters), _take(Unmixing, parameters)
    resources, resume = _take(Resources, parameters), "" if single else parameters.pop("resume", "")
    lasting = Lasting() if single else _take(Lasting, parameters)
    _refuse_others(parameters)
    job = series.SeriesJob(
        rasters, options, unmixing, resume=resume, single=single, lasting=lasting
    )
    return series.unmix_series(job, paths, resources, feedback)

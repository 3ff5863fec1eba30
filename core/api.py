"""The documented Python API. Keywords are the algorithms' parameters in lower case."""

from __future__ import annotations

import dataclasses
import enum
import os
from collections.abc import Sequence
from typing import Any, TypeVar

import numpy as np

from .jobs import events, image, series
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


def _take_paths(outputs: Sequence[str], keywords: dict[str, Any]) -> dict[str, Any]:
    return {name.upper(): keywords.pop(name, None) for name in outputs}


def _take_library(path: str | os.PathLike[str], keywords: dict[str, Any]) -> reading.LibraryOptions:
    field, scale = keywords.pop("class_field", ""), keywords.pop("library_scale", None)
    return reading.LibraryOptions(path, field, scale)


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
    paths, resources = _take_paths(_SERIES_OUTPUTS, parameters), _take(Resources, parameters)
    job = series.SeriesJob(
        library=_take_library(library, parameters),
        rasters=_take(RasterOptions, parameters),
        unmixing=_take(Unmixing, parameters),
        resume=parameters.pop("resume", ""),
        lasting=_take(Lasting, parameters),
    )
    _refuse_others(parameters)
    return series.unmix_series(job, paths, resources, feedback)


def unmix_image(
    raster: str | os.PathLike[str],
    library: str | os.PathLike[str],
    *,
    feedback: Feedback | None = None,
    **parameters: Any,
) -> Results:
    """As the algorithm `unmiximage`."""
    parameters = {"method": "mesma", **parameters, "inputs": [raster]}
    paths, resources = _take_paths(_IMAGE_OUTPUTS, parameters), _take(Resources, parameters)
    rasters, unmixing = _take(RasterOptions, parameters), _take(Unmixing, parameters)
    options = _take_library(library, parameters)
    _refuse_others(parameters)
    return image.unmix_image(rasters, options, unmixing, paths, resources, feedback)


def find_events(
    abundances: str | os.PathLike[str] | Sequence[str | os.PathLike[str]],
    *,
    feedback: Feedback | None = None,
    **parameters: Any,
) -> Results:
    """As the algorithm `findevents`. `abundances` is one file, or those of a resumed series."""
    paths = _take_paths(_EVENTS_OUTPUTS, parameters)
    lasting, resources = _take(Lasting, parameters), _take(Resources, parameters)
    _refuse_others(parameters)
    files = [abundances] if isinstance(abundances, (str, os.PathLike)) else abundances
    return events.find_events(files, lasting, paths, resources, feedback)

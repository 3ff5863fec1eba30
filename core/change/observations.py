"""What the search for lasting change knows of some pixels, and its form in files.

Each pixel and date has a byte for the cover of each class, and a note of its flag and its misfit.
Every way to the events goes through these bytes, so a whole run, a resumed one and Find lasting
change agree.
"""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass

import numpy as np

from ..support import blas
from ..unmixing.projection import Projection
from ..unmixing.weighting import variation_metric

NO_DATA = 255
_PERCENT = 100
# A note is 128 for a flag, plus the misfit in sixteenths of the RMSE that counts as bad.
_FLAG, _MISFIT_STEPS, _WORST_MISFIT = 128, 16, 126
# A date whose misfit is this many times the pixel's usual one has half the weight.
_CLOUDY = 6.0
# A material that the library lacks fits as badly as a cloud, and its dates must still count.
_LEAST_WEIGHT = 0.2
# How far, as a share of the cover, a search's abundances may stray where models fit alike.
_SEARCH_SD = 0.4


@dataclass(frozen=True)
class Observer:
    """Turns a date's results into bytes.

    Where many models fit alike, abundances can drift or jump while the spectrum stays. So they are
    averaged with a linear estimate from the class means, which cannot, by the precision of each.
    """

    forms: np.ndarray  # (classes and perhaps shade, axes)
    constants: np.ndarray
    weight: float  # of the linear estimate
    bad_rmse: float

    @classmethod
    def of(
        cls, projection: Projection, spectra: np.ndarray, labels: np.ndarray, bad_rmse: float
    ) -> Observer:
        """For a library of (spectra, bands) values."""
        space = projection.space
        points = blas.product(spectra - space.centre, projection.axes.T)
        metric = variation_metric(points, labels)
        means = np.zeros((space.classes, points.shape[1]))  # shade stays at zero
        means[: space.materials] = [
            points[labels == c].mean(axis=0) for c in range(space.materials)
        ]
        centre = means.mean(axis=0)
        unmixing = np.linalg.pinv((means - centre) @ metric.matrix, 1e-6)
        forms = (metric.matrix @ unmixing).T
        variance = metric.variance * float((unmixing**2).sum()) / 2
        is_determined = np.linalg.matrix_rank(unmixing) == space.classes - 1
        # At most half, since the search fits the single spectra and this only their means.
        weight = is_determined * min(0.5, _SEARCH_SD**2 / (_SEARCH_SD**2 + variance))
        return cls(forms, 1 / space.classes - forms @ centre, float(weight), bad_rmse)

    def linear_cover(self, coordinates: np.ndarray) -> np.ndarray:
        shares = blas.product(self.forms, coordinates).astype(np.float32)
        shares += self.constants[:, None].astype(np.float32)
        np.clip(shares, 0, 1, out=shares)
        return shares / shares.sum(axis=0)

    def observe(
        self,
        abundances: np.ndarray,
        brightness: np.ndarray,
        linear: np.ndarray,
        rmse: np.ndarray,
        is_flagged: np.ndarray,
    ) -> np.ndarray:
        """(classes, perhaps shade, and the note; n) bytes. Values are NaN without data."""
        if len(linear) > len(abundances):
            # With shade, a dark forest fits as any shaded material, so shade is kept as a class.
            abundances = np.vstack([abundances * brightness, 1 - brightness])
        misfits = np.minimum(rmse * np.float32(_MISFIT_STEPS / self.bad_rmse), _WORST_MISFIT)
        return _as_bytes(abundances + self.weight * (linear - abundances), misfits, is_flagged)


def from_abundances(abundances: np.ndarray) -> np.ndarray:
    """The bytes of a date of which nothing else is known. It may have been flagged."""
    return _as_bytes(abundances.clip(0, 1), 0 * abundances[0], np.ones(abundances.shape[1], bool))


def is_flag(notes: np.ndarray) -> np.ndarray:
    return (notes >= _FLAG) & (notes != NO_DATA)


def _as_bytes(cover: np.ndarray, misfits: np.ndarray, is_flagged: np.ndarray) -> np.ndarray:
    values = np.empty((len(cover) + 1, len(misfits)), np.float32)
    np.multiply(cover, _PERCENT, out=values[:-1])
    np.add(misfits, is_flagged * np.float32(_FLAG), out=values[-1])
    return np.fmin(np.rint(values, out=values), NO_DATA, out=values).astype(np.uint8)


@dataclass(frozen=True)
class Observations:
    """Of n pixels."""

    days: np.ndarray  # (dates,)
    classes: int
    cover: np.ndarray  # (classes and perhaps shade, dates, n)
    weights: np.ndarray  # (dates, n) 0 without data
    flagged: np.ndarray  # (dates, n) whether the spectrum changed abruptly

    @classmethod
    def of(cls, days: np.ndarray, classes: int, stored: np.ndarray) -> Observations:
        """From (dates, bytes, n) values."""
        notes = stored[:, -1]
        valid = notes != NO_DATA
        cover = np.ascontiguousarray(stored[:, :-1].transpose(1, 0, 2), np.float32)
        cover *= valid / np.float32(_PERCENT)
        misfits = np.where(valid, notes % _FLAG, NO_DATA).astype(np.uint8)
        middle = np.maximum(valid.sum(axis=0) - 1, 0) // 2
        usual = at(np.sort(misfits, axis=0, kind="stable"), middle) + np.float32(1)
        weights = 1 / (1 + np.square(np.square(misfits / (_CLOUDY * usual))))
        return cls(days, classes, cover, np.maximum(weights, _LEAST_WEIGHT) * valid, is_flag(notes))

    def take(self, dates: slice, pixels: np.ndarray) -> Observations:
        return dataclasses.replace(
            self,
            days=self.days[dates],
            cover=self.cover[:, dates].take(pixels, axis=2),
            weights=self.weights[dates].take(pixels, axis=1),
            flagged=self.flagged[dates].take(pixels, axis=1),
        )


def at(values: np.ndarray, dates: np.ndarray) -> np.ndarray:
    """Of (dates, n) values, each pixel's on a date of its own."""
    return values[dates, np.arange(len(dates))]

"""Statistics of the bulk of some values, whatever the rest do."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..support import blas
from ..unmixing.space import squared_norms

_MAD_TO_SD = 1.4826
_CORE_SHARE = 0.55
_CORE_STEPS = 4
_WIDENING_STEPS = 3
_BULK_DEVIATIONS = 2.5
# A covariance from n points in k dimensions understates some axes; this many k / n makes up for it.
_SHRINKAGE = 1.0


def median(values: np.ndarray) -> float:
    """Of a vector without NaN. A date needs dozens, and NumPy's takes three times as long."""
    middle = len(values) // 2
    ordered = np.partition(values, middle)
    return float(
        ordered[middle] if len(values) % 2 else (ordered[:middle].max() + ordered[middle]) / 2
    )


def median_and_sd(values: np.ndarray) -> tuple[float, float]:
    """The median, and the standard deviation that the median absolute deviation implies."""
    centre = median(values)
    return centre, _MAD_TO_SD * median(np.abs(values - centre))


@dataclass(frozen=True)
class Whitening:
    """Measures vectors in standard deviations from a centre."""

    centre: np.ndarray  # (k,)
    matrix: np.ndarray  # (k, k)

    @classmethod
    def fit(cls, vectors: np.ndarray, floor: float) -> Whitening:
        """From (k, n) vectors, with no standard deviation below `floor`."""
        dimensions, count = vectors.shape
        centre = vectors.sum(axis=1) / count
        centred = vectors - centre[:, None]
        variances, axes = np.linalg.eigh(blas.product(centred, centred.T) / count)
        variances = np.maximum(variances, 0)
        variances += _SHRINKAGE * dimensions / count * median(variances) + floor**2
        return cls(centre, (axes / np.sqrt(variances)).T)

    def distances(self, vectors: np.ndarray) -> np.ndarray:
        whitened = blas.product(self.matrix, vectors)
        whitened -= (self.matrix @ self.centre)[:, None]
        return np.sqrt(squared_norms(whitened))


def bulk(vectors: np.ndarray, floor: float, start: np.ndarray) -> tuple[Whitening, np.ndarray]:
    """The whitening of the tight majority of (k, n) vectors, and which belong to it.

    The search begins at those with the least `start`. It narrows to the densest half, as a minimum
    covariance determinant does, and then widens to all that are of a kind with that half.
    """
    distances = start
    core = max(2, int(_CORE_SHARE * len(start)))
    for step in range(_CORE_STEPS + _WIDENING_STEPS):
        if step < _CORE_STEPS:
            inside = distances <= np.partition(distances, core - 1)[core - 1]
        else:
            centre, sd = median_and_sd(distances)
            inside = distances <= centre + _BULK_DEVIATIONS * sd
        whitening = Whitening.fit(vectors.compress(inside, axis=1), floor)
        distances = whitening.distances(vectors)
    return whitening, inside

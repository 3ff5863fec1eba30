"""Which bands tell some classes apart most reliably (Somers et al. 2009, 2010)."""

from __future__ import annotations

import itertools
from collections.abc import Sequence

import numpy as np

_TINY = 1e-12


def instability(spectra: np.ndarray, labels: np.ndarray, classes: Sequence[int]) -> np.ndarray:
    """For each band, the mean over pairs of classes of (sd1 + sd2) / |mean1 - mean2|."""
    members = [spectra[labels == label] for label in classes]
    moments = [(own.mean(axis=0), own.std(axis=0, ddof=min(1, len(own) - 1))) for own in members]
    ratios = [
        (first_sd + second_sd) / np.maximum(np.abs(first - second), _TINY)
        for (first, first_sd), (second, second_sd) in itertools.combinations(moments, 2)
    ]
    mean = np.mean(ratios, axis=0)
    # Classes of one spectrum have no spread, and then no band is better than another.
    return np.maximum(mean, _TINY) if mean.any() else np.ones(len(mean))


def stable_bands(
    spectra: np.ndarray, unstable: np.ndarray, correlation: float, decrease: float
) -> np.ndarray:
    """Take the most stable band, drop those too like it, and repeat with a falling limit."""
    centred = spectra - spectra.mean(axis=0)
    centred /= np.maximum(np.linalg.norm(centred, axis=0), _TINY)
    remaining, chosen = np.argsort(unstable, kind="stable"), []
    while len(remaining):
        band, remaining = remaining[0], remaining[1:]
        chosen.append(band)
        remaining = remaining[centred[:, band] @ centred[:, remaining] <= correlation]
        correlation, decrease = correlation - decrease, 2 * decrease
    return np.sort(chosen)

"""Time as the search for lasting change sees it: seasons, and how long a change must hold."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..support import blas

YEAR = 365.25
# Dates of an undated series are set this far apart, so that only their count matters.
UNDATED_DAYS = 1000.0
# Two months over a year, so that the season in which the change happened is seen again.
_HOLD_DAYS = YEAR + 60
# Where dates are years apart or not known, a few of them take the place of that time.
_HOLD_DATES = 4
# A change is confirmed after half a year, or in a short series after this share of its length.
_CONFIRMING_SHARE = 1 / 12
# Dates within this many days have the same weather and leaves, and so share one vote.
_ALIKE_DAYS = 30.0
# The standard deviation, in days, of what counts as the same season.
_SEASON_DAYS = 25.0
# In dates: the weight of the mean of all seasons, which stands in where one was never seen.
_ALL_SEASONS = 0.3


@dataclass(frozen=True)
class Calendar:
    """`span` is the days from the series' first date to its last."""

    span: float
    is_dated: bool
    least_days: float | None = None
    least_dates: int = 2

    @property
    def hold_days(self) -> float:
        """A change that is undone within this time is no event."""
        return self.least_days or _HOLD_DAYS

    @property
    def hold_dates(self) -> int:
        return max(self.least_dates, _HOLD_DATES)

    @property
    def known_days(self) -> float:
        """For how long a cover must have been seen to count as known."""
        return min(YEAR / 2, _CONFIRMING_SHARE * self.span)

    def alike(self, days: np.ndarray) -> np.ndarray:
        """(dates, dates) from 1 for the same day to 0 for dates that count apart."""
        reach = max(min(_ALIKE_DAYS, self.known_days / 2), 1e-6)
        return np.maximum(1 - np.abs(days[:, None] - days) / reach, 0).astype(np.float32)

    def seasons(self, days: np.ndarray) -> Seasons:
        """Each date is expected to look as its season did in other years."""
        apart = np.abs(days[:, None] - days)
        shift = (apart + YEAR / 2) % YEAR - YEAR / 2
        counts = self.is_dated & (apart > YEAR / 2) & (np.abs(shift) < 3 * _SEASON_DAYS)
        return Seasons((np.exp(-0.5 * (shift / _SEASON_DAYS) ** 2) * counts).astype(np.float32))


@dataclass(frozen=True)
class Seasons:
    likeness: np.ndarray  # (dates, dates)

    def part(self, dates: slice) -> Seasons:
        return Seasons(self.likeness[dates, dates])

    def expected(self, cover: np.ndarray, weights: np.ndarray) -> np.ndarray:
        """The weighted mean cover in each date's season."""
        counts = blas.product(self.likeness, weights)
        sums = np.empty(cover.shape, np.float32)
        for own, target in zip(cover, sums):
            blas.product(self.likeness, own * weights, out=target)
        sums += _ALL_SEASONS * mean_cover(cover, weights)
        sums /= counts + _ALL_SEASONS
        return sums


def mean_cover(cover: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """(classes, 1, n), of (classes, dates, n) values and (dates, n) weights."""
    sums = np.einsum("ctn,tn->cn", cover, weights)
    return (sums / np.maximum(weights.sum(axis=0), 1e-9))[:, None]

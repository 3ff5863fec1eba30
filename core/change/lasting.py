"""Whether a proposed change lasted: every date votes for the cover before it or the cover after.

The cover *before* is what the pixel showed in earlier years at the same season. The cover *after*
is its mean over the time that a change must hold. A date votes for the nearer of the two. It counts
for less if the library fits it badly or it is far from both, as a cloud is, or if the two look
alike in its season. Votes need no model of the noise, and no one date can outweigh the others.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.special import betaln

from ..support import blas
from .calendar import Calendar, Seasons, mean_cover
from .observations import Observations, at
from .shares import as_shares, size_of

# The share of the votes on each side that must agree. A felled stand can look like its old self
# all winter. A pending change has few dates behind it, so nearly all of them must agree.
_MAJORITY, _NEARLY_ALL = 2 / 3, 0.9
# A date that is this share of the cover away from both sides has half a vote.
_FAR = 0.55
# Taken off each vote when the change is dated. Else the weak votes of a season in which both covers
# look alike, such as a broadleaf wood's winter, would date it too early.
_FAINT = 0.3
# The odds needed are the square of the votes divided by this, since more dates give more chances
# of a false step.
_FEW_DATES = 6
# How much stronger the odds must be where the spectrum did not change abruptly.
_UNFLAGGED_ODDS = 10.0
# The weight of a date that the library fits about as well as the pixel's others, unlike a cloud.
_CLEAN = 0.98


@dataclass(frozen=True)
class Verdicts:
    """For n proposals."""

    dates: np.ndarray  # the first clear date that shows the change
    gains: np.ndarray  # (classes, n) shares of the lit cover
    is_lasting: np.ndarray
    is_pending: np.ndarray


@dataclass(frozen=True)
class _Ballot:
    """(dates, n) arrays."""

    after: np.ndarray  # the dates from the change on, for as long as it must hold
    weights: np.ndarray
    strengths: np.ndarray  # the weights, less where the two covers look alike
    places: np.ndarray  # 0 at the cover before, and 1 at the cover after
    gains: np.ndarray  # (classes, n)


@dataclass(frozen=True)
class Trial:
    """One proposal for each pixel. `seen` has no weight on dates that must not count for it."""

    seen: Observations
    calendar: Calendar
    seasons: Seasons
    share: float

    def sizes(self, dates: np.ndarray) -> np.ndarray:
        """A quick, rough share of the cover that moved."""
        is_later, after = self._sides(dates)
        expected = self.seasons.expected(self.seen.cover, self.seen.weights * ~is_later)
        return size_of(self._gains(expected, self.seen.weights * after))

    def judge(self, dates: np.ndarray, ends: np.ndarray, is_open: np.ndarray) -> Verdicts:
        """`ends` is the day of the next event or else, where `is_open`, of the last clear date."""
        seen, calendar = self.seen, self.calendar
        first = self._vote(dates, seen.weights)
        dates = self._best_date(first)
        ballot = self._vote(dates, first.weights)
        apart = 1 / np.maximum(blas.product(calendar.alike(seen.days), seen.weights), 1)
        votes, after = ballot.strengths * apart, ballot.after
        agreeing = votes * ((ballot.places > 0.5) == after)
        (early_for, late_for), (early, late) = (_by_side(own, after) for own in (agreeing, votes))

        holds = size_of(ballot.gains) >= self.share
        holds &= (early_for > _MAJORITY * early) & (late_for > _MAJORITY * late)
        holds &= ~_came_back((votes - 2 * agreeing) * after, late)
        holds &= _is_abrupt(ballot.places.clip(-0.5, 1.5), votes, after, seen.days)
        first_day = seen.days[(seen.weights > 0).argmax(axis=0)]
        holds &= seen.days[dates] - first_day >= calendar.known_days

        needed = np.maximum((apart * seen.weights).sum(axis=0), 1) ** 2
        needed *= np.where(at(seen.flagged, dates), 1, _UNFLAGGED_ODDS) / _FEW_DATES
        odds = _evidence(early_for, early) + _evidence(late_for, late)
        odds -= _evidence(early_for + late - late_for, early + late)
        is_unanimous = late_for > _NEARLY_ALL * late
        # One earlier date never gives such odds. It is believed if nothing suggests a cloud.
        is_earlier = np.arange(len(seen.days))[:, None] < dates
        is_clean = (early <= 1) & ((seen.weights * is_earlier).sum(axis=0) > _CLEAN)
        is_clean &= at(seen.flagged, dates) & is_unanimous & (late > calendar.hold_dates)
        is_sure = (odds >= np.log(needed)) | is_clean
        is_sure &= after.sum(axis=0) >= calendar.least_dates
        is_sure &= ends - seen.days[dates] >= (calendar.least_days or calendar.known_days)
        is_recent = is_open & (seen.days[self._last(after)] == ends)
        is_pending = holds & ~is_sure & is_recent & is_unanimous
        return Verdicts(dates, ballot.gains, holds & is_sure, is_pending)

    @staticmethod
    def _last(chosen: np.ndarray) -> np.ndarray:
        return len(chosen) - 1 - chosen[::-1].argmax(axis=0)

    def _sides(self, dates: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The dates from the change on, and those of them that it must hold for."""
        days, numbers = self.seen.days, np.arange(len(self.seen.days))[:, None]
        is_later = numbers >= dates
        clear = is_later & (self.seen.weights > 0)
        within = numbers < np.searchsorted(days, days[dates] + self.calendar.hold_days, "right")
        within |= running_sum(clear.astype(np.int16)) <= self.calendar.hold_dates
        return is_later, clear & within

    def _vote(self, dates: np.ndarray, weights: np.ndarray) -> _Ballot:
        cover, (is_later, after) = self.seen.cover, self._sides(dates)
        expected = self.seasons.expected(cover, weights * ~is_later)
        later = mean_cover(cover, weights * after)
        to_before, to_after = _squared_shares(cover - expected), _squared_shares(cover - later)
        gaps = _squared_shares(later - expected)
        weights = self.seen.weights / (1 + np.square(np.minimum(to_before, to_after) / _FAR**2))
        strengths = weights * np.minimum(gaps / self.share**2, 1) * (after | ~is_later)
        places = 0.5 + (to_before - to_after) / np.maximum(2 * gaps, 1e-9)
        return _Ballot(after, weights, strengths, places, self._gains(expected, weights * after))

    def _best_date(self, ballot: _Ballot) -> np.ndarray:
        """The split with most votes on their own side. A flag settles a close case."""
        is_after = (ballot.places > 0.5) & (ballot.strengths > 0)
        votes = np.where(is_after, ballot.strengths - _FAINT, -ballot.strengths)
        totals = running_sum(votes[::-1])[::-1] + np.float32(_FAINT) * self.seen.flagged
        return np.where(is_after, totals, -np.inf).argmax(axis=0)

    def _gains(self, expected: np.ndarray, weights: np.ndarray) -> np.ndarray:
        """Of the lit part, so that a pixel which only darkened has none."""
        classes = self.seen.classes
        lit = (mean_cover(own[:classes], weights)[:, 0] for own in (expected, self.seen.cover))
        before, after = map(as_shares, lit)
        return after - before


def running_sum(values: np.ndarray) -> np.ndarray:
    """Down the first axis, in place. NumPy's cumsum goes column by column, ten times as slowly."""
    for earlier, later in zip(values, values[1:]):
        later += earlier
    return values


def _by_side(values: np.ndarray, after: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    return (values * ~after).sum(axis=0), (values * after).sum(axis=0)


def _squared_shares(differences: np.ndarray) -> np.ndarray:
    """Where two classes swap a share of the cover, this is its square."""
    return np.einsum("ctn,ctn->tn", differences, differences) / 2


def _evidence(agreeing: np.ndarray, votes: np.ndarray) -> np.ndarray:
    """The log probability of these votes, if they have one rate of which nothing is known."""
    return betaln(agreeing + 0.5, np.maximum(votes - agreeing, 0) + 0.5) - betaln(0.5, 0.5)


def _came_back(against: np.ndarray, votes: np.ndarray) -> np.ndarray:
    """Whether the last dates vote for the cover before, by more than a stray date or two would."""
    return running_sum(against[::-1]).max(axis=0) > np.maximum(1.5, (1 - _NEARLY_ALL) * votes)


def _is_abrupt(
    places: np.ndarray, weights: np.ndarray, after: np.ndarray, days: np.ndarray
) -> np.ndarray:
    """Whether a step is most of the change, when it is fitted together with a steady trend."""
    both = np.array([places, np.broadcast_to((days - days[0])[:, None], places.shape)], np.float32)
    earlier, later = mean_cover(both, weights * ~after), mean_cover(both, weights * after)
    place, time = both - np.where(after, later, earlier)
    rise, span = (later - earlier)[:, 0]
    # The added term keeps the slope near 0 where the sides are too short to show one.
    spread = (weights * time**2).sum(axis=0) + 0.1 * span**2
    return (weights * place * time).sum(axis=0) * span < rise / 2 * spread

"""The search for lasting change: each pixel's likeliest steps are proposed in turn, and tried."""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass

import numpy as np

from ..support.feedback import checkpoint
from ..support.records import mapped, side_by_side
from .calendar import YEAR, Calendar
from .lasting import Trial, Verdicts, running_sum
from .observations import Observations, at
from .shares import size_of

# Plain means understate a step that is followed by regrowth or hidden by cloud, so a proposal
# needs only this much of the least share.
_ROUGHLY = 0.8
# The cover before is taken over this many holding times, to see each season more than once.
_PAST_HOLDS = 3
_GROUPED_DATES = 100


@dataclass(frozen=True)
class Events:
    """Changes, in no order."""

    pixels: np.ndarray
    dates: np.ndarray
    gains: np.ndarray  # (classes, events)
    is_pending: np.ndarray

    def take(self, chosen: np.ndarray) -> Events:
        return mapped(self, lambda field: field[..., chosen])


class Search:
    """Of some pixels. Dates that none of them has make no difference."""

    def __init__(self, seen: Observations, calendar: Calendar, share: float) -> None:
        self._seen, self._calendar, self._share = seen, calendar, share
        self._seasons = calendar.seasons(seen.days)
        self._numbers = np.arange(len(seen.days), dtype=np.int16)[:, None]
        self._is_clear = seen.weights > 0
        self._is_event = np.zeros(self._is_clear.shape, bool)
        # Each date's place among the pixel's clear ones, and the date at each place.
        self._ranks = running_sum(self._is_clear.astype(np.int16)) - self._is_clear
        self._clear_dates = np.full((len(seen.days) + 1, self._is_clear.shape[1]), len(seen.days))
        dates, pixels = np.nonzero(self._is_clear)
        self._clear_dates[self._ranks[dates, pixels], pixels] = dates

        # With the seasons subtracted, stable pixels are seldom proposed.
        cover = seen.cover - self._seasons.expected(seen.cover, seen.weights)
        self._sums = np.zeros((len(cover) + 1, *self._clear_dates.shape), np.float32)
        np.multiply(cover, seen.weights, out=self._sums[:-1, 1:])
        self._sums[-1, 1:] = seen.weights
        running_sum(self._sums.transpose(1, 0, 2))

    def _reach(self, dates: np.ndarray, pixels: np.ndarray, holds: float) -> np.ndarray:
        """The date so many holding times away, by days or by clear dates, whichever is farther."""
        days, calendar = self._seen.days, self._calendar
        by_days = np.searchsorted(days, days + holds * calendar.hold_days)[dates]
        width = self._ranks.shape[1]
        ranks = self._ranks.take(dates * width + pixels) + round(holds * calendar.hold_dates)
        by_dates = self._clear_dates.take(ranks.clip(0, len(days)).astype(int) * width + pixels)
        return np.maximum(by_days, by_dates) if holds > 0 else np.minimum(by_days, by_dates)

    def _scores(self, pixels: np.ndarray) -> np.ndarray:
        """How far the mean cover moves at each date, weighed by the dates on either side."""
        numbers, is_event = self._numbers.astype(int), self._is_event.take(pixels, axis=1)
        firsts, ends = self._reach(numbers, pixels, -1), self._reach(numbers, pixels, 1)
        if is_event.any():
            firsts = np.maximum(firsts, np.maximum.accumulate(is_event * numbers))
            later = np.where(is_event, numbers, len(numbers))
            ends = np.minimum(ends, np.minimum.accumulate(later[::-1])[::-1])
        sums, width = self._sums.reshape(len(self._sums), -1), self._ranks.shape[1]
        here = self._sums[:, :-1].take(pixels, axis=2)
        before = here - sums.take(firsts * width + pixels, axis=1)
        after = sums.take(ends * width + pixels, axis=1) - here
        early, late = np.maximum(before[-1], 1e-3), np.maximum(after[-1], 1e-3)
        moved = size_of(after[:-1] / late - before[:-1] / early)
        is_likely = (moved >= _ROUGHLY * self._share) & (np.minimum(early, late) > 0.1)
        return is_likely * moved**2 / (1 / early + 1 / late)

    def run(self) -> Events:
        pixels, is_untried = np.arange(self._ranks.shape[1]), self._is_clear
        scores = self._scores(pixels) * is_untried
        nothing = np.zeros(0, int)
        found = [Events(nothing, nothing, np.zeros((self._seen.classes, 0)), nothing > 0)]
        while len(alive := np.flatnonzero(scores.any(axis=0))):
            checkpoint()
            pixels, scores = pixels[alive], scores.take(alive, axis=1)
            proposed = scores.argmax(axis=0)
            events = self._try(pixels, proposed)
            found += events
            is_lasting = np.zeros(self._ranks.shape[1], bool)
            for own in (own.take(~own.is_pending) for own in events):
                self._is_event[own.dates, own.pixels] = is_lasting[own.pixels] = True
            changed = np.flatnonzero(is_lasting[pixels])
            # The dates around a failed proposal, down to half its score, are not proposed again.
            is_low = scores < at(scores, proposed) / 2
            valleys = running_sum((is_low & self._is_clear.take(pixels, axis=1)).astype(np.int16))
            is_peak = (valleys == at(valleys, proposed)) & ~is_low
            is_peak[:, changed] = self._numbers == proposed[changed]
            is_untried = is_untried.take(alive, axis=1) & ~is_peak
            if len(changed):
                scores[:, changed] = self._scores(pixels[changed])
            scores *= is_untried
        return side_by_side(found)

    def _try(self, pixels: np.ndarray, dates: np.ndarray) -> list[Events]:
        """Proposals of the same years are tried together, on the dates around them."""
        days, numbers, is_event = self._seen.days, self._numbers, self._is_event[:, pixels]
        starts = (is_event * numbers * (numbers < dates)).max(axis=0)
        starts = np.maximum(starts, self._reach(dates, pixels, -_PAST_HOLDS))
        following = np.where(is_event & (numbers > dates), numbers, len(days)).min(axis=0)
        # Half a holding time more, since the trial may move the date.
        stops = np.minimum(following, self._reach(dates, pixels, 1.5))
        is_open = following == len(days)
        last = len(days) - 1 - self._is_clear[::-1, pixels].argmax(axis=0)
        ends = days[np.where(is_open, last, following)]
        periods = days[dates] // max(6 * YEAR, np.ptp(days) * _GROUPED_DATES / len(days))
        found = []
        for period in np.unique(periods):
            own = np.flatnonzero(periods == period)
            span = slice(int(starts[own].min()), int(stops[own].max()))
            seen = self._seen.take(span, pixels[own])
            seen.weights[:] *= (numbers[span] >= starts[own]) & (numbers[span] < stops[own])
            trial = Trial(seen, self._calendar, self._seasons.part(span), self._share)
            likely = np.flatnonzero(trial.sizes(dates[own] - span.start) >= _ROUGHLY * self._share)
            if len(own := own[likely]):
                trial = dataclasses.replace(trial, seen=seen.take(slice(None), likely))
                verdicts = trial.judge(dates[own] - span.start, ends[own], is_open[own])
                found.append(_as_events(verdicts, pixels[own], span.start))
        return found


def _as_events(verdicts: Verdicts, pixels: np.ndarray, first_date: int) -> Events:
    every = Events(pixels, verdicts.dates + first_date, verdicts.gains, verdicts.is_pending)
    return every.take(verdicts.is_lasting | verdicts.is_pending)

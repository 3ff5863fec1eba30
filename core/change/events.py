"""Lasting change, from a pixel's observations to the bands of EVENTS."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..support.records import side_by_side
from ..unmixing.space import batches
from .calendar import Calendar
from .observations import NO_DATA, Observations
from .proposals import Events, Search
from .shares import as_shares, size_of

BANDS = (
    "lasting changes",
    "date of the largest",
    "cover moved (%)",
    "class lost",
    "class gained",
    "date of the first",
    "date of the last",
    "date of a pending change",
)
COUNT, LARGEST, MOVED, LOST, GAINED, FIRST, LAST, PENDING = range(len(BANDS))
NO_EVENTS_KNOWN = -1
USUAL_SHARE = 0.25
# Pixels times dates: enough to make NumPy's cost per call small, in little memory.
_BATCH_ELEMENTS = 1 << 17


@dataclass(frozen=True)
class Finder:
    """`lost` and `gained` are 0-based classes, to which the events are limited."""

    days: np.ndarray
    classes: int
    calendar: Calendar
    share: float | None = None
    lost: int | None = None
    gained: int | None = None

    def all_events(self, stored: np.ndarray) -> Events:
        """Of (dates, bytes, n) observations, whatever their classes."""
        if len(self.days) == 2:
            return self._between_two(Observations.of(self.days, self.classes, stored))
        found = []
        width = np.count_nonzero((stored[:, -1] != NO_DATA).any(axis=1))
        for part in batches(stored.shape[2], width, _BATCH_ELEMENTS):
            has_data = (stored[:, -1, part] != NO_DATA).any(axis=1)
            has_data[0] = True
            dates = np.flatnonzero(has_data)
            seen = Observations.of(self.days[dates], self.classes, stored[dates, :, part])
            own = Search(seen, self.calendar, self.share or USUAL_SHARE).run()
            found.append(
                Events(own.pixels + part.start, dates[own.dates], own.gains, own.is_pending)
            )
        return side_by_side(found)

    def _between_two(self, seen: Observations) -> Events:
        """Nothing could confirm a change, so every flag counts."""
        gains = np.diff(as_shares(seen.cover[: self.classes]), axis=1)[:, 0]
        changed = seen.flagged[1] & (seen.weights > 0).all(axis=0)
        pixels = np.flatnonzero(changed & (size_of(gains) >= (self.share or 0)))
        return Events(pixels, np.ones_like(pixels), gains[:, pixels], np.zeros(len(pixels), bool))

    def wanted(self, events: Events) -> Events:
        lost, gained = exchanged(events)
        is_wanted = np.ones(len(lost), bool)
        for found, asked in ((lost, self.lost), (gained, self.gained)):
            is_wanted &= asked is None or found == asked
        return events.take(is_wanted)


def exchanged(events: Events) -> tuple[np.ndarray, np.ndarray]:
    """The class that each event lost most of, and the one that it gained most of."""
    return events.gains.argmin(axis=0), events.gains.argmax(axis=0)


def as_bands(events: Events, numbers: Sequence[int], clear_dates: np.ndarray) -> np.ndarray:
    """EVENTS. `numbers` stand for the dates, and each pixel was clear on `clear_dates` of them."""
    bands = np.zeros((len(BANDS), len(clear_dates)), np.int32)
    stamps, lasting = np.array(numbers), events.take(~events.is_pending)
    bands[COUNT] = np.bincount(lasting.pixels, minlength=len(clear_dates))
    largest = _greatest(lasting, size_of(lasting.gains))
    bands[LARGEST, largest.pixels] = stamps[largest.dates]
    bands[MOVED, largest.pixels] = np.rint(100 * size_of(largest.gains))
    bands[LOST : GAINED + 1, largest.pixels] = np.array(exchanged(largest)) + 1
    for band, own in (
        (FIRST, _greatest(lasting, -lasting.dates)),
        (LAST, _greatest(lasting, lasting.dates)),
    ):
        bands[band, own.pixels] = stamps[own.dates]
    # A change may be pending at first and confirmed, at a better date, by a later proposal.
    pending = events.take(events.is_pending & (stamps[events.dates] > bands[LAST, events.pixels]))
    pending = _greatest(pending, -pending.dates)
    bands[PENDING, pending.pixels] = stamps[pending.dates]
    bands[:, clear_dates < 2] = NO_EVENTS_KNOWN
    return bands


def _greatest(events: Events, values: np.ndarray) -> Events:
    """Each pixel's event of the greatest value."""
    order = np.lexsort((-values, events.pixels))
    return events.take(order[np.diff(events.pixels[order], prepend=-1) != 0])

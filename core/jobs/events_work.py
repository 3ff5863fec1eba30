"""The search for lasting change in one tile."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..change.events import COUNT, GAINED, LARGEST, LOST, PENDING, Finder, as_bands, exchanged
from ..change.observations import NO_DATA
from ..change.tally import Tally
from ..inputs.observed import Observed
from ..raster.dates import as_number
from ..raster.grid import PixelAreas, Window
from ..running.tiles import Carrier, Step

PATCHES = "PATCHES"


@dataclass(frozen=True)
class Tallier(Carrier):
    total: Tally

    def after(self, tile: Window, carried: Tally) -> None:
        self.total.add(carried)


@dataclass(frozen=True)
class EventsWork:
    observed: Observed
    finder: Finder
    areas: PixelAreas | None
    outputs: frozenset[str]

    def run(self, tile: Window, dates: range, carried: None) -> Step:
        stored = self.observed.read(tile)
        events = self.finder.wanted(self.finder.all_events(stored))
        numbers = [as_number(label) for label in self.observed.labels]
        bands = as_bands(events, numbers, (stored[:, -1] != NO_DATA).sum(axis=0))
        areas = self.areas.over(tile).ravel() if self.areas else np.ones(tile.pixels)
        has_event = bands[COUNT] > 0
        tally = Tally(
            largest_dates=set(np.unique(bands[LARGEST, has_event]).tolist()),
            changed=float(areas[has_event].sum()),
            pending=float(areas[(bands[PENDING] > 0) & ~has_event].sum()),
            known=float(areas[bands[COUNT] >= 0].sum()),
        )
        lasting = events.take(~events.is_pending)
        shape = (len(numbers), self.finder.classes, self.finder.classes)
        kinds, which = np.unique(
            np.ravel_multi_index((lasting.dates, *exchanged(lasting)), shape), return_inverse=True
        )
        for kind, area in zip(kinds, np.bincount(which, areas[lasting.pixels])):
            date, lost, gained = map(int, np.unravel_index(kind, shape))
            tally.lasting[date, lost, gained] = area
        step = Step([("EVENTS", 0, bands)], carried=tally)
        if PATCHES in self.outputs:
            date = np.searchsorted(numbers, bands[LARGEST])
            lost, gained = bands[LOST : GAINED + 1] - 1
            keys = np.ravel_multi_index((date, lost, gained), shape, mode="clip") + 1
            step.bands.append((PATCHES, 0, (keys * has_event)[None].astype(np.int32)))
        return step

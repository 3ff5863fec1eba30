"""The lasting change of a series, in figures."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from ..support.text import tr


@dataclass
class Tally:
    """Areas in hectares, or in pixels where the grid is not on the Earth."""

    # By the position of the date, the class lost and the class gained.
    lasting: dict[tuple[int, int, int], float] = field(default_factory=dict)
    largest_dates: set[int] = field(default_factory=set)
    changed: float = 0.0
    pending: float = 0.0  # where nothing has lasted
    known: float = 0.0

    @property
    def changed_share(self) -> float:
        return self.changed / (self.known or 1)

    def add(self, other: Tally) -> None:
        for kind, area in other.lasting.items():
            self.lasting[kind] = self.lasting.get(kind, 0) + area
        self.largest_dates |= other.largest_dates
        self.changed += other.changed
        self.pending += other.pending
        self.known += other.known


@dataclass(frozen=True)
class Found:
    labels: list[str]
    classes: list[str]
    tally: Tally
    unit: str

    def by_date(self) -> np.ndarray:
        areas = np.zeros(len(self.labels))
        for (date, _, _), area in self.tally.lasting.items():
            areas[date] += area
        return areas

    def table(self) -> tuple[list[str], list[list[object]]]:
        rows: list[list[object]] = [
            [self.labels[date], self.classes[lost], self.classes[gained], float(area)]
            for (date, lost, gained), area in sorted(self.tally.lasting.items())
        ]
        return ["date", "lost", "gained", f"area_{self.unit}"], rows

    def sentence(self) -> str:
        tally = self.tally
        return tr(
            "Lasting change: {area:,.6g} {unit}, or {share:.2%} of the area seen. Pending "
            "elsewhere, until later dates confirm it: {pending:,.6g} {unit}.",
            area=round(tally.changed, 2),
            share=tally.changed_share,
            pending=round(tally.pending, 2),
            unit=self.unit,
        )

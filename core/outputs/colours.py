"""One colour for each material, the same in every map, legend and plot."""

from __future__ import annotations

import colorsys
import re
from collections.abc import Sequence

import numpy as np

Colour = tuple[int, int, int]

# Each of the first three lights one channel alone, so that QGIS can show them with no extra file.
CHANNELS: tuple[Colour, ...] = ((220, 0, 0), (0, 175, 0), (0, 0, 235))
# None is yellow, which marks change.
_MORE: tuple[Colour, ...] = (
    (0, 200, 210),
    (200, 60, 220),
    (255, 135, 30),
    (160, 160, 160),
    (170, 230, 110),
    (130, 85, 40),
    (255, 170, 200),
    (110, 130, 255),
)
_DATE_RAMP = ((45, 10, 70), (165, 40, 190), (255, 130, 170), (255, 200, 110), (255, 255, 225))
_HINTS = (
    (2, r"water|lake|river|eau\b|[aá]gua|wasser"),
    (1, r"v[eé]g[eé]t|tree|forest|for[eê]t|floresta|conifer|grass|green|\bgv\b"),
    (0, r"soil|\bsolo?\b|bare|clear|dirt|roof|imperv|urban"),
)


def class_colours(classes: Sequence[str]) -> list[Colour]:
    """Water is blue, vegetation green and bare ground red, where the names tell."""
    slots: dict[int, int] = {}
    for slot, hint in _HINTS:
        hinted = (
            i for i, name in enumerate(classes) if i not in slots and re.search(hint, name.lower())
        )
        if (position := next(hinted, None)) is not None:
            slots[position] = slot
    free = (slot for slot in range(len(classes) + len(CHANNELS)) if slot not in slots.values())
    return [_colour(slots[i] if i in slots else next(free)) for i in range(len(classes))]


def _colour(slot: int) -> Colour:
    if slot < len(CHANNELS + _MORE):
        return (CHANNELS + _MORE)[slot]
    red, green, blue = colorsys.hsv_to_rgb(slot * 0.618 % 1, 0.45 + 0.25 * (slot % 3), 230)
    return round(red), round(green), round(blue)


def date_colours(count: int) -> list[Colour]:
    """From dark purple for the earliest to cream, which stand out on the materials' colours."""
    places = np.linspace(0, len(_DATE_RAMP) - 1, count)
    channels = [np.interp(places, range(len(_DATE_RAMP)), own) for own in zip(*_DATE_RAMP)]
    return [(round(red), round(green), round(blue)) for red, green, blue in zip(*channels)]


def as_hex(colour: Colour) -> str:
    return "#" + bytes(colour).hex()

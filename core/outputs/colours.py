"""One colour for each material, the same in every map, legend and plot."""

from __future__ import annotations

import colorsys
import re
from collections.abc import Sequence

Colour = tuple[int, int, int]

# Each of the first three lights one channel alone, so that QGIS can show them with no extra file.
CHANNELS: tuple[Colour, ...] = ((220, 0, 0), (0, 175, 0), (0, 0, 235))
_MORE: tuple[Colour, ...] = (
    (240, 200, 30),
    (0, 200, 210),
    (200, 60, 220),
    (255, 135, 30),
    (160, 160, 160),
    (170, 230, 110),
    (130, 85, 40),
    (255, 170, 200),
    (110, 130, 255),
)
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
    return _from_hsv(slot * 0.618 % 1, 0.45 + 0.25 * (slot % 3), 0.9)


def date_colours(count: int) -> list[Colour]:
    """From blue for the earliest, through green and yellow, to red."""
    return [
        _from_hsv(0.68 * (1 - number / max(1, count - 1)), 0.9, 0.95) for number in range(count)
    ]


def _from_hsv(hue: float, saturation: float, value: float) -> Colour:
    red, green, blue = (round(255 * part) for part in colorsys.hsv_to_rgb(hue, saturation, value))
    return red, green, blue


def as_hex(colour: Colour) -> str:
    return "#" + bytes(colour).hex()

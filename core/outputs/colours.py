"""One colour for each material, the same in every map, legend and plot."""

from __future__ import annotations

import colorsys
import itertools
import re
from collections.abc import Sequence

import numpy as np

Colour = tuple[int, int, int]

# Each of the first three lights one channel alone, so that QGIS can show them with no extra file.
CHANNELS: tuple[Colour, ...] = ((220, 0, 0), (0, 175, 0), (0, 0, 235))
_CYAN, _MAGENTA, _ORANGE, _GREY = (0, 200, 210), (200, 60, 220), (255, 135, 30), (160, 160, 160)
_LIME, _BROWN, _PINK, _SKY = (170, 230, 110), (130, 85, 40), (255, 170, 200), (110, 130, 255)
_DARK_GREEN = (0, 95, 70)
# None is yellow, which marks change.
_PALETTE = (*CHANNELS, _CYAN, _MAGENTA, _ORANGE, _GREY, _LIME, _BROWN, _PINK, _SKY)
_DATE_RAMP = ((135, 70, 255), (240, 60, 220), (255, 115, 90), (255, 200, 60), (255, 255, 225))
# Words in a class's name, and the colours for the classes that have them.
_FAMILIES = {
    r"water|lake|river|eau\b|[aá]gua|wasser": (CHANNELS[2], _CYAN, _SKY),
    r"v[eé]g[eé]t|tree|forest|for[eê]t|floresta|conifer|grass|green|\bgv\b": (
        CHANNELS[1],
        _LIME,
        _DARK_GREEN,
    ),
    r"soil|\bsolo?\b|bare|clear|dirt|roof|imperv|urban": (CHANNELS[0], _ORANGE, _BROWN),
}


def class_colours(classes: Sequence[str]) -> list[Colour]:
    """Water is blue, vegetation green and bare ground red, where the names tell."""
    chosen: dict[int, Colour] = {}
    for words, colours in _FAMILIES.items():
        members = [
            position
            for position, name in enumerate(classes)
            if position not in chosen and re.search(words, name.lower())
        ]
        chosen.update(zip(members, colours))
    free = (own for own in map(_colour, itertools.count()) if own not in chosen.values())
    return [chosen.get(position) or next(free) for position in range(len(classes))]


def _colour(number: int) -> Colour:
    if number < len(_PALETTE):
        return _PALETTE[number]
    red, green, blue = colorsys.hsv_to_rgb(number * 0.618 % 1, 0.45 + 0.25 * (number % 3), 230)
    return round(red), round(green), round(blue)


def date_colours(count: int) -> list[Colour]:
    """From violet for the earliest to cream. All are bright, to stand out on a dimmed map."""
    places = np.linspace(0, len(_DATE_RAMP) - 1, count)
    channels = [np.interp(places, range(len(_DATE_RAMP)), own) for own in zip(*_DATE_RAMP)]
    return [(round(red), round(green), round(blue)) for red, green, blue in zip(*channels)]


def as_hex(colour: Colour) -> str:
    return "#" + bytes(colour).hex()

"""Wavelengths as files give them, turned into nanometres, and the bands of known sensors."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

from .errors import InputError
from .text import listed, tr

_NUMBER = r"\d+(?:[.,]\d+)?"
_UNIT = r"nanomet\w*|nm|micromet\w*|microns?|[uµμ]m"
_WITH_UNIT = re.compile(rf"({_NUMBER})[\s_.(\[]*({_UNIT})(?![a-z])", re.IGNORECASE)
_NOT_LENGTHS = re.compile(r"year|day|date|index|band|wavenumber|hz|cm", re.IGNORECASE)
_SHORTEST_NM, _LONGEST_NM = 150.0, 30_000.0

# Band name: centre and width in nm.
_TM = {
    "1": (485, 70),
    "2": (560, 80),
    "3": (660, 60),
    "4": (830, 140),
    "5": (1650, 200),
    "7": (2215, 270),
}
_ETM = {
    "1": (483, 70),
    "2": (560, 80),
    "3": (662, 60),
    "4": (835, 130),
    "5": (1648, 200),
    "7": (2206, 260),
}
_OLI = {
    "1": (443, 16),
    "2": (482, 60),
    "3": (562, 57),
    "4": (655, 37),
    "5": (865, 28),
    "6": (1610, 85),
    "7": (2200, 187),
}
_MSI = {
    "1": (443, 21),
    "2": (492, 66),
    "3": (560, 36),
    "4": (665, 31),
    "5": (704, 15),
    "6": (740, 15),
    "7": (783, 20),
    "8": (833, 106),
    "8A": (865, 21),
    "9": (945, 20),
    "10": (1374, 31),
    "11": (1610, 91),
    "12": (2190, 175),
}
# The bands of each sensor, and the stacks of them that are told apart by their count.
_SENSORS: dict[str, tuple[dict[str, tuple[int, int]], list[str]]] = {
    "tm": (_TM, ["1 2 3 4 5 7"]),
    "etm": (_ETM, ["1 2 3 4 5 7"]),
    "oli": (_OLI, ["1 2 3 4 5 6 7", "2 3 4 5 6 7"]),
    "msi": (
        _MSI,
        [
            "1 2 3 4 5 6 7 8 8A 9 10 11 12",
            "1 2 3 4 5 6 7 8 8A 9 11 12",
            "2 3 4 5 6 7 8 8A 11 12",
            "2 3 4 8 11 12",
            "2 3 4 8",
        ],
    ),
}
_SENSOR_NAMES = {
    "etm": r"(landsat)?(7|7?etm(plus)?)",
    "tm": r"(landsat)?([45]|[45]?tm)",
    "oli": r"(landsat)?([89]|[89]?oli2?)",
    "msi": r"(sentinel2|s2)[abc]?(msi)?|msi",
}


def unit_factor(values: np.ndarray, unit: str = "") -> float | None:
    """What turns these into nanometres, or None if they are no wavelengths.

    Size decides rather than the unit, which files often get wrong: no optical band is both.
    """
    if not len(values) or not np.isfinite(values).all() or _NOT_LENGTHS.search(unit):
        return None
    low, high = float(values.min()), float(values.max())
    is_counting = bool((values == np.round(values)).all()) and low <= 1
    is_years = (
        len(values) > 1 and low >= 1970 and high <= 2100 and not re.search(_UNIT, unit.lower())
    )
    if is_counting or is_years or (len(values) > 1 and low == high):
        return None
    for factor in (1.0, 1e3, 1e6, 1e9):
        if low * factor >= _SHORTEST_NM and high * factor <= _LONGEST_NM:
            return factor
    return None


def in_nanometres(
    centres: Sequence[float], widths: Sequence[float] | None = None, unit: str = ""
) -> tuple[np.ndarray | None, np.ndarray | None]:
    """Band centres and widths in nm, each None where it is unknown or makes no sense."""
    values = np.array(centres, np.float64)
    factor = unit_factor(values, unit)
    if factor is None:
        return None, None
    centres_nm = np.round(values * factor, 6)
    if widths is None or len(widths) != len(values):
        return centres_nm, None
    widths_nm = np.round(np.array(widths, np.float64) * factor, 6)
    return centres_nm, widths_nm if ((widths_nm > 0) & (widths_nm < centres_nm)).all() else None


def in_name(name: str) -> tuple[float, str] | None:
    """The number and unit in a name such as `band 8 (0.46 Micrometers)`."""
    match = _WITH_UNIT.search(name)
    return (float(match[1].replace(",", ".")), match[2]) if match else None


def sensor_bands(sensor: str, band_names: Sequence[str]) -> np.ndarray | None:
    """The (2, bands) centres and widths of a stack of the sensor's bands, if it can be one.

    Bands named `B8A` or `SR_B4` speak for themselves; otherwise their count tells.
    """
    plain = re.sub(r"[\W_]", "", sensor.lower())
    key = next((key for key, name in _SENSOR_NAMES.items() if re.fullmatch(name, plain)), None)
    if key is None:
        raise InputError(
            tr(
                "WAVELENGTHS: “{text}” is neither a list of numbers nor one of the sensors "
                "{known}.",
                text=sensor,
                known=listed(["Landsat TM", "Landsat ETM+", "Landsat OLI", "Sentinel-2"]),
            )
        )
    table, stacks = _SENSORS[key]
    matches = [re.fullmatch(r"(?:SR_)?B0?(\d+A?)", name.strip().upper()) for name in band_names]
    names = [match[1] for match in matches if match]
    # B1, B2, B3 and so on may only be numbering the stack.
    numbered = names == [str(number + 1) for number in range(len(names))]
    if numbered or len(names) < len(band_names) or not set(names) <= set(table):
        names = next((s.split() for s in stacks if len(s.split()) == len(band_names)), [])
    return np.array([table[name] for name in names], np.float64).T if names else None


def pair_bands(first_nm: np.ndarray, second_nm: np.ndarray, tolerance: float) -> np.ndarray:
    """For each of the first bands, the same band among the second, or -1.

    Bands are the same if each is the other's nearest, within `tolerance` of the wavelength.
    """
    if len(first_nm) == len(second_nm) and np.allclose(first_nm, second_nm, rtol=1e-4):
        return np.arange(len(first_nm))
    forwards, backwards = _nearest(first_nm, second_nm), _nearest(second_nm, first_nm)
    mutual = backwards[forwards] == np.arange(len(first_nm))
    close = np.abs(second_nm[forwards] - first_nm) <= tolerance * first_nm
    return np.where(mutual & close, forwards, -1)


def _nearest(wanted: np.ndarray, offered: np.ndarray) -> np.ndarray:
    order = np.argsort(offered, kind="stable")
    return order[np.searchsorted((offered[order][1:] + offered[order][:-1]) / 2, wanted)]

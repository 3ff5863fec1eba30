"""COLD and S-CCD from `pyxccd`, with their defaults, pixel by pixel."""

from __future__ import annotations

import contextlib

import numpy as np

_CLEAR, _CLOUD = 0, 4


def breaks(name: str, days: np.ndarray, values: np.ndarray) -> list[list[int]]:
    """Each pixel's confirmed breaks, the largest first, from (dates, 6, n) reflectance or NaN."""
    import pyxccd

    found = []
    for pixel in values.transpose(2, 1, 0):
        quality = np.where(np.isnan(pixel).any(axis=0), _CLOUD, _CLEAR)
        bands = list(np.ascontiguousarray(np.nan_to_num(pixel * 1e4), np.int64))
        segments = []
        # It raises where it has too few clear dates to start.
        with contextlib.suppress(Exception):
            if name == "COLD":
                segments = pyxccd.cold_detect(days, *bands, 0 * days, quality)
                segments = segments[segments["change_prob"] == 100]
            else:
                segments = pyxccd.sccd_detect(days, *bands, quality).rec_cg
        ranked = sorted(segments, key=lambda own: -np.linalg.norm(own["magnitude"][:6]))
        found.append([int(own["t_break"]) for own in ranked])
    return found

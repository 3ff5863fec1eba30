"""Signs that the inputs do not mean what they seem to, and their likely causes."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..library.library import Library
from ..raster.scene import Scene
from ..support.errors import InputError
from ..support.feedback import Log
from ..support.text import listed, tr
from ..unmixing.fcls import Targets, fcls
from ..unmixing.space import Space
from .survey import Pair

_SENTINEL_OFFSET = 0.1
_WHOLE_DATE_SHARE = 0.07
_GOOD_MISFIT, _BAD_MISFIT = 0.3, 0.35
_MUCH_BETTER = 2.5
# Of the library's typical reflectance; about the 0.025 at which classic MESMA gives up.
BAD_RMSE_SHARE = 0.1
_WIDESPREAD = 0.25


class Misfit:
    """How badly the class means fit some pixels: a quick stand-in for the whole library."""

    def __init__(self, library: Library) -> None:
        means = library.class_means()
        self._space = Space(means, np.arange(len(means)))

    def __call__(self, values: np.ndarray) -> float:
        """The median error of (bands, n) values, as a share of their length."""
        space = self._space
        spectra = np.repeat(space.starts[:, None], values.shape[1], axis=1)
        fit = fcls(Targets(space, space.coordinates(values)), spectra)
        errors = np.linalg.norm(values - space.spectra.T @ fit.abundances, axis=0)
        return float(np.median(errors / np.maximum(np.linalg.norm(values, axis=0), 1e-30)))

    def better_factor(self, values: np.ndarray, factors: Sequence[float]) -> float | None:
        """A factor on the values with which they would fit much better."""
        misfits = [self(values * factor) for factor in factors]
        is_better = min(misfits) < min(self(values) / _MUCH_BETTER, _GOOD_MISFIT)
        return factors[int(np.argmin(misfits))] if is_better else None


def check_common_scale(library: Library, scene: Scene, values: np.ndarray) -> None:
    """Stop where a scale that nobody gave is out by a power of ten."""
    misfit = Misfit(library)
    if misfit(values) < _BAD_MISFIT:
        return
    ratio = float(
        np.median(np.abs(library.spectra).mean(axis=1)) / np.median(np.abs(values).mean(axis=0))
    )
    factor = misfit.better_factor(values, (1e-4, 1e-3, 0.01, 0.1, 10, 100, 1e3, 1e4))
    if factor or not 0.02 < ratio < 50:
        raise InputError(
            tr(
                "{path} and {library} are not on one scale: the library is about {ratio:.3g} "
                "times as bright. Set SCALE and LIBRARY_SCALE to the reflectance of one stored "
                "unit.",
                path=scene.source.path,
                library=library.source,
                ratio=ratio,
            )
        )


def warn_of_bad_fit(
    library: Library, labels: list[str], shares: np.ndarray, worst: np.ndarray, log: Log
) -> None:
    """`shares` of each date's pixels fit badly, and `worst` has reflectance from the worst date."""
    misfit = Misfit(library)
    factor = misfit.better_factor(
        worst, (1e-4, 0.01, 0.1, 0.2, 0.4, 0.6, 1.6, 2.5, 5, 10, 100, 1e4)
    )
    # Whichever side has the offset has no dark values left.
    floors = (np.quantile(worst.min(axis=0), 0.05), library.spectra.min())
    shifts = [
        sign * _SENTINEL_OFFSET
        for sign, floor in zip((-1, 1), floors)
        if floor > 0.9 * _SENTINEL_OFFSET
    ]
    if any(2 * misfit(worst + shift) < misfit(worst) for shift in shifts):
        cause = tr("an offset of about 0.1, as Sentinel-2 has since 2022; check OFFSET")
    elif factor:
        cause = tr(
            "brightness, since values {factor:g} times as large would fit; check SCALE and "
            "LIBRARY_SCALE, or switch on SHADE",
            factor=factor,
        )
    else:
        cause = tr(
            "a material or season that the library lacks, or unmasked cloud; the RMSE output "
            "shows where"
        )
    log.warn(
        tr(
            "The library fits up to {share:.0%} of the pixels badly, on {dates}. The likely cause "
            "is {cause}.",
            share=shares.max(),
            dates=listed([labels[date] for date in np.flatnonzero(fits_badly(shares))]),
            cause=cause,
        )
    )


def fits_badly(shares: np.ndarray) -> np.ndarray:
    return shares >= _WIDESPREAD


def warn_of_whole_dates(
    scenes: Sequence[Scene], pairs: Sequence[Pair], kept: np.ndarray, log: Log
) -> None:
    """`kept` are the positions of the scenes' bands among those that the pairs were taken on."""
    different = []
    for pair in pairs:
        earlier, later = scenes[pair.earlier], scenes[pair.later]
        before = earlier.reflectance(pair.before[kept, None])[:, 0]
        after = later.reflectance(pair.after[kept, None])[:, 0]
        steps = after - before
        # Seasons move the bright bands, and an offset shows best in the dark ones.
        dark = steps[np.argsort(before + after)[: max(2, len(steps) // 2)]]
        sign = np.sign(np.median(steps))
        if (
            later.is_reflectance
            and np.abs(sign * dark - _SENTINEL_OFFSET).max() < _SENTINEL_OFFSET / 4
        ):
            higher, lower = (later, earlier) if sign > 0 else (earlier, later)
            log.warn(
                tr(
                    "{higher} is about 0.1 brighter than {lower} in every band, like the offset "
                    "of +1000 in newer Sentinel-2 products. If so, set OFFSET to -0.1 for the "
                    "dates that have it.",
                    higher=higher.label,
                    lower=lower.label,
                )
            )
        elif (
            np.quantile(sign * steps / np.maximum(np.abs(before), 1e-30), 0.25) > _WHOLE_DATE_SHARE
        ):
            different.append(later.label)
    if different:
        log.warn(
            tr(
                "These dates are brighter or darker as a whole than the one before: {dates}. If "
                "that is the sun, the air or the sensor rather than the ground, switch on "
                "NORMALISE.",
                dates=listed(different),
            )
        )

"""The searches alone, on arrays and one thread: the paper's Table I, and its main claim."""

from __future__ import annotations

import functools
from pathlib import Path

import numpy as np

from ..core import unmix_arrays
from ..core.evaluation.synthetic import random_series, random_spectra
from ..core.support import blas
from ..core.unmixing.solver import Solver
from ..core.unmixing.space import Space
from .common import mixed, real_library, show, stacked, timed


def _mesma_alone(images: np.ndarray, spectra: np.ndarray, labels: np.ndarray) -> None:
    """Exact MESMA of every date, with no detector to slow it."""
    with blas.single_threaded():
        space = Space(spectra, labels)
        dates = [space.coordinates(values) for values in images]
        solver = Solver(space, dates[0])
        for coordinates in dates:
            solver.unmix(coordinates, np.arange(images.shape[2]))


def table_one(_scratch: Path) -> None:
    sizes, fast, whole = range(2, 11), {}, {}
    for classes in range(2, 10):
        for size in sizes:
            rng = np.random.default_rng([classes, size])
            spectra, labels = random_spectra(rng, classes, size, 200, 0.12)
            series = random_series(
                rng, spectra, labels, dates=11, pixels=1000, change_share=0.01, snr_db=40
            )
            arguments = (stacked(series).values, spectra, labels)
            fast[classes, size] = timed(
                functools.partial(unmix_arrays, *arguments, k=10, search="exact")
            )[0]
            whole[classes, size] = timed(functools.partial(_mesma_alone, *arguments), 1)[0]
    for name, cells in (("FM-MESMA", fast), ("MESMA", whole)):
        rows = [
            [classes, *(round(1000 * cells[classes, size]) for size in sizes)]
            for classes in range(2, 10)
        ]
        show(f"Table I, {name}, milliseconds", ["P \\ C", *map(str, sizes)], rows)
    print(f"\nFM-MESMA, P 9 and C 10 over P 4 and C 3: {fast[9, 10] / fast[4, 3]:.1f}")


def claim(_scratch: Path) -> None:
    rows = []
    for classes, pixels in ((3, 20_000), (4, 20_000), (5, 5000), (6, 2000)):
        library = real_library(classes, 6)
        arguments = (
            stacked(mixed(library, 11, pixels, 0.05)).values,
            library.spectra,
            library.labels,
        )
        whole = timed(functools.partial(_mesma_alone, *arguments), 1)[0]
        fast = [
            timed(functools.partial(unmix_arrays, *arguments, k=k, search="exact"), 2)[0]
            for k in (10, None)
        ]
        models = np.prod(np.bincount(library.labels))
        rows.append(
            [classes, models, whole / 11 / pixels * 1e6, *(whole / seconds for seconds in fast)]
        )
    header = [
        "Classes",
        "Models",
        "MESMA, µs a pixel and date",
        "Times as fast, K = 10",
        "Times as fast, automatic",
    ]
    show("FM-MESMA against our exact MESMA on real spectra", header, rows)

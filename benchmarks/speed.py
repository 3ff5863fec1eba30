"""Speed through qgis_process: against the peer, a plain read and the first release."""

from __future__ import annotations

import functools
import shutil
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal

from ..core.raster.mask_rules import SCENE_CLASSES
from .common import (
    berlin_library,
    berlin_paths,
    data,
    in_turns,
    pixels_of,
    real_library,
    repeated,
    repeated_folder,
    show,
    timer,
    write_raster,
    write_series,
)
from .peer import peer_mesma
from .qgis import FIRST_RELEASE, QgisProcess

_LAYOUTS = {
    "GeoTIFF, strips, by pixel": ("GTiff", []),
    "GeoTIFF, strips, by band": ("GTiff", ["INTERLEAVE=BAND"]),
    "GeoTIFF, tiles, by pixel": ("GTiff", ["TILED=YES"]),
    "GeoTIFF, tiles, by band": ("GTiff", ["TILED=YES", "INTERLEAVE=BAND"]),
    "GeoTIFF, strips, DEFLATE": ("GTiff", ["COMPRESS=DEFLATE", "ZLEVEL=1"]),
    "GeoTIFF, tiles, DEFLATE": ("GTiff", ["TILED=YES", "COMPRESS=DEFLATE", "ZLEVEL=1"]),
    "ENVI, BSQ": ("ENVI", ["INTERLEAVE=BSQ"]),
    "ENVI, BIL": ("ENVI", ["INTERLEAVE=BIL"]),
    "ENVI, BIP": ("ENVI", ["INTERLEAVE=BIP"]),
}


def series_parameters(files: tuple[Path, Path], **settings: Any) -> dict[str, Any]:
    outputs = {name: files[0].parent / f"{name}.tif" for name in ("ABUNDANCES", "CHANGE")}
    return {"FOLDER": files[0], "LIBRARY": files[1], "THREADS": 2, **outputs, **settings}


def series(scratch: Path) -> None:
    library, qgis = real_library(3, 6), QgisProcess(scratch)
    tahoe = write_series(scratch / "tahoe", library, 6, (110, 150))
    large = write_series(scratch / "large", library, 6, (500, 800))
    date = pixels_of(min(tahoe[0].iterdir())).clip(0, 10_000) / 1e4
    runs = {
        "6 dates of 16,500 pixels": (series_parameters(tahoe), 16_500),
        "6 dates of 400,000 pixels": (series_parameters(large), 400_000),
        "The same with K = 10": (series_parameters(large, K=10), 400_000),
        "The same with one worker": (series_parameters(large, THREADS=1), 400_000),
    }
    peer, *ours = in_turns(
        timer(lambda: peer_mesma(date, library, [4])),
        *(qgis.timer("unmixseries", **parameters) for parameters, _ in runs.values()),
    )
    rows = [["KU Leuven core, 1 date of 16,500 pixels", peer, peer / 16_500 * 1e6, 1]]
    for (name, (_, pixels)), seconds in zip(runs.items(), ours):
        each = seconds / 6 / pixels
        rows.append([name, seconds, each * 1e6, peer / 16_500 / each])
    show(
        "173 bands, 216 models", ["Work", "Seconds", "µs a pixel and date", "Times the peer"], rows
    )


def berlin(scratch: Path) -> None:
    (image, path), qgis = berlin_paths(), QgisProcess(scratch)
    values, library = pixels_of(image) / 1e4, berlin_library()
    outputs = {name: scratch / f"{name}.tif" for name in ("ABUNDANCES", "RMSE")}
    run = functools.partial(
        qgis.timer, "unmiximage", LIBRARY=path, CLASS_FIELD="level_3", THREADS=2, **outputs
    )
    rows = []
    for most, shape, every in ((2, (500, 800), 1), (3, (200, 200), 8)):
        part = values[:, ::every]
        peer, ours = in_turns(
            timer(functools.partial(peer_mesma, part, library, range(2, most + 2))),
            run(INPUT=repeated(image, scratch / "large.tif", shape), MAX_MATERIALS=most),
        )
        peer, ours = peer / part[0].size * 1e6, ours / np.prod(shape) * 1e6
        rows.append([most, np.prod(shape), peer, ours, peer / ours])
    header = ["Most materials", "Pixels", "Peer, µs a pixel", "Ours", "Times the peer"]
    show("Exact MESMA with the Berlin library", header, rows)

    rows = []
    for search, name in ((1, "exact"), (2, "approximate")):
        seconds = run(INPUT=image, SEARCH=search)()
        rows.append([name, seconds, float(pixels_of(outputs["RMSE"]).mean())])
    show("All six classes of Berlin", ["Search", "Seconds", "Mean RMSE"], rows)


def multispectral(scratch: Path) -> None:
    now, then = QgisProcess(scratch), QgisProcess(scratch, FIRST_RELEASE)
    site = data("sentinel2-clearcut")
    scenes = repeated_folder(site / "scenes", scratch / "large" / "scenes", (1200, 1200))
    long = write_series(scratch / "long", real_library(3, 6, 6), 1000, (50, 50))
    rows = []
    for name, files in (
        ("The 8 clear-cut dates tiled to 1200 x 1200", (scenes, site / "library.csv")),
        ("1,000 dates of 50 x 50", long),
    ):
        earlier, two, one = in_turns(
            then.timer("unmixseries", **series_parameters(files, **_apart(files, "then"))),
            now.timer("unmixseries", **series_parameters(files)),
            now.timer("unmixseries", **series_parameters(files, THREADS=1)),
            rounds=2,
        )
        rows.append([name, earlier, two, earlier / two, one / two])
    header = ["Work", "First release, s", "Now, s", "Times as fast", "Two workers against one"]
    show("Six bands, 216 models", header, rows)


def _apart(files: tuple[Path, Path], prefix: str) -> dict[str, Path]:
    return {name: files[0].parent / f"{prefix} {name}.tif" for name in ("ABUNDANCES", "CHANGE")}


def _read_plainly(folder: Path) -> None:
    for path in [path for path in folder.iterdir() if path.suffix in (".tif", ".dat")]:
        dataset = gdal.Open(str(path))
        for row in range(0, dataset.RasterYSize, 20):
            dataset.ReadAsArray(0, row, dataset.RasterXSize, min(20, dataset.RasterYSize - row))


def reading(scratch: Path) -> None:
    library, qgis, rows = real_library(3, 6, 224), QgisProcess(scratch), []
    for number, (name, (driver, options)) in enumerate(_LAYOUTS.items()):
        shape = (1000, 1000) if number == 0 else (256, 1000)
        files = write_series(scratch / "layout", library, 6, shape, options, driver)
        read, ours = in_turns(
            timer(functools.partial(_read_plainly, files[0])),
            qgis.timer("unmixseries", **series_parameters(files)),
            rounds=2 if number == 0 else 1,
        )
        rows.append([name, shape[0], read, ours, ours / read, ours / 6 / np.prod(shape) * 1e6])
        shutil.rmtree(scratch / "layout")
    header = ["Layout", "Rows", "Plain read, s", "Whole run, s", "Ratio", "µs a pixel and date"]
    show("6 dates of 224 int16 bands and 1000 columns", header, rows)


def products(scratch: Path) -> None:
    (safe,), qgis = data("products/sentinel2").glob("*.SAFE"), QgisProcess(scratch)
    bands = ("B02", "B03", "B04", "B05", "B06", "B07", "B8A", "B11", "B12", "SCL")
    paths = [next(safe.rglob(f"*_{band}_60m.jp2")) for band in bands]

    def decode() -> np.ndarray:
        return np.vstack([pixels_of(path) for path in paths])

    *values, classes = decode()
    values = np.where(SCENE_CLASSES.excludes(classes), -9999, np.int16(values) - 1000)
    copy = write_raster(scratch / "copy.tif", values)
    run = functools.partial(
        qgis.timer,
        "unmiximage",
        LIBRARY=berlin_paths()[1],
        CLASS_FIELD="level_1",
        MAX_MATERIALS=1,
        THREADS=2,
        ABUNDANCES=scratch / "a.tif",
    )
    wavelengths = "492,560,665,704,740,783,865,1610,2190"
    seconds = in_turns(timer(decode), run(INPUT=copy, WAVELENGTHS=wavelengths), run(INPUT=safe))
    header = ["Decoding, s", "A plain copy, s", "The SAFE, s", "Over the sum"]
    show("The real SAFE", header, [[*seconds, seconds[2] / sum(seconds[:2])]])


def scaling(scratch: Path) -> None:
    qgis, rows = QgisProcess(scratch), []
    for bands, dates, shape, options in (
        (173, 4, (250, 600), []),
        (173, 4, (2500, 600), []),
        (173, 40, (250, 600), []),
        (173, 4, (512, 512), _LAYOUTS["GeoTIFF, tiles, DEFLATE"][1]),
        (6, 100, (50, 50), []),
        (6, 1000, (50, 50), []),
    ):
        files = write_series(scratch / "scaling", real_library(3, 6, bands), dates, shape, options)
        peaks = [
            round(qgis.peak_megabytes("unmixseries", **series_parameters(files, MEMORY_MB=most)))
            for most in (1024, 256)
        ]
        name = f"{dates} x {shape[0]} x {shape[1]} x {bands}" + ", compressed tiles" * bool(options)
        rows.append([name, *peaks])
        shutil.rmtree(scratch / "scaling")
    show("Memory", ["Dates x rows x columns x bands", "Peak MB of 1024", "Peak MB of 256"], rows)
